import type { RuleGuide } from "../rule.ts";

/** The comparison in src/issuer raises it, since it needs a second document, so it has no check here. */
export const issuerMismatch: RuleGuide = {
  name: "issuer-mismatch",
  severity: "error",
  summary: "The issuer announced another term, or a payment on the same day that the notice leaves out.",
  explanation:
    "A notice can agree with itself and still be wrong. Given the issuer's SENS announcement, " +
    "exdate compares the payments, the ratio, the dates and the ISIN. Either document may be the wrong " +
    "one, so look for a later announcement, and ask the JSE if there is none.",
};
