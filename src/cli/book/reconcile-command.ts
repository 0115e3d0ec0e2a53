import type { Command } from "commander";
import { formatOption, onlyOnce } from "../options.ts";
import { addReadingOptions } from "./reading-options.ts";

const EXAMPLE = `
Exits 1 if there is a break. --sheet and --decimal-mark are for the booked file. Example:
  exdate reconcile adjusted.csv --against booked.csv`;

export function addReconcileCommand(program: Command): void {
  const command = program
    .command("reconcile")
    .description("compare an adjusted book with the positions as booked, and explain each break")
    .argument("<adjusted>", "the CSV or xlsx that adjust wrote")
    .requiredOption("--against <file>", "the positions as booked: CSV, TSV or xlsx", onlyOnce);
  addReadingOptions(command)
    .addOption(formatOption())
    .addHelpText("after", EXAMPLE)
    .action(async (adjusted, flags) => (await import("./reconcile.ts")).reconcileCommand(adjusted, flags));
}
