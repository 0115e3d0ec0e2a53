import type { Report } from "./report.ts";

/** The rule of the finding that marks a mail which only links to a notice. */
export const NOT_FETCHED = "not-fetched";

/** Where the notice is to be had, if the report is of a mail that only links to it. */
export function linkToFetch({ findings }: Pick<Report, "findings">): string | null {
  return findings.find(({ rule }) => rule === NOT_FETCHED)?.expected ?? null;
}
