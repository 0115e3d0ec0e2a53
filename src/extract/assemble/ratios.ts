// The ratio of new shares to old, from every mention of it.

import { Decimal, ONE } from "../../model/decimal.ts";
import { type Figure, printed, standsFor } from "../../model/figure.ts";
import type { EventReading, RatioReading } from "../../model/reading.ts";
import { contains } from "../../model/source.ts";
import { type EventType, inWords } from "../../model/terms.ts";
import type { NoticeClaim } from "../claims/terms.ts";
import { following, has, mentions, type Phrase, preceding, rangeOf, until } from "../phrases/phrase.ts";
import type { Assembly } from "./assembly.ts";
import { involvesOthers, isCash, needsNoFactor, resizesShares } from "./event-type.ts";
import { type Exchange, exchangesIn } from "./exchanges.ts";
import type { Shares } from "./underlyings.ts";

type RatioClaim = NoticeClaim<"ratio">;

/** The event's ratio, and that of a consolidation that goes with it. */
export function readRatios(
  type: EventType,
  assembly: Assembly,
  shares: Shares,
): Pick<EventReading, "ratio" | "consolidation" | "furtherShares"> & { possible: RatioReading[] } {
  const claims = assembly.currentOrQuoted("ratio", ({ value }) => value.of === "shares");
  const resizing = claims.flatMap((claim) => {
    // A payment has no ratio, so one beside it is that of the consolidation in the subject.
    const inSubject = isCash(type)
      ? assembly.subject.phrases.find((word) => has(word, "EventName.consolidation", "EventName.split"))
      : undefined;
    const named = (inSubject?.meaning as EventType | undefined) ?? eventOf(claim, assembly);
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
  if (involvesOthers(type)) return { ...readExchange(own, type, assembly, shares), consolidation };
  if (!isCash(type) && !needsNoFactor(type)) {
    const ratio = settleRatio(own, type, assembly);
    return { ratio, consolidation, furtherShares: [], possible: ratio ? [] : possibleRatios(type, assembly) };
  }

  for (const { value, range } of own) {
    // A name change may well say that shares carry over one for one.
    if (!(needsNoFactor(type) && value.new.value.eq(value.old.value)) && !value.isCompact)
      assembly.unread(range, `"${assembly.text(range)}" was not understood: this ${inWords(type)} needs no ratio.`);
  }
  return { ratio: null, consolidation, furtherShares: [], possible: [] };
}

/** The shares that are named beside the counts say which way round a ratio goes, and supply one that no pattern found. */
function readExchange(claims: readonly RatioClaim[], type: EventType, assembly: Assembly, shares: Shares) {
  const exchanges = exchangesIn(assembly, shares);
  const [first, ...further] = exchanges.filter(({ isWhole }) => isWhole);
  const isOfSeveral = type === "unbundling" && further.length > 0;
  const stated = isOfSeveral
    ? null
    : settleRatio(
        claims.map((claim) => turnedBy(first, claim)),
        type,
        assembly,
      );
  const used = isOfSeveral ? [first, ...further] : stated ? [] : [first];
  assembly.use(...used.flatMap((each) => each?.counts ?? []).map((at) => ({ at })));
  const ratio = stated ?? first?.ratio ?? null;
  return {
    ratio,
    furtherShares: isOfSeveral ? further.map(({ symbol, ratio }) => ({ symbol, ratio })) : [],
    possible: ratio ? [] : [...exchanges.map((each) => each.ratio), ...possibleRatios(type, assembly)],
  };
}

/** `swap 5 GPB shares for 7 AWA shares` gives the old shares first. */
function turnedBy(exchange: Exchange | undefined, claim: RatioClaim): RatioClaim {
  const { value } = claim;
  return exchange?.ratio.new === value.old && exchange.ratio.old === value.new
    ? { ...claim, value: { ...value, new: value.old, old: value.new } }
    : claim;
}

/** The event that is named nearest to a ratio, in its sentence or else in the one before. */
function eventOf({ at, range }: RatioClaim, { companyNames }: Assembly): EventType | undefined {
  const after = following(at);
  const last = after.findLast(({ end }) => end <= range.end) ?? at;
  const nearby = [
    ...until(following(last, 2), "and", "Comma"),
    ...preceding(at),
    ...after,
    ...(at.sentence.previous?.phrases.toReversed() ?? []),
  ];
  const named = nearby.find(
    (word) =>
      (has(word, "EventName") && word.meaning !== "other" && !companyNames.some((name) => contains(name, word))) ||
      has(word, "distributes"),
  );
  return has(named, "EventName") ? (named?.meaning as EventType) : undefined;
}

const spellRatio = (ratio: Pick<RatioReading, "new" | "old">) => `${printed(ratio.new)} for ${printed(ratio.old)}`;

function settleRatio(claims: readonly RatioClaim[], type: EventType, assembly: Assembly): RatioReading | null {
  // A ratio in words says which side is which, so it is the one to go by.
  // `One right for each share` is how rights are handed out, and not what they buy.
  const rank = ({ value }: RatioClaim) =>
    Number(value.isCompact) + 2 * Number(type === "rights-offer" && value.new.value.eq(value.old.value));
  const [first, ...rest] = claims.toSorted((a, b) => rank(a) - rank(b));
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

const MOST_POSSIBLE = 6;

/** Pairs of counts in a sentence on shares, where the words or the kind of event say which way round they go. */
function possibleRatios(type: EventType, assembly: Assembly): RatioReading[] {
  const isHeld = (count: Phrase) =>
    mentions(
      [...preceding(count, 1), ...until(following(count, 3), "Count", "Comma")],
      "held",
      "old",
      "every",
      "for-every",
      "with",
    );
  return assembly.body.sentences
    .filter(
      (sentence) =>
        mentions(sentence, "Shares", "ShareCount") && !mentions(sentence, "Contracts", "ContractCount", "Equals"),
    )
    .flatMap(({ phrases }) => {
      const [first, second, third] = phrases.filter((word) => has(word, "Count") && !has(word, "Zero"));
      if (!first?.amount || third) return [];
      const range = rangeOf(first, second);
      const [a, b]: [Figure, Figure] = [first.amount, second?.amount ?? { value: ONE, places: 0, range }];
      const isFirstOld = resizesShares(type) ? a.value.gt(b.value) === (type === "consolidation") : isHeld(first);
      // `3 for 16` and `22 per 100` give the new shares first.
      const isJoined = has(second?.previous, "for", "for-every");
      const isOpen = !resizesShares(type) && second && isHeld(first) === isHeld(second) && !isJoined;
      return isOpen ? [] : [{ new: isFirstOld ? b : a, old: isFirstOld ? a : b, range }];
    })
    .slice(0, MOST_POSSIBLE);
}
