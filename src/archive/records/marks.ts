// Amendments, queries and bookings share one table, so that their order is known. A mark is only ever added, and hangs
// on the document that its maker saw, which no reparse or rebuild changes.
import { UserError } from "../../model/errors.ts";
import type { Database } from "../database.ts";
import { bestDocument, type DocumentKey, type StoredDocument } from "../documents.ts";
import { contradicts, digestOf, type Terms, termsOf } from "../terms.ts";

type Kind = "amendment" | "query" | "booking";

/** The source that somebody had before them, and what it was read as saying. */
export interface Seen extends DocumentKey {
  terms: Terms;
}

export interface Mark<Detail = unknown> extends Seen {
  id: number;
  kind: Kind;
  detail: Detail;
  reviewer: string;
  at: string;
  /** False when it was made on another version of the notice. */
  isOwn: boolean;
}

const LONGEST = { reviewer: 100, note: 4000 };

/** The name and the note of a record, trimmed. `what` starts a sentence: "A review". */
export function signed(what: string, reviewer: unknown, note = ""): { reviewer: string; note: string } {
  if (typeof reviewer !== "string" || reviewer.trim() === "") throw new UserError(`${what} needs the reviewer's name.`);
  if (reviewer.length > LONGEST.reviewer || note.length > LONGEST.note)
    throw new UserError(`A reviewer's name may have ${LONGEST.reviewer} characters, and a note ${LONGEST.note}.`);
  return { reviewer: reviewer.trim(), note: note.trim() };
}

export function documentToMark(db: Database, id: number): StoredDocument {
  const document = bestDocument(db, id);
  if (!document) throw new UserError(`The archive has no notice with id ${id}.`);
  return document;
}

export function addMark(
  db: Database,
  { hash, part, checked }: StoredDocument,
  kind: Kind,
  reviewer: string,
  detail: object,
): void {
  db.run(
    "INSERT INTO marks (hash, part, terms, kind, detail, reviewer, at) VALUES (?, ?, ?, ?, ?, ?, ?)",
    ...[hash, part, JSON.stringify(termsOf(checked)), kind, JSON.stringify(detail), reviewer, new Date().toISOString()],
  );
}

export const isCurrent = (db: Database, id: number) => db.count("notices WHERE id = ? AND is_current", id) > 0;

/** The marks of a notice and of the versions that it supersedes, latest first. */
export function marksOf(db: Database, id: number): Mark[] {
  const versions = db.ids(
    `WITH RECURSIVE own AS (SELECT * FROM notices WHERE id = ?), line (family) AS (
       SELECT family FROM own UNION SELECT replaces FROM line JOIN notices USING (family) WHERE replaces IS NOT NULL
     )
     SELECT notices.id FROM own CROSS JOIN line CROSS JOIN notices ON notices.family = line.family
     WHERE own.is_current OR notices.family != own.family
       OR (NOT notices.is_current AND (notices.standing, notices.id) <= (own.standing, own.id))`,
    id,
  );
  return marksOn(db, versions, id);
}

export const ownMarksOf = (db: Database, id: number) => marksOn(db, [id], id);

function marksOn(db: Database, versions: readonly number[], own: number): Mark[] {
  const rows = db.all<Omit<Mark, "terms" | "detail" | "isOwn"> & { terms: string; detail: string; version: number }>(
    `SELECT marks.*, notice_id AS version FROM json_each(?) AS wanted
     CROSS JOIN documents ON notice_id = wanted.value CROSS JOIN marks USING (hash, part) ORDER BY marks.id DESC`,
    JSON.stringify(versions),
  );
  return rows.map(({ terms, detail, version, ...mark }) => ({
    ...mark,
    terms: JSON.parse(terms),
    detail: JSON.parse(detail),
    isOwn: version === own,
  }));
}

export const ofKind = <Detail>(marks: readonly Mark[], kind: Kind) =>
  marks.filter((mark) => mark.kind === kind) as Mark<Detail>[];

/** A notice's best source and its terms, as they stand. */
export function readingNow(db: Database, id: number): Seen | undefined {
  const row = db.get<DocumentKey & { terms: string }>(
    `SELECT hash, part, terms FROM documents JOIN summaries ON summaries.id = notice_id
     WHERE notice_id = ? ORDER BY quality DESC, documents.id LIMIT 1`,
    id,
  );
  return row && { ...row, terms: JSON.parse(row.terms) };
}

/** What a whole copy adds to a poor one was never seen. What a better extractor adds was on the page all along. */
export function readsDifferently(seen: Seen, now: Seen): boolean {
  const isBetterCopy = seen.terms.doubtful && (seen.hash !== now.hash || seen.part !== now.part);
  return isBetterCopy ? digestOf(seen.terms) !== digestOf(now.terms) : contradicts(seen.terms, now.terms);
}
