// Correct statements that look like mistakes.
import { expect, test } from "vitest";
import { CASH, check, GKF, KRL, RIGHTS, SCHEME, SPLIT, UNBUNDLING } from "../support/events.ts";
import { rulesOf } from "../support/notices.ts";

const RAISED = "Futures positions will be increased by the position factor.";
const ODD_LOT = ["Odd-lot offer", `${KRL} makes an odd-lot offer at R55.00 per share. No adjustment is made.`, ""];

test.each([
  [CASH, `${RAISED} Opening hours for these futures are unchanged.`],
  [CASH, `${RAISED} Futures on the Top 40 index are not adjusted.`],
  [CASH, `${RAISED} Future descriptions do not change.`],
  [CASH, `${RAISED} The margin on the near future is R900 per contract and will not be changed.`],
  [CASH, "Option positions are multiplied by that same number."],
  [CASH, "The reference price for the futures will be lowered overnight."],
  [CASH, "Positions in the old strikes are closed and reopened, multiplied by the position factor."],
  [CASH, "The company raised the money by selling Tankwa shares."],
  [CASH, "We are closed on Good Friday and Family Day."],
  [CASH, "We adjust the closing positions on 11 March 2026 (ex-date)."],
  [CASH, "Ten thousand contracts become 10 526."],
  [CASH, "Eleven contracts become 12, while thirteen would become fourteen (13.68 rounds up)."],
  [CASH, "Holders of fewer than 10 contracts get nothing extra; 600 contracts become 632."],
  [CASH, "Contracts before the adjustment: 2 000\nContracts after the adjustment: 2 105\nContracts added: 105"],
  [CASH, "Current position\tPosition * factor\tAdjusted position\n20\t21.05\t21\n140\t147.37\t147"],
  [
    CASH,
    "The interim dividend of 189 cents was declared in January. It went ex on 4 February 2026, so only the special dividend counts.",
  ],
  [SPLIT, "The factor applies to futures, options and CFDs. Contract sizes are not adjusted."],
  [SPLIT, "Should the share close at R300.00, the opening reference price will be R200.00."],
  [SPLIT, "Expiry\tIMR before (R)\tIMR after (R)\nMarch 2026\t1 200\t800\nJune 2026\t1 500\t1 000"],
  [SCHEME, "All futures are closed out at R55.00. One contract of 100 shares has a close-out value of R5 500.00."],
  [ODD_LOT, "Shares that are delivered on a physically settled contract come in lots of 100."],
  [RIGHTS, "The number of contracts is multiplied by the factor. The contract remains one for 100 shares."],
])("%# is consistent: %j, %j", (base, rest) => expect(rulesOf(check(base, rest))).toEqual([]));

test.each([
  [["Consolidation", `${KRL} consolidates twenty old shares for one new.`, "Position factor = 1 / 20 = 0.05"], "0.05"],
  [["Share split", `${KRL} splits its shares (4 new for 1 old).`, "Position factor = 4 / 1 = 4"], "4.00"],
  [
    ["Merger", `${KRL} holders receive 2.2 shares in ${GKF} for each share.`, "Position factor = 22 / 10 = 2.2"],
    "2.20",
  ],
  [
    [
      ...CASH.slice(0, 2),
      "If the closing price is 200.00:\n\n(1) Close    200.00\n(2) Special dividend    10.00\n(3) Adjusted price    (1) - (2)    190.00\n(4) Position factor    (1) / (3)    1.052632",
    ],
    "1.05",
  ],
  [
    [
      ...CASH.slice(0, 2),
      `The position factor is the closing price divided by the closing price less R10.00.\n\n${CASH[2]}`,
    ],
    "1.05",
  ],
])("%j is not accused", (base, factor) => {
  const report = check(base);
  expect([
    rulesOf(report).filter((rule) => rule !== "unread-figure"),
    report.factors.position.derived.slice(0, 4),
  ]).toEqual([[], factor]);
});

test("letters that stand for nothing known do not divide by zero", () => {
  expect(check(CASH, "Gearing = P / (P - D) = 1.052632").verdict).not.toBe("inconsistent");
});

test("a contract that a second table gives again is one contract", () => {
  const list = "Contract Code\tJSE Instrument Type\n19MAR26 KRL CSH\tSingle Stock\n18JUN26 KRL CSH\tSingle Stock";
  const moves = "Positions move as follows:\n\nOld contract\tNew contract\n19MAR26 KRL CSH\t19MAR26 KRLX CSH";
  const report = check(RIGHTS, `${list}\n\n${moves}`);
  expect([rulesOf(report), report.event.contracts.map(({ newCode }) => newCode)]).toEqual([
    [],
    ["19MAR26 KRLX CSH", null],
  ]);
});

test("rows between bars are not joined as one figure", () => {
  const table =
    "| Old strike | New strike | Contracts before | Contracts after |\n|---|---|---|---|\n| 100.00 | 95.00 | 20 | 21 |\n| 200.00 | 190.00 | 40 | 42 |";
  expect(rulesOf(check(CASH, table))).toEqual([]);
});

test.each([
  ["Only registered holders are paid, on 16 March 2026.", [null, "2026-03-16"]],
  ["The share goes ex both payments on 11 March 2026.", [null, null]],
])("the record and payment dates of: %s", (sentence, dates) => {
  const { recordDate, paymentDate } = check(CASH, sentence).event;
  expect([recordDate, paymentDate]).toEqual(dates);
});

test("the prices of a basket give no factor", () => {
  const prices = "If KRL closes at R92.00 and GKF closes at R290.00:\n\nBasket price = 92.00 + 0.15 x 290.00 = 135.50";
  const report = check([...UNBUNDLING.slice(0, 2), "Positions move one for one to a basket future, BSK101."], prices);
  expect([report.verdict, report.factors]).toEqual(["consistent", null]);
});
