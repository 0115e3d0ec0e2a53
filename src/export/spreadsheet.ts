import { stringify } from "csv-stringify/sync";

/** Text, a number as a decimal string, an ISO date with or without a time, or nothing. Text is never a formula. */
export type Cell = string | { decimal: string } | { date: string } | null;
export type Row = readonly Cell[];

export interface Sheet {
  /** At most 31 characters, and none of `[]:*?/\`. */
  name: string;
  header: readonly string[];
  rows: readonly Row[];
}

export interface CsvDialect {
  delimiter: string;
  decimalMark: "." | ",";
}

export const STANDARD_CSV: CsvDialect = { delimiter: ",", decimalMark: "." };

/** Put this before the first line: without it Excel reads UTF-8 in the machine's code page. */
export const BYTE_ORDER_MARK = "\ufeff";

const FORMULA_START = /^(?:[\t\r]|\s*[=+\-@\uff1d\uff0b\uff0d\uff20])/;
const SIGNED_NUMBER = /^\s*[+-]\d[\d., \u00a0]*$/;
/** A spreadsheet keeps 15 significant digits and silently drops the rest. */
const EXACT_DIGITS = 15;
const CELL_LENGTH = 32_767;
const WIDEST_COLUMN = 60;

export function decimalCell(decimal: string | null): Cell {
  return decimal === null ? null : { decimal };
}

export function textOf(cell: Cell | undefined): string {
  if (cell === undefined || cell === null) return "";
  if (typeof cell === "string") return cell;
  return "date" in cell ? cell.date : cell.decimal;
}

/** Rows as RFC 4180 lines. Call it once for a small table, or batch by batch to stream a large one. */
export function csvLines(rows: readonly Row[], { delimiter, decimalMark } = STANDARD_CSV): string {
  const records = rows.map((row) => row.map((cell) => csvField(cell, decimalMark)));
  // Semicolons and tabs are quoted too: where they are the list separator, a formula could start after one.
  return stringify(records, { delimiter, record_delimiter: "\r\n", quoted_match: /[\r\n;\t]|,\s*[=+\-@]/ });
}

function csvField(cell: Cell, decimalMark: string): string {
  if (cell === null) return "";
  if (typeof cell !== "string") return "date" in cell ? cell.date : cell.decimal.replace(".", decimalMark);
  return FORMULA_START.test(cell) && !SIGNED_NUMBER.test(cell) ? `'${cell}` : cell;
}

/** An xlsx workbook with bold, frozen headers. It is built in memory, so callers limit the rows. */
export async function xlsxBytes(sheets: readonly Sheet[]): Promise<Uint8Array> {
  const { default: writeXlsxFile } = await import("write-excel-file/node");
  const workbook = sheets.map(({ name, header, rows }) => ({
    sheet: name,
    stickyRowsCount: 1,
    columns: header.map((title, column) => ({ width: columnWidth(title, rows, column) })),
    data: [
      header.map((value) => ({ value: xlsxText(value), type: String, fontWeight: "bold" as const })),
      ...rows.map((row) => row.map(xlsxCell)),
    ],
  }));
  return writeXlsxFile(workbook).toBuffer();
}

function xlsxCell(cell: Cell) {
  if (cell === null || cell === "") return null;
  if (typeof cell === "string") return { value: xlsxText(cell), type: String };
  if ("date" in cell) {
    const hasTime = cell.date.includes("T");
    const value = new Date(hasTime ? `${cell.date}Z` : cell.date);
    return { value, type: Date, format: hasTime ? "yyyy-mm-dd hh:mm:ss" : "yyyy-mm-dd" };
  }
  const { decimal } = cell;
  if (decimal.replace(/\D/g, "").replace(/^0+/, "").length > EXACT_DIGITS) return { value: decimal, type: String };
  const places = decimal.split(".")[1]?.length ?? 0;
  return { value: Number(decimal), type: Number, format: places === 0 ? "0" : `0.${"0".repeat(places)}` };
}

function xlsxText(text: string): string {
  // The writer indexes its strings in a plain object, so "constructor" would damage the file. It drops the NUL.
  if (text in Object.prototype) return `${text}\0`;
  // The format reads `_x0041_` as "A" unless its underscore is escaped.
  return text.slice(0, CELL_LENGTH).replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
}

function columnWidth(title: string, rows: readonly Row[], column: number): number {
  const longest = rows.reduce((most, row) => Math.max(most, textOf(row[column]).length), title.length);
  return Math.min(longest + 2, WIDEST_COLUMN);
}
