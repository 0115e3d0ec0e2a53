import { createToken, type TokenType } from "chevrotain";
import type { AnnouncementCue } from "./vocabulary/announcement-cues.ts";
import type { CueName } from "./vocabulary/cues.ts";

/** Each type of token, with the category that it belongs to. */
const CATEGORY_OF = {
  // Words and marks
  Word: "Any",
  Capitals: "Any",
  Address: "Any",
  Open: "Any",
  Close: "Any",
  Stop: "Any",
  Comma: "Any",
  Semicolon: "Any",
  Tick: "Any",
  EmptyBox: "Any",
  /** A lone `x`, until its neighbours show whether it is a product or a tick. */
  Cross: "Any",
  Other: "Any",

  // Numbers
  Figure: "Any",
  NumberWord: "Any",
  Ordinal: "Any",
  NoticeNumber: "Any",
  /** Digits that measure nothing in the event: a section, a list item, a telephone number, a time of day. */
  Reference: "Any",

  // Money
  Currency: "Any",
  /** `USD/ZAR`. Its meaning has both currencies. */
  CurrencyPair: "Any",
  Cents: "Any",
  Percent: "Any",
  PerShare: "Any",

  // Dates
  Weekday: "Any",
  Day: "Any",
  Month: "Any",
  Year: "Any",
  NumericDate: "Any",
  /** `15JAN26`, as in a contract code. */
  CompactDate: "Any",
  DateRole: "Any",

  // Sums
  Name: "Any",
  QuantityName: "Name",
  PaymentName: "Name",
  /** A name that the notice introduces itself: the `m` of `m = shares held`. */
  Symbol: "Name",
  Additive: "Any",
  Plus: "Additive",
  Minus: "Additive",
  Multiplicative: "Any",
  Times: "Multiplicative",
  Divide: "Multiplicative",
  Verb: "Any",
  Link: "Any",
  Equals: "Link",
  Is: "Link",
  Gives: "Link",
  Colon: "Link",
  Of: "Any",
  Filler: "Any",

  // Shares and contracts
  Shares: "Any",
  Contracts: "Any",
  Positions: "Any",
  Ticker: "Any",
  Venue: "Any",
  Isin: "Any",
  CodeLabel: "Any",
  Settlement: "Any",
  Neutral: "Any",
  InstrumentType: "Any",
  Market: "Any",
  EventName: "Any",

  // Phrases: several tokens that a rule has matched, and that stand as one from then on
  Amount: "Any",
  Date: "Any",
  Share: "Any",
  Contract: "Any",
} as const;

export type TypeName = keyof typeof CATEGORY_OF;

/** Chevrotain's token types, by name. */
export const TYPES = { Any: createToken({ name: "Any" }) } as Record<TypeName | "Any", TokenType>;
for (const [name, category] of Object.entries(CATEGORY_OF))
  TYPES[name as TypeName] = createToken({ name, categories: [TYPES[category]] });

/** What a token can be asked about: its type or category, its type with a meaning (`Currency.USD`), or a cue. */
export type Tag = TypeName | `${TypeName}.${string}` | CueName | AnnouncementCue;

/** What parts a token from the one before it. Only a hint: converters turn any of these into any other. */
export type Gap = "none" | "space" | "wide" | "cell" | "line" | "paragraph";

/** What a word or mark is, wherever it stands. */
export interface Sense {
  type: TypeName;
  /** For a phrase from the vocabulary, what it means: `special-dividend`, `USD`, `3`. */
  meaning: string;
  cues: readonly CueName[];
  /** A handful, so a list is quicker to search than a set. */
  tags: readonly string[];
  tokenTypeIdx: number;
}

export interface Token extends Sense {
  start: number;
  end: number;
  image: string;
  gap: Gap;
  previous: this | undefined;
  next: this | undefined;
  /** For a bracket, the one that pairs with it. */
  partner: this | undefined;
}

/** V8 compares property names by address, and other strings letter by letter. Tags are compared very often. */
export const interned = (tag: string) => Object.keys({ [tag]: true })[0] as string;

const senses = new Map<string, Sense>();

export function senseOf(type: TypeName, meaning = "", cues: readonly CueName[] = []): Sense {
  const key = `${type}.${meaning} ${cues}`;
  let sense = senses.get(key);
  if (!sense) {
    const meanings = meaning ? meaning.split(" ").map((each) => `${type}.${each}`) : [];
    const categories = CATEGORY_OF[type] === "Any" ? [] : [CATEGORY_OF[type]];
    const tags = [...new Set([type, ...categories, ...meanings, ...cues])].map(interned);
    sense = { type, meaning, cues, tags, tokenTypeIdx: TYPES[type].tokenTypeIdx as number };
    senses.set(key, sense);
  }
  return sense;
}

export function newToken(sense: Sense, image: string, start: number, end: number, gap: Gap): Token {
  const { type, meaning, cues, tags, tokenTypeIdx } = sense;
  const [previous, next, partner] = [undefined, undefined, undefined];
  return { type, meaning, cues, tags, tokenTypeIdx, image, start, end, gap, previous, next, partner };
}

/** Gives a token another type, once its neighbours have shown what it is. What it was no longer counts. */
export function retag(target: Token | undefined, type: TypeName, meaning = ""): void {
  if (target) setSense(target, senseOf(type, meaning));
}

export function setSense(token: Token, sense: Sense): void {
  token.type = sense.type;
  token.meaning = sense.meaning;
  token.cues = sense.cues;
  token.tags = sense.tags;
  token.tokenTypeIdx = sense.tokenTypeIdx;
}

/** Whether a token has any of the tags. */
export function is(token: Pick<Token, "tags"> | undefined, ...tags: Tag[]): boolean {
  return hasAny(token, tags);
}

export function hasAny(token: Pick<Token, "tags"> | undefined, tags: readonly string[]): boolean {
  if (!token) return false;
  const own = token.tags;
  for (let at = 0; at < own.length; at++)
    for (let other = 0; other < tags.length; other++) if (own[at] === tags[other]) return true;
  return false;
}

export function hasTag({ tags }: Pick<Token, "tags">, tag: string): boolean {
  for (let at = 0; at < tags.length; at++) if (tags[at] === tag) return true;
  return false;
}

export const startsLine = (token: Token | undefined) => token?.gap === "line" || token?.gap === "paragraph";
export const startsCell = (token: Token | undefined) => token?.gap === "cell" || token?.gap === "wide";
export const isCapitalised = (token: Token | undefined) => /^\p{Lu}/u.test(token?.image ?? "");

/** Ties each token to its neighbours. */
export function linked<T extends Token>(tokens: T[]): T[] {
  tokens.forEach((token, at) => {
    token.previous = tokens[at - 1];
    token.next = tokens[at + 1];
  });
  return tokens;
}

/** The tokens from `first` to `last`. */
export function between<T extends Token>(first: T | undefined, last: T | undefined): T[] {
  const tokens: T[] = [];
  for (let token = first; token && last && token.start <= last.start; token = token.next) tokens.push(token);
  return tokens;
}

/** The tokens inside a bracket. */
export const inside = <T extends Token>(open: T): T[] => between(open.next, open.partner?.previous);

/** A small letter at the start of a line carries on the line above. */
export const continuesLine = (token: Token | undefined) => token?.gap === "line" && /^[a-z]{2}/.test(token.image);
