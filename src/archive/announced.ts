// Events that an issuer has declared, and of which the JSE has not yet given notice.
import { adjustsContracts, RECENT_DAYS, SAME_EVENT_DAYS } from "../issuer/index.ts";
import { addDays, daysBetween, type PlainDate } from "../model/plain-date.ts";
import type { Announcement } from "../model/report.ts";
import { announcementsOn, comparisonOf, noticesOn, shareKeysOf } from "./comparison.ts";
import type { Database } from "./database.ts";
import { bestDocument } from "./documents.ts";
import { summariesOf } from "./notices.ts";
import type { NoticeSummary } from "./schemas.ts";

interface Declared extends Announcement {
  id: number;
  keys: string[];
}

/** One entry for each event. Those with no ex-date yet are listed while they are recent. */
export function awaitingNotice(db: Database, from: PlainDate, to: PlainDate): NoticeSummary[] {
  const ids = db.ids(
    `SELECT id FROM notices WHERE ex_date BETWEEN ?1 AND ?2 AND announced
     UNION SELECT id FROM notices WHERE is_current = 1 AND date BETWEEN ?3 AND ?2 AND +ex_date IS NULL AND announced`,
    ...[from, to, addDays(from, -RECENT_DAYS)],
  );
  return summariesOf(db, ids).filter(({ id, type }) => {
    const [declared] = type && adjustsContracts(type) ? declaredIn(db, id) : [];
    return declared && !hasPassed(declared, from) && !isOutranked(db, declared) && !hasNotice(db, declared);
  });
}

function declaredIn(db: Database, id: number): Declared[] {
  const report = bestDocument(db, id)?.checked.report;
  return report?.announcement ? [{ ...report.announcement, id, keys: shareKeysOf(report) }] : [];
}

const dayOf = ({ exDate, lastDayToTrade, recordDate, paymentDate }: Announcement) =>
  exDate ?? lastDayToTrade ?? recordDate ?? paymentDate;

const hasPassed = (declared: Declared, from: PlainDate) => (dayOf(declared) ?? from) < from;

/** A finalisation, then the later publication, then the later arrival. */
const rankOf = ({ isFinalisation, date, id }: Declared) =>
  `${Number(isFinalisation)} ${date ?? ""} ${String(id).padStart(15)}`;

function isOutranked(db: Database, declared: Declared): boolean {
  return announcementsOn(db, declared.keys, declared.exDate ?? declared.date)
    .flatMap((id) => declaredIn(db, id))
    .some((other) => isSameEvent(declared, other) && rankOf(other) > rankOf(declared));
}

/** Two classes of one company's shares have two events. What is published after an event has gone ex is another. */
function isSameEvent(a: Declared, b: Declared): boolean {
  if (a.type !== b.type || (a.ticker !== null && b.ticker !== null && a.ticker !== b.ticker)) return false;
  const follows = (later: Declared, earlier: Declared) =>
    later.date !== null && later.date > (dayOf(earlier) ?? later.date);
  if (follows(a, b) || follows(b, a)) return false;
  const [first, second] = [dayOf(a), dayOf(b)];
  const isRedated = a.isFinalisation !== b.isFinalisation && a.date !== null && b.date !== null;
  return !first || !second || isRedated || Math.abs(daysBetween(first, second)) <= SAME_EVENT_DAYS;
}

/** A mail that only links to the notice counts, and so does any later notice of its kind if it has no timetable. */
function hasNotice(db: Database, declared: Declared): boolean {
  const { id, keys, type, date, exDate } = declared;
  return summariesOf(db, noticesOn(db, keys, exDate ?? date)).some((notice) => {
    if (!notice.current) return false;
    if (notice.issuer && comparisonOf(db, notice.id)?.announcementIds.includes(id)) return true;
    if (notice.type !== type || notice.exDate === null) return false;
    return exDate === null ? notice.exDate >= (date ?? "") : notice.toFetch !== null && notice.exDate === exDate;
  });
}
