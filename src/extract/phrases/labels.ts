// The name or the letter that a sum is said to equal.
import { countsContracts } from "../../../grammar/shapes/sum-conditions.ts";
import { startsCell, startsLine } from "../../../grammar/tokens.ts";
import { following, has, type Phrase, preceding } from "./phrase.ts";

/** The name and the letter that stand before a value and are said to equal it. */
export function headBefore(value: Phrase, reached: number): { name?: Phrase; symbol?: Phrase } {
  let symbol: Phrase | undefined;
  let at: Phrase | undefined = value;
  for (let links = 0; at && links < 3; links++) {
    const before = beforeLink(at);
    if (!before || before.start < reached) break;
    if (!has(before, "Symbol")) return { ...labelEndingAt(before, reached), ...(symbol && { symbol }) };
    symbol = before;
    at = before;
  }
  return { symbol };
}

function beforeLink(value: Phrase): Phrase | undefined {
  const isApposed =
    has(value.previous, "Comma") &&
    has(value.previous?.previous, "QuantityName") &&
    /factor/.test(value.previous?.previous?.meaning ?? "");
  let before = isApposed ? value.previous?.previous : value.previous;
  let isLinked =
    isApposed || startsCell(value) || (has(value, "Open") && value.sentence.form === "row" && !startsLine(value));
  const isArticle = (word: Phrase | undefined) =>
    word !== undefined &&
    !isLinked &&
    (has(value, "Name", "Positions") || countsContracts(value)) &&
    (has(word, "underlying", "Capitals", "Ticker") || /['’]s$/.test(word.image));
  for (
    let count = 0;
    (has(before, "Link", "Filler", "Of", "gross", "total", "actual") || isArticle(before)) && count < 6;
    count++, before = before?.previous
  )
    isLinked ||= has(before, "Link", "Of");
  const isAdjacent = has(before, "QuantityName", "PaymentName") && before === value.previous && !startsLine(value);
  return isLinked || isAdjacent ? before : undefined;
}

const LONGEST_LABEL = 16;

const isVerb = (name: Phrase) =>
  has(name, "QuantityName.close") && !/\s/.test(name.image) && !has(name.previous, "the", "a");

export const isDeducted = (name: Phrase) =>
  preceding(name, 3).some((word) => has(word, "Verb.-", "off") || (has(word, "Minus") && word.image.length > 3));

/** `Spot price after the cash dividend (C)`: the first of the names that qualify each other is the subject. */
function labelEndingAt(last: Phrase, reached: number): { name?: Phrase; symbol?: Phrase } {
  const found: { name?: Phrase; symbol?: Phrase } = {};
  let [sinceName, isQualifier] = [0, false];
  let phrase: Phrase | undefined = last;
  for (let count = 0; phrase && phrase.start >= reached && count < LONGEST_LABEL; count++, phrase = phrase.previous) {
    if (has(phrase, "Close") && phrase.partner) {
      phrase = phrase.partner;
      if (has(phrase.next, "Symbol")) found.symbol ??= phrase.next;
      const [name, close] = following(phrase, 2);
      if (has(name, "QuantityName") && has(close, "Close") && !has(phrase.previous, "QuantityName"))
        found.name ??= name;
    } else if (has(phrase, "QuantityName", "PaymentName", "Positions") || countsContracts(phrase)) {
      if (found.name && !(isQualifier && sinceName <= 4 && !isVerb(phrase))) break;
      // `Deduct the special dividend: 104.00 - 5.00` names an operand.
      if (has(phrase, "PaymentName") && !found.name && isDeducted(phrase)) break;
      [found.name, sinceName, isQualifier] = [phrase, 0, false];
    } else if (has(phrase, "Symbol")) found.symbol ??= phrase;
    else if (has(phrase, "Stop") && has(phrase.previous, "Symbol") && startsLine(phrase.previous)) continue;
    else if (
      has(
        phrase,
        "Amount",
        "Stop",
        "Comma",
        "Semicolon",
        "Link",
        "and",
        "unchanged",
        "Open",
        "Additive",
        "Multiplicative",
      )
    )
      break;
    else [sinceName, isQualifier] = [sinceName + 1, isQualifier || has(phrase, "qualifying")];
    if (startsLine(phrase) && !/^[a-z]/.test(phrase.image) && !has(phrase, "Date", "DateRole", "Open")) break;
  }
  return found;
}
