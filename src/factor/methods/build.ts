// Formulas written as calls, so that a misspelt quantity does not compile.
import type { Operator } from "../../model/expression.ts";
import type { Formula } from "../../model/formula.ts";
import type { Quantity } from "../../model/terms.ts";
import type { Definition } from "./method.ts";

type Operand = Quantity | Formula;

export function formulaOf(operand: Operand): Formula {
  return typeof operand === "string" ? { term: operand } : operand;
}

function chain(operator: Operator) {
  return (first: Operand, ...rest: [Operand, ...Operand[]]): Formula =>
    rest.reduce<Formula>((left, right) => ({ operator, left, right: formulaOf(right) }), formulaOf(first));
}

export const plus = chain("+");
export const minus = chain("-");
export const times = chain("*");
export const over = chain("/");

export function define(quantity: Quantity, formula: Operand): Definition {
  return { quantity, formula: formulaOf(formula) };
}
