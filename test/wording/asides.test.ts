// Sums and remarks beside the working proper.
import { expect, test } from "vitest";
import { checkText, DATES, edited, notice, rulesOf } from "../support/notices.ts";

const outcome = (report) => [report.verdict, ...rulesOf(report)];
const withRemark = (remark) => checkText(edited("sample", ["Added contracts", `${remark}\n\nAdded contracts`]));
const worked = (event, terms, working) =>
  checkText(notice(`Karoo Logistics Limited (KRL) ${terms} ${DATES}\n\n${working}`, { event }));

test.each([
  "ALSI positions are not affected.",
  "Fractions of 0.5 and above are rounded up.",
  "Strikes are rounded to the nearest R0.01.",
  "Both CSH and PHY contracts are adjusted.",
  "Special dividend = 1000 cents / 100 = R10.00",
  "The share trades cum dividend until 10 March 2026.",
  "This notice replaces notice 087/2026. The previous ex-date was 4 March 2026.",
])("nothing is raised by: %s", (remark) => expect(outcome(withRemark(remark))).toEqual(["consistent"]));

test.each([
  ["100 contracts x 0.950000 = 95 contracts", "operand-mismatch"],
  ["The share trades cum dividend until 9 March 2026.", "date-conflict"],
])("%s is an error", (remark, rule) => expect(outcome(withRemark(remark))).toEqual(["inconsistent", rule]));

test.each([
  ["Net dividend = 1000 - 200 = 800 cents", "consistent"],
  ["20 x 1.052632 = 21.05264 = 21 contracts, i.e. 21 - 20 = 1 additional contract.", "consistent"],
  ["Bonus = 12.40 - 3.10 = 9.30", "unverified"],
])("a side sum that is right is not accused: %s", (remark, verdict) => {
  expect(withRemark(remark).verdict).toBe(verdict);
});

test.each([
  ["370.06 x 100 / 105 = 352.44", "370.06 / 352.44 = 1.05", ["consistent"]],
  ["370.06 x 100 / 105 = 352.44", "370.06 / 352.44 = 1.049994", ["consistent"]],
  ["370.06 x 100 / 150 = 246.71", "370.06 / 246.71 = 1.50", ["inconsistent", "operand-mismatch"]],
  ["370.06 x 100 / 105 = 352.44", "352.44 / 370.06 = 0.952386", ["inconsistent", "operand-mismatch"]],
])("an issue may be worked through a price: %s, %s", (adjusted, factor, expected) => {
  const working = `If the closing price is 370.06:\nAdjusted price = ${adjusted}\nPosition factor = ${factor}`;
  expect(outcome(worked("Bonus issue", "issues 5 shares for every 100 held.", working))).toEqual(expected);
});

test.each([
  ["at an exchange rate of 16.0488", "1.012721", ["consistent"]],
  ["at an exchange rate of 16.0488", "1.012729", ["inconsistent", "wrong-arithmetic"]],
  ["", "1.012721", ["consistent"]],
  ["", "1.012741", ["inconsistent", "wrong-arithmetic"]],
])("a rand value hides only the digits that its rate, or any rate, gives: %j, %s", (rate, factor, expected) => {
  const working = `If the closing price is 702.70:\nAdjusted price = 702.70 - 8.83 = 693.87\nPosition factor = 702.70 / 693.87 = ${factor}`;
  const report = worked("Special dividend", `pays a special dividend of USD 0.55 ${rate}.`, working);
  expect(outcome(report)).toEqual(expected);
});

test("277.3 is 277.30", () => {
  const working =
    "If the closing price is 280.80:\nAdjusted price = 280.80 - 3.501043 = 277.3\nPosition factor = 280.80 / 277.3 = 1.012626";
  expect(outcome(worked("Special dividend", "pays a special dividend of R3.501043.", working))).toEqual(["consistent"]);
});

test("one mistyped amount shown at two precisions is one finding", () => {
  const report = checkText(edited("sample", ["1 000 cents", "1 100 cents"], ["- 10.00 (special", "- 10.001 (special"]));
  expect(rulesOf(report)).toEqual(["operand-mismatch"]);
});

test("worthless rights need no factor", () => {
  const working = "The closing price is R11.00, so no adjustment will be made.";
  expect(outcome(worked("Rights offer", "offers 1 share for every 4 held at R12.00.", working))).toEqual([
    "consistent",
  ]);
});

test("saying when rights would be worthless exempts nothing", () => {
  const working = `If the closing price is 20.00:\nTOP = (4 x 20.00 + 1 x 12.00) / 5 = 18.40\nPosition factor = 20.00 / 18.40 = 1.086957
No adjustment is made should the share close below the subscription price.`;
  expect(outcome(worked("Rights offer", "offers 1 share for every 4 held at R12.00.", working))).toEqual([
    "consistent",
  ]);
});

test("two shares' payments are never added together", () => {
  const body = `Karoo Limited (KRL) pays a special dividend of 500 cents and Karoo plc (KRP) pays a special dividend of 600 cents. ${DATES}
If the closing price is 120.00:\nAdjusted price = 120.00 - 5.00 = 115.00\nPosition factor = 120.00 / 115.00 = 1.043478`;
  expect(checkText(notice(body, { share: "Karoo Limited (KRL) and Karoo plc (KRP)" }))).toMatchObject({
    verdict: "unverified",
    factors: { position: { derived: null } },
  });
});

test.each([
  [105, ["consistent"]],
  [106, ["inconsistent", "wrong-arithmetic"]],
])("a position rounded in two steps to %i contracts", (contracts, expected) => {
  expect(outcome(withRemark(`100 x 1.052632 = 105.2632 = 105.26, i.e. ${contracts} contracts.`))).toEqual(expected);
});

test("the body's opening words do not excuse a wrong share code in the subject", () => {
  const opening = "Karoo Logistics Limited (KRL) has";
  const text = edited(
    "sample",
    ["(EX-DATE)", "(EX-DATE) share code: KLR"],
    [opening, `This is not routine. ${opening}`],
  );
  expect(rulesOf(checkText(text))).toEqual(["ticker-conflict"]);
});
