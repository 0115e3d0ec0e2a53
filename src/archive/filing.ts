// Decides which notice a document belongs to. Callers hold the write lock.
import type { Checked } from "../model/report.ts";
import { EXTRACTOR_VERSION } from "../model/version.ts";
import { refreshNotice } from "./catalogue.ts";
import type { Database } from "./database.ts";
import { type DocumentKey, documentsOf, pack } from "./documents.ts";
import { callsItselfRevised, familyOf, isSameNotice, qualityOf, replacedFamilyOf } from "./identity.ts";
import { keepReviewedTerms } from "./records/reviews.ts";
import { digestOf, type Terms, termsOf, withoutNewerTerms } from "./terms.ts";

export interface Filing {
  id: number;
  outcome: "added" | "revision" | "new-source";
  /** The notices of which there is now something new to tell. */
  news: number[];
}

interface Version {
  terms: Terms;
  subject: string | null;
}

interface Relative extends Version {
  id: number;
  /** Another extractor read one of its sources. */
  isStale: boolean;
}

const versionOf = (checked: Checked): Version => ({
  terms: termsOf(checked),
  subject: checked.report.notice?.subject ?? null,
});

/** Stores a new document, as another source of a notice or as a notice of its own. */
export function fileDocument(db: Database, { hash, part }: DocumentKey, checked: Checked): Filing {
  const family = familyOf(checked);
  const version = versionOf(checked);
  const relatives = relativesOf(db, family, version);
  const twin = twinOf(version, relatives);
  const id = twin?.id ?? newNotice(db, family);
  db.run(
    "INSERT INTO documents (hash, part, notice_id, format, quality, extractor, checked) VALUES (?, ?, ?, ?, ?, ?, ?)",
    ...[hash, part, id, ...columnsOf(checked)],
  );
  const compared = refreshNotice(db, id, twin ? undefined : checked);

  if (twin && (version.terms.isLink || !twin.terms.isLink)) {
    const terms = db.get<{ terms: string }>("SELECT terms FROM summaries WHERE id = ?", id)?.terms ?? "";
    const readsBetter = digestOf(JSON.parse(terms)) !== digestOf(twin.terms);
    return { id, outcome: "new-source", news: readsBetter ? [id, ...compared] : compared };
  }
  const replaced = replacedFamilyOf(checked.report);
  const revises = relatives.some(({ terms }) => !terms.isLink) || db.count("notices WHERE family = ?", replaced) > 0;
  return { id, outcome: revises ? "revision" : "added", news: [id, ...compared] };
}

/** Stores a new reading of a document. It stays with its notice until all the notice's sources have been read anew. */
export function refileDocument(db: Database, { hash, part }: DocumentKey, checked: Checked): void {
  const [id] = db.ids("SELECT notice_id AS id FROM documents WHERE hash = ? AND part = ?", hash, part) as [number];
  keepReviewedTerms(db, id);
  db.run(
    "UPDATE documents SET format = ?, quality = ?, extractor = ?, checked = ? WHERE hash = ? AND part = ?",
    ...[...columnsOf(checked), hash, part],
  );
  if (db.count("documents WHERE notice_id = ? AND +extractor != ?", id, EXTRACTOR_VERSION) > 0) refreshNotice(db, id);
  else regroup(db, id);
}

/** A better reading may show that two sources differ after all, or that two revisions do not. */
function regroup(db: Database, id: number): void {
  const [best, ...others] = documentsOf(db, id);
  if (!best) return;
  const [family, version] = [familyOf(best.checked), versionOf(best.checked)];
  refreshNotice(db, id, best.checked);

  for (const { hash, part, checked } of others) {
    const [ownFamily, own] = [familyOf(checked), versionOf(checked)];
    if (own.terms.isLink || (ownFamily === family && isSameNotice(own.terms, version.terms))) continue;
    const relatives = relativesOf(db, ownFamily, own).filter((relative) => relative.id !== id);
    const home = twinOf(own, relatives)?.id ?? newNotice(db, ownFamily);
    db.run("UPDATE documents SET notice_id = ? WHERE hash = ? AND part = ?", home, hash, part);
    for (const each of [home, id]) refreshNotice(db, each);
  }

  // Only the very same terms join two notices: a reading that is merely poorer must not swallow a revision.
  const twin = relativesOf(db, family, version).find(
    (other) => other.id !== id && !other.isStale && digestOf(other.terms) === digestOf(version.terms),
  );
  if (!twin) return;
  const [kept, dropped] = [Math.min(id, twin.id), Math.max(id, twin.id)];
  db.run("UPDATE documents SET notice_id = ? WHERE notice_id = ?", kept, dropped);
  for (const each of [dropped, kept]) refreshNotice(db, each);
}

const newNotice = (db: Database, family: string) =>
  db.run("INSERT INTO notices (family, standing) VALUES (?, '')", family);

function columnsOf(checked: Checked) {
  return [checked.report.source?.format ?? "text", qualityOf(checked.report), EXTRACTOR_VERSION, pack(checked)];
}

/** The notices with this number, latest first. A link has no date, so with a yearless number it could be any year's. */
function relativesOf(db: Database, family: string, version: Version): Relative[] {
  const yearless = family.replace(/@\d*$/, "@");
  const rows = db.all<{ id: number; family: string; terms: string; subject: string | null; isStale: number }>(
    `SELECT id, family, terms, summary ->> 'subject' AS subject,
       EXISTS (SELECT 1 FROM documents WHERE notice_id = notices.id AND +extractor != ?) AS isStale
     FROM notices JOIN summaries USING (id) WHERE family BETWEEN ? AND ? ORDER BY id DESC LIMIT 50`,
    ...[EXTRACTOR_VERSION, yearless, yearless.endsWith("@") ? `${yearless}A` : family],
  );
  return rows.flatMap((row) => {
    const relative = { id: row.id, subject: row.subject, terms: JSON.parse(row.terms), isStale: row.isStale === 1 };
    const [link, notice] = version.terms.isLink ? [version, relative] : [relative, version];
    const isItsLink = link.terms.isLink && link.terms.fields["ex-date"] && pointsTo(link, notice);
    return row.family === family || isItsLink ? [relative] : [];
  });
}

/** The notice of which this version is one more source. A notice takes the place of the link that promised it. */
function twinOf(version: Version, relatives: readonly Relative[]): Relative | undefined {
  if (version.terms.isLink) return relatives.find((relative) => pointsTo(version, relative));
  const notices = relatives.filter(({ terms }) => !terms.isLink);
  const isSame = ({ terms, isStale }: Relative) =>
    isStale
      ? isSameNotice(withoutNewerTerms(version.terms), withoutNewerTerms(terms))
      : isSameNotice(version.terms, terms);
  return (
    notices.find(isSame) ??
    relatives.find((link) => link.terms.isLink && (notices.length > 0 || pointsTo(link, version)))
  );
}

/** A link that speaks of a revision, or of another day, promises a version that the archive does not have. */
function pointsTo(link: Version, notice: Version): boolean {
  const [promised, given] = [link, notice].map(({ terms }) => terms.fields["ex-date"]);
  if (promised && given && promised !== given) return false;
  return !callsItselfRevised(link.subject) || callsItselfRevised(notice.subject);
}
