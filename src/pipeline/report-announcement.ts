import type { AnnouncementReading } from "../extract/announcement/index.ts";
import { printed } from "../model/figure.ts";
import type { Announcement } from "../model/report.ts";
import type { Locator } from "./locator.ts";

export function reportAnnouncement(reading: AnnouncementReading, at: Locator): Announcement {
  const figure = (pointer: string, read: AnnouncementReading["payments"][number]["amount"]) =>
    at.take(`/announcement/payments/${pointer}`, read && { value: printed(read), range: read.range });
  const ratio = at.take("/announcement/ratio", reading.ratio);
  at.mark("/announcement/type", reading.type.range);
  return {
    company: at.take("/announcement/company", reading.company),
    ticker: at.take("/announcement/ticker", reading.ticker),
    isin: at.take("/announcement/isin", reading.isin),
    date: at.take("/announcement/date", reading.date),
    type: reading.type.value,
    isFinalisation: reading.isFinalisation,
    payments: reading.payments.map(({ kind, amount, rand }, index) => ({
      kind,
      amount: figure(`${index}/amount`, amount),
      currency: amount?.currency ?? null,
      amountZar: figure(`${index}/amountZar`, rand),
    })),
    ratio: ratio && { new: printed(ratio.new), old: printed(ratio.old) },
    lastDayToTrade: at.take("/announcement/lastDayToTrade", reading.lastDayToTrade),
    exDate: at.take("/announcement/exDate", reading.exDate),
    recordDate: at.take("/announcement/recordDate", reading.recordDate),
    paymentDate: at.take("/announcement/paymentDate", reading.paymentDate),
  };
}
