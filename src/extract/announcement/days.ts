// The day of publication, and the years that a timetable leaves to its heading.

import { startsLine } from "../../../grammar/tokens.ts";
import { SPELLINGS } from "../../../grammar/vocabulary/announcements.ts";
import { dateParts, daysBetween, isPlainDate, type PlainDate, plainDate, weekdayOf } from "../../model/plain-date.ts";
import type { Located } from "../../model/reading.ts";
import { weekdayOfPhrase } from "../phrases/dates.ts";
import { has, mentions, type Phrase, preceding, rangeOf } from "../phrases/phrase.ts";
import { agreed, dayOf } from "./terms.ts";

/** A timetable's days lie between these many days before and after the announcement. */
const SPAN = { before: 60, after: 300 };

const hasYear = ({ trees: { date } }: Phrase) => date !== undefined && (date.year ?? date.digits) !== undefined;

/** SENS's stamp, or else the one day that is given as the declaration date or stands alone under a signature. */
export function publicationOf(phrases: readonly Phrase[]): Located<PlainDate> | null {
  const dates = phrases.filter(hasYear);
  const stamp = dates.findLast(
    ({ previous, next }) =>
      has(previous, "Colon") &&
      SPELLINGS.stampLabel.test(previous?.previous?.image ?? "") &&
      /^\d\d:/.test(`${next?.image}${next?.next?.image}`),
  );
  // The stamp always has the day first.
  const stamped = stamp?.image.split(/\D/).reverse().join("-");
  if (stamp && stamped && isPlainDate(stamped)) return { value: stamped, range: rangeOf(stamp) };

  const declared = dates.filter(
    (date) => mentions(preceding(date, 2), "DateRole.past-day") && date.sentence.form === "row",
  );
  const found = agreed(declared, dayOf) ?? agreed(dates.filter(isDateline), dayOf);
  const value = found && dayOf(found);
  return found && value ? { value, range: rangeOf(found) } : null;
}

/** `Sandton, 17 February 2026`, with or without a line break, and nothing else in its statement but names. */
function isDateline(date: Phrase): boolean {
  const before = preceding(date);
  const isName = (word: Phrase) => !has(word, "DateRole", "Date", "Amount", "Month", "Weekday");
  const isOwnLine = startsLine(date) || (has(date.previous, "Comma") && startsLine(date.previous?.previous));
  const continues = SPELLINGS.leadsToDate.test(date.previous?.image ?? "");
  return (
    isOwnLine &&
    !continues &&
    (!date.next || startsLine(date.next)) &&
    before.length <= 12 &&
    before.every(isName) &&
    date.sentence.form !== "row"
  );
}

/** Gives each date without a year the one that its weekday and the dates around it allow, or else no day at all. */
export function supplyYears(phrases: readonly Phrase[], published: PlainDate | null): void {
  let heading: number | undefined;
  const latest = phrases
    .flatMap((phrase) => (hasYear(phrase) && dayOf(phrase)) || [])
    .sort()
    .at(-1);
  for (const phrase of phrases) {
    if (has(phrase, "Year", "Bare") && /^20\d\d$/.test(phrase.image)) heading = Number(phrase.image);
    const { day, month } = phrase.trees.date ?? {};
    if (!day || !month || hasYear(phrase)) continue;

    const weekday = weekdayOfPhrase(phrase)?.value;
    const middle = published ? dateParts(published).year : (heading ?? (latest && dateParts(latest).year));
    // With neither a day of publication nor a weekday to go by, only a heading's own year will do.
    const years = !middle ? [] : published || weekday ? [middle - 1, middle, middle + 1] : heading ? [heading] : [];
    const [only, another] = years
      .flatMap((year) => plainDate(year, Number(month.meaning), Number.parseInt(day.image, 10)) ?? [])
      .filter((date) => (!weekday || weekdayOf(date) === weekday) && (!published || isInSpan(published, date)));
    phrase.day = only && !another ? only : { problem: "has no year" };
  }
}

export function isInSpan(published: PlainDate, date: PlainDate): boolean {
  const ahead = daysBetween(published, date);
  return ahead >= -SPAN.before && ahead <= SPAN.after;
}
