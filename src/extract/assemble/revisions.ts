// `The amount has been revised to 179.12 cents` does not say what the amount is of. The one that it replaces does.
import type { NoticeClaim } from "../claims/terms.ts";
import { has, mentions, preceding } from "../phrases/phrase.ts";
import { counts } from "./assembly.ts";

/** A revision stands within a few sentences of what it revises. */
const REACH = 500;

const isNameless = (claim: NoticeClaim) =>
  claim.term === "unnamed" ||
  (claim.term === "date" && (claim.value.role === null || claim.value.role === "other-day")) ||
  (claim.term === "figure" && claim.value.isLoose) ||
  (claim.term === "payment" && claim.value.kind === null && claim.value.role === "gross") ||
  claim.term === "equivalent";

const sortOf = ({ at }: NoticeClaim) => (at.amount ? (at.amount.currency ?? "bare") : at.type);

/** The claims, with each nameless one that replaces a superseded one given that one's term. */
export function withRevisions(claims: readonly NoticeClaim[]): NoticeClaim[] {
  const outdated = new Map<string, NoticeClaim>();
  return claims.map((claim) => {
    const { at, standing } = claim;
    if (!["payment", "figure", "date", "unnamed", "equivalent"].includes(claim.term)) return claim;
    const old = outdated.get(sortOf(claim));
    if (standing === "superseded" && !isNameless(claim)) outdated.set(sortOf(claim), claim);
    if (!counts(claim) || !old) return claim;
    outdated.delete(sortOf(claim));
    if (
      !isNameless(claim) ||
      (has(at, "Bare") && has(at, "Whole") && !has(old.at, "Whole")) ||
      (at.amount && old.at.amount && Math.abs(at.amount.value.e - old.at.amount.value.e) > 2) ||
      at.start - old.at.end > REACH ||
      !mentions(preceding(at, 12), "now", "revised", "to", "actual", "final", "amount", "declares")
    )
      return claim;
    const value = at.amount ? { ...(old.value as object), amount: at.amount } : old.value;
    return { ...claim, term: old.term, value } as NoticeClaim;
  });
}
