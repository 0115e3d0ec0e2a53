import { startsLine, type Token } from "../tokens.ts";
import { allPhrases } from "../vocabulary/index.ts";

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
