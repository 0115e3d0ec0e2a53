import { toFixed } from "../../model/decimal.ts";
import { printed } from "../../model/figure.ts";
import type { Rule } from "../rule.ts";

/** One contract in ten thousand. */
const NEGLIGIBLE = "0.0001";

export const coarseRounding: Rule = {
  name: "coarse-rounding",
  severity: "warning",
  summary: "Rounding changes the size of the adjustment by more than a quarter.",
  explanation:
    "A payment of a few cents, or a factor close to 1, can lose much of its effect to an ordinary rounding. The " +
    "published factor still agrees, since the notice shows that rounding, but it books other quantities than the terms do. " +
    "For example, 1.9 cents deducted as 0.01 from a close of 0.45 gives 1.022727, where the terms give 1.044084.",

  *check({ traces }) {
    for (const { factors } of traces) {
      const { published, derived, agrees } = factors["position-factor"];
      if (!agrees || !published || !derived) continue;
      const lost = published.value.minus(derived).abs();
      if (lost.lt(NEGLIGIBLE) || lost.times(4).lte(derived.minus(1).abs())) continue;
      const expected = toFixed(derived, Math.max(published.places, 6));
      yield {
        message: `Rounding takes the position factor from ${expected} to ${printed(published)}.`,
        range: published.range,
        expected,
      };
    }
  },
};
