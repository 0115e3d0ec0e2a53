import { type Decimal, toFixed } from "../../model/decimal.ts";
import { hasNames, spell } from "../../model/expression.ts";
import { printed } from "../../model/figure.ts";
import type { EventReading, Instructions } from "../../model/reading.ts";
import { contains } from "../../model/source.ts";
import { inWords } from "../../model/terms.ts";
import { onEvent, type Problem, type Rule } from "../rule.ts";
import type { Trace } from "../run/trace.ts";

export const directionMismatch: Rule = {
  name: "direction-mismatch",
  severity: "error",
  summary: "The words move something one way, and the figures move it the other.",
  explanation:
    "A position factor above 1 increases positions or contract sizes, and lowers strikes and the share's price. A " +
    "notice that says the opposite, or says to apply a factor to the wrong thing or the wrong way up, misleads anyone " +
    "who follows its words. So does an amount that is said to be reduced to a larger one, an example that makes a " +
    "long position short or a call a put, a journal that buys where it should sell, and a payment that is said to go " +
    "from the long side to the short.",
  example: { right: "Added contracts open at a value of zero.", wrong: "Futures positions will be decreased." },

  check: onEvent(function* (event, { traces }) {
    const [{ instructions }, [trace]] = [event, traces];
    for (const { from, to, before, range } of traces.flatMap(({ turns }) => turns))
      yield {
        message: `A ${from} is shown as a ${to} afterwards.`,
        range,
        related: [{ range: before, label: `a ${from}` }],
        expected: from,
      };
    yield* wrongPayers(event);
    yield* wrongTrades(instructions);
    for (const { from, to, isUp, keepsTotal, range, ...said } of instructions.movements) {
      const times = said.times ?? (keepsTotal ? trace?.declared.values["options-factor"]?.toDecimalPlaces(6) : null);
      const expected = times ? from.value.times(times) : undefined;
      if (expected?.minus(to.value).abs().gt(expected.times(ROUGHLY))) {
        yield {
          message: `${printed(from)} × ${times} is ${expected}, not ${printed(to)}.`,
          range: to.range,
          expected: `${expected}`,
        };
        continue;
      }
      if (isUp === null || from.currency !== to.currency || from.value.eq(to.value) || to.value.gt(from.value) === isUp)
        continue;
      const message = `From ${printed(from)} to ${printed(to)} is ${isUp ? "a decrease, not an increase" : "an increase, not a decrease"}.`;
      yield { message, range, related: [{ range: to.range, label: "the new figure" }] };
    }
    const factor = trace?.declared.values["position-factor"];
    if (!trace || !factor || factor.eq(1)) return;
    yield* wrongDirections(instructions, factor, trace);
    yield* wrongApplications(instructions, trace);
    // A factor of 1 that is printed as well has its own finding.
    if (instructions.worthless && trace.declared.method?.guard && trace.factors["position-factor"].agrees !== false) {
      const message = `The rights are said to have no value, but the terms give a factor of ${toFixed(factor, 6)}.`;
      yield {
        message,
        range: instructions.worthless,
        related: [{ range: trace.declared.close?.range, label: "the close" }],
      };
    }
  }),
};

/** A margin that is halved may also be rounded. */
const ROUGHLY = "0.05";

/** What is paid to shareholders goes to the long side, and so does a rise in price. */
function* wrongPayers({ instructions: { flows, closeOutPrice }, price }: EventReading): Iterable<Problem> {
  const offer = closeOutPrice ?? price?.rand;
  for (const { toLongs, mark, range } of flows) {
    if (mark && (!offer || mark.value.eq(offer.value))) continue;
    if (toLongs === (mark && offer ? offer.value.gt(mark.value) : true)) continue;
    const [found, expected] = toLongs ? ["long", "short"] : ["short", "long"];
    return yield { message: `The ${found} side is said to be paid, but it is the ${expected} side that gains.`, range };
  }
}

