import type { Formula } from "../../model/formula.ts";
import { termsOf } from "../evaluate.ts";
import { define } from "./build.ts";
import type { Method } from "./method.ts";

/** A notice's own position factor as a method. The standard one lends it its optional terms, quantities and guard. */
export function statedMethod(formula: Formula, standard: Method | null): Method {
  const lent = standard?.formulas.filter(({ quantity }) => quantity !== "position-factor") ?? [];
  const optional = standard?.optional ?? [];
  const rawTerms = (each: Formula): Method["needs"] =>
    termsOf(each).flatMap((term) => {
      const definition = lent.find(({ quantity }) => quantity === term);
      return definition ? rawTerms(definition.formula) : [term];
    });
  const guard = standard?.guard;
  return {
    name: standard?.name ?? "event",
    needs: [...new Set(rawTerms(formula))].filter((term) => !optional.includes(term)),
    needsOneOf: standard?.needsOneOf,
    optional,
    formulas: [...lent, define("position-factor", formula)],
    guard: guard && { ...guard, instead: [...guard.instead, define("position-factor", { value: "1" })] },
    treatment: standard?.treatment ?? null,
    confirmed: false,
  };
}
