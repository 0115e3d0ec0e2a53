// Parts the working into examples: one for each close that is worked through to a factor.
import { Unreadable } from "../../model/errors.ts";
import { type Amount, repeats } from "../../model/figure.ts";
import { LIMITS } from "../../model/limits.ts";
import type { PlainDate } from "../../model/plain-date.ts";
import type { EventType } from "../../model/terms.ts";
import { type Example, type Illustration, outcomeOf } from "../../model/working.ts";
import { aspectNamed, stageOf } from "../claims/illustrations.ts";
import type { NoticeClaim } from "../claims/terms.ts";
import { instrumentsAt } from "../claims/treatment.ts";
import { following, has, mentions, type Phrase, preceding, until } from "../phrases/phrase.ts";
import { type Assembly, counts } from "./assembly.ts";
import { dayOf } from "./dates.ts";
import { involvesOthers, isTakeover } from "./event-type.ts";
import { settleAmount } from "./prices.ts";
import type { Conversions } from "./rand-values.ts";
import { type Shares, shareNamedBy } from "./underlyings.ts";
import type { Working } from "./working.ts";

type Close = NoticeClaim<"figure">;

interface Setting {
  type: EventType;
  shares: Shares;
  lastDayToTrade: PlainDate | undefined;
  conversions: Conversions;
}

const MOST_EXAMPLES = 12;

export function readExamples(working: Working, setting: Setting, assembly: Assembly): Example[] {
  const closes = assembly.current("figure").filter(({ value }) => value.quantity === "close");
  if (Math.max(working.steps.length, working.definitions.length, closes.length) > LIMITS.steps)
    throw new Unreadable("limit-exceeded", `The working is longer than the limit of ${LIMITS.steps} lines.`);
  const { own, others } = sortCloses(closes, setting, assembly);
  const starts = startsOf(own.length > 0 ? own : others, working, setting.shares.underlyings.length);
  const illustrations = readIllustrations(assembly);

  const examples = starts.map((start, at): Example => {
    const within = ({ range }: { range: { start: number } }) =>
      range.start >= start && range.start < (starts[at + 1] ?? Infinity);
    const [mine, theirs, steps] = [
      own.filter(within),
      others.filter(within),
      working.steps.filter(({ expression }) => within(expression)),
    ];
    const first = mine[0] ?? theirs[0];
    return {
      ticker: null,
      indicative: isIndicative(first?.at, steps[0]?.range.start, setting, assembly),
      close: settleAmount("close", mine, assembly, setting.conversions),
      otherClose: settleAmount("other-close", theirs, assembly, setting.conversions),
      definitions: working.definitions.filter(within),
      steps,
      illustrations: illustrations.filter(({ figure }) => within(figure)),
      loose: [],
      saysCents: assembly.body.phrases.some((word) => has(word, "Cents")),
    };
  });
  nameShares(examples, starts, setting.shares, assembly);
  // The final factors are the ones to book.
  return setting.shares.underlyings.length > 1
    ? examples
    : examples.toSorted((a, b) => Number(a.indicative !== false) - Number(b.indicative !== false));
}

/** In a merger or an unbundling, a close may be that of the share that holders receive. */
function sortCloses(
  closes: readonly Close[],
  { type, shares }: Setting,
  assembly: Assembly,
): { own: Close[]; others: Close[] } {
  if (!involvesOthers(type)) return { own: [...closes], others: [] };
  const ticker = shares.underlyings[0]?.ticker?.value;
  const [own, others]: [Close[], Close[]] = [[], []];
  for (const claim of closes) {
    const words = [
      ...assembly.labelsOf(claim.at),
      ...until(preceding(claim.at, 16), "Amount"),
      ...until(following(claim.at, 3), "and", "Comma"),
    ];
    const named = words.map((word) => shareNamedBy(word, shares)).find(Boolean);
    const isStranger = words.some(
      (word) =>
        has(word, "other-party") ||
        (has(word, "Word", "Capitals") &&
          word.cues.length === 0 &&
          /^\p{Lu}/u.test(word.image) &&
          word !== word.sentence.phrases[0]),
    );
    const isSecond = own[0] !== undefined && !repeats(claim.value.amount, own[0].value.amount);
    (named ? (named === ticker ? own : others) : isStranger || isSecond || isTakeover(type) ? others : own).push(claim);
  }
  return { own, others };
}

