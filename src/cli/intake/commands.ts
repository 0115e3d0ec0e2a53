import { type Command, InvalidArgumentError, Option } from "commander";
import { NOTIFY_FORMATS } from "../../intake/options.ts";
import { archiveOption, closuresOption, collect, formatOption, notifyOption, passwordOption } from "../options.ts";

export function addIntakeCommands(program: Command): void {
  const watch = program
    .command("watch")
    .description("archive new notices from folders, mailboxes, listing pages and feeds as they appear")
    .argument("<source...>", "a folder, imaps://USER@HOST/FOLDER, or the URL of a listing page or an RSS or Atom feed")
    .option("--once", "make one pass and exit, as from cron")
    .addOption(formatOption());
  withIntakeOptions(watch)
    .addHelpText(
      "after",
      `
With --format json, each result is one line of JSON. There is no default URL: check a site's terms of use first.
A mailbox's secret can also be in EXDATE_IMAP_PASSWORD or EXDATE_IMAP_TOKEN. Nothing in a mailbox is changed.

Examples:
  exdate watch inbox/ --notify https://hooks.example.com/exdate
  exdate watch imaps://ops@mail.example.com/INBOX --imap-password-file password.txt --sender @example.com`,
    )
    .action(async (sources, flags) => (await import("./watch.ts")).watchSources(sources, flags));
}

/** The options of a command that can watch sources. */
export function withIntakeOptions(command: Command): Command {
  return withWebhookOptions(command.addOption(archiveOption()))
    .option(
      "--interval <seconds>",
      "between polls (default: 300 for a site, 60 for a mailbox, 30 for a folder)",
      seconds,
    )
    .option("--settle <seconds>", "how long a file must hold still (default: 3)", seconds)
    .option("--timeout <seconds>", "for one request (default: 30)", seconds)
    .option("--allow-host <host>", "another host that links and redirects may lead to; repeat for more", collect)
    .option("--sender <address>", "read only mail from this address or @domain; repeat for more", collect)
    .option("--imap-password-file <file>", "a file that holds the mailbox's password")
    .option("--imap-token-file <file>", "a file that holds the mailbox's OAuth2 token; read again at each poll")
    .addOption(passwordOption())
    .addOption(closuresOption());
}

/** The options of a command that can post to a webhook. */
export function withWebhookOptions(command: Command): Command {
  const format = new Option("--notify-format <format>", "what to post (default: json)").choices(NOTIFY_FORMATS);
  const secret = new Option("--notify-secret-file <file>", "sign posts with this key (or set EXDATE_NOTIFY_SECRET)");
  return command
    .addOption(notifyOption())
    .option("--notify-announced", "also post issuers' announcements, other than of ordinary dividends")
    .addOption(format.env("EXDATE_NOTIFY_FORMAT"))
    .addOption(secret.env("EXDATE_NOTIFY_SECRET_FILE"));
}

function seconds(text: string): number {
  const value = Number(text);
  if (!(value >= 0.05 && value <= 86_400)) throw new InvalidArgumentError("It must be from 0.05 to 86400 seconds.");
  return value;
}
