// What typists and converters do to a notice, tried on the sample.
import { describe, expect, test } from "vitest";
import { checkText, corpusText, DATES, edited, notice, rulesOf } from "../support/notices.ts";

const sample = (...edits) => checkText(edited("sample", ...edits));
const outcome = (report) => [report.verdict, ...rulesOf(report)];

describe("a date", () => {
  test.each([
    ["10 Marhc 2026 (LDT)", ["consistent"]],
    ["Tuesday evening, 10 March 2026 (LDT)", ["consistent"]],
    ["20260310 (LDT)", ["consistent"]],
    ["9 Marhc 2026 (LDT)", ["inconsistent", "date-conflict"]],
    ["Thurday, 10 March 2026 (LDT)", ["inconsistent", "wrong-weekday"]],
    ["XX March 2026 (LDT)", ["unverified", "unread-figure"]],
    ["10 March 226 (LDT)", ["unverified", "unread-figure"]],
  ])("%s", (date, expected) => {
    expect(outcome(sample(["Added contracts", `Positions are taken on ${date}. Added contracts`]))).toEqual(expected);
  });

  test("may be one of a list", () => {
    const list = "The LDT and ex-date are 10 March 2026 and 11 March 2026 respectively. Added contracts";
    expect(outcome(sample(["Added contracts", list]))).toEqual(["consistent"]);
  });

  test("of a foreign share is still near the other", () => {
    expect(rulesOf(checkText(edited("147-2026", ["21 April 2026", "21 March 2026"])))).toContain("calendar-mismatch");
  });
});

test.each([
  "\nPage | 2\n",
  "\n2/4\n",
  "\n\n2\n\n",
  "\nJSE Clear (Pty) Ltd Reg No: 1987/002294/07 A licensed clearing house Page 2 of 4\n",
])("a footer in a sum is set aside: %j", (footer) => {
  expect(outcome(sample(["200.00 / 190.00", `200.00 /${footer}190.00`]))).toEqual(["consistent"]);
});

test.each([
  ["a word broken at the line's end", "special dividend of", "special divi-\ndend of", "consistent"],
  ["a minus sign dropped from a definition", "Spot price - 10.00", "Spot price  10.00", "consistent"],
  ["a minus sign turned into a question mark", "200.00 - 10.00", "200.00 ? 10.00", "unverified"],
  ["a decimal point typed twice", "1.052632", "1..052632", "unverified"],
])("%s is no error", (_, from, to, verdict) => expect(sample([from, to]).verdict).toBe(verdict));

test.each([
  ["Positions are divided by the position factor.", ["direction-mismatch"]],
  ["Positions will be adjusted by the options factor.", ["direction-mismatch"]],
  ["Strikes are multiplied by the position factor.", ["direction-mismatch"]],
  ["Strikes are divided by the position factor.", []],
  ["Positions and strikes are adjusted by the position factor and the options factor.", []],
])("an instruction is held against the method: %s", (instruction, rules) => {
  expect(rulesOf(sample(["Added contracts", `${instruction} Added contracts`]))).toEqual(rules);
});

test("so is the sign in a definition", () => {
  expect(rulesOf(sample(["Spot price - 10.00", "Spot price + 10.00"]))).toEqual(["definition-mismatch"]);
});

test.each([
  ["Share split", "will give 4 additional shares for every 1 share held.", "5"],
  ["Share split", "splits its shares. For each share held, holders receive one extra share.", "2"],
  ["Capitalisation issue", "makes an issue under which every 100 shares become 105.", "1.05"],
  ["Share split", "splits its shares. Holders receive a further 4 shares for every 1 held.", "5"],
  ["Share split", "splits its shares, so 1 old share becomes 5 new shares.", "5"],
  ["Bonus issue", "has declared a 5% bonus issue.", "1.05"],
  ["Capitalisation issue", "will issue 0.05 shares per share held.", "1.05"],
])("%s: %s", (event, terms, factor) => {
  const text = notice(`Karoo Logistics Limited (KRL) ${terms} ${DATES}\n\nPosition factor = ${factor}`, { event });
  expect(outcome(checkText(text))).toEqual(["consistent"]);
});

test.each([
  ["Holders receive two new shares for each share held.", "unverified"],
  ["Positions will be doubled.", "unverified"],
  ["Holders receive one new share for each share held.", "consistent"],
  ["Positions will be converted to the new code.", "consistent"],
])("a name change that adds: %s", (remark, verdict) => {
  const body = `Karoo Logistics Limited (KRL) will be renamed Karoo Freight Limited (KRF). ${remark}`;
  expect(checkText(notice(body, { event: "Name change" })).verdict).toBe(verdict);
});

test.each([
  ["KRL position adjustment", "Karoo Logistics Limited (KRL) pays R10. Positions will be adjusted on 11 March 2026."],
  [
    "Correction to Market Notice 087/2026",
    "The Karoo Logistics Limited (KRL) special dividend goes ex on 18 March 2026.",
  ],
])("an event under the subject %s is not passed over", (subject, body) => {
  const text = `MARKET NOTICE\nNumber: 088/2026\nDate: 6 March 2026\nSubject: ${subject}\nDesignation: Operations\n\n${body}\n\nFor queries, please e-mail: clearing@example.com\n`;
  expect(checkText(text).verdict).toBe("unverified");
});

test("a contract table that has lost its rows is unverified", () => {
  expect(outcome(checkText(corpusText("sample").replace(/^\d\d[A-Z]{3}\d\d .*\n/gm, "")))).toEqual([
    "unverified",
    "missing-field",
  ]);
});

test("a class of share is no part of the company's name", () => {
  expect(sample(["Limited (KRL)", "Limited -N- (KRL)"]).event.underlyings[0].company).toBe("Karoo Logistics Limited");
});

test("a saved report is not a notice", () => {
  const report = JSON.stringify([
    { event: checkText(corpusText("sample")).event, note: "special dividend, position factor" },
  ]);
  expect(checkText(report).verdict).toBe("not-applicable");
});
