// What a figure that follows from nothing was plainly meant to be: a total, a value, a premium or a proportion.
import { type Decimal, ONE, sum } from "../../model/decimal.ts";
import { type Amount, isPointMoved, roundingOf } from "../../model/figure.ts";
import type { EventReading } from "../../model/reading.ts";
import type { LooseFigure } from "../../model/working.ts";
import type { Memory } from "./memory.ts";
import { alone, countsIn, type Implied, isPrice, pairs, products, REACH, type Reckoner } from "./reckoner.ts";
import type { Slip } from "./trace.ts";

type Meant = Omit<Slip, "figure">;

export const MOST_LOOSE = 100;

/** A total this near to a count times its rate is meant for it. */
const NEAR_MISS = { inSentence: "0.5", further: "0.3", ofValue: "0.1" };

export function proportions({ declared: { values } }: Memory): Decimal[] {
  const paid = values.adjusted && [values.spot, values.close].map((price) => price?.minus(values.adjusted ?? 0));
  const parts = [
    ...(paid ?? []),
    ...(["special-dividend", "capital-return", "ordinary-dividend", "subscription-price", "offer-price"] as const).map(
      (quantity) => values[quantity],
    ),
    values["new-shares"],
  ];
  const wholes = [values.close, values.spot, values["ex-rights-price"], values["held-shares"]];
  return parts.flatMap((part) => wholes.flatMap((whole) => (part && whole?.gt(0) ? [part.div(whole)] : [])));
}

/** `The special dividend is 4.3% of the close`. */
export function proportionMeantBy({ figure, isOfPrice }: LooseFigure, memory: Memory): Meant | undefined {
  const [value] = isOfPrice && memory.declared.special.length > 0 ? proportions(memory) : [];
  // `About 5%` may be said of anything that is nearer to 5 than to 3 or 7.
  const isRough = value?.minus(figure.value).abs().lt(`1e-${figure.places}`);
  return value && !isRough ? { value, sum: "The payment's share of the price" } : undefined;
}

/** `about R3 600 000` */
const isRounded = ({ value }: Amount, exact: Decimal) => exact.toSignificantDigits(Math.max(1, value.sd())).eq(value);

/** What a sum of money should be, if it stands beside a number of contracts and an amount for each. */
export function totalMeantBy(
  { figure, isRate, isJournal, mayBeTerm, sentence }: LooseFigure,
  reckoner: Reckoner,
): Meant | undefined {
  if (!figure.currency || mayBeTerm) return undefined;
  const near = reckoner.near(figure).filter((mention) => mention.figure.range.start < figure.range.start);
  const stated = near.filter(({ loose }) => loose?.isRate).map(alone);
  const journals = isJournal ? products(paid(reckoner.event), reckoner.sizesNear(near).slice(0, 1)) : [];
  const counts = isRate ? [{ value: ONE, from: [] }] : countsIn(near, true).filter(({ value }) => value.gt(1));
  const totals = counts.flatMap(({ value: count, from }) =>
    (isRate ? journals : [...stated, ...journals]).map((rate) => ({
      value: count.times(rate.value),
      sum: isRate ? "The journal for one contract" : `${count} × ${rate.value}`,
      isBeside: from.length < 2 && from.every((mention) => mention.figure.range.start >= sentence),
    })),
  );
  // The count that is meant may stand far off, in a table of accounts.
  const far = products(
    reckoner.mentions
      .filter(({ aspect }) => aspect === "quantity")
      .slice(0, MOST_LOOSE)
      .map(alone),
    isRate ? [] : stated.slice(0, 1),
  );
  if (
    [...totals, ...(totals.some(({ isBeside }) => isBeside) ? [] : far)].some(({ value }) => roundingOf(figure, value))
  )
    return undefined;
  const shifted = totals.find(({ value }) => isPointMoved(figure.value, value));
  const miss = ({ value }: { value: Decimal }) => figure.value.div(value).minus(1).abs();
  return (
    shifted ??
    totals
      .filter(({ isBeside }) => isBeside || stated.every(({ value }) => stated[0]?.value.eq(value)))
      .filter((total) => miss(total).lte(total.isBeside ? NEAR_MISS.inSentence : NEAR_MISS.further))
      .sort((a, b) => miss(a).comparedTo(miss(b)))[0]
  );
}

