// Whose cents an amount is in, and what a foreign one comes to in rand.
import { is } from "../../../grammar/tokens.ts";
import { type Amount, roundingOf, shifted } from "../../model/figure.ts";
import type { PaymentKind } from "../../model/terms.ts";
import { has, type Phrase } from "../phrases/phrase.ts";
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

const namesCurrency = ({ trees, amount }: Phrase) =>
  amount?.currency !== "ZAR" || (trees.amount?.units.some((unit) => is(unit, "Currency", "Cents.ZAR")) ?? false);

/**
 * Plain `cents` are South African unless the issuer is foreign. Then they are what the same figure is called
 * elsewhere, or the one currency that it reports in, or else unknown.
 */
export function currencyOfCents(at: Phrase, phrases: readonly Phrase[], { isin }: Head): Amount | undefined {
  const amount = at.amount as Amount;
  if (namesCurrency(at)) return undefined;
  const named = phrases
    .filter((each) => has(each, "Money") && namesCurrency(each))
    .flatMap((each) => each.amount ?? []);
  const twin = agreed(
    named.filter(({ value }) => value.eq(amount.value)),
    ({ currency }) => currency,
  );
  if (twin && twin.currency !== "GBP") return { ...amount, currency: twin.currency };
  if (!isin || isin.value.startsWith("ZA")) return undefined;
  // Sterling has no cents.
  const inMillions = phrases.flatMap((each) => (has(each, "Currency") ? each.meaning.replace("dollar", "USD") : []));
  const currencies = [...named.map(({ currency }) => currency), ...inMillions].filter((currency) => currency !== "GBP");
  if (currencies.length === 0) return undefined;
  const isUsual = (one: string | null) =>
    currencies.filter((other) => other === one).length >= USUAL_SHARE * currencies.length;
  return { ...amount, currency: [...new Set(currencies)].find(isUsual) ?? null };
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
    .filter(({ value, places, unit }) => places >= 2 && unit !== "cents" && isRate(value))
    .slice(0, MOST_RATES)
    .map(({ value }) => value.times(amount.value));
  const converted = figures
    .flatMap((figure) =>
      figure.currency ? [figure] : figure.value.precision() >= TELLING_DIGITS ? [figure, shifted(figure, -2)] : [],
    )
    .filter(
      (figure) =>
        figure.value.precision(true) >= 3 &&
        !figure.ambiguous &&
        products.some((product) => roundingOf(figure, product)),
    )
    // At a dividend of 1, the rate would be its own product.
    .filter((figure) => figure.currency || !amount.value.eq(1));
  const [proven] = converted.toSorted((a, b) => b.places - a.places);
  if (proven && converted.every((other) => roundingOf(other, proven.value))) return proven;

  const stated = claims
    .map(({ value }) => value)
    .filter((each) => isOnlyPayment || each.kind === kind)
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
