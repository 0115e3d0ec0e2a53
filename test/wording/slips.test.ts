// One figure or word of an example is changed, in places where nothing else repeats it.
import { describe, expect, test } from "vitest";
import {
  CASH,
  check,
  inBase,
  isCaught,
  isNotPassed,
  KRL,
  RIGHTS,
  SCHEME,
  SPLIT,
  UNBUNDLING,
  verdicts,
} from "../support/events.ts";
import { checkText, DATES, notice } from "../support/notices.ts";

describe("is an error", () => {
  test.each([
    [CASH, "Client\tHeld\tx 1.052632\tBooked\nA\t10\t10.53\t11\nB\t45\t47.37\t{47|48}\nC\t200\t210.53\t211"],
    [CASH, "Kind\tStrike now\tStrike after\nPut\t60.00\t57.00\nCall\t70.00\t{66.50|70.00}\nCall\t80.00\t76.00"],
    [
      CASH,
      "Close\tAdjusted price\tPosition factor\n180.00\t170.00\t1.058824\n210.00\t200.00\t{1.050000|1.060000}\n220.00\t210.00\t1.047619",
    ],
    [CASH, "Apply to\tMultiply by\nPositions\t{1.052632|0.950000}\nStrikes\t0.950000"],
    [CASH, "With that figure in place of the real close:\nOptions factor = 190.00 / 200.00 = {0.950000|0.960000}"],
    [CASH, "75 x 1.052632 = 78.95, so the client will hold {79|78}."],
    [CASH, "Dividends tax is 20%, so a holder nets {800|850} cents on the special."],
    [CASH, "There are {two|three} contracts affected.\n\n19MAR26 KRL CSH\n18JUN26 KRL CSH"],
    [SPLIT, "The existing ISIN, ZAE000107223, is retired for a new ISIN, {ZAE000190872|ZAE000107223}."],
    [
      SCHEME,
      "All futures are closed out at that price. The listing terminates at the start of trade on {17|3} March 2026.",
    ],
    [CASH, "Holders will have {more|fewer} contracts."],
    [CASH, "Item\tDay\nPayment to shareholders\t{16|9} March 2026"],
    [CASH, "Dividends tax at 20% leaves those who are not exempt with {800|850} cents."],
    [CASH, "Members should fund their {Karoo Logistics (KRL)|Tankwa Mining (TNK)} clients."],
    [CASH, "The {two|three} contracts that will be adjusted are:\n\n19MAR26 KRL CSH\n18JUN26 KRL CSH"],
    [
      ["Odd-lot offer", `${KRL} has made an odd-lot offer at a 5% premium to the VWAP.`, ""],
      "The VWAP was R40.00, so the offer price is {R42.00|R44.00} per share.",
    ],
    [CASH, "Option strikes: {multiply|divide} by 0.950000"],
    [CASH, "Positions are {multiplied|divided} by the factor."],
    [CASH, "A holder of 1 000 will have {1 053|1 035}."],
    [
      CASH,
      "Margin per contract stays at R410. A client with 380 contracts will hold 400 contracts, and lodge a further {R8 200|R82 000}.",
    ],
    [
      CASH,
      "The dividend journal is R1 000.00 a contract.\n\nHolder\tEntry\nLong\t{Credit|Debit}\nShort\t{Debit|Credit}",
    ],
    [CASH, "The {two|three} contracts listed below are adjusted.\n\n19MAR26 KRL CSH\n18JUN26 KRL CSH"],
    [SPLIT, "{Options|Position} factor = 2 / 3 = 0.666667"],
    [SPLIT, "$$\\text{Options factor} = \\frac{{2|5}}{3} = 0.666667$$"],
    [SPLIT, "At a closing price of {168.24|186.24} the adjusted price is 168.24 x 2 / 3 = 112.16."],
    [UNBUNDLING, "Leg\tShare of value\nKRL\t64.9%\nGKF\t{35.1%|38.1%}"],
    [
      RIGHTS,
      "Item\tDetail\nNew shares offered\t30 000 000\nIssue price\tR10.00\nAmount raised\t{R300 000 000|R330 000 000}",
    ],
    [RIGHTS, "Last day to trade the letters\t24 March 2026\nRights offer closes at 12:00\t{27|20} March 2026"],
  ])("%#: %j", isCaught);

  test.each([
    [
      [
        "Special dividend",
        `The proceeds were higher, so ${KRL} has raised its special dividend from {900|1 000} cents to {1 000|1 100} cents per share.`,
        CASH[2],
      ],
    ],
    [
      [
        "Scheme of arrangement",
        `A bidder buys the whole issued capital of ${KRL}, paying 1 025 cents in cash for each share.`,
        "All futures are closed out at {R10.25|R10.52}.",
      ],
    ],
    [
      [
        "Rights offer",
        RIGHTS[1],
        "The closing price on LDT was {R9.00|R20.00}. The rights have no value, the position factor is 1.000000 and margin stays at R4 100 per contract.",
      ],
    ],
    [
      [
        "Odd-lot offer",
        `${KRL} has made an odd-lot offer.`,
        "No adjustment is made to the contracts.\n\nPosition factor\t{1.0000|1.0150}",
      ],
    ],
  ])("%#: %j", (base) => expect(inBase(base)).toEqual(["consistent", "inconsistent"]));
});

