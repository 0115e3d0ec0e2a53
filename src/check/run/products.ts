// Sums that multiply a position, a size or a strike by something: `400.00 x 0.924253`.

import { ONE } from "../../model/decimal.ts";
import { type Expression, type Leaf, leavesOf } from "../../model/expression.ts";
import type { EventReading } from "../../model/reading.ts";
import { otherFactor } from "../../model/terms.ts";
import type { Aspect, StepReading } from "../../model/working.ts";
import { Binder, isUnknown, valuesOfSum } from "./binder.ts";
import type { Memory } from "./memory.ts";
import { aspectOf, type Multipliers, ROLES } from "./multipliers.ts";
import type { Operand } from "./operand.ts";
import { exactly, type Value } from "./values.ts";

export interface Product {
  aspect: Aspect;
  /** The figure or the name that is multiplied. */
  base: Leaf;
  multiplier: readonly Value[];
}

/** A multiplier this near to a factor is meant for it. */
const NEARNESS = "0.001";
const PRICES = ["close", "spot", "adjusted", "other-close"] as const;

export class Products {
  constructor(
    private readonly event: EventReading,
    private readonly memory: Memory,
    private readonly multipliers: Multipliers,
  ) {}

  /** Undefined for a sum that applies no factor. `isGiven` says whether the prose gave a figure for an aspect. */
  in(step: StepReading, isGiven: (aspect: Aspect, base: Leaf) => boolean): Product | undefined {
    const { quantity, aspect: topic, expression, result } = step;
    const named = aspectOf(quantity);
    // A split needs no close, so its adjusted price may start from any.
    const isFreePrice =
      (quantity === "adjusted" || quantity === "close") &&
      this.memory.declared.method?.needs.includes("close") === false;
    if (expression.kind !== "operation" || (quantity && !named && !isFreePrice)) return undefined;
    const leaves = leavesOf(expression);
    const countsContracts = [result, ...leaves.map(({ figure }) => figure)].some((each) => each?.unit === "contracts");
    const certain = named ?? (isFreePrice ? "strike" : undefined) ?? (countsContracts ? "quantity" : undefined);

    const readings = [leaves[0], leaves.at(-1)].flatMap((base) => {
      if (!base || !isFactorOf(expression, base)) return [];
      const multiplier = this.#multiplierOf(expression, base);
      const fitting = likelyAspects(topic, base).find((aspect) => this.#isNear(multiplier, aspect));
      return [{ base, multiplier, fitting }];
    });
    // `2000 x 0.335 = 670`, for a holder of 2000.
    const [first, second, third] = leaves;
    const isOfGiven =
      first &&
      !third &&
      isGiven("quantity", first) &&
      second?.figure?.unit === null &&
      second.figure.places > 2 &&
      !result?.currency;
    const chosen =
      readings.find(({ fitting }) => fitting) ??
      (named || result?.unit === "contracts" || isOfGiven ? readings[0] : undefined);
    if (!chosen) return undefined;
    const { base, multiplier, fitting } = chosen;
    const { figure } = base;
    const isPrice =
      figure && (PRICES.some((role) => this.memory.fits(figure, role)) || (figure.currency && fitting !== "strike"));
    // A split has no other share to value, so a price with cents that it multiplies is that price restated.
    const isRestated =
      fitting === "quantity" &&
      figure?.places === 2 &&
      result?.places === 2 &&
      !this.event.otherShare &&
      this.memory.declared.method?.needs.includes("close") === false;
    // A payment's factor multiplies positions, so a price that is no known one is a strike gone the wrong way.
    const isStrike =
      fitting === "quantity" &&
      figure?.currency &&
      result?.currency &&
      !step.isAside &&
      this.memory.declared.method?.confirmed &&
      isUnknown(base, this.memory);
    if (!certain && (isRestated || isStrike)) return { aspect: "strike", base, multiplier };
    // The acquirer's price times the factor is what one old share is worth.
    const isValuation = fitting === "quantity" && figure?.places === 2 && !topic && this.event.otherShare !== null;
    if (!certain && (isPrice || isValuation) && topic !== "strike") return undefined;
    // No position has cents, so a price that is multiplied as one has gone the wrong way.
    if (!certain && !topic && figure?.places === 2 && result?.places === 2 && !this.multipliers.resizes())
      return { aspect: "strike", base, multiplier };
    return { aspect: certain ?? (topic && isGiven(topic, base) ? topic : (fitting ?? "quantity")), base, multiplier };
  }

  isRight(expression: Expression, { aspect, base, multiplier }: Product): boolean {
    return (
      this.multipliers.among(aspect, multiplier) !== undefined &&
      !leavesOf(expression).some((leaf) => leaf !== base && isUnknown(leaf, this.memory))
    );
  }

  /** The operands of a formula such as `old strike x options factor`. Undefined if it is no product. */
  judge(expression: Expression, aspect: Aspect): Operand[] | undefined {
    const base = leavesOf(expression).find((leaf) => leaf.kind === "name" && leaf.quantity === ROLES[aspect].old);
    const multiplier = base && isFactorOf(expression, base) ? this.#multiplierOf(expression, base) : [];
    if (!base || multiplier.length === 0) return undefined;
    return this.operandsOf(expression, { aspect, base, multiplier }, !!this.multipliers.among(aspect, multiplier));
  }

  /** The operands that make up the multiplier. */
  operandsOf(expression: Expression, { aspect, base }: Product, isRight: boolean): Operand[] {
    if (expression.kind !== "operation") return [];
    const { factor } = ROLES[aspect];
    const inverse = otherFactor(factor);
    const role = expression.left === base && expression.operator === "/" ? inverse : factor;
    const rest = without(expression, base);
    const hasFactor = this.memory.truth(role) !== undefined;
    const operands: Operand[] =
      rest && hasFactor
        ? new Binder(this.memory).bindLine(rest, role)
        : [{ part: rest ?? expression, role: null, expected: null, status: "unknown" }];
    if (isRight) return operands.map((operand) => ({ ...operand, status: "fits" }));

    const { ratio, consolidation } = this.event;
    const [value, another] = this.memory.declared.distributed ?? [];
    if (hasFactor || !rest || !ratio || !value || another || consolidation || aspect === "strike") return operands;
    const expected = { value, shown: value.toDecimalPlaces(6).toString(), range: ratio.range };
    return [{ part: rest, role: null, expected, status: "mismatch" }];
  }

  #multiplierOf(expression: Expression, base: Leaf): readonly Value[] {
    return valuesOfSum(expression, this.memory, (leaf) => (leaf === base ? [exactly(ONE)] : undefined));
  }

