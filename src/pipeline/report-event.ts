import { toFixed } from "../model/decimal.ts";
import { type Amount, type Figure, printed } from "../model/figure.ts";
import type { ContractRow, EventReading, NoticeReading, PaymentReading, UnderlyingReading } from "../model/reading.ts";
import type { Contract, CorporateEvent, Notice, Payment, Treatment, Underlying } from "../model/report.ts";
import type { Locator } from "./locator.ts";

export function reportNotice(notice: NoticeReading, at: Locator): Notice {
  const signatory = {
    name: at.take("/notice/signatory/name", notice.signatory),
    designation: at.take("/notice/signatory/designation", notice.designation),
  };
  return {
    number: at.take("/notice/number", notice.number),
    date: at.take("/notice/date", notice.date),
    subject: at.take("/notice/subject", notice.subject),
    markets: at.take("/notice/markets", notice.markets),
    signatory: signatory.name || signatory.designation ? signatory : null,
    replaces: at.take("/notice/replaces", notice.replaces),
    attachmentOf: at.take("/notice/attachmentOf", notice.attachmentOf),
  };
}

export function reportEvent(event: EventReading, treatment: Treatment | null, at: Locator): CorporateEvent {
  at.mark("/event/type", event.typeRange);
  return {
    type: event.type,
    underlyings: event.underlyings.map((share, index) => reportShare(share, `/event/underlyings/${index}`, at)),
    exDate: at.take("/event/exDate", event.days["ex-date"]),
    lastDayToTrade: at.take("/event/lastDayToTrade", event.days["last-day-to-trade"]),
    recordDate: at.take("/event/recordDate", event.days["record-date"]),
    paymentDate: at.take("/event/paymentDate", event.days["payment-date"]),
    isin: at.take("/event/isin", event.isin),
    payments: event.payments.map((payment, index) => reportPayment(payment, `/event/payments/${index}`, at)),
    terms: reportTerms(event, at),
    treatment,
    contracts: event.contracts.map((row, index) => reportContract(row, `/event/contracts/${index}`, at)),
  };
}

function reportShare({ company, ticker, contractSymbol }: UnderlyingReading, pointer: string, at: Locator): Underlying {
  return {
    company: at.take(`${pointer}/company`, company),
    ticker: at.take(`${pointer}/ticker`, ticker),
    contractSymbol: at.take(`${pointer}/contractSymbol`, contractSymbol),
  };
}

/** A figure's digits, marked with their place. An ambiguous one has a place and no value. */
export function takeFigure(
  pointer: string,
  figure: (Figure & Partial<Amount>) | null | undefined,
  at: Locator,
): string | null {
  at.mark(pointer, figure?.range);
  return figure && !figure.ambiguous ? printed(figure) : null;
}

function reportPayment({ kind, amount, rand, net, ticker }: PaymentReading, pointer: string, at: Locator): Payment {
  const isConverted = rand && amount.currency !== "ZAR" && !amount.value.isZero() && !amount.ambiguous;
  return {
    kind,
    amount: takeFigure(`${pointer}/amount`, amount, at),
    currency: amount.currency,
    amountZar: takeFigure(`${pointer}/amountZar`, rand, at),
    impliedRate: isConverted ? toFixed(rand.value.div(amount.value), 6).replace(/0{1,2}$/, "") : null,
    netAmount: takeFigure(`${pointer}/netAmount`, net, at),
    ticker,
  };
}

function reportTerms(event: EventReading, at: Locator): CorporateEvent["terms"] {
  const { type, price, otherShare } = event;
  const ratio = (name: "ratio" | "consolidation") => {
    const found = event[name];
    at.mark(`/event/terms/${name}`, found?.range);
    return found && { new: printed(found.new), old: printed(found.old) };
  };
  const isRights = type === "rights-offer";
  return {
    ratio: ratio("ratio"),
    subscriptionPrice: takeFigure("/event/terms/subscriptionPrice", isRights ? price?.amount : null, at),
    offerPrice: takeFigure("/event/terms/offerPrice", isRights ? null : price?.amount, at),
    currency: price?.amount.currency ?? null,
    newName: at.take("/event/terms/newName", event.newName),
    newTicker: at.take("/event/terms/newTicker", event.newTicker),
    priceZar: takeFigure("/event/terms/priceZar", price?.rand, at),
    dividendDisadvantage: takeFigure("/event/terms/dividendDisadvantage", event.dividendDisadvantage?.amount, at),
    consolidation: ratio("consolidation"),
    otherShare: otherShare && reportShare(otherShare, "/event/terms/otherShare", at),
  };
}

function reportContract(row: ContractRow, pointer: string, at: Locator): Contract {
  const { range, typeSays, size, newSize, successor, opened } = row;
  at.mark(`${pointer}/code`, range);
  at.mark(`${pointer}/instrumentType`, typeSays?.range);
  return {
    code: row.code,
    expiry: row.expiry,
    underlying: row.underlying,
    settlement: row.settlement,
    dividendNeutral: row.dividendNeutral,
    cfd: row.cfd,
    cfdRate: row.cfdRate,
    otherTokens: row.otherTokens,
    instrumentType: row.instrumentType,
    size: takeFigure(`${pointer}/size`, size, at),
    newCode: at.take(`${pointer}/newCode`, successor && { value: successor.code, range: successor.range }),
    newSize: takeFigure(`${pointer}/newSize`, newSize, at),
    openedCode: at.take(`${pointer}/openedCode`, opened && { value: opened.code, range: opened.range }),
  };
}
