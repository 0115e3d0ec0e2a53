// The figures that an event has one of: a price or a rate.
import { type Expression, figuresOf } from "../../model/expression.ts";
import { type Amount, isForeign, repeats, standsFor } from "../../model/figure.ts";
import type { MoneyTerm } from "../../model/reading.ts";
import { type EventType, inWords, type Quantity } from "../../model/terms.ts";
import type { StepReading } from "../../model/working.ts";
import type { NoticeClaim } from "../claims/terms.ts";
import { has, mentions, type Phrase, preceding } from "../phrases/phrase.ts";
import { isFirmlyNamed } from "../phrases/ties.ts";
import type { Assembly } from "./assembly.ts";
import { isTakeover } from "./event-type.ts";
import type { Conversions, NamedTerm } from "./rand-values.ts";

type FigureClaim = NoticeClaim<"figure">;

const MOST_PARTS = 20;

/** The first mention with a currency is the term. Later ones repeat it, convert it, or conflict with it. */
export function settleAmount(
  quantity: Quantity,
  claims: readonly FigureClaim[],
  assembly: Assembly,
  conversions: Conversions,
): MoneyTerm | null {
  const firm = claims.filter(({ at }) => isFirmlyNamed(at));
  const isBorneOut = ({ value: { amount } }: FigureClaim) =>
    firm.length === 0 ||
    firm.some(({ value }) => repeats(value.amount, amount) || isForeign(value.amount) !== isForeign(amount));
  const first = claims.find((claim) => claim.value.amount.currency && isBorneOut(claim)) ?? firm[0] ?? claims[0];
  if (!first) return null;
  const { amount } = first.value;
  const term = { amount, rand: isForeign(amount) ? null : amount };
  for (const claim of claims) {
    const other = claim.value.amount;
    if (repeats(other, amount) || repeats(amount, other)) conversions.sameAs(claim.at, term);
    else if (claim.value.isLoose && mentions(claim.at.sentence, "side", "mark")) continue;
    else if (isForeign(amount) !== isForeign(other)) conversions.add(term, other, claim.at);
    else if (claim.value.isLoose || isOtherCase(claim, assembly)) continue;
    else
      assembly.conflict({
        kind: "term",
        term: inWords(quantity),
        found: assembly.quote(other.range),
        expected: assembly.quote(amount.range),
        figure: other,
      });
    assembly.use(claim);
  }
  return term;
}

/** `At a close of R95.00 the two cancel`, said once the factor has been worked, supposes another price. */
const isOtherCase = ({ at, value }: FigureClaim, assembly: Assembly) =>
  value.quantity === "close" &&
  has(preceding(at, 4)[2], "a") &&
  has(preceding(at, 4)[3], "at") &&
  !has(at.sentence.phrases[0], "at") &&
  assembly.all("sum").every((claim) => claim.at.start < at.start) &&
  assembly.all("sum").length > 0;

export const figuresNamed = (assembly: Assembly, ...quantities: Quantity[]) =>
  assembly.currentOrQuoted("figure", ({ value }) => quantities.some((quantity) => quantity === value.quantity));

/** The subscription price of a rights offer, or the cash of an offer or scheme: named, or else the first sum of money. */
export function readPrice(type: EventType, assembly: Assembly, conversions: Conversions): NamedTerm | null {
  if (type !== "rights-offer" && type !== "odd-lot-offer" && !isTakeover(type)) return null;
  const quantity = type === "rights-offer" ? "subscription-price" : "offer-price";
  supersedeRaised(figuresNamed(assembly, "offer-price"));
  const stated = figuresNamed(assembly, "subscription-price", "offer-price");
  const found = stated.filter(
    (claim) =>
      !assembly.isUsed(claim) &&
      (!(claim.value.isLoose && claim.standing === "supposed") ||
        assembly.all("ratio")[0]?.at.sentence === claim.at.sentence),
  );
  // Beside a ratio, only an amount that is offered with it is cash. Others value the shares, or pay for fractions.
  const ratios = isTakeover(type) ? assembly.current("ratio").filter(({ value }) => value.of === "shares") : [];
  const isCashPart = ({ at }: FigureClaim) =>
    mentions(at.sentence, "cash", "QuantityName.offer-price", "Plus") && !mentions(at.sentence, "rounding");
  let claims = found.filter(
    (claim) =>
      ratios.length === 0 ||
      isCashPart(claim) ||
      (ratios.some(({ at }) => at.sentence === claim.at.sentence) &&
        !mentions(claim.at.sentence, "worth", "equivalent")),
  );
  const [perShare, whole] = [
    cashPerShare(claims[0], ratios[0], assembly),
    claims.find(({ at }) => mentions(preceding(at, 2), "total", "final")),
  ];
  if (perShare) return { quantity, term: { amount: perShare, rand: isForeign(perShare) ? null : perShare } };
  // A base price is part of the total consideration.
  const parts = claims
    .slice(0, MOST_PARTS)
    .filter(
      ({ value }) => whole && value.amount.value.lt(whole.value.amount.value) && mentions(assembly.body, "escalation"),
    );
  const isPart = (word: Phrase) =>
    parts.some(({ value }) => word.amount?.value.eq(value.amount.value)) ||
    (has(word, "Money") &&
      mentions(word.sentence, "escalation") &&
      word.amount?.value.lt(whole?.value.amount.value ?? 0));
  if (parts.length > 0) assembly.setAside(assembly.body.phrases.filter(isPart), "part of a total");
  claims = claims.filter((claim) => !parts.includes(claim));
  const named = claims.filter(({ value }) => !value.isLoose && value.amount.currency);
  const isOfShares = ({ at }: FigureClaim) =>
    !mentions(preceding(at, 12), "QuantityName.old-strike", "QuantityName.new-strike", "QuantityName.close");
  const first =
    named[0] && named[0].at.start < (claims.find(isOfShares)?.at.start ?? 0) + 1
      ? named[0]
      : (claims.find((claim) => claim.value.amount.currency && isOfShares(claim)) ?? named[0]);
  const term = settleAmount(
    quantity,
    first ? [first, ...claims.filter((claim) => claim !== first)] : claims,
    assembly,
    conversions,
  );
  return term && { quantity, term };
}

