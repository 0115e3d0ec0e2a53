import { METHODS } from "../../factor/methods/index.ts";
import { printed } from "../../model/figure.ts";
import { DAY_NAMES, type EventReading } from "../../model/reading.ts";
import { inWords } from "../../model/terms.ts";
import type { Evidence, Problem, Rule } from "../rule.ts";
import type { Trace } from "../run/trace.ts";

export const missingField: Rule = {
  name: "missing-field",
  severity: "warning",
  summary: "Something needed is absent, so the notice is at best unverified.",
  explanation:
    "An event with a factor needs its share, its two dates, its terms, its position factor and, for a payment or a " +
    "rights offer, a close. The rule also fires when a notice looks cut off: it has no closing lines, and it stops " +
    "in mid-sentence or before working that it has announced.",
  example: { right: "a special dividend of 1 000 cents per share", wrong: "a special dividend, to be announced," },

  *check(evidence) {
    const { gaps, event, traces } = evidence;
    for (const { kind, message, range } of gaps) if (kind === "missing") yield { message, range };
    if (!event) return;
    yield* missingFromEvent(event, evidence);
    if (!evidence.isUnadjusted) for (const trace of traces) yield* missingFromWorking(trace, event, evidence);
  },
};

function* missingFromEvent(
  event: EventReading,
  { treatment, traces, isUnadjusted, contradictions }: Evidence,
): Iterable<Problem> {
  const { type, typeRange: range, underlyings, days } = event;
  if (!underlyings.some(({ ticker }) => ticker)) yield { message: "The share's ticker was not found.", range };
  if (type === "name-change" && !event.newName && !event.newTicker)
    yield { message: "The new name or share code was not found.", range };
  const closeOut = treatment?.futures?.closeOut;
  if (!isUnadjusted && traces[0]?.declared.method !== METHODS.noAdjustment) {
    const needed = closeOut
      ? days["ex-date"] || days["last-day-to-trade"]
        ? []
        : ["last-day-to-trade" as const]
      : (["ex-date", "last-day-to-trade"] as const);
    for (const day of needed) if (!days[day]) yield { message: `The ${DAY_NAMES[day]} was not found.`, range: null };
  }
  if (!treatment?.futures && contradictions.length === 0)
    yield { message: `What this ${inWords(type)} does to futures was not found.`, range };
  if (closeOut && treatment?.futures?.source === "standard" && !closeOut.price)
    yield { message: "Whether and at what price positions are closed out was not found.", range };
  const unworked = event.payments.find(
    ({ ticker }) => ticker && !event.examples.some((example) => example.ticker === ticker),
  );
  if (unworked) yield { message: `No worked example was found for ${unworked.ticker}.`, range: unworked.amount.range };
}

function* missingFromWorking(
  { declared, factors, unworked, example, shown }: Trace,
  event: EventReading,
  { gaps, treatment }: Evidence,
): Iterable<Problem> {
  const { method, missing, complete, isGuarded } = declared;
  const usesFactor =
    [treatment?.futures, treatment?.cfds].some(
      (change) => change?.quantity === "factor" || change?.size === "factor",
    ) || !treatment?.futures;
  if (!method || method.formulas.length === 0 || !usesFactor) return;
  const of = example.ticker && example.steps.length > 0 ? ` for ${example.ticker}` : "";
  const isExplained = gaps.some(({ hidesTerms }) => hidesTerms);

  for (const quantity of missing) {
    if (quantity === "close")
      yield { message: `No closing price was found${of}, so no factor can be derived.`, range: null };
    else if (quantity !== "held-shares" && quantity !== "consolidation-old" && !isExplained) {
      const name =
        quantity === "new-shares"
          ? `ratio of the ${inWords(event.type)}`
          : quantity.endsWith("dividend")
            ? `amount of the ${inWords(event.type)}`
            : inWords(quantity);
      yield { message: `The ${name} was not found.`, range: event.typeRange };
    }
  }
  if (!complete && missing.length === 0 && !isExplained && event.underlyings.length < 2)
    yield {
      message: "The prices and the terms are in different currencies, so no factor can be derived.",
      range: declared.close?.range ?? null,
    };

  // A ratio's factor may also be published upside down, in words (`doubled`), or by what it does to a contract.
  const isShown =
    !method.needs.includes("close") &&
    (factors["options-factor"].published ||
      shown.length > 0 ||
      event.instructions.directions.some(({ times }) => times));
  const isDividedBy = factors["options-factor"].agrees && shown.some(({ aspect }) => aspect === "quantity");
  if (
    !factors["position-factor"].published &&
    !isGuarded &&
    !isShown &&
    !isDividedBy &&
    !shown.some(({ aspect }) => aspect === "size")
  )
    yield { message: `No position factor was found${of}.`, range: null };
  for (const { aspect, stage, figure, manner } of unworked)
    if (aspect === "strike" && !stage && !manner.has("price"))
      yield { message: `No new strike was found for the old strike of ${printed(figure)}.`, range: figure.range };
}
