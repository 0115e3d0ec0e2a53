import { toFixed } from "../../model/decimal.ts";
import { hasNames, spell } from "../../model/expression.ts";
import { printed } from "../../model/figure.ts";
import type { EventReading } from "../../model/reading.ts";
import { spanning } from "../../model/source.ts";
import { inWords, WORKED_OUT } from "../../model/terms.ts";
import { isStated } from "../../model/working.ts";
import { onEvent, type Problem, type Rule } from "../rule.ts";
import { type Conversion, wrongConversions } from "../run/conversions.ts";
import type { Operand } from "../run/operand.ts";
import type { Trace, TracedStep } from "../run/trace.ts";

export const operandMismatch: Rule = {
  name: "operand-mismatch",
  severity: "error",
  summary: "A sum uses a figure other than the one that belongs there.",
  explanation:
    "Each figure in a sum stands for something that the notice gives elsewhere: the close, a payment, the result of " +
    "an earlier line, the old strike. It must be that figure, or that figure rounded to cents or finer. The rule also " +
    "fires when a rand value does not fit the stated exchange rate, or two amounts in one currency imply different " +
    "rates.",
  example: {
    right: "Position factor = 200.00 / 190.00 = 1.052632",
    wrong: "Position factor = 10.84 / 9.86 = 1.052632",
  },

  check: onEvent(function* (event, { traces }) {
    const wrong = (operands: Operand[]) =>
      operands.filter(({ status, isRepeat }) => status === "mismatch" && !isRepeat);
    for (const { definitions, steps } of traces) {
      // A wrong name in a definition, and a wrong strike with no sum shown, belong to other rules.
      const inDefinitions = definitions
        .flatMap(({ operands }) => wrong(operands))
        .filter(({ part }) => !hasNames(part));
      for (const operand of inDefinitions) yield describe([operand]);
      for (const step of steps) {
        const operands =
          isStated(step) && step.quantity && !WORKED_OUT.includes(step.quantity) ? [] : wrong(step.operands);
        if (operands.length > 0) yield describe(operands, step);
      }
    }
    if (traces[0]) yield* conflictingRates(event, traces[0]);
  }),
};

const roleOf = ({ role }: Operand) => (role ? inWords(role) : "amount");
const list = (items: string[]) => items.join(" and ");

function describe(operands: Operand[], step?: TracedStep): Problem {
  const [first] = operands as [Operand];
  const isName = ({ part }: Operand) => part.kind === "name" && !part.figure;
  const found = list(
    operands.map(({ part }) => (part.kind === "name" && part.figure ? printed(part.figure) : spell(part))),
  );
  const right = operands.map((operand) =>
    isName(operand) ? `the ${roleOf(operand)}` : (operand.expected?.shown ?? "unknown"),
  );
  const message = isName(first)
    ? `The sum uses the ${found} where the method has ${list(right)}.`
    : operands.every(({ role }) => role)
      ? `The ${list(operands.map(roleOf))} ${operands.length > 1 ? "are" : "is"} ${list(right)}, not ${found}.`
      : `The terms give ${list(right)} here, not ${found}.`;
  const whole = step?.expression;
  const expected =
    operands.length === 2 && whole?.kind === "operation" && whole.left === first.part
      ? right.join(` ${whole.operator === "*" ? "×" : whole.operator} `)
      : list(right);
  return {
    message,
    range: spanning(first.part.range, (operands.at(-1) as Operand).part.range),
    label: `should be ${expected}`,
    related: operands.map((operand) => ({ range: operand.expected?.range, label: `the ${roleOf(operand)}` })),
    expected,
    help:
      step?.arithmetic === "corrected" && step.result
        ? `The right operands give the printed ${printed(step.result)}.`
        : undefined,
  };
}

function* conflictingRates(event: EventReading, { declared, steps }: Trace): Iterable<Problem> {
  const rateOf = ({ foreign, rand }: Conversion) => toFixed(rand.value.div(foreign.value), 4);
  for (const conversion of wrongConversions(event, declared)) {
    const { quantity, foreign, rand, first, stated, right } = conversion;
    // A conversion whose own sum does not add up has its finding already.
    if (steps.some(({ result, arithmetic }) => arithmetic === "wrong" && result?.range.start === rand.range.start))
      continue;
    const rate = stated ? `the stated ${printed(stated)}` : `${rateOf(first)} for the ${inWords(first.quantity)}`;
    const expected = toFixed(right, rand.places);
    yield {
      message: `${printed(rand)} for the ${inWords(quantity)} of ${foreign.currency} ${printed(foreign)} implies a rate of ${rateOf(conversion)}, against ${rate}.`,
      range: rand.range,
      label: `${expected} at the other rate`,
      related: [{ range: stated?.range ?? first.rand.range, label: "the other rate" }],
      expected,
    };
  }
}
