// A notice whose terms are not those that the issuer announced.
import { asAnnounced } from "../../issuer/index.ts";
import type { ComparedTerm, IssuerComparison } from "../../model/issuer.ts";
import type { Share } from "./shares.ts";

function comparisonOf({ notice }: Share): IssuerComparison | null {
  const comparison = notice.comparison ?? notice.report.issuer;
  return comparison?.status === "differs" ? comparison : null;
}

export function differencesOf(share: Share): ComparedTerm[] {
  const isOwn = (ticker: string | null) =>
    share.event.underlyings.length < 2 || (ticker ?? share.ticker) === share.ticker;
  return comparisonOf(share)?.terms.filter(({ agrees, ticker }) => agrees === false && isOwn(ticker)) ?? [];
}

/** Whether a person has said what the disputed term is. */
export function isSettled({ supplied, notice }: Share, { term }: ComparedTerm): boolean {
  if (term === "special-dividend" || term === "capital-return") {
    return supplied.includes("special-dividend") || supplied.includes("capital-return");
  }
  if (term === "ordinary-dividend") return supplied.includes(term);
  const amended = notice.amendments?.filter(({ inForce }) => inForce).map((amendment) => amendment.term) ?? [];
  // The dates after the ex-date move with it, and cannot be amended by themselves.
  const own = term === "record-date" || term === "payment-date" ? "ex-date" : term;
  return amended.some((each) => each === own);
}

/** The share as the issuer describes its event; null unless the two differ. */
export function shareAsAnnounced(share: Share): Share | null {
  const comparison = comparisonOf(share);
  if (comparison === null) return null;
  const event = asAnnounced(share.event, comparison);
  return {
    ...share,
    event,
    payments: event.payments.filter(({ ticker }) => (ticker ?? share.ticker) === share.ticker),
  };
}
