import type { TradingCalendar } from "../../model/calendar.ts";
import { daysBetween, isWeekend, type PlainDate, spellDate } from "../../model/plain-date.ts";
import { DAY_NAMES, type EventDay, type EventReading, type Located } from "../../model/reading.ts";
import { type Evidence, onEvent, type Problem, type Rule } from "../rule.ts";

export const dateOrder: Rule = {
  name: "date-order",
  severity: "error",
  summary: "The notice's dates cannot follow each other as given.",
  explanation:
    "The last day to trade comes first, then the ex-date, the record date and the payment date, each soon after the " +
    "last and none on a weekend. A foreign share's record date may come earlier, as its home market has it. A " +
    "listing cannot end before trading does, nor a rights offer close before its rights stop trading, and nothing " +
    "that the adjustment needs can be due after it. A notice is dated before the ex-date that it announces, and " +
    "after anything that it says has already happened.",
  example: { right: "Tuesday, 10 March 2026 (LDT)", wrong: "Thursday, 12 March 2026 (LDT)" },

  check: onEvent(function* (event, evidence) {
    yield* outOfOrder(event, evidence.calendar);
    yield* onWeekends(event);
    yield* againstIssueDate(event, evidence);
    yield* outOfTimetable(event, evidence);
  }),
};

/** The most days from one of an event's days to the next. They are wide, and catch a wrong month or year. */
const GAPS: [earlier: EventDay, later: EventDay, most: number][] = [
  ["last-day-to-trade", "ex-date", 12],
  ["ex-date", "record-date", 25],
  ["record-date", "payment-date", 200],
  ["ex-date", "payment-date", 200],
];
const LONGEST_NOTICE_DAYS = 200;

function* outOfOrder({ days, foreign, payments }: EventReading, calendar: TradingCalendar): Iterable<Problem> {
  for (const [earlier, later, most] of GAPS) {
    const [first, second] = [days[earlier], days[later]];
    if (!first || !second) continue;
    const gap = daysBetween(first.value, second.value);
    // Abroad, a split goes ex after it is paid, and a record date may be the last day to trade.
    const least =
      earlier === "last-day-to-trade" ? 1 : foreign && earlier === "ex-date" ? (payments.length > 0 ? -4 : -60) : 0;
    if (gap >= least && gap <= most) continue;
    const [wrong, other] = earlier === "last-day-to-trade" ? [earlier, later] : [later, earlier];
    const relation = gap > most ? `${gap} days from` : wrong === earlier ? "not before" : "before";
    yield {
      message: `The ${DAY_NAMES[wrong]}, ${spellDate(days[wrong]?.value ?? "")}, is ${relation} the ${DAY_NAMES[other]}, ${spellDate(days[other]?.value ?? "")}.`,
      range: days[wrong]?.range ?? null,
      label: `the ${DAY_NAMES[wrong]}`,
      related: [{ range: days[other]?.range, label: `the ${DAY_NAMES[other]}` }],
      expected: wrong === earlier ? calendar.addBusinessDays(second.value, -1) : undefined,
    };
    // One wrong date is out of order with both its neighbours.
    return;
  }
}

/** A holiday here may be a business day where the share is registered, but nothing is paid on a weekend. */
function* onWeekends({ days, foreign }: EventReading): Iterable<Problem> {
  for (const name of foreign ? (["payment-date"] as const) : (["record-date", "payment-date"] as const)) {
    const day = days[name];
    if (day && isWeekend(day.value))
      yield { message: `The ${DAY_NAMES[name]}, ${spellDate(day.value)}, falls on a weekend.`, range: day.range };
  }
}

function* outOfTimetable(
  { days: { "ex-date": ex, "last-day-to-trade": ldt }, foreign, type }: EventReading,
  { dates }: Evidence,
): Iterable<Problem> {
  const letters = dates.find(({ role }) => role === "letters-day");
  for (const { role, value, range } of dates) {
    const earlier =
      role === "offer-end-day" && type === "rights-offer" && [ex, letters].find((day) => day && value < day.value);
    if (earlier) {
      const label = earlier === ex ? "the ex-date" : "the last day to trade the rights";
      yield {
        message: `The offer is said to close on ${spellDate(value)}, before ${label}.`,
        range,
        related: [{ range: earlier.range, label }],
      };
    }
    // Abroad, a listing may end at the close of its last day.
    if (role === "delisting-day" && ldt && (value < ldt.value || (value === ldt.value && !foreign))) {
      const message = `The listing is said to end on ${spellDate(value)}, before trading does.`;
      yield { message, range, related: [{ range: ldt.range, label: "the last day to trade" }] };
    }
    if (role !== "deadline-day" || !ex || value <= ex.value) continue;
    const message = `What must be done for the adjustment is due on ${spellDate(value)}, after the ex-date.`;
    yield { message, range, related: [{ range: ex.range, label: "the ex-date" }] };
  }
}

function* againstIssueDate({ days }: EventReading, { notice, dates, conflicts }: Evidence): Iterable<Problem> {
  const issued = notice?.date;
  if (!issued) return;
  const problem = ({ value, range }: Located<PlainDate>, name: string, relation: string): Problem => ({
    message: `${name}, ${spellDate(value)}, is ${relation} the notice's own date, ${spellDate(issued.value)}.`,
    range,
    related: [{ range: issued.range, label: "the notice's date" }],
  });
  const ex = days["ex-date"];
  const lead = ex ? daysBetween(issued.value, ex.value) : 0;
  const isAnnounced = dates.some(({ value, isAhead }) => isAhead && value === ex?.value);
  // A correction may follow the event by some days.
  if (ex && lead < (notice.isUpdate && !isAnnounced ? -10 : 0)) return yield problem(ex, "The ex-date", "before");
  if (ex && lead > LONGEST_NOTICE_DAYS) return yield problem(ex, "The ex-date", `${lead} days after`);

  const settled = [...Object.values(days), ...conflicts.map(({ found }) => found)].map((day) => day?.value);
  for (const date of dates) {
    if (settled.includes(date.value)) continue;
    if (date.role === "past-day" && date.value > issued.value)
      yield problem(date, "A day that is said to have passed", "after");
    if (date.isAhead && date.value < issued.value) yield problem(date, "A day that is said to be coming", "before");
  }
}
