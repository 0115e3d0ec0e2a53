import type { Decimal } from "../../model/decimal.ts";
import { type Amount, type Figure, shareARate, standsFor } from "../../model/figure.ts";
import type { EventReading } from "../../model/reading.ts";
import type { Quantity } from "../../model/terms.ts";
import type { Declared } from "./declared.ts";

export interface Conversion {
  quantity: Quantity;
  foreign: Amount;
  rand: Figure;
}

/** A rand value that does not fit the stated rate, or with none the rate of the first amount in its currency. */
export interface WrongConversion extends Conversion {
  first: Conversion;
  stated: Amount | null;
  right: Decimal;
}

export function wrongConversions({ exchangeRate, payments }: EventReading, { amounts }: Declared): WrongConversion[] {
  const all = Object.entries(amounts).flatMap(([quantity, terms]) =>
    terms.flatMap((term): Conversion[] => {
      const foreign = payments.find((payment) => payment === term)?.origin ?? term.amount;
      const isConverted = term.rand && foreign.currency && foreign.currency !== "ZAR" && !foreign.value.isZero();
      return isConverted && term.rand ? [{ quantity: quantity as Quantity, foreign, rand: term.rand }] : [];
    }),
  );
  const asPair = ({ foreign, rand }: Conversion) => ({ amount: foreign, rand });
  return all.flatMap((conversion) => {
    const { foreign, rand } = conversion;
    const first = all.find((other) => other.foreign.currency === foreign.currency) ?? conversion;
    const stated = foreign.currency === all[0]?.foreign.currency ? exchangeRate : null;
    const right = foreign.value.times(stated?.value ?? first.rand.value.div(first.foreign.value));
    // A rate is printed rounded too, and may be quoted the other way up.
    const fitsRate = (rate: Amount) =>
      standsFor(rand, right) ||
      (rate.places >= 4 &&
        (standsFor(rate, rand.value.div(foreign.value)) ||
          (rate.value.lt(1) && standsFor(rand, foreign.value.div(rate.value)))));
    return (stated ? fitsRate(stated) : shareARate(asPair(first), asPair(conversion)))
      ? []
      : [{ ...conversion, first, stated, right }];
  });
}
