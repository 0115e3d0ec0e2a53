// Finds each sum, and follows the links on either side of it to its name and its result.

import { type OperandTree, type SumTree, sumParser } from "../../../grammar/shapes/sums.ts";
import { between, isCapitalised, startsCell, startsLine } from "../../../grammar/tokens.ts";
import { type Expression, figuresOf, hasNames, leavesOf } from "../../model/expression.ts";
import type { Range } from "../../model/source.ts";
import { expressionOf } from "./expressions.ts";
import { headBefore } from "./labels.ts";
import { has, type Phrase, preceding, rangeOf } from "./phrase.ts";
import { isUnknownWord } from "./ties.ts";

interface Sum {
  expression: Expression;
  first: Phrase;
  last: Phrase;
  operands: OperandTree[];
}

/** One of the sums that an equation says are equal, with the figure that it is said to come to. */
export interface Side extends Sum {
  result: Phrase | undefined;
}

export interface Equation {
  name: Phrase | undefined;
  /** The letter that it also goes by: the `C` of `Spot price | C = A - B`. */
  symbol: Phrase | undefined;
  sides: Side[];
  /** Further figures that the result is said to be: the `105` of `= 105.26, i.e. 105`. */
  roundings: Phrase[];
  /** It goes on in words that were not understood. */
  isPartial: boolean;
  range: Range;
}

const MOST_SIDES = 24;

export function equationsIn(phrases: readonly Phrase[]): Equation[] {
  const sums = sumsIn(phrases);
  const equations: Equation[] = [];
  let reached = -1;
  for (const sum of sums.values()) {
    if (sum.first.start < reached) continue;
    const equation = equationAround(sum, sums, reached);
    if (!equation) continue;
    equations.push(equation);
    reached = equation.range.end;
  }
  return equations;
}

/** Each sum with an operator in it, by its first phrase. */
function sumsIn(phrases: readonly Phrase[]): Map<Phrase, Sum> {
  const sums = new Map<Phrase, Sum>();
  let reached = -1;
  for (const first of phrases) {
    if (first.start < reached || !has(first, "Amount", "Name", "Positions", "Contracts", "Open", "Verb")) continue;
    const match = sumParser.match<SumTree, Phrase>(
      has(first, "Verb") ? sumParser.instruction : sumParser.sum,
      first,
      isOperator,
    );
    if (!match || !("operator" in match.tree)) continue;
    sums.set(first, {
      expression: expressionOf(match.tree),
      first,
      last: match.last,
      operands: operandsOf(match.tree),
    });
    reached = match.last.end;
  }
  return sums;
}

const isOperator = (phrase: Phrase) => has(phrase, "Additive", "Multiplicative", "Verb");

const operandsOf = (tree: SumTree): OperandTree[] =>
  "operator" in tree ? [...operandsOf(tree.left), ...operandsOf(tree.right)] : [tree];

function equationAround(sum: Sum, sums: ReadonlyMap<Phrase, Sum>, reached: number): Equation | undefined {
  const equation: Equation = {
    name: undefined,
    symbol: undefined,
    sides: [{ ...sum, result: undefined }],
    roundings: [],
    isPartial: false,
    range: rangeOf(sum.first, sum.last),
  };
  const last = followLinks(equation, sum.last, sums);
  const stated = equation.sides.some(({ result }) => result) ? undefined : resultBefore(sum, reached);
  if (stated) for (const side of equation.sides) side.result = stated;

  const head = headBefore(stated ?? sum.first, reached);
  equation.name = head.name && !(equation.name && has(head.name, "PaymentName")) ? head.name : equation.name;
  equation.symbol = head.symbol ?? equation.symbol;
  equation.isPartial =
    (hasLooseOperator(sum.first, "previous") && !isMultiplier(equation)) ||
    followsUnknownOperator(sum.first) ||
    hasLooseOperator((equation.sides.at(-1) as Side).last, "next");
  equation.range = {
    start: Math.min(head.name?.start ?? Infinity, head.symbol?.start ?? Infinity, (stated ?? sum.first).start),
    end: last.end,
  };
  return isWorking(equation, sum) ? equation : undefined;
}

/** `Closing price - 370.06` and `1/10` may be no sums at all. One is if it has a result, or a name is said to equal it. */
function isWorking({ name, symbol, sides }: Equation, { expression, first }: Sum): boolean {
  const isNamed = name !== undefined || symbol !== undefined;
  if (sides.some(({ result }) => result)) return true;
  if (isNamed)
    return !(
      has(name, "PaymentName") &&
      has(first.previous, "Of") &&
      expression.kind === "operation" &&
      expression.operator === "+"
    );
  return has(first, "Open") && figuresOf(expression).length === leavesOf(expression).length;
}

/** `Strikes are multiplied by 27.276 / 28.75 = 0.948730` gives a whole sum after the verb. */
function isMultiplier({ sides: [side] }: Equation): boolean {
  const verb = side?.first.previous;
  return has(verb, "Multiplicative") && has(verb?.previous, "Is", "Filler") && side?.result !== undefined;
}

