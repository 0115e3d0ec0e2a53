// Remarks that staff add to a notice. Each has a right form that passes and a wrong one that is an error.
import { describe, expect, test } from "vitest";
import { checkText, DATES, edited, notice, rulesOf } from "../support/notices.ts";

const outcome = (report) => [report.verdict, ...rulesOf(report)];
const withRemark = (remark) => checkText(edited("sample", ["2. OPTIONS", `${remark}\n\n2. OPTIONS`]));
const check = (event, terms, rest = "") =>
  checkText(notice(`Karoo Logistics Limited (KRL) ${terms} ${DATES}\n\n${rest}`, { event }));

/** `{right|wrong}` marks the part that differs. */
const forms = (text) => ["$1", "$2"].map((form) => text.replace(/\{([^|}]*)\|([^}]*)\}/g, form));

test.each([
  ["A client who is short 200 contracts will be {short|long} 211 contracts.", "direction-mismatch"],
  ["So 40 June calls become 42 June {calls|puts}.", "direction-mismatch"],
  ["Positions are increased by about {5.3|53}%.", "direction-mismatch"],
  ["Through the dividend journal, {longs|shorts} receive the ordinary dividend.", "direction-mismatch"],
  ["The margin is R900 per contract, so 200 contracts need {R180 000|R198 000}.", "wrong-arithmetic"],
  ["At a fee of R0.50 per contract, closing 30 contracts costs {R15.00|R18.00}.", "wrong-arithmetic"],
  ["For 20 contracts the dividend journal is {R9 000.00|R9 900.00}.", "wrong-arithmetic"],
  ["The special dividend is {5|15}% of the spot price.", "wrong-arithmetic"],
  ["A future marked at R210.00 is reopened at {R199.50|R221.05}.", "wrong-arithmetic"],
  ["Round to whole contracts, so that 3 000 becomes {3 158|3 185}.", "wrong-arithmetic"],
  ["Account\tBefore\tAfter\nA\t100\t105\nB\t-300\t{-316|-285}", "wrong-arithmetic"],
  ["Account\tBefore\tAfter\nA\t100\t105\nB\t200\t211\nTotal\t300\t{316|326}", "term-conflict"],
  ["Strikes with open interest:\nOld strike\tNew strike\n180.00\t171.00\n220.00\t{209.00|231.58}", "wrong-arithmetic"],
  [
    "The added contracts are created at {zero|the closing price}. Additional contracts are opened at zero.",
    "term-conflict",
  ],
  ["Positions of {10|4} contracts or more receive an additional contract.", "wrong-arithmetic"],
  ["With 30 million shares in issue, the special dividend costs R{300|330} million.", "term-conflict"],
  ["The {4|6} contracts in the table above are all that there are.", "term-conflict"],
  ["The March contracts expire on {19|12} March 2026.", "date-conflict"],
  ["Dividends tax is 20%. It is withheld at {20|15}%.", "term-conflict"],
  [
    "No fee is due on the added contracts. A fee of R0.40 is due on {ordinary trades|the added contracts}.",
    "term-conflict",
  ],
  ["Contracts bought on the ex-date are {not|also} adjusted.", "term-conflict"],
  ["The record date is {13|14} March 2026.", "date-order"],
  ["Allocate before the adjustment is run, and by {10|13} March 2026.", "date-order"],
])("%s", (remark, rule) => {
  expect(forms(remark).map((form) => outcome(withRemark(form)))).toEqual([["consistent"], ["inconsistent", rule]]);
});

test.each([
  "Before the event, 50 contracts of 100 shares at R200.00 have an exposure of R1 000 000.",
  "Index futures are not adjusted.",
  "The tax treatment of the contracts is unchanged.",
  "The buy-back that comes with it calls for no adjustment.",
  "At a meeting held on 2 February 2026, 98% of the votes were for the special dividend.",
  "The last condition was met on 3 March 2026.",
  "The futures close-out falls on 19 March 2026.",
  "The R180.00, R190.00 and R210.00 strikes become R171.00, R180.50 and R199.50.",
  "Thus 38 contracts become 40 and 2 become 2.",
  "The record date falls three business days after the last day to trade, on 13 March 2026.",
  "After the ordinary dividend of R4.50 (spot price): R200.00",
  "An interim of 120 cents is not relevant here.",
])("is no fault: %s", (remark) => {
  expect(outcome(withRemark(remark))).toEqual(["consistent"]);
});

const AT_260 = "Adjusted price = 80.00 - 2.60 = 77.40\nPosition factor = 80.00 / 77.40 = 1.033592";

