import { printed } from "../../model/figure.ts";
import { inWords } from "../../model/terms.ts";
import { conflictProblems } from "../conflicts.ts";
import type { Rule } from "../rule.ts";

export const mislabelledAmount: Rule = {
  name: "mislabelled-amount",
  severity: "error",
  summary: "One payment's amount is labelled as the other's.",
  explanation:
    "Only the special payment moves the factor, so a formula that calls the ordinary dividend special leads anyone " +
    "who follows it to the wrong number, even when the worked example is right.",
  example: {
    right: "Adjusted price = Spot price - 10.00 (special dividend)",
    wrong: "Adjusted price = Spot price - 4.50 (special dividend)",
  },

  *check({ traces, conflicts }) {
    yield* conflictProblems(conflicts, "label");
    for (const { definitions, steps, declared } of traces) {
      for (const { status, isRepeat, part, actual } of [...definitions, ...steps].flatMap(({ operands }) => operands)) {
        if (status !== "mislabelled" || isRepeat || !actual || part.kind !== "figure" || !part.label) continue;
        const [called, really] = [inWords(part.label), inWords(actual.payment.kind)];
        const named = [...declared.ordinary, ...declared.special].find(({ payment }) => payment.kind === part.label);
        yield {
          message: `${printed(part.figure)} is called the ${called}, but it is the ${really}.`,
          range: part.range,
          label: named ? `the ${called} is ${printed(named.worth)}` : `no ${called} is declared`,
          related: [
            { range: actual.payment.amount.range, label: `the ${really}` },
            { range: named?.payment.amount.range, label: `the ${called}` },
          ],
          expected: named ? printed(named.worth) : really,
        };
      }
    }
  },
};
