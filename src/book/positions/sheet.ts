// Takes in one table, and learns from it what only the whole can tell.
import { type CsvDialect, type Row, textOf } from "../../export/spreadsheet.ts";
import { UserError } from "../../model/errors.ts";
import { readContractCode } from "../contract-code.ts";
import { BadPositions } from "../errors.ts";
import { BOOK_LIMITS, countText } from "../limits.ts";
import type { BookWarning } from "../types.ts";
import { auditSheet, type CheckedSheet, type StoredSheet } from "./audit.ts";
import { Clues } from "./clues.ts";
import { type Choices, checkHeader, type Header, headerOf, ownColumns, quantityColumns } from "./columns.ts";
import { DateOrder } from "./dates.ts";
import { mergeFiller } from "./files/merged-cells.ts";
import { Spool } from "./files/spool.ts";
import { type Table, valueAt } from "./files/table.ts";
import { furnitureFinder } from "./furniture.ts";
import { type DecimalMark, NOTHING, Notation } from "./notation.ts";
import { sideOf } from "./words.ts";

export interface Sheet extends CheckedSheet {
  name: string | null;
  header: Header;
  headerRow: number;
  /** The columns that go into the result: the user's own, unless they are wholly blank. */
  kept: number[];
  /** Null for a workbook. */
  dialect: CsvDialect | null;
}

export interface SheetOptions {
  file: string;
  choices: Choices;
  symbols: readonly string[] | null;
  decimalMark: DecimalMark | undefined;
  isOneOfSeveral: boolean;
}

/** Other columns show how decimals are written where quantities and strikes are whole. A few rows are enough. */
const SAMPLE_ROWS = 200;

export async function readSheet(table: Table, options: SheetOptions): Promise<Sheet> {
  const { file, symbols, isOneOfSeveral } = options;
  refusePositionsInTitle(file, table.title);
  const header = headerOf(table.header ?? [], options.choices);
  checkHeader(file, header);
  const headerRow = table.title.length + 1;
  const survey = new Survey(header, new Notation(options.decimalMark, table.delimiter));
  const filled = mergeFiller(table.merges, quantityColumns(header));
  const spool = new Spool();
  let row = headerRow;
  for await (const batch of table.batches) {
    const rows = table.merges.length === 0 ? batch : batch.map((cells, index) => filled(cells, row + index + 1));
    for (const cells of rows) survey.observe(cells, ++row);
    if (row - headerRow > BOOK_LIMITS.rows)
      throw new UserError(`${file} has more than ${countText(BOOK_LIMITS.rows)} rows.`);
    spool.add(rows);
  }
  const ofColumns = survey.clues.conclude(file);
  const { notation, dates, narrowest, hasAccounts, hasLongSides } = survey;
  const checked = auditSheet({
    file,
    layout: { header, sheet: table.sheet, isOneOfSeveral, narrowest, notation, dates, symbols },
    headerRow,
    lastRow: row,
    batches: () => spool.batches(),
    cutOff: table.delimiter === null ? null : survey.cutOff(table.oddities.has("no last line end")),
    hasAccounts,
    hasLongSides,
  });
  return {
    ...checked,
    warnings: [...(table.oddities.has("garbled") ? [garbled(file)] : []), ...ofColumns, ...checked.warnings],
    name: table.sheet,
    header,
    headerRow,
    kept: ownColumns(header).filter((column) => !survey.blank.has(column)),
    dialect: table.delimiter === null ? null : { delimiter: table.delimiter, decimalMark: survey.decimalMark() },
  };
}

function garbled(file: string): BookWarning {
  const message = `${file} seems to be in a code page that is not Western, so names may be garbled. Save it as UTF-8.`;
  return { code: "encoding", message };
}

/** What stands above the header is passed over as a title, so a position there would be lost. */
function refusePositionsInTitle(file: string, title: readonly (readonly string[])[]): void {
  const isCode = (cell: string) => /\b(CSH|PHY)\b/i.test(cell) && readContractCode(cell).expiry !== null;
  const at = title.findIndex((cells) => cells.some(isCode) && cells.some(isWholeFigure));
  if (at >= 0) throw new BadPositions(file, [{ row: at + 1, message: "this position stands above the header" }], 1);
}

