import { toFixed } from "../../model/decimal.ts";
import { spell } from "../../model/expression.ts";
import { printed } from "../../model/figure.ts";
import { inWords } from "../../model/terms.ts";
import type { Rule } from "../rule.ts";

export const roundingDrift: Rule = {
  name: "rounding-drift",
  severity: "info",
  summary: "A last digit is off, through rounding that the notice shows.",
  explanation:
    "This is no mistake, but a factor that differs in its last place can round a large position to another number " +
    "of contracts. `exdate adjust` marks the rows where that happens.",
  example: {
    right: "Position factor = 200.00 / 190.00 = 1.052632",
    wrong: "Position factor = 200.00 / 190.00 = 1.052631",
  },

  *check({ traces }) {
    for (const { steps, factors } of traces) {
      for (const step of steps) {
        const { arithmetic, result, computed, expression, quantity } = step;
        if (result && computed && (arithmetic === "truncated" || arithmetic === "carried")) {
          const cause =
            arithmetic === "truncated"
              ? "is truncated, not rounded"
              : "comes from operands with more digits than are shown";
          const message = `${spell(expression)} is ${toFixed(computed, result.places + 1)}: the printed ${printed(result)} ${cause}.`;
          yield { message, range: result.range, expected: toFixed(computed, result.places) };
        } else if (quantity === "position-factor" || quantity === "options-factor") {
          const { published, derived, agrees, step: publishing } = factors[quantity];
          const expected = published && derived && toFixed(derived, published.places);
          if (step !== publishing || !agrees || !published || !expected || expected === printed(published)) continue;
          yield {
            message: `Without rounding on the way, the ${inWords(quantity)} is ${expected}, not ${printed(published)}.`,
            range: published.range,
            expected,
          };
        }
      }
    }
  },
};