  #isNear(multiplier: readonly Value[], aspect: Aspect): boolean {
    return this.multipliers
      .of(aspect)
      .some(
        ({ exact }) =>
          !exact.eq(1) && multiplier.some(({ value }) => value.minus(exact).abs().lte(exact.times(NEARNESS))),
      );
  }
}

function likelyAspects(topic: Aspect | null, base: Leaf): Aspect[] {
  if (topic === "size") return ["size", "strike"];
  return topic === "strike" || base.figure?.currency ? ["strike", "quantity"] : ["quantity", "strike"];
}

/** Whether a sum is that leaf times something. */
function isFactorOf(expression: Expression, leaf: Leaf): boolean {
  if (expression.kind !== "operation") return expression === leaf;
  if (expression.operator === "*") return isFactorOf(expression.left, leaf) || isFactorOf(expression.right, leaf);
  return expression.operator === "/" && isFactorOf(expression.left, leaf);
}

/** `100 x 330.67 / 357.77` multiplies by all that follows the 100. */
function without(product: Expression & { kind: "operation" }, base: Leaf): Expression | undefined {
  const { left, right } = product;
  if (left === base) return right;
  if (right === base) return left;
  if (left.kind !== "operation" || left.left !== base || left.operator !== "*") return undefined;
  return { ...product, left: left.right, range: { start: left.right.range.start, end: right.range.end } };
}
