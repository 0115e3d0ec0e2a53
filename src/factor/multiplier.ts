import { UserError } from "../model/errors.ts";
import { asQuotient, divide, type Quotient, quotientText, wholeTerms } from "./quotient.ts";

export const STRIKE_PLACES = 2;

/** A factor ready to apply. It works in whole numbers, so no result depends on where a division was cut off. */
export class Multiplier {
  /** The factor as decimal text. One that does not end is shown to 16 places, and still applied exactly. */
  readonly text: string;
  readonly #numerator: bigint;
  readonly #denominator: bigint;

  constructor(quotient: Quotient) {
    [this.#numerator, this.#denominator] = wholeTerms(quotient);
    this.text = quotientText(quotient);
  }

  /** To the nearest whole contract. Halves go away from zero, so shorts mirror longs. */
  contracts(quantity: bigint): bigint {
    return nearest(quantity * this.#numerator, this.#denominator);
  }

  /** The whole contracts in a long position, and what is left over, in units that only serve to compare. */
  wholeAndRemainder(quantity: bigint): { whole: bigint; remainder: bigint } {
    const product = quantity * this.#numerator;
    return { whole: product / this.#denominator, remainder: product % this.#denominator };
  }

  /** A positive price in plain decimal text, multiplied and rounded half up. */
  price(price: string, places: number): string {
    const [whole, fraction = ""] = price.split(".");
    const units = nearest(
      BigInt(`${whole}${fraction}`) * this.#numerator * 10n ** BigInt(places),
      this.#denominator * 10n ** BigInt(fraction.length),
    );
    const digits = String(units).padStart(places + 1, "0");
    return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
  }
}

function nearest(numerator: bigint, denominator: bigint): bigint {
  if (numerator < 0n) return -nearest(-numerator, denominator);
  return (2n * numerator + denominator) / (2n * denominator);
}

/** The factor rounded before use, or left exact when no places are given. */
export function roundedTo(quotient: Quotient, places: number | undefined): Quotient {
  if (places === undefined) return quotient;
  const rounded = divide(quotient).toDecimalPlaces(places);
  if (rounded.isZero()) {
    throw new UserError(`The factor ${quotientText(quotient)} is zero at ${places} places. Use more places.`);
  }
  return asQuotient(rounded);
}
