export { asAnnounced } from "./as-announced.ts";
export { compareWithIssuer } from "./compare.ts";
export { spelled, TERM_NAMES } from "./compared-term.ts";
export { heldAgainst, mismatchesOf, withComparison } from "./findings.ts";
export { adjustsContracts, bareName, isSameShare, RECENT_DAYS, SAME_EVENT_DAYS } from "./same-event.ts";
