import { toFixed } from "../../model/decimal.ts";
import { spell } from "../../model/expression.ts";
import { inWords } from "../../model/terms.ts";
import type { Rule } from "../rule.ts";
import { isPayment } from "../run/deductions.ts";

export const undeclaredDeduction: Rule = {
  name: "undeclared-deduction",
  severity: "error",
  summary: "An amount comes off the price, and no declared payment accounts for it.",
  explanation:
    "Each declared payment comes off the price once. A further deduction is either a slip, which makes the factor " +
    "wrong, or a dividend that the notice forgot to declare. The notice cannot tell you which, so ask before booking.",
  example: { right: "Spot price = 204.50 - 4.50 = 200.00", wrong: "Spot price = 204.50 - 4.50 - 1.00 = 200.00" },

  *check({ traces, asides }) {
    for (const { definitions, steps, declared, factors } of traces) {
      const operands = [
        ...definitions.flatMap((line) => line.operands.filter(({ part }) => part.kind === "figure")),
        ...steps.flatMap((line) => line.operands),
      ];
      for (const { status, isRepeat, part } of operands) {
        if (status !== "undeclared" || isRepeat || part.kind === "operation") continue;
        const twice = [...declared.special, ...declared.ordinary].find((deductible) =>
          isPayment(part, deductible, declared),
        );
        const { derived } = factors["position-factor"];
        const alone = derived ? `The declared terms alone give a position factor of ${toFixed(derived, 6)}. ` : "";
        const apart = asides.find(({ value }) => value === "a dividend of another day");
        if (apart && !twice) {
          yield {
            message: `${spell(part)} is deducted, but the ordinary dividend goes ex on another day.`,
            range: part.range,
            label: "no declared payment belongs here",
            related: [{ range: apart.range, label: "the ordinary dividend" }],
            expected: "0",
            help: `${alone}Only a dividend that goes ex on the same day comes off the close.`,
          };
          continue;
        }
        yield {
          message: twice
            ? `${spell(part)} is deducted twice, but the ${inWords(twice.payment.kind)} is declared once.`
            : `${spell(part)} is deducted, but no such payment is declared.`,
          range: part.range,
          label: "no declared payment belongs here",
          related: [
            {
              range: (twice ?? declared.special[0])?.payment.amount.range,
              label: twice ? "declared once" : "declared",
            },
          ],
          expected: "0",
          help: `${alone}An ordinary dividend of this size, left out of the notice, would explain the deduction: confirm that before booking.`,
        };
      }
    }
  },
};
