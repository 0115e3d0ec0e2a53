import { Decimal, ONE } from "../model/decimal.ts";
import type { Operator } from "../model/expression.ts";

/**
 * A figure kept as a quotient. Dividing last keeps exact halves exact: 3 contracts at 7/6 are 3.5, where
 * 3 x 1.1666... would fall on one side or the other. The options factor is the position factor upside down.
 */
export interface Quotient {
  numerator: Decimal;
  denominator: Decimal;
}

/** `new` shares for every `old` held. */
export interface Ratio {
  new: Decimal;
  old: Decimal;
}

const SHOWN_PLACES = 16;

export function asQuotient(value: Decimal | string): Quotient {
  return { numerator: new Decimal(value), denominator: ONE };
}

export function divide({ numerator, denominator }: Quotient): Decimal {
  return numerator.div(denominator);
}

export function signOf({ numerator, denominator }: Quotient): number {
  return Decimal.sign(numerator) * Decimal.sign(denominator);
}

export function invert({ numerator, denominator }: Quotient): Quotient {
  return { numerator: denominator, denominator: numerator };
}

/** The same quotient in whole numbers, which no precision limits. */
export function wholeTerms({ numerator, denominator }: Quotient): [bigint, bigint] {
  const places = Math.max(numerator.decimalPlaces(), denominator.decimalPlaces());
  const whole = (value: Decimal) => BigInt(value.toFixed(places).replace(".", ""));
  return [whole(numerator), whole(denominator)];
}

/** The exact result in lowest terms, with a positive denominator. Null for a division by zero. */
export function combine(left: Quotient, operator: Operator, right: Quotient): Quotient | null {
  const [[a, b], [c, d]] = [wholeTerms(left), wholeTerms(right)];
  const above = { "+": a * d + c * b, "-": a * d - c * b, "*": a * c, "/": a * d }[operator];
  const below = operator === "/" ? b * c : b * d;
  if (below === 0n) return null;
  const common = greatestCommonDivisor(above, below) * (below < 0n ? -1n : 1n);
  return { numerator: new Decimal(String(above / common)), denominator: new Decimal(String(below / common)) };
}

function greatestCommonDivisor(first: bigint, second: bigint): bigint {
  let [a, b] = [first, second];
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** As decimal text. One that does not end is shown to 16 places. */
export function quotientText(quotient: Quotient): string {
  if (quotient.denominator.eq(ONE)) return quotient.numerator.toFixed();
  const value = divide(quotient);
  // A very small factor keeps its significant digits.
  return value.toDecimalPlaces(SHOWN_PLACES + Math.max(0, -value.e - 1)).toFixed();
}
