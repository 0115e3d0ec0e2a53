import { canonicalNoticeNumber } from "../model/notice-number.ts";
import type { PlainDate } from "../model/plain-date.ts";
import { comparisonFor } from "./comparison.ts";
import type { Database, Value } from "./database.ts";
import { bestDocument } from "./documents.ts";
import type { StoredSummary } from "./indexing.ts";
import { ALARM_RANKS } from "./records/alarms.ts";
import { amendmentsOf } from "./records/amendments.ts";
import { bookingsOf } from "./records/bookings.ts";
import { marksOf } from "./records/marks.ts";
import { queriesOf } from "./records/queries.ts";
import { reviewsOf } from "./records/reviews.ts";
import type { ArchivedNotice, NoticeSummary } from "./schemas.ts";
import { changesBetween, type Terms } from "./terms.ts";

interface NoticeRow {
  id: number;
  family: string;
  replaces: string | null;
  standing: string;
  is_current: number;
  terms: string;
}

interface SummaryRow extends Pick<NoticeSummary, "id" | "review" | "booked"> {
  summary: string;
  is_current: number;
  queried: number;
}

export const TO_REVIEW = "notices WHERE coalesce(alarm, iif(review IS NULL, urgency, NULL)) IS NOT NULL AND is_current";

/** What a summary stored in format 1 lacks. */
const NEWER_FIELDS: Partial<StoredSummary> = { amended: false, issuer: null, announced: false, toFetch: null };

export function summariesOf(db: Database, ids: readonly number[]): NoticeSummary[] {
  const rows = db.all<SummaryRow>(
    `SELECT notices.id, summary, is_current, review, queried, booked
     FROM json_each(?) AS wanted CROSS JOIN notices ON notices.id = wanted.value JOIN summaries ON summaries.id = notices.id ORDER BY wanted.key`,
    JSON.stringify(ids),
  );
  return rows.map(({ id, summary, is_current, review, queried, booked }) => {
    const stored: StoredSummary = JSON.parse(summary);
    const newer = "announced" in stored ? {} : NEWER_FIELDS;
    return { id, ...stored, ...newer, current: is_current === 1, review, queried: queried === 1, booked };
  });
}

function listed(db: Database, from: string, ...values: Value[]): NoticeSummary[] {
  return summariesOf(db, db.ids(`SELECT id FROM ${from}`, ...values));
}

export function upcoming(db: Database, from: PlainDate, to: PlainDate): NoticeSummary[] {
  return listed(
    db,
    "notices WHERE ex_date BETWEEN ? AND ? AND +is_current AND NOT announced ORDER BY ex_date, id",
    from,
    to,
  );
}

export function toReview(db: Database, limit: number): NoticeSummary[] {
  return listed(db, `${TO_REVIEW} ORDER BY coalesce(alarm, urgency), ex_date DESC LIMIT ?`, limit);
}

export function awaitingAnswer(db: Database): NoticeSummary[] {
  return listed(db, "notices WHERE queried ORDER BY ex_date, id");
}

/** Until it is booked again, or a review says that somebody has seen to it. */
export function revisedAfterBooking(db: Database): NoticeSummary[] {
  return listed(db, "notices WHERE booked = 'revised' AND alarm = ? ORDER BY ex_date, id", ALARM_RANKS.booking);
}

/** The id that `013/2026`, `TBS` or `id:12` names. Of several, the current one and then the latest. */
export function idOf(db: Database, reference: string): number | undefined {
  const typed = reference.trim().toUpperCase();
  const byId = /^ID:(\d{1,15})$/.exec(typed);
  if (byId) return Number(byId[1]);
  const first = (where: string, value: string) =>
    db.get<{ id: number }>(
      `SELECT id FROM notices WHERE ${where} ORDER BY is_current DESC, standing DESC, id DESC LIMIT 1`,
      value,
    )?.id;
  const number = canonicalNoticeNumber(typed);
  // A family is its number, or its number, `@` and a year. `A` is the character after `@`.
  const byNumber = number ? first("family = ?1 OR family BETWEEN ?1 || '@' AND ?1 || '@A'", number) : undefined;
  return byNumber ?? first("NOT announced AND id IN (SELECT id FROM tags WHERE kind = 'ticker' AND value = ?)", typed);
}

export function noticeWithId(db: Database, id: number): ArchivedNotice | null {
  const [summary] = summariesOf(db, [id]);
  const document = bestDocument(db, id);
  if (!summary || !document) return null;
  const sources = db.all<ArchivedNotice["sources"][number]>(
    `SELECT file || part AS file, hash, part, format, extractor, added_at AS addedAt
     FROM documents JOIN originals USING (hash) WHERE notice_id = ? ORDER BY quality DESC, id`,
    id,
  );
  const marks = marksOf(db, id);
  return {
    ...summary,
    ...document.checked,
    sources,
    revisions: revisionsOf(db, id),
    reviews: reviewsOf(db, id),
    comparison: comparisonFor(db, document.checked.report),
    amendments: amendmentsOf(marks, document.checked, summary.current),
    queries: queriesOf(marks),
    bookings: bookingsOf(db, id, marks),
  };
}

/** Other notices with this number, those that it replaces and those that replace it. */
function revisionsOf(db: Database, id: number): ArchivedNotice["revisions"] {
  const select = "SELECT id, family, replaces, standing, is_current, terms FROM notices JOIN summaries USING (id)";
  const own = db.get<NoticeRow>(`${select} WHERE id = ?`, id) as NoticeRow;
  const others = db.all<NoticeRow>(
    `${select} WHERE (family IN (?1, ?2) OR replaces = ?1) AND id != ?3 ORDER BY standing, id LIMIT 50`,
    own.family,
    own.replaces,
    id,
  );
  const summaries = summariesOf(
    db,
    others.map((other) => other.id),
  );

  return others.map((other, at) => {
    const winsTie = other.is_current === own.is_current ? other.id > id : other.is_current === 1;
    const isLater =
      other.family === own.family
        ? other.standing > own.standing || (other.standing === own.standing && winsTie)
        : other.replaces === own.family;
    const [earlier, later] = (isLater ? [own, other] : [other, own]).map(({ terms }) => JSON.parse(terms)) as [
      Terms,
      Terms,
    ];
    return { ...(summaries[at] as NoticeSummary), isLater, changes: changesBetween(earlier, later) };
  });
}

/** How many notices have this one's number, itself among them. */
export function versionsOf(db: Database, id: number): number {
  return db.count("notices WHERE family = (SELECT family FROM notices WHERE id = ?)", id);
}
