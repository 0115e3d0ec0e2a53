// Ties each operand of a line to the quantity that the method puts in its place, so that a wrong one can be named.
import { computed, type Expression, isLeaf, type Leaf, leavesOf, type Operation } from "../../model/expression.ts";
import { standsFor } from "../../model/figure.ts";
import type { Formula } from "../../model/formula.ts";
import { otherFactor, type Quantity } from "../../model/terms.ts";
import { bindPrice, isNothing } from "./deductions.ts";
import type { Memory } from "./memory.ts";
import { isFaulty, type Operand } from "./operand.ts";
import { exactly, show, type Value, valuesOfTree } from "./values.ts";

/** Names for one thing, where nothing comes between them. */
const SYNONYMS: Quantity[][] = [
  ["close", "spot"],
  ["adjusted", "ex-rights-price"],
];

const faultsIn = (operands: readonly Operand[] | undefined) => operands?.filter(isFaulty).length ?? Infinity;

/** What a sum may come to. A figure that is not known counts as printed, and taints the result. */
export function valuesOfSum(
  sum: Expression,
  memory: Memory,
  replace?: (leaf: Leaf) => readonly Value[] | undefined,
): readonly Value[] {
  return valuesOfTree<Leaf>(sum, (leaf) => {
    const known = replace?.(leaf) ?? memory.readingsOfLeaf(leaf);
    if (known.length > 0 || !leaf.figure) return known;
    return [{ ...exactly(leaf.figure.value), isSound: leaf.figure.value.isZero() }];
  });
}

export const isUnknown = (leaf: Leaf, memory: Memory) => !isNothing(leaf) && memory.readingsOfLeaf(leaf).length === 0;

/** Whether a sum is made of known figures, and comes to exactly what the terms give. */
export function isTied(sum: Expression, role: Quantity | null, memory: Memory): boolean {
  return (
    !leavesOf(sum).some((leaf) => isUnknown(leaf, memory)) &&
    valuesOfSum(sum, memory).some(({ exact }) => memory.isTrue(role, exact))
  );
}

export class Binder {
  constructor(private readonly memory: Memory) {}

