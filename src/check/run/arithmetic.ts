import type { Decimal } from "../../model/decimal.ts";
import {
  computed,
  type Expression,
  figureLeaf,
  figuresOf,
  type Leaf,
  leavesOf,
  withLeaves,
} from "../../model/expression.ts";
import { type Amount, roundingOf, shifted } from "../../model/figure.ts";
import type { StepReading } from "../../model/working.ts";
import { valuesOfSum } from "./binder.ts";
import type { Memory } from "./memory.ts";
import { isFaulty, type Operand } from "./operand.ts";
import type { Arithmetic } from "./trace.ts";
import { exactly, type Value } from "./values.ts";

/** What a sum comes to as printed. A name counts at its latest value. */
export function asPrinted(expression: Expression, memory: Memory): Decimal | null {
  return computed(expression, (name) => memory.readingsOfLeaf(name)[0]?.value);
}

const atFace = (figure: Amount, unit: Amount["unit"]): Amount =>
  figure.unit === unit ? { ...shifted(figure, 2), unit: null, currency: null } : figure;

/**
 * Cents are read as rand and a percentage as a fraction. A sum that mixes them with bare figures may mean them as they
 * are written: `2710 - 542 = 2168 cents`, `2710 cents / 100 = R27.10`, `5 / 200 x 100 = 2.5%`.
 */
export function inItsUnits(step: StepReading, memory: Memory): StepReading {
  const figures = [...figuresOf(step.expression).map(({ figure }) => figure), step.result];
  const holds = ({ expression, result }: StepReading) => {
    const value = asPrinted(expression, memory);
    // A slip in the last digits is still in the same unit.
    return value && result && (result.value.eq(value) || result.value.minus(value).abs().lt(value.abs().div(2)));
  };
  const faced = (["cents", "percent"] as const)
    .filter((unit) => figures.some((figure) => figure?.unit === unit))
    .flatMap((unit) => {
      const expression = withLeaves(step.expression, (leaf) =>
        leaf.kind === "figure" ? figureLeaf(atFace(leaf.figure, unit), leaf.label) : leaf,
      );
      const result = step.result && atFace(step.result, unit);
      return [
        { ...step, expression, result },
        { ...step, result },
        { ...step, expression },
      ];
    });
  return faced.length === 0 || holds(step) ? step : (faced.find(holds) ?? step);
}

/** Does a step's sum again, on its own operands. `values` are what it may come to, given the digits that they hide. */
export function arithmeticOf(
  step: StepReading,
  operands: readonly Operand[],
  values: readonly Value[],
  memory: Memory,
): Arithmetic {
  const { expression, result } = step;
  if (!result) return "none";
  if (result.ambiguous || figuresOf(expression).some(({ figure }) => figure.ambiguous)) return "unknown";
  const value = asPrinted(expression, memory);
  // With a figure for every operand, only a division by zero leaves it without a value.
  if (!value) return leavesOf(expression).every(({ figure }) => figure) ? "wrong" : "unknown";

  const rounding = roundingOf(result, value);
  if (rounding) return rounding === "truncated" ? "truncated" : "right";
  const gives = (some: readonly Value[]) => some.some((each) => roundingOf(result, each.value));
  const isSound = values.some((each) => each.isSound && memory.isTrue(step.quantity, each.exact));
  if (gives(values) || (isSound && isWithinHiddenDigits(step, memory))) return "carried";
  // Names in a sum that fits no formula may be our misreading, and not the notice's slip.
  if (leavesOf(expression).some(({ figure }) => !figure) && operands.some(({ status }) => status === "unknown"))
    return "unknown";

  const correction = (leaf: Leaf) => {
    const { expected, role } = operands.find((operand) => operand.part === leaf && isFaulty(operand)) ?? {};
    return expected ? [exactly(expected.value), ...(role ? memory.valuesOf(role) : [])] : undefined;
  };
  return operands.some(isFaulty) && gives(valuesOfSum(expression, memory, correction)) ? "corrected" : "wrong";
}

/** A spreadsheet converts at a rate that the notice does not print, and carries digits that its rand value drops. */
export function isWithinHiddenDigits(
  { quantity, result }: Pick<StepReading, "quantity" | "result">,
  { declared }: Memory,
): boolean {
  const ends = declared.extremes.flatMap(
    (values) => (quantity && values[quantity]?.toDecimalPlaces(result?.places ?? 0)) || [],
  );
  const [low, high] = ends.sort((a, b) => a.comparedTo(b));
  return Boolean(result && low && high && result.value.gte(low) && result.value.lte(high));
}