test("an amount in words is held against its figures", () => {
  const texts = forms("has declared a special dividend of 260 cents (two hundred and {sixty|six} cents) per share.");
  expect(texts.map((terms) => outcome(check("Special dividend", terms, AT_260)))).toEqual([
    ["consistent"],
    ["inconsistent", "term-conflict"],
  ]);
});

test("each column of a table of closes is an example", () => {
  const tables = forms("Item\tLow\tHigh\nClosing price\t52.60\t102.60\nPosition factor\t1.052000\t{1.026000|1.062000}");
  const verdicts = tables.map(
    (table) => check("Special dividend", "has declared a special dividend of 260 cents.", table).verdict,
  );
  expect(verdicts).toEqual(["consistent", "inconsistent"]);
});

test("a column of superseded terms is set aside", () => {
  const table = "Item\tPreviously\tNow\nSpecial dividend\t250 cents\t260 cents";
  const report = check("Special dividend", "has revised its special dividend.", `${table}\n\n${AT_260}`);
  expect([report.verdict, report.event.payments[0].amount]).toEqual(["consistent", "2.60"]);
});

describe("a figure with no name is the term that makes the working follow", () => {
  const terms = "has declared a special dividend of 260 cents.";
  const working = (start) =>
    `We begin from ${start}. The adjusted price is R77.40 and the position factor is 1.033592.`;

  test("if there is one", () => {
    const report = check("Special dividend", terms, working("R80.00"));
    expect([report.verdict, report.factors.close]).toEqual(["consistent", "80.00"]);
  });

  test("and stays unread if it does not", () => {
    const report = check("Special dividend", terms, working("R81.00"));
    expect([report.verdict, report.factors.close]).toEqual(["unverified", null]);
  });
});

describe("a treatment", () => {
  const futures = (event, terms, rest) => {
    const report = check(event, terms, `${rest}\n\n18JUN26 KRL CSH\tSingle Stock`);
    return { verdict: report.verdict, ...report.event.treatment?.futures };
  };
  const GKF = "Great Karoo Freight Limited (GKF)";

  test("moves to the acquirer even when the factor is 1", () => {
    const rest = "The position factor is 1, and futures are reopened on GKF.";
    expect(futures("Merger", `gives its holders one share in ${GKF} for each share.`, rest)).toMatchObject({
      verdict: "consistent",
      symbol: "GKF",
    });
  });

  test("multiplies positions in a rights offer that says so", () => {
    const terms = "offers 1 new share for every 4 held at R40.00.";
    const working = "If the close is R52.50, the position factor is 52.50 / 50.00 = 1.05.";
    expect(futures("Rights offer", terms, working)).toMatchObject({ size: "factor", source: "standard" });
    expect(futures("Rights offer", terms, `${working} Positions are multiplied by it.`)).toMatchObject({
      quantity: "factor",
      source: "notice",
    });
  });

  test("is no close-out where a factor shows that a ratio went unread", () => {
    const terms = `is being bought by ${GKF} for R12.00 in cash and some stock.`;
    expect(futures("Merger", terms, "Position factor = 80.00 / 40.00 = 2.000000")).toEqual({ verdict: "unverified" });
  });

  test("that rounds one way is left to a person", () => {
    const rest = "Position factor = 3 / 2 = 1.5\n\nFractions of a contract will be rounded down.";
    expect(futures("Share split", "will split its shares 3 for 2.", rest).verdict).toBe("unverified");
  });
});

describe("a close-out", () => {
  const scheme = (rest) => check("Scheme of arrangement", "is being bought for R40.00 per share in cash.", rest);

  test.each([
    ["All futures are closed out at R40.00. A 44.00 put pays {4.00|3.00}.", "wrong-arithmetic"],
    [
      "All futures are closed out at R40.00. A future was last marked at R39.00, so the {long|short} side receives R100.",
      "direction-mismatch",
    ],
    ["An escalation of 50 cents per share is added. All futures are closed out at {R40.50|R39.50}.", "term-conflict"],
  ])("%s", (rest, rule) => {
    const [right, wrong] = forms(rest).map(scheme);
    expect([outcome(right), wrong.verdict]).toEqual([["consistent"], "inconsistent"]);
    expect(rulesOf(wrong)).toContain(rule);
  });

  test("is not booked from words that deny it", () => {
    const rest = "The JSE will not adjust or close out any future.\n\n18JUN26 KRL CSH\tSingle Stock";
    const { verdict, event } = check("Mandatory offer", "has received an offer of R40.00 per share.", rest);
    expect([verdict, event.treatment.futures.closeOut]).toEqual(["consistent", null]);
  });
});
