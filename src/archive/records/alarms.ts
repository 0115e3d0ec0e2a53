// What puts a notice at the head of the review queue, whatever its verdict. A review settles the alarms that stood
// when it was made, and no later one.
import type { Database } from "../database.ts";
import type { NoticeSummary } from "../schemas.ts";
import { bookingsOf, lastAmendedTerm } from "./bookings.ts";
import { type Mark, marksOf, ofKind } from "./marks.ts";
import { isQueried } from "./queries.ts";

/** Lowest first, and all ahead of a notice's own urgency, which starts at 0. */
export const ALARM_RANKS = { booking: -3, issuer: -2, link: -1 };

interface Alarm {
  rank: number;
  /** Changes when there is something new to look at. */
  key: string;
}

/** Most urgent first. */
export function alarmsOf(db: Database, id: number, marks = marksOf(db, id)): Alarm[] {
  const differs = db.get<{ differs: string | null }>("SELECT differs FROM notices WHERE id = ?", id)?.differs;
  const booking = bookedOf(db, id, marks) === "revised" && ofKind(marks, "booking")[0];
  return [
    ...(booking ? [{ rank: ALARM_RANKS.booking, key: `booking ${booking.id} ${lastAmendedTerm(marks)}` }] : []),
    ...(differs ? [{ rank: ALARM_RANKS.issuer, key: `issuer ${differs}` }] : []),
    ...linksBeside(db, id).map((link) => ({ rank: ALARM_RANKS.link, key: `link ${link}` })),
  ];
}

/** Mails that link to another version of this notice, which has not been fetched. A link has no standing. */
const linksBeside = (db: Database, id: number) =>
  db.ids(
    "SELECT id FROM notices WHERE family = (SELECT family FROM notices WHERE id = ?1) AND standing = '' AND id != ?1",
    id,
  );

function bookedOf(db: Database, id: number, marks: readonly Mark[]): NoticeSummary["booked"] {
  const [latest] = bookingsOf(db, id, marks);
  return latest ? (latest.outdated ? "revised" : "booked") : null;
}

/** Brings a family's flags up to date, and those of the notices that replace it. They rest on the current version. */
export function refreshAlarms(db: Database, family: string): void {
  const versions = db.all<{ id: number; is_current: number; review: string | null }>(
    `WITH RECURSIVE line (family) AS (SELECT ? UNION SELECT notices.family FROM line JOIN notices ON replaces = line.family)
     SELECT id, is_current, review FROM line CROSS JOIN notices USING (family)
     WHERE is_current OR queried OR booked IS NOT NULL OR alarm IS NOT NULL`,
    family,
  );
  for (const { id, is_current, review } of versions) {
    const marks = is_current ? marksOf(db, id) : [];
    const settled = review ? settledAlarms(db, id) : [];
    const alarm = is_current ? alarmsOf(db, id, marks).find(({ key }) => !settled.includes(key)) : undefined;
    db.run(
      "UPDATE notices SET queried = ?1, booked = ?2, alarm = ?3 WHERE id = ?4 AND (queried, booked, alarm) IS NOT (?1, ?2, ?3)",
      ...[Number(isQueried(marks)), bookedOf(db, id, marks), alarm?.rank ?? null, id],
    );
  }
}

function settledAlarms(db: Database, id: number): string[] {
  const latest = db.get<{ alarms: string }>(
    "SELECT alarms FROM documents JOIN reviews USING (hash, part) WHERE notice_id = ? ORDER BY reviews.id DESC LIMIT 1",
    id,
  );
  return JSON.parse(latest?.alarms ?? "[]");
}