export function isWholeFigure(cell: string): boolean {
  return /^[(+-]?\d[\d ,.]*[)-]?$/.test(cell.trim());
}

class Survey {
  readonly notation: Notation;
  readonly dates = new DateOrder();
  readonly clues: Clues;
  readonly blank: Set<number>;
  narrowest = Number.POSITIVE_INFINITY;
  hasAccounts = false;
  hasLongSides = false;
  readonly #header: Header;
  readonly #figures: number[];
  readonly #furnitureOf: ReturnType<typeof furnitureFinder>;
  readonly #elsewhere = new Notation(undefined, null);
  #count = 0;
  #last: { row: number; cells: Row } | null = null;
  /** What the positions before the last one do with their strike cell. */
  readonly #habits = new Set<"leaves it off" | "leaves it empty" | "fills it">();

  constructor(header: Header, notation: Notation) {
    const { columns, headings, result } = header;
    this.#header = header;
    this.notation = notation;
    this.clues = new Clues(header);
    this.blank = new Set(ownColumns(header).filter((column) => headings[column] === ""));
    this.#furnitureOf = furnitureFinder(header);
    const prices = [columns.strike, result?.newStrike, result?.factor, result?.close];
    this.#figures = [...quantityColumns(header), ...prices.filter((column) => column !== undefined)];
  }

  observe(cells: Row, row: number): void {
    const { columns, result } = this.#header;
    for (const column of this.#figures) this.notation.observe(cells[column]);
    for (const column of this.blank) if (valueAt(cells, column) !== "") this.blank.delete(column);
    if (cells.length > 1) this.narrowest = Math.min(this.narrowest, cells.length);
    const furniture = this.#furnitureOf(cells);
    if (furniture === "nothing") return;
    if (this.#last !== null) this.#habits.add(this.#habitOf(this.#last.cells));
    this.#last = furniture === null ? { row, cells } : null;
    if (furniture !== null) return;
    this.clues.observe(cells);
    if (columns.expiry !== undefined) this.dates.observe(valueAt(cells, columns.expiry));
    if (result !== null) this.dates.observe(valueAt(cells, result.exDate));
    this.hasAccounts ||= valueAt(cells, columns.account) !== "";
    this.hasLongSides ||= columns.side !== undefined && sideOf(valueAt(cells, columns.side)) === "long";
    if (++this.#count <= SAMPLE_ROWS) for (const cell of cells) this.#elsewhere.observe(cell);
  }

  #habitOf(cells: Row) {
    const { columns, result } = this.#header;
    const column = result?.newStrike ?? columns.strike ?? 0;
    if (cells.length <= column) return "leaves it off";
    return NOTHING.test(valueAt(cells, column)) ? "leaves it empty" : "fills it";
  }

  /** An option cut off before its strike reads as a good future, and one cut off before its side as a good long. */
  cutOff(endsMidLine: boolean): StoredSheet["cutOff"] {
    if (this.#last === null) return null;
    const { row, cells } = this.#last;
    const { columns, result } = this.#header;
    const read = [columns.strike, columns.side, columns.short, columns.kind, columns.expiry, result?.adjustedFor];
    if (this.#habits.has("leaves it off") || !read.some((column) => column !== undefined && column >= cells.length)) {
      const endsAtStrike = columns.strike === cells.length - 1 && textOf(cells.at(-1)) === "";
      return endsMidLine && endsAtStrike && this.#habits.has("fills it") ? { row, isSure: false } : null;
    }
    if (this.#habits.size === 0) return endsMidLine ? { row, isSure: false } : null;
    return { row, isSure: endsMidLine || this.#habits.has("leaves it empty") };
  }

  decimalMark(): CsvDialect["decimalMark"] {
    return (this.notation.mark() ?? this.#elsewhere.mark()) === "comma" ? "," : ".";
  }
}
