import type { Cell } from "../../../export/spreadsheet.ts";
import type { Merge } from "./merged-cells.ts";
import type { NumberReader } from "./number-formats.ts";
import { UNCALCULATED } from "./table.ts";
import { type Attributes, RichText, scanXml } from "./xml.ts";

/** What a sheet's cells need from the rest of the workbook. */
export interface SheetContext {
  strings: readonly string[];
  readNumber: NumberReader;
  /** A program that cannot calculate writes 0 or nothing for a formula, and leaves the sum to whoever opens it. */
  awaitsCalculation: boolean;
  /** Told of the rectangle that the values span so far. It throws past the limit. */
  checkSpan(cells: number): void;
}

interface StoredCell {
  attributes: Attributes;
  hasFormula: boolean;
  value: string | null;
}

const columnNumber = (letters: string) =>
  [...letters.toUpperCase()].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);

/** A sheet's rows from the first on, and its merged ranges. A row or cell with no address follows the one before. */
export function readWorksheet(part: Uint8Array, context: SheetContext): { rows: Cell[][]; merges: Merge[] } {
  const rows: Cell[][] = [];
  const merges: Merge[] = [];
  const inline = new RichText();
  let [row, column, width] = [0, 0, 0];
  let cell: StoredCell | null = null;
  let isInValue = false;

  function put(value: Cell): void {
    if (value === null || value === "") return;
    width = Math.max(width, column);
    context.checkSpan(width * Math.max(row, rows.length));
    while (rows.length < row) rows.push([]);
    const cells = rows[row - 1];
    if (cells === undefined) throw new Error("A cell is in no row.");
    while (cells.length < column) cells.push(null);
    cells[column - 1] = value;
  }

  scanXml(part, {
    open(name, attributes) {
      if (cell !== null) {
        inline.open(name);
        isInValue = name === "v";
        if (isInValue) cell.value = "";
        if (name === "f") cell.hasFormula = true;
      } else if (name === "row") {
        [row, column] = [Number(attributes.r ?? row + 1), 0];
      } else if (name === "c") {
        const [, letters, digits] = /^([a-z]+)(\d+)$/i.exec(attributes.r ?? "") ?? [];
        [row, column] = letters ? [Number(digits), columnNumber(letters)] : [row, column + 1];
        cell = { attributes, hasFormula: false, value: null };
      } else if (name === "mergeCell") {
        const [, letters, top, bottom] = /^([A-Z]+)(\d+):[A-Z]+(\d+)$/.exec(attributes.ref ?? "") ?? [];
        if (letters) merges.push({ column: columnNumber(letters), top: Number(top), bottom: Number(bottom) });
      }
    },
    text(text) {
      if (cell === null) return;
      if (isInValue) cell.value += text;
      else inline.text(text);
    },
    close(name) {
      isInValue = false;
      inline.close(name);
      if (name !== "c" || cell === null) return;
      put(cellOf(cell, inline.take(), context));
      cell = null;
    },
  });
  return { rows, merges };
}

function cellOf({ attributes, hasFormula, value }: StoredCell, inline: string, context: SheetContext): Cell {
  const { t: type = "n", s: style } = attributes;
  if (inline !== "") return inline;
  if (hasFormula) {
    // Only a formula that gives text can have an empty result.
    const hasNoResult = value === null || (value === "" && type !== "str");
    const isPlaceholder = context.awaitsCalculation && type !== "s" && Number(value) === 0;
    if (hasNoResult || isPlaceholder) return UNCALCULATED;
  }
  if (value === null || value === "") return null;
  if (type === "n") return context.readNumber(value.trim(), Number(style ?? 0));
  if (type === "b") return Number(value) === 0 ? "FALSE" : "TRUE";
  if (type === "d") {
    const moment = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\d)?/.exec(value)?.[0].replace("T00:00:00", "");
    return moment !== undefined && !Number.isNaN(Date.parse(moment)) ? { date: moment } : value;
  }
  const text = type === "s" ? context.strings[Number(value)] : value;
  if (text === undefined) throw new Error("A shared string is missing.");
  return text;
}
