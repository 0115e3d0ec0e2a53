import { type Command, Option } from "commander";
import { withIntakeOptions } from "../intake/commands.ts";
import { collect, formatOption, wholeNumber } from "../options.ts";

export function addDeskCommands(program: Command): void {
  const serve = program
    .command("serve")
    .description("open the archive as a review desk in the browser, with an HTTP API")
    .option("--port <n>", "0 picks a free one", wholeNumber, 4726)
    .option("--host <address>", "the address to listen on; any but loopback needs a token", "127.0.0.1")
    .addOption(
      new Option("--token <token>", "a secret of 16 or more characters that guards every route").env("EXDATE_TOKEN"),
    )
    .option("--server-name <name>", "another name that the server goes by, as behind a proxy; repeat for more", collect)
    .option("--watch <source>", "also watch this folder, mailbox or URL; repeat for more", collect)
    .addOption(formatOption());
  withIntakeOptions(serve)
    .addHelpText("after", "\nExample:\n  exdate serve --watch inbox/")
    .action(async (flags) => (await import("./serve.ts")).serve(flags));
}
