// Each statement of a notice is held against the others, whatever its term and wherever it stands.
import { describe, expect, test } from "vitest";
import { checkText, DATES, edited, notice, rulesOf } from "../support/notices.ts";

const outcome = (report) => [report.verdict, ...rulesOf(report)];
const problems = ({ findings }) => findings.filter(({ severity }) => severity !== "info").map(({ message }) => message);
const withRemark = (remark) => checkText(edited("sample", ["Added contracts", `${remark}\n\nAdded contracts`]));

const working = (amount, adjusted, factor) =>
  `If the closing price is 120.00:\nAdjusted price = 120.00 - ${amount} = ${adjusted}\nPosition factor = 120.00 / ${adjusted} = ${factor}`;
const AT_500 = working("5.00", "115.00", "1.043478");
const AT_600 = working("6.00", "114.00", "1.052632");
const declared = (terms, sums = AT_600, event = undefined) =>
  checkText(notice(`Karoo Logistics Limited (KRL) ${terms} ${DATES}\n\n${sums}`, { event }));

describe("an update", () => {
  test.each([
    "has revised its special dividend from 500 cents to 600 cents per share.",
    "has increased the special dividend from 500 to 600 cents.",
    "will pay a special dividend of 600 cents per share (previously 500 cents).",
    "will pay a special dividend of 600 cents, and not 500 cents as first published.",
    "will pay a special dividend of 600 cents instead of the 500 cents announced earlier.",
    "had announced a special dividend of 500 cents in Market Notice 080/2026, which this replaces. The amount is now 600 cents.",
    "is the subject of Notice 080/2026, now withdrawn. That notice gave a special dividend of 500 cents. The company has declared a special dividend of 600 cents.",
    "is affected. Notice 080/2026 incorrectly stated the special dividend as 500 cents. The correct amount is 600 cents per share.",
    "pays a special dividend. The previously announced special dividend of 500 cents has been revised to 600 cents.",
  ])("%s", (terms) => {
    const report = declared(terms);
    expect([report.event.payments.map(({ amount }) => amount), ...problems(report)]).toEqual([["6.00"]]);
    expect(report.asides.map(({ text }) => text)).toContainEqual(expect.stringContaining("500"));
    const stale = declared(terms, AT_500);
    expect([...outcome(stale), stale.factors.position.agrees]).toEqual(["inconsistent", "operand-mismatch", false]);
  });

  test("a term that is only quoted from the earlier notice still holds", () => {
    const report = declared(
      "is affected. This replaces Notice 080/2026, which announced a special dividend of 600 cents.",
    );
    expect(outcome(report)).toEqual(["consistent"]);
  });

  test("final factors lead, with the earlier example beside them", () => {
    const final = "The actual closing price was 126.00.\nPosition factor = 126.00 / 120.00 = 1.05";
    const report = declared("pays a special dividend of 600 cents.", `${AT_600}\n\n${final}`);
    expect(report).toMatchObject({ verdict: "consistent", factors: { close: "126.00", indicative: false } });
    expect(report.otherFactors).toMatchObject([{ close: "120.00", indicative: true }]);
  });
});

describe("an ordinary dividend of another day", () => {
  test.each([
    "Its ordinary dividend of 200 cents goes ex on 25 March 2026.",
    "The final dividend of 200 cents went ex on 4 February 2026.",
    "An interim dividend of 200 cents has a separate ex-date.",
    "The cash dividend of 200 cents was paid on 9 February 2026.",
    "There is also a final dividend of 200 cents. It trades ex on 25 March 2026.",
  ])("%s", (remark) => {
    const terms = `pays a special dividend of 600 cents. ${remark}`;
    const report = declared(terms);
    expect([report.event.payments.length, ...problems(report)]).toEqual([1]);
    const deducted =
      "If the closing price is 120.00:\nSpot price = 120.00 - 2.00 = 118.00\nAdjusted price = 118.00 - 6.00 = 112.00\nPosition factor = 118.00 / 112.00 = 1.053571";
    expect(outcome(declared(terms, deducted))).toEqual(["inconsistent", "undeclared-deduction"]);
  });
});

