// A term may be given in words that no pattern knows. If one nameless figure, put in its place, makes the working
// follow, then that is the term: no other would do so by chance.
import { METHODS } from "../factor/methods/index.ts";
import { figureLeaf, figuresOf } from "../model/expression.ts";
import { type Amount, digitsOf, type Figure, roundingOf } from "../model/figure.ts";
import type { EventReading, Gap, Reading } from "../model/reading.ts";
import type { Quantity } from "../model/terms.ts";
import { type Example, isStated, outcomeOf, type StepReading } from "../model/working.ts";
import { type Declared, declaredTerms } from "./run/declared.ts";
import { hasBasket } from "./treatment/distribution.ts";

/** One way to fill a term that is missing, and the figures that it uses up. */
interface Guess {
  event?: Partial<EventReading>;
  example?: Partial<Example>;
  figures: Figure[];
}

const MOST_CANDIDATES = 8;
/** Fewer digits than this could agree by chance. */
const FEWEST_DIGITS = 4;
const FACTORS = ["position-factor", "options-factor"] as const;
const RESULTS: readonly Quantity[] = ["spot", "adjusted", "ex-rights-price", ...FACTORS];

/** The reading, with the terms and the factors that its working shows its nameless figures to be. */
export function withInferredTerms(reading: Reading): Reading {
  const { event, gaps } = reading;
  const [example, another] = event?.examples ?? [];
  if (!event || !example || another) return reading;
  const prices = candidatesIn(example);
  if (prices.length === 0 && example.ratios.length === 0) return reading;

  let best = tried(event, example, [], gaps);
  const [first = [], second = []] = wantedBy(event, example, best.declared, prices);
  const pairs = first.flatMap((a) => second.filter((b) => a.figures[0] !== b.figures[0]).map((b) => [a, b]));
  for (const guesses of [...[...first, ...second].map((guess) => [guess]), ...pairs]) {
    const trial = tried(event, example, guesses, gaps);
    if (trial.score > best.score) best = trial;
  }
  return { ...reading, event: { ...best.event, examples: [withFactorsNamed(best.example, best.declared)] } };
}

function tried(given: EventReading, worked: Example, guesses: readonly Guess[], gaps: readonly Gap[]) {
  const isLeft = ({ figure }: { figure: Amount }) => !guesses.some(({ figures }) => figures.includes(figure));
  const event: EventReading = Object.assign({}, given, ...guesses.map((guess) => guess.event));
  const left = { loose: worked.loose.filter(isLeft), illustrations: worked.illustrations.filter(isLeft) };
  const example: Example = Object.assign({}, worked, left, ...guesses.map((guess) => guess.example));
  const declared = declaredTerms(event, example, gaps);
  return { event, example, declared, score: scoreOf(example, declared) };
}

/** For each term that is wanted, the most needed first, the ways to fill it. */
function wantedBy(
  event: EventReading,
  example: Example,
  { missing, close, method, distributed }: Declared,
  prices: Amount[],
): Guess[][] {
  const { ratio } = event;
  const priced = (fill: (term: NonNullable<Example["close"]>) => Omit<Guess, "figures">) =>
    prices.map((amount) => ({
      ...fill({ amount, rand: (amount.currency ?? "ZAR") === "ZAR" ? amount : null }),
      figures: [amount],
    }));
  const ratios = example.ratios.map((each) => ({ event: { ratio: each }, figures: [each.new, each.old] }));
  const otherCloses = priced((otherClose) => ({ example: { otherClose } }));
  // A basket is priced too, but only a factor has terms that prices could be.
  const takesPrices = distributed !== null && !hasBasket(event);
  const isUnpriced = takesPrices && !example.otherClose;
  const mayPayCash = !distributed && !event.price && (event.otherShare !== null || method === METHODS.shareMerger);
  const wanted: [unknown, Guess[]][] = [
    [!ratio, ratios],
    [missing.includes("close") || (takesPrices && !close), priced((term) => ({ example: { close: term } }))],
    [missing.includes("other-close"), otherCloses],
    [
      isUnpriced,
      ratio || ratios.length > 0 ? otherCloses : priced((otherEntitlement) => ({ event: { otherEntitlement } })),
    ],
    [missing.includes("subscription-price") || mayPayCash, priced((price) => ({ event: { price } }))],
    [mayPayCash && !example.otherClose, otherCloses],
    [
      method?.optional.includes("dividend-disadvantage") && !event.dividendDisadvantage,
      priced((dividendDisadvantage) => ({ event: { dividendDisadvantage } })),
    ],
  ];
  return wanted.flatMap(([isWanted, guesses]) => (isWanted && guesses.length > 0 ? [guesses] : []));
}

