// Two values for one term accuse a notice only if both were surely read as that term. Otherwise a person must look.
import { mayBeSlipFor } from "../../model/figure.ts";
import type { Conflict } from "../../model/reading.ts";
import type { NoticeClaim } from "../claims/terms.ts";
import { has, mentions, preceding, until } from "../phrases/phrase.ts";
import { isFirmlyDated, isFirmlyNamed } from "../phrases/ties.ts";
import type { Assembly } from "./assembly.ts";

/** The conflicts, each with the reason to doubt it if there is one. */
export function withDoubts(assembly: Assembly): Conflict[] {
  const { conflicts, claims } = assembly;
  if (conflicts.length === 0) return conflicts;
  const claimAt = new Map(claims.filter(topicOf).map((claim) => [claim.range.start, claim]));
  // Once the old value of a term has been found, a further one is a mistake.
  const revised = new Set(claims.filter(({ standing }) => standing === "superseded").map(topicOf));
  const mayBeOld = (claim: NoticeClaim) => !revised.has(topicOf(claim)) && mayBeRecalled(claim, assembly);

  return conflicts.map((conflict): Conflict => {
    const [found, expected] = [claimAt.get(conflict.found.range.start), claimAt.get(conflict.expected.range.start)];
    if (!found || !expected || conflict.message) return conflict;
    const isFigure = Boolean(conflict.figure);
    if ([found, expected].some(mayBeOld))
      return { ...conflict, doubt: { reason: "One may be what an earlier notice said.", hidesTerms: isFigure } };
    if (!mayBeStray(conflict, found, expected)) return conflict;
    const hidesTerms = isFigure && !isFirmlyNamed(expected.at);
    return { ...conflict, doubt: { reason: "One may be about something else.", hidesTerms } };
  });
}

/** What a claim gives a value for, if it is something that an update could revise. */
function topicOf({ term, value }: NoticeClaim): string | null {
  if (term === "date") return value.role;
  if (term === "payment") return value.kind ?? term;
  if (term === "figure") return value.quantity;
  return term === "ratio" ? term : null;
}

/** It stands amid talk of another notice or of a revision, and nothing says that it holds now. */
function mayBeRecalled({ at }: NoticeClaim, assembly: Assembly): boolean {
  const { sentence } = at;
  const labels = assembly.labelsOf(at);
  const holdsNow = [...labels, ...until(preceding(at), "Semicolon", "but", "past", "quoted")].some(
    (word) => has(word, "now", "actual", "final", "modal") && !has(word, "would"),
  );
  const isAmidRevision = [labels, sentence, sentence.previous].some((words) =>
    mentions(words, "NoticeNumber", "revised", "replaces", "mistaken", "earlier", "formerly"),
  );
  return isAmidRevision && !holdsNow && !sentence.inSubject;
}

/** A date that unknown words part from its name, or a loosely named figure that no slip would make of the other. */
function mayBeStray({ isLoose }: Conflict, found: NoticeClaim, expected: NoticeClaim): boolean {
  const [given, right] = [found.at.amount, expected.at.amount];
  if (given && right) return isLoose === true && !mayBeSlipFor(given.value, right.value);
  return [found, expected].some(({ term, at }) => term === "date" && !isFirmlyDated(at));
}
