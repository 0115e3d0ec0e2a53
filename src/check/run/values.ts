import { type Decimal, isEqual, toFixed } from "../../model/decimal.ts";
import { type Operator, operate } from "../../model/expression.ts";

/**
 * One thing that a figure of the working may stand for. Rounding and slips move a working away from its terms, so each
 * value keeps the exact one that it descends from.
 */
export interface Value {
  value: Decimal;
  exact: Decimal;
  /** Nothing but rounding that the notice shows lies between the two. */
  isSound: boolean;
}

/** Real workings stay far below this; it keeps a long chain of sums from multiplying its readings. */
const MOST_VALUES = 32;

export const exactly = (value: Decimal): Value => ({ value, exact: value, isSound: true });

/** Equal but for the last digits of a division. */
export function same(a: Decimal, b: Decimal): boolean {
  return isEqual(a, b) || (Math.abs(a.e - b.e) <= 1 && a.minus(b).e < a.e - 30);
}

export function distinct(values: readonly Value[]): Value[] {
  const result: Value[] = [];
  for (const each of values) {
    const isSeen = result.some(
      (seen) => isEqual(seen.value, each.value) && isEqual(seen.exact, each.exact) && (seen.isSound || !each.isSound),
    );
    if (!isSeen && result.length < MOST_VALUES) result.push(each);
  }
  return result;
}

/** Every result of the operator over the two lists. The first comes from the first of each. */
export function combine(left: readonly Value[], operator: Operator, right: readonly Value[]): Value[] {
  const results: Value[] = [];
  for (const a of left) {
    for (const b of right) {
      const value = operate(a.value, operator, b.value);
      const exact = a.value === a.exact && b.value === b.exact ? value : operate(a.exact, operator, b.exact);
      if (value && exact) results.push({ value, exact, isSound: a.isSound && b.isSound });
    }
  }
  return distinct(results);
}

type Tree<Leaf> = Leaf | { operator: Operator; left: Tree<Leaf>; right: Tree<Leaf> };

/** Every value that a notice's sum, or a method's formula, can have. */
export function valuesOfTree<Leaf extends object>(
  tree: Tree<Leaf>,
  valuesOf: (leaf: Leaf) => readonly Value[],
): readonly Value[] {
  return "operator" in tree
    ? combine(valuesOfTree(tree.left, valuesOf), tree.operator, valuesOfTree(tree.right, valuesOf))
    : valuesOf(tree);
}

/** A computed value, for a message. */
export function show(value: Decimal, places = 6): string {
  return toFixed(
    value,
    value.decimalPlaces() <= places ? Math.max(value.decimalPlaces(), Math.min(places, 2)) : places,
  );
}
