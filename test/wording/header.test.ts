import { describe, expect, test } from "vitest";
import { checkText, corpusText, edited, rulesOf } from "../support/notices.ts";

const sample = (...edits) => checkText(edited("sample", ...edits));

test.each([
  ["81/2015", "81/2015"],
  ["570A", "570A"],
  ["691B", "691B"],
  ["F5874", "F5874"],
  ["16225", "162/2025"],
  ["088 / 2026", "088/2026"],
])("the number %s is %s", (printed, number) => {
  expect(sample(["088/2026", printed]).notice.number).toBe(number);
});

test("an attachment names its notice only if it says so", () => {
  expect(sample(["088/2026", "691B"]).notice.attachmentOf).toBeNull();
  expect(
    sample(["088/2026", "691B"], ["1. POSITION", "This is an attachment to Market Notice 691A.\n\n1. POSITION"]).notice
      .attachmentOf,
  ).toBe("691A");
});

test("an early header on one line gives the same notice", () => {
  const lines = checkText(corpusText("rights-offer"));
  const oneLine = checkText(corpusText("rights-offer").replace(/\s+/g, " "));
  expect(oneLine.notice).toEqual(lines.notice);
  expect(oneLine.verdict).toBe("consistent");
});

test.each([
  ["Equity Market ☐\nEquity Derivatives Market ☒\nBond Market ☐", ["equity-derivatives"]],
  ["[x] Equity Market [x] Equity Derivatives [ ] Bond Market", ["equity", "equity-derivatives"]],
  ["Equity Market\nEquity Derivatives\tX\nCommodity Derivatives", ["equity-derivatives"]],
  [
    "Equity Market\nEquity Derivatives\nX Interest Rate and Currency Derivatives",
    ["interest-rate-derivatives", "currency-derivatives"],
  ],
  ["Equity Market\nEquity Derivatives\nBond Market", null],
  ["☐ Equity Market\n☐ Equity Derivatives", null],
])("the markets of %j", (list, markets) =>
  expect(sample([/- ☐ Equity Market[\s\S]*ETP Market/g, list]).notice.markets).toEqual(markets),
);

test.each([
  "Compagnie Financière Richemont SA",
  "Murray & Roberts Holdings Ltd",
  "Anglo (South Africa) Limited",
  "4Sight Holdings Limited",
  "August March & Co. Ltd",
  "Anheuser-Busch InBev SA/NV",
  "The Foschini Group Limited",
  "Pick n Pay Stores Limited",
  "Prosus N.V.",
  "Berkshire Hathaway, Inc.",
  "adidas AG",
  "Dis-Chem Pharmacies Limited",
  "Capital & Regional plc",
])("the company %s", (company) => {
  const report = sample(["Karoo Logistics Limited", company], ["KAROO LOGISTICS LIMITED", company.toUpperCase()]);
  expect(report.event.underlyings).toEqual([{ company, ticker: "KRL", contractSymbol: "KRL" }]);
  expect(report.verdict).toBe("consistent");
});

test.each(["S32", "4SI", "N91", "JSE", "SUN", "ADR", "NET", "MAR"])("the ticker %s", (ticker) => {
  expect(sample(["KRL", ticker])).toMatchObject({
    verdict: "consistent",
    event: { underlyings: [{ ticker, contractSymbol: ticker }] },
  });
});

test("one ticker on two unrelated companies is an error", () => {
  expect(rulesOf(sample(["Karoo Logistics Limited", "Tiger Brands Limited"]))).toEqual(["term-conflict"]);
});