  /** A line of any shape is right if it is tied to the terms. Its shape only says which operand is to blame. */
  bindLine(sum: Expression, role: Quantity): Operand[] {
    const byShape = this.bind(sum, role);
    if (isTied(sum, role, this.memory) || this.#isSameFraction(sum, role))
      return byShape.map((operand) =>
        isFaulty(operand) && operand.status !== "mislabelled" ? { ...operand, status: "fits" } : operand,
      );
    const isExplained =
      byShape.some(isFaulty) && byShape.every(({ part, status }) => isLeaf(part) || status === "fits");
    const isPayment = byShape.some(({ covers }) => covers);
    if (
      isLeaf(sum) ||
      (isPayment &&
        byShape.every(({ part }) => isLeaf(part)) &&
        !leavesOf(sum).some((leaf) => leaf.figure && isUnknown(leaf, this.memory) && !isExplained))
    )
      return byShape;
    const culprits = isExplained && faultsIn(byShape) === 1 ? undefined : this.#blameOneFigure(sum, role);
    return (
      culprits ??
      (isExplained || (byShape.length > 1 && byShape.every(({ status }) => status === "fits"))
        ? byShape
        : [this.#whole(sum, role)])
    );
  }

  /** `22 / 10`, for a ratio of 2.2 for 1. */
  #isSameFraction(sum: Expression, role: Quantity): boolean {
    if (isLeaf(sum) || sum.operator !== "/" || !this.memory.ratio) return false;
    const value = leavesOf(sum).every(({ figure }) => figure?.places === 0) && computed(sum);
    return Boolean(value && this.memory.isTrue(role, value));
  }

  bind(part: Expression, role: Quantity): Operand[] {
    if (isLeaf(part)) return [this.#leaf(part, role)];
    const formula = this.memory.formulaOf(role);
    return (
      this.#reciprocal(part, role) ??
      this.#price(part, role) ??
      (formula && this.#match(part, formula)) ?? [this.#whole(part, role)]
    );
  }

  #leaf = (leaf: Leaf, role: Quantity): Operand => {
    const expected = this.memory.expected(role);
    if (leaf.figure)
      return {
        part: leaf,
        role,
        expected,
        status: !expected ? "unknown" : this.memory.fits(leaf.figure, role) ? "fits" : "mismatch",
      };
    const { quantity } = leaf as Leaf & { kind: "name" };
    const fits =
      !quantity || quantity === role || SYNONYMS.some((names) => names.includes(role) && names.includes(quantity));
    return { part: leaf, role, expected, status: fits ? "fits" : "mismatch" };
  };

  #price(sum: Operation, role: Quantity): Operand[] | undefined {
    return role === "spot" || role === "adjusted" ? bindPrice(sum, role, this.memory, this.#leaf) : undefined;
  }

  /** `1 / 1.081955` */
  #reciprocal({ operator, left, right }: Operation, role: Quantity): Operand[] | undefined {
    if (!role.endsWith("factor") || operator !== "/" || left.kind !== "figure" || !left.figure.value.eq(1))
      return undefined;
    const operands = this.bind(right, otherFactor(role));
    return faultsIn(operands) === 0 || this.memory.truth("spot") ? operands : undefined;
  }

  /** Lays a sum over a formula, either way round where the operator allows. Undefined where their shapes differ. */
  #match(part: Expression, whole: Formula): Operand[] | undefined {
    const formula = this.#withoutAbsent(whole);
    if (part.kind === "operation" && "+-".includes(part.operator) && isNothing(part.right))
      return this.#match(part.left, formula);
    if ("term" in formula) return this.bind(part, formula.term);
    if (isLeaf(part)) return [this.#partOfFormula(part, formula)];
    if ("value" in formula || part.operator !== formula.operator) return undefined;
    const both = (left: Expression, right: Expression) => {
      const [first, second] = [this.#match(left, formula.left), this.#match(right, formula.right)];
      return first && second && [...first, ...second];
    };
    const straight = both(part.left, part.right);
    const turned = "+*".includes(part.operator) && faultsIn(straight) > 0 ? both(part.right, part.left) : undefined;
    return faultsIn(turned) < faultsIn(straight) ? turned : straight;
  }

  /** A formula without the optional terms that this event does not have. */
  #withoutAbsent(formula: Formula): Formula {
    if (!("operator" in formula) || !"+-".includes(formula.operator) || !("term" in formula.right)) return formula;
    return this.memory.truth(formula.right.term)?.isZero() ? this.#withoutAbsent(formula.left) : formula;
  }

  /** One figure for a whole part of a formula: `125` for `100 + 25`. */
  #partOfFormula(leaf: Leaf, formula: Formula): Operand {
    const values = this.memory.valuesOfFormula(formula);
    const [value] = values.map(({ exact }) => exact);
    const fits = !leaf.figure || values.some((each) => leaf.figure && standsFor(leaf.figure, each.value));
    return {
      part: leaf,
      role: null,
      expected: value ? { value, shown: show(value), range: null } : null,
      status: fits ? "fits" : "mismatch",
    };
  }

  #whole(sum: Expression, role: Quantity): Operand {
    const expected = this.memory.expected(role);
    const values = valuesOfSum(sum, this.memory);
    const isRight = values.some(({ exact }) => this.memory.isTrue(role, exact));
    const status =
      !expected || values.length === 0
        ? "unknown"
        : !isRight
          ? "mismatch"
          : isTied(sum, role, this.memory)
            ? "fits"
            : "unknown";
    return { part: sum, role, expected, status };
  }

  /** The one figure that, replaced wherever it stands by some quantity, would put the sum right. */
  #blameOneFigure(sum: Expression, role: Quantity): Operand[] | undefined {
    const { memory } = this;
    const figures = leavesOf(sum).filter((leaf) => leaf.figure);
    const unknown = figures.filter((leaf) => isUnknown(leaf, memory));
    const roles = memory.roles().filter((each) => each !== role && !each.endsWith("factor"));
    for (const suspect of (unknown.length > 0 ? unknown : figures).slice(0, 12)) {
      for (const isEverywhere of [false, true]) {
        const isSuspect = (leaf: Leaf) =>
          leaf === suspect || (isEverywhere && leaf.figure?.value.eq(suspect.figure?.value ?? 0));
        const mends = (other: Quantity) => {
          const truth = memory.truth(other);
          return (
            truth &&
            valuesOfSum(sum, memory, (leaf) => (isSuspect(leaf) ? [exactly(truth)] : undefined)).some(({ exact }) =>
              memory.isTrue(role, exact),
            )
          );
        };
        const right = roles.find(mends);
        if (right) return [{ part: suspect, role: right, expected: memory.expected(right), status: "mismatch" }];
      }
    }
    return undefined;
  }
}
