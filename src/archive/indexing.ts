import { bookingOf } from "../model/booking.ts";
import type { Checked, Report } from "../model/report.ts";
import { linkToFetch } from "../model/to-fetch.ts";
import { withoutMarkup } from "../read/markup.ts";
import { shareKeysOf } from "./comparison.ts";
import { type Database, failedAs } from "./database.ts";
import { numberToken } from "./query.ts";
import type { NoticeSummary } from "./schemas.ts";
import type { Terms } from "./terms.ts";

export const TAG_KINDS = ["verdict", "type", "ticker", "currency", "rule", "issuer"] as const;
export type TagKind = (typeof TAG_KINDS)[number];

const present = (values: readonly (string | null | undefined)[]) =>
  [...new Set(values)].filter((value) => typeof value === "string");

/** A notice, and what the archive knows beside its report. */
interface Indexed extends Checked {
  terms: Terms;
  /** The report with its amendments applied: itself when there are none. */
  amended: Report;
  issuer: NoticeSummary["issuer"];
}

export function addToIndex(db: Database, id: number, indexed: Indexed): void {
  const { report, text, terms } = indexed;
  const summary = summaryOf(indexed);
  db.run(
    "INSERT INTO summaries (id, summary, terms) VALUES (?, ?, ?)",
    id,
    JSON.stringify(summary),
    JSON.stringify(terms),
  );
  const tags = tagsOf(indexed);
  const rows = Object.entries(tags).flatMap(([kind, values]) => values.map((value) => [kind, value]));
  db.run("INSERT INTO tags SELECT ?, value ->> 0, value ->> 1 FROM json_each(?)", id, JSON.stringify(rows));

  const { notice, event, announcement } = report;
  const body = withoutMarkup(text)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
  const names = [
    notice?.number && numberToken(notice.number),
    notice?.number?.includes("/") ? null : notice?.number,
    ...tags.ticker,
    ...summary.companies,
    event?.terms.newName,
  ];
  const cited = present([notice?.replaces, ...(body.match(/\b\d{1,3}[A-Z]?\/20\d\d\b/g) ?? [])]).map(numberToken);
  // Dates and amounts as exdate prints them, which the notice may spell otherwise.
  const values = present([
    event?.exDate,
    event?.lastDayToTrade,
    summary.exDate,
    summary.lastDayToTrade,
    summary.date,
    ...((event ?? announcement)?.payments.map(({ amount }) => amount) ?? []),
    ...(body.match(/(?<=\bR)\d[\d.,]*/g) ?? []),
  ]);
  db.run(
    "INSERT INTO words (rowid, names, subject, cites, body) VALUES (?, ?, ?, ?, ?)",
    id,
    present(names).join(" "),
    notice?.subject ?? "",
    [...cited, ...values, notesOf(db, id)].join(" "),
    body,
  );
}

/** What people have written about a notice: the notes of its reviews and queries, and the reasons for amendments. */
export function notesOf(db: Database, id: number): string {
  return db
    .all<{ note: string | null }>(
      `SELECT note FROM documents JOIN reviews USING (hash, part) WHERE notice_id = ?1
       UNION ALL SELECT coalesce(detail ->> 'note', detail ->> 'reason') FROM documents JOIN marks USING (hash, part) WHERE notice_id = ?1`,
      id,
    )
    .flatMap(({ note }) => note || [])
    .join(" ");
}

/** Format 1 left notes out of the word index. A damaged index must not keep the archive shut: a rebuild mends both. */
export function indexOldNotes(db: Database): void {
  try {
    db.write(() => {
      for (const id of db.ids("SELECT DISTINCT notice_id AS id FROM reviews JOIN documents USING (hash, part)"))
        db.run("UPDATE words SET cites = cites || ' ' || ? WHERE rowid = ?", notesOf(db, id), id);
    });
  } catch (error) {
    if (!failedAs(error, "damaged")) throw error;
  }
}

export function removeFromIndex(db: Database, id: number): void {
  for (const rows of ["summaries WHERE id = ?", "tags WHERE id = ?", "words WHERE rowid = ?"])
    db.run(`DELETE FROM ${rows}`, id);
}

/** `share` and `announces` are no filters: they bring a notice and an announcement on one share together. */
function tagsOf({ report, issuer }: Indexed): Record<TagKind | "share" | "announces", string[]> {
  const { verdict, event, announcement, findings } = report;
  const action = event ?? announcement;
  return {
    verdict: [verdict],
    type: present([action?.type]),
    ticker: present([
      ...(event?.underlyings.flatMap(({ ticker, contractSymbol }) => [ticker, contractSymbol]) ?? []),
      event?.terms.newTicker,
      announcement?.ticker,
    ]),
    currency: present([...(action?.payments.map(({ currency }) => currency) ?? []), event?.terms.currency]),
    rule: present(findings.map(({ rule }) => rule)),
    issuer: present([issuer]),
    share: event ? shareKeysOf(report) : [],
    announces: event ? [] : shareKeysOf(report),
  };
}

/** The part of a summary that depends on no other notice. */
export type StoredSummary = Omit<NoticeSummary, "id" | "current" | "review" | "queried" | "booked">;

function summaryOf({ report, amended, issuer }: Indexed): StoredSummary {
  const { notice, event, announcement, factors } = amended;
  const action = event ?? announcement;
  const shares = event?.underlyings ?? (announcement ? [announcement] : []);
  return {
    number: notice?.number ?? null,
    date: notice?.date ?? announcement?.date ?? null,
    subject: notice?.subject ?? null,
    file: report.file ?? "",
    verdict: report.verdict,
    type: action?.type ?? null,
    companies: present(shares.map(({ company }) => company)),
    tickers: present(shares.map(({ ticker }) => ticker)),
    exDate: action?.exDate ?? null,
    lastDayToTrade: action?.lastDayToTrade ?? null,
    positionFactor: factors?.position.published ?? null,
    booking: factors && bookingOf(factors, report).status,
    amended: amended !== report,
    issuer,
    announced: announcement !== null,
    toFetch: linkToFetch(report),
  };
}

/** A notice's place in the review queue: a factor that cannot be booked comes first. Null when it needs no review. */
export function urgencyOf(report: Report): number | null {
  const statuses = [...(report.factors ? [report.factors] : []), ...report.otherFactors].map(
    (factors) => bookingOf(factors, report).status,
  );
  if (statuses.includes("disagrees")) return 0;
  if (report.verdict === "unverified" || statuses.includes("unverified")) return 1;
  return report.verdict === "inconsistent" ? 2 : null;
}
