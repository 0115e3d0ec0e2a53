import type { DateTree } from "../../../grammar/shapes/phrases.ts";
import { is } from "../../../grammar/tokens.ts";
import {
  dateParts,
  daysBetween,
  MONTHS,
  type PlainDate,
  plainDate,
  WEEKDAYS,
  type Weekday,
} from "../../model/plain-date.ts";
import type { Located } from "../../model/reading.ts";
import { type Phrase, rangeOf } from "./phrase.ts";

export const NO_SUCH_DAY = "is not a day in the calendar";

type Order = "dayFirst" | "monthFirst";
type Readings = Record<Order, PlainDate | null>;

/** The dates of one notice fall within days of each other. */
const NEARBY_DAYS = 21;

const fullYear = (digits: string) => Number(digits.length === 2 ? `20${digits}` : digits);

/** `15JAN26` */
export function compactDate(image: string): PlainDate | null {
  const [, day = "", name = "", year = ""] = /^(\d\d?)(...)(\d+)$/.exec(image.replace(/0ct/i, "oct")) ?? [];
  const month = MONTHS.findIndex((each) => each.slice(0, 3).toLowerCase() === name.toLowerCase()) + 1;
  return plainDate(fullYear(year), month, Number(day));
}

export function weekdayOfPhrase({ trees }: Phrase): Located<Weekday> | null {
  const token = trees.date?.weekday;
  return token ? { value: WEEKDAYS[Number(token.meaning)] as Weekday, range: rangeOf(token) } : null;
}

/** Gives each date of a document its day. The other dates settle an order of day and month, or supply a year. */
export function readDays(phrases: readonly Phrase[]): void {
  const dates = phrases
    .filter(({ trees }) => trees.date)
    .map((phrase) => ({ phrase, readings: readingsOf(phrase.trees.date as DateTree) }));
  const sample = dates.slice(0, 100).map(({ readings }) => readings);
  const order = likelierOrder(sample);
  const anchor = sample.map((readings) => readings[order ?? "dayFirst"]).find((date) => date !== null);

  for (const { phrase, readings } of dates) {
    const { day, month, year } = phrase.trees.date as DateTree;
    if (day && month && !year) {
      phrase.day = near(anchor, Number(month.meaning), Number.parseInt(day.image, 10)) ?? { problem: "has no year" };
    } else if (!order && readings.dayFirst !== readings.monthFirst) {
      phrase.day = { problem: "is ambiguous: nothing shows whether the day or the month comes first" };
    } else phrase.day = readings[order ?? "dayFirst"] ?? { problem: NO_SUCH_DAY };
  }
}

/** The two readings differ only for the likes of `01/02/2026`. */
function readingsOf({ digits, day, month, year }: DateTree): Readings {
  const both = (date: PlainDate | null) => ({ dayFirst: date, monthFirst: date });
  if (!digits)
    return both(plainDate(fullYear(year?.image ?? ""), Number(month?.meaning), Number.parseInt(day?.image ?? "", 10)));
  if (is(digits, "CompactDate")) return both(compactDate(digits.image));
  const [a = "", b = "", c = ""] = digits.image.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3").split(/\D/);
  if (a.length === 4) return both(plainDate(Number(a), Number(b), Number(c)));
  return {
    dayFirst: plainDate(fullYear(c), Number(b), Number(a)),
    monthFirst: plainDate(fullYear(c), Number(a), Number(b)),
  };
}

/** The order that makes more dates valid, and then more of them near each other. */
function likelierOrder(sample: readonly Readings[]): Order | undefined {
  if (sample.every(({ dayFirst, monthFirst }) => dayFirst === monthFirst)) return undefined;
  const scoreOf = (order: Order) => {
    const valid = sample.map((readings) => readings[order]).filter((date) => date !== null);
    const dates = [...new Set(valid)];
    const isNear = (date: PlainDate) =>
      dates.some((other) => other !== date && Math.abs(daysBetween(date, other)) <= NEARBY_DAYS);
    return valid.length * 1000 + valid.filter(isNear).length - dates.length / 1000;
  };
  const lead = scoreOf("dayFirst") - scoreOf("monthFirst");
  return lead === 0 ? undefined : lead > 0 ? "dayFirst" : "monthFirst";
}

/** `14 January` in a notice dated 12 January 2026. */
function near(anchor: PlainDate | undefined, month: number, day: number): PlainDate | undefined {
  if (!anchor) return undefined;
  return [-1, 0, 1]
    .map((offset) => plainDate(dateParts(anchor).year + offset, month, day))
    .find((date): date is PlainDate => date !== null && Math.abs(daysBetween(anchor, date)) <= 3 * NEARBY_DAYS);
}
