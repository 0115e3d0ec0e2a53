// Gives each foreign amount the rand value that the notice prints for it. That figure is seldom declared outright: it
// turns up in a conversion, under a label, or as what the working deducts.

import { toFixed } from "../../model/decimal.ts";
import { asSubtraction, type Expression, figuresOf } from "../../model/expression.ts";
import { type Amount, type Figure, isForeign, repeats, shareARate, standsFor } from "../../model/figure.ts";
import type { MoneyTerm, PaymentReading } from "../../model/reading.ts";
import { inWords, type Quantity } from "../../model/terms.ts";
import type { Definition, StepReading } from "../../model/working.ts";
import type { NoticeClaim } from "../claims/terms.ts";
import { has, mentions, type Phrase, preceding } from "../phrases/phrase.ts";
import type { Assembly } from "./assembly.ts";

/** Currencies pegged to the rand at par. */
const AT_PAR = new Set(["NAD"]);
/** Each costs several rand. The bounds are wide, and only catch a slip of scale. */
const MAJOR_CURRENCIES = new Set(["USD", "EUR", "GBP", "CHF", "AUD", "CAD"]);
const PLAUSIBLE_RATE = { least: 1, most: 100 };
const MOST_CANDIDATES = 10;

export interface NamedTerm {
  quantity: Quantity;
  term: MoneyTerm;
}

/** What the prose says that each term is worth in another currency. */
export class Conversions {
  readonly #termAt = new Map<Phrase, MoneyTerm>();
  readonly #inRand = new Map<MoneyTerm, Amount[]>();

  constructor(private readonly assembly: Assembly) {}

  sameAs(at: Phrase, term: MoneyTerm): void {
    this.#termAt.set(at, term);
  }

  of(term: MoneyTerm): Amount[] {
    return this.#inRand.get(term) ?? [];
  }

  add(term: MoneyTerm, amount: Amount, at: Phrase): void {
    this.sameAs(at, term);
    if (isForeign(term.amount)) this.#inRand.set(term, [...this.of(term).slice(0, MOST_CANDIDATES), amount]);
    else if (term.amount.unit === "money" && (isBracketed(at) || this.#isConvertedFrom(term, at))) {
      // `R8.83 (USD 0.55)`: the foreign amount is the one declared. An issuer that declares in rand does so in cents.
      this.#inRand.set(term, [term.amount]);
      Object.assign(term, { amount, rand: null });
    } else if ("origin" in term) (term as PaymentReading).origin ??= amount;
  }

  /** The foreign amount declares the payment, and the rand one comes later as what it is converted to. */
  #isConvertedFrom({ amount }: MoneyTerm, foreign: Phrase): boolean {
    const rand = this.assembly.phraseOf(amount);
    return (
      rand !== undefined &&
      foreign.start < rand.start &&
      mentions(foreign.sentence, "Share") &&
      mentions(preceding(rand, 3), "equivalent")
    );
  }

