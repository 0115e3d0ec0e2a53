// A reviewer's word on a term of a notice, and the report as it reads with that word taken.
import { Decimal } from "./decimal.ts";
import type { CorporateEvent, Finding, Payment, Report, Span } from "./report.ts";
import type { EventType, PaymentKind } from "./terms.ts";

export const AMENDED_TERMS = [
  "special",
  "ordinary",
  "capital-return",
  "ratio",
  "subscription-price",
  "offer-price",
  "dividend-disadvantage",
  "ex-date",
  "last-day-to-trade",
  "set-aside",
] as const;
export type AmendedTerm = (typeof AMENDED_TERMS)[number];

export interface Amendment {
  term: AmendedTerm;
  /** Rand a share, `NEW:OLD`, a date, or the figure that is set aside. Null withdraws the term's earlier amendment. */
  value: string | null;
  /** What the notice gives, in the same form; null if it gives nothing. */
  printed: string | null;
  /** The share whose payment it is, where the notice has several. */
  ticker: string | null;
  /** The place of a figure that is set aside, and its line. */
  span: Span | null;
  line: number | null;
  reason: string;
  reviewer: string;
  at: string;
  /** Booking uses it: it is the latest word on its term, and not outdated. */
  inForce: boolean;
  /** It was made on a version of the notice that has since been revised. */
  outdated: boolean;
}

export const TERM_NAMES: Record<AmendedTerm, string> = {
  special: "special dividend",
  ordinary: "ordinary dividend",
  "capital-return": "return of capital",
  ratio: "ratio",
  "subscription-price": "subscription price",
  "offer-price": "cash per share",
  "dividend-disadvantage": "dividend disadvantage",
  "ex-date": "ex-date",
  "last-day-to-trade": "last day to trade",
  "set-aside": "figure",
};

export const PAYMENT_TERMS: Partial<Record<AmendedTerm, PaymentKind>> = {
  special: "special-dividend",
  ordinary: "ordinary-dividend",
  "capital-return": "capital-return",
};

/** The events that have each price. Any event may have a payment, a date or an unread figure. */
const EVENTS_WITH: Partial<Record<AmendedTerm, readonly EventType[]>> = {
  ratio: [
    "split",
    "consolidation",
    "capitalisation-issue",
    "rights-offer",
    "unbundling",
    "merger",
    "scheme-of-arrangement",
    "other",
  ],
  "subscription-price": ["rights-offer"],
  "dividend-disadvantage": ["rights-offer"],
  "offer-price": ["merger", "scheme-of-arrangement", "odd-lot-offer", "delisting", "other"],
};

export function amendableTerms(type: EventType): AmendedTerm[] {
  return AMENDED_TERMS.filter((term) => EVENTS_WITH[term]?.includes(type) ?? true);
}

const LEAVE_THE_FACTOR = new Set<AmendedTerm>(["ex-date", "last-day-to-trade", "set-aside"]);

/** Whether the report's own `factors` rest on a term that is amended, and so must be derived again. */
export function changesFactor(amendments: readonly Amendment[]): boolean {
  return amendments.some(({ term, inForce }) => inForce && !LEAVE_THE_FACTOR.has(term));
}

/** The report with the amendments in force applied. Its verdict and `factors` stay the notice's own. */
export function amendedReport(report: Report, amendments: readonly Amendment[]): Report {
  const inForce = amendments.filter((amendment) => amendment.inForce);
  if (!report.event || inForce.length === 0) return report;
  return {
    ...report,
    event: inForce.reduce(amendedEvent, report.event),
    findings: report.findings.filter((finding) => !inForce.some((amendment) => settles(amendment, finding))),
  };
}

