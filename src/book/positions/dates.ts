import { textOf } from "../../export/spreadsheet.ts";
import { MONTHS, type PlainDate, plainDate } from "../../model/plain-date.ts";
import { oneLine } from "../errors.ts";
import { dateOfSerial } from "./files/number-formats.ts";
import { Fault } from "./notation.ts";

/** A day, or a month alone as in `Mar26`. Months count from 1. */
export interface WrittenDate {
  year: number;
  month: number;
  day: number | null;
}

const TIME = /[T ]\d\d?:\d\d.*$/;
const YEAR_FIRST = /^(20\d\d)(?:[-/. ](\d\d?)(?:[-/. ](\d\d?))?|(\d\d)(\d\d)?)$/;
const YEAR_LAST = /^(\d\d?)[-/. ](\d\d?)[-/. ](?:20)?(\d\d)$/;
const MONTH_AND_YEAR = /^(\d\d?)[-/.](20\d\d)$/;
const DAY_THEN_NAME = /^(?:(\d\d?)(?:st|nd|rd|th)?[-/. ]*)?([a-z]{3,9})[-/.,' ]*(?:20)?(\d\d)$/i;
const NAME_THEN_DAY = /^([a-z]{3,9})[-/. ]*(\d\d?)(?:st|nd|rd|th)?[-/., ]+(?:20)?(\d\d)$/i;
const SERIAL = /^[3-6]\d{4}$/;

/** How one column writes its dates. `19/03/2026` anywhere in it tells what `05/06/2026` means everywhere in it. */
export class DateOrder {
  readonly #seen = new Set<"day first" | "month first">();

  observe(text: string): void {
    const [, first, second] = YEAR_LAST.exec(text.replace(TIME, "")) ?? [];
    if (Number(first) > 12) this.#seen.add("day first");
    if (Number(second) > 12) this.#seen.add("month first");
  }

  read(name: string, text: string): WrittenDate | Fault {
    const [date, other] = this.readings(text);
    if (date !== undefined && other === undefined) return date;
    const trouble = date === undefined ? "is not a date" : "could have its day or its month first";
    return new Fault(`the ${name} "${oneLine(text)}" ${trouble}: write it as YYYY-MM-DD`);
  }

  /** The dates that the text could be. */
  readings(text: string): WrittenDate[] {
    const bare = SERIAL.test(text) ? textOf(dateOfSerial(Number(text))) : text.replace(TIME, "");
    return this.#candidates(bare).filter(({ year, month, day }) => plainDate(year, month, day ?? 1) !== null);
  }

  #candidates(text: string): WrittenDate[] {
    const [, first, second, shortYear] = YEAR_LAST.exec(text) ?? [];
    if (shortYear !== undefined) {
      const [dayFirst, monthFirst] = [dateOf(shortYear, second, first), dateOf(shortYear, first, second)];
      if (Number(first) === Number(second)) return [dayFirst];
      if (this.#seen.size !== 1) return [dayFirst, monthFirst];
      return [this.#seen.has("day first") ? dayFirst : monthFirst];
    }
    let match = YEAR_FIRST.exec(text);
    if (match) return [dateOf(match[1], match[2] ?? match[4], match[3] ?? match[5])];
    match = MONTH_AND_YEAR.exec(text);
    if (match) return [dateOf(match[2], match[1])];
    match = DAY_THEN_NAME.exec(text);
    if (match) return [dateOf(match[3], match[2], match[1])];
    match = NAME_THEN_DAY.exec(text);
    return match ? [dateOf(match[3], match[1], match[2])] : [];
  }
}

function dateOf(year = "", month = "", day?: string): WrittenDate {
  const named = MONTHS.findIndex((name) => name.toLowerCase().startsWith(month.toLowerCase())) + 1;
  return { year: 2000 + (Number(year) % 100), month: named || Number(month), day: day ? Number(day) : null };
}

export function asPlainDate({ year, month, day }: WrittenDate): PlainDate | null {
  return day === null ? null : plainDate(year, month, day);
}

/** As a contract code has it: `19MAR26`, or `MAR26`. */
export function expiryText({ year, month, day }: WrittenDate): string {
  const name = MONTHS[month - 1]?.slice(0, 3).toUpperCase();
  return `${day === null ? "" : String(day).padStart(2, "0")}${name}${String(year).slice(2)}`;
}
