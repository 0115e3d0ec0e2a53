// Every sheet of a workbook is read or named.
import { textOf } from "../../export/spreadsheet.ts";
import { isContractOn, readContractCode } from "../contract-code.ts";
import { type Choices, headerOf, noHeader } from "./columns.ts";
import { PositionsInDoubt, quoted } from "./doubt.ts";
import type { Table } from "./files/table.ts";
import { RESULT_SHEETS } from "./headings.ts";
import { isWholeFigure, type Sheet } from "./sheet.ts";

/** Why a sheet is not read. */
export const SKIPPED = {
  "not-chosen": "it was not chosen",
  empty: "it is empty",
  summary: "it is an earlier adjustment's summary",
  hidden: "it is hidden",
  "no-header": "it has no header naming a contract and a quantity",
};
export type Skipped = keyof typeof SKIPPED;

interface Wanted {
  sheets: readonly string[];
  choices: Choices;
  symbols: readonly string[] | null;
}

/** Why each table is not read, or null for one that is. At least one is. */
export async function chooseSheets(
  file: string,
  tables: readonly Table[],
  wanted: Wanted,
): Promise<(Skipped | null)[]> {
  const names = tables.flatMap(({ sheet }) => sheet ?? []);
  const isNamed = (table: Table, name: string) => table.sheet?.trim().toLowerCase() === name.trim().toLowerCase();
  const sheets = names.length === 0 ? [] : wanted.sheets;
  const absent = sheets.find((name) => !tables.some((table) => isNamed(table, name)));
  if (absent !== undefined) {
    throw new PositionsInDoubt(`${file} has no sheet ${quoted([absent])}. It has ${quoted(names)}.`, null, names);
  }
  const isResult = tables.some(({ header }) => header !== null && headerOf(header, wanted.choices).result !== null);
  const hasVisible = tables.some(({ header, isHidden }) => header !== null && !isHidden);
  const reasons: (Skipped | null)[] = [];
  for (const table of tables) {
    const isChosen = sheets.some((name) => isNamed(table, name));
    if (isChosen && table.header === null) throw noHeader(sheetName(file, table), table.title, wanted.choices);
    if (sheets.length > 0) reasons.push(isChosen ? null : "not-chosen");
    else if (isResult && Object.values(RESULT_SHEETS).some((name) => name === table.sheet)) reasons.push("summary");
    else if (table.isHidden && hasVisible) reasons.push("hidden");
    else if (table.header !== null) reasons.push(null);
    else reasons.push(table.title.length === 0 ? "empty" : "no-header");
  }
  if (!reasons.includes(null))
    throw noHeader(
      file,
      tables.flatMap(({ title }) => title),
      wanted.choices,
    );
  for (const table of tables.filter((_, index) => reasons[index] === "no-header")) {
    const row = await rowLikePosition(table, wanted.symbols);
    if (row === null) continue;
    const reason =
      `${sheetName(file, table)} seems to hold a position in row ${row}, but has no header naming a contract and a ` +
      "quantity. Say which columns those are, or read only the other sheets.";
    throw new PositionsInDoubt(reason, null, names);
  }
  return reasons;
}

export function sheetName(file: string, { sheet }: Table): string {
  return `${file}, sheet ${quoted([sheet ?? ""])}`;
}

async function rowLikePosition({ batches }: Table, symbols: Wanted["symbols"]): Promise<number | null> {
  const isHeld = (text: string) => {
    const code = readContractCode(text);
    return symbols === null
      ? code.underlying !== null
      : symbols.some((each) => isContractOn(code, each) || code.key === each);
  };
  let row = 0;
  for await (const rows of batches) {
    for (const cells of rows) {
      row++;
      const texts = cells.map(textOf);
      if (texts.some((text) => isWholeFigure(text) && !/\.\d*[1-9]/.test(text)) && texts.some(isHeld)) return row;
    }
  }
  return null;
}

/** A summary beside its detail, or yesterday's sheet beside today's, would be counted twice. */
export function refuseOverlap(file: string, sheets: readonly Sheet[]): void {
  const byAccount = sheets.every(({ header }) => header.columns.account !== undefined);
  const seen = new Map<string, { sheet: string; row: number }>();
  for (const { name, positions } of sheets) {
    for (const { account, member, code, strike, right, isShort, row } of positions()) {
      const holder = byAccount ? `${member}\n${account}` : "";
      const key = [holder, code.listing, strike, right, isShort].join("\n");
      const first = seen.get(key) ?? { sheet: name ?? "", row };
      seen.set(key, first);
      if (first.sheet === name) continue;
      const reason =
        `${file} has the same position on sheets ${quoted([first.sheet, name ?? ""])} (rows ${first.row} and ${row}), ` +
        "so reading both could count it twice.";
      throw new PositionsInDoubt(
        reason,
        null,
        sheets.map((sheet) => sheet.name ?? ""),
      );
    }
  }
}
