import { type Row, textOf } from "../../../export/spreadsheet.ts";
import type { Merge } from "./merged-cells.ts";

export type HeaderTest = (cells: readonly string[]) => boolean;

/** A text file or one sheet of a workbook, split at its header. */
export interface Table {
  /** Null for a text file. */
  sheet: string | null;
  isHidden: boolean;
  /** The rows above the header; with no header, those in which it was looked for. */
  title: string[][];
  header: string[] | null;
  /** Every row below the header, empty ones too. A sheet with no header gives all its rows. */
  batches: AsyncIterable<Row[]> | Iterable<Row[]>;
  merges: Merge[];
  /** Null for a workbook. */
  delimiter: string | null;
  /** What is odd about a text file. It is known once the batches have been read. */
  oddities: Set<"no last line end" | "garbled">;
}

/** Stands in a cell whose formula has no result that can be trusted. */
export const UNCALCULATED = "#UNCALCULATED";

/** What a spreadsheet shows where a formula failed, or where a column is too narrow for its figure. */
export const ERROR_VALUE = /^#(?:N\/A|UNCALCULATED|[A-Z/0_]+[!?]|#+)$/;

/** Nearly every cell is like this, and needs no tidying. */
const PLAIN = /^[\w-](?:[ -~]*[!-~])?$/;

/** A cell without the padding, invisible marks, `'` or `="..."` that exports add. Undefined columns are empty. */
export function valueAt(row: Row, column: number | undefined): string {
  if (column === undefined) return "";
  const raw = textOf(row[column]);
  if (raw === "" || PLAIN.test(raw)) return raw;
  const text = raw.replace(/\p{Cf}/gu, "").trim();
  if (text.startsWith("'")) return text.replace(/^'(?=[=+\-@\d])/, "");
  return text.startsWith('="') && text.endsWith('"') ? text.slice(2, -1) : text;
}

export function isNumberAt(row: Row, column: number | undefined): boolean {
  const cell = column === undefined ? undefined : row[column];
  return typeof cell === "object" && cell !== null && "decimal" in cell;
}

/** `Strike Price (ZAR)` and `strike_price` are one heading. */
export function headingKey(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[([](long|short)[)\]]/, "$1")
    .replace(/\([^()]*\)|\[[^[\]]*\]/g, "")
    .replace(/[^a-z\d]/g, "");
}
