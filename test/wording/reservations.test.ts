import { expect, test } from "vitest";
import { checkText, DATES, notice, rulesOf } from "../support/notices.ts";

const WORKING =
  "If the closing price is 370.06:\nAdjusted price = 370.06 - 27.10 = 342.96\nPosition factor = 370.06 / 342.96 = 1.079018";

const check = (remark, amount = "R27.10") =>
  checkText(
    notice(
      `Karoo Logistics Limited (KRL) will pay a special dividend of ${amount}. ${remark}\n\n${DATES}\n\n${WORKING}`,
    ),
  );
const messages = ({ findings }) => findings.map(({ message }) => message);

test.each([
  ["The special dividend has since been doubled.", /no longer the one given/],
  ["The ex-date has been moved by a week.", /no longer the one given/],
  ["The special dividend is paid in two tranches.", /Only part of a payment/],
  ["A share consolidation takes effect on the same day.", /further consolidation/],
  ["Holders also receive shares in a subsidiary by way of an unbundling.", /further unbundling/],
  ["The company has also declared a return of capital.", /further return of capital/],
  ["It has also declared a second special dividend, still to be fixed.", /further special dividend/],
  ["Holders get one new share for every ten held.", /needs no ratio/],
  ["The net amount will be used for the adjustment.", /takes them gross/],
  ["Please disregard this notice.", /not to be relied on/],
  ["The factor below must not be used.", /not to be relied on/],
])("words with no figure leave the notice unverified: %s", (remark, message) => {
  const report = check(remark);
  expect(report.verdict).toBe("unverified");
  expect(messages(report)).toEqual([expect.stringMatching(message)]);
});

test.each([
  "The special dividend will also be paid to holders of depositary receipts.",
  "The JSE may also adjust for a merger, an unbundling or a rights offer.",
  "No consolidation takes effect on the same day.",
  "The record date has been moved.",
  "Members may ignore positions in other shares.",
  "The adjustment uses the gross amount, not the net amount.",
  "We use the closing price on the day before 11 March 2026 (ex-date).",
])("harmless words do not: %s", (remark) => expect(messages(check(remark))).toEqual([]));

test("an amount that is only a bound is unverified", () => {
  expect(messages(check("", "up to R27.10"))).toEqual([expect.stringMatching(/leaves the amount .* open/)]);
});

test.each([
  ["USD 1.50", "It is converted at the USD/ZAR rate.", []],
  ["USD 1.50", "It is converted at the EUR/ZAR rate.", ["The rate is for EUR, but the amount is in USD."]],
  ["CHF 1.50", "It is converted at the USD/CHF and USD/ZAR rates.", []],
  ["USD 150", "", [expect.stringMatching(/implies 0.1807 rand to the USD/)]],
  ["1.50 US cents", "", [expect.stringMatching(/implies 1806.6667 rand to the USD/)]],
  ["JPY 250", "", []],
])("a lone %s is held to its currency and scale: %s", (amount, remark, expected) => {
  expect(messages(check(remark, amount))).toEqual(expected);
});

test.each([
  ["KRLQ", []],
  ["KRLX", ["ticker-conflict"]],
])("older contracts add a Q to the ticker: %s", (symbol, rules) => {
  expect(rulesOf(check(`All ${symbol} positions are adjusted.`))).toEqual(rules);
});
