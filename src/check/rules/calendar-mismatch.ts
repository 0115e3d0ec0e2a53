import type { TradingCalendar } from "../../model/calendar.ts";
import { daysBetween, spellDate } from "../../model/plain-date.ts";
import type { EventReading } from "../../model/reading.ts";
import { onEvent, type Problem, type Rule } from "../rule.ts";

const HELP =
  "If the JSE has announced a closure that exdate does not know, add it to the closures that exdate is started with.";

export const calendarMismatch: Rule = {
  name: "calendar-mismatch",
  severity: "warning",
  summary: "A date falls where the trading calendar would not put it.",
  explanation:
    "A share goes ex one business day after its LDT. Expiry is a month's third Thursday for local contracts, moved " +
    "earlier by a holiday, and two business days ahead of its third Wednesday for international ones. A foreign " +
    "share follows its home calendar, so its LDT and ex-date need only lie within two weeks of each other. The " +
    "expiry of a code with unknown parts, which may be an any-day contract, is not checked.",
  example: { right: "18JUN26 KRL CSH DN", wrong: "19JUN26 KRL CSH DN" },

  check: onEvent(function* (event, { calendar }) {
    yield* event.foreign ? foreignDays(event) : eventDays(event, calendar);
    yield* expiries(event, calendar);
  }),
};

/** Longer than any exchange's run of holidays. */
const LONGEST_CLOSURE_DAYS = 14;

function* foreignDays({
  days: { "ex-date": exDate, "last-day-to-trade": lastDayToTrade },
}: EventReading): Iterable<Problem> {
  if (!exDate || !lastDayToTrade) return;
  const days = daysBetween(lastDayToTrade.value, exDate.value);
  if (days <= LONGEST_CLOSURE_DAYS) return;
  yield {
    message: `The ex-date is ${days} days after the last day to trade. No exchange closes for so long.`,
    range: exDate.range,
    label: "the ex-date",
    related: [{ range: lastDayToTrade.range, label: "the last day to trade" }],
  };
}

function* eventDays(
  { days: { "ex-date": exDate, "last-day-to-trade": lastDayToTrade } }: EventReading,
  calendar: TradingCalendar,
): Iterable<Problem> {
  const days = [
    ["last day to trade", lastDayToTrade],
    ["ex-date", exDate],
  ] as const;
  const [name, closed] = days.find(([, day]) => day && !calendar.isBusinessDay(day.value)) ?? [];
  if (closed) {
    yield {
      message: `The ${name}, ${spellDate(closed.value)}, is not a JSE business day.`,
      range: closed.range,
      label: "the JSE is closed",
    };
    return;
  }
  if (!exDate || !lastDayToTrade || lastDayToTrade.value >= exDate.value) return;
  const expected = calendar.addBusinessDays(lastDayToTrade.value, 1);
  if (expected === exDate.value) return;
  yield {
    message: `The business day after the last day to trade is ${spellDate(expected)}, not ${spellDate(exDate.value)}.`,
    range: exDate.range,
    label: "the ex-date",
    related: [{ range: lastDayToTrade.range, label: "the last day to trade" }],
    expected,
    help: HELP,
  };
}

function* expiries(
  { contracts, foreign, days: { "ex-date": exDate } }: EventReading,
  calendar: TradingCalendar,
): Iterable<Problem> {
  const seen = new Set<string>();
  for (const { expiry, expiryRange, otherTokens, typeSays } of contracts) {
    // An expired row is `contract-expired`'s to report.
    if (!expiry || otherTokens.length > 0 || seen.has(expiry) || (exDate && expiry < exDate.value)) continue;
    seen.add(expiry);
    const [local, international] = [calendar.localExpiry(expiry), calendar.internationalExpiry(expiry)];
    const expected = foreign ? international : local;
    // With no instrument type, nothing says which of the two rules applies.
    if (expiry === expected || (!typeSays && (expiry === local || expiry === international))) continue;
    yield {
      message: `${foreign ? "International" : "Local"} contracts of that month expire on ${spellDate(expected)}, not ${spellDate(expiry)}.`,
      range: expiryRange,
      expected,
      help: HELP,
    };
  }
}
