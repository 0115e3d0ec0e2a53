import { type Decimal, ONE } from "../model/decimal.ts";
import type { Quotient, Ratio } from "./quotient.ts";

export { divide, invert, type Quotient, type Ratio } from "./quotient.ts";

/** Spot over adjusted price. `special` is a special dividend or a return of capital. */
export function paymentFactor(close: Decimal, ordinary: Decimal, special: Decimal): Quotient {
  const spot = close.minus(ordinary);
  return { numerator: spot, denominator: spot.minus(special) };
}

/** A split or a consolidation. */
export function splitFactor(ratio: Ratio): Quotient {
  return { numerator: ratio.new, denominator: ratio.old };
}

export function capitalisationFactor(ratio: Ratio): Quotient {
  return { numerator: ratio.old.plus(ratio.new), denominator: ratio.old };
}

/** The theoretical opening price (TOP) once the rights have gone. */
export function exRightsPrice(close: Decimal, ratio: Ratio, subscriptionPrice: Decimal): Quotient {
  return {
    numerator: ratio.old.times(close).plus(ratio.new.times(subscriptionPrice)),
    denominator: ratio.old.plus(ratio.new),
  };
}

/** Close over the ex-rights price. Rights to buy at or above the close are worth nothing, so the factor is 1. */
export function rightsFactor(close: Decimal, ratio: Ratio, subscriptionPrice: Decimal): Quotient {
  if (subscriptionPrice.gte(close)) return { numerator: ONE, denominator: ONE };
  const price = exRightsPrice(close, ratio, subscriptionPrice);
  return { numerator: close.times(price.denominator), denominator: price.numerator };
}
