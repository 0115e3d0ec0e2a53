// A decision is recorded against the document that the reviewer saw, which no reparse or rebuild changes.
import { UserError } from "../../model/errors.ts";
import type { Database } from "../database.ts";
import type { DocumentKey } from "../documents.ts";
import type { Review, ReviewInput } from "../schemas.ts";
import { digestOf, termsOf } from "../terms.ts";
import { alarmsOf } from "./alarms.ts";
import { documentToMark, readingNow, readsDifferently, signed } from "./marks.ts";

export function addReview(db: Database, id: number, { decision, ...input }: ReviewInput): void {
  if (decision !== "accepted" && decision !== "rejected")
    throw new UserError("The decision must be accepted or rejected.");
  const { reviewer, note } = signed("A review", input.reviewer, input.note);
  const { hash, part, checked } = documentToMark(db, id);
  const terms = termsOf(checked);
  const alarms = alarmsOf(db, id).map(({ key }) => key);
  db.run(
    "INSERT INTO reviews (hash, part, terms_digest, terms, alarms, decision, reviewer, note, at) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
    ...[hash, part, digestOf(terms), JSON.stringify(terms), JSON.stringify(alarms)],
    ...[decision, reviewer, note, new Date().toISOString()],
  );
}

/** Latest first. */
export function reviewsOf(db: Database, id: number): Review[] {
  const rows = db.all<Omit<Review, "outdated"> & DocumentKey & { digest: string; terms: string | null }>(
    `SELECT decision, reviewer, note, at, hash, part, terms_digest AS digest, terms
     FROM documents JOIN reviews USING (hash, part) WHERE notice_id = ? ORDER BY reviews.id DESC`,
    id,
  );
  const now = rows.length > 0 && readingNow(db, id);
  if (!now) return [];
  return rows.map(({ hash, part, digest, terms, ...review }) => ({
    ...review,
    outdated: terms ? readsDifferently({ hash, part, terms: JSON.parse(terms) }, now) : digest !== digestOf(now.terms),
  }));
}

/** Format 1 kept only a digest of the terms reviewed. They are written out before a new reading replaces them. */
export function keepReviewedTerms(db: Database, id: number): void {
  const now = readingNow(db, id);
  if (!now) return;
  db.run(
    `UPDATE reviews SET terms = ? WHERE terms IS NULL AND terms_digest = ?
     AND (hash, part) IN (SELECT hash, part FROM documents WHERE notice_id = ?)`,
    ...[JSON.stringify(now.terms), digestOf(now.terms), id],
  );
}

/** A notice that now reads differently goes back into the review queue. */
export function refreshReview(db: Database, id: number): void {
  const [latest] = reviewsOf(db, id);
  if (latest) db.run("UPDATE notices SET review = ? WHERE id = ?", latest.outdated ? null : latest.decision, id);
}
