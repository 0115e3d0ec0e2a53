import { MARKETS_LABEL, TITLE } from "../../grammar/vocabulary/layout.ts";
import type { HeaderFieldName } from "../model/document.ts";
import type { Range } from "../model/source.ts";
import { findLabels, type Label } from "./header-labels.ts";
import { trimmed } from "./lines.ts";
import { stackedValues } from "./stacked-header.ts";

export interface Field extends Range {
  name: HeaderFieldName;
  label: string;
  value: Range;
}

/** Labels further apart than this are not in one header. The longest value, the list of markets, takes about 250. */
const REACH = 700;

/** The fields of each market-notice header in the text. A file that holds one notice has one header. */
export function findHeaders(text: string): Field[][] {
  const labels = findLabels(text);
  const headers: Field[][] = [];
  let taken = -1;
  labels.forEach((label, index) => {
    if (index <= taken || !opensHeader(label, labels[index + 1])) return;
    const following = labelsFrom(labels, index, text);
    const block = [...labelsBefore(labels.slice(Math.max(taken + 1, index - 3), index), following), ...following];
    if (!isMarketNotice(block, text)) return;
    taken = labels.indexOf(following.at(-1) as Label, index);
    const stacked = stackedValues(block, text);
    headers.push(
      block.map((field, at) => {
        const value = stacked.get(field);
        return value ? { name: field.name, label: field.text, ...value, value } : toField(field, block[at + 1], text);
      }),
    );
  });
  return headers;
}

function opensHeader(label: Label, next: Label | undefined): boolean {
  // `MARKET NOTICE 13/2026` is only a title when a `Number:` follows.
  if (label.name === "number") return !(next?.name === "number" && next.start - label.end < REACH);
  return label.name === "markets" && MARKETS_LABEL.test(label.text);
}

/** The run of labels that starts at `first`, each field once. */
function labelsFrom(labels: readonly Label[], first: number, text: string): Label[] {
  const block = [labels[first] as Label];
  for (const label of labels.slice(first + 1, first + 30)) {
    const previous = block.at(-1) as Label;
    // A letterhead may stand beside the list of markets.
    if (label.name === "contact" && previous.name === "markets" && !label.startsLine && label.hasColon) continue;
    const between = text.slice(previous.end, label.start).replace(/ {2,}/g, " ");
    if (between.length > (previous.name === "markets" || previous.name === "subject" ? REACH : REACH / 3)) break;
    if (startsBody(between)) break;
    // `For queries, please e-mail:` closes a short notice, and must not draw its body into the header.
    if (label.name === "contact" && /\b[a-z]+\b[^\n]*\b[a-z]+ $/.test(between.slice(-80)) && /^[a-z]/.test(label.text))
      break;
    const repeated = label.name !== "contact" && block.some(({ name }) => name === label.name);
    if (repeated && label.name === "number" && label.hasColon) break;
    // A bare word in mid-line is a label only in a header that does without colons.
    const marked = label.hasColon || label.startsLine || !previous.hasColon || label.name === "markets";
    const inProse = previous.name !== "subject" && /[a-z]{2}[.:]\s/.test(between) && !label.hasColon;
    if (marked && !repeated && !inProse) block.push(label);
  }
  return block;
}

/** A sentence between two labels, unless it is just a subject that ends in a full stop. */
function startsBody(between: string): boolean {
  const text = between.trim();
  const sentence = /\b[a-z]+ [a-z]+ \S+[.](?:\s|$)/.exec(text);
  return (
    sentence !== null &&
    !/^(?:ex|no)\.$/i.test(sentence[0].trim().split(" ")[2] ?? "") &&
    (sentence.index + sentence[0].length < text.length || /\n\s*\n/.test(text))
  );
}

/** A date or subject above the number. Those of a covering mail are passed over, since the notice has its own. */
function labelsBefore(earlier: readonly Label[], block: readonly Label[]): Label[] {
  const start = (block[0] as Label).start;
  const isWanted = (name: HeaderFieldName) =>
    (name === "date" || name === "subject") && !block.some((label) => label.name === name);
  return earlier.filter((label) => isWanted(label.name) && start - label.end < REACH / 3);
}

function isMarketNotice(block: readonly Label[], text: string): boolean {
  const has = (name: HeaderFieldName) => block.some((label) => label.name === name);
  const first = block[0] as Label;
  const titled = TITLE.test(text.slice(Math.max(0, first.start - REACH), first.end));
  if (!has("number")) return has("subject") && (titled || has("date"));
  return has("markets") || has("subject") || (titled && (first.hasColon || has("date")));
}

function toField(label: Label, next: Label | undefined, text: string): Field {
  const room = trimmed(text, { start: label.end, end: next?.start ?? Math.min(text.length, label.end + REACH) });
  const length = valueLength(label.name, text.slice(room.start, room.end), next !== undefined);
  const value = trimmed(text, { start: room.start, end: room.start + length });
  return { name: label.name, label: label.text, start: label.start, end: Math.max(label.end, value.end), value };
}

const lengthBefore = (text: string, pattern: RegExp) => pattern.exec(text)?.index ?? text.length;

/** Where a value ends. After the last label nothing marks that, and converters may have removed the line breaks. */
function valueLength(name: HeaderFieldName, room: string, labelFollows: boolean): number {
  const paragraph = room.slice(0, lengthBefore(room, /\n\s*\n/));
  if (name === "markets") return labelFollows ? room.length : paragraph.length;
  if (name === "subject")
    return labelFollows && !hasSentence(room.slice(paragraph.length)) ? room.length : subjectLength(paragraph);
  if (paragraph.length <= 100 && (labelFollows || !hasSentence(paragraph))) return paragraph.length;

  const line = paragraph.slice(0, lengthBefore(paragraph, /(?<![–&-]|\band|\bof|\bJSE)\n/));
  // A title ends at the capital before the first ordinary word: `Head of Clearing Members are asked`.
  const title = lengthBefore(line, /\s[A-Z][\w’']*,?\s(?!and\b|of\b|for\b)[a-z]|(?<=JSE\sClear)\s/);
  return name === "designation" || name === "signatory"
    ? title
    : Math.min(lengthBefore(line, /(?<=\d{4}|@\S{1,60})\s/), name === "contact" ? title : 100);
}

const hasSentence = (text: string) => /\b[a-z]+ [a-z]+ [a-z]+ [a-z]+[.:](?:\s|$)/.test(text);

function subjectLength(paragraph: string): number {
  if (paragraph.length <= 250 && !hasSentence(paragraph)) return paragraph.length;
  const capitals = lengthBefore(paragraph, /\s\S*[a-z]{3}/);
  if (capitals > 20) return capitals;
  const line = lengthBefore(paragraph, /\n(?=[A-Z])/);
  return Math.min(line, lengthBefore(paragraph, /(?<=\(ex\W{0,3}date\)|[a-z]{4}\.)\s/i), 250);
}
