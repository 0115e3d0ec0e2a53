import type { Formula } from "../../model/formula.ts";
import type { Change, Treatment } from "../../model/report.ts";
import type { Quantity } from "../../model/terms.ts";

/** How one kind of event is adjusted for. It is all data, read alike by the checker, the calculator and the book. */
export interface Method {
  /** As it reads in a sentence. */
  name: string;
  needs: readonly Quantity[];
  /** Optional terms of which at least one must be known. */
  needsOneOf?: readonly Quantity[];
  /** Zero when absent. */
  optional: readonly Quantity[];
  /**
   * Each may use those before it. The last is the position factor: what a position's quantity or size is multiplied by
   * to keep its value. Empty for an event that has no factor.
   */
  formulas: readonly Definition[];
  guard?: Guard;
  /** What happens to positions where the notice is silent. Null where there is no usual way. */
  treatment: Treatment | null;
  /** Whether a real JSE notice has been seen to use it. */
  confirmed: boolean;
}

export interface Definition {
  quantity: Quantity;
  formula: Formula;
}

/** A case in which the formulas do not hold. It is judged on the terms alone. */
export interface Guard {
  when: Formula;
  isAtLeast: Formula;
  instead: readonly Definition[];
  /** To follow "since". */
  reason: string;
}

export const NO_CHANGE: Change = {
  source: "standard",
  quantity: null,
  size: null,
  strike: null,
  oldSize: null,
  newSize: null,
  symbol: null,
  suffix: null,
  unnamedContract: false,
  opened: [],
  closeOut: null,
};

/** The same change for futures, options and CFDs, except that only options have a strike. */
export function forAllInstruments(change: Partial<Change>): Treatment {
  const options = { ...NO_CHANGE, ...change };
  const strikeless = { ...options, strike: null };
  return { futures: strikeless, options, cfds: strikeless, basket: [] };
}

export const MORE_OR_FEWER_CONTRACTS = forAllInstruments({ quantity: "factor", strike: "factor" });