/** The prices that the prose gives without a name, and those that the first sum starts from. */
function candidatesIn({ loose, illustrations, steps, otherClose }: Example): Amount[] {
  const inProse = [
    ...loose.filter(({ isRate, isAside }) => !(isRate && isAside)),
    ...illustrations.filter(({ manner }) => manner.has("price")),
  ].map(({ figure }) => figure);
  const firstSum = steps.find(({ expression }) => expression.kind === "operation" && !otherClose);
  const startsFromPrices = firstSum?.quantity === null || firstSum?.quantity === "ex-rights-price";
  const inSum = startsFromPrices ? figuresOf(firstSum.expression).slice(0, inProse.length > 0 ? 1 : undefined) : [];
  const worked =
    otherClose || !steps.some(({ quantity }) => quantity?.endsWith("factor"))
      ? []
      : steps.flatMap(({ quantity, result }) => (quantity === null && result) || []);
  return [...inProse, ...inSum.map(({ figure }) => figure), ...worked]
    .filter(({ currency, places, unit, value }) => (currency || (unit === null && places > 0)) && value.gt(0))
    .slice(0, MOST_CANDIDATES);
}

const isTelling = (figure: Figure) => digitsOf(figure) >= FEWEST_DIGITS;

/** How many of the method's results the notice prints. A spot price that only repeats the close shows nothing, nor does a factor of 1. */
function scoreOf({ steps, loose }: Example, { values, complete, method }: Declared): number {
  const isExact = method?.needs.every((quantity) => quantity.endsWith("shares"));
  const figures = [...steps.flatMap((step) => outcomeOf(step) ?? []), ...loose.map(({ figure }) => figure)];
  // A named factor needs few digits to be telling if it is a ratio, or if its sum is shown.
  const named = steps.flatMap((step) =>
    (isExact || !isStated(step)) && step.quantity?.endsWith("factor") ? (outcomeOf(step) ?? []) : [],
  );
  const telling = [...figures.filter(isTelling), ...named];
  const isPrinted = (quantity: Quantity) => {
    const value = values[quantity];
    return value && !value.eq(values.close ?? 0) && !value.eq(1) && telling.some((figure) => roundingOf(figure, value));
  };
  return complete ? RESULTS.filter(isPrinted).length : 0;
}

/** A figure that is the factor, in a notice that names none, is its publication. */
function withFactorsNamed(example: Example, { values }: Declared): Example {
  const stated = FACTORS.flatMap((quantity): StepReading[] => {
    const value = example.steps.some(
      (step) => step.quantity === quantity && !(step.isLooselyNamed && step.aspect === "strike"),
    )
      ? undefined
      : values[quantity];
    const found = example.loose.find(
      ({ figure }) => value && figure.unit === null && figure.places >= FEWEST_DIGITS && roundingOf(figure, value),
    );
    if (!found) return [];
    const plain = { isLooselyNamed: false, aspect: null, instruments: [], isAside: false, result: null };
    return [{ ...plain, quantity, expression: figureLeaf(found.figure), range: found.figure.range }];
  });
  return { ...example, steps: [...example.steps, ...stated] };
}
