import { evaluateMethod, type Terms } from "../../factor/evaluate.ts";
import { METHODS, type Method as Standard } from "../../factor/methods/index.ts";
import type { Quotient } from "../../factor/quotient.ts";
import { impossibleTerms } from "../../factor/working.ts";
import { Decimal, sum } from "../../model/decimal.ts";
import { UserError } from "../../model/errors.ts";
import type { Payment } from "../../model/report.ts";
import { inWords, type Method, methodOf as methodOfType } from "../../model/terms.ts";
import { noticeName, type Share } from "./shares.ts";

/** The event's method, unless the notice shows more than that method allows for. */
export function methodOf({ event, factors }: Share): Method {
  // A delisting needs no factor, but ends in a close-out that nothing here describes.
  const method = event.type === "delisting" ? "unknown" : methodOfType(event.type);
  const showsMore = factors !== null || event.terms.ratio !== null || event.payments.length > 0;
  return method === "none" && showsMore ? "unknown" : method;
}

export function needsClose(share: Share): boolean {
  return ["payment", "rights"].includes(methodOf(share));
}

/** The currencies other than rand that the factor depends on. */
export function foreignCurrencies(share: Share): string[] {
  if (!needsClose(share)) return [];
  const amounts = methodOf(share) === "rights" ? [share.event.terms] : share.payments;
  return [...new Set(amounts.flatMap(({ currency }) => (currency === null || currency === "ZAR" ? [] : [currency])))];
}

/** The exact position factor at a close. With no rate, foreign amounts count at the rand value that is printed. */
export function factorFromTerms(share: Share, close: Decimal | null, fx: Decimal | null): Quotient {
  const method = methodOf(share);
  const event = inWords(share.event.type);
  if (method === "none" || method === "unknown")
    throw cannotDerive(share, `there is no formula here for this ${event}`);
  const paysSpecial = share.payments.some(({ kind }) => kind !== "ordinary-dividend");
  if (method === "payment" ? share.event.terms.ratio !== null : paysSpecial) {
    throw cannotDerive(share, "it has both a payment and a change in the number of shares");
  }
  if (method === "split") return factorBy(METHODS.split, ratioOf(share));
  if (method === "capitalisation") return factorBy(METHODS.capitalisation, ratioOf(share));
  if (close === null)
    throw new UserError(`${noticeName(share.report)} gives no factor for ${share.symbol}. Give --close.`);
  if (method === "rights")
    return factorBy(METHODS.rights, { close, ...ratioOf(share), "subscription-price": subscriptionInRand(share, fx) });
  if (!paysSpecial) throw cannotDerive(share, `the amount of the ${event} was not found`);
  const total = (isOrdinary: boolean) =>
    sum(
      share.payments
        .filter(({ kind }) => (kind === "ordinary-dividend") === isOrdinary)
        .map((each) => inRand(share, each, fx)),
    );
  return factorBy(METHODS.payment, { close, "ordinary-dividend": total(true), "special-dividend": total(false) });
}

function factorBy(method: Standard, terms: Terms): Quotient {
  const evaluation = evaluateMethod(method, terms);
  if (evaluation.factor === null) throw impossibleTerms(evaluation);
  return evaluation.factor;
}

function ratioOf(share: Share): Terms {
  const { ratio } = share.event.terms;
  const read = ratio && { new: new Decimal(ratio.new), old: new Decimal(ratio.old) };
  if (!read || read.new.lte(0) || read.old.lte(0)) throw cannotDerive(share, "its ratio was not found");
  return { "new-shares": read.new, "held-shares": read.old };
}

function inRand(share: Share, { kind, amount, currency, amountZar }: Payment, fx: Decimal | null): Decimal {
  if (fx !== null && amount !== null && currency !== null && currency !== "ZAR") return fx.times(amount);
  const rand = amountZar ?? (currency === "ZAR" ? amount : null);
  if (rand === null) throw cannotDerive(share, `the rand amount of the ${inWords(kind)} was not found`);
  return new Decimal(rand);
}

function subscriptionInRand(share: Share, fx: Decimal | null): Decimal {
  const { subscriptionPrice, currency } = share.event.terms;
  if (subscriptionPrice !== null && currency === "ZAR") return new Decimal(subscriptionPrice);
  if (subscriptionPrice !== null && currency !== null && fx !== null) return fx.times(subscriptionPrice);
  throw cannotDerive(share, "the subscription price in rand was not found");
}

function cannotDerive({ report }: Share, cause: string): UserError {
  return new UserError(`${noticeName(report)} does not let the factor be derived: ${cause}. Give it with --factor.`);
}
