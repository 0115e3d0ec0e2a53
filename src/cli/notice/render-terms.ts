// What a notice or an announcement declares, as rows of a card.
import { treatmentText } from "../../factor/treatment-text.ts";
import { type PlainDate, spellDate, weekdayOf } from "../../model/plain-date.ts";
import type { Announcement, CorporateEvent, Payment, Report, Underlying } from "../../model/report.ts";
import { inWords } from "../../model/terms.ts";
import type { Row } from "./card.ts";

/** The JSON report lists them all. */
const MOST_ASIDES = 12;

export function termRows({ notice, event, announcement, asides, source }: Report): Row[] {
  const replaces = notice?.replaces ? `, replacing ${notice.replaces}` : "";
  return [
    ["Notice", [notice && `${notice.number ?? "with no number"}${ofDay(notice.date)}${replaces}`]],
    ["Subject", [!event && notice?.subject]],
    ...(event ? eventRows(event) : []),
    ...(announcement ? announcementRows(announcement) : []),
    ["Set aside", asideLines(asides)],
    ["Source", [source?.ocr && "a scan, read by OCR: compare the figures with the page"]],
  ];
}

export const ofDay = (date: PlainDate | null) => (date ? ` of ${spellDate(date)}` : "");

function eventRows(event: CorporateEvent): Row[] {
  const { type, underlyings, isin, payments, terms, treatment, contracts } = event;
  const price = terms.subscriptionPrice ?? terms.offerPrice;
  const inRand = terms.priceZar && terms.currency !== "ZAR" ? ` = ZAR ${terms.priceZar}` : "";
  return [
    ["Event", [inWords(type)]],
    ["Share", underlyings.map(describeShare)],
    ["ISIN", [isin]],
    ["Payments", payments.map(describePayment)],
    ["Ratio", [describeRatio(terms.ratio), terms.consolidation && `then ${describeRatio(terms.consolidation)}`]],
    ["Receives", [terms.otherShare && describeShare(terms.otherShare)]],
    ["Price", [price && `${terms.currency ?? ""} ${price}${inRand}`.trim()]],
    ["Forgone", [terms.dividendDisadvantage && `a dividend of ${terms.dividendDisadvantage} on each new share`]],
    ["New name", [terms.newName]],
    ["New code", [terms.newTicker]],
    ...dateRows(event),
    ["Contracts", [contracts.length > 0 && `${contracts.length} listed`]],
    ["Treatment", [treatment && treatmentText(treatment)]],
  ];
}

function announcementRows(announcement: Announcement): Row[] {
  const { company, ticker, isin, date, type, isFinalisation, payments, ratio } = announcement;
  return [
    ["Announced", [`${isFinalisation ? "finalisation" : "declaration"}${ofDay(date)}`]],
    ["Event", [inWords(type)]],
    ["Share", [describeShare({ company, ticker, contractSymbol: null })]],
    ["ISIN", [isin]],
    ["Payments", payments.map(describePayment)],
    ["Ratio", [describeRatio(ratio)]],
    ...dateRows(announcement),
  ];
}

function dateRows({ lastDayToTrade, exDate, recordDate, paymentDate }: CorporateEvent | Announcement): Row[] {
  const day = (date: PlainDate | null) => date && `${weekdayOf(date)} ${spellDate(date)}`;
  return [
    ["LDT", [day(lastDayToTrade)]],
    ["Ex-date", [day(exDate)]],
    ["Record", [day(recordDate)]],
    ["Paid", [day(paymentDate)]],
  ];
}

function describeShare({ company, ticker, contractSymbol }: Underlying): string {
  const trading = contractSymbol && contractSymbol !== ticker ? `, contracts on ${contractSymbol}` : "";
  return `${company ?? "unnamed company"}${ticker ? ` (${ticker})` : ""}${trading}`;
}

const describeRatio = (ratio: Announcement["ratio"]) => ratio && `${ratio.new} new for ${ratio.old} held`;

function describePayment(payment: Announcement["payments"][number] & Partial<Payment>): string {
  const { kind, amount, currency, amountZar, impliedRate, ticker } = payment;
  const inRand = amountZar && currency !== "ZAR" ? ` = ZAR ${amountZar}${impliedRate ? ` at ${impliedRate}` : ""}` : "";
  return `${currency ? `${currency} ` : ""}${amount ?? "(ambiguous)"} ${inWords(kind)}${inRand}${ticker ? `, on ${ticker}` : ""}`;
}

function asideLines(asides: Report["asides"]): string[] {
  const lines = asides.slice(0, MOST_ASIDES).map(({ about, text, span }) => `${text} (${about}, line ${span.line})`);
  const more = asides.length - lines.length;
  return more > 0 ? [...lines, `and ${more} more, which --format json lists`] : lines;
}
