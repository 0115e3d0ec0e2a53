// A term may be given in words that no pattern knows. If one nameless figure, put in its place, makes the working
// follow, then that is the term: no other would do so by chance.
import { figuresOf } from "../model/expression.ts";
import { type Amount, roundingOf } from "../model/figure.ts";
import type { EventReading, Reading } from "../model/reading.ts";
import type { Quantity } from "../model/terms.ts";
import { type Example, outcomeOf } from "../model/working.ts";
import { type Declared, declaredTerms } from "./run/declared.ts";

type Guess = EventReading & { examples: [Example] };
type Fill = (guess: Guess, amount: Amount) => Guess;

const MOST_CANDIDATES = 8;
/** Fewer digits than this could agree by chance. */
const FEWEST_DIGITS = 4;
const RESULTS: readonly Quantity[] = ["spot", "adjusted", "ex-rights-price", "position-factor", "options-factor"];

const asTerm = (amount: Amount) => ({ amount, rand: (amount.currency ?? "ZAR") === "ZAR" ? amount : null });
const withExample = (guess: Guess, more: Partial<Example>): Guess => ({
  ...guess,
  examples: [{ ...guess.examples[0], ...more }],
});

const FILLS = {
  close: (guess, amount) => withExample(guess, { close: asTerm(amount) }),
  "other-close": (guess, amount) => withExample(guess, { otherClose: asTerm(amount) }),
  "subscription-price": (guess, amount) => ({ ...guess, price: asTerm(amount) }),
  "offer-price": (guess, amount) => ({ ...guess, price: asTerm(amount) }),
  "dividend-disadvantage": (guess, amount) => ({ ...guess, dividendDisadvantage: asTerm(amount) }),
} satisfies Partial<Record<Quantity, Fill>>;

/** The reading, with the terms that its working shows its nameless figures to be. */
export function withInferredTerms(reading: Reading): Reading {
  const { event, gaps } = reading;
  const [example, another] = event?.examples ?? [];
  if (!event || !example || another || example.steps.length === 0) return reading;
  const given = { ...event, examples: [example] } as Guess;
  const declare = (guess: Guess) => declaredTerms(guess, guess.examples[0], gaps);
  const candidates = candidatesIn(example);
  if (candidates.length === 0) return reading;
  const declared = declare(given);
  const [first, second] = wantedBy(given, declared).map((quantity) => FILLS[quantity]);
  if (!first) return reading;

  let best = { guess: given, used: [] as Amount[], score: scoreOf(example, declared) };
  for (const used of choices(candidates, second !== undefined)) {
    const guess = [first, second].reduce((each, fill, at) => (used[at] && fill?.(each, used[at])) || each, given);
    const score = scoreOf(example, declare(guess));
    if (score > best.score) best = { guess, used: used.filter((amount) => amount !== undefined), score };
  }
  if (best.guess === given) return reading;
  const isLeft = ({ figure }: { figure: Amount }) => !best.used.includes(figure);
  const rest = { loose: example.loose.filter(isLeft), illustrations: example.illustrations.filter(isLeft) };
  return { ...reading, event: withExample(best.guess, rest) };
}

function wantedBy(
  { type, examples: [example], ...event }: Guess,
  { missing, close }: Declared,
): (keyof typeof FILLS)[] {
  const wanted = {
    close: missing.includes("close") || (type === "unbundling" && !close),
    "other-close": missing.includes("other-close") || (type === "unbundling" && !example.otherClose),
    "subscription-price": missing.includes("subscription-price"),
    "offer-price": type === "merger" && !event.price && example.otherClose !== null,
    "dividend-disadvantage": type === "rights-offer" && !event.dividendDisadvantage,
  };
  return (Object.keys(FILLS) as (keyof typeof FILLS)[]).filter((quantity) => wanted[quantity]);
}

/** The prices that the prose gives without a name. An unbundling may give its closes only in its sums. */
function candidatesIn({ loose, illustrations, steps, otherClose }: Example): Amount[] {
  const inProse = [...loose, ...illustrations.filter(({ manner }) => manner.has("price"))].map(({ figure }) => figure);
  const firstSum = steps.find(({ expression }) => expression.kind === "operation" && !otherClose);
  const inSum = inProse.length > 0 || firstSum?.quantity !== null ? [] : figuresOf(firstSum.expression);
  return [...inProse, ...inSum.map(({ figure }) => figure)]
    .filter(({ currency, places, unit, value }) => (currency || (unit === null && places > 0)) && value.gt(0))
    .slice(0, MOST_CANDIDATES);
}

/** Each figure for the first term, for the second, and each pair for both. */
function choices(figures: readonly Amount[], hasSecond: boolean): (Amount | undefined)[][] {
  const singles = figures.map((figure) => [figure]);
  if (!hasSecond) return singles;
  const pairs = [undefined, ...figures].flatMap((a) => figures.filter((b) => b !== a).map((b) => [a, b]));
  return [...singles, ...pairs];
}

/** How many of the method's results the working prints. A spot price that only repeats the close shows nothing. */
function scoreOf({ steps }: Example, { values, complete }: Declared): number {
  const printed = steps.flatMap((step) => outcomeOf(step) ?? []);
  const isPrinted = (quantity: Quantity) => {
    const value = values[quantity];
    const isTelling = (figure: Amount) =>
      figure.value.toFixed(figure.places).replace(/^[0.]+|\./g, "").length >= FEWEST_DIGITS;
    return (
      value && !value.eq(values.close ?? 0) && printed.some((figure) => isTelling(figure) && roundingOf(figure, value))
    );
  };
  return complete ? RESULTS.filter(isPrinted).length : 0;
}
