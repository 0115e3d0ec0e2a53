// A share's declared terms as the quantities that formulas name, all in rand.
import type { Terms } from "../../factor/evaluate.ts";
import { Decimal, sum } from "../../model/decimal.ts";
import type { Payment } from "../../model/report.ts";
import { PAYMENT_KINDS, type Quantity } from "../../model/terms.ts";
import type { Share } from "./shares.ts";

/** The prices of the last day to trade. Where one is null, the notice's own stands. */
export interface Market {
  close: Decimal | null;
  otherClose: Decimal | null;
  fx: Decimal | null;
}

export const NOTICE_PRICES: Market = { close: null, otherClose: null, fx: null };

const isForeign = (currency: string | null) => Boolean(currency) && currency !== "ZAR";

/** A term that is declared but has no rand value is there, as undefined. */
export function termsAt(share: Share, { close, otherClose, fx }: Market): Terms {
  const { inputs = {}, close: ownClose } = share.factors ?? {};
  const { ratio, consolidation, subscriptionPrice, offerPrice, priceZar, currency } = share.event.terms;
  const terms: Terms = { ...inputs };
  const price = close ?? inputs.close ?? ownClose;
  if (price) terms.close = price;
  if (otherClose) terms["other-close"] = otherClose;
  if (ratio) Object.assign(terms, { "new-shares": ratio.new, "held-shares": ratio.old });
  if (consolidation)
    Object.assign(terms, { "consolidation-new": consolidation.new, "consolidation-old": consolidation.old });

  const inRand = (amount: string, printed: string | null | undefined) =>
    isForeign(currency) && fx ? fx.times(amount) : (printed ?? (currency === "ZAR" ? amount : undefined));
  if (subscriptionPrice)
    terms["subscription-price"] = inRand(subscriptionPrice, priceZar ?? inputs["subscription-price"]);
  if (offerPrice) terms["offer-price"] = inRand(offerPrice, priceZar ?? inputs["offer-price"]);
  const forgone = share.event.terms.dividendDisadvantage;
  if (forgone) {
    // It has no currency of its own: it is foreign if the notice converted it.
    const used = share.supplied.includes("dividend-disadvantage")
      ? forgone
      : (inputs["dividend-disadvantage"] ?? forgone);
    terms["dividend-disadvantage"] = new Decimal(used).eq(forgone) ? forgone : inRand(forgone, used);
  }

  for (const kind of PAYMENT_KINDS) {
    const amounts = share.payments.filter((each) => each.kind === kind).map((each) => paymentInRand(each, fx));
    if (amounts.length === 0) delete terms[kind];
    else terms[kind] = amounts.every((amount) => amount !== null) ? sum(amounts) : undefined;
  }
  return terms;
}

export function declaredQuantities(share: Share): Quantity[] {
  return Object.keys(termsAt(share, NOTICE_PRICES)) as Quantity[];
}

function paymentInRand({ amount, currency, amountZar }: Payment, fx: Decimal | null): Decimal | null {
  if (fx !== null && amount !== null && isForeign(currency)) return fx.times(amount);
  const rand = amountZar ?? (currency === "ZAR" ? amount : null);
  return rand === null ? null : new Decimal(rand);
}

/** The currencies other than rand in which any of these terms is declared. */
export function foreignCurrencies({ payments, event }: Share, used: readonly Quantity[]): string[] {
  const hasPrice = used.includes("subscription-price") || used.includes("offer-price");
  const amounts = [...payments.filter(({ kind }) => used.includes(kind)), ...(hasPrice ? [event.terms] : [])];
  return [...new Set(amounts.flatMap(({ currency }) => (currency && isForeign(currency) ? [currency] : [])))];
}

/** The rate at which the notice itself converted, if it did. */
export function impliedRate({ payments, event }: Share): Decimal | null {
  const rate = payments.find(({ currency, impliedRate }) => isForeign(currency) && impliedRate)?.impliedRate;
  if (rate) return new Decimal(rate);
  const { subscriptionPrice, offerPrice, priceZar, currency } = event.terms;
  const price = new Decimal(subscriptionPrice ?? offerPrice ?? 0);
  return isForeign(currency) && priceZar && price.gt(0) ? new Decimal(priceZar).div(price) : null;
}
