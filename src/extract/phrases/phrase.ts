import type { AmountTree, ContractTree, DateTree, ShareTree } from "../../../grammar/shapes/phrases.ts";
import { hasAny, is, type Tag, type Token } from "../../../grammar/tokens.ts";
import type { Amount } from "../../model/figure.ts";
import type { PlainDate } from "../../model/plain-date.ts";
import type { Range } from "../../model/source.ts";

/** A date, amount, share or contract code that the grammar matched, or else one token. */
export interface Phrase extends Token {
  sentence: Sentence;
  trees: { date?: DateTree; amount?: AmountTree; share?: ShareTree; contract?: ContractTree };
  /** For an amount, or a number in words. */
  amount: Amount | undefined;
  /** For a date: the day, or why there is none. */
  day: PlainDate | { problem: string } | undefined;
}

/** Phrases in a row. */
export interface Run {
  phrases: Phrase[];
  /** All of theirs, where they are too many to search each time. */
  tags?: ReadonlySet<string>;
}

export interface Sentence extends Run {
  previous: Sentence | undefined;
  next: Sentence | undefined;
  /** A heading, a row of a table, or running text. */
  form: "heading" | "row" | "text";
  /** The heading that it stands under. */
  section: Sentence | undefined;
  inSubject: boolean;
}

/** What an amount can be asked about, beyond being one. */
export const AMOUNT_TAGS = [
  "Money",
  "Rand",
  "Foreign",
  "Bare",
  "Whole",
  "Zero",
  "One",
  "Percentage",
  "ContractCount",
  "ShareCount",
  /** A bare figure, a count of shares, or a number in words. */
  "Count",
  /** Followed by `per share`. */
  "Apiece",
] as const;
export type AmountTag = (typeof AMOUNT_TAGS)[number];

/** Whether a phrase has any of the tags. */
export const has = is as (phrase: Pick<Token, "tags"> | undefined, ...tags: (Tag | AmountTag)[]) => boolean;

/** Whether any of the phrases has any of the tags. */
export function mentions(among: readonly Phrase[] | Run | undefined, ...tags: (Tag | AmountTag)[]): boolean {
  if (!among) return false;
  if ("tags" in among) return tags.some((tag) => among.tags?.has(tag));
  for (const phrase of "phrases" in among ? among.phrases : among) if (hasAny(phrase, tags)) return true;
  return false;
}

export function tagsOf(phrases: readonly Phrase[]): Set<string> {
  const tags = new Set<string>();
  for (const phrase of phrases) for (const tag of phrase.tags) tags.add(tag);
  return tags;
}

/** The phrases of its sentence before a phrase, the nearest first. */
export function preceding(phrase: Phrase, most = Infinity): Phrase[] {
  return walk(phrase, "previous", most);
}

/** The phrases of its sentence after a phrase. */
export function following(phrase: Phrase, most = Infinity): Phrase[] {
  return walk(phrase, "next", most);
}

function walk(from: Phrase, way: "previous" | "next", most: number): Phrase[] {
  const found: Phrase[] = [];
  for (let at = from[way]; at?.sentence === from.sentence && found.length < most; at = at[way]) found.push(at);
  return found;
}

/** The phrases up to, and without, the first that has one of the tags. */
export function until(phrases: readonly Phrase[], ...tags: (Tag | AmountTag)[]): Phrase[] {
  const end = phrases.findIndex((phrase) => hasAny(phrase, tags));
  return phrases.slice(0, end < 0 ? undefined : end);
}

export function rangeOf(first: Range, last: Range = first): Range {
  return { start: first.start, end: last.end };
}

/** A stretch of the prose on one line. A line that broke at a hyphen is joined again. */
export function textOf(prose: string, { start, end }: Range): string {
  return prose
    .slice(start, end)
    .replace(/(?<=\w-) *\n\s*(?=\w)/g, "")
    .replace(/[\s|]+/g, " ")
    .trim();
}
