// The figures that an event has one of: a price, a rate, a ratio.
import { Decimal } from "../../model/decimal.ts";
import { type Expression, figuresOf } from "../../model/expression.ts";
import { type Amount, printed, repeats, standsFor } from "../../model/figure.ts";
import type { MoneyTerm, RatioReading } from "../../model/reading.ts";
import { type EventType, inWords, type Quantity } from "../../model/terms.ts";
import type { StepReading } from "../../model/working.ts";
import type { NoticeClaim } from "../claims/terms.ts";
import { following, has, mentions, preceding, until } from "../phrases/phrase.ts";
import type { Assembly } from "./assembly.ts";
import { isCash, isTakeover, needsNoFactor, resizesShares } from "./event-type.ts";
import { isForeign } from "./payments.ts";
import type { Conversions, NamedTerm } from "./rand-values.ts";

type FigureClaim = NoticeClaim<"figure">;

/** The first mention with a currency is the term. Later ones repeat it, convert it, or conflict with it. */
export function settleAmount(
  quantity: Quantity,
  claims: readonly FigureClaim[],
  assembly: Assembly,
  conversions: Conversions,
): MoneyTerm | null {
  const first = claims.find(({ value }) => value.amount.currency) ?? claims[0];
  if (!first) return null;
  const { amount } = first.value;
  const term = { amount, rand: isForeign(amount) ? null : amount };
  for (const claim of claims) {
    const other = claim.value.amount;
    if (repeats(other, amount) || repeats(amount, other)) conversions.sameAs(claim.at, term);
    else if (isForeign(amount) !== isForeign(other)) conversions.add(term, other, claim.at);
    else if (claim.value.isLoose) continue;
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

export const figuresNamed = (assembly: Assembly, ...quantities: Quantity[]) =>
  assembly.currentOrQuoted("figure", ({ value }) => quantities.some((quantity) => quantity === value.quantity));

/** The subscription price of a rights offer, or the cash of an offer or scheme: named, or else the first sum of money. */
export function readPrice(type: EventType, assembly: Assembly, conversions: Conversions): NamedTerm | null {
  if (type !== "rights-offer" && type !== "odd-lot-offer" && !isTakeover(type)) return null;
  const quantity = type === "rights-offer" ? "subscription-price" : "offer-price";
  const found = figuresNamed(assembly, "subscription-price", "offer-price").filter(
    (claim) => !assembly.isUsed(claim) && !(claim.value.isLoose && claim.standing === "supposed"),
  );
  // Beside a ratio, only an amount that is offered with it is cash. Others value the shares, or pay for fractions.
  const ratios = isTakeover(type) ? assembly.current("ratio").filter(({ value }) => value.of === "shares") : [];
  const isCashPart = ({ at }: FigureClaim) =>
    mentions(at.sentence, "cash", "QuantityName.offer-price", "Plus") && !mentions(at.sentence, "rounding");
  const claims = found.filter(
    (claim) =>
      ratios.length === 0 ||
      isCashPart(claim) ||
      (ratios.some(({ at }) => at.sentence === claim.at.sentence) &&
        !mentions(claim.at.sentence, "worth", "equivalent")),
  );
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

export function readRate(assembly: Assembly): Amount | null {
  const claims = figuresNamed(assembly, "exchange-rate").filter(({ at }) => !has(at, "One"));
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
  assembly.use(...figuresNamed(assembly, "exchange-rate"));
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

type RatioClaim = NoticeClaim<"ratio">;

/** The event's ratio, and that of a consolidation that goes with it. */
export function readRatios(
  type: EventType,
  assembly: Assembly,
): { ratio: RatioReading | null; consolidation: RatioReading | null } {
  const claims = assembly.currentOrQuoted("ratio", ({ value }) => value.of === "shares");
  const resizing = claims.flatMap((claim) => {
    const named = eventOf(claim);
    return !resizesShares(type) && type !== "capitalisation-issue" && named && resizesShares(named)
      ? [{ claim, type: named }]
      : [];
  });
  const own = claims.filter((claim) => !resizing.some((each) => each.claim === claim));
  const consolidation = resizing[0]
    ? settleRatio(
        resizing.map(({ claim }) => claim),
        resizing[0].type,
        assembly,
      )
    : null;
  if (!isCash(type) && !needsNoFactor(type)) return { ratio: settleRatio(own, type, assembly), consolidation };

  for (const { value, range } of own) {
    // A name change may well say that shares carry over one for one.
    if (!(needsNoFactor(type) && value.new.value.eq(value.old.value)) && !value.isCompact)
      assembly.unread(range, `"${assembly.text(range)}" was not understood: this ${inWords(type)} needs no ratio.`);
  }
  return { ratio: null, consolidation };
}

/** The event that is named nearest to a ratio, in its sentence or else in the one before. */
function eventOf({ at, range }: RatioClaim): EventType | undefined {
  const after = following(at);
  const last = after.findLast(({ end }) => end <= range.end) ?? at;
  const nearby = [
    ...until(following(last, 2), "and", "Comma"),
    ...preceding(at),
    ...after,
    ...(at.sentence.previous?.phrases.toReversed() ?? []),
  ];
  const named = nearby.find((word) => (has(word, "EventName") && word.meaning !== "other") || has(word, "distributes"));
  return has(named, "EventName") ? (named?.meaning as EventType) : undefined;
}

export const spellRatio = (ratio: Pick<RatioReading, "new" | "old">) =>
  `${printed(ratio.new)} for ${printed(ratio.old)}`;

function settleRatio(claims: readonly RatioClaim[], type: EventType, assembly: Assembly): RatioReading | null {
  // A ratio in words says which side is which, so it is the one to go by.
  const [first, ...rest] = claims.toSorted((a, b) => Number(a.value.isCompact) - Number(b.value.isCompact));
  if (!first) return null;
  const ratio = asMethodCounts(first, type, assembly);
  for (const claim of rest) {
    const other = asMethodCounts(claim, type, assembly);
    const turned = { new: other.old, old: other.new };
    const isSame = ({ new: given, old }: typeof turned) =>
      standsFor(given, ratio.new.value.times(old.value).div(ratio.old.value)) ||
      standsFor(old, ratio.old.value.times(given.value).div(ratio.new.value));
    const isAfterIssue =
      isSame({ new: { ...other.new, value: other.new.value.minus(other.old.value) }, old: other.old }) &&
      type !== "split";
    if (
      isSame(other) ||
      isAfterIssue ||
      (claim.value.isCompact && isSame(turned)) ||
      (other.new.value.eq(other.old.value) && !resizesShares(type))
    )
      continue;
    assembly.conflict({
      kind: "term",
      term: "ratio",
      found: { value: spellRatio(other), range: other.range },
      expected: { value: spellRatio(ratio), range: ratio.range },
      figure: other.new,
    });
  }
  return ratio;
}

/** A split counts all the shares held afterwards and an issue only the added ones, whichever the notice counts. */
function asMethodCounts({ value, range }: RatioClaim, type: EventType, assembly: Assembly): RatioReading {
  const { old, isCompact, counts } = value;
  const shift =
    type === "split" && counts === "added"
      ? 1
      : type === "capitalisation-issue" && counts === "total" && value.new.value.gt(old.value)
        ? -1
        : 0;
  const given =
    shift === 0
      ? value.new
      : {
          ...value.new,
          value: value.new.value.plus(new Decimal(shift).times(old.value)),
          places: Math.max(value.new.places, old.places),
        };
  const isBackwards =
    (type === "split" && given.value.lt(old.value)) || (type === "consolidation" && given.value.gt(old.value));
  // `10:1` is written either way round, but a consolidation can only leave fewer shares.
  if (isBackwards && isCompact) return { new: old, old: given, range };
  if (isBackwards) {
    const found = assembly.quote(range);
    assembly.conflict({
      kind: "term",
      term: "ratio",
      found,
      expected: { value: spellRatio({ new: old, old: given }), range },
      message: `"${found.value}" does not describe a ${inWords(type)}.`,
      figure: given,
    });
  }
  return { new: given, old, range };
}
