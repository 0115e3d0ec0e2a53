// Which coming events touch a book, and which prices they will need.
import type { Archive } from "../../archive/archive.ts";
import type { ArchivedNotice, NoticeSummary } from "../../archive/schemas.ts";
import { exposureOf } from "../../book/index.ts";
import { readingLines } from "../../book/summary-sheets.ts";
import type { Announcement, CorporateEvent } from "../../model/report.ts";
import { type PositionsFlags, readOptionsOf } from "../book/reading-options.ts";
import { streamOf } from "../files.ts";
import { grid, paragraphs } from "../grid.ts";
import { printable } from "../terminal.ts";
import { counted, EVENT_HEADINGS, eventCells, standingOf } from "./lines.ts";

type Found = Awaited<ReturnType<typeof heldAgainstBook>>;

export async function heldAgainstBook(
  archive: Archive,
  coming: NoticeSummary[],
  positions: string,
  flags: PositionsFlags,
) {
  const notices = coming.map(({ id }) => asBookable(archive.get(id) as ArchivedNotice));
  const file = positions === "-" ? "Standard input" : positions;
  const { exposures, reading, warnings } = await exposureOf(notices, streamOf(positions), {
    ...readOptionsOf(flags),
    file,
  });
  const events = exposures.map((book, index) => ({ ...(coming[index] as NoticeSummary), book }));
  // A notice whose share was not read may touch any book.
  const results = events.filter(({ book, tickers }) => book.rows + book.unrecognisedRows > 0 || tickers.length === 0);
  const prices = results.flatMap(({ id, number, lastDayToTrade, book }) =>
    book.needs.map((need) => ({ day: lastDayToTrade, ...need, notice: number ?? `id:${id}` })),
  );
  const untouched = coming.filter(({ id }) => !results.some((result) => result.id === id));
  return { total: results.length, results, prices, untouched, reading, warnings };
}

function asBookable(notice: ArchivedNotice): ArchivedNotice {
  const { report } = notice;
  return report.announcement ? { ...notice, report: { ...report, event: declaredEvent(report.announcement) } } : notice;
}

/** The event that a notice is expected to give. */
function declaredEvent({
  company,
  ticker,
  type,
  payments,
  ratio,
  date,
  isFinalisation,
  ...rest
}: Announcement): CorporateEvent {
  const unknown = {
    subscriptionPrice: null,
    offerPrice: null,
    currency: null,
    priceZar: null,
    dividendDisadvantage: null,
  };
  return {
    ...rest,
    type: type === "ordinary-dividend" ? "other" : type,
    underlyings: [{ company, ticker, contractSymbol: ticker }],
    payments: payments.map((payment) => ({ ...payment, impliedRate: null, netAmount: null, ticker: null })),
    terms: { ...unknown, ratio, newName: null, newTicker: null, consolidation: null, otherShare: null },
    treatment: null,
    contracts: [],
  };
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
