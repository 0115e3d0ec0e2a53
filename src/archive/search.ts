import { UserError } from "../model/errors.ts";
import { type Criteria, type Selection, selectionFor } from "./criteria.ts";
import type { Database } from "./database.ts";
import { notesOf, TAG_KINDS, type TagKind } from "./indexing.ts";
import { summariesOf } from "./notices.ts";
import type { SearchResult, Snippet } from "./schemas.ts";
import { snippetCutter } from "./snippet.ts";

export interface SearchOptions extends Criteria {
  /** 20 by default, and at most 10,000. */
  limit?: number;
  offset?: number;
}

const MOST_RESULTS = 10_000;
const VALUES_PER_FACET = 20;
const FACETS = TAG_KINDS.map((kind) => `'${kind}'`).join();

const hasMatch = (snippet: Snippet) => snippet.some(({ match }) => match);

export function search(db: Database, { limit = 20, offset = 0, ...criteria }: SearchOptions): SearchResult {
  if (!Number.isInteger(limit) || limit < 0 || limit > MOST_RESULTS)
    throw new UserError(`The limit must be a whole number up to ${MOST_RESULTS}. Export a search to get all of it.`);
  if (!Number.isSafeInteger(offset) || offset < 0) throw new UserError("The offset must be a whole number.");
  const selection = selectionFor(criteria);
  const cut = snippetCutter(selection.terms);
  const snippetOf = (id: number): Snippet => {
    if (selection.terms.length === 0) return [];
    const inText = cut(db.get<{ body: string }>("SELECT body FROM words WHERE rowid = ?", id)?.body ?? "");
    if (hasMatch(inText)) return inText;
    const inNotes = cut(notesOf(db, id).replace(/\s+/g, " "));
    return hasMatch(inNotes) ? [{ text: "Note: ", match: false }, ...inNotes] : inText;
  };

  return db.read(() => {
    const facets = facetsOf(db, selection);
    return {
      // Each notice has exactly one verdict.
      total: facets.verdict.reduce((total, { count }) => total + count, 0),
      results: summariesOf(db, matchingIds(db, selection, limit, offset)).map((summary) => ({
        ...summary,
        snippet: snippetOf(summary.id),
      })),
      offset,
      limit,
      facets,
    };
  });
}

/** A limit of -1 is none. */
export function matchingIds(
  db: Database,
  { where, values, order, orderValues }: Selection,
  limit = -1,
  offset = 0,
): number[] {
  const sql = `SELECT id FROM notices WHERE ${where ?? "1"} ORDER BY ${order} LIMIT ? OFFSET ?`;
  return db.ids(sql, ...values, ...orderValues, limit, offset);
}

function facetsOf(db: Database, { where, values }: Selection): SearchResult["facets"] {
  const tags = where ? `(SELECT id FROM notices WHERE ${where}) CROSS JOIN tags USING (id)` : "tags";
  const rows = db.all<{ kind: TagKind; value: string; count: number }>(
    `SELECT kind, value, count FROM (
       SELECT kind, value, count(*) AS count, row_number() OVER (PARTITION BY kind ORDER BY count(*) DESC, value) AS place
       FROM ${tags} WHERE ${where ? "+" : ""}kind IN (${FACETS}) GROUP BY kind, value
     ) WHERE place <= ${VALUES_PER_FACET}`,
    ...values,
  );
  const facet = (wanted: TagKind) =>
    rows.filter(({ kind }) => kind === wanted).map(({ value, count }) => ({ value, count }));
  return Object.fromEntries(TAG_KINDS.map((kind) => [kind, facet(kind)])) as SearchResult["facets"];
}
