import { html } from "hono/html";
import type { ArchivedNotice } from "../../../archive/schemas.ts";
import { type Amendment, TERM_NAMES } from "../../../model/amendment.ts";
import type { Announcement, CorporateEvent, Report } from "../../../model/report.ts";
import { inWords } from "../../../model/terms.ts";
import type { Html } from "../layout.ts";
import { capitalised, day, table } from "../parts.ts";
import type { Places } from "./places.ts";

/** A label, its value, and the JSON Pointer of the value's place. One with no value is left out. */
type Fact = [label: string, value: unknown, pointer: string];

export function eventSection({ report, amendments }: ArchivedNotice, places: Places): Html | string {
  const { notice, event, announcement } = report;
  const facts: Fact[] = [
    ...(event ? eventFacts(event) : []),
    ...(announcement ? announcementFacts(announcement) : []),
    ["Subject", !event && notice?.subject, "/notice/subject"],
    [
      "Markets",
      notice?.markets?.map((market) => capitalised(market.replaceAll("-", " "))).join(", "),
      "/notice/markets",
    ],
    ["Replaces", notice?.replaces, "/notice/replaces"],
    [
      "Signed",
      [notice?.signatory?.name, notice?.signatory?.designation].filter(Boolean).join(", "),
      `/notice/signatory/${notice?.signatory?.name ? "name" : "designation"}`,
    ],
  ];
  const shown = facts
    .filter(([, value]) => value)
    .map(([label, value, pointer]) => html`<dt>${label}</dt><dd>${places.field(value, pointer)}</dd>`);
  return shown.length > 0
    ? html`<section class="card"><h2>${event ? "Event" : announcement ? "What the issuer declares" : "Header"}</h2><dl class="facts">${shown}${amendments.filter(isAmendedTerm).map(amendedFact)}</dl></section>`
    : "";
}

const isAmendedTerm = ({ inForce, term }: Amendment) => inForce && term !== "set-aside";

function amendedFact({ term, value, printed, ticker }: Amendment): Html {
  return html`<dt class="warn-text">Amended ${TERM_NAMES[term]}${ticker && ` of ${ticker}`}</dt><dd><strong>${value}</strong> <span class="muted">(the notice gives ${printed ?? "none"})</span></dd>`;
}

function announcementFacts(announcement: Announcement): Fact[] {
  const { company, ticker, isin, payments, ratio } = announcement;
  return [
    ["Share", [company, ticker && `(${ticker})`].filter(Boolean).join(" "), "/announcement/ticker"],
    ["ISIN", isin, "/announcement/isin"],
    ...payments.map(
      ({ kind, amount, currency, amountZar }, index): Fact => [
        capitalised(inWords(kind)),
        `${currency ?? ""} ${amount ?? "not read"}${currency !== "ZAR" && amountZar ? ` = ZAR ${amountZar}` : ""}`,
        `/announcement/payments/${index}/amount`,
      ],
    ),
    ["Ratio", ratioText(ratio), "/announcement/ratio"],
    ...dateFacts(announcement, "/announcement"),
  ];
}

const ratioText = (ratio: Announcement["ratio"]) => ratio && `${ratio.new} new for ${ratio.old} held`;

function dateFacts(
  { lastDayToTrade, exDate, recordDate, paymentDate }: CorporateEvent | Announcement,
  of: string,
): Fact[] {
  return [
    ["Last day to trade", day(lastDayToTrade), `${of}/lastDayToTrade`],
    ["Ex-date", day(exDate), `${of}/exDate`],
    ["Record date", recordDate && day(recordDate), `${of}/recordDate`],
    ["Payment date", paymentDate && day(paymentDate), `${of}/paymentDate`],
  ];
}

function eventFacts(event: CorporateEvent): Fact[] {
  const { underlyings, payments, terms, isin } = event;
  const other = terms.otherShare;
  const price = (amount: string | null) => amount && `${terms.currency ?? ""} ${amount}`;
  return [
    ...underlyings.map(({ company, ticker, contractSymbol }, index): Fact => {
      const symbol = contractSymbol && contractSymbol !== ticker ? `, contracts on ${contractSymbol}` : "";
      return ["Share", `${company ?? ""} (${ticker ?? "no ticker"})${symbol}`, `/event/underlyings/${index}/ticker`];
    }),
    ...payments.map(({ kind, amount, currency, amountZar, impliedRate, ticker }, index): Fact => {
      const inRand = impliedRate ? ` = ZAR ${amountZar} at ${impliedRate}` : "";
      return [
        capitalised(inWords(kind)),
        `${currency ?? ""} ${amount ?? "ambiguous"}${inRand}${ticker ? `, on ${ticker}` : ""}`,
        `/event/payments/${index}/amount`,
      ];
    }),
    ["ISIN", isin, "/event/isin"],
    ["Ratio", ratioText(terms.ratio), "/event/terms/ratio"],
    ["Consolidation", ratioText(terms.consolidation), "/event/terms/consolidation"],
    [
      "Holders receive",
      other && [other.company, other.ticker].filter(Boolean).join(", "),
      "/event/terms/otherShare/ticker",
    ],
    ["Dividend forgone", terms.dividendDisadvantage, "/event/terms/dividendDisadvantage"],
    ["Subscription price", price(terms.subscriptionPrice), "/event/terms/subscriptionPrice"],
    ["Offer price", price(terms.offerPrice), "/event/terms/offerPrice"],
    ["New name", terms.newName, "/event/terms/newName"],
    ["New code", terms.newTicker, "/event/terms/newTicker"],
    ...dateFacts(event, "/event"),
  ];
}

export function contractsSection({ event }: Report, places: Places): Html | string {
  if (!event || event.contracts.length === 0) return "";
  const rows = event.contracts.map(
    ({ code, expiry, settlement, instrumentType, newCode, newSize, openedCode }, index) => [
      html`${places.field(code, `/event/contracts/${index}/code`)}${[newCode && `Becomes ${newCode}`, newSize && `New size ${newSize}`, openedCode && `Opens ${openedCode}`].map((change) => change && html`<div class="small muted">${change}</div>`)}`,
      day(expiry),
      settlement,
      instrumentType,
    ],
  );
  return html`<details class="card" ${rows.length <= 5 ? "open" : ""}>
    <summary><h2>Contracts <span class="count">${rows.length}</span></h2></summary>
    ${table("Contracts", ["Code", "Expiry", "Settlement", "Type"], rows)}
  </details>`;
}
