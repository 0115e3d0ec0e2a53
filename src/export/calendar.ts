import ical, { ICalEventStatus } from "ical-generator";
import { bookingOf } from "../model/booking.ts";
import { addDays } from "../model/plain-date.ts";
import type { CorporateEvent } from "../model/report.ts";
import { inWords } from "../model/terms.ts";
import { linkToFetch } from "../model/to-fetch.ts";
import type { Entry, Version } from "./entry.ts";
import { trackedEvents } from "./tracking.ts";

/** Not every calendar shows a status, so the title says it too. */
const MARKS = {
  current: { status: null, prefix: "" },
  doubtful: { status: ICalEventStatus.TENTATIVE, prefix: "In doubt: " },
  cancelled: { status: ICalEventStatus.CANCELLED, prefix: "Cancelled: " },
};

/** An all-day event for the LDT and the ex-date of each corporate action. */
export function calendarOf(entries: Iterable<Entry>, now = new Date()): string {
  const calendar = ical({ name: "JSE corporate actions", prodId: { company: "exdate", product: "exdate" } });
  for (const { first, version, event, part, standing, reason, sequence } of trackedEvents(entries, daysOf)) {
    const number = first.report.notice?.number;
    const shares = event.underlyings.map(({ ticker, company }) => ticker ?? company).join(", ");
    const { status, prefix } = MARKS[standing];
    calendar.createEvent({
      id: `${nameOf(first)}-${part.key.toLowerCase()}@exdate`,
      sequence,
      status,
      // With no time zone set, the library writes these in UTC, as they are given.
      start: new Date(part.date),
      end: new Date(addDays(part.date, 1)),
      allDay: true,
      stamp: now,
      summary: `${prefix}${part.key}: ${shares} ${inWords(event.type)}`,
      description: reason ? `From notice ${number ?? "with no number"}. ${reason}` : descriptionOf(version),
    });
  }
  return `${calendar.toString()}\r\n`;
}

function nameOf({ id, report }: Version): string {
  const { number, date } = report.notice ?? {};
  // A mail with a link has no notice date, and its events must keep their names when the notice comes.
  const year = date ?? (linkToFetch(report) === null ? undefined : (number?.split("/")[1] ?? report.event?.exDate));
  return `${(number ?? `id${id}`).replace(/\W/g, "-")}-${year?.slice(0, 4) ?? ""}`;
}

function daysOf({ lastDayToTrade, exDate }: CorporateEvent) {
  return Object.entries({ LDT: lastDayToTrade, "Ex-date": exDate }).flatMap(([key, date]) =>
    date ? [{ key, date }] : [],
  );
}

function descriptionOf({ review, report }: Version): string {
  const { notice, factors, verdict } = report;
  const factor = factors?.position.published
    ? ` Published position factor ${factors.position.published}. ${bookingOf(factors, report).advice}`
    : "";
  return `Notice ${notice?.number ?? "with no number"} is ${verdict}${review ? `, and a reviewer ${review} it` : ""}.${factor}`;
}
