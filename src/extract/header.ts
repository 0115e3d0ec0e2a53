import { tokenize } from "../../grammar/lexing/lexer.ts";
import { is, startsLine, type Token } from "../../grammar/tokens.ts";
import type { Document, HeaderFieldName } from "../model/document.ts";
import { readNoticeNumber } from "../model/notice-number.ts";
import type { Located } from "../model/reading.ts";
import type { Range } from "../model/source.ts";
import type { Market } from "../model/terms.ts";
import { rangeOf, textOf } from "./phrases/phrase.ts";

export interface Header {
  fields: Partial<Record<HeaderFieldName, Range>>;
  /** What stands above it: a letterhead, or the words of a mail that passes the notice on. */
  above: Range;
  /** From the end of the header to the end of the text, or to a second notice. */
  body: Range;
  secondNotice: Range | null;
}

/** The values of the tree's header fields. Null when it has none, as an issuer's announcement does not. */
export function headerOf(document: Document): Header | null {
  const nodes = document.headerFields;
  const [first] = nodes;
  if (!first) return null;
  const header: Header = {
    fields: {},
    above: { start: 0, end: document.proseOf(first).start },
    body: { start: 0, end: document.prose.length },
    secondNotice: null,
  };
  for (const node of nodes) {
    const range = document.proseOf(node);
    if (node.name !== "contact" && header.fields[node.name])
      return { ...header, body: { ...header.body, end: range.start }, secondNotice: range };
    header.fields[node.name] = range;
    // Where no line break ends a name or a title, its end is a guess, so the body starts with it and loses nothing.
    const endIsSure =
      !/signatory|designation|contact/.test(node.name) || /^ *\n/.test(document.prose.slice(range.end, range.end + 4));
    header.body.start = endIsSure ? range.end : range.start;
  }
  return header;
}

export function readText(prose: string, range: Range | undefined): Located<string> | null {
  return range && range.end > range.start ? { value: textOf(prose, range), range } : null;
}

export function readNumber(prose: string, range: Range | undefined): Located<string> | null {
  const tokens = range ? tokenize(prose, range.start, range.end) : [];
  return noticeNumberAt(prose, tokens, is(tokens[0], "Colon") ? 1 : 0);
}

/** The longest run of tokens from `at` that spells a notice's number: `013/2026`, `13 / 2026`, `570A`. */
function noticeNumberAt(prose: string, tokens: readonly Token[], at: number): Located<string> | null {
  const first = tokens[at];
  for (const last of tokens.slice(at, at + 3).reverse()) {
    if (!first || (last !== first && last.gap !== "none" && !is(last.previous, "Divide"))) continue;
    const range = rangeOf(first, last);
    const value = readNoticeNumber(prose.slice(range.start, range.end));
    if (value) return { value, range };
  }
  return null;
}

/** The ticked markets. Null when a list of them has lost its ticks. */
export function readMarkets(prose: string, range: Range | undefined): Located<Market[]> | null {
  if (!range) return null;
  const items = tokenize(prose, range.start, range.end).filter((token) =>
    is(token, "Market", "Tick", "Cross", "EmptyBox"),
  );
  const markets = items.filter((item) => is(item, "Market"));
  const marks = items.filter((item) => !is(item, "Market"));

  // Marks stand before their labels, unless each one ends its label's line or the list ends on one.
  const endsLine = (mark: Token) => !startsLine(mark) && startsLine(mark.next);
  const marksFollow = is(items[0], "Market") && (!is(items.at(-1), "Market") || marks.every(endsLine));
  const ticked = items.filter(
    (item, at) => is(item, "Market") && is(items[marksFollow ? at + 1 : at - 1], "Tick", "Cross"),
  );

  // One or two names with no marks are a choice; more are the whole list.
  const chosen = marks.length === 0 && markets.length <= 2 ? markets : ticked;
  const [first] = chosen;
  if (!first) return null;
  return {
    value: [...new Set(chosen.flatMap(({ meaning }) => meaning.split(" ") as Market[]))],
    range: rangeOf(first, chosen.at(-1)),
  };
}

/** Whether each market has a box, ticked or empty, so that no converter can have moved a tick to its neighbour. */
export function hasEveryBox(prose: string, range: Range | undefined): boolean {
  const tokens = range ? tokenize(prose, range.start, range.end) : [];
  const items = tokens.filter((token) => is(token, "Market", "Tick", "EmptyBox"));
  return items.length > 2 && items.length % 2 === 0 && items.every((item, at) => is(item, "Market") === (at % 2 === 1));
}
