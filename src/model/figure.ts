import { Decimal, isEqual, toFixed } from "./decimal.ts";
import type { Range } from "./source.ts";

/** A number as a notice prints it. It remembers its places, because they set the tolerance. */
export interface Figure {
  readonly value: Decimal;
  readonly places: number;
  readonly range: Range;
}

/** A figure with its unit. Money is in rand, dollars or pounds even where the notice says cents. */
export interface Amount extends Figure {
  readonly unit: "money" | "cents" | "percent" | "contracts" | "shares" | null;
  readonly currency: string | null;
  /** `1,229` with nothing in the notice to say whether that comma parts thousands or decimals. */
  readonly ambiguous: boolean;
}

export const isForeign = ({ currency }: Amount) => currency !== null && currency !== "ZAR";

/** With its trailing zeros: `27.10`. */
export function printed({ value, places }: Figure): string {
  return toFixed(value, places);
}

/** Moves the decimal point to the right, or with a negative count to the left. */
export function shifted<T extends Figure>(figure: T, digits: number): T {
  return { ...figure, value: figure.value.times(`1e${digits}`), places: Math.max(0, figure.places - digits) };
}

/** Cutting off anything coarser than a cent is a slip, not a habit. */
const FEWEST_TRUNCATED_PLACES = 2;

/** No rounding moves a value by two powers of ten, except to zero. This spares most comparisons their arithmetic. */
const isFarFrom = (figure: Figure, value: Decimal) => Math.abs(figure.value.e - value.e) > 1 && !figure.value.isZero();

/** How a figure follows from a value, or null when it does not. */
export function roundingOf(figure: Figure, value: Decimal): "exact" | "rounded" | "truncated" | null {
  if (isFarFrom(figure, value)) return null;
  if (isEqual(figure.value, value)) return "exact";
  if (value.decimalPlaces() <= figure.places) return null;
  if (isEqual(figure.value, value.toDecimalPlaces(figure.places))) return "rounded";
  const cut = value.toDecimalPlaces(figure.places, Decimal.ROUND_DOWN);
  return figure.places >= FEWEST_TRUNCATED_PLACES && isEqual(figure.value, cut) ? "truncated" : null;
}

/** Whether a figure may stand for a value in a sum: 1.666225 may for 1.6662251, but 27 may not for 27.10. */
export function standsFor(figure: Figure, value: Decimal): boolean {
  if (isFarFrom(figure, value)) return false;
  if (isEqual(figure.value, value)) return true;
  // A spreadsheet shows 277.30 as 277.3.
  if (figure.places === 1 && !figure.value.isZero()) return figure.value.eq(value.toDecimalPlaces(2));
  return figure.places >= FEWEST_TRUNCATED_PLACES && !figure.value.isZero() && roundingOf(figure, value) !== null;
}

/** Whether a later mention gives the same amount. A figure with no unit may be in rand or in cents. */
export function repeats(mention: Amount, first: Amount): boolean {
  if (mention.currency && first.currency && mention.currency !== first.currency) return false;
  return (
    standsFor(mention, first.value) ||
    (mention.unit === null && first.unit !== null && mention.value.eq(first.value.times(100)))
  );
}

/** Whether two amounts and their rand values fit one exchange rate, allowing for the last printed digit of each. */
export function shareARate(a: { amount: Figure; rand: Figure }, b: { amount: Figure; rand: Figure }): boolean {
  const slack = ({ rand, amount }: typeof a) => new Decimal(`1e-${Math.max(rand.places, 2)}`).times(amount.value);
  const difference = a.rand.value.times(b.amount.value).minus(b.rand.value.times(a.amount.value)).abs();
  return difference.lt(slack({ rand: a.rand, amount: b.amount }).plus(slack({ rand: b.rand, amount: a.amount })));
}

/** A slip leaves a figure of about the right size, or moves its point. Anything else is more likely another thing's figure. */
export function mayBeSlipFor(found: Decimal, right: Decimal): boolean {
  const isAbout = found.lte(right.times(2)) && found.times(2).gte(right);
  return isAbout || [10, 100, 0.1, 0.01].some((shift) => right.times(shift).eq(found));
}

/** Whether one value is the other with its point moved by a place. */
export const isPointMoved = (found: Decimal, right: Decimal) => right.times(10).eq(found) || found.times(10).eq(right);

/** Significant digits as printed: the zeros that end `47.00000` count. */
export const digitsOf = ({ value, places }: Figure) => value.toFixed(places).replace(/^[0.]+|\./g, "").length;
