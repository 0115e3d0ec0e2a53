import { countText } from "../../book/limits.ts";
import { reconcile } from "../../book/reconcile/reconcile.ts";
import type { Break, Reconciliation } from "../../book/reconcile/types.ts";
import { readingLines } from "../../book/summary-sheets.ts";
import { UserError } from "../../model/errors.ts";
import { streamOf } from "../files.ts";
import { grid, paragraphs } from "../grid.ts";
import { printable, write, writeJson } from "../terminal.ts";
import { type PositionsFlags, readOptionsOf } from "./reading-options.ts";

interface ReconcileFlags extends PositionsFlags {
  against: string;
  format: "pretty" | "json";
}

const HEADINGS = ["Account", "Contract", "Strike", "Expected", "Booked", "Cause", "Why"];

export async function reconcileCommand(adjusted: string, flags: ReconcileFlags): Promise<void> {
  const { against } = flags;
  if (adjusted === "-" && against === "-") throw new UserError("Only one of the two files can be -.");
  const nameOf = (path: string) => (path === "-" ? "Standard input" : path);
  const names = { adjustedFile: nameOf(adjusted), bookedFile: nameOf(against) };
  const result = await reconcile(streamOf(adjusted), streamOf(against), { ...readOptionsOf(flags), ...names });
  if (result.breaks.length > 0) process.exitCode = 1;
  await (flags.format === "json" ? writeJson(result) : write(reconciliationText(result)));
}

function reconciliationText({ matched, breaks, precision, reading, warnings }: Reconciliation): string {
  const count = breaks.length === 1 ? "1 break" : `${countText(breaks.length)} breaks`;
  const read = Object.entries(reading).flatMap(([file, sheets]) =>
    readingLines(sheets).map(([label, text]) => [`${label} (${file})`, text]),
  );
  return paragraphs(
    grid(read),
    breaks.length === 0 ? "" : grid([HEADINGS, ...breaks.map(breakRow)], [2, 3, 4]),
    `${countText(matched)} matched, ${count}.\n${precision.summary}\n`,
    warnings.map(({ message }) => `warning: ${printable(message)}\n`).join(""),
  );
}

function breakRow({ account, contract, strike, expected, booked, cause, explanation }: Break): string[] {
  return [account ?? "", contract, strike ?? "", expected ?? "", booked ?? "", cause ?? "unexplained", explanation];
}
