// Whose cents an amount is in, and what a foreign one comes to in rand.

import { is } from "../../../grammar/tokens.ts";
import { SPELLINGS } from "../../../grammar/vocabulary/announcements.ts";
import { type Amount, digitsOf, roundingOf, shifted } from "../../model/figure.ts";
import type { PaymentKind } from "../../model/terms.ts";
import { has, mentions, type Phrase } from "../phrases/phrase.ts";
import type { Head } from "./head.ts";
import { agreed, narrowed, type Said } from "./terms.ts";

/** The dollar, the pound and the euro have each cost between these many rand for decades. */
const RAND_RATES = { least: 5, most: 50 };
/** A figure with no unit must have this many digits before a product that equals it is more than chance. */
const TELLING_DIGITS = 6;
/** An issuer reports in a currency if this share of its amounts are in it. */
const USUAL_SHARE = 0.9;
const MOST_RATES = 50;
const MAJOR = ["USD", "GBP", "EUR", "CHF", "AUD", "CAD"];

const namesCurrency = ({ trees, amount, previous }: Phrase) =>
  amount?.currency !== "ZAR" ||
  SPELLINGS.southAfrican.test(previous?.image ?? "") ||
  (trees.amount?.units.some((unit) => is(unit, "Currency", "Cents.ZAR")) ?? false);

/**
 * Plain `cents` are South African unless the issuer is foreign. Then they are what the same figure is called
 * elsewhere, or the one currency that it reports in, or else unknown.
 */
export function centsOf(phrases: readonly Phrase[], { isin }: Head): (money: Phrase) => Amount {
  const named = phrases.flatMap((each) => (has(each, "Money") && namesCurrency(each) && each.amount) || []);
  // Sterling has no cents.
  const withCents = named.filter(({ currency }) => currency !== "GBP");
  const byValue = new Map(withCents.map(({ value, currency }) => [value.toString(), currency]));
  const inMillions = phrases.flatMap((each) =>
    has(each, "Currency") && each.meaning !== "GBP" ? each.meaning.replace("dollar", "USD") : [],
  );
  const isLocal = !isin || isin.value.startsWith("ZA");
  const usual = isLocal ? "ZAR" : usualOf([...withCents.map(({ currency }) => currency), ...inMillions]);
  return (money) => {
    const amount = money.amount as Amount;
    if (namesCurrency(money)) return amount;
    const isInRand = mentions(money.sentence, "Currency.ZAR", "Cents.ZAR", "local");
    return { ...amount, currency: byValue.get(amount.value.toString()) ?? (isInRand ? "ZAR" : usual) };
  };
}

function usualOf(currencies: readonly (string | null)[]): string | null {
  const isUsual = (one: string | null) =>
    currencies.filter((other) => other === one).length >= USUAL_SHARE * currencies.length;
  return currencies.length === 0 ? "ZAR" : ([...new Set(currencies)].find(isUsual) ?? null);
}

/** The figure that a stated exchange rate turns the amount into, or else the one rand amount given for the payment. */
export function randValueOf(
  amount: Amount,
  kind: PaymentKind,
  isOnlyPayment: boolean,
  claims: readonly Said<"payment">[],
  phrases: readonly Phrase[],
): Amount | null {
  if (amount.currency === "ZAR") return amount;
  const figures = phrases.flatMap((phrase) => (has(phrase, "Rand", "Bare") && phrase.amount) || []);
  const isRate = (rate: Amount["value"]) => rate.gte(RAND_RATES.least) && rate.lte(RAND_RATES.most);
  const products = figures
    .filter(({ value, places, unit }) => places >= (unit ? 1 : 2) && unit !== "cents" && isRate(value))
    .slice(0, MOST_RATES)
    .map(({ value }) => value.times(amount.value));
  const converted = figures
    .flatMap((figure) =>
      figure.currency ? [figure] : digitsOf(figure) >= TELLING_DIGITS ? [figure, shifted(figure, -2)] : [],
    )
    .filter(
      (figure) => digitsOf(figure) >= 3 && !figure.ambiguous && products.some((product) => roundingOf(figure, product)),
    )
    // At a dividend of 1, the rate would be its own product.
    .filter((figure) => figure.currency || !amount.value.eq(1));
  const [proven] = converted.toSorted((a, b) => b.places - a.places);
  if (proven && converted.every((other) => roundingOf(other, proven.value))) return proven;

  const stated = claims
    .map(({ value }) => value)
    .filter((each) => (isOnlyPayment && (each.name || each.isEquivalent)) || each.kind === kind)
    .filter(
      ({ amount: rand }) =>
        rand.currency === "ZAR" &&
        !rand.ambiguous &&
        (isRate(rand.value.div(amount.value)) || !MAJOR.includes(amount.currency ?? "")),
    );
  const isOwnFigure = ({ amount: rand }: (typeof stated)[number]) => !rand.value.eq(amount.value);
  return (
    agreed(
      narrowed(stated.filter(isOwnFigure), ({ name }) => name),
      ({ amount: rand }) => rand.value.toString(),
    )?.amount ?? null
  );
}
