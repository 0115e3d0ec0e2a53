// The position factor as the notice itself defines it, where its definitions say that in full.

import { evaluateMethod } from "../../factor/evaluate.ts";
import { type Method, statedMethod } from "../../factor/methods/index.ts";
import { divide } from "../../factor/quotient.ts";
import type { Decimal } from "../../model/decimal.ts";
import { type Expression, type Leaf, leavesOf, withLeaves } from "../../model/expression.ts";
import { standsFor } from "../../model/figure.ts";
import type { Formula } from "../../model/formula.ts";
import type { Quantity } from "../../model/terms.ts";
import { WORKED_OUT } from "../../model/terms.ts";
import { type Definition, type Example, outcomeOf } from "../../model/working.ts";
import { valuesOfSum } from "./binder.ts";
import type { Declared } from "./declared.ts";
import type { Memory } from "./memory.ts";
import type { OwnFormula } from "./trace.ts";
import { same } from "./values.ts";

/** A working follows a formula if its factor is this near to the formula's. Its digits are checked afterwards. */
const NEARNESS = "0.0005";

/** Null where the notice states no formula, or states one that its own working does not follow. */
export function ownFormulaOf(
  example: Example,
  { method: standard, values }: Declared,
): (OwnFormula & { method: Method }) | null {
  const definitions = example.definitions.filter(({ quantity }) => WORKED_OUT.includes(quantity));
  const first = definitions.find(({ quantity }) => quantity === "position-factor") ?? definitions[0];
  const writer = new FormulaWriter(definitions, standard, values);
  const formula = first && writer.formulaOf("position-factor", 0);
  if (!first || !formula) return null;

  const method = statedMethod(formula, standard);
  const terms = Object.fromEntries(
    Object.entries(values).filter(([quantity]) => !WORKED_OUT.includes(quantity as Quantity)),
  );
  const { factor } = evaluateMethod(method, terms);
  const [own, usual] = [factor && divide(factor), values["position-factor"]];
  if (!own) return null;
  if (usual && same(own, usual)) return { formula, method, departsFrom: null, range: first.range };

  const published = example.steps
    .filter(({ quantity }) => quantity === "position-factor")
    .flatMap((step) => outcomeOf(step)?.value ?? []);
  const distance = (value: Decimal) =>
    published.map((each) => each.minus(value).abs()).sort((a, b) => a.comparedTo(b))[0];
  const isFollowed = distance(own)?.lte(own.times(NEARNESS)) && (!usual || distance(own)?.lt(distance(usual) ?? 0));
  // A formula that moves positions the other way is a slip. So is any departure from the JSE's confirmed method.
  const isOpposite = usual !== undefined && own.gt(1) !== usual.gt(1) && !usual.eq(1);
  return isFollowed && !isOpposite && !standard?.confirmed && !writer.hasGuessed
    ? { formula, method, departsFrom: usual ?? null, range: first.range }
    : null;
}

class FormulaWriter {
  /** A figure or a letter was tied to a term by its value alone, so a wrong one could have been. */
  hasGuessed = false;

  constructor(
    private readonly definitions: readonly Definition[],
    private readonly standard: Method | null,
    private readonly values: Declared["values"],
  ) {}

  /** A quantity over the terms alone: by the notice's definition, or else by the standard method's. */
  formulaOf(quantity: Quantity, depth: number): Formula | undefined {
    if (depth > 6) return undefined;
    const stated = this.definitions.find(
      (each) =>
        each.quantity === quantity &&
        !leavesOf(each.expression).some((leaf) => leaf.kind === "name" && leaf.quantity === quantity),
    );
    if (stated) return this.#written(stated.expression, depth + 1);
    const usual = this.standard?.formulas.find((each) => each.quantity === quantity)?.formula;
    if (usual) return this.#expanded(usual, depth + 1);
    if (quantity === "spot") return { term: "close" };
    const synonym =
      quantity === "adjusted" ? "ex-rights-price" : quantity === "ex-rights-price" ? "adjusted" : undefined;
    return synonym
      ? this.formulaOf(synonym, depth + 3)
      : WORKED_OUT.includes(quantity)
        ? undefined
        : { term: quantity };
  }

  #expanded(formula: Formula, depth: number): Formula | undefined {
    if ("value" in formula) return formula;
    if ("term" in formula) return this.formulaOf(formula.term, depth);
    const [left, right] = [this.#expanded(formula.left, depth), this.#expanded(formula.right, depth)];
    return left && right && { operator: formula.operator, left, right };
  }

  #written(part: Expression, depth: number): Formula | undefined {
    if (part.kind === "operation") {
      const [left, right] = [this.#written(part.left, depth), this.#written(part.right, depth)];
      return left && right && { operator: part.operator, left, right };
    }
    const named = part.kind === "name" ? part.quantity : part.label;
    const isAsNamed = !part.figure || (named && this.values[named] && standsFor(part.figure, this.values[named]));
    if (named && isAsNamed) return this.formulaOf(named, depth);
    const { figure } = part;
    if (!figure) return undefined;
    if (figure.value.isZero() || (figure.value.eq(1) && part.kind === "figure"))
      return { value: figure.value.toString() };
    this.hasGuessed = true;
    const [term] =
      Object.entries(this.values).find(
        ([quantity, value]) => !WORKED_OUT.includes(quantity as Quantity) && standsFor(figure, value),
      ) ?? [];
    return term
      ? { term: term as Quantity }
      : figure.value.isInteger()
        ? { value: figure.value.toString() }
        : undefined;
  }
}

/** More letters without a legend than this would let a search make any formula come out. */
const MOST_UNBOUND = 3;

/**
 * Gives the letters that no legend explains the terms that make a definition come out, if any do. A letter whose legend
 * was misread as another quantity than its figure is goes by its figure.
 */
export function withLettersBound({ quantity, expression }: Definition, memory: Memory): Expression {
  const isUnbound = (leaf: Leaf) => leaf.kind === "name" && !leaf.figure && memory.readingsOfLeaf(leaf).length === 0;
  const letters = [
    ...new Set(leavesOf(expression).flatMap((leaf) => (leaf.kind === "name" && isUnbound(leaf) ? [leaf.text] : []))),
  ];
  if (letters.length === 0 || letters.length > MOST_UNBOUND) return expression;
  const roles = memory.roles().filter((role) => role !== quantity && !role.endsWith("factor"));

  const search = (bound: Quantity[]): Expression | undefined => {
    if (bound.length < letters.length)
      return roles
        .filter((role) => !bound.includes(role))
        .reduce<Expression | undefined>((found, role) => found ?? search([...bound, role]), undefined);
    const tried = withLeaves(expression, (leaf) =>
      leaf.kind === "name" && letters.includes(leaf.text)
        ? { ...leaf, quantity: bound[letters.indexOf(leaf.text)] ?? null }
        : leaf,
    );
    const exactOf = (leaf: Leaf) =>
      leaf.kind === "name" && !leaf.figure ? memory.readingsOfLeaf(leaf).slice(0, 1) : undefined;
    return valuesOfSum(tried, memory, exactOf).some(({ exact }) => memory.isTrue(quantity, exact)) ? tried : undefined;
  };
  return search([]) ?? expression;
}
