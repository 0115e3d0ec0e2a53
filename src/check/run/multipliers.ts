// What the event multiplies a position, a size or a strike by, and whether one figure follows from another by that.

import { Decimal, ONE } from "../../model/decimal.ts";
import { type Amount, roundingOf, standsFor } from "../../model/figure.ts";
import { perShareHeld } from "../../model/ratio.ts";
import type { EventReading } from "../../model/reading.ts";
import type { Quantity } from "../../model/terms.ts";
import { ASPECTS, type Aspect } from "../../model/working.ts";
import type { Memory } from "./memory.ts";
import { exactly, same, type Value } from "./values.ts";

export const ROLES: Record<Aspect, { old: Quantity; new: Quantity; factor: Quantity; places: number }> = {
  quantity: { old: "old-position", new: "new-position", factor: "position-factor", places: 0 },
  size: { old: "old-size", new: "new-size", factor: "position-factor", places: 4 },
  strike: { old: "old-strike", new: "new-strike", factor: "options-factor", places: 2 },
};

export const aspectOf = (quantity: Quantity | null) => ASPECTS.find((aspect) => ROLES[aspect].new === quantity);

/** A local contract is on 100 shares and an international one on 1, unless the notice says otherwise. */
export const USUAL_SIZES = [100, 1].map((size) => new Decimal(size));
export const usualSizesOf = ({ foreign }: EventReading) => (foreign ? USUAL_SIZES.toReversed() : USUAL_SIZES);
export const isUsualSize = (value: Decimal) => USUAL_SIZES.some((size) => size.eq(value));

/** A strike may be given in rand and then in cents, or the other way round. */
const STRIKE_SCALES = [ONE, new Decimal(100), new Decimal("0.01")];

export class Multipliers {
  constructor(
    private readonly event: EventReading,
    private readonly memory: Memory,
  ) {}

  /** Empty when that is not known. */
  of(aspect: Aspect): Value[] {
    const { memory } = this;
    const factor = memory.truth("position-factor") ? memory.valuesOfFactor(ROLES[aspect].factor) : [];
    const mayStay =
      factor.length === 0 ||
      this.#isSaid(aspect, false) ||
      (aspect === "size" && !this.resizes()) ||
      (aspect === "quantity" && (this.resizes() || memory.declared.distributed !== null));
    return [...factor, ...(aspect === "strike" ? [] : this.#distributed()), ...(mayStay ? [exactly(ONE)] : [])];
  }

  /** The one that a sum's own multiplier stands for. */
  among(aspect: Aspect, candidates: readonly Value[]): Value | undefined {
    return this.of(aspect).find(({ exact }) => candidates.some((each) => same(each.exact, exact)));
  }

  resizes(): boolean {
    const isUsual = Boolean(this.memory.declared.method?.treatment?.futures?.size);
    return this.#isSaid("size", true) || (isUsual && !this.#isSaid("size", false) && !this.#isSaid("quantity", true));
  }

  /** An unbundling gives so many of each share for one that is held, exactly or as its weight is printed. */
  #distributed(): Value[] {
    const { consolidation, instructions } = this.event;
    const { distributed } = this.memory.declared;
    if (!distributed) return [];
    const shares = [...distributed, ...(consolidation ? [perShareHeld(consolidation)] : [])];
    const printed = shares.flatMap((exact) =>
      instructions.weights
        .filter(({ figure }) => standsFor(figure, exact))
        .map(({ figure }) => ({ value: figure.value, exact, isSound: true })),
    );
    return [...shares.map(exactly), ...printed];
  }

  #isSaid(aspect: Aspect, isScaled: boolean): boolean {
    return this.event.instructions.changes.some(
      (change) => change.aspect === aspect && (change.how === "scaled") === isScaled,
    );
  }
}

/** Whether a figure is that outcome. A size may drop its fraction, and an allocation may go either way. `hasUnit` is said of the start. */
export function isOutcome(
  figure: Amount,
  outcome: Decimal,
  aspect: Aspect,
  isAllocated: boolean,
  hasUnit: boolean,
): boolean {
  if (aspect === "strike")
    return STRIKE_SCALES.some(
      (scale) =>
        roundingOf(figure, outcome.times(scale)) &&
        (scale === ONE || (figure.unit !== "money" && !(figure.unit && hasUnit))),
    );
  const wholes = isAllocated ? [outcome.floor(), outcome.ceil()] : aspect === "size" ? [outcome.floor()] : [];
  return roundingOf(figure, outcome) !== null || (figure.places === 0 && wholes.some((each) => each.eq(figure.value)));
}

/** Whether a figure is what is added to a position, or taken from it, to reach that outcome. */
export function isAddition(figure: Amount, start: Decimal, outcome: Decimal, isAllocated: boolean): boolean {
  const wholes = isAllocated ? [outcome.floor(), outcome.ceil()] : [outcome.toDecimalPlaces(0)];
  return (
    wholes.some((whole) => whole.minus(start).abs().eq(figure.value)) ||
    (figure.places > 0 && roundingOf(figure, outcome.minus(start).abs()) !== null)
  );
}
