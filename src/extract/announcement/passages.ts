// Finds and parses the few passages of an announcement that can hold its terms.

import { lexiconWith } from "../../../grammar/lexing/trie.ts";
import { startsCell } from "../../../grammar/tokens.ts";
import { ANNOUNCEMENT_CUES } from "../../../grammar/vocabulary/announcement-cues.ts";
import { ANNOUNCEMENT_VOCABULARY, SIGNS } from "../../../grammar/vocabulary/announcements.ts";
import type { Range } from "../../model/source.ts";
import { type Passage, parsePassages } from "../phrases/passage.ts";
import { has, mentions, type Phrase, until } from "../phrases/phrase.ts";
import { inUnit } from "../phrases/units.ts";
import { statementsOf } from "./statements.ts";

/** Characters on each side of a telling word: enough for its sentence, or for the next rows of its table. */
const MARGIN = 450;
/** The share codes, and the title under them, follow the first code within this many characters. */
const HEAD = 1800;
/** A line that ends a place and a date, or SENS's own stamp. */
const DATELINE =
  /^[ \t]*(?:(?:[A-Z][a-z]+:?,? +){0,3}\d\d?(?:st|nd|rd|th)? [A-Z][A-Za-z]+ 20\d\d[ \t\r]*$|(?:Release )?Date: \d)/gm;

let lexicon: ReturnType<typeof lexiconWith> | undefined;

export function passagesOf(source: string): Passage[] {
  const text = singleSpaced(withLostMarks(source));
  lexicon ??= lexiconWith(ANNOUNCEMENT_VOCABULARY, ANNOUNCEMENT_CUES);
  return parsePassages(text, stretchesOf(text), lexicon).map((passage) => {
    for (const phrase of passage.phrases) if (has(phrase, "Bare")) takeCentsAfterBracket(phrase);
    for (const { phrases } of passage.sentences) takeUnitOfRow(phrases);
    // Only a table with a column for each payment reads well by its headings. Most have a column for each year.
    const cells = passage.cells.filter(({ heading }) => mentions(heading, "PaymentName"));
    return { ...passage, cells, sentences: statementsOf(passage.phrases) };
  });
}

/** `120 (one hundred and twenty) cents`, `120 (2024: 100) cents` */
function takeCentsAfterBracket(figure: Phrase): void {
  const open = figure.next;
  const cents = open?.partner?.next;
  if (figure.amount && has(open, "Open") && cents?.type === "Cents") inCents(figure, cents);
}

/** `Final dividend per share (cents)  12.5%  450  400`: the unit in a row's label is that of each of its figures. */
function takeUnitOfRow(row: readonly Phrase[]): void {
  const label = until(row, "Amount");
  const cents = label.find((word) => has(word, "Cents") && has(word.previous, "Open"));
  if (!cents || !mentions(label, "PaymentName")) return;
  for (const figure of row.filter((each) => has(each, "Bare") && startsCell(each) && !has(each.next, "Close")))
    inCents(figure, cents);
}

const inCents = (figure: Phrase, cents: Phrase) => inUnit(figure, cents.meaning || "ZAR", true);

/** Some feeds print `?` for each character that is not ASCII: a dash, a bullet, a hard space or a quotation mark. */
function withLostMarks(text: string): string {
  return text.replace(/(?<!\S)\?(?!\S)/g, "-").replace(/(?<=\w)\?(?=\w)(?!s\b)/g, " ");
}

/** Some feeds put empty lines after every line. Offsets are kept, by turning the spare line breaks into spaces. */
function singleSpaced(text: string): string {
  const unix = text.replace(/\r(?=\n)|\u00a0/g, " ").replaceAll("\r", "\n");
  const breaks = unix.match(/\n\s*/g) ?? [];
  const doubled = breaks.filter((blank) => blank.includes("\n", 1)).length;
  return doubled < 0.9 * breaks.length
    ? unix
    : unix.replace(/\n\s*/g, (blank) => "\n".padStart(blank.lastIndexOf("\n") + 1).padEnd(blank.length));
}

function stretchesOf(text: string): Range[] {
  const around = (sign: RegExp, margin: number) =>
    [...text.matchAll(sign)].map(({ index, 0: found }) => ({
      start: index - margin,
      end: index + found.length + margin,
    }));
  const head = { start: 0, end: Math.max(0, text.search(SIGNS.issuer)) + HEAD };
  const wanted = [head, ...around(SIGNS.passage, MARGIN), ...around(DATELINE, 80)].sort((a, b) => a.start - b.start);

  const stretches: Range[] = [];
  for (const { start, end } of wanted) {
    const last = stretches.at(-1);
    if (last && start <= last.end + MARGIN) last.end = Math.max(last.end, end);
    else stretches.push({ start, end });
  }
  return stretches.map(({ start, end }) => ({ start: edgeNear(text, start, -1), end: edgeNear(text, end, 1) }));
}

/** The end of the line in that direction, or of the word where a converter has made one line of a page. */
function edgeNear(text: string, offset: number, step: 1 | -1): number {
  const from = Math.min(Math.max(offset, 0), text.length);
  for (let at = from; at > 0 && at < text.length; at += step) {
    const distance = Math.abs(at - from);
    if (text[at] === "\n" || (distance > MARGIN / 3 && text[at] === " ") || distance >= MARGIN / 2) return at;
  }
  return step < 0 ? 0 : text.length;
}
