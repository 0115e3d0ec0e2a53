import { Decimal as Base } from "decimal.js";

/** Fifty digits keep products of printed figures exact; the exponent bounds keep `1e-8` out of any output. */
export const Decimal = Base.clone({ precision: 50, rounding: Base.ROUND_HALF_UP, toExpNeg: -100, toExpPos: 100 });
export type Decimal = Base;

export const ZERO = new Decimal(0);
export const ONE = new Decimal(1);

/** Rounds halves away from zero, keeps trailing zeros and never prints `-0`. */
export function toFixed(value: Decimal, places: number): string {
  const rounded = value.decimalPlaces() > places ? value.toDecimalPlaces(places) : value;
  return (rounded.isZero() ? ZERO : rounded).toFixed(places);
}

export function sum(values: readonly Decimal[]): Decimal {
  return values.reduce((total, value) => total.plus(value), ZERO);
}

/** As `eq`, which copies its argument first. A check compares thousands of values. */
export function isEqual(a: Decimal, b: Decimal): boolean {
  return a === b || (a.e === b.e && a.d[0] === b.d[0] && a.eq(b));
}
