// The terms that apply to one worked example, and what the method makes of them alone.

import { definitionsOf, evaluate, evaluateMethod, type Terms } from "../../factor/evaluate.ts";
import { type Definition, distributionFor, METHODS, type Method, methodFor } from "../../factor/methods/index.ts";
import { asQuotient, divide } from "../../factor/quotient.ts";
import { Decimal, sum } from "../../model/decimal.ts";
import { asSubtraction, type Expression, figuresOf } from "../../model/expression.ts";
import { type Amount, type Figure, isForeign, shifted, standsFor } from "../../model/figure.ts";
import { perShareHeld, ratiosOf } from "../../model/ratio.ts";
import type { EventReading, Gap, MoneyTerm, PaymentReading, RatioReading } from "../../model/reading.ts";
import type { Quantity } from "../../model/terms.ts";
import { type Example, outcomeOf } from "../../model/working.ts";

export type Quantities = Partial<Record<Quantity, Decimal>>;

/** A payment as the working should deduct it, in the working's unit. */
export interface Deductible {
  payment: PaymentReading;
  worth: Figure;
}

export interface Declared {
  /** Null where there is no standard method and the notice states none. */
  method: Method | null;
  /** The method's formulas as they apply to these terms. */
  formulas: readonly Definition[];
  /** The declared amounts by quantity, and the declared counts. */
  amounts: Partial<Record<Quantity, MoneyTerm[]>>;
  counts: Partial<Record<Quantity, Figure>>;
  /** The close that the factor is derived at. */
  close: Figure | null;
  ordinary: Deductible[];
  special: Deductible[];
  /** The terms that the method needs and the notice does not give. */
  missing: Quantity[];
  /** False when a term is missing or in doubt, so that nothing can be held against them. */
  complete: boolean;
  /** The payments leave no positive price. */
  impossible: boolean;
  /** The terms and all that follows from them, in rand unless the example is priced in a foreign currency. */
  values: Quantities;
  /** The same in the other ways that a working may rightly take them: unconverted, unrounded, or past a guard. */
  variants: Quantities[];
  /** The same at either end of what a rounded rand value may hide, where no rate says what it does hide. */
  extremes: Quantities[];
  /** The shares of each other company that are given for one held. Null for an event that leaves nothing to hold beside them. */
  distributed: Decimal[] | null;
  /** Prices are worked in cents. */
  inCents: boolean;
  /** The event turns out to need no adjustment, as when rights are worthless. */
  isGuarded: boolean;
}

/** A rand value with more places than this is the whole product of an amount and a rate. */
const ROUNDED_PLACES = 4;
const COUNTS: readonly Quantity[] = [
  "new-shares",
  "held-shares",
  "consolidation-new",
  "consolidation-old",
  "exchange-rate",
];
export const isMoney = (quantity: Quantity) => !COUNTS.includes(quantity) && !quantity.endsWith("factor");
export const totalOf = (deductibles: readonly Deductible[]) => sum(deductibles.map(({ worth }) => worth.value));

