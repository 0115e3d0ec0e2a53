// The public shapes of a reconciliation. Every figure is a decimal string, and shorts are negative.
import type { ReadOptions, SheetReading } from "../positions/types.ts";
import type { BookWarning } from "../types.ts";

/** `sheet` and `decimalMark` are for the booked file. A heading in `columns` is used in whichever file has it. */
export interface ReconcileOptions extends Omit<ReadOptions, "file"> {
  /** What to call the two files in messages. */
  adjustedFile?: string;
  bookedFile?: string;
}

export type BreakCause =
  | "printed-factor"
  | "exact-factor"
  | "rounded-factor"
  | "allocation"
  | "not-adjusted"
  | "adjusted-twice"
  | "side"
  | "strike"
  | "missing"
  | "extra";

/** A position that was not booked as the adjustment has it. */
export interface Break {
  account: string | null;
  contract: string;
  strike: string | null;
  /** Null for a position that only the booked file has. */
  expected: string | null;
  /** Null for a position that the booked file lacks. */
  booked: string | null;
  /** Null where the two files do not show one. */
  cause: BreakCause | null;
  explanation: string;
  bookedContract: string | null;
  bookedStrike: string | null;
}

/** What the booked quantities show of the factor that the clearing house used. */
export interface PrecisionFit {
  /** Those that give every row weighed: `printed`, `exact`, or the exact factor rounded, as `5 places`. */
  fits: string[];
  /** How many adjusted positions were weighed, and on how many of them the printed and the exact factor differ. */
  rows: number;
  decisive: number;
  summary: string;
}

export interface Reconciliation {
  /** How many rows of the adjusted file were booked as they stand. */
  matched: number;
  breaks: Break[];
  precision: PrecisionFit;
  reading: { adjusted: SheetReading[]; booked: SheetReading[] };
  warnings: BookWarning[];
}