/** `The offer was raised to R12.75` outdates each price before it. */
function supersedeRaised(claims: readonly FigureClaim[]): void {
  const raised = claims.findLastIndex(
    ({ at }) => has(at.previous, "to") && mentions(preceding(at, 5), "increased", "decreased", "revised"),
  );
  for (const claim of claims.slice(0, Math.max(0, raised)))
    if (!claim.value.amount.value.eq(claims[raised]?.value.amount.value ?? 0))
      Object.assign(claim, { standing: "superseded", because: "superseded" });
}

/** `45 shares and R820.00 for every 100` gives the cash for all the shares of the ratio, if it is also given for one. */
function cashPerShare(
  cash: FigureClaim | undefined,
  ratio: NoticeClaim<"ratio"> | undefined,
  assembly: Assembly,
): Amount | undefined {
  if (
    !cash ||
    !ratio ||
    ratio.value.old.value.eq(1) ||
    has(cash.at, "Apiece") ||
    cash.at.sentence !== ratio.at.sentence
  )
    return undefined;
  const each = cash.value.amount.value.div(ratio.value.old.value);
  const at = assembly.body.phrases.find(
    ({ amount }) => amount?.currency === cash.value.amount.currency && amount.value.eq(each),
  );
  if (at) assembly.use(cash, { at });
  return at?.amount;
}

export function readRate(assembly: Assembly): Amount | null {
  // A rate that is outdated is never the one to convert at, although a payment that is only quoted still holds.
  const stated = assembly.current("figure").filter(({ value }) => value.quantity === "exchange-rate");
  // A rate between two foreign currencies, or that of a third one, is only a leg of a cross rate.
  const pairOf = ({ at }: FigureClaim) => preceding(at, 12).find((word) => has(word, "CurrencyPair"))?.meaning;
  const currency = assembly.body.phrases.find((word) => has(word, "Foreign"))?.amount?.currency ?? "";
  const isCross = new Set(stated.map(pairOf)).size > 2;
  const isLeg = (claim: FigureClaim) =>
    isCross && !(pairOf(claim)?.includes("ZAR") && pairOf(claim)?.includes(currency));
  const claims = stated.filter((claim) => !has(claim.at, "One") && !isLeg(claim));
  const [first] = claims;
  for (const { value, range } of claims) {
    const isSame =
      first && (standsFor(value.amount, first.value.amount.value) || standsFor(first.value.amount, value.amount.value));
    // Two currencies have two rates.
    if (
      first &&
      !isSame &&
      new Set(assembly.current("rate-currency").map((claim) => claim.value.toSorted().join())).size < 2
    )
      assembly.conflict({
        kind: "term",
        term: "exchange rate",
        found: assembly.quote(range),
        expected: assembly.quote(first.range),
        figure: value.amount,
      });
  }
  assembly.use(...stated);
  return first?.value.amount ?? null;
}

/** A figure that turns a foreign amount into its rand value is the rate, whatever the words around it. */
export function unnamedRate(terms: readonly NamedTerm[], assembly: Assembly): Amount | null {
  const pairs = terms.flatMap(({ term }) => {
    const foreign = (term as { origin?: Amount | null }).origin ?? term.amount;
    return term.rand && isForeign(foreign) ? [{ foreign, rand: term.rand }] : [];
  });
  if (pairs.length === 0) return null;
  const inSums = assembly
    .current("sum")
    .flatMap(({ value }) => value.sides.flatMap(({ expression }) => figuresOf(expression).map(({ figure }) => figure)));
  const inProse = assembly.claims.flatMap((claim) =>
    claim.at.amount && claim.term !== "sum" && !assembly.isUsed(claim) ? [claim.at.amount] : [],
  );
  return (
    [...inProse, ...inSums]
      .slice(0, 200)
      .find(({ value }) =>
        pairs.some(({ foreign, rand }) => !standsFor(rand, value) && standsFor(rand, foreign.value.times(value))),
      ) ?? null
  );
}

/** `604.80 - (0.20 x 16.2150)` converts a foreign amount in passing. */
export function rateInSums(terms: readonly NamedTerm[], steps: readonly StepReading[]): Amount | null {
  const foreign = terms.map(({ term }) => term.amount).filter(isForeign);
  const rateIn = (part: Expression): Amount | undefined => {
    if (part.kind !== "operation") return undefined;
    const [a, b] = [part.left, part.right].map((side) => (side.kind === "figure" ? side.figure : undefined));
    const converts = (amount?: Amount, rate?: Amount) =>
      part.operator === "*" && amount && rate?.places && foreign.some((each) => repeats(amount, each))
        ? rate
        : undefined;
    return converts(a, b) ?? converts(b, a) ?? rateIn(part.left) ?? rateIn(part.right);
  };
  const prices = steps.filter(({ quantity }) => quantity === "spot" || quantity === "adjusted");
  return prices.map(({ expression }) => rateIn(expression)).find(Boolean) ?? null;
}