/** `own` is the method that the notice states, where that is to be followed. */
export function declaredTerms(event: EventReading, example: Example, gaps: readonly Gap[], own?: Method): Declared {
  const payments = event.payments.filter(({ ticker }) => !ticker || !example.ticker || ticker === example.ticker);
  const given = example.close ?? closeInWorking(example, payments);
  const inCents = worksInCents(example, given?.amount, [...payments, event.price]);
  // A close with no unit is in the working's.
  const close =
    given && inCents && !given.amount.currency
      ? { amount: shifted(given.amount, -2), rand: shifted(given.amount, -2) }
      : given;
  const amounts = amountsOf(event, example, payments, close);
  const counts = countsOf(event, payments);
  const method = own ?? standardFor(event, example, [...Object.keys(amounts), ...Object.keys(counts)] as Quantity[]);

  const used = [...(method?.needs ?? []), ...(method?.optional ?? [])];
  const ways = waysToValue(close?.amount ?? example.otherClose?.amount, event.exchangeRate);
  const termsIn = (way: Way) => termsOf(amounts, counts, way);
  const isWhole = (way: Way) => used.every((quantity) => (amounts[quantity] ?? []).every((term) => way(term)));
  const way = [ways.printed, ways.unconverted].find(isWhole) ?? ways.printed;

  const evaluation = method && evaluateMethod(method, termsIn(way));
  const valuesOf = (found = evaluation) =>
    Object.fromEntries(Object.entries(found?.values ?? {}).map(([name, value]) => [name, divide(value)])) as Quantities;
  const valuesIn = (other: Way) => (method && isWhole(other) ? [valuesOf(evaluateMethod(method, termsIn(other)))] : []);
  const hasForeign = Object.values(amounts).some((terms) => terms.some(({ amount }) => isForeign(amount)));

  const otherWays = hasForeign ? [ways.unrounded, ways.unconverted].filter((other) => other !== way) : [];
  // A notice may work the formulas through to show that the rights are worthless.
  const isApplied = example.steps.some(({ quantity }) => quantity?.startsWith("new-"));
  const adjusts =
    (isApplied || event.instructions.changes.some(({ how }) => how === "scaled")) && !event.instructions.worthless;
  const unguarded =
    method && evaluation?.guard && !adjusts
      ? [valuesOf(evaluateMethod({ ...method, guard: undefined }, termsIn(way)))]
      : [];

  // An example that names no share cannot be held against the payments of two.
  const isAmbiguous = new Set(payments.flatMap(({ ticker }) => ticker ?? [])).size > 1;
  const isTrusted = !gaps.some(({ hidesTerms }) => hidesTerms) && isWhole(way) && !isAmbiguous;
  const deductibles = payments.flatMap((payment) => {
    const value = used.includes(payment.kind) ? way(payment) : undefined;
    const figure = way === ways.printed ? (payment.rand ?? payment.amount) : payment.amount;
    return value
      ? [
          {
            payment,
            worth: shifted({ ...figure, value, places: figure.value.eq(value) ? figure.places : 6 }, inCents ? 2 : 0),
          },
        ]
      : [];
  });
  const priced = close && way(close);
  return {
    method,
    formulas: method ? definitionsOf(method, evaluation?.guard ?? null) : [],
    amounts,
    counts,
    close:
      close &&
      (way === ways.printed && priced
        ? (close.rand ?? { ...close.amount, value: priced, places: priced.decimalPlaces() })
        : close.amount),
    ordinary: deductibles.filter(({ payment }) => payment.kind === "ordinary-dividend"),
    special: deductibles.filter(({ payment }) => payment.kind !== "ordinary-dividend"),
    missing: (evaluation?.missing ?? []).filter((quantity) => !amounts[quantity]),
    complete: isTrusted && (evaluation?.missing.length ?? 0) === 0,
    impossible: isTrusted && Boolean(evaluation?.impossible),
    values: !isTrusted ? {} : evaluation ? valuesOf() : (termsIn(way) as Quantities),
    variants: isTrusted ? [...otherWays.flatMap(valuesIn), ...unguarded] : [],
    extremes:
      isTrusted && hasForeign && !event.exchangeRate && way === ways.printed
        ? [ways.shifted(-1), ways.shifted(1)].flatMap(valuesIn)
        : [],
    distributed: distributedBy(event),
    inCents,
    isGuarded: Boolean(evaluation?.guard),
  };
}

function distributedBy(event: EventReading): Decimal[] | null {
  const formula = distributionFor(event.type);
  const worked = (given: RatioReading) =>
    formula &&
    evaluate(formula, { "new-shares": asQuotient(given.new.value), "held-shares": asQuotient(given.old.value) });
  return (
    formula &&
    ratiosOf(event)
      .flatMap((each) => worked(each) ?? [])
      .map(divide)
  );
}

/** A cash part that is said to be paid apart is no part of the factor, unless the working counts it at the acquirer's close. */
function standardFor(event: EventReading, example: Example, known: Quantity[]): Method | null {
  const method = methodFor(event.type, known);
  if (method !== METHODS.cashAndShareMerger || !event.instructions.paysCashApart) return method;
  const isByRatio = example.steps.some((step) => {
    const figure = step.quantity === "position-factor" && outcomeOf(step);
    return figure && event.ratio && standsFor(figure, perShareHeld(event.ratio));
  });
  return !example.otherClose || isByRatio ? METHODS.shareMerger : method;
}

function amountsOf(
  event: EventReading,
  example: Example,
  payments: readonly PaymentReading[],
  close: MoneyTerm | null,
): Declared["amounts"] {
  const amounts: Declared["amounts"] = {};
  const add = (quantity: Quantity, term: MoneyTerm | null) => {
    if (term) amounts[quantity] = [...(amounts[quantity] ?? []), term];
  };
  for (const payment of payments) add(payment.kind, payment);
  add("close", close);
  add("other-close", example.otherClose);
  add(event.type === "rights-offer" ? "subscription-price" : "offer-price", event.price);
  add("dividend-disadvantage", event.dividendDisadvantage);
  add("other-entitlement", event.otherEntitlement);
  return amounts;
}

