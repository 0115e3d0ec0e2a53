// What a figure of an example can plausibly be meant as, when it follows from no other.
import { type Decimal, ONE } from "../../model/decimal.ts";
import { type Figure, roundingOf } from "../../model/figure.ts";
import type { Illustration, Manner } from "../../model/working.ts";
import { isUsualSize, type Multipliers } from "./multipliers.ts";
import type { Turn } from "./trace.ts";

/** Two figures with no word between them to say so are a before and an after if the second is this near to it. */
const NEAR = "0.2";

export const isAny = ({ manner }: Illustration, ...some: Manner[]) => some.some((each) => manner.has(each));

const isShifted = (figure: Figure, outcome: Decimal) =>
  [10, 0.1].some((shift) => roundingOf(figure, outcome.times(shift)));

/** A slip leaves a figure of about the right size, or of the size that the wrong operation or a lost digit gives. */
export function mayBeMeantFor(
  { aspect, stage, figure, manner }: Illustration,
  value: Decimal,
  multipliers: Multipliers,
): boolean {
  if (aspect === "quantity" && stage === "new" && figure.places === 0 && !manner.has("tabled")) return true;
  if (stage === "added") return figure.value.lte(value.times(10)) && figure.places === 0;
  const isAbout = (outcome: Decimal) => figure.value.lte(outcome.times(3)) && figure.value.times(3).gte(outcome);
  return multipliers.of(aspect).some(({ exact }) => {
    const outcome = value.times(exact);
    return isShifted(figure, outcome) || [outcome, value, value.div(exact)].some(isAbout);
  });
}

/** Whether a figure with no word to say so is an outcome, gone wrong, of that start. */
export function isMeantFor({ aspect, figure }: Illustration, value: Decimal, multipliers: Multipliers): boolean {
  const isNear = (outcome: Decimal) => figure.value.minus(outcome).abs().lte(outcome.times(NEAR));
  return (
    !(aspect === "size" && isUsualSize(figure.value)) &&
    multipliers
      .of(aspect)
      .filter(({ exact }) => !exact.eq(1) && !exact.isZero())
      .some(
        ({ exact }) =>
          isNear(value.times(exact)) || roundingOf(figure, value.div(exact)) || isShifted(figure, value.times(exact)),
      )
  );
}

/** A usual size, a figure in an aside, or a position that is rightly said to be too small to change. */
export function standsAlone(item: Illustration, factor: Decimal | undefined, multipliers: Multipliers): boolean {
  const { value } = item.figure;
  if (isAny(item, "aside")) return true;
  if (isAny(item, "price")) return false;
  if (factor?.eq(1)) return true;
  if (!factor)
    return (
      item.aspect !== "quantity" ||
      isAny(item, "threshold", "unchanged") ||
      value.eq(1) ||
      multipliers.of("quantity").every(({ exact }) => exact.eq(1))
    );
  if (item.aspect !== "quantity") return item.aspect === "size" && (isUsualSize(value) || value.eq(10));
  const stays = (count: Decimal) => count.times(factor).toDecimalPlaces(0).eq(count);
  const vanishes = (count: Decimal) => count.times(factor).toDecimalPlaces(0).isZero();
  const isEdge = (holds: typeof stays) =>
    [value, value.plus(1)].some((first) => !holds(first) && holds(first.minus(1)));
  const mayStay = stays(value) || multipliers.of("quantity").some(({ exact }) => exact.eq(1));
  return (
    [ONE, factor, factor.minus(1)].some((each) => each.eq(value)) ||
    isEdge(stays) ||
    isEdge(vanishes) ||
    (mayStay && (isAny(item, "unchanged") || multipliers.resizes())) ||
    (isAny(item, "threshold") && stays(value.minus(1)))
  );
}

/** No adjustment makes a long position short, or a call a put. */
export function turnOf(before: Illustration, after: Illustration): Turn | undefined {
  const isTurned = (kind: "side" | "right") => before[kind] && after[kind] && before[kind] !== after[kind];
  const kind = isTurned("side") ? "side" : isTurned("right") ? "right" : undefined;
  const isInRow = isAny(after, "tabled") && before.sentence === after.sentence;
  if (!kind || (after.stage === null && before.figure.value.eq(after.figure.value) && !isInRow)) return undefined;
  return { from: `${before[kind]}`, to: `${after[kind]}`, before: before.figure.range, range: after.figure.range };
}
