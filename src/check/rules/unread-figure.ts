import { METHODS } from "../../factor/methods/index.ts";
import { spell } from "../../model/expression.ts";
import { printed, repeats } from "../../model/figure.ts";
import type { EventReading } from "../../model/reading.ts";
import { inWords } from "../../model/terms.ts";
import type { Problem, Rule } from "../rule.ts";
import type { Operand } from "../run/operand.ts";
import type { Trace } from "../run/trace.ts";

export const unreadFigure: Rule = {
  name: "unread-figure",
  severity: "warning",
  summary: "A figure was not understood, so the notice is at best unverified.",
  explanation:
    "Every figure, date and share code must be a term, part of a sum that was checked, or an aside such as a margin. " +
    "One that is left over may change the factor, so a person should read that line. The rule also fires for words " +
    "that put the terms in doubt, for an ambiguous figure or date, and for a disagreement that may be a misreading, " +
    "by OCR or by exdate.",
  example: {
    right: "Added contracts open at a value of zero.",
    wrong: "Holders also receive a loyalty bonus worth R1.25.",
  },

  *check({ gaps, traces, contradictions, event, treatment }) {
    for (const { kind, message, range } of gaps) if (kind === "unread") yield { message, range };
    for (const { message, range, isCertain } of contradictions) if (!isCertain) yield { message, range };
    for (const trace of traces) {
      for (const { text, mightBe, figure } of trace.unexplained)
        yield { message: `${text} was not understood. It may be ${mightBe}.`, range: figure.range };
      const { published, agrees } = trace.factors["position-factor"];
      if (published && event?.furtherShares[0])
        yield { message: "A factor for an unbundling of several shares has no known method.", range: published.range };
      else if (published && agrees === null && !trace.declared.method?.formulas.length && !published.value.eq(1))
        yield {
          message: `The factor of ${printed(published)} could not be tied to the declared terms.`,
          range: published.range,
        };
      // With the terms incomplete, every line is unchecked, and the cause has been given.
      if (trace.declared.complete) yield* untiedLines(trace);
    }
    if (event && traces[0]) yield* uncountedPayments(event, traces[0]);
    if (event && traces[0] && treatment?.futures?.closeOut) yield* raisedOffers(event, traces[0]);
  },
};

function* untiedLines({ steps, definitions, unworked }: Trace): Iterable<Problem> {
  const isUntied = ({ operands }: { operands: Operand[] }) => operands.some(({ status }) => status === "unknown");
  // A sum that does not add up has its finding already.
  const lines = [
    ...steps.filter((step) => (isUntied(step) || step.arithmetic === "unknown") && step.arithmetic !== "wrong"),
    ...definitions.filter(isUntied),
  ];
  for (const { expression } of lines)
    yield { message: `${spell(expression)} could not be tied to the declared terms.`, range: expression.range };
  for (const { aspect, stage, figure, manner } of unworked) {
    if (aspect === "strike" && !stage && !manner.has("price")) continue;
    const thing = manner.has("price")
      ? "a price"
      : { quantity: "a number of contracts", size: "a contract size", strike: "a strike" }[aspect];
    yield {
      message: `${printed(figure)} was not understood. It may be ${thing}, but follows from no other.`,
      range: figure.range,
    };
  }
}

/** Where positions are closed out, a last payment to shareholders needs no factor. */
function* uncountedPayments(
  { payments, otherEntitlement, type }: EventReading,
  { declared: { method } }: Trace,
): Iterable<Problem> {
  if (method === METHODS.closeOut) return;
  for (const { kind, amount } of payments) {
    if (
      kind === "ordinary-dividend" ||
      method?.optional.includes(kind) ||
      otherEntitlement?.amount.value.eq(amount.value)
    )
      continue;
    yield { message: `A ${inWords(kind)} beside a ${inWords(type)} has no known method.`, range: amount.range };
  }
}

/** Where no close-out price is named the offer is taken for it, unless a sum adds something to that. */
function* raisedOffers({ price, instructions }: EventReading, { steps }: Trace): Iterable<Problem> {
  if (!price || instructions.closeOutPrice) return;
  for (const { expression, result } of steps) {
    const first = expression.kind === "operation" && expression.operator === "+" ? expression.left : undefined;
    if (result && first?.kind === "figure" && repeats(first.figure, price.amount))
      yield { message: `${printed(result)} was not understood. It may be the close-out price.`, range: result.range };
  }
}
