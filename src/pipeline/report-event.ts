import { toFixed } from "../model/decimal.ts";
import { type Amount, type Figure, printed } from "../model/figure.ts";
import type { ContractRow, EventReading, NoticeReading, PaymentReading } from "../model/reading.ts";
import type { Contract, CorporateEvent, Notice, Payment } from "../model/report.ts";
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

export function reportEvent(event: EventReading, at: Locator): CorporateEvent {
  at.mark("/event/type", event.typeRange);
  return {
    type: event.type,
    underlyings: event.underlyings.map(({ company, ticker, contractSymbol }, index) => ({
      company: at.take(`/event/underlyings/${index}/company`, company),
      ticker: at.take(`/event/underlyings/${index}/ticker`, ticker),
      contractSymbol: at.take(`/event/underlyings/${index}/contractSymbol`, contractSymbol),
    })),
    exDate: at.take("/event/exDate", event.exDate),
    lastDayToTrade: at.take("/event/lastDayToTrade", event.lastDayToTrade),
    recordDate: null,
    paymentDate: null,
    isin: null,
    payments: event.payments.map((payment, index) => reportPayment(payment, `/event/payments/${index}`, at)),
    terms: reportTerms(event, at),
    treatment: null,
    contracts: event.contracts.map((row, index) => reportContract(row, `/event/contracts/${index}`, at)),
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

function reportTerms(
  { type, ratios: [ratio], prices: [price], newName, newTicker }: EventReading,
  at: Locator,
): CorporateEvent["terms"] {
  at.mark("/event/terms/ratio", ratio?.range);
  return {
    ratio: ratio ? { new: printed(ratio.new), old: printed(ratio.old) } : null,
    subscriptionPrice: takeFigure("/event/terms/subscriptionPrice", type === "rights-offer" ? price : null, at),
    offerPrice: takeFigure("/event/terms/offerPrice", type === "rights-offer" ? null : price, at),
    currency: price?.currency ?? null,
    newName: at.take("/event/terms/newName", newName),
    newTicker: at.take("/event/terms/newTicker", newTicker),
    priceZar: price?.currency === "ZAR" ? printed(price) : null,
    dividendDisadvantage: null,
    consolidation: null,
    otherShare: null,
  };
}

function reportContract(row: ContractRow, pointer: string, at: Locator): Contract {
  const { range, expiryRange, underlyingRange, typeSays, ...contract } = row;
  at.mark(`${pointer}/code`, range);
  at.mark(`${pointer}/instrumentType`, typeSays?.range);
  return { ...contract, size: null, newCode: null, newSize: null, openedCode: null };
}