test.each([
  ["Holders of Tiger Brands futures need do nothing.", "term-conflict"],
  ["The special dividend declared by Tiger Brands Limited is paid in rand.", "term-conflict"],
  ["The closing price of TBS is taken from the JSE.", "ticker-conflict"],
  ["Open orders in TBS futures are cancelled overnight.", "ticker-conflict"],
  ["All options on TBS are restruck.", "ticker-conflict"],
  ["KRL has ISIN ZAE000123451. Contracts on ISIN ZAE000071080 are adjusted.", "term-conflict"],
  ["Spot price = the closing price on 10 February 2026 - 4.50", "date-conflict"],
  ["We use the closing price of the share on 11 March 2026.", "date-conflict"],
  ["The return of capital is paid from reserves.", "term-conflict"],
  ["The record date is 13 February 2026.", "date-order"],
  ["The record date is 13 March 2026 and the dividends are payable on 12 March 2026.", "date-order"],
  ["The record date is 13 March 2026. Record date: 16 March 2026", "date-conflict"],
  ["The dividends were declared on 9 March 2026.", "date-order"],
  ["The futures position will be decreased.", "direction-mismatch"],
  ["Strikes are increased by the options factor.", "direction-mismatch"],
  ["This reduces the number of contracts held.", "direction-mismatch"],
  ["The initial margin is reduced from R1 150 to R1 290 per contract.", "direction-mismatch"],
  ["The total distribution is 1 540 cents per share.", "term-conflict"],
  ["The fee on ten (12) trades is waived.", "term-conflict"],
  ["The journal is 100 x R4.50 = R540.00 per contract.", "wrong-arithmetic"],
  ["A client with 100 contracts will hold 106 contracts.", "wrong-arithmetic"],
  ["100 contracts become 105, so 6 additional contracts are opened.", "wrong-arithmetic"],
])("%s is an error", (remark, rule) => expect(outcome(withRemark(remark))).toEqual(["inconsistent", rule]));

test.each([
  ["the event's name in the subject", ["SPECIAL AND ORDINARY DIVIDEND", "RETURN OF CAPITAL"], "term-conflict"],
  ["the year in the number", ["088/2026", "088/2025"], "term-conflict"],
  ["the notice's own date", ["6 March 2026", "16 March 2026"], "date-order"],
])("%s is held against the rest", (_, edit, rule) =>
  expect(outcome(checkText(edited("sample", edit)))).toEqual(["inconsistent", rule]),
);

test("two equal payments may still carry each other's names", () => {
  const sums =
    "Spot price = the close - 6.00 (special dividend)\nAdjusted price = Spot price - 6.00 (special dividend)";
  const worked =
    "If the closing price is 126.00:\nSpot price = 126.00 - 6.00 = 120.00\nPosition factor = 120.00 / 114.00 = 1.052632";
  const report = declared(
    "pays a special dividend of 600 cents and a cash dividend of 600 cents.",
    `${sums}\n${worked}`,
  );
  expect(rulesOf(report)).toEqual(["mislabelled-amount"]);
});

test("the record date, the payment date and the ISIN are extracted", () => {
  const { event, verdict } = withRemark("ISIN: ZAE000123451\nRecord date: 13 March 2026\nPayment date: 16 March 2026");
  expect({ verdict, ...event }).toMatchObject({
    verdict: "consistent",
    isin: "ZAE000123451",
    recordDate: "2026-03-13",
    paymentDate: "2026-03-16",
  });
});

describe("an aside is shown as read, and blocks no verdict", () => {
  test.each([
    ["The initial margin is reduced from R1 150 to R1 090 per contract.", "margin"],
    ["A booking fee of R0.45 per contract applies, excluding VAT of 15%.", "fee"],
    ["Dividend neutral holders get a journal of R450.00 per contract (100 x R4.50).", "dividend journal"],
    ["The company has 412 500 000 shares in issue.", "shares in issue"],
    ["Its previous special dividend, of 300 cents, went ex on 3 April 2019.", "another event"],
    ["Last year the closing price was 180.00 and the position factor 1.016949.", "another event"],
  ])("%s", (remark, about) => {
    const report = withRemark(remark);
    expect(problems(report)).toEqual([]);
    expect(report.asides.map((aside) => aside.about)).toContain(about);
  });

  test("the foreign origin of a rand amount, whose conversion is still checked", () => {
    const terms = (rate) => `pays a special dividend of 600 cents, being 25 pence converted at ${rate}.`;
    expect(declared(terms("24.00"))).toMatchObject({
      verdict: "consistent",
      event: { payments: [{ amount: "6.00", currency: "ZAR" }] },
      asides: [{ text: "25 pence" }],
    });
    expect(declared(terms("22.00"))).toMatchObject({
      verdict: "inconsistent",
      factors: { position: { agrees: false } },
    });
  });
});

