import { UserError } from "./errors.ts";
import {
  addDays,
  dateParts,
  isPlainDate,
  isWeekend,
  type PlainDate,
  WEEKDAYS,
  type Weekday,
  weekdayOf,
} from "./plain-date.ts";

/** Month and day of the holidays in the Public Holidays Act, 1994. One that falls on a Sunday moves to the Monday. */
const FIXED_HOLIDAYS = ["01-01", "03-21", "04-27", "05-01", "06-16", "08-09", "09-24", "12-16", "12-25", "12-26"];

/** Days proclaimed one at a time, 2010 to 2027, as exchange_calendars, QuantLib and vacanza/holidays list them. */
const ONE_OFF_CLOSURES: readonly PlainDate[] = [
  "2011-05-18", // local elections
  "2011-12-27", // Christmas fell on a Sunday
  "2014-05-07", // general election
  "2016-08-03", // local elections
  "2016-12-27", // Christmas fell on a Sunday
  "2019-05-08", // general election
  "2021-11-01", // local elections
  "2022-12-27", // Christmas fell on a Sunday
  "2023-12-15", // Rugby World Cup
  "2024-05-29", // general election
  "2026-11-04", // local elections
];

/** The days on which the JSE trades. */
export class TradingCalendar {
  readonly #oneOffs: ReadonlySet<PlainDate>;

  constructor(extraClosures: readonly PlainDate[] = []) {
    const invalid = extraClosures.find((date) => !isPlainDate(date));
    if (invalid !== undefined) throw new UserError(`The closure "${invalid}" is not a date written YYYY-MM-DD.`);
    this.#oneOffs = new Set([...ONE_OFF_CLOSURES, ...extraClosures]);
  }

  isBusinessDay(date: PlainDate): boolean {
    if (isWeekend(date)) return false;
    return !this.#oneOffs.has(date) && !holidaysIn(dateParts(date).year).has(date);
  }

  addBusinessDays(date: PlainDate, days: number): PlainDate {
    let result = date;
    for (let left = Math.abs(days); left > 0; ) {
      result = addDays(result, Math.sign(days));
      if (this.isBusinessDay(result)) left--;
    }
    return result;
  }

  /** The expiry of local contracts in the month of `date`: the third Thursday, or the business day before it. */
  localExpiry(date: PlainDate): PlainDate {
    const thursday = thirdInMonth("Thursday", date);
    return this.isBusinessDay(thursday) ? thursday : this.addBusinessDays(thursday, -1);
  }

  /** The expiry of international contracts in the month of `date`: two business days before the third Wednesday. */
  internationalExpiry(date: PlainDate): PlainDate {
    return this.addBusinessDays(thirdInMonth("Wednesday", date), -2);
  }
}

function thirdInMonth(weekday: Weekday, dateInMonth: PlainDate): PlainDate {
  const earliest = `${dateInMonth.slice(0, 8)}15`;
  return addDays(earliest, (WEEKDAYS.indexOf(weekday) - WEEKDAYS.indexOf(weekdayOf(earliest)) + 7) % 7);
}

const holidaysByYear = new Map<number, ReadonlySet<PlainDate>>();

function holidaysIn(year: number): ReadonlySet<PlainDate> {
  let holidays = holidaysByYear.get(year);
  if (!holidays) {
    const fixed = FIXED_HOLIDAYS.map((monthDay) => `${year}-${monthDay}`);
    const observed = fixed.map((date) => (weekdayOf(date) === "Sunday" ? addDays(date, 1) : date));
    const easter = easterSunday(year);
    holidays = new Set([...observed, addDays(easter, -2), addDays(easter, 1)]);
    holidaysByYear.set(year, holidays);
  }
  return holidays;
}

/** The first Sunday after the ecclesiastical full moon, found from the Gregorian epact. */
function easterSunday(year: number): PlainDate {
  const goldenNumber = (year % 19) + 1;
  const century = Math.floor(year / 100) + 1;
  const droppedLeapDays = Math.floor((3 * century) / 4) - 12;
  const moonCorrection = Math.floor((8 * century + 5) / 25) - 5;
  let epact = (((11 * goldenNumber + 20 + moonCorrection - droppedLeapDays) % 30) + 30) % 30;
  if (epact === 24 || (epact === 25 && goldenNumber > 11)) epact++;
  const dayOfMarch = epact > 23 ? 74 - epact : 44 - epact;

  let date = addDays(`${year}-03-01`, dayOfMarch);
  while (weekdayOf(date) !== "Sunday") date = addDays(date, 1);
  return date;
}
