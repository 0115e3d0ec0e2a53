import { RULE_GUIDES } from "../check/rules/index.ts";
import { UserError } from "../model/errors.ts";
import { isPlainDate } from "../model/plain-date.ts";
import { EVENT_TYPES, VERDICTS } from "../model/terms.ts";
import type { Value } from "./database.ts";
import { TAG_KINDS, type TagKind } from "./indexing.ts";
import { matchFor, type Term, termsOfQuery } from "./query.ts";

/** What to search for. Every part is optional, and dates are inclusive, written `YYYY-MM-DD`. */
export interface Criteria {
  query?: string;
  ticker?: string;
  type?: string;
  currency?: string;
  verdict?: string;
  rule?: string;
  /** How a notice compares with the issuer's announcement: `confirmed`, `differs` or `not-compared`. */
  issuer?: string;
  /** True for issuers' announcements alone, false for everything else. */
  announced?: boolean;
  /** True for notices with a query that awaits its answer. */
  queried?: boolean;
  /** Bounds on the notice's own date. */
  from?: string;
  to?: string;
  exFrom?: string;
  exTo?: string;
}

/** SQL that picks the matching rows of `notices` and sorts them. */
export interface Selection {
  terms: Term[];
  /** Null when every notice matches. */
  where: string | null;
  values: Value[];
  order: string;
  orderValues: Value[];
}

const DATE_BOUNDS = { from: "date >=", to: "date <=", exFrom: "ex_date >=", exTo: "ex_date <=" } as const;
const KNOWN: Partial<Record<TagKind, readonly string[]>> = {
  verdict: VERDICTS,
  type: [...EVENT_TYPES, "ordinary-dividend"],
  issuer: ["confirmed", "differs", "not-compared"],
  rule: RULE_GUIDES.map(({ name }) => name),
};
const MATCHES = "id IN (SELECT rowid FROM words WHERE words MATCH ?)";

export function selectionFor(criteria: Criteria): Selection {
  const terms = termsOfQuery(criteria.query ?? "");
  const matches = terms.map(matchFor);
  const conditions: [string, ...Value[]][] = [];
  if (terms.length > 0) conditions.push([MATCHES, matches.join(" AND ")]);
  // Only punctuation was typed. Listing everything would look like a match.
  else if (criteria.query?.trim()) conditions.push(["0"]);

  for (const kind of TAG_KINDS) {
    const value = criteria[kind]?.trim();
    if (value)
      conditions.push(["id IN (SELECT id FROM tags WHERE kind = ? AND value = ?)", kind, tagValue(kind, value)]);
  }
  for (const flag of ["announced", "queried"] as const)
    if (criteria[flag] !== undefined) conditions.push([criteria[flag] ? flag : `NOT ${flag}`]);
  for (const [name, comparison] of Object.entries(DATE_BOUNDS)) {
    const date = criteria[name as keyof typeof DATE_BOUNDS];
    if (date && !isPlainDate(date)) throw new UserError(`"${date}" is not a date written YYYY-MM-DD.`);
    if (date) conditions.push([`${comparison} ?`, date]);
  }

  // A match in the number, company or ticker beats one in the subject, which beats the text that all notices share.
  const exact = terms.map((term) => matchFor({ ...term, isPrefix: false }));
  const tiers =
    terms.length > 0
      ? [`names : (${exact.join(" OR ")})`, `names : (${matches.join(" OR ")})`, `subject : (${matches.join(" AND ")})`]
      : [];
  const ranking =
    tiers.length > 0 ? `CASE ${tiers.map((_, rank) => `WHEN ${MATCHES} THEN ${rank}`).join(" ")} ELSE 9 END, ` : "";
  return {
    terms,
    where: conditions.map(([sql]) => sql).join(" AND ") || null,
    values: conditions.flatMap(([, ...values]) => values),
    order: `${ranking}is_current DESC, date DESC, id DESC`,
    orderValues: tiers,
  };
}

/** An export picks announcements by their share, type or dates only when it is asked for them. */
export function forExport(criteria: Criteria): Criteria {
  const { ticker, type, currency, from, to, exFrom, exTo, announced } = criteria;
  const isByTerms = [ticker, type, currency, from, to, exFrom, exTo].some(Boolean);
  return isByTerms ? { ...criteria, announced: announced ?? false } : criteria;
}

function tagValue(kind: TagKind, typed: string): string {
  const known = KNOWN[kind];
  if (!known) return typed.toUpperCase();
  if (known.includes(typed.toLowerCase())) return typed.toLowerCase();
  throw new UserError(`There is no ${kind} "${typed}". Choose from: ${known.join(", ")}.`);
}