  /** Takes in `2710 cents (R27.10)` and `the rand equivalent is R8.83`, once the terms are known. */
  readEquivalents(terms: readonly NamedTerm[]): void {
    const { assembly } = this;
    // A word later in the sentence may have set aside what stands in brackets right after a term.
    const isOfTerm = ({ standing, value: { of }, at }: NoticeClaim<"equivalent">) =>
      standing === "aside" && of !== undefined && this.#termAt.has(of) && has(at.previous, "Open");
    for (const claim of [...assembly.current("equivalent"), ...assembly.all("equivalent").filter(isOfTerm)]) {
      const { amount, of } = claim.value;
      const foreign = terms.filter(({ term }) => isForeign(term.amount) && term.amount.range.start < claim.range.start);
      const named = terms.find(
        ({ term }) => term === (of ? this.#termAt.get(of) : foreign.length === 1 && foreign[0]?.term),
      );
      if (!named || assembly.isUsed(claim)) continue;
      const { term, quantity } = named;
      const said = of?.amount ?? term.amount;
      if (isForeign(amount) !== isForeign(term.amount) && isForeign(amount) !== isForeign(said))
        this.add(term, amount, claim.at);
      else if (repeats(amount, said)) this.sameAs(claim.at, term);
      else if (
        amount.currency === said.currency &&
        amount.unit !== said.unit &&
        claim.at.next?.type === "Close" &&
        !mentions(claim.at.sentence, "net", "tax", "total", "per-contract")
      )
        assembly.conflict({
          kind: "term",
          term: inWords(quantity),
          found: assembly.quote(amount.range),
          expected: assembly.quote(said.range),
          figure: amount,
          isLoose: false,
        });
      else continue;
      assembly.use(claim);
    }
  }
}

const isBracketed = ({ previous, next }: Phrase) => has(previous, "Open") && has(next, "Close");

type Line = Definition | StepReading;

interface Working {
  lines: readonly Line[];
  rate: Amount | null;
  /** The close, when the example is priced in a foreign currency, and whether it is said to be in rand. */
  close: Amount | undefined;
}

export function assignRandValues(
  terms: readonly NamedTerm[],
  conversions: Conversions,
  working: Working,
  assembly: Assembly,
): void {
  const foreign = terms.filter(({ term }) => !term.rand && term.amount.currency);
  const candidates = new Map(foreign.map((named) => [named, candidatesFor(named, terms, conversions, working.lines)]));
  const { rate, close } = working;

  for (const [{ term, quantity }, found] of candidates) {
    const { amount } = term;
    // An example priced in the term's own currency converts nothing.
    const isPricedAlike = close?.currency === amount.currency;
    const figures = found.filter(
      (figure) =>
        (!standsFor(figure, amount.value) && !standsFor(figure, amount.value.times(100))) ||
        AT_PAR.has(amount.currency ?? ""),
    );
    const peers = [...candidates].filter(
      ([other]) => other.term !== term && other.term.amount.currency === amount.currency,
    );
    const fitsRate = (rand: Figure) =>
      rate
        ? standsFor(rand, amount.value.times(rate.value))
        : peers.some(([other, theirs]) =>
            theirs.some((each) => shareARate({ amount, rand }, { amount: other.term.amount, rand: each })),
          );
    const votes = (rand: Figure) =>
      figures.filter((other) => standsFor(other, rand.value)).length + (fitsRate(rand) ? figures.length : 0);
    const [best] = figures.toSorted(
      (a, b) => votes(b) - votes(a) || (standsFor(a, b.value) || standsFor(b, a.value) ? b.places - a.places : 0),
    );
    const isConverted = conversions.of(term).length > 0 || (rate !== null && figures.some(fitsRate));

    if (best && (!isPricedAlike || isConverted)) term.rand = best;
    else if (isPricedAlike || rate || quantity === "offer-price") continue;
    else if (found[0]) reportUnconverted(quantity, amount, found[0], close, assembly);
    else assembly.termsHidden("missing", `The rand value of the ${inWords(quantity)} was not found.`, amount.range);

    for (const other of conversions.of(term)) {
      const { rand } = term;
      if (
        rand &&
        !standsFor(other, rand.value) &&
        !standsFor(rand, other.value) &&
        !standsFor(other, rand.value.times(100)) &&
        !isRateFor(amount, other, rand) &&
        !repeats(other, amount)
      )
        assembly.conflict({
          kind: "term",
          term: `rand value of the ${inWords(quantity)}`,
          found: assembly.quote(other.range),
          expected: assembly.quote(rand.range),
          figure: other,
        });
    }
    reportImplausible(quantity, term, assembly);
  }
}

function reportUnconverted(
  quantity: Quantity,
  amount: Amount,
  used: Amount,
  close: Amount | undefined,
  assembly: Assembly,
): void {
  const message = `The ${inWords(quantity)} is in ${amount.currency}, yet the working uses it with no conversion to rand.`;
  const saysRand = close?.currency === "ZAR" || assembly.current("rate-currency").length > 0;
  if (saysRand)
    assembly.conflict({
      kind: "term",
      term: "currency",
      found: { value: "ZAR", range: used.range },
      expected: { value: amount.currency ?? "", range: amount.range },
      message,
      figure: used,
      isLoose: false,
    });
  assembly.termsHidden(
    "unread",
    saysRand ? `No factor can be derived without the rand value of the ${inWords(quantity)}.` : message,
    used.range,
  );
}

function reportImplausible(quantity: Quantity, { amount, rand }: MoneyTerm, assembly: Assembly): void {
  if (!rand || amount.value.isZero() || !MAJOR_CURRENCIES.has(amount.currency ?? "")) return;
  const rate = rand.value.div(amount.value);
  if (rate.lt(PLAUSIBLE_RATE.least) || rate.gt(PLAUSIBLE_RATE.most))
    assembly.unread(
      amount.range,
      `The ${inWords(quantity)} implies ${toFixed(rate, 4)} rand to the ${amount.currency}. One amount may be in cents.`,
    );
}

function candidatesFor(
  named: NamedTerm,
  terms: readonly NamedTerm[],
  conversions: Conversions,
  lines: readonly Line[],
): Amount[] {
  const { term, quantity } = named;
  const isOnlyOne = terms.filter((other) => other.quantity === quantity).length === 1;
  const converted = lines.flatMap((line) =>
    "result" in line &&
    line.result &&
    converts(line.expression, term.amount) &&
    (line.quantity === null || line.quantity === quantity || (quantity === "close" && line.quantity === "spot"))
      ? [line.result]
      : [],
  );
  const labelled = isOnlyOne
    ? lines
        .flatMap(({ expression }) => figuresOf(expression))
        .filter(({ label }) => label === quantity)
        .map(({ figure }) => figure)
    : [];
  const found = [...conversions.of(term), ...converted, ...labelled, ...deductedFor(named, terms, lines)];
  const inRand = [...new Set(found)].filter((amount) => !isForeign(amount)).slice(0, MOST_CANDIDATES);
  return inRand.filter((amount) => !inRand.some((rand) => isRateFor(term.amount, amount, rand)));
}

/** What the working deducts in the place where this payment is due. */
function deductedFor(named: NamedTerm, terms: readonly NamedTerm[], lines: readonly Line[]): Amount[] {
  const payments = terms.filter(({ term }) => "kind" in term);
  const isOrdinary = ({ quantity }: NamedTerm) => quantity === "ordinary-dividend";
  const inSameStep = payments.filter((each) => isOrdinary(each) === isOrdinary(named));
  return lines.flatMap(({ quantity, expression }) => {
    const inFactor = quantity === "position-factor" && expression.kind === "operation" && expression.operator === "/";
    const { deductions } = asSubtraction(inFactor ? expression.right : expression);
    const all = (quantity === "adjusted" || inFactor) && deductions.length === payments.length;
    const order = all ? payments.toSorted((a, b) => Number(isOrdinary(b)) - Number(isOrdinary(a))) : inSameStep;
    const isItsStep =
      all || (quantity === (isOrdinary(named) ? "spot" : "adjusted") && deductions.length === inSameStep.length);
    const deduction = isItsStep ? deductions[order.indexOf(named)] : undefined;
    return deduction?.kind === "figure" ? [deduction.figure] : [];
  });
}

/** `converted at R16.0488` gives a rate, in the same words that might give a rand value. */
function isRateFor(amount: Amount, rate: Figure, rand: Figure): boolean {
  return (
    !standsFor(rand, rate.value) && !standsFor(rate, rand.value) && standsFor(rand, amount.value.times(rate.value))
  );
}

/** `0.55 x 16.0488`, `55 / 100 x 16.0488`, or by mistake `0.55 / 16.0488`. */
export function converts(expression: Expression, amount: Amount): boolean {
  const figures = figuresOf(expression).map(({ figure }) => figure);
  const isProduct = (part: Expression): boolean =>
    part.kind !== "operation" || ("*/".includes(part.operator) && isProduct(part.left) && isProduct(part.right));
  const others = figures.filter(({ value }) => !value.eq(100));
  return (
    expression.kind === "operation" &&
    isProduct(expression) &&
    others.length <= 2 &&
    figures.every(({ unit }) => unit !== "percent") &&
    figures.some((figure) => repeats(figure, amount))
  );
}

/** `USD 0.55, converted at the EUR/ZAR rate`: a sentence left over from another notice. */
export function holdRateCurrency(terms: readonly NamedTerm[], assembly: Assembly): void {
  const rates = assembly.current("rate-currency");
  const foreign = terms
    .flatMap(({ term }) => [term.amount, (term as PaymentReading).origin ?? []].flat())
    .filter(isForeign);
  const covers = (currencies: readonly string[], { currency }: Amount) =>
    currencies.some((each) => each === currency || (each === "dollar" && currency?.endsWith("D")));
  const [amount] = foreign;
  if (!amount) return;
  for (const { value, range, at } of rates) {
    // A cross rate goes through a third currency: `USD/CHF and USD/ZAR`.
    const isLeg = rates.some(
      (other) =>
        other.value !== value &&
        foreign.some((each) => covers(other.value, each)) &&
        other.value.some((each) => each !== "ZAR" && value.includes(each)),
    );
    if (isLeg || foreign.some((each) => covers(value, each))) continue;
    const found = {
      value: value.find((each) => each !== "ZAR") ?? "",
      range: at.type === "CurrencyPair" ? { start: range.start, end: at.next?.next?.end ?? range.end } : range,
    };
    const message = `The rate is for ${found.value}, but the amount is in ${amount.currency}.`;
    assembly.conflict({
      kind: "term",
      term: "currency",
      found,
      expected: { value: amount.currency ?? "", range: amount.range },
      message,
    });
  }
}
