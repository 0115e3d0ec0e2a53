// What a working may use beside the terms themselves: totals, taxes, a ratio's parts and implied rates.
import { type Decimal, ONE, sum } from "../../model/decimal.ts";
import { perShareHeld } from "../../model/ratio.ts";
import type { EventReading, RatioReading } from "../../model/reading.ts";

const taxedAndKept = ({ taxRate }: EventReading) => (taxRate ? [taxRate.value, ONE.minus(taxRate.value)] : []);

export function sideAmounts(event: EventReading): Decimal[] {
  const { payments, instructions } = event;
  const groups = [payments, payments.filter(({ kind }) => kind !== "ordinary-dividend")].filter(
    (group) => group.length > 1,
  );
  const amounts = [...payments.map((payment) => [payment]), ...groups].flatMap((group) => [
    sum(group.map(({ amount }) => amount.value)),
    sum(group.map(({ amount, rand }) => (rand ?? amount).value)),
  ]);
  const others = [...payments.flatMap(({ net, origin }) => [net, origin]), instructions.closeOutPrice].flatMap(
    (figure) => figure?.value ?? [],
  );
  return [
    ...amounts,
    ...others,
    ...taxedAndKept(event).flatMap((share) => amounts.map((amount) => amount.times(share))),
  ];
}

export function sideNumbers(event: EventReading): Decimal[] {
  const { payments, ratio, furtherShares, consolidation } = event;
  const ratios = [ratio, consolidation, ...furtherShares.map((share) => share.ratio)].flatMap((each) =>
    each
      ? [
          each.new.value,
          each.old.value,
          each.new.value.plus(each.old.value),
          each.new.value.minus(each.old.value).abs(),
          perShareHeld(each),
          each.old.value.div(each.new.value),
          perShareHeld(each).times(100),
          ...inLowestTerms(each),
        ]
      : [],
  );
  const implied = payments.flatMap(({ amount, rand }) =>
    rand && amount.currency !== "ZAR" && !amount.value.isZero() ? [rand.value.div(amount.value)] : [],
  );
  return [...taxedAndKept(event), ...ratios, ...implied];
}

/** 12.5 for 100 is 1 for 8, which makes 9. */
function inLowestTerms(ratio: RatioReading): Decimal[] {
  const [given, held] = perShareHeld(ratio).toDecimalPlaces(12).toFraction(100) as [Decimal, Decimal];
  return given.times(ratio.old.value).eq(held.times(ratio.new.value)) ? [given, held, given.plus(held)] : [];
}
