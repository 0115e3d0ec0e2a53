import { createToken, Lexer } from "chevrotain";
import { type Gap, linked, newToken, type Sense, senseOf, type Token, type TypeName } from "../tokens.ts";
import { MONTH_NAMES } from "../vocabulary/dates.ts";
import { ATTACHED_CURRENCIES, ATTACHED_UNITS } from "../vocabulary/money.ts";
import { retagInContext } from "./context.ts";
import { withFiguresWhole, withoutHyphenation } from "./line-breaks.ts";
import { joinPhrases, type Lexicon } from "./trie.ts";

const LETTER = "A-Za-z\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u024f\u0300-\u036f";
// OCR reads the O of OCT as a zero.
const SHORT_MONTHS = MONTH_NAMES.map((name) => name.slice(0, 3).replace("o", "[o0]")).join("|");
const UNITS = ATTACHED_UNITS.join("|");

/** A space is a thousands separator only when it must be. */
const FIGURE = new RegExp(
  [
    /\d{1,3}(?:[ '’]\d{3}){1,6}(?!\d)(?:[.,]\d+)?/.source,
    /\d+[.,]\d{3}(?: \d{3}){1,4}(?!\d|[.,]\d)/.source,
    /\d+(?:(?:\.\.?|,)\d+)*/.source,
  ].join("|"),
);

/** The shapes of tokens, in order of precedence. Words get their types afterwards, from the vocabulary. */
const SHAPES: [TypeName, RegExp, string?][] = [
  ["Address", /(?:https?:\/\/|www\.|mailto:)[^\s<>]*[^\s<>.,)]|@[\w.-]*\w|%[0-9A-F]{2}[A-Za-z][\w%.]*/],
  ["CompactDate", new RegExp(String.raw`\d{1,2}(?:${SHORT_MONTHS})(?:20)?\d\d(?!\d)`, "i")],
  [
    "NumericDate",
    /(?:20\d\d-\d\d?-\d\d?|20\d\d\/\d\d?\/\d\d?|20\d\d\.\d\d\.\d\d|\d\d?(?:-\d\d?-|\/\d\d?\/|\.\d\d?\.(?=20))(?:20)?\d\d)(?!\d|[.,/]\d)/,
  ],
  ["NumericDate", /20[0-4]\d(?:0[1-9]|1[0-2])[0-3]\d(?![\dA-Za-z]|[.,]\d)/],
  ["NoticeNumber", /\d{1,3}[A-Z]?\/20\d\d[A-Z]?(?!\d|[.,]\d)/],
  [
    "Reference",
    /\d{4}\/\d{5,6}\/\d\d|\+27[\d ()-]{8,14}\d|(?:0\d\d|\(0\d\d\))[ -]\d{3}[ -]\d{4}|\d\d?\.\d\d?\.\d\d?(?!\d)|T ?\+ ?\d\b/,
  ],
  ["Reference", /\d\d?(?:[:.h]\d\d)? ?[ap]\.?m\b|\d\dh\d\d\b|(?:0[6-9]|1\d|2[0-3]):(?:00|15|30|45)(?!\d)/i],
  ["Ordinal", /\d\d?(?: ?\^?(?:st|nd|rd|th)|\^?h)\b/i],
  ["Isin", /[A-Z]{2}(?=[A-Z]{0,7}\d)[A-Z\d]{9}\d\b/],
  [
    "Capitals",
    new RegExp(String.raw`\d+(?!(?:${UNITS.toUpperCase()}|${ATTACHED_CURRENCIES.join("|")})\b|X\d)[A-Z][A-Z\d]*\b`),
  ],
  ["Figure", FIGURE],
  ["Currency", /R(?=\s{0,2}\d)/, "ZAR"],
  ["Cross", new RegExp(`[xX](?![${LETTER}])`)],
  [
    "Word",
    new RegExp(
      String.raw`(?:${ATTACHED_CURRENCIES.join("|")})(?=\d)|[${LETTER}][${LETTER}\d]*(?:_\w+)?(?:['’][${LETTER}]+)?|[$€£&]`,
    ),
  ],
  ["Tick", /[☒☑✓✔✗✘■⊠]|\[[xX✓✔]\]/],
  ["EmptyBox", /[☐□❏]|\[ ?\]/],
  ["Open", /[([{]/],
  ["Close", /[)\]}]/],
  ["Gives", /→|⇒|[=-]-?>/],
  ["Equals", /[=≈≅]/],
  // Dot leaders join a label to its value.
  ["Colon", /(?:\. ?){3,}|…+/],
  ["Colon", /:(?: ?[-–](?= *(?:\n|$))|-)?/],
  ["Minus", /[-\u2010-\u2015\u2212\ufe58\ufe63]{1,3}/],
  ["Plus", /\+/],
  ["Times", /[*×∗⋅·✕✖]/],
  ["Divide", /[/÷⁄∕]/],
  ["Percent", /%/],
  ["Cents", /¢/],
  ["Comma", /,/],
  ["Semicolon", /;/],
  // A converter puts a question mark for a sign that it cannot encode: `87.20 ? 1.67`.
  ["Other", /\?(?= ?R?\d)/],
  ["Stop", /[.!?•]/],
  // biome-ignore lint/suspicious/noControlCharactersInRegex: any character at all, so that lexing cannot fail
  ["Other", /[\u0000-\uffff]/],
];

const senseOfShape = new Map(
  SHAPES.map(([type, pattern, meaning], index) => [
    createToken({ name: `Shape${index}`, pattern, line_breaks: false }),
    senseOf(type, meaning),
  ]),
);
const Blank = createToken({ name: "Blank", pattern: /[\s|>"“”„‘’']+/, group: Lexer.SKIPPED, line_breaks: false });
const lexer = new Lexer([Blank, ...senseOfShape.keys()], { positionTracking: "onlyOffset", skipValidations: true });

/** The tokens of `text` from `start` to `end`, with offsets into the whole text. */
export function tokenize(text: string, start = 0, end = text.length, lexicon?: Lexicon): Token[] {
  let previousEnd = -1;
  const shapes = lexer.tokenize(text.slice(start, end)).tokens.map(({ image, startOffset, tokenType }) => {
    const offset = start + startOffset;
    const gap = previousEnd < 0 ? "paragraph" : gapOf(text, previousEnd, offset);
    previousEnd = offset + image.length;
    return newToken(senseOfShape.get(tokenType) as Sense, image, offset, previousEnd, gap);
  });
  const tokens = linked(joinPhrases(withFiguresWhole(withoutHyphenation(shapes), text), text, lexicon));
  retagInContext(tokens);
  return tokens;
}

function gapOf(text: string, start: number, end: number): Gap {
  if (end === start) return "none";
  if (end === start + 1 && text[start] === " ") return "space";
  const blank = text.slice(start, end);
  if (blank.includes("\n")) return blank.indexOf("\n") === blank.lastIndexOf("\n") ? "line" : "paragraph";
  if (/[\t|]/.test(blank)) return "cell";
  return blank.includes("   ") ? "wide" : "space";
}
