import { isStated, outcomeOf } from "../../model/working.ts";
import type { Declared } from "./declared.ts";
import { isFaulty } from "./operand.ts";
import type { FactorCheck, FactorName, TracedStep } from "./trace.ts";

export interface Doubts {
  /** A figure under the factor has been shown wrong, as a conversion can be. */
  restsOnSlip: boolean;
  /** A term is given two ways, or an amount for each share was not understood, so nothing says which to follow. */
  hasRival: boolean;
  /** An amount that was not understood may be a term. */
  hasUnreadAmount: boolean;
  /** So may any figure or word of the prose, if the working has a line that could not be tied. */
  hasUnreadFigure: boolean;
}

/** Answers the user's first question: does a published factor follow from the declared terms? */
export function agreementOf(
  name: FactorName,
  steps: readonly TracedStep[],
  declared: Declared,
  doubts: Doubts,
): FactorCheck {
  const publishing = steps.filter((step) => step.quantity === name && outcomeOf(step));
  const step = publishing.find((each) => !isStated(each)) ?? publishing[0] ?? null;
  const published = step && outcomeOf(step);
  const derived = declared.values[name] ?? null;
  const check = { published, step, derived };
  if (!step || !published || published.ambiguous || !(derived || declared.impossible))
    return { ...check, agrees: null };
  if (doubts.restsOnSlip || declared.impossible) return { ...check, agrees: false };
  if (step.follows) return { ...check, agrees: doubts.hasRival ? null : true };

  // A disagreement proves nothing while a term may be unread, unless a line is wrong too.
  const hasFault = steps.some(({ operands, arithmetic }) => arithmetic === "wrong" || operands.some(isFaulty));
  const isUnchecked = steps.some(
    ({ quantity, operands }) => !quantity?.startsWith("new-") && operands.some(({ status }) => status === "unknown"),
  );
  return {
    ...check,
    agrees:
      (doubts.hasUnreadAmount || (isUnchecked && !isStated(step) && doubts.hasUnreadFigure)) && !hasFault
        ? null
        : false,
  };
}

/** A sum that does not add up, and whose result is a term: `USD 3.50 x 13.20 = R42.60`. */
export function misworksTerm({ arithmetic, result }: TracedStep, { amounts }: Declared): boolean {
  if (arithmetic !== "wrong") return false;
  const terms = Object.values(amounts).flatMap((each) => each.flatMap(({ amount, rand }) => [amount, rand]));
  return terms.some((term) => term && term.range.start === result?.range.start);
}
