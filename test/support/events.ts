// Short notices of each kind of event, to which a test adds the sentence that it is about.
import { expect } from "vitest";
import { bothWays, checkText, DATES, notice } from "./notices.ts";

export const [KRL, GKF] = ["Karoo Logistics Limited (KRL)", "Great Fish Freight Limited (GKF)"];
export const CASH = [
  "Special dividend",
  `${KRL} has declared a special dividend of 1 000 cents per share.`,
  "If the closing price is 200.00:\n\nAdjusted price = 200.00 - 10.00 = 190.00\n\nPosition factor = 200.00 / 190.00 = 1.052632",
];
export const SPLIT = ["Sub-division", `${KRL} splits every 2 shares into 3 shares.`, "Position factor = 3 / 2 = 1.5"];
export const UNBUNDLING = [
  "Unbundling",
  `${KRL} unbundles 3 shares in ${GKF} for every 20 held.`,
  "Holders receive GKF futures.",
];
export const SCHEME = [
  "Scheme of arrangement",
  `${KRL} is acquired for a scheme consideration of R55.00 per share.`,
  "",
];
export const RIGHTS = [
  "Rights offer",
  `${KRL} offers 1 new share for every 4 held at R10.00 per share.`,
  "If the closing price is 20.00:\n\nTERP = (4 x 20.00 + 1 x 10.00) / 5 = 18.00\n\nPosition factor = 20.00 / 18.00 = 1.111111",
];

export const check = ([event, terms, working], rest = "") =>
  checkText(notice(`${terms} ${DATES}\n\n${working}\n\n${rest}`, { event }));
export const verdicts = (base, rest) => bothWays(rest).map((text) => check(base, text).verdict);
export const inBase = (base) => [0, 1].map((way) => check(base.map((part) => bothWays(part)[way])).verdict);

export const isCaught = (base, rest) => expect(verdicts(base, rest)).toEqual(["consistent", "inconsistent"]);
export function isNotPassed(base, rest) {
  const [right, wrong] = verdicts(base, rest);
  expect([right, wrong === "consistent"]).toEqual(["consistent", false]);
}
