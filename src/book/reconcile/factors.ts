// The factors behind an adjusted row, as its own columns give them.
import { Multiplier } from "../../factor/multiplier.ts";
import { asQuotient } from "../../factor/quotient.ts";
import { Decimal } from "../../model/decimal.ts";
import { hasOneMark } from "../history.ts";
import { valueAt } from "../positions/files/table.ts";
import type { Position } from "../positions/position.ts";
import { remembered } from "../remembered.ts";

/** A notice prints six places as a rule. Fewer than four would fit stray rows by chance. */
export const PLACES = [4, 5, 6, 7, 8, 9, 10].map((places) => `${places} places`);
export const PRECISIONS = ["printed", "exact", ...PLACES];

/** A figure this long was cut off by us or by a spreadsheet. */
const CUT_OFF_DIGITS = 14;

export interface Factors {
  used: Multiplier;
  /** By the names in `PRECISIONS`. Empty for a file that gives only the factor used. */
  at: Map<string, Multiplier>;
}

/** Makes the function that gives a row's factors, or null where no one factor led to its quantity. */
export function factorsReader(): (position: Position) => Factors | null {
  const read = remembered((joined: string) => {
    const [used, printed, exact] = joined.split("\n").map(factorOf);
    if (exact === undefined) return used === undefined ? null : { used: multiplierOf(used), at: new Map() };
    const rounded = PLACES.map((name) => exact.toDecimalPlaces(Number.parseInt(name, 10)));
    const all = [printed ?? exact, exact, ...rounded].map(multiplierOf);
    return {
      used: multiplierOf((printed && used) ?? exact),
      at: new Map(all.map((factor, index) => [PRECISIONS[index] as string, factor])),
    };
  });
  return ({ cells, header: { result }, adjustedFor }) => {
    const [used, printed, exact] = [result?.factor, result?.printedFactor, result?.exactFactor].map((column) =>
      valueAt(cells, column),
    );
    const isKnown = result?.exactFactor === undefined ? hasOneMark(adjustedFor) : exact !== "";
    return isKnown ? read(`${used}\n${printed}\n${exact}`) : null;
  };
}

function factorOf(text: string): Decimal | undefined {
  return /^\d{1,20}(?:[.,]\d{1,40})?$/.test(text) ? new Decimal(text.replace(",", ".")) : undefined;
}

/** 13/12 cut off is 1.0833...3, by which 6 contracts fall just short of the half that they really reach. */
function multiplierOf(factor: Decimal): Multiplier {
  const isCutOff = factor.precision() >= CUT_OFF_DIGITS;
  return new Multiplier(asQuotient(isCutOff ? factor.plus(`1e-${factor.decimalPlaces()}`) : factor));
}
