// Refusals that an option would settle. `reason` suits any reader; `message` adds the flag of the command line.
import { UserError } from "../../model/errors.ts";
import { BadPositions, oneLine } from "../errors.ts";
import type { BadRow } from "../types.ts";
import type { Field } from "./types.ts";

/** The file leaves open which sheet or column is meant, so a person must choose. */
export class PositionsInDoubt extends UserError {
  readonly reason: string;
  readonly option: "sheet" | "columns";
  /** The field that needs a column; null for a sheet. */
  readonly field: Field | null;
  /** The sheets or headings to choose from. */
  readonly choices: string[];

  constructor(reason: string, field: Field | null, choices: readonly string[]) {
    const flag = field === null ? "--sheet NAME, once for each sheet to read" : `--column ${field}=HEADING`;
    super(`${reason} Choose with ${flag}.`);
    this.reason = reason;
    this.option = field === null ? "sheet" : "columns";
    this.field = field;
    this.choices = choices.filter((choice) => choice !== "");
  }
}

/** Bad rows among which is a figure such as `1,000`. */
export class UnclearFigures extends BadPositions {
  readonly reason: string;
  readonly option = "decimalMark";

  constructor(file: string, rows: BadRow[], count: number) {
    super(file, rows, count);
    this.reason = this.message;
    this.message += `\n${DECIMAL_MARK_FLAG}`;
  }
}

const DECIMAL_MARK_FLAG = "Say which with --decimal-mark point or comma.";

export function quoted(names: readonly string[], separator = ", "): string {
  return names.map((name) => `"${oneLine(name)}"`).join(separator);
}
