import type { Formula } from "../../model/formula.ts";
import type { EventType, Quantity } from "../../model/terms.ts";
import { capitalisation } from "./capitalisation.ts";
import { closeOut } from "./close-out.ts";
import { cashAndShareMerger, shareMerger } from "./merger.ts";
import type { Method } from "./method.ts";
import { noAdjustment } from "./no-adjustment.ts";
import { payment } from "./payment.ts";
import { rights } from "./rights.ts";
import { split } from "./split.ts";
import { distributedForEach, unbundling, unbundlingByValue } from "./unbundling.ts";
import { withConsolidation } from "./with-consolidation.ts";

export { type Definition, forAllInstruments, type Guard, type Method, NO_CHANGE } from "./method.ts";
export { statedMethod } from "./stated.ts";

export const METHODS = {
  payment,
  paymentWithConsolidation: withConsolidation(payment),
  split,
  capitalisation,
  rights,
  shareMerger,
  cashAndShareMerger,
  unbundling,
  unbundlingByValue,
  unbundlingWithConsolidation: withConsolidation(unbundling),
  closeOut,
  noAdjustment,
} satisfies Record<string, Method>;

/** The standard method for an event with these terms. Null where there is none, as for an unbundling into a basket. */
export function methodFor(type: EventType, knownTerms: Iterable<Quantity>): Method | null {
  const known = new Set(knownTerms);
  const consolidates = known.has("consolidation-new");
  switch (type) {
    case "special-dividend":
    case "capital-return":
      return consolidates ? METHODS.paymentWithConsolidation : payment;
    case "split":
    case "consolidation":
      return known.has("special-dividend") || known.has("capital-return") ? METHODS.paymentWithConsolidation : split;
    case "capitalisation-issue":
      return capitalisation;
    case "rights-offer":
      return rights;
    case "merger":
    case "scheme-of-arrangement":
    case "delisting":
      if (known.has("new-shares")) return known.has("offer-price") ? cashAndShareMerger : shareMerger;
      return known.has("offer-price") || type === "delisting" ? closeOut : null;
    case "unbundling":
      if (!known.has("other-close")) return known.has("other-entitlement") && !consolidates ? unbundlingByValue : null;
      return consolidates ? METHODS.unbundlingWithConsolidation : unbundling;
    case "name-change":
    case "odd-lot-offer":
      return noAdjustment;
    case "other":
      return null;
  }
}

/** For an event that leaves holders their shares and gives them others, how many of those for each one. */
export const distributionFor = (type: EventType): Formula | null => (type === "unbundling" ? distributedForEach : null);
