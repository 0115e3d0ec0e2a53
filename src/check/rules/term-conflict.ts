import { ONE, sum, toFixed } from "../../model/decimal.ts";
import { figuresOf } from "../../model/expression.ts";
import { printed, repeats, standsFor } from "../../model/figure.ts";
import { dateParts } from "../../model/plain-date.ts";
import { perShareHeld } from "../../model/ratio.ts";
import type { EventReading, NoticeReading } from "../../model/reading.ts";
import { conflictProblems } from "../conflicts.ts";
import { onEvent, type Problem, type Rule } from "../rule.ts";

export const termConflict: Rule = {
  name: "term-conflict",
  severity: "error",
  defers: true,
  summary: "The notice states one term in two ways.",
  explanation:
    "Every current mention of a term must agree with the others: the company, its ISIN, the kind of event, an " +
    "amount, its currency, a ratio or a price. A total must be its parts, a revision the gap between the old and " +
    "new amounts, a basket's weight its ratio, and a close-out price the offer's. The year in the notice's number " +
    "must be that of its date, and the ticked market that of its contracts. The odd one out is usually left over " +
    "from an earlier notice. What the notice says it replaces, or tells of another event, is set aside and is no " +
    "conflict.",
  example: { right: "Karoo Logistics Limited (KRL) has", wrong: "Tiger Brands Limited (KRL) has" },

  check: onEvent(function* (event, { conflicts, contradictions, notice }) {
    yield* conflictProblems(conflicts, "term");
    for (const { message, range, other, isCertain } of contradictions)
      if (isCertain) yield { message, range, related: [{ range: other, label: "the other statement" }] };
    if (notice) yield* wrongNumbers(notice);
    yield* wrongWeights(event);
    yield* wrongCloseOutPrice(event);
  }),
};

const partsOf = (number: string) => /^(\d+)[A-Z]?\/(\d{4})$/.exec(number)?.slice(1).map(Number) ?? [];

function* wrongNumbers({ number, date, replaces }: NoticeReading): Iterable<Problem> {
  const [serial = 0, year] = partsOf(number?.value ?? "");
  if (!number || !year) return;
  if (date && dateParts(date.value).year !== year) {
    const message = `The notice's number is of ${year}, but its date is in ${dateParts(date.value).year}.`;
    yield { message, range: number.range, related: [{ range: date.range, label: "the date" }] };
  }
  const [otherSerial = 0, otherYear = 0] = partsOf(replaces?.value ?? "");
  if (replaces && (otherYear > year || (otherYear === year && otherSerial > serial))) {
    const message = `Notice ${number.value} is said to replace ${replaces.value}, which comes after it.`;
    yield { message, range: replaces.range, related: [{ range: number.range, label: "this notice" }] };
  }
}

function* wrongWeights({
  instructions,
  ratio,
  furtherShares,
  consolidation,
  underlyings,
  otherShare,
}: EventReading): Iterable<Problem> {
  for (const { share, figure } of instructions.weights) {
    const isOwn = share === underlyings[0]?.ticker?.value;
    const isFirst = share === null || share === otherShare?.ticker?.value;
    const terms = isOwn ? consolidation : isFirst ? ratio : furtherShares.find(({ symbol }) => symbol === share)?.ratio;
    const weight = terms ? perShareHeld(terms) : isOwn ? ONE : undefined;
    const others = share === null ? [consolidation ?? [], furtherShares.map((each) => each.ratio)].flat() : [];
    const own = others.map(perShareHeld);
    // A basket may also be given for a whole contract, or for the shares that the ratio counts.
    const units = [ONE, ONE.times(100), ratio?.old.value ?? ONE];
    if (!weight || [weight, ...own].some((each) => units.some((unit) => standsFor(figure, each.times(unit))))) continue;
    const expected = toFixed(figure.value.gt(weight.times(20)) ? weight.times(100) : weight, figure.places);
    return yield {
      message: `The terms give ${expected} of this share, not ${printed(figure)}.`,
      range: figure.range,
      related: [{ range: terms?.range, label: "the ratio" }],
      expected,
    };
  }
}

function* wrongCloseOutPrice({
  instructions: { closeOutPrice },
  price,
  payments,
  ratio,
  examples,
  exchangeRate,
}: EventReading): Iterable<Problem> {
  const converted = price && exchangeRate && { ...price.amount, value: price.amount.value.times(exchangeRate.value) };
  const offered =
    price && (closeOutPrice?.currency === price.amount.currency ? price.amount : (price.rand ?? converted));
  // The price may be worked out from the offer, as when interest is added.
  const isWorked = examples.some(({ steps }) =>
    steps.some(
      ({ result, expression }) =>
        result === closeOutPrice && figuresOf(expression).some(({ figure }) => price && repeats(figure, price.amount)),
    ),
  );
  if (!closeOutPrice || !offered || ratio || isWorked) return;
  const paid = payments.map(({ amount, rand }) => (rand ?? amount).value);
  // An escalation or interest may come on top, under any name.
  const extras = examples.flatMap(({ loose }) =>
    loose.filter(({ figure, isRate }) => figure.currency && !isRate).map(({ figure }) => figure.value),
  );
  const prices = [
    offered.value,
    offered.value.minus(sum(paid)),
    ...[sum(paid), ...extras].map((more) => offered.value.plus(more)),
  ];
  if (
    prices.some(
      (value) =>
        standsFor(closeOutPrice, value) || (!closeOutPrice.currency && standsFor(closeOutPrice, value.times(100))),
    )
  )
    return;
  yield {
    message: `Positions are closed out at ${printed(closeOutPrice)}, but the offer is ${printed(offered)} a share.`,
    range: closeOutPrice.range,
    related: [{ range: offered.range, label: "the offer" }],
    expected: printed(offered),
  };
}
