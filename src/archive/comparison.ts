// Brings a notice and its issuer's announcements together. The comparison is made afresh from the stored reports, so it
// does not matter which came first.
import { bareName, compareWithIssuer } from "../issuer/index.ts";
import type { Report } from "../model/report.ts";
import { linkToFetch } from "../model/to-fetch.ts";
import type { Database } from "./database.ts";
import { bestDocument } from "./documents.ts";
import { sha256 } from "./originals.ts";
import type { Comparison } from "./schemas.ts";

/** Far wider than the comparison's own limits. It only saves unpacking other years' documents. */
const NEAR_DAYS = 366;

/** Every name under which a notice's or an announcement's share may be looked up. */
export function shareKeysOf({ event, announcement }: Report): string[] {
  const shares = event?.underlyings ?? (announcement ? [{ ...announcement, contractSymbol: null }] : []);
  const keys = shares.flatMap(({ ticker, contractSymbol, company }) => [
    ticker,
    contractSymbol,
    company && bareName(company),
  ]);
  return [...new Set([...keys, (event ?? announcement)?.isin])].filter((key) => typeof key === "string");
}

function onShare(db: Database, tagKinds: string, keys: readonly string[], day: string | null): number[] {
  return db.ids(
    `SELECT DISTINCT notices.id FROM json_each(?) AS wanted
     CROSS JOIN tags ON kind IN (${tagKinds}) AND tags.value = wanted.value CROSS JOIN notices ON notices.id = tags.id
     WHERE announced = (kind = 'announces') AND coalesce(abs(julianday(coalesce(ex_date, date)) - julianday(?)), 0) <= ${NEAR_DAYS}
     ORDER BY 1`,
    JSON.stringify(keys),
    day,
  );
}

export const announcementsOn = (db: Database, keys: readonly string[], day: string | null) =>
  onShare(db, "'announces'", keys, day);

/** A notice that was indexed in format 1 has only its tickers to be found by. */
export const noticesOn = (db: Database, keys: readonly string[], day: string | null) =>
  onShare(db, "'share', 'ticker'", keys, day);

/** Null when the archive has no announcement of the notice's event. */
export function comparisonFor(db: Database, report: Report): Comparison | null {
  const { event, notice } = report;
  if (!event || linkToFetch(report) !== null) return null;
  const candidates = announcementsOn(db, shareKeysOf(report), event.exDate ?? notice?.date ?? null).flatMap((id) => {
    const document = bestDocument(db, id);
    return document ? [{ id, report: document.checked.report }] : [];
  });
  if (candidates.length === 0) return null;
  const comparison = compareWithIssuer(
    report,
    candidates.map((each) => each.report),
  );
  const used = comparison.announcements.map(({ index }) => index);
  if (used.length === 0) return null;
  // The announcements that were used are numbered afresh from 0, so that the other candidates leave no trace.
  return {
    ...comparison,
    announcements: comparison.announcements.map((each, index) => ({ ...each, index })),
    terms: comparison.terms.map((row) => ({ ...row, index: row.index === null ? null : used.indexOf(row.index) })),
    announcementIds: used.flatMap((index) => candidates[index]?.id ?? []),
  };
}

export function comparisonOf(db: Database, id: number): Comparison | null {
  const document = bestDocument(db, id);
  return document ? comparisonFor(db, document.checked.report) : null;
}

/** A digest of the differences, which stays the same when a second announcement only repeats them. */
export function differencesIn(comparison: Comparison | null): string | null {
  const rows = comparison?.terms.filter(({ agrees }) => agrees === false) ?? [];
  const differences = rows.map(({ term, ticker, notice, issuer }) => [term, ticker, notice, issuer]);
  return rows.length > 0 ? sha256(JSON.stringify(differences)).slice(0, 16) : null;
}
