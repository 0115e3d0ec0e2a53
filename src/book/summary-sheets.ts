import { decimalCell, type Row, type Sheet } from "../export/spreadsheet.ts";
import { inWords } from "../model/terms.ts";
import { oneLine } from "./errors.ts";
import { quoted } from "./positions/doubt.ts";
import { RESULT_SHEETS } from "./positions/headings.ts";
import type { SheetReading } from "./positions/types.ts";
import type { BookingFactor, DaySummary, Summary, Totals } from "./types.ts";

export const TOTALS_HEADINGS = ["Totals for", "Long", "New long", "Short", "New short", "Net", "New net"];

const BASES = { published: "published", derived: "derived from the terms", given: "given", none: "none needed" };
const FORMULAS = { notice: "the notice's own", standard: "the standard one" };

export function basisOf({ basis, indicative }: Pick<BookingFactor, "basis" | "indicative">): string {
  return indicative ? `${BASES[basis]} (indicative)` : BASES[basis];
}

type Line = [string, string | null];

/** The notices, closes and factors used, as labelled lines. What is not known is left out. */
export function summaryLines(summary: Summary & Partial<Pick<DaySummary, "untouched">>): [string, string][] {
  const { notices, factors, untouched = [], reading } = summary;
  const lines: Line[] = [
    ...notices.flatMap((notice): Line[] => [
      ["Notice", `${notice.number ?? "with no number"}, ${inWords(notice.event)} (${notice.verdict})`],
      ["Last day to trade", notice.lastDayToTrade],
      ["Ex-date", notice.exDate],
      ...factors.filter(({ underlying }) => notice.underlyings.includes(underlying)).flatMap(factorLines),
      ["Treatment", notice.treatment],
    ]),
    ...untouched.map(
      ({ number, underlyings }): Line => [
        "Not held",
        `${underlyings.join(", ")} (notice ${number ?? "with no number"})`,
      ],
    ),
    ...readingLines(reading),
  ];
  return lines.filter((line): line is [string, string] => line[1] !== null);
}

function factorLines(factor: Summary["factors"][number]): Line[] {
  if (factor.basis === "none") return [["Underlying", factor.underlying]];
  return [
    ["Underlying", factor.underlying],
    ["Close", factor.close],
    ["Other share's close", factor.otherClose],
    ["Exchange rate", factor.fx],
    ["Position factor", `${factor.positionFactor}, ${basisOf(factor)}`],
    ["Options factor", factor.optionsFactor],
    ["Formula", factor.formula && FORMULAS[factor.formula]],
  ];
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

/** A line for each series, then one for each kind of instrument, under `TOTALS_HEADINGS`. */
export function totalsLines({ totals }: Summary): string[][] {
  const line = (name: string, of: Totals) => [name, of.long, of.newLong, of.short, of.newShort, of.net, of.newNet];
  const groups = totals.groups.map((each) => line(`All ${each.group}`, each));
  const sums = groups.length > 1 ? groups : [line("All affected", totals)];
  return [...totals.contracts.map((each) => line(each.contract, each)), ...sums];
}

export function summarySheets(summary: Summary): Sheet[] {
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
