import { spellDate, weekdayOf } from "../../model/plain-date.ts";
import { onEvent, type Rule } from "../rule.ts";

export const wrongWeekday: Rule = {
  name: "wrong-weekday",
  severity: "error",
  summary: "A date falls on another day of the week than the notice says.",
  explanation: "Either the weekday or the date is left over from another notice, and the text does not say which.",
  example: { right: "Tuesday, 10 March 2026 (LDT)", wrong: "Monday, 10 March 2026 (LDT)" },

  check: onEvent(function* (_, { dates, conflicts }) {
    const reported = new Set<string>();
    for (const { weekday, value, range } of dates) {
      const actual = weekdayOf(value);
      if (!weekday || weekday.value === actual || reported.has(weekday.value + value)) continue;
      // A mistyped date beside the right weekday is one slip, and `date-conflict` reports it.
      const settled = conflicts.find(({ kind, found }) => kind === "date" && found.value === value)?.expected;
      if (settled && weekdayOf(settled.value) === weekday.value) continue;
      reported.add(weekday.value + value);
      yield {
        message: `${spellDate(value)} is a ${actual}, not a ${weekday.value}.`,
        range: { start: Math.min(range.start, weekday.range.start), end: range.end },
        label: `a ${actual}`,
        expected: actual,
      };
    }
  }),
};