function* wrongTrades({ trades }: Instructions): Iterable<Problem> {
  for (const { isLong, isSale, adds, range } of trades) {
    const expected = isLong === adds ? "buy" : "sell";
    if (isSale === (expected === "sell")) continue;
    const [effect, side] = [adds ? "add to" : "reduce", isLong ? "long" : "short"];
    yield { message: `To ${effect} a ${side} position, a journal must ${expected}.`, range, expected };
  }
}

const NAMES = { quantity: "Positions are", size: "The contract size is", strike: "Strikes are", price: "The price is" };

function* wrongDirections(
  { directions }: Instructions,
  factor: Decimal,
  { factors, declared }: Trace,
): Iterable<Problem> {
  for (const { aspect, isUp, times, by, isOfStage, range } of directions) {
    const multiplier = aspect === "quantity" || aspect === "size" ? factor : factor.pow(-1);
    // A payment moves things one way and a consolidation moves them back, and the words may be about either.
    if (declared.counts["consolidation-new"] && (aspect === "price" || isOfStage)) continue;
    // A price falls by the ordinary dividend as well.
    if (by && aspect !== "price" && multiplier.minus(1).abs().minus(by.value).abs().gte(`1e-${by.places}`)) {
      const [expected, found] = [multiplier.minus(1).abs(), by.value].map(
        (each) => `${toFixed(each.times(100), Math.max(2, by.places - 2))}%`,
      );
      return yield {
        message: `${NAMES[aspect]} said to change by ${found}, but the terms give ${expected}.`,
        range: by.range,
        expected,
      };
    }
    if (times ? multiplier.eq(times) : multiplier.gt(1) === isUp) continue;
    return yield {
      message: `${NAMES[aspect]} said to be ${times ? `multiplied by ${times}` : isUp ? "increased" : "decreased"}, but the terms give a multiplier of ${toFixed(multiplier, 6)}.`,
      range,
      related: [{ range: factors["position-factor"].published?.range, label: "the position factor" }],
      expected: times ? undefined : isUp ? "decreased" : "increased",
    };
  }
}

function* wrongApplications({ applications }: Instructions, { factors, definitions, steps }: Trace): Iterable<Problem> {
  const lines = [...definitions, ...steps];
  // Where each factor has its name, a bare `factor` for positions is theirs. Otherwise it is whichever is needed.
  const isNamed = factors["position-factor"].published && !steps.some(({ isLooselyNamed }) => isLooselyNamed);
  for (const { aspect, operation, factor: named, range } of applications) {
    const own = aspect === "strike" ? "options-factor" : "position-factor";
    const isOnlyOne = aspect !== "strike" || !factors["options-factor"].published;
    const factor = named === "factor" && isNamed && isOnlyOne && operation !== "adjusted" ? "position-factor" : named;
    // A formula is judged as a whole below.
    if (factor === "factor" || lines.some((line) => contains(line.range, range))) continue;
    const isWrong =
      operation === "adjusted"
        ? factor !== own && factors[own].published !== null
        : (factor === own) === (operation === "divided");
    const thing = aspect === "quantity" ? "position" : aspect === "size" ? "contract size" : "strike";
    if (isWrong)
      return yield {
        message: `A ${thing} is said to be ${operation} by the ${inWords(factor)}.`,
        range,
        help: `The method multiplies a ${thing} by the ${inWords(own)}.`,
      };
  }
  for (const { quantity, operands, expression } of definitions) {
    const isWrong =
      quantity.startsWith("new-") && operands.some(({ part, status }) => hasNames(part) && status === "mismatch");
    const isWorkedSo = steps.some(
      (step) => step.quantity === quantity && step.operands.some(({ status }) => status === "mismatch"),
    );
    if (isWrong && !isWorkedSo)
      return yield {
        message: `The ${inWords(quantity)} is defined as ${spell(expression)}, which moves it the wrong way.`,
        range: expression.range,
      };
  }
}
