// Parts the working into examples: one for each close that is worked through to a factor.

import { Unreadable } from "../../model/errors.ts";
import { type Amount, repeats } from "../../model/figure.ts";
import { LIMITS } from "../../model/limits.ts";
import type { PlainDate } from "../../model/plain-date.ts";
import type { EventType } from "../../model/terms.ts";
import { type Example, outcomeOf } from "../../model/working.ts";
import type { NoticeClaim } from "../claims/terms.ts";
import { following, has, mentions, preceding, until } from "../phrases/phrase.ts";
import type { Assembly } from "./assembly.ts";
import { exampleColumns } from "./columns.ts";
import { involvesOthers, isTakeover } from "./event-type.ts";
import { readExampleTables } from "./example-tables.ts";
import { readIllustrations } from "./illustrations.ts";
import { isIndicative } from "./indicative.ts";
import { settleAmount } from "./prices.ts";
import type { Conversions } from "./rand-values.ts";

import { type Shares, shareNamedBy } from "./underlyings.ts";
import type { Working } from "./working.ts";

type Close = NoticeClaim<"figure">;

export interface Setting {
  type: EventType;
  shares: Shares;
  lastDayToTrade: PlainDate | undefined;
  /** The notice's own date. */
  issued: PlainDate | undefined;
  conversions: Conversions;
  ratios: Example["ratios"];
}

const MOST_EXAMPLES = 12;

export function readExamples(working: Working, setting: Setting, assembly: Assembly): Example[] {
  const [illustrations, tables] = [readIllustrations(assembly), readExampleTables(assembly)];
  const restated = new Set(illustrations.filter(({ stage }) => stage === "new").map(({ figure }) => figure.range));
  const closes = assembly
    .current("figure")
    .filter(({ value }) => value.quantity === "close" && !restated.has(value.amount.range));
  if (Math.max(working.steps.length, working.definitions.length, closes.length) > LIMITS.steps)
    throw new Unreadable("limit-exceeded", `The working is longer than the limit of ${LIMITS.steps} lines.`);
  const { own, others } = sortCloses(closes, setting, assembly);
  const current = new Set(assembly.current("figure").map(({ at }) => at));
  const columns = exampleColumns(assembly, (value) => current.has(value));
  const starts =
    columns.size > 0
      ? [...new Set(columns.values())].map(() => 0)
      : startsOf(own.length > 0 ? own : others, working, setting.shares.underlyings.length);
  const examples = starts.map((start, at): Example => {
    const within = ({ range }: { range: { start: number } }) =>
      columns.size > 0
        ? (columns.get(range.start) ?? 0) === at
        : range.start >= start && range.start < (starts[at + 1] ?? Infinity);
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
      tables: tables.filter(({ rows }) => rows[0]?.every(within)),
      loose: [],
      ratios: setting.ratios,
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
      ...(has(claim.at.next, "for") ? following(claim.at, 2) : []),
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
          (word !== word.sentence.phrases[0] || assembly.all("company").some(({ at }) => at.image === word.image))),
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
