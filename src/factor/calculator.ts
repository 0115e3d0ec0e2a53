import { ASSUMPTIONS } from "./assumptions.ts";
import { evaluateMethod } from "./evaluate.ts";
import { checkedPlaces, typedPositive } from "./figures.ts";
import { Multiplier, roundedTo, STRIKE_PLACES } from "./multiplier.ts";
import { invert } from "./quotient.ts";
import { type FactorTerms, typedEvent } from "./typed-event.ts";
import { impossibleTerms, type WorkingLine, workingOf } from "./working.ts";

export type { FactorTerms } from "./typed-event.ts";

export interface FactorCalculation {
  positionFactor: string;
  optionsFactor: string;
  strikes: { old: string; new: string }[];
  working: WorkingLine[];
  /** What the result leans on that no JSE text confirms. */
  assumptions: string[];
}

/** The factors and new strikes for an event's terms. Terms that make no sense throw a `UserError`. */
export function calculateFactor(terms: FactorTerms): FactorCalculation {
  const { method, quantities } = typedEvent(terms);
  const evaluation = evaluateMethod(method, quantities);
  const { factor } = evaluation;
  if (factor === null) throw impossibleTerms(evaluation);
  const working = workingOf(method, evaluation);
  const places = terms.factorPlaces === undefined ? undefined : checkedPlaces("factor places", terms.factorPlaces);
  const strikePlaces = checkedPlaces("strike places", terms.strikePlaces ?? STRIKE_PLACES);
  const position = new Multiplier(roundedTo(factor, places));
  const options = new Multiplier(roundedTo(invert(factor), places));
  const strikes = (terms.strikes ?? []).map((typed) => {
    const strike = typedPositive("strike", typed).toFixed();
    const old = /^[1-9]\d*\.\d+$|^0\.\d+$/.test(typed) ? typed : strike;
    return { old, new: options.price(strike, strikePlaces) };
  });
  if (places !== undefined) {
    const sum = `rounded to ${places} places`;
    working.push(
      { name: "Position factor", sum, result: position.text },
      { name: "Options factor", sum, result: options.text },
    );
  }
  const assumptions = [
    ...(method.confirmed ? [] : [ASSUMPTIONS.formula]),
    ...(method.treatment?.futures?.size ? [ASSUMPTIONS.rights] : []),
    ...(strikes.length > 0 || places !== undefined ? [ASSUMPTIONS.halves] : []),
    ASSUMPTIONS.precision,
  ];
  return { positionFactor: position.text, optionsFactor: options.text, strikes, working, assumptions };
}
