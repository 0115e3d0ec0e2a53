// Which coming events touch a book, and which prices they will need.
import type { Announcement, CorporateEvent } from "../model/report.ts";
import { exposureOf } from "./exposure.ts";
import type { BookOptions, NoticeToBook, PositionsSource } from "./types.ts";

/** What is needed of an archive's summary. The rest of it is passed on. */
interface Listed {
  id: number;
  number: string | null;
  tickers: string[];
  lastDayToTrade: string | null;
}

/** An issuer's announcement may stand in for a notice. One whose share was not read may touch any book, so it is kept. */
export async function heldAgainstBook<Summary extends Listed>(
  coming: readonly { summary: Summary; notice: NoticeToBook }[],
  positions: PositionsSource,
  options: BookOptions = {},
) {
  const notices = coming.map(({ notice }) => asBookable(notice));
  const { exposures, reading, warnings } = await exposureOf(notices, positions, options);
  const events = exposures.map((book, index) => ({ ...(coming[index]?.summary as Summary), book }));
  const results = events.filter(({ book, tickers }) => book.rows + book.unrecognisedRows > 0 || tickers.length === 0);
  const prices = results.flatMap(({ id, number, lastDayToTrade, book }) =>
    book.needs.map((need) => ({ day: lastDayToTrade, ...need, notice: number ?? `id:${id}` })),
  );
  const touching = new Set(results.map(({ id }) => id));
  const untouched = coming.map(({ summary }) => summary).filter(({ id }) => !touching.has(id));
  return { total: results.length, results, prices, untouched, reading, warnings };
}

function asBookable(notice: NoticeToBook): NoticeToBook {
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
