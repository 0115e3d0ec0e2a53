// Payments that the user gives for one run, in place of the notice's.
import { BadInput } from "../../factor/bad-input.ts";
import { priceText, typedAmount, typedPositive } from "../../factor/figures.ts";
import { listed } from "../../factor/treatment-text.ts";
import { Decimal } from "../../model/decimal.ts";
import type { Finding, Payment } from "../../model/report.ts";
import { inWords, type PaymentKind } from "../../model/terms.ts";
import type { BookWarning, FactorOptions } from "../types.ts";
import { standardMethod } from "./method.ts";
import { noticeName, type Share } from "./shares.ts";

const isOrdinary = ({ kind }: Pick<Payment, "kind">) => kind === "ordinary-dividend";

/** The share with the user's payments, and a warning for each that says what it replaced. */
export function withSuppliedPayments(share: Share, { special, ordinary }: FactorOptions): [Share, BookWarning[]] {
  const given: [PaymentKind, Decimal][] = [];
  const specialKind = share.event.type === "capital-return" ? "capital-return" : "special-dividend";
  if (special !== undefined) given.push([specialKind, typedPositive("special payment", special)]);
  if (ordinary !== undefined) given.push(["ordinary-dividend", typedAmount("ordinary dividend", ordinary)]);
  if (given.length === 0) return [share, []];
  refuseWithoutPayment(share, special === undefined ? "ordinary" : "special");

  let { payments } = share;
  const warnings: BookWarning[] = [];
  for (const [kind, value] of given) {
    const amount = priceText(value);
    const replaced = payments.filter((payment) => isOrdinary(payment) === isOrdinary({ kind }));
    const own = { kind, amount, currency: "ZAR", amountZar: amount, impliedRate: null, netAmount: null, ticker: null };
    payments = [...payments.filter((payment) => !replaced.includes(payment)), own];
    const printed = listed(
      replaced.map((each) => `${each.currency ?? ""} ${each.amount ?? "an unread amount"}`.trim()),
    );
    const message = `The ${inWords(kind)} is taken as ZAR ${amount}, as you gave it. ${noticeName(share.report)} gives ${printed || "none"}.`;
    warnings.push({ code: "term-supplied", message });
  }

  // Whoever gives the payment itself has taken over from the reader, as with a given factor.
  const isSettled = (finding: Finding) =>
    finding.rule === "unread-figure" && (special !== undefined || given.some(([, value]) => names(finding, value)));
  for (const { message } of share.report.findings.filter(isSettled)) {
    warnings.push({ code: "unread-figure", message: `Set aside for this run: ${message}` });
  }
  const report = { ...share.report, findings: share.report.findings.filter((finding) => !isSettled(finding)) };
  return [{ ...share, report, payments, supplied: [...share.supplied, ...given.map(([kind]) => kind)] }, warnings];
}

function refuseWithoutPayment(share: Share, input: string): void {
  if (standardMethod(share)?.optional.includes("ordinary-dividend")) return;
  const reason = `${noticeName(share.report)} is about an event (${inWords(share.event.type)}) whose factor has no payment in it.`;
  throw new BadInput("unusable", input, reason, `Leave out --${input}.`);
}

/** Whether a finding is about this amount, in rand or in cents. */
function names({ message }: Finding, amount: Decimal): boolean {
  const figures = message.replace(/(?<=\d)\s(?=\d{3})/g, "").match(/\d+(?:[.,]\d+)?/g) ?? [];
  return figures.some((figure) =>
    [amount, amount.times(100)].some((each) => each.eq(new Decimal(figure.replace(",", ".")))),
  );
}
