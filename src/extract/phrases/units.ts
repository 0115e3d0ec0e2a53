// Units that are written once for several figures, or apart from their figure.
import { startsCell, startsLine } from "../../../grammar/tokens.ts";
import { type Amount, shifted } from "../../model/figure.ts";
import { setAmount } from "./numbers.ts";
import { following, has, type Phrase, preceding, until } from "./phrase.ts";
import type { Cell } from "./tables.ts";

export function supplyUnits(phrases: readonly Phrase[], cells: readonly Cell[]): void {
  for (const { value, heading, label, corner } of cells) {
    if (
      has(value, "Bare") &&
      ![...heading, ...label].some(isUnitless) &&
      !corner.some((word) => has(word, "per-contract"))
    )
      takeUnit(
        value,
        [heading, label].find((words) => words.some(isUnit)) ?? (corner[0] && !startsCell(corner[0]) ? corner : []),
      );
  }
  for (const phrase of phrases.toReversed()) {
    if (has(phrase, "Bare")) {
      takeUnit(phrase, unitInLabel(phrase));
      takeUnitOfList(phrase);
    } else if (phrase.amount?.unit === "cents") takeCurrencyAfter(phrase, phrase.amount);
  }
}

/** The `C` of `Client C` is no unit, and neither is the `RMB` of `RMB Holdings`. */
const isUnit = (phrase: Phrase) =>
  has(phrase, "Currency", "Cents") && phrase.image !== "C" && !has(phrase.next, "legal-form");
const isUnitless = (phrase: Phrase) =>
  has(phrase, "QuantityName.exchange-rate", "rate", "Positions", "Contracts", "ratio") ||
  /factor|position|size|weight/.test(phrase.meaning);

function takeUnit(phrase: Phrase, words: readonly Phrase[]): void {
  const units = words.filter(isUnit);
  const named = new Set(units.map(({ meaning }) => meaning).filter((meaning) => meaning.length === 3));
  if (units.length === 0 || named.size > 1 || !has(phrase, "Bare")) return;
  inUnit(
    phrase,
    [...named][0] ?? "ZAR",
    units.some((unit) => has(unit, "Cents")),
  );
}

export function inUnit(phrase: Phrase, currency: string, inCents: boolean): void {
  const amount = { ...(phrase.amount as Amount), currency, unit: inCents ? "cents" : "money" } as const;
  setAmount(phrase, shifted<Amount>(amount, inCents ? -2 : 0));
}

/** `Special dividend (cents): 2710`, `special dividend in USD: 0.55`. */
function unitInLabel(figure: Phrase): Phrase[] {
  if (has(figure.next, "Additive", "Multiplicative") && !startsLine(figure.next)) return [];
  const before = preceding(figure, 7);
  const label = before.slice(before.findIndex((phrase) => !has(phrase, "Link", "Close", "PerShare")));
  const units = label.slice(
    0,
    label.findIndex((phrase) => !isUnit(phrase)),
  );
  const isLabelled =
    has(label[units.length], "Open", "in", "Comma") &&
    label.some((phrase) => has(phrase, "Name", "amount", "gross", "net"));
  return isLabelled && !label.some(isUnitless) ? units : [];
}

/** `2710 and 1229 cents`, `from 174.50 to 179.12 cents`. */
function takeUnitOfList(figure: Phrase): void {
  const [joint, other] = following(figure, 2);
  const isListed = has(joint, "and") || (has(joint, "to") && has(figure.previous, "from"));
  const isOfPayments = until(preceding(figure, 12), "Amount").some((phrase) => has(phrase, "PaymentName"));
  if (has(figure, "Bare") && isListed && isOfPayments && other?.amount?.currency && /^\d/.test(other.image))
    inUnit(figure, other.amount.currency, other.amount.unit === "cents");
}

/** `55 cents (USD)`, `55 cents per share in US dollars`. */
function takeCurrencyAfter(phrase: Phrase, amount: Amount): void {
  const [lead, name, next] = following(phrase, 3);
  const isNamed = has(lead, "Open", "in") && name && isUnit(name) && name.meaning.length === 3;
  if (amount.currency === "ZAR" && isNamed && has(next, "Close", "Stop", "Comma", "Open", "and"))
    setAmount(phrase, { ...amount, currency: name.meaning });
}
