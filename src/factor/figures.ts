// Numbers as people type them and spreadsheets save them.
import { Decimal } from "../model/decimal.ts";
import { UserError } from "../model/errors.ts";
import type { Ratio } from "./quotient.ts";

/** A figure as plain decimal text under each decimal mark; null where it cannot be read that way. */
export interface Readings {
  point: string | null;
  comma: string | null;
}

const LONGEST_FIGURE = 48;
const MOST_PLACES = 30;
const WITH_POINT = /^(\d*|[1-9]\d{0,2}([, '’])\d{3}(?:\2\d{3})*)(?:\.(\d+))?$/;
const WITH_COMMA = /^(\d*|[1-9]\d{0,2}([. '’])\d{3}(?:\2\d{3})*)(?:,(\d+))?$/;
const NEGATIVE = /^\((.+)\)$|^[-−–] ?(.+)$|^(.+?) ?[-−]$/;

/** `1 234,50` has one reading and `1,234` has two. `(25)` and `25-` are negative. */
export function readingsOf(text: string): Readings {
  if (/^-?[1-9]\d{0,14}$/.test(text)) return { point: text, comma: text };
  if (text.length > LONGEST_FIGURE) return { point: null, comma: null };
  const tidy = text.replace(/\s+/g, " ").trim();
  const negative = NEGATIVE.exec(tidy);
  const digits = (negative ? (negative[1] ?? negative[2] ?? negative[3] ?? "") : tidy.replace(/^\+/, "")).trim();
  const read = (pattern: RegExp) => {
    const match = digits === "" ? null : pattern.exec(digits);
    if (!match) return null;
    const whole = (match[1] ?? "").replace(/\D/g, "").replace(/^0+/, "") || "0";
    const plain = match[3] === undefined ? whole : `${whole}.${match[3]}`;
    return negative && /[1-9]/.test(plain) ? `-${plain}` : plain;
  };
  return { point: read(WITH_POINT), comma: read(WITH_COMMA) };
}

/** A price may carry its currency, as in `R 370.05`. */
export function withoutRandSign(text: string): string {
  return text.replace(/^\s*(?:ZAR|R)\s*|\s?ZAR\s*$/i, "");
}

/** A typed amount of zero or more. A point is always a decimal mark here; a comma is one unless it could group. */
export function typedAmount(name: string, text: string): Decimal {
  const { point, comma } = readingsOf(withoutRandSign(String(text)));
  if (point !== null && comma !== null && point !== comma && text.includes(",")) {
    throw new UserError(`The ${name} "${text}" could be ${comma} or ${point}. Write it as one of those.`);
  }
  const plain = point ?? comma;
  if (plain === null) throw new UserError(`The ${name} "${text}" is not a number such as 12.50.`);
  if (plain.startsWith("-")) throw new UserError(`The ${name} cannot be negative, and it is ${plain}.`);
  return new Decimal(plain);
}

export function typedPositive(name: string, text: string): Decimal {
  const value = typedAmount(name, text);
  if (value.isZero()) throw new UserError(`The ${name} must be above zero.`);
  return value;
}

/** `3:1` or `3 for 1`. */
export function typedRatio(name: string, text: string): Ratio {
  const [first, second, extra] = text.split(/:|-?for-?/i);
  if (!first?.trim() || !second?.trim() || extra !== undefined) {
    throw new UserError(`The ${name} ratio "${text}" is not two numbers such as 3:1, with the new shares first.`);
  }
  const ratio = { new: typedAmount(`${name} ratio`, first), old: typedAmount(`${name} ratio`, second) };
  if (ratio.new.isZero() || ratio.old.isZero()) {
    throw new UserError(`The ${name} ratio ${text} has a zero in it. Both sides must be above zero.`);
  }
  return ratio;
}

export function checkedPlaces(name: string, places: number): number {
  if (Number.isInteger(places) && places >= 0 && places <= MOST_PLACES) return places;
  throw new UserError(`The ${name} must be a whole number from 0 to ${MOST_PLACES}.`);
}

/** A price with at least its cents, so that 27.1 reads as 27.10. */
export function priceText(price: Decimal): string {
  return price.toFixed(Math.max(2, price.decimalPlaces()));
}
