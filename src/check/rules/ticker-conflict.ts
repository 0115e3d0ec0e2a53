import { conflictProblems } from "../conflicts.ts";
import type { Rule } from "../rule.ts";

export const tickerConflict: Rule = {
  name: "ticker-conflict",
  severity: "error",
  summary: "The notice uses two tickers for its one share.",
  explanation:
    "The ticker in the subject, in the declaration and in phrases such as `KRL positions` must be the same. A " +
    "foreign share named by its Bloomberg ticker may have another symbol on the JSE: `UBSG VX` trading as `UBVG` is " +
    "no conflict.",
  example: { right: "TREATMENT OF KAROO LOGISTICS LIMITED (KRL)", wrong: "TREATMENT OF KAROO LOGISTICS LIMITED (KLR)" },

  check: ({ conflicts }) => conflictProblems(conflicts, "ticker"),
};
