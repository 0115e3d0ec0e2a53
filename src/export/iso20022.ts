import { create } from "xmlbuilder2";
import { bookingOf } from "../model/booking.ts";
import { Decimal } from "../model/decimal.ts";
import type { CorporateEvent, Payment, Report, Underlying } from "../model/report.ts";
import type { EventType, PaymentKind } from "../model/terms.ts";
import { linkToFetch } from "../model/to-fetch.ts";
import type { Entry } from "./entry.ts";
import { type Part, type Tracked, trackedEvents } from "./tracking.ts";

export interface Message {
  /** Safe as a file name. */
  id: string;
  isCancellation: boolean;
  xml: string;
}

/** A message has one event, so each payment on each share is one, and so is an action that is not a payment. */
interface ShareEvent extends Part {
  share: Underlying;
  payment: Payment | null;
}

const NOTIFICATION = "urn:iso:std:iso:20022:tech:xsd:seev.031.001.16";
const CANCELLATION = "urn:iso:std:iso:20022:tech:xsd:seev.039.001.13";

const EVENT_CODES: Record<EventType | PaymentKind, string> = {
  "special-dividend": "DVCA",
  "ordinary-dividend": "DVCA",
  "capital-return": "CAPD",
  "capitalisation-issue": "BONU",
  split: "SPLF",
  consolidation: "SPLR",
  "rights-offer": "RHTS",
  unbundling: "SOFF",
  merger: "MRGR",
  "scheme-of-arrangement": "OTHR",
  "odd-lot-offer": "ODLT",
  "name-change": "CHAN",
  delisting: "DLST",
  other: "OTHR",
};
const PARTICIPATION: Record<string, string> = { RHTS: "CHOS", ODLT: "VOLU" };

/** An ISO 20022 notification for each event that stands, and a cancellation advice for each that no longer does. */
export function* messagesOf(entries: Iterable<Entry>): Generator<Message> {
  for (const tracked of trackedEvents(entries, shareEventsOf)) {
    const { first, place, standing } = tracked;
    const number = first.report.notice?.number;
    const id = `JSE-${number?.includes("/") ? number.replace("/", "-") : `${number ?? "notice"}-${first.id}`}-${place}`;
    const isCancellation = standing === "cancelled";
    const Document = isCancellation
      ? { "@xmlns": CANCELLATION, CorpActnCxlAdvc: cancellation(id, tracked) }
      : { "@xmlns": NOTIFICATION, CorpActnNtfctn: notification(id, tracked) };
    const xml = create({ version: "1.0", encoding: "UTF-8" }, { Document }).end({ prettyPrint: true });
    yield { id, isCancellation, xml: `${xml}\n` };
  }
}

function shareEventsOf(event: CorporateEvent, report: Report): ShareEvent[] {
  // A mail with a link gives no payments, and would take identifiers that the notice then deals out otherwise.
  if (linkToFetch(report) !== null) return [];
  return event.underlyings.flatMap((share) => {
    const payments = event.payments.filter(({ ticker }) => !ticker || ticker === share.ticker);
    const isOnlyCash = payments.some(({ kind }) => kind === event.type);
    return [...(isOnlyCash ? [] : [null]), ...payments].map((payment) => ({
      share,
      payment,
      // The standard lets no replacement change an event's type or security.
      key: `${share.ticker ?? share.company} ${payment?.kind ?? event.type}`,
      detail: `${payment?.currency} ${payment?.amount && new Decimal(payment.amount)}`,
    }));
  });
}

