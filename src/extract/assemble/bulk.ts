// Totals for the whole company: `243 million shares at 200 cents is R486 million`. They are no terms, but must add up.

import { startsCell } from "../../../grammar/tokens.ts";
import { Decimal, ONE, sum } from "../../model/decimal.ts";
import { isPointMoved } from "../../model/figure.ts";
import { perShareHeld } from "../../model/ratio.ts";
import type { EventReading } from "../../model/reading.ts";
import type { Range } from "../../model/source.ts";
import {
  following,
  has,
  mentions,
  type Phrase,
  preceding,
  type Run,
  rangeOf,
  type Sentence,
} from "../phrases/phrase.ts";
import type { Assembly } from "./assembly.ts";

interface Bulk {
  value: Decimal;
  /** What one in its last digit is worth. */
  step: Decimal;
  isMoney: boolean;
  isNew: boolean;
  /** The second figure of `from ... to ...`. */
  isOutcome: boolean;
  range: Range;
}

const SMALLEST = 1_000_000;
/** Such totals are rounded, and leave out treasury shares. One that is out by more than half is about something else. */
const MISS = { least: "0.01", rough: "0.05", most: "0.5" };

export function holdBulkFigures({ payments, price, ratio }: EventReading, assembly: Assembly): void {
  const each = [...payments, ...(price ? [price] : [])].flatMap(({ amount, rand }) => [
    amount.value,
    rand?.value ?? amount.value,
  ]);
  const prices = [...each, sum(payments.map(({ amount }) => amount.value))];
  const share = ratio && perShareHeld(ratio);
  const scales = share ? [share, share.plus(1)] : [];

  for (const sentence of withRowsJoined(assembly.body.sentences)) {
    if (!mentions(sentence, "Amount", "million", "billion")) continue;
    const figures = sentence.phrases
      .filter((word) => word.amount || has(word.next, "million", "billion"))
      .flatMap(bulkAt)
      .slice(0, 4);
    const counts = figures.filter(({ isMoney }) => !isMoney);
    if (figures.length < 2 || mentions(sentence, "ContractCount", "Positions", "Percentage")) continue;
    const stated = sentence.phrases.flatMap(({ amount }) => (amount?.currency ? [amount.value] : []));
    for (const figure of figures) {
      const others = counts.filter(({ range }) => figure.isMoney || range.start < figure.range.start);
      // Shares in issue may be those before the event, and new ones are not.
      const shares = others.flatMap(({ value, isNew }) =>
        isNew && figure.isMoney ? [value] : [...(figure.isMoney ? [ONE] : []), ...scales].map((by) => value.times(by)),
      );
      const totals = figure.isMoney
        ? shares.flatMap((count) => [...prices, ...stated].map((each) => count.times(each)))
        : shares;
      const miss = (total: Decimal) => total.minus(figure.value).abs().div(figure.value);
      const [closest] = totals.toSorted((a, b) => miss(a).comparedTo(miss(b)));
      const shifted = totals.find((total) => isPointMoved(figure.value, total));
      const nearest = closest && miss(closest).gt(MISS.most) && !figure.isOutcome ? shifted : closest;
      if (
        !nearest ||
        miss(nearest).lte(mentions(sentence, "nearly") ? MISS.rough : MISS.least) ||
        figure.step.gte(nearest.minus(figure.value).abs())
      )
        continue;
      assembly.wrongTotal(figure, nearest.toFixed(0), (others[0] as Bulk).range);
    }
  }
}

/** A table of terms gives each figure a row of its own. */
function withRowsJoined(sentences: readonly Sentence[]): Run[] {
  const isTerm = (each: Sentence | undefined) =>
    each?.form === "row" && each.phrases.filter(startsCell).length === 1 && !mentions(each, "Contract", "Date");
  const runs: Run[] = [];
  for (const sentence of sentences) {
    if (!isTerm(sentence)) runs.push(sentence);
    else if (isTerm(sentence.previous)) runs.at(-1)?.phrases.push(...sentence.phrases);
    else runs.push({ phrases: [...sentence.phrases] });
  }
  return runs;
}

function bulkAt(phrase: Phrase): Bulk[] {
  const { amount, previous, next } = phrase;
  const scale = has(next, "million") ? 1e6 : has(next, "billion") ? 1e9 : undefined;

  const digits = phrase.image.replace(/[\s,]/g, "");
  const value = amount?.value ?? (scale && /^\d+(\.\d+)?$/.test(digits) ? new Decimal(digits) : undefined);
  const total = value?.times(scale ?? 1);
  if (!total?.gte(SMALLEST)) return [];
  const isMoney = Boolean(amount?.currency) || has(previous, "Currency");
  const isShares =
    has(phrase, "ShareCount") ||
    mentions(following(phrase, 4), "Shares") ||
    mentions(phrase.sentence, "in-issue") ||
    (startsCell(phrase) && mentions(phrase.sentence, "Shares"));
  if (!isMoney && !isShares) return [];
  return [
    {
      value: total,
      step: new Decimal(`1e-${value?.decimalPlaces()}`).times(scale ?? 1),
      isMoney,
      isNew: mentions(startsCell(phrase) ? phrase.sentence : following(phrase, 2), "new"),
      isOutcome: !isMoney && has(previous, "to") && mentions(preceding(phrase, 6), "from"),
      range: rangeOf(phrase, scale ? next : phrase),
    },
  ];
}
