// Which precision of the factor gives the quantities that were booked.
import type { Multiplier } from "../../factor/multiplier.ts";
import { countText } from "../limits.ts";
import { PLACES, PRECISIONS } from "./factors.ts";
import { type Expected, netOf } from "./holdings.ts";
import type { PrecisionFit } from "./types.ts";

export const MAIN_PRECISIONS = ["printed", "exact"] as const;

/** How many positions each set of precisions gives. */
export type Evidence = Map<string, number>;

/** What a factor makes of a position's rows, each rounded by itself. */
export function rowByRow({ lots }: Expected, factor: Multiplier): bigint {
  return lots.reduce((sum, lot) => sum + factor.contracts(lot), 0n);
}

export function isBookedAt(each: Expected, precision: string): boolean {
  const factor = each.factors?.at.get(precision);
  return factor !== undefined && rowByRow(each, factor) === (each.booked ? netOf(each.booked) : 0n);
}

/** The precisions that give what was booked, as a key of `Evidence`. */
export function precisionsOf(each: Expected): string {
  return PRECISIONS.filter((name) => isBookedAt(each, name)).join();
}

/** `adjustedCount` also counts the positions that could not be weighed. */
export function fitPrecision(evidence: Evidence, adjustedCount: number): PrecisionFit {
  const all = [...evidence].map(([precisions, count]) => ({ precisions: precisions.split(","), count }));
  const fitting = (groups: typeof all) =>
    PRECISIONS.filter((name) => groups.every(({ precisions }) => precisions.includes(name)));
  const plausible = all.filter(({ precisions }) => MAIN_PRECISIONS.some((name) => precisions.includes(name)));
  // A trade or a slip in one row must not hide what all the others show.
  const weighed = fitting(all).length > 0 ? all : plausible;
  const countOf = (groups: typeof all) => groups.reduce((sum, { count }) => sum + count, 0);
  const onlyBy = (name: string, other: string) =>
    countOf(weighed.filter(({ precisions }) => precisions.includes(name) && !precisions.includes(other)));
  const [rows, byPrinted, byExact] = [countOf(weighed), onlyBy("printed", "exact"), onlyBy("exact", "printed")];
  const fits = rows === 0 ? [] : fitting(weighed);
  const summary =
    rows === 0
      ? "No booked position shows which precision of the factor was used."
      : summaryOf(fits, allOf(rows, adjustedCount), byPrinted, byExact);
  return { fits, rows, decisive: byPrinted + byExact, summary };
}

function allOf(count: number, adjustedCount: number): string {
  if (count === adjustedCount)
    return count === 1 ? "the one adjusted position" : `all ${countText(count)} adjusted positions`;
  return `the ${countText(count)} of ${countText(adjustedCount)} adjusted positions that could be weighed`;
}

function summaryOf(fits: readonly string[], all: string, byPrinted: number, byExact: number): string {
  const [printed, exact] = [fits.includes("printed"), fits.includes("exact")];
  if (printed && exact) return `The printed and the exact factor both fit ${all}, so this book cannot tell them apart.`;
  if (printed || exact) {
    const [winner, loser] = printed ? ["printed", "exact"] : ["exact", "printed"];
    return `The ${winner} factor fits ${all}. The ${loser} one misses ${countText(byPrinted + byExact)}.`;
  }
  const places = PLACES.filter((name) => fits.includes(name));
  if (places.length > 0)
    return `The factor at ${places.join(" or ")} fits ${all}. The printed and the exact one do not.`;
  return `No one precision fits ${all}: ${byPrinted} only by the printed factor, ${byExact} only by the exact one.`;
}