/** The builder leaves `&name;` as it is, taking it for an entity, and XML has no place for control characters. */
const text = (value: string, longest: number) =>
  [...value.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ")].slice(0, longest).join("").replaceAll("&", "&amp;");

const ALL_ACCOUNTS = { ForAllAccts: { IdCd: "GENR" } };

const codeOf = ({ event, part }: Tracked<ShareEvent>) => EVENT_CODES[part.payment?.kind ?? event.type];

function identityOf(id: string, code: string) {
  return { CorpActnEvtId: id, EvtTp: { Cd: code }, MndtryVlntryEvtTp: { Cd: PARTICIPATION[code] ?? "MAND" } };
}

function securityOf({ event, part: { share } }: Tracked<ShareEvent>) {
  const { ticker, company } = share;
  return {
    FinInstrmId: {
      ...(event.isin && share === event.underlyings[0] && { ISIN: event.isin }),
      ...(ticker && { OthrId: { Id: text(ticker, 35), Tp: { Cd: "TIKR" } } }),
      ...(company && { Desc: text(company, 140) }),
    },
  };
}

// The schemas fix the order of elements.
function notification(id: string, tracked: Tracked<ShareEvent>) {
  const { version, event, part, reason, sequence, previous } = tracked;
  const { report, review } = version;
  const code = codeOf(tracked);
  const isConfirmed = report.verdict === "consistent" && review !== "rejected" && !reason;
  return {
    NtfctnGnlInf: {
      NtfctnId: `${id}-v${sequence + 1}`,
      NtfctnTp: previous === null ? "NEWM" : "REPL",
      PrcgSts: { Cd: { EvtCmpltnsSts: "INCO", EvtConfSts: isConfirmed ? "CONF" : "UCON" } },
    },
    ...(previous !== null && { PrvsNtfctnId: { Id: `${id}-v${previous + 1}` } }),
    CorpActnGnlInf: { ...identityOf(id, code), UndrlygScty: securityOf(tracked) },
    AcctDtls: ALL_ACCOUNTS,
    CorpActnDtls: {
      ...((event.exDate || event.recordDate) && { DtDtls: datesOf(event, code) }),
      ...(part.payment?.kind === "special-dividend" && { DvddTp: { Cd: "SPEC" } }),
      ...(event.terms.newName && { AddtlInf: { NewCpnyNm: text(event.terms.newName, 350) } }),
    },
    ...(part.payment && { CorpActnOptnDtls: cashOption(part.payment) }),
    AddtlInf: { AddtlTxt: { Lang: "en", AddtlInf: text(narrative(report, event, reason), 8000) } },
  };
}

function cancellation(id: string, tracked: Tracked<ShareEvent>) {
  const { version, reason } = tracked;
  return {
    CxlAdvcGnlInf: {
      // WITH would say that the issuer has withdrawn the event, which a new notice does not show.
      CxlRsnCd: "PROC",
      CxlRsn: text(`From JSE market notice ${version.report.notice?.number ?? "with no number"}. ${reason}`, 140),
      PrcgSts: { EvtCmpltnsSts: "INCO", EvtConfSts: "UCON" },
    },
    CorpActnGnlInf: { ...identityOf(id, codeOf(tracked)), ...securityOf(tracked) },
    AcctsDtls: ALL_ACCOUNTS,
  };
}

function datesOf({ exDate, recordDate }: CorporateEvent, code: string) {
  const record = recordDate && { RcrdDt: { Dt: recordDate } };
  const day = exDate && { Dt: exDate };
  return code === "CHAN" || code === "DLST"
    ? { ...(day && { FctvDt: day }), ...record }
    : { ...record, ...(day && { ExDvddDt: day }) };
}

function cashOption({ amount, currency }: Payment) {
  const rate =
    amount && currency
      ? { Amt: { "@Ccy": currency, "#": new Decimal(amount).toDecimalPlaces(13).toString() } }
      : { NotSpcfdRate: "UKWN" };
  return {
    OptnNb: "001",
    OptnTp: { Cd: "CASH" },
    DfltPrcgOrStgInstr: { DfltOptnInd: "true" },
    RateAndAmtDtls: { GrssDstrbtnRate: rate },
  };
}

function narrative(report: Report, { lastDayToTrade, terms }: CorporateEvent, doubt: string | null): string {
  const { notice, verdict, factors } = report;
  return [
    doubt,
    `From JSE market notice ${notice?.number ?? "with no number"}, which exdate found ${verdict}.`,
    notice?.replaces && `It replaces notice ${notice.replaces}.`,
    lastDayToTrade && `Last day to trade ${lastDayToTrade}.`,
    terms.ratio && `${terms.ratio.new} new for ${terms.ratio.old} held.`,
    terms.subscriptionPrice && `Subscription price ${terms.currency ?? ""} ${terms.subscriptionPrice}.`,
    factors?.position.published &&
      `Published position factor ${factors.position.published}. ${bookingOf(factors, report).advice}`,
  ]
    .filter(Boolean)
    .join(" ");
}