describe("does not pass", () => {
  test.each([
    [SPLIT, "So 240 contracts marked at R90.00 become 360 contracts at {R60.00|R75.00}."],
    [SPLIT, "The price of the share should fall from R96.00 to {R64.00|R84.00}."],
    [UNBUNDLING, "They are created in the ratio 3 / {20 = 0.15|30 = 0.10}."],
    [UNBUNDLING, "A holder of 400 contracts gets {60|90} contracts in GKF."],
    [UNBUNDLING, "The {KRL|TNK} position is not changed."],
    [CASH, "Spot price = the closing price on {LDT|the ex-date}."],
    [SPLIT, "Positions in futures are multiplied by the factor. Each contract represents {100|150} of the new shares."],
    [
      ["Odd-lot offer", `${KRL} has made an odd-lot offer.`, "No adjustment is made to the contracts."],
      "{Orders stand|Positions will be multiplied by the factor and rounded}.",
    ],
    [UNBUNDLING, "CFD holders receive {Great Fish Freight Limited (GKF)|Tankwa Mining Limited (TNK)} CFDs."],
    [CASH, "The share's ISIN is {ZAE000190872|ZAE00019087}."],
    [SCHEME, "All futures are closed out at that price. CFDs terminate at {R55.00|R58.00}."],
  ])("%#: %j", isNotPassed);
});

test("`today` is the notice's own date", () => {
  const { date } = check(CASH).notice;
  const spelt = (days) =>
    new Date(Date.parse(date) + days * 864e5).toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" });
  expect(verdicts(CASH, `The board met today, {${spelt(0)}|${spelt(-14)}}.`)).toEqual(["consistent", "inconsistent"]);
});

test("that no factor applies to a scheme does not undo its close-out", () => {
  const { verdict, event } = check(
    SCHEME,
    "We will close every open KRL position at R55.00. No position factor applies.",
  );
  expect([verdict, event.treatment.futures.closeOut.price]).toEqual(["consistent", "55.00"]);
});

