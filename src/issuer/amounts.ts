// Whether two documents give the same amount, allowing for currency and for rounding.
import { Decimal, sum, toFixed } from "../model/decimal.ts";
import { standsFor } from "../model/figure.ts";
import type { Announcement, Payment } from "../model/report.ts";

export type Money = Pick<Payment, "amount" | "currency" | "amountZar">;
export type Ratio = NonNullable<Announcement["ratio"]>;

export interface Likeness {
  agrees: boolean | null;
  /** What was allowed for, or what stood in the way. */
  remark?: string;
}

/** The issuer fixes its exchange rate a week or two before the LDT, whose rate the JSE uses. */
const RATE_DRIFT = new Decimal("0.05");
/** An issuer's figure in whole cents is exact. One with more places than that may itself have been rounded. */
const PLACES_OF_A_ROUNDED_DECLARATION = 4;

export const isAdjusting = ({ kind }: Pick<Payment, "kind">) => kind !== "ordinary-dividend";

const placesOf = (figure: string) => figure.split(".")[1]?.length ?? 0;

const rounds = (figure: string, value: Decimal | string) =>
  standsFor({ value: new Decimal(figure), places: placesOf(figure), range: { start: 0, end: 0 } }, new Decimal(value));

function sameFigure(noticed: string, announced: string): boolean {
  return (
    rounds(noticed, announced) || (placesOf(announced) >= PLACES_OF_A_ROUNDED_DECLARATION && rounds(announced, noticed))
  );
}

export function compareMoney(noticed: Money, announced: Money): Likeness {
  if (noticed.amount === null || announced.amount === null)
    return { agrees: null, remark: "One of the amounts could not be read." };
  const inRand = compareInRand(noticed, announced);
  if (noticed.currency !== null && noticed.currency !== announced.currency)
    return inRand ?? { agrees: null, remark: "They are in different currencies, and no rand value links them." };

  if (!sameFigure(noticed.amount, announced.amount)) return { agrees: false };
  return inRand ? { ...inRand, agrees: inRand.agrees ?? true } : { agrees: true };
}

function compareInRand({ amountZar: noticed, currency }: Money, { amountZar: announced }: Money): Likeness | null {
  if (noticed === null || announced === null) return null;
  if (sameFigure(noticed, announced)) return { agrees: true };
  const isConverted = currency !== "ZAR";
  const isNear = new Decimal(noticed).minus(announced).abs().lte(RATE_DRIFT.times(announced));
  return isConverted && isNear
    ? { agrees: null, remark: "The rand values differ, as they would at the exchange rates of two different days." }
    : { agrees: false };
}

/** 220.902 for 100 is 2.20902 for 1, and may be printed as 2.209 for 1. */
export function sameRatio(a: Ratio, b: Ratio): boolean {
  const restates = (one: Ratio, other: Ratio) =>
    !new Decimal(other.old).isZero() && rounds(one.new, new Decimal(other.new).times(one.old).div(other.old));
  return restates(a, b) || restates(b, a);
}

/** Several payments as one. Those in different currencies add up only in rand. */
export function total(payments: readonly Money[]): Money {
  const added = (figures: (string | null)[]) =>
    figures.every((figure) => figure !== null)
      ? toFixed(sum(figures.map((figure) => new Decimal(figure))), Math.max(...figures.map(placesOf)))
      : null;
  const amountZar = added(payments.map((payment) => payment.amountZar));
  const [currency = null, ...others] = new Set(payments.map((payment) => payment.currency));
  return others.length === 0
    ? { amount: added(payments.map(({ amount }) => amount)), currency, amountZar }
    : { amount: amountZar, currency: "ZAR", amountZar };
}

export function moneyText({ amount, currency, amountZar }: Money): string | null {
  const inRand = currency !== "ZAR" && amountZar !== null ? ` (ZAR ${amountZar})` : "";
  return amount && `${currency ? `${currency} ` : ""}${amount}${inRand}`;
}

export const ratioText = (ratio: Ratio) => `${ratio.new} for ${ratio.old}`;