function amendedEvent(event: CorporateEvent, { term, value, ticker }: Amendment): CorporateEvent {
  if (value === null) return event;
  const kind = PAYMENT_TERMS[term];
  if (kind) return { ...event, payments: withPayment(event, kind, value, ticker) };
  const withTerms = (terms: Partial<CorporateEvent["terms"]>) => ({ ...event, terms: { ...event.terms, ...terms } });
  switch (term) {
    case "ratio": {
      const [shares = "", old = ""] = value.split(":");
      return withTerms({ ratio: { new: shares, old } });
    }
    case "subscription-price":
      return withTerms({ subscriptionPrice: value, priceZar: value, currency: "ZAR" });
    case "offer-price":
      return withTerms({ offerPrice: value, priceZar: value, currency: "ZAR" });
    case "dividend-disadvantage":
      return withTerms({ dividendDisadvantage: value });
    case "ex-date":
      return { ...event, exDate: value };
    case "last-day-to-trade":
      return { ...event, lastDayToTrade: value };
    default:
      return event;
  }
}

/** A payment that all the shares have in common stays for the others. An amount of nothing takes the payment out. */
function withPayment(event: CorporateEvent, kind: PaymentKind, amount: string, ticker: string | null): Payment[] {
  const otherShares = event.underlyings.map((share) => share.ticker).filter((each) => each !== ticker);
  const kept = event.payments.flatMap((payment) => {
    if (payment.kind !== kind) return [payment];
    if (ticker === null || payment.ticker === ticker) return [];
    return payment.ticker === null ? otherShares.map((each) => ({ ...payment, ticker: each })) : [payment];
  });
  const amended = { kind, amount, currency: "ZAR", amountZar: amount, impliedRate: null, netAmount: null, ticker };
  return new Decimal(amount).isZero() ? kept : [...kept, amended];
}

function settles({ term, span }: Amendment, finding: Finding): boolean {
  if (term === "set-aside") return finding.rule === "unread-figure" && finding.span?.start === span?.start;
  return finding.rule === "missing-field" && finding.message.toLowerCase().includes(TERM_NAMES[term]);
}

/** What the notice gives for a term, as an amendment would write it. A foreign amount keeps its currency. */
export function printedTerm(event: CorporateEvent, term: AmendedTerm, ticker: string | null): string | null {
  const { ratio, subscriptionPrice, offerPrice, priceZar, currency, dividendDisadvantage } = event.terms;
  const kind = PAYMENT_TERMS[term];
  if (kind) {
    const amounts = event.payments
      .filter((payment) => payment.kind === kind && (ticker === null || (payment.ticker ?? ticker) === ticker))
      .flatMap((payment) => payment.amountZar ?? inCurrency(payment.amount, payment.currency) ?? []);
    return amounts.join(" + ") || null;
  }
  const printed: Partial<Record<AmendedTerm, string | null>> = {
    ratio: ratio && `${ratio.new}:${ratio.old}`,
    "subscription-price": subscriptionPrice && (priceZar ?? inCurrency(subscriptionPrice, currency)),
    "offer-price": offerPrice && (priceZar ?? inCurrency(offerPrice, currency)),
    "dividend-disadvantage": dividendDisadvantage,
    "ex-date": event.exDate,
    "last-day-to-trade": event.lastDayToTrade,
  };
  return printed[term] ?? null;
}

const inCurrency = (amount: string | null, currency: string | null) => amount && `${currency ?? "?"} ${amount}`;

/** Who amended what, beside what the notice gives, and why. */
export function describeAmendment({ term, value, printed, ticker, line, reason, reviewer }: Amendment): string {
  const shown = (figure: string) => (/^[\d.]+$/.test(figure) ? `R${figure}` : figure);
  const name = `the ${TERM_NAMES[term]}${ticker ? ` of ${ticker}` : ""}`;
  const figure = `the figure ${printed}${line === null ? "" : ` on line ${line}`}`;
  const action =
    term === "set-aside"
      ? `${value === null ? "no longer sets" : "set"} aside ${figure}`
      : value === null
        ? `withdrew the amendment of ${name}`
        : `amended ${name} to ${shown(value)}; the notice gives ${printed === null ? "none" : shown(printed)}`;
  return `${reviewer} ${action}. Reason: ${reason}`;
}