/** A close that follows a finished factor starts another example, if it is worked through to a factor of its own. */
function startsOf(closes: readonly Close[], { steps }: Working, shareCount: number): number[] {
  const factors = steps
    .filter((step) => step.quantity === "position-factor" && outcomeOf(step))
    .map(({ expression }) => expression.range.start);
  const prices =
    shareCount > 1
      ? steps
          .filter(({ quantity }) => quantity === "spot" || quantity === "adjusted")
          .map(({ range }) => ({ start: range.start, amount: undefined }))
      : [];
  const openings = [
    ...closes.map(({ at, value }) => ({ start: at.start, amount: value.amount as Amount | undefined })),
    ...prices,
  ].sort((a, b) => a.start - b.start);
  const starts = [0];
  let [current] = openings;
  for (const opening of openings) {
    const isFinished = factors.some((at) => at > (current?.start ?? 0) && at < opening.start);
    const isSame = shareCount < 2 && opening.amount && current?.amount && repeats(opening.amount, current.amount);
    if (!isFinished || isSame || !factors.some((at) => at > opening.start) || starts.length >= MOST_EXAMPLES) continue;
    starts.push(opening.start);
    current = opening;
  }
  return starts;
}

/** With several underlyings, an example is for the one last named on its own before its first step. */
function nameShares(examples: Example[], starts: readonly number[], shares: Shares, { body }: Assembly): void {
  const tickers = shares.underlyings.map(({ ticker }) => ticker?.value ?? null);
  examples.forEach((example, at) => {
    const [from, to] = [examples[at - 1]?.steps.at(-1)?.range.end ?? 0, example.steps[0]?.range.end ?? starts[at] ?? 0];
    const sentences =
      tickers.length < 2
        ? []
        : body.sentences.filter(({ phrases }) => (phrases.at(-1)?.end ?? 0) > from && (phrases[0]?.start ?? 0) < to);
    const namedIn = sentences.map(({ phrases }) =>
      mentions(phrases, "Contract")
        ? [null, null]
        : [...new Set(phrases.filter(({ start }) => start < to).flatMap((word) => shareNamedBy(word, shares) ?? []))],
    );
    const [named, another] = namedIn.findLast((found) => found.length > 0) ?? [];
    const unclaimed =
      tickers.length === 1 ? tickers : tickers.filter((ticker) => !examples.some((other) => other.ticker === ticker));
    example.ticker =
      named && another === undefined && unclaimed.includes(named)
        ? named
        : tickers.length === 1 || examples.length === tickers.length
          ? (unclaimed[0] ?? null)
          : null;
  });
}

/** `If the closing price is ...`, a close under the heading `Example`, or an earlier day's. Null when no close is given. */
function isIndicative(
  close: Phrase | undefined,
  firstStep: number | undefined,
  { lastDayToTrade }: Setting,
  assembly: Assembly,
): boolean | null {
  const { phrases } = assembly.body;
  const at = close ?? (firstStep === undefined ? undefined : phrases.find(({ start }) => start >= firstStep));
  if (!at) return null;
  const { sentence } = at;
  const lead = sentence.previous;
  const isEarlierDays = assembly
    .current("date")
    .some(
      (claim) => claim.at.sentence === sentence && claim.value.role === "price-day" && dayOf(claim) !== lastDayToTrade,
    );
  if (mentions(sentence, "supposing") || isEarlierDays) return true;
  if (mentions(sentence, "actual")) return false;
  if (
    mentions(sentence.section, "supposing") ||
    (mentions(lead, "supposing") && ((lead?.phrases.length ?? 0) <= 12 || !close))
  )
    return true;
  const isFinal = mentions(assembly.subject.phrases, "actual") || mentions(sentence.section, "actual", "final");
  return mentions(phrases, "indicative") && !isFinal ? true : close ? false : null;
}

