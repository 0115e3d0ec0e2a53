import { UserError } from "../model/errors.ts";

const MB = 1024 * 1024;

/** What one book may cost. */
export const BOOK_LIMITS = {
  rows: 5_000_000,
  columns: 500,
  textBytes: 1024 * MB,
  rowBytes: 64 * 1024,
  /** The header is looked for in this many rows. */
  titleRows: 100,
  /** Contracts in the adjusted share; when allocating, each member, strike and side counts apart. */
  series: 250_000,
  /** Positions that are held in memory to be reconciled: all but those that agree row for row. */
  reconciled: 500_000,
  /** Rows of a prices file. */
  prices: 100_000,
  // A workbook is held in memory whole, both in and out.
  sheets: 250,
  workbookBytes: 25 * MB,
  workbookUnpackedBytes: 200 * MB,
  workbookCells: 3_000_000,
  workbookCellsOut: 2_000_000,
  /** Of bad rows, and of the rows behind a warning, this many are named and the rest counted. */
  namedRows: 20,
} as const;

export function countText(count: number): string {
  return count.toLocaleString("en-US");
}

export function megabytesText(bytes: number): string {
  return `${countText(bytes / MB)} MB`;
}

export function checkSeriesCount(file: string, count: number): void {
  if (count <= BOOK_LIMITS.series) return;
  throw new UserError(`${file} has more than ${countText(BOOK_LIMITS.series)} series to adjust. Split it by member.`);
}
