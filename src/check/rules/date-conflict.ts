import { conflictProblems } from "../conflicts.ts";
import type { Rule } from "../rule.ts";

export const dateConflict: Rule = {
  name: "date-conflict",
  severity: "error",
  summary: "One of the event's days changes from one mention to another.",
  explanation:
    "A notice gives its ex-date and its last day to trade several times, also as the day of the adjustment, of the " +
    "close and of the rate. The report carries the date given most often; on a tie, the one that falls beside the " +
    "other date. `Today` must be the notice's own date, and an expiry the one in its contract's code. A date that " +
    "the notice says it replaces, or gives for another event, is no conflict.",
  example: {
    right: "SPECIAL AND ORDINARY DIVIDEND - 11 MARCH 2026 (EX-DATE)",
    wrong: "SPECIAL AND ORDINARY DIVIDEND - 18 MARCH 2026 (EX-DATE)",
  },

  check: ({ conflicts }) => conflictProblems(conflicts, "date"),
};
