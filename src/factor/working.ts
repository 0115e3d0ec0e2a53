// A method's sums with the figures put in, as a notice would print them.
import { Decimal } from "../model/decimal.ts";
import { UserError } from "../model/errors.ts";
import type { Formula } from "../model/formula.ts";
import { inWords, type Quantity } from "../model/terms.ts";
import { definitionsOf, type Evaluation, termsOf, type Values } from "./evaluate.ts";
import { priceText } from "./figures.ts";
import type { Definition, Method } from "./methods/index.ts";
import { quotientText } from "./quotient.ts";

export interface WorkingLine {
  name: string;
  sum: string;
  result: string;
}

const NOT_PRICES = /-(?:factor|shares)$|^consolidation-/;
const BINDING = { "+": 1, "-": 1, "*": 2, "/": 2 };

/** The lines that lead to the position factor, and then the options factor. */
export function workingOf(method: Method, { values, guard }: Evaluation): WorkingLine[] {
  const isAbsent = (term: Quantity) => method.optional.includes(term) && values[term]?.numerator.isZero() === true;
  const definitions = leadingToFactor(definitionsOf(method, guard)).map((each) => ({
    ...each,
    formula: without(each.formula, isAbsent),
    reason: guard?.instead.includes(each) ? `, since ${guard.reason}` : "",
  }));
  const factor = definitions.at(-1);
  if (factor) definitions.push({ quantity: "options-factor", formula: upsideDown(factor.formula), reason: "" });
  return definitions.map(({ quantity, formula, reason }) => {
    const isClose = "term" in formula && formula.term === "close";
    const sum = isClose ? "the close" : formulaText(formula, (term) => figureText(term, values));
    const name = inWords(quantity);
    return {
      name: name.charAt(0).toUpperCase() + name.slice(1),
      sum: sum + reason,
      result: figureText(quantity, values),
    };
  });
}

/** A formula with only the brackets that it needs. Quantities are named in words unless `name` says otherwise. */
export function formulaText(formula: Formula, name: (term: Quantity) => string = inWords): string {
  if ("term" in formula) return name(formula.term);
  if ("value" in formula) return formula.value;
  const { operator, left, right } = formula;
  const side = (part: Formula, slack: number) =>
    "operator" in part && BINDING[part.operator] < BINDING[operator] + slack
      ? `(${formulaText(part, name)})`
      : formulaText(part, name);
  return `${side(left, 0)} ${operator === "*" ? "x" : operator} ${side(right, operator === "+" ? 0 : 1)}`;
}

/** The refusal for terms that leave no price above zero, which a slip between rand and cents usually explains. */
export function impossibleTerms({ values, impossible }: Evaluation): UserError {
  const paid = (["special-dividend", "capital-return", "ordinary-dividend"] as const)
    .filter((term) => values[term]?.numerator.isZero() === false)
    .map((term) => figureText(term, values));
  const payments = paid.length === 1 ? `payment of ${paid[0]} is` : `payments of ${paid.join(" and ")} together are`;
  return new UserError(
    paid.length > 0 && impossible !== "position-factor"
      ? `The ${payments} not below the closing price of ${figureText("close", values)}. Both must be in the same unit: rand, not cents.`
      : `These terms give no ${inWords(impossible ?? "position-factor")} above zero. All prices must be in the same unit: rand, not cents.`,
  );
}

function figureText(quantity: Quantity, values: Values): string {
  const value = values[quantity];
  if (value === undefined) return inWords(quantity);
  return NOT_PRICES.test(quantity) ? quotientText(value) : priceText(new Decimal(quotientText(value)));
}

function leadingToFactor(definitions: Definition[]): Definition[] {
  const used = new Set<Quantity>(["position-factor"]);
  for (const { quantity, formula } of definitions.toReversed()) {
    if (used.has(quantity)) for (const term of termsOf(formula)) used.add(term);
  }
  return definitions.filter(({ quantity }) => used.has(quantity));
}

/** Leaves out the additions and subtractions of absent terms. */
function without(formula: Formula, isAbsent: (term: Quantity) => boolean): Formula {
  if (!("operator" in formula)) return formula;
  const { operator, right } = formula;
  const left = without(formula.left, isAbsent);
  if (BINDING[operator] === 1 && "term" in right && isAbsent(right.term)) return left;
  return { operator, left, right: without(right, isAbsent) };
}

function upsideDown(formula: Formula): Formula {
  return "operator" in formula && formula.operator === "/"
    ? { operator: "/", left: formula.right, right: formula.left }
    : { operator: "/", left: { value: "1" }, right: { term: "position-factor" } };
}
