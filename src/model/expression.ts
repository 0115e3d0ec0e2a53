import type { Decimal } from "./decimal.ts";
import { type Amount, printed } from "./figure.ts";
import type { Range } from "./source.ts";
import { inWords, type Quantity } from "./terms.ts";

export type Operator = "+" | "-" | "*" | "/";

export interface FigureLeaf {
  kind: "figure";
  figure: Amount;
  /** What the notice calls it: `27.10 (Special Dividend)`. */
  label: Quantity | null;
  range: Range;
}

export interface NameLeaf {
  kind: "name";
  /** Null for a name that could be several things: `the dividend`. */
  quantity: Quantity | null;
  /** As it is written. */
  text: string;
  /** For a letter of the notice's own, the figure that its legend or an earlier line gives it. */
  figure?: Amount;
  range: Range;
}

export interface Operation {
  kind: "operation";
  operator: Operator;
  left: Expression;
  right: Expression;
  range: Range;
}

export type Leaf = FigureLeaf | NameLeaf;
export type Expression = Leaf | Operation;

export const isLeaf = (part: Expression): part is Leaf => part.kind !== "operation";

export function figureLeaf(figure: Amount, label: Quantity | null = null): FigureLeaf {
  return { kind: "figure", figure, label, range: figure.range };
}

export function leavesOf(expression: Expression): Leaf[] {
  return expression.kind === "operation" ? [...leavesOf(expression.left), ...leavesOf(expression.right)] : [expression];
}

export function figuresOf(expression: Expression): FigureLeaf[] {
  return leavesOf(expression).filter((leaf) => leaf.kind === "figure");
}

export const isProduct = (sum: Expression) => sum.kind === "operation" && sum.operator === "*";

export const hasNames = (expression: Expression) => leavesOf(expression).some(({ kind }) => kind === "name");

/** The same sum with each leaf replaced. */
export function withLeaves(expression: Expression, replace: (leaf: Leaf) => Expression): Expression {
  if (expression.kind !== "operation") return replace(expression);
  return { ...expression, left: withLeaves(expression.left, replace), right: withLeaves(expression.right, replace) };
}

/** `a - b - (c + d)` as a head and what is taken from it. Anything else is a head alone. */
export function asSubtraction(expression: Expression): { head: Expression; deductions: Expression[] } {
  if (expression.kind !== "operation" || expression.operator !== "-") return { head: expression, deductions: [] };
  const { head, deductions } = asSubtraction(expression.left);
  return { head, deductions: [...deductions, ...addends(expression.right)] };
}

function addends(expression: Expression): Expression[] {
  const isSum = expression.kind === "operation" && expression.operator === "+";
  return isSum ? [...addends(expression.left), ...addends(expression.right)] : [expression];
}

/** Null for a division by zero. */
export function operate(left: Decimal, operator: Operator, right: Decimal): Decimal | null {
  if (operator === "+") return left.plus(right);
  if (operator === "-") return left.minus(right);
  if (operator === "*") return left.times(right);
  return right.isZero() ? null : quotientOf(left, right);
}

const quotients = new WeakMap<Decimal, Map<Decimal, Decimal>>();

/** Long division is most of what a check computes, and it asks for each quotient several times. */
function quotientOf(left: Decimal, right: Decimal): Decimal {
  const known = quotients.get(left) ?? new Map<Decimal, Decimal>();
  const quotient = known.get(right) ?? left.div(right);
  quotients.set(left, known.set(right, quotient));
  return quotient;
}

/** What an expression comes to as printed. Null when a name has no value, or on division by zero. */
export function computed(expression: Expression, lookUp?: (name: NameLeaf) => Decimal | undefined): Decimal | null {
  if (expression.kind === "figure") return expression.figure.value;
  if (expression.kind === "name") return expression.figure?.value ?? lookUp?.(expression) ?? null;
  const [left, right] = [computed(expression.left, lookUp), computed(expression.right, lookUp)];
  return left && right && operate(left, expression.operator, right);
}

/** `(357.77 - 27.10) / 357.77`, with brackets only where they matter. */
export function spell(expression: Expression): string {
  if (expression.kind === "figure") return printed(expression.figure);
  if (expression.kind === "name") return expression.quantity ? inWords(expression.quantity) : expression.text;
  const { left, operator, right } = expression;
  const rank = (side: Expression) => (side.kind !== "operation" ? 2 : "*/".includes(side.operator) ? 1 : 0);
  const side = (operand: Expression, bracketed: boolean) => (bracketed ? `(${spell(operand)})` : spell(operand));
  const sign = operator === "*" ? "×" : operator;
  return `${side(left, rank(left) < rank(expression))} ${sign} ${side(right, rank(right) <= rank(expression))}`;
}
