import type { Archive } from "../../archive/archive.ts";
import type { ArchivedNotice, NoticeSummary } from "../../archive/schemas.ts";
import { readingLines } from "../../book/summary-sheets.ts";
import { heldAgainstBook } from "../../book/upcoming.ts";
import { type PositionsFlags, readOptionsOf } from "../book/reading-options.ts";
import { streamOf } from "../files.ts";
import { grid, paragraphs } from "../grid.ts";
import { printable } from "../terminal.ts";
import { counted, EVENT_HEADINGS, eventCells, standingOf } from "./lines.ts";

type Found = Awaited<ReturnType<typeof eventsInBook>>;

export function eventsInBook(archive: Archive, summaries: NoticeSummary[], positions: string, flags: PositionsFlags) {
  const coming = summaries.map((summary) => ({ summary, notice: archive.get(summary.id) as ArchivedNotice }));
  const file = positions === "-" ? "Standard input" : positions;
  return heldAgainstBook(coming, streamOf(positions), { ...readOptionsOf(flags), file });
}

export function bookText({ results, prices, untouched, reading, warnings }: Found): string {
  const rows = results.map((result) => [...eventCells(result), rowsText(result), standingOf(result)]);
  const needs = prices.map(({ day, symbol, close, currency, notice }) => {
    const wanted = [close && "close", currency && `rand per ${currency}`].filter(Boolean).join(" and ");
    return ["", day ?? "on the LDT", symbol, wanted, `for ${notice}`];
  });
  return paragraphs(
    rows.length > 0
      ? grid([[...EVENT_HEADINGS, "In this book", "Verdict"], ...rows])
      : "No coming event touches this book.\n",
    needs.length > 0 ? `Prices needed\n${grid(needs)}` : "",
    untouched.length > 0
      ? `${printable(`Not in this book: ${untouched.map(({ tickers }) => tickers.join(" and ")).join(", ")}`)}\n`
      : "",
    [...readingLines(reading).map((line) => line.join(": ")), ...warnings.map(({ message }) => `warning: ${message}`)]
      .map((line) => `${printable(line)}\n`)
      .join(""),
  );
}

function rowsText({ book: { rows, unrecognisedRows }, tickers }: Found["results"][number]): string {
  if (rows + unrecognisedRows === 0 && tickers.length === 0) return "unknown: its share was not read";
  return `${counted(rows, "row")}${unrecognisedRows > 0 ? `, and ${unrecognisedRows} not recognised` : ""}`;
}
