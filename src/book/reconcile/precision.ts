// Which precision of the factor gives the quantities that were booked.
import type { Multiplier } from "../../factor/multiplier.ts";
import { countText } from "../limits.ts";
import { PLACES, PRECISIONS } from "./factors.ts";
import { type Expected, netOf } from "./pairs.ts";
import type { PrecisionFit } from "./types.ts";

/** What a factor makes of a position's rows, each rounded by itself. */
export function rowByRow({ lots }: Expected, factor: Multiplier): bigint {
  return lots.reduce((sum, lot) => sum + factor.contracts(lot), 0n);
}

export function isBookedAt(each: Expected, precision: string): boolean {
  const factor = each.factors?.at.get(precision);
  return factor !== undefined && rowByRow(each, factor) === (each.booked ? netOf(each.booked) : 0n);
}

/** `weighed` are the adjusted positions whose quantities nothing but the precision can have moved. */
export function fitPrecision(weighed: readonly Expected[], adjustedCount: number): PrecisionFit {
  const fitting = (rows: readonly Expected[]) =>
    PRECISIONS.filter((name) => rows.every((each) => isBookedAt(each, name)));
  const isPlausible = (each: Expected) => isBookedAt(each, "printed") || isBookedAt(each, "exact");
  // A trade or a slip in one row must not hide what all the others show.
  const rows = fitting(weighed).length > 0 ? weighed : weighed.filter(isPlausible);
  const fits = rows.length === 0 ? [] : fitting(rows);
  const decisive = rows.filter((each) => isBookedAt(each, "printed") !== isBookedAt(each, "exact"));
  const summary =
    rows.length === 0
      ? "No booked position shows which precision of the factor was used."
      : summaryOf(fits, allOf(rows.length, adjustedCount), decisive);
  return { fits, rows: rows.length, decisive: decisive.length, summary };
}

function allOf(count: number, adjustedCount: number): string {
  const all = count === 1 ? "the one adjusted position" : `all ${countText(count)} adjusted positions`;
  return count === adjustedCount ? all : `${all} that could be weighed (of ${countText(adjustedCount)})`;
}

function summaryOf(fits: readonly string[], all: string, decisive: readonly Expected[]): string {
  const [printed, exact] = [fits.includes("printed"), fits.includes("exact")];
  if (printed && exact) return `The printed and the exact factor both fit ${all}, so this book cannot tell them apart.`;
  if (printed || exact) {
    const [winner, loser] = printed ? ["printed", "exact"] : ["exact", "printed"];
    return `The ${winner} factor fits ${all}. The ${loser} one misses ${countText(decisive.length)}.`;
  }
  const places = PLACES.filter((name) => fits.includes(name));
  if (places.length > 0)
    return `The factor at ${places.join(" or ")} fits ${all}. The printed and the exact one do not.`;
  const byPrinted = decisive.filter((each) => isBookedAt(each, "printed")).length;
  return `No one precision fits ${all}: ${byPrinted} only by the printed factor, ${decisive.length - byPrinted} only by the exact one.`;
}