test.each([
  ["Holders also receive a loyalty bonus worth R1.25.", /may be a further payment/],
  ["The journal includes R1.25 per share.", /may be a further payment/],
  ["This happens on 19 May 2026.", /may be another ex-date/],
  ["This applies to TBS too.", /may be the code of another share/],
  ["Only the cash dividend is adjusted for.", /may be left out of the adjustment/],
])("what could be a term says what it might be: %s", (remark, message) => {
  const report = withRemark(remark);
  expect([report.verdict, ...problems(report)]).toEqual(["unverified", expect.stringMatching(message)]);
});

describe("correct working of other shapes", () => {
  test.each([
    [
      "in cents with no unit",
      "The closing price is 12000.\nAdjusted price = 12000 - 600 = 11400\nPosition factor = 12000 / 11400 = 1.052632",
    ],
    [
      "in cents from a close in rand",
      "The close is R120.00. In cents:\nAdjusted price = 12000 - 600 = 11400\nPosition factor = 12000 / 11400 = 1.052632",
    ],
    [
      "with lettered rows",
      "(A) Closing price\t120.00\n(B) Special dividend\t6.00\n(C) Adjusted price (A - B)\t114.00\nPosition factor (A / C)\t1.052632",
    ],
    [
      "with letters in a column",
      "Item\tFormula\tValue\nClosing price\tA\t120.00\nSpecial dividend\tB\t6.00\nAdjusted price\tC = A - B\t114.00\nPosition factor\tA / C\t1.052632",
    ],
    [
      "with a legend",
      "F = P / (P - D), where P is the closing price and D the special dividend.\nWith a closing price of 120.00, the position factor F = 120.00 / (120.00 - 6.00) = 1.052632.",
    ],
    [
      "with its close in passing",
      "Taking Monday's close of R120.00 as a guide, the adjusted price is R114.00 and the position factor 1.052632.",
    ],
    [
      "with added contracts after the new position",
      `${AT_600}\nA client long 200 contracts holds 200 x 1.052632 = 210.53, rounded to 211 contracts, i.e. 11 additional contracts.`,
    ],
    [
      "with a table of positions",
      `${AT_600}\n\nOld position\tNew position\tAdded\n9\t9\t0\n10\t11\t1\n-250\t-263\t-13`,
    ],
    [
      "with a footer of several lines in mid-sum",
      AT_600.replace(
        "= 114.00",
        "\n\nJSE Limited Registration Number: 2005/022939/06\nExecutive Directors: A Example (CEO)   Non-Executive Directors: B Example\n(Chair), C Example   Company Secretary: D Example\nPage 1 of 2\n\n= 114.00",
      ),
    ],
  ])("%s", (_, sums) => {
    const report = declared("pays a special dividend of 600 cents.", sums);
    expect(problems(report)).toEqual([]);
    expect(report.factors).toMatchObject({ close: "120.00", position: { published: "1.052632", agrees: true } });
    expect(declared("pays a special dividend of 650 cents.", sums).verdict).toBe("inconsistent");
  });

  test.each([
    [
      "converted in the sum",
      "If the close is USD 8.00 and the USD/ZAR rate is 15.00:\nSpot price = 8.00 x 15.00 = 120.00\nSpecial dividend = 0.40 x 15.00 = 6.00\nPosition factor = 120.00 / (120.00 - 6.00) = 1.052632",
    ],
    [
      "left as it is",
      "If the close is USD 8.00:\nAdjusted price = 8.00 - 0.40 = 7.60\nPosition factor = 8.00 / 7.60 = 1.052632",
    ],
  ])("with a foreign close %s", (_, sums) => {
    const report = declared("pays a special dividend of USD 0.40.", sums);
    expect([report.factors.position.agrees, ...problems(report)]).toEqual([true]);
  });
});

test("a factor does not agree when the conversion under it is wrong", () => {
  const sums = `The USD/ZAR rate is 16.00.\nSpecial dividend in rand = 96 / 16.00 = 6.00\n${AT_600}`;
  const report = declared("pays a special dividend of USD 96.", sums);
  expect([report.verdict, report.factors.position.agrees]).toEqual(["inconsistent", false]);
});

test("a text that has lost a page is unverified", () => {
  const text = edited(
    "sample",
    [/Contract Code[\s\S]*\tCFD/g, "Page 1 of 3"],
    ["Send questions", "Page 3 of 3\n\nSend questions"],
  );
  expect(problems(checkText(text))).toEqual(["Page 2 of 3 is missing."]);
});

test("a cancellation above the notice's title is noticed", () => {
  const text = edited("sample", ["MARKET NOTICE", "This special dividend has been cancelled.\n\nMARKET NOTICE"]);
  expect(checkText(text).verdict).toBe("unverified");
});
