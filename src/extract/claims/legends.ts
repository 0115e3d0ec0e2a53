// What the letters of a notice's own formula stand for.
import { startsLine } from "../../../grammar/tokens.ts";
import type { Quantity } from "../../model/terms.ts";
import { quantityOf } from "../phrases/expressions.ts";
import { following, has, mentions, type Phrase, until } from "../phrases/phrase.ts";
import { figure, SUPPLIED } from "./figures.ts";
import { type NoticeDraft, pattern } from "./terms.ts";

/** The quantity that a legend's words describe. */
function described(words: readonly Phrase[]): Quantity | "factor" | null {
  const name = words.find((word) => has(word, "QuantityName", "PaymentName"));
  const countsShares = mentions(until(words, "QuantityName", "PaymentName", "price"), "Shares", "ShareCount");
  if (countsShares && !mentions(words, "price", "amount")) {
    const side = words.find((word) => has(word, "held", "old", "before", "new", "into", "further", "after", "offered"));
    return side ? (has(side, "held", "old", "before") ? "held-shares" : "new-shares") : null;
  }
  if (mentions(words, "forgo")) return "dividend-disadvantage";
  if (has(name, "QuantityName.factor")) return "factor";
  return quantityOf(name) ?? (mentions(words, "cash") ? "offer-price" : null);
}

/** `m = number of shares held (100)`, `m = 100 (shares held)`, `X is the subscription price of R15.86`. */
function legend({ symbol }: { symbol: Phrase }): NoticeDraft[] | undefined {
  const rest = following(symbol, 30);
  const opensNext = (word: Phrase, at: number) =>
    at > 1 &&
    (has(word, "Semicolon") ||
      (has(word, "Name") &&
        has(word.next, "Equals", "Colon") &&
        (has(word, "Symbol") || startsLine(word) || mentions(rest.slice(0, at), "Name", "Amount"))) ||
      (has(word, "Open") && startsLine(word)) ||
      (has(word, "Symbol") && has(word.next, "Is", "Minus", "Filler")) ||
      (/line|paragraph/.test(word.gap) && /^\p{Lu}/u.test(word.image) && !has(word, "Date", "DateRole")));
  const end = rest.findIndex(opensNext);
  const words = rest.slice(0, end < 0 ? undefined : end);
  const value = words.find((word) => has(word, "Amount") && !has(word, "Percentage"));
  const quantity = described(words);
  if ((!quantity && !value) || has(value?.next, "Multiplicative")) return undefined;
  const meaning = { symbol: symbol.image, quantity, amount: value?.amount ?? null };
  // `E = issue price, R6.50` also states a term, in a way that no other pattern takes.
  const stated =
    quantity &&
    value &&
    has(value.previous, "Comma", "Open", "supposing") &&
    SUPPLIED.includes(quantity) &&
    has(value, "Money");
  return [{ term: "legend", value: meaning, at: value ?? symbol }, ...(stated ? [figure(quantity, value)] : [])];
}

function alias({ name, symbol }: { name: Phrase; symbol: Phrase }): NoticeDraft {
  const value = until(following(symbol, 4), "Name").find((word) => has(word, "Amount"));
  return {
    term: "legend",
    value: { symbol: symbol.image, quantity: described([name]), amount: value?.amount ?? null },
    at: symbol,
  };
}

export const LEGEND_PATTERNS = [
  pattern(
    "<spot> = <close>",
    "name=@spot Open|Symbol|Close* Equals|Colon|Is Filler|underlying|Possessive|Code* meaning=@close",
    "«Spot price» = the official closing price",
    (found) => ({
      term: "synonym",
      value: found,
      at: found.name,
    }),
  ),
  pattern(
    "<name> (<symbol>)",
    "name=QuantityName|PaymentName Plain&!where|Date|DateRole~8 Open&!LineStart|Comma|Colon symbol:Symbol Close|Equals|Comma !Additive|Multiplicative",
    "Closing price («S») = 370.06\nF = S / T",
    alias,
  ),
  pattern(
    "a row: <name> <symbol>",
    "name=QuantityName|PaymentName Plain|Date|DateRole~8 symbol:Symbol&CellStart !Additive|Multiplicative",
    "Closing price\t«A»\t214.60\nSpot price\tC = A - B",
    alias,
  ),
  pattern(
    "<symbol> = <meaning>",
    "<!Additive|Multiplicative symbol:Symbol Equals|Colon|Is|Filler|Close|Stop|Other|Plain&CellStart|Name&CellStart|Amount&CellStart",
    "m = the number of shares held («100»)",
    legend,
  ),
];
