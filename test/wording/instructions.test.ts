// Formulas, journals and deadlines that a back office follows must fit the terms.
import { test } from "vitest";
import { CASH, GKF, isCaught, isNotPassed, KRL, SCHEME, SPLIT, UNBUNDLING } from "../support/events.ts";

const BASKET = [...UNBUNDLING.slice(0, 2), "Positions move one for one to a basket future, BSK101."];
const MERGER = ["Merger", `${KRL} holders receive 2 shares in ${GKF} for each share.`, "Position factor = 2 / 1 = 2"];
const OPTIONS = "Options factor = 190.00 / 200.00 = 0.950000";

test.each([
  [UNBUNDLING, "GKF contracts = KRL contracts x 3 / {20|25}"],
  [UNBUNDLING, "GKF position = KRL position * {3|4} / 20"],
  [UNBUNDLING, "The mark is shared so:\n\nKaroo\t42.6%\nGreat Fish\t{57.4|54.7}%\nTotal\t100%"],
  [BASKET, "The basket holds:\n\nShare\tWeight\tShares per contract\nKRL\t1\t100\nGKF\t0.15\t{15|18}"],
  [BASKET, "The basket holds:\n\nShare\tShares per contract\n{KRL|TNK}\t100\nGKF\t15"],
  [MERGER, "19MAR26 KRL CSH\n\nA client who is long 50 19MAR26 KRL CSH will be long 100 19MAR26 {GKF|TNK} CSH."],
  [
    SCHEME,
    "All futures are closed out at R55.00.\n\nA client who is long 35 contracts marked at R54.00 receives (55.00 - 54.00) x 100 x {35 = R3 500|38 = R3 800}.",
  ],
  [SCHEME, "All futures are closed out at R55.00. Members may trade these contracts until {10|17} March 2026."],
  [CASH, "Account\tBefore\tAfter\tJournal\nA\tShort 300\tShort 316\t{Sell|Buy} 16"],
  [CASH, "Journal\tTrade\nClose the old long position\t{Sell|Buy}"],
  [CASH, "A holding of 5 contracts remains {5|8}."],
  [CASH, "So 1 000 contracts become 1 053, of which {53|19} are new."],
  [CASH, "So 1 000 contracts are {increased|reduced} to 1 053."],
  [CASH, `Positions held at the end of 10 March 2026 (LDT) in ${KRL} will be {increased|decreased}.`],
  [CASH, "Positions will be increased on {11|25} March 2026."],
  [CASH, `Strikes are adjusted by the {options|position} factor.\n\n${OPTIONS}`],
  [CASH, "All {2|3} of the following contracts are adjusted.\n\n19MAR26 KRL CSH\n18JUN26 KRL CSH"],
  [CASH, "Payment date and results: {16|2} March 2026"],
  [CASH, "Those who are liable for dividends tax at {20|15}% will net 800 cents."],
])("%# is an error: %j, %j", isCaught);

test.each([
  [SPLIT, "New price = old price x {2|4} / 3"],
  [SPLIT, "The mark is divided by {1.5|8}."],
  [CASH, "Positions in the contracts below will be increased by this factor, i.e. by about {5.3|5.9}%."],
  [UNBUNDLING, "Value handed out = {0.15|0.18} x the closing price of GKF"],
])("%# is not consistent: %j, %j", isNotPassed);
