import { toFixed } from "../../model/decimal.ts";
import { spell } from "../../model/expression.ts";
import { printed, roundingOf, shifted } from "../../model/figure.ts";
import type { EventReading } from "../../model/reading.ts";
import { inWords, WORKED_OUT } from "../../model/terms.ts";
import { isStated } from "../../model/working.ts";
import type { Problem, Rule } from "../rule.ts";
import type { Slip, TracedStep } from "../run/trace.ts";

export const wrongArithmetic: Rule = {
  name: "wrong-arithmetic",
  severity: "error",
  summary: "A sum, done again, gives another answer.",
  explanation:
    "Each sum is done again in decimal. The result may be rounded or truncated to the places it shows, and may use " +
    "digits that the rounding of an earlier line hides. Nothing else is allowed: 1.002771 for 1.002763 is an error. " +
    "A sum may also be implied, as in `100 contracts become 105`, or by the other rows of a table.",
  example: { right: "New strike = 200.00 x 0.950000 = 190.00", wrong: "New strike = 200.00 x 0.950000 = 191.00" },

  *check({ traces, event }) {
    for (const trace of traces) {
      const reported = new Set<number>();
      for (const step of trace.steps) {
        const problem = isStated(step) ? wrongOutcome(step) : wrongResult(step);
        if (!problem?.range || reported.has(problem.range.start)) continue;
        reported.add(problem.range.start);
        yield problem;
      }
      yield* trace.slips.map(wrongImplied);
    }
    if (event) yield* wrongNetAmounts(event);
  },
};

function wrongResult({ arithmetic, result, computed, expression, quantity, follows }: TracedStep): Problem | undefined {
  if (arithmetic !== "wrong" || !result) return undefined;
  if (!computed) return { message: `${spell(expression)} divides by zero.`, range: expression.range };
  const expected = toFixed(
    computed,
    Math.max(result.places, quantity === "new-position" ? 0 : Math.min(computed.decimalPlaces(), 2)),
  );
  const followsFromTerms = follows && quantity !== null && WORKED_OUT.includes(quantity);
  return {
    message: `${spell(expression)} is ${expected}, not ${printed(result)}.`,
    range: result.range,
    label: "printed",
    related: [{ range: expression.range, label: `this gives ${expected}` }],
    expected,
    help: followsFromTerms
      ? `${printed(result)} is what the declared terms give, so the ${inWords(quantity)} is right and the working is not.`
      : undefined,
  };
}

/** `A strike of 100 becomes 92.43`: the sum is implied. */
function wrongOutcome({ operands: [operand], quantity, expression }: TracedStep): Problem | undefined {
  if (!quantity || WORKED_OUT.includes(quantity) || operand?.status !== "mismatch" || !operand.expected)
    return undefined;
  const expected = operand.expected.shown;
  return {
    message: `The ${inWords(quantity)} ${quantity === "added-position" ? "come" : "comes"} to ${expected}, not ${spell(expression)}.`,
    range: expression.range,
    label: `should be ${expected}`,
    expected,
  };
}

function wrongImplied({ figure, sum, value }: Slip): Problem {
  const [digits, unit] = figure.unit === "percent" ? [2, "%"] : [0, ""];
  const [expected, found] = [{ ...figure, value }, figure].map((each) => `${printed(shifted(each, digits))}${unit}`);
  return { message: `${sum} is ${expected}, not ${found}.`, range: figure.range, expected };
}

function* wrongNetAmounts({ payments, taxRate }: EventReading): Iterable<Problem> {
  for (const { amount, net } of payments) {
    if (!net || !taxRate) continue;
    const value = amount.value.minus(amount.value.times(taxRate.value));
    if (roundingOf(net, value)) continue;
    const expected = toFixed(value, net.places);
    yield {
      message: `${printed(amount)} less ${taxRate.value.times(100)}% tax is ${expected}, not ${printed(net)}.`,
      range: net.range,
      label: "net",
      related: [{ range: amount.range, label: "gross" }],
      expected,
    };
  }
}
