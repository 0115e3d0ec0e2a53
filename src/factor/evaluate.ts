// The one evaluator, for a method's formulas and for those that a notice states.
import type { Decimal } from "../model/decimal.ts";
import type { Formula } from "../model/formula.ts";
import type { Quantity } from "../model/terms.ts";
import type { Definition, Guard, Method } from "./methods/method.ts";
import { asQuotient, combine, invert, type Quotient, signOf } from "./quotient.ts";

/** Declared terms and prices, all in one unit. */
export type Terms = Partial<Record<Quantity, Decimal | string>>;
export type Values = Partial<Record<Quantity, Quotient>>;

export interface Evaluation {
  /** The terms, and every quantity that follows from them, the options factor included. */
  values: Values;
  /** The position factor. Null if a term is missing, the terms are impossible, or the method has none. */
  factor: Quotient | null;
  /** The terms that are needed and were not given. */
  missing: Quantity[];
  /** The first price or factor that does not come out above zero, as when a payment exceeds the close. */
  impossible: Quantity | null;
  /** The guard, if it applied. */
  guard: Guard | null;
}

const ABOVE_ZERO: readonly Quantity[] = ["spot", "adjusted", "ex-rights-price", "position-factor"];

/** Null when a quantity has no value, or the formula divides by zero. */
export function evaluate(formula: Formula, values: Values): Quotient | null {
  if ("term" in formula) return values[formula.term] ?? null;
  if ("value" in formula) return asQuotient(formula.value);
  const [left, right] = [evaluate(formula.left, values), evaluate(formula.right, values)];
  return left && right && combine(left, formula.operator, right);
}

/** The quantities that a formula names, each once. */
export function termsOf(formula: Formula): Quantity[] {
  if ("term" in formula) return [formula.term];
  return "value" in formula ? [] : [...new Set([...termsOf(formula.left), ...termsOf(formula.right)])];
}

/** Works a method's formulas in order, as far as the terms allow. */
export function evaluateMethod(method: Method, terms: Terms): Evaluation {
  const values: Values = Object.fromEntries(method.optional.map((term) => [term, asQuotient("0")]));
  for (const [term, value] of Object.entries(terms))
    if (value !== undefined) values[term as Quantity] = asQuotient(value);
  const missing = missingTerms(method, (term) => terms[term] !== undefined);
  for (const term of missing) delete values[term];

  const guard = method.guard && applies(method.guard, values) ? method.guard : null;
  const impossible = work(definitionsOf(method, guard), values);
  const factor = (method.formulas.length > 0 && impossible === null && values["position-factor"]) || null;
  if (factor) values["options-factor"] = invert(factor);
  return { values, factor, missing, impossible, guard };
}

/** Where one of several terms will do and none is known, the first stands for them. */
export function missingTerms({ needs, needsOneOf = [] }: Method, isKnown: (term: Quantity) => boolean): Quantity[] {
  return [...needs.filter((term) => !isKnown(term)), ...(needsOneOf.some(isKnown) ? [] : needsOneOf.slice(0, 1))];
}

/** A method's formulas, with those that a guard replaces. */
export function definitionsOf({ formulas }: Method, guard: Guard | null): Definition[] {
  return formulas.map((usual) => guard?.instead.find(({ quantity }) => quantity === usual.quantity) ?? usual);
}

function applies({ when, isAtLeast }: Guard, values: Values): boolean {
  const margin = evaluate({ operator: "-", left: when, right: isAtLeast }, values);
  return margin !== null && signOf(margin) >= 0;
}

/** Adds each result to `values`, and stops at the first that is impossible. */
function work(definitions: readonly Definition[], values: Values): Quantity | null {
  for (const { quantity } of definitions) delete values[quantity];
  for (const { quantity, formula } of definitions) {
    if (termsOf(formula).some((term) => values[term] === undefined)) continue;
    const value = evaluate(formula, values);
    if (value === null) return quantity;
    values[quantity] = value;
    if (ABOVE_ZERO.includes(quantity) && signOf(value) <= 0) return quantity;
  }
  return null;
}
