// Net amounts, taxes and totals, each held against the payments that it comes from.
import { type Decimal, sum, toFixed } from "../../model/decimal.ts";
import { type Amount, roundingOf, standsFor } from "../../model/figure.ts";
import type { PaymentReading } from "../../model/reading.ts";
import type { NoticeClaim } from "../claims/terms.ts";
import { has, mentions } from "../phrases/phrase.ts";
import type { Assembly } from "./assembly.ts";

type Mention = NoticeClaim<"payment">;

/** South African dividends tax: 15% until February 2017, then 20%. */
const USUAL_RATES = ["0.20", "0.15"];
/** No payment on one share is this many times another. A total so large is for all shares. */
const FOR_ALL_SHARES = 1000;
/** A net amount more than this many times the gross one is the net of something else. */
const MOST_SLIP = 20;

export function readTaxRate(assembly: Assembly): Amount | null {
  const rates = assembly.current("tax-rate");
  assembly.use(...rates);
  const [first] = rates;
  // A foreign tax, a treaty or an earlier year has a rate of its own.
  const isPlain = ({ at }: NoticeClaim<"tax-rate">) =>
    at.sentence.phrases.filter((word) => has(word, "Percentage")).length === 1 &&
    !mentions(at.sentence, "past", "other", "maybe", "abroad");
  const plain = rates.filter((claim) => isPlain(claim) && USUAL_RATES.some((rate) => claim.value.value.eq(rate)));
  const isForeign = mentions(assembly.body, "Foreign");
  const other = plain.find(({ value }) => !plain[0]?.value.value.eq(value.value));
  if (other && plain[0] && !isForeign)
    assembly.conflict({
      kind: "term",
      term: "rate of tax",
      found: assembly.quote(other.range),
      expected: assembly.quote(plain[0].range),
    });
  return first?.value ?? null;
}

/** Ties a net amount or a tax to its gross payment, and returns whether that could be done. */
export function enterNetOrTax(
  { value: { amount, role, kind } }: Mention,
  payments: readonly PaymentReading[],
  rate: Amount | null,
): boolean {
  const peers = payments.filter(
    (payment) => (!kind || payment.kind === kind) && (payment.amount.currency === amount.currency || !amount.currency),
  );
  const gives = (value: Decimal) =>
    roundingOf(amount, value) || (!amount.currency && roundingOf(amount, value.times(100)));
  const fitting = (part: (gross: Decimal, tax: Decimal) => Decimal) =>
    peers.filter(({ amount: { value } }) =>
      (rate ? [rate.value] : USUAL_RATES).some((each) => gives(part(value, value.times(each)))),
    );
  if (role === "tax" && fitting((_, tax) => tax).length > 0) return true;
  // What follows a mention of tax may be what it leaves: `tax of 15% applies, leaving 161.5 cents`.
  const netOf = fitting((gross, tax) => gross.minus(tax));
  const open = netOf.find(({ net }) => !net);
  if (open && amount.currency) open.net = amount;
  // An exempt holder's net amount is the gross one.
  if (netOf.length > 0 || peers.some((payment) => gives(payment.amount.value))) return true;

  // With a stated rate and only one payment that it can belong to, a net amount that does not fit is an error to report.
  const [payment, another] = peers.filter(({ net }) => !net);
  if (role !== "net" || !rate || !payment || another || !amount.currency) return false;
  if (amount.value.gt(payment.amount.value.times(MOST_SLIP))) return false;
  payment.net = amount;
  return true;
}

export function enterTotal(
  { value: { amount, kind }, at }: Mention,
  payments: readonly PaymentReading[],
  assembly: Assembly,
): boolean {
  const alike = payments.filter((payment) => payment.amount.currency === amount.currency || !amount.currency);
  const groups = [
    alike,
    alike.filter((each) => each.kind === kind),
    alike.filter((each) => each.kind !== "ordinary-dividend"),
  ];
  const totals = groups
    .filter((group) => group.length > 0)
    .map((group) => sum(group.map((payment) => payment.amount.value)));
  if (totals.some((total) => standsFor(amount, total) || (!amount.currency && standsFor(amount, total.times(100)))))
    return true;

  const [first, ...rest] = alike;
  const total = totals[0];
  if (!first || !total || !amount.currency) return false;
  if (amount.value.gt(total.times(FOR_ALL_SHARES))) return !has(at, "Apiece");
  if (
    rest.length === 0 ||
    (mentions(at.sentence, "net", "tax", "period", "Contracts", "ContractCount") &&
      !mentions(at.sentence, "comprising", "gross"))
  )
    return false;
  const expected =
    amount.unit === "cents" ? `${total.times(100)} cents` : toFixed(total, Math.max(2, total.decimalPlaces()));
  assembly.wrongTotal(amount, expected, first.amount.range);
  return true;
}
