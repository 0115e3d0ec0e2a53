import { readAnnouncement } from "../extract/announcement/index.ts";
import type { TradingCalendar } from "../model/calendar.ts";
import { type Figure, printed } from "../model/figure.ts";
import { Positions } from "../model/positions.ts";
import type { Located } from "../model/reading.ts";
import type { Announcement, Span } from "../model/report.ts";
import type { SourceText } from "../model/source.ts";

/** What an issuer's announcement declares. The place of each value is added to `spans`. */
export function reportAnnouncement(
  source: SourceText,
  calendar: TradingCalendar,
  spans: Record<string, Span>,
): Announcement | null {
  const reading = readAnnouncement(source.text, calendar);
  if (!reading) return null;
  const positions = new Positions(source);
  const take = <Value>(field: string, located: Located<Value> | null) => {
    if (located) spans[`/announcement/${field}`] = positions.span(located.range);
    return located ? located.value : null;
  };
  const figure = (field: string, read: Figure | null) =>
    take(field, read && { value: printed(read), range: read.range });
  const ratio = take("ratio", reading.ratio);
  return {
    company: take("company", reading.company),
    ticker: take("ticker", reading.ticker),
    isin: take("isin", reading.isin),
    date: take("date", reading.date),
    type: take("type", reading.type) ?? reading.type.value,
    isFinalisation: reading.isFinalisation,
    payments: reading.payments.map(({ kind, amount, rand }, at) => ({
      kind,
      amount: figure(`payments/${at}/amount`, amount),
      currency: amount?.currency ?? null,
      amountZar: figure(`payments/${at}/amountZar`, rand),
    })),
    ratio: ratio && { new: printed(ratio.new), old: printed(ratio.old) },
    lastDayToTrade: take("lastDayToTrade", reading.lastDayToTrade),
    exDate: take("exDate", reading.exDate),
    recordDate: take("recordDate", reading.recordDate),
    paymentDate: take("paymentDate", reading.paymentDate),
  };
}
