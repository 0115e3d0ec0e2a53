// A factor is final only if its close can be the real one of LDT.
import { expect, test } from "vitest";
import { KRL } from "../support/events.ts";
import { checkText, DATES, notice } from "../support/notices.ts";

const WORKING = "Adjusted price = 200.00 - 10.00 = 190.00\n\nPosition factor = 200.00 / 190.00 = 1.052632";

function factorsOn(day, close) {
  const text = notice(
    `${KRL} has declared a special dividend of 1 000 cents per share. ${DATES}\n\n${close}\n\n${WORKING}`,
  );
  return checkText(text.replace("Date: 6 March", `Date: ${day} March`)).factors;
}

test.each([
  "Should the share close at R200.00:",
  "Were the share to close at R200.00:",
  "Had the share closed at R200.00:",
  "Let the closing price be R200.00.",
  "For a closing price of R200.00:",
  "The notional closing price is R200.00.",
])("a close that is supposed is indicative even on LDT: %s", (close) =>
  expect(factorsOn(10, close)).toMatchObject({ close: "200.00", indicative: true }),
);

test.each(["The closing price is R200.00.", "Closing price on LDT: R200.00", "The share last closed at R200.00."])(
  "a close is indicative before LDT, and final on the day: %s",
  (close) => expect([6, 10].map((day) => factorsOn(day, close).indicative)).toEqual([true, false]),
);

test("a reported close is final, although the notice recalls indicative figures", () => {
  const close = "The indicative figures no longer matter.\n\nThe official closing price was R200.00.";
  expect(factorsOn(10, close).indicative).toBe(false);
});

test("a close that is reported for an earlier day is indicative", () =>
  expect(factorsOn(6, "The share closed at R200.00 on the day before this notice.").indicative).toBe(true));
