/** A calendar day as `YYYY-MM-DD`, with no time and no zone. Such strings sort in date order. */
export type PlainDate = string;

export const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"] as const;
export type Weekday = (typeof WEEKDAYS)[number];

export const MONTHS = [
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
] as const;

const DAY_MS = 86_400_000;

// A date-only ISO string parses as UTC midnight, so the machine's zone never enters.
const dayNumber = (date: PlainDate) => Date.parse(date) / DAY_MS;

const twoDigits = (value: number) => String(value).padStart(2, "0");

/** The date, or null when there is no such day. Months count from 1. */
export function plainDate(year: number, month: number, day: number): PlainDate | null {
  const date = `${year}-${twoDigits(month)}-${twoDigits(day)}`;
  return isPlainDate(date) ? date : null;
}

export function isPlainDate(text: string): boolean {
  // 30 February parses, as a day in March.
  return /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).getUTCDate() === Number(text.slice(8));
}

export function dateParts(date: PlainDate): { year: number; month: number; day: number } {
  return { year: Number(date.slice(0, 4)), month: Number(date.slice(5, 7)), day: Number(date.slice(8)) };
}

export function addDays(date: PlainDate, days: number): PlainDate {
  const moved = new Date((dayNumber(date) + days) * DAY_MS);
  return `${moved.getUTCFullYear()}-${twoDigits(moved.getUTCMonth() + 1)}-${twoDigits(moved.getUTCDate())}`;
}

export function daysBetween(from: PlainDate, to: PlainDate): number {
  return dayNumber(to) - dayNumber(from);
}

export function weekdayOf(date: PlainDate): Weekday {
  return WEEKDAYS[new Date(date).getUTCDay()] as Weekday;
}

/** `14 January 2026` */
export function spellDate(date: PlainDate): string {
  const { year, month, day } = dateParts(date);
  return `${day} ${MONTHS[month - 1]} ${year}`;
}

/** The day it is in Johannesburg (UTC+2 all year) at an instant. */
export function dateInJohannesburg(instant: Date): PlainDate {
  return new Date(instant.getTime() + 2 * 3_600_000).toISOString().slice(0, 10);
}

export const isWeekend = (date: PlainDate) => ["Saturday", "Sunday"].includes(weekdayOf(date));
