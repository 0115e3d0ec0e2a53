// An unbundling with no factor: positions move to a basket, or get a position in the new share beside them.
import { NO_CHANGE } from "../../factor/methods/index.ts";
import { printed } from "../../model/figure.ts";
import type { EventReading, RatioReading } from "../../model/reading.ts";
import type { Change, Treatment } from "../../model/report.ts";
import type { Instrument } from "../../model/working.ts";
import { isScaled, type Statements } from "./statements.ts";

const asRatio = (ratio: RatioReading) => ({ new: printed(ratio.new), old: printed(ratio.old) });

export function hasBasket({ instructions, contracts, underlyings }: EventReading): boolean {
  return (
    instructions.moves.some(({ how }) => how === "basket") ||
    contracts.some(({ successor }) => successor && successor.underlying !== underlyings[0]?.contractSymbol?.value)
  );
}

export function changeByDistribution(said: Statements, instrument: Instrument): Change | null {
  const { ratio, furtherShares, consolidation, otherShare, contracts, instructions } = said.event;
  if (!ratio) return null;
  const move = said.move(instrument, "basket", "opened");
  const isOwnMove = move?.instruments.includes(instrument);
  const isMultiplied = said.all.some(
    (each) => each.aspect === "quantity" && isScaled(each) && each.instruments.includes(instrument),
  );
  const rows = said.rows(instrument);
  const opens =
    rows.some(({ opened }) => opened) ||
    (!rows.some(({ successor }) => successor) && (move?.how === "opened" || (isMultiplied && !isOwnMove)));
  const stated = { ...NO_CHANGE, source: "notice" as const };
  if (!opens)
    return hasBasket(said.event) ? { ...stated, ...said.newCode(), unnamedContract: !instructions.newSymbol } : null;

  const symbol =
    (furtherShares.length === 0 ? contracts.find(({ opened }) => opened)?.opened?.underlying : undefined) ??
    otherShare?.ticker?.value;
  // What becomes of an option's strike beside a new position is not something to assume.
  if (!symbol || (instrument === "options" && !isOwnMove)) return null;
  const scale = consolidation && asRatio(consolidation);
  const opened = [{ symbol, ratio }, ...furtherShares].map((each) => ({ ...each, ratio: asRatio(each.ratio) }));
  return { ...stated, quantity: scale, strike: instrument === "options" ? scale : null, opened };
}

/** The first weight that is given for each share, the notice's own share first. */
export function basketOf({ instructions, underlyings }: EventReading): Treatment["basket"] {
  const weights = new Map(instructions.weights.toReversed().map(({ share, figure }) => [share, printed(figure)]));
  const symbols = new Set([underlyings[0]?.ticker?.value, ...instructions.weights.map(({ share }) => share)]);
  return [...symbols].flatMap((symbol) => {
    const weight = symbol && weights.get(symbol);
    return weight ? [{ symbol, weight }] : [];
  });
}