/** `75 lots x 10 x 16.80`, where `lots` is not known: the sum starts before the part that was read. */
function followsUnknownOperator(first: Phrase): boolean {
  const [sign, word, figure] = preceding(first, 3);
  return has(sign, "Cross") && !startsLine(sign) && !startsLine(first) && isUnknownWord(word) && has(figure, "Amount");
}

/** An operator that the sum could not take, since what is on its other side is in unknown words. */
function hasLooseOperator(edge: Phrase, way: "previous" | "next"): boolean {
  const operator = edge[way];
  const inner = way === "next" ? operator : edge;
  if (!has(operator, "Additive", "Multiplicative") || startsLine(inner) || (way === "previous" && startsLine(operator)))
    return false;
  return !has(operator, "Minus") || (way === "next" && !has(operator?.next, "Name") && !isCapitalised(operator?.next));
}

/** Adds the sides and results that follow, and returns the last phrase that belongs to the equation. */
function followLinks(equation: Equation, from: Phrase, sums: ReadonlyMap<Phrase, Sum>): Phrase {
  let last = from;
  for (
    let next = afterLink(last);
    next && equation.sides.length + equation.roundings.length < MOST_SIDES;
    next = afterLink(last)
  ) {
    const hasResult = equation.sides.at(-1)?.result !== undefined;
    const isOfSign = between(last.next, next.previous).some((link) => has(link, "Equals"));
    const sum = sums.get(next);
    if (sum) {
      // `= 21 contracts, i.e. 21 - 20 = 1` is another equation.
      if (hasResult && !isOfSign) break;
      equation.sides.push({ ...sum, result: undefined });
      last = sum.last;
      continue;
    }
    const { name, figure } = namedFigure(next);
    if (name && (hasResult || (!figure && !has(name, "Symbol")))) break;
    if (
      figure &&
      hasResult &&
      (startsCell(next) || has(figure.next, "further", "QuantityName.added-position") || sums.has(figure))
    )
      break;
    if (!figure && !name) break;

    if (has(name, "Symbol")) equation.symbol = name;
    else equation.name ??= name;
    if (figure && hasResult) equation.roundings.push(figure);
    else if (figure) for (const side of equation.sides) side.result ??= figure;
    last = figure ?? next;
  }
  return last;
}

/** `357.77`, `a spot price of 357.77`. */
function namedFigure(first: Phrase): { name?: Phrase; figure?: Phrase } {
  if (has(first, "Amount")) return { figure: first };
  if (!has(first, "Name") || startsLine(first)) return {};
  const figure = has(first.next, "Of")
    ? first.next?.next
    : startsCell(first.next) && startsLine(first.previous)
      ? first.next
      : undefined;
  return { name: first, figure: has(figure, "Amount") ? figure : undefined };
}

/** The phrase that an `=`, an `is`, a `gives` or a table's next column leads to. */
function afterLink(last: Phrase): Phrase | undefined {
  let next = last.next;
  if (has(next, "Open") && has(next?.partner?.next, "Equals", "Gives")) next = next?.partner?.next;
  if (has(next, "Currency", "PerShare", "per-contract") && has(next?.next, "Link")) next = next?.next;
  if (next && !has(next, "Link") && (startsCell(next) || hasLostItsColumns(last, next))) return next;
  // `357.77 over 330.67, or 1.081955`
  if (
    has(next, "Comma") &&
    has(next?.next, "or", "namely") &&
    has(next?.next?.next, "Amount") &&
    !has(last.previous, "Equals", "Is", "Gives")
  )
    return next?.next?.next;
  if (has(next, "Comma") && has(next?.next, "Gives", "Equals", "Is")) next = next?.next;
  while (has(next, "Filler") && !startsLine(next)) next = next?.next;
  if (!has(next, "Equals", "Is", "Gives") && !(has(next, "Colon") && has(last, "Close"))) return undefined;
  for (let count = 0; has(next, "Link", "Filler", "side") && count < 6; count++) next = next?.next;
  return next;
}

/** `370.06 - 12.29 357.77` */
function hasLostItsColumns(last: Phrase, next: Phrase): boolean {
  const isBareDecimal = has(next, "Bare") && !has(next, "Whole") && !has(next.next, "Additive", "Multiplicative");
  return (
    isBareDecimal && next.gap !== "paragraph" && has(last, "Amount") && has(last.previous, "Additive", "Multiplicative")
  );
}

/** `1.081955 (357.77 / 330.67)`, `1.081955, being 357.77 / 330.67`. */
function resultBefore({ first, expression }: Sum, reached: number): Phrase | undefined {
  if (hasNames(expression)) return undefined;
  let before = first.previous;
  let isLinked = has(first, "Open") || startsCell(first);
  for (; has(before, "Equals", "Gives", "as", "Filler", "Comma", "Open", "per-contract"); before = before?.previous)
    isLinked ||= !has(before, "Comma", "per-contract");
  return isLinked && !startsLine(first) && before && has(before, "Amount") && before.start >= reached
    ? before
    : undefined;
}
