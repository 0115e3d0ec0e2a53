// The names that a notice introduces for its own formulas, and everyday words that name a quantity in a sum.
import { is, retag, startsCell, startsLine, type Token } from "../tokens.ts";
import { SHORT_NAMES } from "../vocabulary/quantities.ts";

const isLetter = ({ image }: Token) => /^[A-Za-z](?:\d|_\w+)?$/.test(image);
const isShort = (token: Token) =>
  isLetter(token) ||
  (is(token, "Word", "Capitals") && token.cues.length === 0 && /^[A-Za-z]{2,5}\d?$|_/.test(token.image));
const isMark = (token: Token | undefined) => is(token, "Additive", "Multiplicative") && token?.image.length === 1;
const isCellOfItsOwn = (token: Token) =>
  (startsCell(token) || startsLine(token)) && (startsCell(token.next) || (startsCell(token) && startsLine(token.next)));
const isBracketed = ({ previous, next }: Token) => is(previous, "Open") && is(next, "Close");

export function retagSymbols(tokens: readonly Token[]): void {
  const tickers = new Set(tokens.filter((token) => token.type === "Ticker").map(({ image }) => image));
  const introduced = new Set<string>();
  for (const token of tokens) {
    if (is(token, "short-name")) retagShortName(token);
    // `Shares per contract = 100 x 2.5`
    else if (
      is(token, "per-contract") &&
      is(token.previous, "Shares") &&
      (is(token.next, "Equals", "Colon") ||
        startsCell(token.previous) ||
        (startsLine(token.previous) && startsCell(token.next)))
    )
      retag(token, "QuantityName", "old-size");
    else if (token.image.length <= 12 && isIntroduced(token) && !tickers.has(token.image)) introduced.add(token.image);
  }
  if (introduced.size === 0) return;
  for (const letter of rowLetters(tokens)) introduced.add(letter);
  for (const token of tokens) if (introduced.has(token.image) && isUsedAsSymbol(token)) retag(token, "Symbol");
}

/** The letters that open rows in their order: `A`, `B`, `C`. */
function rowLetters(tokens: readonly Token[]): string[] {
  const letters: string[] = [];
  for (const token of tokens) {
    const isNext = token.image === String.fromCharCode(65 + letters.length);
    if (isNext && startsLine(token) && (startsCell(token.next) || is(token.next, "Stop"))) letters.push(token.image);
  }
  return letters.length > 2 ? letters : [];
}

function isIntroduced(token: Token): boolean {
  const { previous, next } = token;
  if (is(next, "Equals") && !startsLine(next)) {
    const standsAlone =
      startsLine(token) || startsCell(token) || !is(previous, "Word", "Figure", "Name", "Of", "Filler");
    return (
      isShort(token) && (standsAlone || is(previous, "where", "and") || (isLetter(token) && !is(previous, "Figure")))
    );
  }
  // `341.60 - (ii)` takes the result of an earlier item.
  if (isBracketed(token) && /^([a-z]|[ivx]{2,4})$/.test(token.image))
    return (isMark(previous?.previous) && !startsLine(previous)) || (isMark(next?.next) && !startsLine(previous));
  if (token.image.length > 3 || !isLetter(token) || (is(previous, "Figure") && token.gap !== "cell")) return false;
  const isOperand = (other: Token | undefined) =>
    other !== undefined &&
    (isLetter(other) ||
      is(other, "Name", "Open", "Close") ||
      (is(other, "Figure") && /[A-Z]/.test(token.image) && is(next, "Close")));
  const inSum = (mark: Token | undefined, other: Token | undefined) =>
    (isMark(mark) || is(mark, "Cross")) && isOperand(other) && !(is(mark, "Minus") && mark?.gap === "none");
  return inSum(next, next?.next) || inSum(previous, previous?.previous);
}

/** A letter such as `a`, `c` or `x` has other senses, so it is a symbol only where a symbol would stand. */
function isUsedAsSymbol(token: Token): boolean {
  const { previous, next } = token;
  if (is(previous, "Figure") && !startsCell(token) && !startsLine(token)) return false;
  if (is(token, "Word", "Capitals") && token.cues.length === 0) return true;
  if (is(token, "Cross") && is(previous, "Name", "Close") && !startsLine(token) && !is(next, "Equals")) return false;
  const follows =
    is(previous, "Additive", "Multiplicative", "Cross", "Equals") &&
    (startsCell(next) || !is(next, "Word", "Name", "Figure"));
  const opensRow = startsLine(token) && is(next, "Stop", "Other");
  return (
    follows ||
    opensRow ||
    isMark(next) ||
    is(next, "Equals", "Colon", "Is", "Cross") ||
    isCellOfItsOwn(token) ||
    isBracketed(token)
  );
}

/** `Spot / adjusted`, `10.00 (special)`, `TOP`. */
function retagShortName(word: Token): void {
  const { previous, next } = word;
  const { type, meaning, inCapitals } = SHORT_NAMES[word.image.toLowerCase()] ?? {};
  const inSum =
    is(next, "Equals", "Divide") ||
    is(previous, "Divide") ||
    (is(previous, "Minus") && is(next, "Stop", "Minus", "Close"));
  const headsRow = startsCell(next) && is(next, "Figure", "Currency");
  const isLabel =
    isBracketed(word) || headsRow || (type === "PaymentName" && is(next, "Of", "Colon") && !is(word, "interim"));
  const isAbbreviation = inCapitals && word.image === word.image.toUpperCase() && !is(next, "Figure");
  if (type && (isAbbreviation || (!inCapitals && (inSum || isLabel)))) retag(word, type, meaning);
}