/** What a position's shares or its exposure should be, or a total of the two amounts before it. */
export function valueMeantBy({ figure, sentence, measures }: LooseFigure, reckoner: Reckoner): Meant | undefined {
  if (!measures) return undefined;
  const near = reckoner.near(figure).filter((mention) => mention.figure.range.start < figure.range.start);
  const beside = near.filter((mention) => mention.figure.range.start >= sentence);
  const shares = products(
    beside
      .filter(({ aspect }) => aspect === "quantity")
      .slice(0, 1)
      .map(alone),
    reckoner.sizesNear(near).slice(0, 1),
  );
  const money = near
    .filter(({ loose }) => loose?.figure.currency && !loose.isRate && !loose.mayBeTerm)
    .slice(0, 2)
    .map(alone);
  const [meant] = {
    shares,
    exposure: products(shares, beside.filter(isPrice).slice(0, 1).map(alone)),
    total: pairs(money, money, "plus"),
    increase: pairs(money, money, "minus").filter(({ from }) => from.every((each) => beside.includes(each))),
  }[measures];
  const isShifted = meant && isPointMoved(figure.value, meant.value);
  const isNear =
    meant?.value
      .minus(figure.value)
      .abs()
      .lte(meant.value.times(measures === "increase" ? NEAR_MISS.inSentence : NEAR_MISS.ofValue)) &&
    !isRounded(figure, meant.value);
  return meant && (isShifted || (isNear && measures !== "shares"))
    ? { value: meant.value, sum: `The ${measures === "shares" ? "number of shares" : measures}` }
    : undefined;
}

/** What a premium or a discount should be, if its sentence gives the price that it is taken on. */
export function markUpMeantBy({ figure, markUp, sentence }: LooseFigure, reckoner: Reckoner): Meant | undefined {
  if (!markUp) return undefined;
  const { close } = reckoner.memory.declared;
  const isBeside =
    close && close.range.start > figure.range.start && close.range.start - figure.range.end < REACH.after / 4;
  const money = reckoner.near(figure).filter(({ loose }) => loose?.figure.currency && !loose.isRate);
  const inSentence = money.filter(({ loose }) => loose?.sentence === sentence);
  // With none in its own sentence, the prices may be the only two that follow it.
  const after = money.filter((mention) => mention.figure.range.start > figure.range.start);
  const [low, high] = after.map((mention) => mention.figure.value).sort((a, b) => a.comparedTo(b));
  const isPair = after.length === 2 && low && high?.lt(low.times(5));
  const { values } = reckoner.memory.declared;
  const offered = [
    ...reckoner.memory.offers(),
    ...(values["subscription-price"] ? [values["subscription-price"]] : []),
  ];
  // Or they are the offer and the only price nearby that is of its order.
  const alike = money.filter((mention) => offered[0]?.div(mention.figure.value).minus(1).abs().lt(NEAR_MISS.further));
  const own = [
    ...(inSentence.length > 0 ? inSentence : isPair ? after : alike.length === 1 ? alike : []),
    ...(isBeside ? [{ figure: close }] : []),
  ];
  const prices = [...own.map((mention) => mention.figure.value), ...offered];
  const isOwn = (value: Decimal) => own.some((mention) => mention.figure.value.eq(value));
  const hasBase = own.some((mention) => !offered.some((value) => value.eq(mention.figure.value)));
  const bases = [
    ...prices,
    ...[values.close, values["ex-rights-price"]].flatMap((value) =>
      value && (!hasBase || isOwn(value)) ? [value] : [],
    ),
  ];
  const changes = bases.flatMap((base) =>
    prices
      .filter((price) => !price.eq(base))
      .map((price) =>
        price
          .div(base)
          .minus(1)
          .times(markUp === "discount" ? -1 : 1),
      ),
  );
  const isRight = changes.some((change) => change.minus(figure.value).abs().lt(`1e-${figure.places}`));
  const [value] = own.length > 0 && !isRight ? [...changes.filter((change) => change.gt(0)), ...changes] : [];
  return value && { value, sum: "The difference between the two prices" };
}

/** The payments for each share, alone and together, gross and net. */
function paid({ payments, taxRate, price }: EventReading): Implied[] {
  const each = [...payments, ...(price ? [price] : [])].flatMap(({ rand }) => rand?.value ?? []);
  const gross = [...each, ...(each.length > 1 ? [sum(each)] : [])];
  const net = taxRate ? gross.map((value) => value.times(ONE.minus(taxRate.value))) : [];
  return [...gross, ...net].map((value) => ({ value, from: [] }));
}
