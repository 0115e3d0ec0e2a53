// Why a position was booked differently, as far as the two files show.
import type { Multiplier } from "../../factor/multiplier.ts";
import { beforeOf, type Expected, type Holding, mayBeOne, netOf } from "./holdings.ts";
import type { Pool } from "./pools.ts";
import { isBookedAt, MAIN_PRECISIONS, rowByRow } from "./precision.ts";
import type { Break } from "./types.ts";

export type Cause = Pick<Break, "cause" | "explanation">;

/** A file that nets an account's longs and shorts agrees with one that does not. */
export function isMatch(each: Expected): boolean {
  const { booked, series } = each;
  if (booked === null) return netOf(each) === 0n;
  if (booked.series.strike !== series.strike || !mayBeOne(booked.series, series)) return false;
  return netOf(booked) === netOf(each) && (!isGross(each) || !isGross(booked) || booked.long === each.long);
}

function isGross({ long, short }: Holding): boolean {
  return long !== 0n && short !== 0n;
}

/** The first cause that accounts for a break, from the surest to the least sure. */
export function causeOf(each: Expected, pool: Pool | undefined): Cause {
  const { booked, series, was, isAdjusted } = each;
  if (booked === null) {
    const untouched = isAdjusted ? "" : " No notice touched it.";
    return { cause: "missing", explanation: `The booked file does not have this position.${untouched}` };
  }
  const [expected, found, before] = [netOf(each), netOf(booked), beforeOf(each)];
  if (!mayBeOne(booked.series, series)) return notAdjusted(`It is still booked in ${booked.series.contract}.`);
  if (booked.series.strike !== series.strike) {
    if (booked.series.strike === was.strike)
      return notAdjusted(`It is still booked at the old strike of ${was.strike}.`);
    return {
      cause: "strike",
      explanation: `It is booked at a strike of ${booked.series.strike}, as if rounded another way.`,
    };
  }
  if (found === expected) {
    return {
      cause: null,
      explanation: `The net is right, but ${booked.long} are booked long and ${-booked.short} short.`,
    };
  }
  if (found === -expected) return { cause: "side", explanation: "It is booked on the other side." };
  const byPrecision = (names: readonly string[]) =>
    precisionCause(
      each,
      names.find((name) => isBookedAt(each, name)),
    );
  const isUnmoved = isAdjusted && found === before;
  // One client's count may fit another precision by chance, so the whole pool is asked first.
  return (
    (pool && (allocatedByUs(each, found) ?? byPrecision(pool.fits) ?? allocatedByThem(each, found, pool))) ??
    (isUnmoved ? notAdjusted(`It is still booked at the old quantity of ${before}.`) : null) ??
    byPrecision(MAIN_PRECISIONS) ??
    adjustedTwice(each, found) ?? {
      cause: null,
      explanation: `${isAdjusted ? "No adjustment gives this quantity" : "No notice touched it"}. Look for a trade or a transfer.`,
    }
  );
}

function notAdjusted(explanation: string): Cause {
  return { cause: "not-adjusted", explanation };
}

export function precisionCause(each: Expected, precision: string | undefined): Cause | null {
  if (precision === undefined) return null;
  const main = MAIN_PRECISIONS.find((name) => name === precision);
  const factor = main ? `the ${main} factor` : `the factor at ${precision}`;
  return {
    cause: main ? `${main}-factor` : "rounded-factor",
    explanation: `It is what ${factor} makes of ${beforeOf(each)}.`,
  };
}

function allocatedByUs(each: Expected, found: bigint): Cause | null {
  if (each.factors === null || rowByRow(each, each.factors.used) !== found) return null;
  return {
    cause: "allocation",
    explanation: "It was rounded by itself, where the adjusted file allocated the member's total.",
  };
}

function allocatedByThem(each: Expected, found: bigint, pool: Pool): Cause | null {
  const { factors, lots } = each;
  const inUse = [factors?.used, ...MAIN_PRECISIONS.map((name) => factors?.at.get(name))];
  const gives = (before: bigint, after: bigint) =>
    inUse.some((factor?: Multiplier) => factor?.contracts(before) === after);
  if (lots.length > 1 && gives(beforeOf(each), found)) {
    return {
      cause: "allocation",
      explanation: `The account's ${lots.length} rows were added up before they were rounded.`,
    };
  }
  const isOneOff = (found - netOf(each)) ** 2n === 1n;
  if (!isOneOff || pool.count < 2 || (pool.drift !== 0n && !gives(pool.before, pool.booked))) return null;
  return {
    cause: "allocation",
    explanation: "It is one contract out, as the member's total was shared among its clients another way.",
  };
}

function adjustedTwice(each: Expected, found: bigint): Cause | null {
  if (each.factors?.used.contracts(netOf(each)) !== found) return null;
  return { cause: "adjusted-twice", explanation: "It is what the factor makes of the new quantity." };
}
