import { beforeOf, type Expected, netOf } from "./holdings.ts";
import { type Evidence, isBookedAt, MAIN_PRECISIONS, precisionsOf } from "./precision.ts";

/** One member's positions on one side of one series, among which contracts can be allocated. */
export interface Pool {
  count: number;
  before: bigint;
  booked: bigint;
  /** Booked less expected, over the rows that no precision explains. */
  drift: bigint;
  /** The precisions that give every row on which the two differ. */
  fits: string[];
  /** What its positions say of the precision. */
  evidence: Evidence;
  /** If so, its clients were not rounded alone, and its evidence is worthless. */
  isAllocated: boolean;
}

/** The adjusted positions, summed by pool as they go by. */
export class Pools {
  readonly #pools = new Map<string, Pool>();
  /** How many positions were added. */
  size = 0;

  /** Undefined for a position that no one factor led to. */
  of(each: Expected): Pool | undefined {
    if (each.factors === null) return undefined;
    const key = `${each.member}\n${each.series.key}\n${beforeOf(each) < 0n}`;
    const pool = this.#pools.get(key) ?? emptyPool();
    this.#pools.set(key, pool);
    return pool;
  }

  add(each: Expected): void {
    const pool = this.of(each);
    if (pool === undefined) return;
    this.size++;
    if (each.booked === null) return;
    const difference = netOf(each.booked) - netOf(each);
    const [fit, another] = MAIN_PRECISIONS.filter((precision) => isBookedAt(each, precision));
    const isDecisive = fit !== undefined && another === undefined;
    if (isDecisive) pool.fits = pool.fits.filter((precision) => precision === fit);
    // Allocation moves a client by one contract at most. A larger break has its own cause, and would hide the rest.
    const isOwnCause = difference ** 2n > 1n;
    pool.count++;
    pool.before += beforeOf(each);
    pool.booked += isOwnCause ? netOf(each) : netOf(each.booked);
    if (!isOwnCause && !isDecisive) pool.drift += difference;
  }

  /** Counts a position whose quantity nothing but the precision can have moved. */
  weigh(each: Expected): void {
    const evidence = each.factors?.at.size ? this.of(each)?.evidence : undefined;
    if (evidence === undefined) return;
    const precisions = precisionsOf(each);
    evidence.set(precisions, (evidence.get(precisions) ?? 0) + 1);
  }

  evidence(): Evidence {
    const all: Evidence = new Map();
    for (const { evidence, isAllocated } of this.#pools.values()) {
      for (const [precisions, count] of isAllocated ? [] : evidence)
        all.set(precisions, (all.get(precisions) ?? 0) + count);
    }
    return all;
  }
}

function emptyPool(): Pool {
  return {
    count: 0,
    before: 0n,
    booked: 0n,
    drift: 0n,
    fits: [...MAIN_PRECISIONS],
    evidence: new Map(),
    isAllocated: false,
  };
}
