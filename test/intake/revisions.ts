// Later versions of the sample notice, 088/2026 of 6 March.
import { edited } from "../support/notices.ts";

export const revisionOn = (day, ...edits) => edited("sample", ["Date: 6 March", `Date: ${day}`], ...edits);

export const replacementOf = (replaced, number) =>
  `${edited("sample", ["088/2026", number])}\nThis notice replaces Market Notice ${replaced}.\n`;

export const WITHDRAWAL = `MARKET NOTICE

Number: 091/2026
Date: 9 March 2026
Subject: Withdrawal of a notice

Notice 088/2026 is hereby withdrawn.

Send any queries to clearing@example.com
`;
