import { spellDate } from "../../model/plain-date.ts";
import { onEvent, type Rule } from "../rule.ts";

export const contractExpired: Rule = {
  name: "contract-expired",
  severity: "error",
  summary: "The table lists a contract that is gone by the ex-date.",
  explanation:
    "A contract that has expired cannot be adjusted. Such a row is usually left over from an earlier notice.",
  example: { right: "18JUN26 KRL CSH DN", wrong: "18DEC25 KRL CSH DN" },

  check: onEvent(function* (
    { contracts, days: { "ex-date": exDate, "last-day-to-trade": lastDayToTrade } },
    { treatment },
  ) {
    for (const { code, expiry, expiryRange } of contracts) {
      if (!expiry || !exDate || expiry >= exDate.value) continue;
      if (treatment?.futures?.closeOut && expiry === lastDayToTrade?.value) continue;
      yield {
        message: `${code} expires on ${spellDate(expiry)}, before the ex-date of ${spellDate(exDate.value)}.`,
        range: expiryRange,
        label: "the expiry",
        related: [{ range: exDate.range, label: "the ex-date" }],
      };
    }
  }),
};
