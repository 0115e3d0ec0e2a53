import { decimalCell, type Row, type Sheet } from "../export/spreadsheet.ts";
import { inWords } from "../model/terms.ts";
import { oneLine } from "./errors.ts";
import { quoted } from "./positions/doubt.ts";
import { RESULT_SHEETS } from "./positions/headings.ts";
import type { SheetReading } from "./positions/types.ts";
import type { BookingFactor, BookSummary, Totals } from "./types.ts";

export const TOTALS_HEADINGS = ["Totals for", "Long", "New long", "Short", "New short", "Net", "New net"];

const BASES = { published: "published", derived: "derived from the terms", given: "given", none: "none needed" };

export function basisOf({ basis, indicative }: Pick<BookingFactor, "basis" | "indicative">): string {
  return indicative ? `${BASES[basis]} (indicative)` : BASES[basis];
}

/** The notice, close and factors used, as labelled lines. What is not known is left out. */
export function summaryLines({ notice, factors, reading }: BookSummary): [string, string][] {
  const lines: [string, string | null][] = [
    ["Notice", `${notice.number ?? "with no number"}, ${inWords(notice.event)} (${notice.verdict})`],
    ["Last day to trade", notice.lastDayToTrade],
    ["Ex-date", notice.exDate],
    ...factors.flatMap((factor): typeof lines => [
      ["Underlying", factor.underlying],
      ["Close", factor.close],
      ["Exchange rate", factor.fx],
      ["Position factor", `${factor.positionFactor}, ${basisOf(factor)}`],
      ["Options factor", factor.optionsFactor],
    ]),
    ...readingLines(reading),
  ];
  return lines.filter((line): line is [string, string] => line[1] !== null);
}

/** Which column was taken for what, sheet by sheet, as labelled lines. */
export function readingLines(reading: readonly SheetReading[]): [string, string][] {
  return reading.flatMap(({ sheet, skipped, columns, passedThrough }): [string, string][] => {
    const label = sheet === null ? "Columns" : `Sheet "${oneLine(sheet)}"`;
    if (skipped !== null) return [[label, `not read: ${skipped}`]];
    const taken = Object.entries(columns).map(([field, heading]) => `${field} from "${oneLine(heading)}"`);
    const unused = passedThrough.length === 0 ? "" : `; not used: ${quoted(passedThrough)}`;
    return [[label, taken.join(", ") + unused]];
  });
}

/** A line for each contract and one for all, under `TOTALS_HEADINGS`. */
export function totalsLines({ totals }: BookSummary): string[][] {
  const line = (name: string, of: Totals) => [name, of.long, of.newLong, of.short, of.newShort, of.net, of.newNet];
  return [...totals.contracts.map((each) => line(each.contract, each)), line("All affected", totals)];
}

export function summarySheets(summary: BookSummary): Sheet[] {
  const totals = totalsLines(summary).map(([name = "", ...figures]): Row => [name, ...figures.map(decimalCell)]);
  const about = [
    ...summaryLines(summary),
    ...summary.warnings.map(({ message }) => ["Warning", message]),
    ...summary.assumptions.map((assumption) => ["Assumption", assumption]),
  ];
  return [
    { name: RESULT_SHEETS.totals, header: TOTALS_HEADINGS, rows: totals },
    { name: RESULT_SHEETS.about, header: ["Item", "Value"], rows: about },
  ];
}