test.each([
  [CASH, "Futures open on the last day to trade, namely the 19 March 2026 and 18 June 2026 expiries, are increased."],
  [CASH, "So 40 contracts turn into 42 and 1 000 contracts into 1 053."],
  [CASH, "So 100 contracts become 105, and a single contract becomes 1."],
  [CASH, "Strikes take the options factor, 80.00 becoming 76.00."],
  [CASH, "Strikes go down by the options factor, e.g. from 240.00 to 228.00."],
  [CASH, "The markets are closed on Friday, 3 April 2026."],
  [CASH, "The KRL dividend future is not touched. Positions in futures are increased."],
  [CASH, "What has been declared\n\nThe terms are above."],
  [SPLIT, "A future marked at 141.30 restarts at 94.20, and a 150.00 strike is replaced by a 100.00 strike."],
  [[RIGHTS[0], RIGHTS[1].replace("1 new share for every 4", "25 new shares for every 100"), RIGHTS[2]], ""],
  [["Bonus issue", `One bonus share of ${KRL} accrues to each block of 4 shares.`, "Position factor = 1.25"], ""],
  [
    [
      "Special dividend",
      `This replaces Notice 001/2026. ${KRL} had indicated a special dividend of 900 cents. It has since fixed the special dividend at 1 000 cents per share.`,
      CASH[2],
    ],
    "",
  ],
  [CASH, "Strikes take the reciprocal of the position factor: 190.00 / 200.00 = 0.950000."],
  [CASH, "Strikes are adjusted, even where the quantity does not change."],
  [RIGHTS, "The rights trade from the ex-date until 24 March 2026."],
  [
    [
      "Special dividend",
      "Karoo Holding NV (KRL) will lower its reserves by a special dividend of 1 000 cents per share.",
      CASH[2],
    ],
    "",
  ],
  [CASH, "- Options factor: 190.00 / 200.00 = 0.950000\n- A R240.00 strike becomes R228.00."],
  [SPLIT, "New position: 70 x 1.5 = 105\n\nValue of new position: 105 x 100 x 156.00 = R1 638 000.00"],
  [CASH, "Given the size of the price drop, margins are reviewed."],
  [CASH, "Positions rise by 5.26% (100 contracts to 105) and strikes fall by 5.00% (14.00 to 13.30)."],
  [CASH, "Two contracts have been listed since our last notice."],
  [CASH, "The adjusted March contracts expire on Thursday, 19 March 2026."],
  [CASH, "The JSE is closed on 3 and 6 April 2026."],
  [CASH, "$$\\begin{aligned}\\text{Options factor} &= 190.00 / 200.00 \\\\ &\\approx 0.950000\\end{aligned}$$"],
  [SPLIT, "Eurex changes the contract size, whereas the JSE changes the number of contracts."],
  [SPLIT, "Positions as at the close of 10 March 2026 will be increased."],
  [RIGHTS, "Should KRL close below the subscription price, the rights will have no value."],
  [
    SCHEME,
    "All futures are closed out at that price.\n\nItem\tRand\nBase price\t54.00\nDelay payment\t1.00\nTotal\t55.00",
  ],
])("understood %#: %j", (base, rest) => expect(check(base, rest).findings).toEqual([]));

test.each([
  "The factor is applied to each account on its own, so that a holding of 1\n900 contracts becomes 2 000.",
  "The factor is applied to each account on its own, so that 1 900 contracts become 2\n000 overnight.",
  "The factor is applied to each option series on its own, so that 38\ncalls become 40 calls.",
  "There are 50 million shares in issue, so that the special dividend will cost R500\nmillion.",
  "Orders are withdrawn on\n18JUN26 KRL CSH before the open. The list has these two contracts:\n\n19MAR26 KRL CSH\n18JUN26 KRL CSH",
  "Positions are rounded.\n2. MARCH EXPIRY\nNothing changes.",
])("a line may end anywhere: %j", (rest) => expect(check(CASH, rest).findings).toEqual([]));

test("no market is closed for a fortnight between the last day to trade and the ex-date", () => {
  const days = "The last day to trade is 24 February 2026, and the ex-date is 11 March 2026.";
  const { findings } = checkText(notice(`${CASH[1]} ${days}\n\n${CASH[2]}`));
  expect(findings.map(({ rule }) => rule)).toContain("date-order");
});

test("the `Division` of `Sub-division` is no label of the header", () => {
  const report = checkText(notice(`${SPLIT[1]} ${DATES}\n\n${SPLIT[2]}`, { event: "SUB-DIVISION OF SHARES" }));
  expect(report.notice.subject).toContain("SUB-DIVISION OF SHARES");
});

test("`for the last time` names the last day to trade, and no earlier event", () => {
  const days =
    "The share was quoted with the dividend for the last time on 10 March 2026 and goes ex on 11 March 2026.";
  const { event } = checkText(notice(`${CASH[1]} ${days}\n\n${CASH[2]}`));
  expect([event.lastDayToTrade, event.exDate]).toEqual(["2026-03-10", "2026-03-11"]);
});

test("a notice cannot cite itself as an earlier one", () => {
  const own = check(CASH).notice.number;
  expect(verdicts(CASH, `Market Notice {001/2026|${own}} gave an indicative factor.`)).toEqual([
    "consistent",
    "inconsistent",
  ]);
});
