import type { Announcement, CorporateEvent, Payment, Report, Span, Underlying } from "../model/report.ts";

/** What a notice says of one of its shares. */
export interface NoticedShare extends Underlying {
  report: Report;
  event: CorporateEvent;
  isin: string | null;
  payments: (Payment & { span: Span | null })[];
}

export function sharesOf(report: Report): NoticedShare[] {
  const { event, spans } = report;
  if (!event) return [];
  const payments = event.payments.map((payment, at) => ({
    ...payment,
    span: spans[`/event/payments/${at}/amount`] ?? null,
  }));
  return event.underlyings.map((share, at) => ({
    ...share,
    report,
    event,
    isin: at === 0 ? event.isin : null,
    payments: payments.filter(({ ticker }) => ticker === null || ticker === share.ticker),
  }));
}

export type RatioField = "ratio" | "consolidation";

/** Which of the notice's ratios an announcement speaks of. An unbundling with a consolidation has two. */
export function ratioField({ event }: NoticedShare, { type }: Announcement): RatioField {
  return (type === "split" || type === "consolidation") && event.terms.consolidation ? "consolidation" : "ratio";
}
