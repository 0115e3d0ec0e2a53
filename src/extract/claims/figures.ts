// Figures that have a name: the close, a rate, a price, a factor that is stated without its sum.

import { startsCell, startsLine } from "../../../grammar/tokens.ts";
import type { Quantity } from "../../model/terms.ts";
import { quantityOf } from "../phrases/expressions.ts";
import { isNegative } from "../phrases/numbers.ts";
import { following, has, mentions, type Phrase, preceding, until } from "../phrases/phrase.ts";
import { isFirmlyNamed } from "../phrases/ties.ts";
import { aspectNamed, illustrationNamed } from "./illustrations.ts";
import { amountOf, type NoticeDraft, pattern } from "./terms.ts";

/** The prices and rates that a notice supplies, as opposed to those that it works out. */
export const SUPPLIED: readonly string[] = [
  "close",
  "subscription-price",
  "offer-price",
  "close-out-price",
  "exchange-rate",
  "dividend-disadvantage",
] satisfies Quantity[];

export function figure(quantity: Quantity | "factor", at: Phrase, isLoose = false): NoticeDraft {
  return { term: "figure", value: { quantity, amount: amountOf(at), isLoose }, at };
}

export function named({ name, value }: { name: Phrase; value: Phrase }): NoticeDraft | undefined {
  const quantity = has(name, "QuantityName.factor") ? "factor" : quantityOf(name);
  const isFactor = quantity?.endsWith("factor");
  // A column headed `x factor` holds products.
  if (
    isFactor &&
    name.sentence !== value.sentence &&
    has(name.previous, "Cross", "Times") &&
    (startsCell(name.previous) || has(name.previous?.previous, "Positions"))
  )
    return illustrationNamed(name.sentence.phrases[0] as Phrase, value);
  const becoming = has(value.next, "Is") ? value.next?.next : value.next;
  // `multiplying by the factor gives 14 606`
  if (
    isFactor &&
    ((has(value, "Whole") && !isFirmlyNamed(value)) ||
      (has(becoming, "Gives") &&
        has(value.previous, "Colon", "Comma", "Open", "because") &&
        !has(becoming, "rounding")))
  )
    return undefined;
  const isCount =
    has(value, "ContractCount", "ShareCount") || (has(value.next, "Contracts", "Shares") && !startsLine(value.next));
  if (!quantity || has(value, "Percentage") || (isFactor && (!has(value, "Bare") || isCount))) return undefined;
  // `The factor by which strikes are multiplied is 0.95`
  if (quantity === "old-strike" && has(name.previous, "which")) return undefined;
  // In `a strike K: N = 320`, the figure is the letter's.
  const letter = has(value.previous, "Equals") ? value.previous?.previous : undefined;
  if (has(name.next, "Symbol") && has(letter, "Symbol") && letter?.image !== name.next?.image) return undefined;
  const illustration = illustrationNamed(name, value);
  if (illustration) return illustration;
  if (isPartOfBrokenSum(name, value) || quantity === "added-position" || aspectNamed(name)) return undefined;
  if (
    quantity === "close" &&
    ((isNegative(value) && has(value, "Whole")) || (has(name.previous, "to") && !has(name.next, "at")))
  )
    return undefined;
  const mayBeZero =
    quantity === "other-entitlement" || quantity === "rights-value" || quantity === "dividend-disadvantage";
  if (
    (isCount && quantity !== "weight") ||
    (has(value, "Zero") && !mayBeZero) ||
    (has(value.next, "per-contract") && !startsLine(value.next))
  )
    return undefined;
  return figure(quantity, value);
}

/** A converter may drop a sum's sign or a fraction's bar. The figure after the name is then an operand, and not its value. */
function isPartOfBrokenSum(name: Phrase, value: Phrase): boolean {
  const between = until(following(value, 5), "Amount", "Name", "Link", "Open", "Comma", "Stop");
  const next = (between.at(-1) ?? value).next;
  const hasLostSign = has(next, "Bare") && has(next?.next, "Equals") && !between.some(startsLine);
  const isDenominator =
    has(name.previous, "Bare") &&
    startsLine(name.previous) &&
    has(value.next, "Equals") &&
    name.meaning.endsWith("factor");
  const isDeduction = value.previous === name && has(value.next, "Open") && has(value.next?.next, "PaymentName");
  return hasLostSign || isDenominator || isDeduction;
}

/** `Its rand value, at the closing rate, is 25.99` gives no rate. */
const isInPassing = (name: Phrase, value: Phrase) =>
  has(value.previous?.previous, "Comma") &&
  preceding(name, 8).some((word) => has(word, "at") && has(word.previous, "Comma"));

export const FIGURE_PATTERNS = [
  pattern(
    "<name> of <figure>",
    "name=QuantityName [Open supposing Close] Link|Of|Minus|Filler|Open|Comma|supposing|remains|namely|PerShare* value:Amount",
    "a closing price of «R370.06»",
    (found) => {
      const isListed =
        has(found.value.previous, "Comma") &&
        !has(found.name, "QuantityName.position-factor", "QuantityName.options-factor");
      return isListed ||
        (found.value.previous === found.name &&
          found.value.gap === "paragraph" &&
          found.name.previous?.sentence === found.name.sentence)
        ? undefined
        : named(found);
    },
  ),
  pattern(
    "<figure> (<name>)",
    "value:Price Open Filler* name:QuantityName ~4 Close !Colon|Equals",
    "«370.06» (the closing price)",
    named,
  ),
  pattern(
    "<name> ... is <figure>",
    "name=QuantityName [after Filler? Money] Plain&!and&!supposing&!Times|Date|DateRole|Symbol&!LineStart|PaymentName~18 Link|CellStart|Close Filler|supposing|Link|Comma* value:Amount",
    "the closing price of the share on 10 March 2026 (LDT) is «370.06»",
    (found) =>
      (mentions(preceding(found.value, 4), "PaymentName") &&
        has(found.name, "QuantityName.close", "QuantityName.exchange-rate")) ||
      isInPassing(found.name, found.value)
        ? undefined
        : named(found),
  ),
  pattern(
    "a cell: <name> <figure>",
    "name=QuantityName Plain|Date|DateRole|Symbol|Additive|Multiplicative~14 value:Amount&CellStart",
    "Closing price on LDT\t«370.06»",
    named,
  ),
  pattern(
    "<name> ... of <price>",
    "name=QuantityName Plain&!and|Date|DateRole~12 Of|supposing|Comma Filler* value:Money|Bare&!Whole",
    "a closing price on LDT of «370.06»",
    (found) =>
      has(found.value.previous, "Comma") &&
      !has(found.name, "QuantityName.position-factor", "QuantityName.options-factor")
        ? undefined
        : named(found),
  ),
  pattern("the <figure> <name>", "Filler value:Price name:QuantityName", "at the «R370.06» close", named),
];