describe("dates", () => {
  test.each([
    "11 March 2026",
    "11th March 2026",
    "the 11th of March, 2026",
    "11<sup>th</sup> March 2026",
    "11ᵗʰ Mar 2026",
    "Wed 11 Mar. 2026",
    "March 11, 2026",
    "March 11th 2026",
    "2026-03-11",
    "2026/03/11",
    "11/03/2026",
    "03/11/2026",
    "11.03.2026",
    "11-Mar-26",
    "11MAR26",
    "11 March",
    "11 March 2026 (Wednesday)",
  ])("%s", (date) => {
    const report = sample(["Wednesday, 11 March 2026", date], [" - 11 MARCH 2026 (EX-DATE)", ""]);
    expect({ exDate: report.event.exDate, rules: rulesOf(report) }).toEqual({ exDate: "2026-03-11", rules: [] });
  });

  test.each([
    "LDT: 10 March 2026\nEx-date: 11 March 2026\nRecord date: 13 March 2026",
    "10 March 2026\tLast day to trade\n11 March 2026\tEx-date",
    "Last day to trade\tEx-date\tPayment date\n10 March 2026\t11 March 2026\t16 March 2026",
    "The last day to trade cum dividend is 10 March 2026, and the shares trade ex dividend from 11 March 2026.",
    "Positions held at close of business on 10 March 2026 will be adjusted on 11 March 2026.",
    "Last day to trade in the share ....... 10 March 2026\nEx-date ....... 11 March 2026",
    "It trades cum dividend for the last time on 10 March 2026 and ex dividend from 11 March 2026.",
    "The ex-dividend date, 11 March 2026, follows the LDT of 10 March 2026.",
  ])("roles in %j", (sentence) => {
    const report = sample([/Futures and options on the share.*/g, sentence], [" - 11 MARCH 2026 (EX-DATE)", ""]);
    expect(report).toMatchObject({
      verdict: "consistent",
      event: { exDate: "2026-03-11", lastDayToTrade: "2026-03-10" },
    });
  });

  test("a day that does not exist is an error", () => {
    expect(sample(["Wednesday, 11 March 2026", "31 February 2026"]).verdict).toBe("inconsistent");
  });

  test("a day and month that nothing settles are null", () => {
    const report = checkText("MARKET NOTICE\nNumber: 1/2026\nDate: 01/02/2026\nSubject: Trading hours\n\nNo change.");
    expect(report.notice.date).toBeNull();
  });

  test("a user's own closure moves the expected ex-date", () => {
    expect(rulesOf(checkText(corpusText("sample"), { closures: ["2026-03-11"] }))).toEqual(["calendar-mismatch"]);
  });

  test("a foreign share's dates are not held against the JSE's calendar", () => {
    expect(rulesOf(checkText(corpusText("576-2015"), { closures: ["2015-09-18"] }))).toEqual([]);
  });
});

describe("contract codes", () => {
  const rows = (table) => sample([/19MAR26 KRL CSH[\s\S]*\tCFD/g, table]);

  test("are taken apart", () => {
    expect(checkText(corpusText("sample")).event.contracts.slice(1)).toMatchObject([
      { expiry: "2026-03-19", underlying: "KRL", settlement: "physical", dividendNeutral: false, cfd: false },
      { settlement: "cash", dividendNeutral: true, instrumentType: "Dividend Neutral" },
      { cfd: true, cfdRate: "SABOR", otherTokens: [] },
    ]);
  });

  test("keep tokens with no known meaning, and then any expiry will do", () => {
    const report = rows("25Mar26 KRL CSH ANY 200C\tAny-day option");
    expect(report.event.contracts).toMatchObject([
      { code: "25Mar26 KRL CSH ANY 200C", otherTokens: ["ANY", "200C"], instrumentType: "Any-day option" },
    ]);
    expect(rulesOf(report)).toEqual([]);
  });

  test("may have digits for an underlying", () => {
    const report = checkText(edited("147-2026", ["(UBSI)", "(1038 HK)"], ["UBSI", "1038"]));
    expect(report.event.underlyings[0]).toMatchObject({ ticker: "1038", contractSymbol: "1038" });
    expect(report.event.contracts).toHaveLength(8);
  });

  test.each([
    "Single Stock\t19MAR26 KRL CSH\nDividend Neutral\t18JUN26 KRL CSH DN",
    "19MAR26 KRL CSH\nSingle Stock\n18JUN26 KRL CSH DN\nDividend Neutral",
    "- 19MAR26 KRL CSH - Single Stock\n- 18JUN26 KRL CSH DN (Dividend Neutral)",
    "19MAR26 KRL CSH      Single Stock\n\nPage 1 of 2\n\nContract Code      JSE Instrument Type\n18JUN26 KRL CSH DN      Dividend Neutral",
  ])("get their types from %j", (table) => {
    expect(rows(table).event.contracts.map(({ code, instrumentType }) => `${code}: ${instrumentType}`)).toEqual([
      "19MAR26 KRL CSH: Single Stock",
      "18JUN26 KRL CSH DN: Dividend Neutral",
    ]);
  });

  test("that cannot be read are not passed over", () => {
    expect(rows("18JUN26 KRL CSH\tDividend\nDN\tNeutral").verdict).toBe("unverified");
    expect(rows("19MAR26 KRL CSH\tSingle Stock\n18JNU26 KRL CSH\tSingle Stock").verdict).toBe("unverified");
  });
});
