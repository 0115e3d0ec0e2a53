import { expect, test } from "vitest";
import { answerOf, bookingOf } from "../src/model/booking.ts";
import { checkText, corpusText, edited } from "./support/notices.ts";

const answer = (text) => answerOf(checkText(text));

test.each([
  ["013-2026", "needs-close", "good", /^1\.081955 follows .* 370\.06 is only an example\. .* 2 slips/],
  ["176-2021", "needs-close", "good", /a slip, which does not change the factor/],
  ["224-2025", "needs-close", "good", /3 slips/],
  ["576-2015", "bookable", "good", /^1\.01244296368491 follows from the declared terms\.$/],
  ["147-2026", "in-doubt", "bad", /1\.012889 does not follow from the declared terms, which give 1\.012721\./],
  ["consolidation", "bookable", "good", /^0\.1 follows/],
  ["name-change", "no-factor", "good", /needs no factor/],
])("%s is answered %s", (name, status, tone, detail) => {
  expect(answer(corpusText(name))).toMatchObject({ status, tone, detail: expect.stringMatching(detail) });
});

test("a notice about no corporate action has no answer", () => {
  expect(answer(corpusText("margins"))).toBeNull();
});

test("a sound factor is no yes while the date or the share is in question", () => {
  expect(answer(edited("sample", ["11 MARCH", "12 MARCH"]))).toMatchObject({ status: "has-errors", tone: "bad" });
  expect(answer(edited("sample", ["18JUN26 KRL CSH DN", "18JUN26 TBS CSH DN"])).status).toBe("has-errors");
});

test("a figure that was not understood is no yes", () => {
  const text = edited("sample", ["Added contracts", "Holders also get 75 cents per share. Added contracts"]);
  expect(answer(text).tone).not.toBe("good");
});

test("a wrong options factor is named as such", () => {
  expect(answer(edited("sample", ["0.950000", "0.960000"])).detail).toMatch(/options factor of 0\.960000 .* 0\.950000/);
});

test.each([
  ["doubtful-text", "warning", "unverified", "unverified"],
  ["unread-page", "warning", "unverified", "unverified"],
  ["unread-page", "info", "needs-close", "indicative"],
])("beside slips, %s as %s is answered %s", (rule, severity, status, booking) => {
  const report = checkText(corpusText("013-2026"));
  report.findings.push({ rule, severity, message: "Look at the page." });
  expect([answerOf(report).status, bookingOf(report.factors, report).status]).toEqual([status, booking]);
});

test("a slip in the new contract size is no yes", () => {
  const withSize = (size) =>
    edited("rights-offer", ["Send questions", `New contract size = 100 x 1.05 = ${size}\n\nSend questions`]);
  expect([answer(withSize(105)).status, answer(withSize(150)).status]).toEqual(["needs-close", "has-errors"]);
});
