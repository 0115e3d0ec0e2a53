// A query with the exchange passes to a notice's revisions, and stays open until somebody marks it answered.
import { UserError } from "../../model/errors.ts";
import type { Database } from "../database.ts";
import type { MarkInput, QueryMark } from "../schemas.ts";
import { addMark, documentToMark, type Mark, marksOf, ofKind, signed } from "./marks.ts";

export function addQueryMark(db: Database, id: number, mark: QueryMark["mark"], input: MarkInput): void {
  const { reviewer, note } = signed(mark === "queried" ? "A query" : "An answer", input.reviewer, input.note);
  const document = documentToMark(db, id);
  if (mark === "answered" && !isQueried(marksOf(db, id)))
    throw new UserError("This notice has no query that awaits an answer.");
  addMark(db, document, "query", reviewer, { mark, note });
}

export function queriesOf(marks: readonly Mark[]): QueryMark[] {
  return ofKind<Pick<QueryMark, "mark" | "note">>(marks, "query").map(({ detail, reviewer, at }) => ({
    ...detail,
    reviewer,
    at,
  }));
}

export const isQueried = (marks: readonly Mark[]) => queriesOf(marks)[0]?.mark === "queried";
