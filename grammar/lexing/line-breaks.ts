// Words and figures that the end of a line has parted.

import { startsLine, type Token } from "../tokens.ts";
import { allPhrases } from "../vocabulary/index.ts";
import { ATTACHED_UNITS } from "../vocabulary/money.ts";

let knownWords: Set<string> | undefined;

function isKnown(word: string): boolean {
  knownWords ??= new Set(allPhrases().flatMap((phrase) => phrase.split(/[^a-z]+/)));
  return knownWords.has(word.toLowerCase());
}

/** Joins `divi-` at a line's end to the `dend` below it. A pair that makes no known word keeps its hyphen. */
export function withoutHyphenation(shapes: readonly Token[]): Token[] {
  const tokens: Token[] = [];
  for (const shape of shapes) {
    const hyphen = startsLine(shape) ? tokens.at(-1) : undefined;
    const head = hyphen?.image === "-" && hyphen.gap === "none" ? tokens.at(-2) : undefined;
    if (head?.type === "Word" && shape.type === "Word" && isKnown(head.image + shape.image)) {
      tokens.pop();
      head.image += shape.image;
      head.end = shape.end;
    } else tokens.push(shape);
  }
  return tokens;
}

/** A shorter line ended because its statement did, and not for lack of room. */
const FULL_LINE = 50;
const LONGEST_LINE = 200;

const UNIT = new RegExp(String.raw`^ ?(?:[A-Za-z]{2,4} )?(?:${ATTACHED_UNITS.join("|")})\b`);

/** Joins `1` at the end of a line to the `250 contracts` below it. */
export function withFiguresWhole(shapes: readonly Token[], text: string): Token[] {
  const tokens: Token[] = [];
  for (const shape of shapes) {
    const head = shape.gap === "line" && shape.type === "Figure" ? tokens.at(-1) : undefined;
    if (head?.type === "Figure" && isParted(head, shape, tokens.at(-2), text)) {
      head.image += ` ${shape.image}`;
      head.end = shape.end;
    } else tokens.push(shape);
  }
  return tokens;
}

function isParted(head: Token, tail: Token, lead: Token | undefined, text: string): boolean {
  if (!/^[1-9]\d{0,2}( \d{3}){0,3}$/.test(head.image) || !/^\d{3}( \d{3}){0,3}([.,]\d+)?$/.test(tail.image))
    return false;
  // Decimals or cents show that one amount goes on.
  const isAmount =
    /^\d{3}[.,]/.test(tail.image) || (tail.image.length === 3 && UNIT.test(text.slice(tail.end, tail.end + 20)));
  if (isAmount && head.image.length <= 3 && /^ *\n *$/.test(text.slice(head.end, tail.start))) return true;
  const above =
    text
      .slice(Math.max(0, head.end - LONGEST_LINE), head.end)
      .split("\n")
      .at(-1) ?? "";
  const [below = ""] = text.slice(tail.start, tail.start + LONGEST_LINE).split("\n");
  const isProse = above.length >= FULL_LINE && !/[\t|]| {3}/.test(above.trim() + below.trim());
  // The result of a sum may end its line, but no figure starts with a zero.
  return isProse && (tail.image.startsWith("0") || lead?.type === "Word" || lead?.type === "Currency");
}
