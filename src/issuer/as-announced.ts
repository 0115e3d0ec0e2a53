import { Decimal } from "../model/decimal.ts";
import type { DeclaredTerms, IssuerComparison } from "../model/issuer.ts";
import type { CorporateEvent, Payment } from "../model/report.ts";
import { PAYMENT_KINDS } from "../model/terms.ts";

/** The notice's event with the issuer's term wherever the two differ, from which the issuer's factor can be derived. */
export function asAnnounced(event: CorporateEvent, { terms, declared }: IssuerComparison): CorporateEvent {
  const differing = terms.filter(({ agrees }) => agrees === false);
  const where = (term: string) =>
    declared.find(({ ticker }) => differing.some((row) => row.term === term && row.ticker === ticker));

  const payments = event.underlyings.flatMap(({ ticker }) => {
    const noticed = event.payments.filter((payment) => (payment.ticker ?? ticker) === ticker);
    const announced = declared.find((share) => share.ticker === ticker)?.payments ?? [];
    const rows = terms.filter((row) => row.ticker === ticker);
    const isDisputed = rows.some(({ term, agrees }) => agrees === false && PAYMENT_KINDS.some((kind) => kind === term));
    const isUnannounced = ({ kind }: Payment) => rows.some(({ term, index }) => term === kind && index === null);
    const all = isDisputed
      ? [...announced.map((payment) => inRand(payment, noticed)), ...noticed.filter(isUnannounced)]
      : noticed;
    return all.map((payment) => ({ ...payment, ticker: event.underlyings.length > 1 ? ticker : null }));
  });

  return {
    ...event,
    payments,
    exDate: where("ex-date")?.exDate ?? event.exDate,
    lastDayToTrade: where("last-day-to-trade")?.lastDayToTrade ?? event.lastDayToTrade,
    terms: {
      ...event.terms,
      ratio: where("ratio")?.ratio ?? event.terms.ratio,
      consolidation: where("ratio")?.consolidation ?? event.terms.consolidation,
    },
  };
}

/** A foreign payment that the issuer has not converted is converted at the notice's own rate. */
function inRand(payment: DeclaredTerms["payments"][number], noticed: readonly Payment[]): Payment {
  const { amount, currency, amountZar } = payment;
  const like = noticed.find((each) => each.currency === currency && each.impliedRate !== null);
  const converted =
    amountZar === null && amount && like?.amount && like.amountZar
      ? new Decimal(amount).times(like.amountZar).div(like.amount).toDecimalPlaces(8).toFixed()
      : null;
  const impliedRate = converted && (like?.impliedRate ?? null);
  return { ...payment, amountZar: amountZar ?? converted, impliedRate, netAmount: null, ticker: null };
}
