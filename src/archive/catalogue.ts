// Keeps what is derived from a notice's documents and records in step with them. Callers hold the write lock.
import { amendedReport } from "../model/amendment.ts";
import type { Checked } from "../model/report.ts";
import { comparisonFor, comparisonOf, differencesIn, noticesOn } from "./comparison.ts";
import type { Database } from "./database.ts";
import { bestDocument } from "./documents.ts";
import { familyOf, replacedFamilyOf, standingOf } from "./identity.ts";
import { addToIndex, removeFromIndex, urgencyOf } from "./indexing.ts";
import { refreshAlarms } from "./records/alarms.ts";
import { amendmentsOf } from "./records/amendments.ts";
import { isCurrent, ownMarksOf } from "./records/marks.ts";
import { refreshReview } from "./records/reviews.ts";
import { termsOf } from "./terms.ts";

/**
 * Derives a notice's row and index entries from its best document, or removes them when it has none left. For an
 * announcement, returns the notices that now compare differently with their issuer.
 */
export function refreshNotice(db: Database, id: number, checked = bestDocument(db, id)?.checked): number[] {
  const before = db.get<{ family: string; replaces: string | null }>(
    "SELECT family, replaces FROM notices WHERE id = ?",
    id,
  );
  const announcedBefore = sharesAnnounced(db, id);
  removeFromIndex(db, id);
  const families = [before?.family, before?.replaces];
  if (checked) families.push(...enter(db, id, checked));
  else db.run("DELETE FROM notices WHERE id = ?", id);

  const affected = [...new Set(families)].filter((family) => typeof family === "string");
  for (const family of affected) markCurrent(db, family);
  for (const family of affected) refreshAlarms(db, family);
  return compareAgain(db, [...announcedBefore, ...sharesAnnounced(db, id)]);
}

const sharesAnnounced = (db: Database, id: number) =>
  db.all<{ value: string }>("SELECT value FROM tags WHERE id = ? AND kind = 'announces'", id).map(({ value }) => value);

/** Refreshes the notices on these shares. Returns the current ones in which a difference has come, gone or changed. */
function compareAgain(db: Database, shares: readonly string[]): number[] {
  const news: number[] = [];
  for (const id of shares.length > 0 ? noticesOn(db, shares, null) : []) {
    const comparison = comparisonOf(db, id);
    const before = db.get<{ status: string | null; differs: string | null }>(
      "SELECT summary ->> 'issuer' AS status, differs FROM notices JOIN summaries USING (id) WHERE id = ?",
      id,
    );
    const differsAnew = before?.differs !== differencesIn(comparison);
    if (differsAnew || before?.status !== (comparison?.status ?? null)) refreshNotice(db, id);
    if (differsAnew && isCurrent(db, id)) news.push(id);
  }
  return news;
}

/** Returns the notice's family, and the one that it replaces. */
function enter(db: Database, id: number, checked: Checked): (string | null)[] {
  const { report } = checked;
  const terms = termsOf(checked);
  const [family, replaces] = [familyOf(checked), replacedFamilyOf(report)];
  const amended = amendedReport(report, amendmentsOf(ownMarksOf(db, id), checked, true));
  const comparison = comparisonFor(db, report);
  db.run(
    `INSERT OR REPLACE INTO notices (id, family, replaces, standing, date, ex_date, urgency, announced, differs)
     VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)`,
    ...[id, family, replaces, standingOf(report, terms)],
    ...[(report.notice ?? report.announcement)?.date ?? null, (amended.event ?? report.announcement)?.exDate ?? null],
    ...[urgencyOf(report), Number(report.announcement !== null), differencesIn(comparison)],
  );
  addToIndex(db, id, { ...checked, terms, amended, issuer: comparison?.status ?? null });
  refreshReview(db, id);
  return [family, replaces];
}

/** An acceptance says nothing of a version that came after it, which may be the correction. A link is no version. */
const ACCEPTED_OVER_RIVALS = `review IS 'accepted' AND
  (SELECT max(at) FROM documents JOIN reviews USING (hash, part) WHERE notice_id = notices.id) >=
  (SELECT max((SELECT min(added_at) FROM documents JOIN originals USING (hash) WHERE notice_id = rival.id AND quality >= 0))
   FROM notices AS rival WHERE rival.family = notices.family AND rival.standing = notices.standing)`;

/** Between revisions of equal standing, a reviewer decides; failing that, the later to arrive is current. */
function markCurrent(db: Database, family: string): void {
  const isReplaced = db.count("notices WHERE replaces = ?1 AND family != ?1", family) > 0;
  const [last = 0] = db.ids(
    `SELECT id FROM notices WHERE family = ? ORDER BY standing DESC, iif(${ACCEPTED_OVER_RIVALS}, 0, 1), review IS 'rejected', id DESC LIMIT 1`,
    family,
  );
  db.run(
    "UPDATE notices SET is_current = (id = ?2) WHERE family = ?1 AND is_current != (id = ?2)",
    family,
    isReplaced ? 0 : last,
  );
}
