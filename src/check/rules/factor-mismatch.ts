import { toFixed } from "../../model/decimal.ts";
import { printed } from "../../model/figure.ts";
import { inWords } from "../../model/terms.ts";
import type { Rule } from "../rule.ts";
import { wrongConversions } from "../run/conversions.ts";
import { isFaulty } from "../run/operand.ts";
import type { Trace } from "../run/trace.ts";

export const factorMismatch: Rule = {
  name: "factor-mismatch",
  severity: "error",
  summary: "The terms and the close give another factor than the one printed.",
  explanation:
    "The factor is derived from the payments or ratio and the close, never from the notice's own intermediate " +
    "results. Only roundings that the notice shows are allowed for. When a line of the working already explains the " +
    "difference, that line is reported instead; either way the factor is marked as not agreeing.",
  example: { right: "Position factor = 200.00 / 190.00 = 1.052632", wrong: "Position factor = 1.062632" },

  *check({ traces, event, conflicts }) {
    for (const trace of traces) {
      // A term that is given two ways, or converted wrongly, has its own finding.
      if (conflicts.some(({ figure }) => figure) || (event && wrongConversions(event, trace.declared).length > 0))
        continue;
      const name = (["position-factor", "options-factor"] as const).find(
        (factor) => trace.factors[factor].agrees === false,
      );
      const { published, derived } = name ? trace.factors[name] : { published: null, derived: null };
      if (!name || !published || isExplained(trace)) continue;

      const expected = derived ? toFixed(derived, Math.max(published.places, 6)) : undefined;
      const { close, ordinary, special } = trace.declared;
      const covered = trace.steps.flatMap(({ operands }) => operands.flatMap(({ covers }) => covers ?? []));
      const omitted =
        covered.length > 0 ? [...ordinary, ...special].find((each) => !covered.includes(each)) : undefined;
      const term = (omitted ?? special[0])?.payment;
      yield {
        message: expected
          ? `The declared terms give ${name === "options-factor" ? "an" : "a"} ${inWords(name)} of ${expected}, not ${printed(published)}.`
          : `No factor follows from the terms: the payments are not below the closing price.`,
        range: published.range,
        label: "published",
        related: [
          {
            range: (term?.amount ?? event?.ratio)?.range,
            label: omitted ? "declared, and never deducted" : "declared",
          },
          { range: close?.range, label: "the close" },
        ],
        expected,
        help: omitted && `The working leaves out the ${inWords(omitted.payment.kind)} of ${printed(omitted.worth)}.`,
      };
    }
  },
};

/** Whether another rule reports a slip that the factor inherits. */
function isExplained({ steps }: Trace): boolean {
  const leadingToFactor = steps.filter(({ quantity }) => !quantity?.startsWith("new-"));
  return leadingToFactor.some(
    ({ operands, arithmetic }) =>
      arithmetic === "wrong" ||
      operands.some(
        (operand) => isFaulty(operand) && (operand.status !== "mislabelled" || operand.actual !== operand.covers?.[0]),
      ),
  );
}
