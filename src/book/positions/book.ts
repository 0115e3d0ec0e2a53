import { type CsvDialect, STANDARD_CSV } from "../../export/spreadsheet.ts";
import { UserError } from "../../model/errors.ts";
import type { BookWarning, PositionsSource } from "../types.ts";
import { chooseSheets, refuseOverlap, SKIPPED, type Skipped, sheetName } from "./choose-sheets.ts";
import { type Choices, choicesOf, columnHeaded, freeColumns, isHeader } from "./columns.ts";
import { PositionsInDoubt, quoted } from "./doubt.ts";
import { chunksOf } from "./files/chunks.ts";
import { openTables } from "./files/open-tables.ts";
import { type Table, valueAt } from "./files/table.ts";
import { OwnColumns } from "./own-columns.ts";
import type { Position } from "./position.ts";
import { readSheet, type Sheet } from "./sheet.ts";
import { FIELDS, type Field, type ReadOptions, type SheetReading } from "./types.ts";

/** A positions file whose every row has been read and found good. */
export interface Book {
  file: string;
  /** Whether it is an earlier adjustment's result. */
  isResult: boolean;
  reading: SheetReading[];
  warnings: BookWarning[];
  ownColumns: OwnColumns;
  /** How to write CSV so that it opens where the file came from. */
  dialect: CsvDialect;
  has(field: Field): boolean;
  positions(): Generator<Position>;
}

/**
 * Takes in a whole positions file, or throws a `UserError`. `symbols` are the shares being adjusted, or null for all:
 * their rows must be clear in every detail. With `mayLackColumns`, a heading in `options.columns` need not be there.
 */
export async function readBook(
  source: PositionsSource,
  symbols: readonly string[] | null,
  options: ReadOptions & { mayLackColumns?: boolean; mayBeEmpty?: boolean },
): Promise<Book> {
  const { file = "The positions file", decimalMark } = options;
  const choices = choicesOf(options);
  const chunks = chunksOf(file, source);
  try {
    const tables = await openTables(file, chunks, (cells) => isHeader(cells, choices));
    const named = [options.sheet ?? []].flat();
    const skipped = await chooseSheets(file, tables, { sheets: named, choices, symbols });
    const chosen = tables.filter((_, index) => skipped[index] === null);
    if (!options.mayLackColumns) refuseUnknownHeadings(file, chosen, choices);
    const isOneOfSeveral = chosen.length > 1;
    const sheets: Sheet[] = [];
    for (const table of chosen) {
      const name = isOneOfSeveral ? sheetName(file, table) : file;
      sheets.push(await readSheet(table, { file: name, choices, symbols, decimalMark, isOneOfSeveral }));
    }
    if (!options.mayBeEmpty && sheets.every(({ count }) => count === 0))
      throw new UserError(`${file} has a header and no positions.`);
    if (isOneOfSeveral && named.length === 0) refuseOverlap(file, sheets);
    const reading = tables.map((table, index) => readingOf(table, sheets[chosen.indexOf(table)], skipped[index]));
    return bookOf(file, sheets, reading, [
      ...skipWarnings(file, tables, skipped),
      ...sheets.flatMap((each) => each.warnings),
    ]);
  } finally {
    await chunks.return(undefined);
  }
}

/** Whether a file has a book's header, whatever its rows are like. */
export async function isBook(bytes: Uint8Array): Promise<boolean> {
  const chunks = chunksOf("", bytes);
  try {
    const tables = await openTables("", chunks, (cells) => isHeader(cells, new Map()));
    return tables.some(({ header }) => header !== null);
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  } finally {
    await chunks.return(undefined);
  }
}

function bookOf(file: string, sheets: readonly Sheet[], reading: SheetReading[], warnings: BookWarning[]): Book {
  const ownColumns = new OwnColumns(sheets);
  return {
    file,
    isResult: sheets.some(({ header }) => header.result !== null),
    reading,
    warnings,
    ownColumns,
    dialect: sheets[0]?.dialect ?? STANDARD_CSV,
    has: (field) => ownColumns.placeOf(field) !== undefined,
    *positions() {
      for (const sheet of sheets) yield* sheet.positions();
    },
  };
}

/** A mistyped heading must not leave the field to a guess. */
function refuseUnknownHeadings(file: string, tables: readonly Table[], choices: Choices): void {
  const headings = [
    ...new Set(tables.flatMap(({ header }) => header?.map((_, column) => valueAt(header, column)) ?? [])),
  ];
  for (const [field, wanted] of choices) {
    const absent = wanted.find((heading) => heading !== "" && columnHeaded(headings, heading) < 0);
    if (absent === undefined) continue;
    const reason = `${file} has no column ${quoted([absent])} for the ${field}. Its headings are ${quoted(headings)}.`;
    throw new PositionsInDoubt(reason, field, headings);
  }
}

function readingOf(
  { sheet: name }: Table,
  sheet: Sheet | undefined,
  skipped: Skipped | null | undefined,
): SheetReading {
  if (sheet === undefined) {
    return {
      sheet: name,
      skipped: SKIPPED[skipped ?? "empty"],
      headerRow: null,
      rows: 0,
      columns: {},
      passedThrough: [],
    };
  }
  const { header, headerRow, count, kept } = sheet;
  const { result, headings } = header;
  const now = result && {
    quantity: result.newQuantity,
    long: undefined,
    short: undefined,
    side: result.newSide ?? header.columns.side,
    strike: result.newStrike,
    contract: result.newContract ?? header.columns.contract,
  };
  const columns = { ...header.columns, ...now };
  const taken = FIELDS.filter((field) => columns[field] !== undefined);
  const passed = freeColumns(header).filter((column) => kept.includes(column));
  return {
    sheet: name,
    skipped: null,
    headerRow,
    rows: count,
    columns: Object.fromEntries(taken.map((field) => [field, valueAt(headings, columns[field])])),
    passedThrough: passed.map((column) => headings[column] || `column ${column + 1}`),
  };
}

function skipWarnings(file: string, tables: readonly Table[], skipped: readonly (Skipped | null)[]): BookWarning[] {
  return tables.flatMap((table, index) => {
    const reason = skipped[index];
    if (reason !== "hidden" && reason !== "no-header") return [];
    return { code: "sheet-not-read", message: `${sheetName(file, table)} was not read: ${SKIPPED[reason]}.` };
  });
}
