import { formulaText } from "../../factor/working.ts";
import { toFixed } from "../../model/decimal.ts";
import { asSubtraction, hasNames, spell } from "../../model/expression.ts";
import { inWords } from "../../model/terms.ts";
import { isStated } from "../../model/working.ts";
import type { Problem, Rule } from "../rule.ts";
import { isFaulty, type Operand } from "../run/operand.ts";
import type { Trace } from "../run/trace.ts";

export const definitionMismatch: Rule = {
  name: "definition-mismatch",
  severity: "warning",
  summary: "The formula in words is not the one that the example works.",
  explanation:
    "You will apply the notice's definitions to the real close, so they matter even when the example is right. Most " +
    "often the spot price is defined as the close, while the working rightly deducts the ordinary dividend first. " +
    "It also fires when a notice works by a formula of its own that gives another factor than the standard one. The " +
    "notice's formula is then the one that is followed.",
  example: {
    right: "Spot price = the closing price on LDT - 4.50 (ordinary dividend)",
    wrong: "Spot price = the closing price on LDT",
  },

  *check({ traces }) {
    for (const trace of traces) {
      yield* spotDifferences(trace);
      yield* wrongFormulas(trace);
      yield* departure(trace);
    }
  },
};

function* spotDifferences({ definitions, steps, declared }: Trace): Iterable<Problem> {
  const lines = steps.filter(({ quantity }) => quantity === "spot");
  const step = lines.find((line) => !isStated(line)) ?? lines[0];
  const defined = definitions.filter(({ quantity }) => quantity === "spot");
  const [definition] = defined;
  if (
    !step ||
    !definition ||
    declared.ordinary.length === 0 ||
    step.operands.some(({ status }) => status === "unknown" || status === "undeclared")
  )
    return;

  const deducts = isStated(step)
    ? step.operands[0]?.role === "spot"
    : step.operands.some(({ covers }) => covers?.length);
  if (defined.some(({ expression }) => asSubtraction(expression).deductions.length > 0 === deducts)) return;
  const spot = declared.values.spot?.toString();
  yield {
    message: deducts
      ? "The working deducts the ordinary dividend from the close, but the definition of the spot price does not."
      : "The spot price is defined as the close less the ordinary dividend, but the working does not deduct it.",
    range: step.expression.range,
    label: deducts ? "deducts the dividend" : "deducts nothing",
    related: [{ range: definition.range, label: "the definition" }],
    expected: deducts ? undefined : spot,
    help: deducts
      ? "The working follows the method. Booking does too: give it the close as it is, and it deducts the ordinary dividend."
      : `The definition follows the method, and gives ${spot}.`,
  };
}

function* wrongFormulas({ definitions, steps }: Trace): Iterable<Problem> {
  // A template may allow for `any ordinary dividend` where there is none.
  const isWrong = ({ part, status }: Operand) =>
    (hasNames(part) && status === "mismatch") ||
    (part.kind === "name" &&
      status === "undeclared" &&
      part.quantity !== null &&
      part.quantity !== "ordinary-dividend");

  for (const { quantity, operands, expression } of definitions) {
    // What is done with a factor is `direction-mismatch`'s to judge.
    const step = quantity.startsWith("new-") ? undefined : steps.find((line) => line.quantity === quantity);
    // When the working makes the same mistake, that is the finding.
    if (!operands.some(isWrong) || !step || step.operands.some(isFaulty)) continue;
    yield {
      message: `The ${inWords(quantity)} is defined as ${spell(expression)}, which is not what the working does.`,
      range: expression.range,
      label: "the definition",
      related: [{ range: step.range, label: "the working" }],
    };
  }
}

function* departure({ ownFormula, declared }: Trace): Iterable<Problem> {
  const own = declared.values["position-factor"];
  if (!ownFormula?.departsFrom || !own) return;
  yield {
    message: `The notice's own formula gives a factor of ${toFixed(own, 6)}, where the standard method gives ${toFixed(ownFormula.departsFrom, 6)}.`,
    range: ownFormula.range,
    label: "the notice's formula",
    help: `The factor is checked and booked by the notice's formula: ${formulaText(ownFormula.formula)}.`,
  };
}
