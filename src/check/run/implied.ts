// Figures that no term and no sum took. Most come of a sum that is only implied: `400 contracts at R1 150 need R460 000`.

import { ONE } from "../../model/decimal.ts";
import { figuresOf } from "../../model/expression.ts";
import { type Amount, roundingOf, standsFor } from "../../model/figure.ts";
import type { EventReading } from "../../model/reading.ts";
import { type Example, type Illustration, isStated, type LooseFigure, looseFigureOf } from "../../model/working.ts";
import { wrongCounts } from "./counts.ts";
import { wrongIntrinsicValues } from "./intrinsic-values.ts";
import { MOST_LOOSE, markUpMeantBy, proportionMeantBy, proportions, totalMeantBy, valueMeantBy } from "./meant.ts";
import type { Memory } from "./memory.ts";
import { Reckoner } from "./reckoner.ts";
import type { Trace } from "./trace.ts";

/** The loose figures and the examples' leftovers that follow from nothing, and those that plainly should and do not. */
export function reckonLoose(
  example: Example,
  stray: readonly Illustration[],
  tabled: ReadonlySet<Amount>,
  event: EventReading,
  memory: Memory,
): Pick<Trace, "unexplained" | "unworked" | "slips"> {
  const left = stray.filter(({ figure }) => !tabled.has(figure));
  const open = example.loose.filter((loose) => !tabled.has(loose.figure) && (loose.markUp || !isKnown(loose, memory)));
  const reckoner = new Reckoner(example, event, memory);
  const explained = new Set<Amount>();
  const slips = [...wrongIntrinsicValues(example, event, memory), ...wrongCounts(example, memory)];
  for (const loose of [...open, ...left.map(({ figure }) => looseFigureOf(figure))].slice(0, MOST_LOOSE)) {
    const meant =
      totalMeantBy(loose, reckoner) ??
      valueMeantBy(loose, reckoner) ??
      markUpMeantBy(loose, reckoner) ??
      proportionMeantBy(loose, memory);
    const found = loose.isAside && !meant ? undefined : reckoner.sumFor(loose);
    for (const input of found?.from ?? []) if (!input.loose?.mayBeTerm) explained.add(input.figure);
    if (found || meant || (loose.markUp && isKnown(loose, memory))) explained.add(loose.figure);
    if (meant && !found) slips.push({ ...meant, figure: loose.figure });
  }
  // With no factor and no sum, there is nothing to hold a supposed price against.
  const hasWorking = memory.truth("position-factor") !== undefined || example.steps.some((step) => !isStated(step));
  const isKnownElsewhere = ({ figure, stage, manner }: Illustration) =>
    (manner.has("price") && !hasWorking) ||
    memory.roles().some((role) => figure.places > 1 && memory.fits(figure, role)) ||
    ((!stage || manner.has("price")) &&
      example.steps.some(
        ({ expression, result }) => result && figuresOf(expression).some((leaf) => leaf.figure.value.eq(figure.value)),
      ));
  return {
    unexplained: open.filter((loose) => !loose.isAside && !explained.has(loose.figure)),
    unworked: left.filter((item) => !explained.has(item.figure) && !isKnownElsewhere(item)),
    slips,
  };
}

/** A known value, that value for a whole contract, or a proportion that the terms give. */
function isKnown({ figure, isPerContract }: LooseFigure, memory: Memory): boolean {
  if (figure.unit !== "percent") return memory.readingsOf(figure, figure.unit === null || isPerContract).length > 0;
  const { values } = memory.declared;
  const factors = [values["position-factor"], values["options-factor"]].flatMap((factor) =>
    factor ? [factor, factor.minus(1).abs()] : [],
  );
  const shares = proportions(memory).flatMap((share) => [share, ONE.minus(share).abs()]);
  return [...factors, ...shares, ONE].some((share) => roundingOf(figure, share) || standsFor(figure, share));
}