/** The figures of before-and-after examples. One with no name measures what the last one before it in its sentence does. */
function readIllustrations(assembly: Assembly): Illustration[] {
  const found: Illustration[] = [];
  const add = (at: Phrase, { aspect, stage }: Pick<Illustration, "aspect" | "stage">, isAside: boolean) => {
    const { sentence } = at;
    const last = found.at(-1);
    const isListed =
      has(at.previous, "and", "or", "Comma") && has(at.previous?.previous, "Amount") && last?.aspect === aspect;
    const manner = Object.entries({
      listed: isListed,
      threshold: mentions([...preceding(at, 3), ...following(at, 3)], "threshold"),
      unchanged: mentions(sentence, "unchanged", "unadjusted", "not", "no-change", "no-adjustment", "remains"),
      allocated: mentions(sentence, "allocation") || mentions(sentence.section, "allocation"),
      received: mentions(preceding(at, 4), "into", "opened"),
      aside: isAside,
    }).flatMap(([name, holds]) => (holds ? [name] : []));
    found.push({
      aspect,
      stage: stage ?? (isListed ? (last?.stage ?? null) : null),
      figure: at.amount as Amount,
      instruments: instrumentsAt(at),
      sentence: sentence.phrases[0]?.start ?? 0,
      manner: new Set(manner) as Illustration["manner"],
    });
    assembly.use({ at });
  };

  let previous: { at: Phrase; aspect: Illustration["aspect"] } | undefined;
  for (const claim of assembly.claims) {
    const { at } = claim;
    if ((!counts(claim) && claim.standing !== "aside") || (claim.term !== "sum" && assembly.isUsed(claim))) continue;
    const isAside = claim.standing === "aside";
    if (claim.term === "sum") {
      // `= 105.26, i.e. 105 contracts` rounds a position. Any other rounding is a loose figure.
      const { name, roundings, sides } = claim.value;
      const isCount =
        roundings.some((figure) => has(figure, "ContractCount")) ||
        mentions(at.sentence, "Positions", "Contracts", "ContractCount", "side");
      const aspect =
        aspectNamed(name) ??
        (name
          ? undefined
          : isCount && !has(sides[0]?.result, "Money")
            ? "quantity"
            : mentions(at.sentence, "QuantityName.old-strike")
              ? "strike"
              : undefined);
      if (aspect) for (const figure of roundings) add(figure, { aspect, stage: "new" }, isAside);
    } else if (claim.term === "illustration") {
      add(at, claim.value, isAside);
      previous = { at, aspect: claim.value.aspect };
    } else if (
      claim.term === "ratio" &&
      claim.value.of === "contracts" &&
      !claim.value.new.value.eq(claim.value.old.value)
    ) {
      for (const [figure, stage] of [
        [claim.value.old, null],
        [claim.value.new, "new"],
      ] as const)
        found.push({
          aspect: "quantity",
          stage,
          figure: {
            unit: null,
            currency: null,
            ambiguous: false,
            ...figure,
            range: stage ? { start: claim.range.end - 1, end: claim.range.end } : claim.range,
          },
          instruments: instrumentsAt(at),
          sentence: at.start,
          manner: new Set(["received"]),
        });
    } else if (previous?.at.sentence === at.sentence && !isAside && mayContinue(claim, previous.aspect))
      add(at, { aspect: previous.aspect, stage: stageOf(at) }, false);
  }
  return found;
}

function mayContinue(claim: NoticeClaim, aspect: Illustration["aspect"]): boolean {
  const isNameless =
    claim.term === "unnamed" || claim.term === "equivalent" || (claim.term === "figure" && claim.value.isLoose);
  const fits =
    aspect === "strike" ? has(claim.at, "Money", "Bare") && !has(claim.at, "Apiece") : has(claim.at, "Count");
  return isNameless && fits && !has(claim.at, "Zero") && !has(claim.at.previous, "rounding");
}
