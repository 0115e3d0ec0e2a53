// Finds the markup to take out of a source. It subtracts from the source rather than joining the tree's text nodes,
// because those have lost characters that matter: the `*` of `2*3*4`, the `-` that a hard wrap put first on a line.
import { decodeNamedCharacterReference } from "decode-named-character-reference";
import { type Edit, EditedText } from "./edited-text.ts";
import { latexEdits } from "./latex.ts";

/** The markup that shows without a parse, around any that a parse has found. */
export function markupEdits(text: string, parsed: readonly Edit[] = []): Edit[] {
  const edits = latexEdits(text).concat(parsed);
  for (const [pattern, replace] of MARKS) {
    for (const match of text.matchAll(pattern)) {
      const replacement = typeof replace === "string" ? replace : replace(match);
      edits.push({ start: match.index, end: match.index + match[0].length, replacement });
    }
  }
  return edits;
}

const GARBLED: Record<string, string> = {
  "â€“": "–",
  "â€”": "—",
  "âˆ’": "−",
  "Ã—": "×",
  Ã·: "÷",
  "Â\u00a0": " ",
  "Â£": "£",
  "â‚¬": "€",
  "â˜’": "☒",
  "â˜\u0090": "☐",
};

/** Markup that converters leave unbalanced, so that a parse misses it. */
const MARKS: [RegExp, string | ((match: RegExpExecArray) => string)][] = [
  [/\r\n?|[\f\v\u0085\u2028\u2029]/g, "\n"],
  [/^(?: {0,3}>)+ ?(?:#{1,6} )?|^ {0,3}#{1,6} /gm, ""],
  // The rules of a table drawn in characters, and pandoc's superscript: `18^th^`, `18^(th)`.
  [/^[ \t]{0,8}[+|][ :]?[-=]{3}[-=+|: ]*\n/gm, ""],
  [/\^(?<=\d\^)(?:\((st|nd|rd|th)\)|(st|nd|rd|th)\^)/gi, (match) => match[1] ?? (match[2] as string)],
  [/\*{2,}|_{2,}|`+/g, boldMark],
  // biome-ignore lint/suspicious/noControlCharactersInRegex: a terminal's colour codes, in text copied from a log
  [/\u001b\[[\d;]{0,20}m/g, ""],
  [/\\([!#$%&*+\-._<>|])/g, (match) => match[1] as string],
  [/&(#x[\da-f]{1,5}|#\d{1,6}|[a-z]{2,8});/gi, entity],
  // UTF-8 that something on the way took for Windows-1252: `â€“` is a dash.
  [new RegExp(Object.keys(GARBLED).join("|"), "g"), ([garbled]) => GARBLED[garbled] ?? garbled],
  // Struck-out text and footnote marks go whole: `27.10<sup>1</sup>` is not 27.101.
  [/~~[^~\n]{1,200}~~|<(del|s|strike)>[^<]{0,200}<\/\1>|<sup>[\d\W]{1,4}<\/sup>|\[\^\d+\]|<!--[^<>]{0,500}-->/gi, ""],
  [/<\/?([a-z][a-z\d]{0,9})(?:\s[^<>@]{0,300})?\/?>/gi, htmlTag],
  [/[\u00ad\u200b-\u200f\u2060\ufeff¹²³⁰⁴-⁹]|\ufe0e|\ufe0f/g, ""],
  // Odd spaces, superscript letters, ligatures, full-width forms and the italic letters of Word's equations.
  [
    /[\u00a0\u2000-\u200a\u202f\u205f\u3000ʰˢʳᵗᵈⁿℎ\ufb00-\ufb06\uff01-\uff5e\u{1d400}-\u{1d7ff}]/gu,
    (match) => match[0].normalize("NFKC"),
  ],
];

/** Converters drop the space beside bold text: `2021**Relates to**`. Between digits there was none. */
function boldMark({ 0: mark, index, input }: RegExpExecArray): string {
  const neighbours = `${input[index - 1] ?? " "}${input[index + mark.length] ?? " "}`;
  return /^[\p{L}\d]{2}$/u.test(neighbours) && !/^\d\d$/.test(neighbours) ? " " : "";
}

function entity({ 0: whole, 1: name = "" }: RegExpExecArray): string {
  const character = name.startsWith("#")
    ? String.fromCodePoint(Number(name.replace(/^#x/i, "0x").replace("#", "")))
    : decodeNamedCharacterReference(name);
  return character ? character.replace("\u00a0", " ") : whole;
}

function htmlTag({ 0: tag, 1: name = "" }: RegExpExecArray): string {
  if (/^input$/i.test(name)) return /\bchecked\b/i.test(tag) ? "☒" : "☐";
  if (/^t[dh]$/i.test(name)) return tag.startsWith("</") ? "\t" : "";
  return /^(br|p|div|li|tr|table|h\d)$/i.test(name) ? "\n" : "";
}

/** A text without the markup that shows without a parse: good enough to search and to quote. */
export function withoutMarkup(text: string): string {
  return new EditedText(text, markupEdits(text)).text;
}
