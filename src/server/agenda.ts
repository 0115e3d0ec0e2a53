// The events around a day, by ex-date.
import type { Archive } from "../archive/archive.ts";
import { TradingCalendar } from "../model/calendar.ts";
import { addDays, dateInJohannesburg, daysBetween, type PlainDate } from "../model/plain-date.ts";
import { type Listed, listed } from "./standing.ts";

export interface ExDay {
  exDate: PlainDate;
  /** In calendar days; negative once it has passed. */
  daysLeft: number;
  events: Listed[];
}

/** An ex-date stays on the agenda for this many business days, to be reconciled. */
const DAYS_BEHIND = 2;

export const today = (): PlainDate => dateInJohannesburg(new Date());

/** The coming ex-dates and the last few, with what issuers have declared and the JSE has not yet given notice of. */
export function agendaOn(archive: Archive, today: PlainDate, closures?: readonly PlainDate[]): ExDay[] {
  const from = new TradingCalendar(closures).addBusinessDays(today, -DAYS_BEHIND);
  const events = archive.upcoming({ from, announced: true });
  return byExDate(listed(archive, events), today);
}

/** The latest ex-dates before a day, latest first. */
export function exDaysBefore(archive: Archive, before: PlainDate, today: PlainDate, most: number): ExDay[] {
  const { results } = archive.search({ exTo: addDays(before, -1), announced: false, limit: 4 * most });
  const latest = results
    .filter(({ current }) => current)
    .toSorted((a, b) => `${b.exDate}`.localeCompare(`${a.exDate}`));
  const dates = new Set(latest.slice(0, most).map(({ exDate }) => exDate ?? ""));
  const events = [...dates].flatMap((from) => archive.upcoming({ from, days: 0 }));
  return byExDate(listed(archive, events), today);
}

function byExDate(events: Listed[], today: PlainDate): ExDay[] {
  const days = new Map<PlainDate, ExDay>();
  for (const event of events) {
    const { exDate } = event;
    if (!exDate) continue;
    const day = days.get(exDate) ?? { exDate, daysLeft: daysBetween(today, exDate), events: [] };
    days.set(exDate, day);
    day.events.push(event);
  }
  return [...days.values()];
}