function countsOf(
  { type, ratio, consolidation }: EventReading,
  payments: readonly PaymentReading[],
): Declared["counts"] {
  const followsPayment =
    (type === "split" || type === "consolidation") && payments.some(({ kind }) => kind !== "ordinary-dividend");
  const [own, second] = followsPayment ? [null, ratio] : [ratio, consolidation];
  return {
    ...(own && { "new-shares": own.new, "held-shares": own.old }),
    ...(second && { "consolidation-new": second.new, "consolidation-old": second.old }),
  };
}

/** What an amount counts as. Undefined where it cannot be had that way. */
type Way = (term: MoneyTerm) => Decimal | undefined;

function waysToValue(price: Amount | undefined, rate: Amount | null) {
  const converted: Way = ({ amount }) => (isForeign(amount) ? rate?.value.times(amount.value) : amount.value);
  const printed: Way = (term) => term.rand?.value ?? converted(term);
  return {
    printed: ((term) => (price && isForeign(price) && !term.rand && !rate ? undefined : printed(term))) as Way,
    unconverted: (({ amount }) =>
      price && isForeign(price) && (amount.currency ?? price.currency) === price.currency
        ? amount.value
        : undefined) as Way,
    unrounded: ((term) => {
      const value = converted(term);
      return value && term.rand && standsFor(term.rand, value) ? value : printed(term);
    }) as Way,
    shifted:
      (sign: number): Way =>
      (term) =>
        isForeign(term.amount) && term.rand && term.rand.places <= ROUNDED_PLACES
          ? term.rand.value.plus(new Decimal(`${5 * sign}e-${Math.max(2, term.rand.places) + 1}`))
          : printed(term),
  };
}

function termsOf(amounts: Declared["amounts"], counts: Declared["counts"], way: Way): Terms {
  const totals = Object.entries(amounts).flatMap(([quantity, terms]) => {
    const values = terms.map(way);
    return values.every((value) => value !== undefined) ? [[quantity, sum(values)]] : [];
  });
  return Object.fromEntries([...totals, ...Object.entries(counts).map(([quantity, { value }]) => [quantity, value])]);
}

/** With no close in the prose, the price that the working starts from. */
function closeInWorking({ steps }: Example, payments: readonly PaymentReading[]): MoneyTerm | null {
  const ordinary = payments.filter(({ kind }) => kind === "ordinary-dividend").length;
  const startOf = (quantity: Quantity, deductions: number) => {
    const sums = steps.filter((step) => step.quantity === quantity).map(({ expression }) => asSubtraction(expression));
    return sums.find((found) => found.deductions.length >= deductions)?.head;
  };
  const factor = steps.find(({ quantity }) => quantity === "position-factor")?.expression;
  const isPriced = payments.length > 0 || steps.some(({ quantity }) => quantity === "ex-rights-price");
  const numerator =
    isPriced && ordinary === 0 && factor?.kind === "operation" && factor.operator === "/" ? factor.left : undefined;
  const starts: (Expression | undefined)[] = [
    startOf("spot", Math.min(ordinary, 1)),
    startOf("adjusted", ordinary + 1),
    numerator,
  ];
  const amount = starts.map((start) => (start?.kind === "operation" ? undefined : start?.figure)).find(Boolean);
  return amount ? { amount, rand: isForeign(amount) ? null : amount } : null;
}

/** The working takes the close, or with a close of no unit a declared amount, a hundred times over. */
function worksInCents(
  { steps, saysCents }: Example,
  close: Amount | undefined,
  terms: readonly (MoneyTerm | null)[],
): boolean {
  const figures = steps
    .flatMap((step) => [...figuresOf(step.expression).map(({ figure }) => figure), outcomeOf(step) ?? []].flat())
    .filter(({ unit }) => unit === null);
  const takes = (value: Decimal) => figures.some((figure) => standsFor(figure, value));
  if (!close) return false;
  if (close.currency) return takes(close.value.times(100)) && !takes(close.value);
  const amounts = terms.flatMap((term) => term?.rand?.value ?? []);
  const shows = (value: Decimal) => takes(value) || takes(close.value.minus(value));
  return (close.places === 0 || saysCents) && amounts.some((value) => shows(value.times(100))) && !amounts.some(shows);
}
