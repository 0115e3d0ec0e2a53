import { describe, expect, test } from "vitest";
import { checkText, DATES, notice, rulesOf } from "../support/notices.ts";

const LOCAL =
  "If the closing price is 370.06:\nAdjusted price = 370.06 - 27.10 = 342.96\nPosition factor = 370.06 / 342.96 = 1.079018";
const BOTH =
  "If the closing price is 370.06:\nSpot price = 370.06 - 12.29 = 357.77\nAdjusted price = 357.77 - 27.10 = 330.67\nPosition factor = 357.77 / 330.67 = 1.081955";
const FOREIGN =
  "If the closing price is 702.70:\nAdjusted price = 702.70 - 8.82684 = 693.87316\nPosition factor = 702.70 / 693.87316 = 1.012721";

function read(declaration, working, event = "Special dividend") {
  const report = checkText(notice(`Karoo Logistics Limited (KRL) ${declaration}\n\n${DATES}\n\n${working}`, { event }));
  const payments = report.event.payments.map(({ kind, amount, currency }) => `${kind} ${currency} ${amount}`);
  return { report, summary: { payments, verdict: report.verdict, rules: rulesOf(report) } };
}
const cleanly = (...payments) => ({ payments, verdict: "consistent", rules: [] });

test.each([
  "R27.10",
  "R 27.10",
  "ZAR 27.10",
  "ZAR27.10",
  "27.10 ZAR",
  "27,10 rand",
  "2710c",
  "2 710 cents",
  "2,710 cents",
  "2710 cps",
  "2710 South African cents",
  "ZAc 2710",
  "2710 cents (R27.10)",
  "R27.10 or 2710 cents",
  "2710 cents (ZAR)",
  "2710 cents (2024: 684 cents)",
])("%s is R27.10", (amount) =>
  expect(read(`has declared a special dividend of ${amount} per share.`, LOCAL).summary).toEqual(
    cleanly("special-dividend ZAR 27.10"),
  ),
);

test.each([
  ["US$0.55", "USD"],
  ["$0.55", "USD"],
  ["55 US cents", "USD"],
  ["USD 55 cents", "USD"],
  ["US 55 cents", "USD"],
  ["55 cents (USD)", "USD"],
  ["GBp55", "GBP"],
  ["0.55 United States dollars", "USD"],
  ["€0,55", "EUR"],
  ["55 euro cents", "EUR"],
  ["£0.55", "GBP"],
  ["55p", "GBP"],
  ["55 pence", "GBP"],
  ["GBp 55", "GBP"],
  ["0.55 Swiss francs", "CHF"],
  ["A$0.55", "AUD"],
  ["HK$0.55", "HKD"],
])("%s is in %s, and its rand value implies the rate", (amount, currency) => {
  const { report, summary } = read(`has declared a special dividend of ${amount} per share.`, FOREIGN);
  expect(summary).toEqual(cleanly(`special-dividend ${currency} 0.55`));
  expect(report.event.payments[0]).toMatchObject({ amountZar: "8.82684", impliedRate: "16.0488" });
});

test.each([
  "will pay a special dividend of USD 0.55 (R8.82684) per share.",
  "will pay a special dividend of R8.82684 (USD 0.55) per share.",
  "will pay a special dividend of USD 0.55 per share, equivalent to R8.82684 at an exchange rate of 16.0488.",
  "will pay a special dividend of USD 0.55. The USD/ZAR rate is 16.0488.",
  "will pay a special dividend of USD 0.55, converted at R16.0488 to the dollar.",
  "will pay a special dividend of USD 0.55, at a rate of USD 1 = ZAR 16.0488.",
  "will pay a special dividend of USD 0.55.\nSpecial dividend in rand = 0.55 x 16.0488 = 8.82684",
  "will pay a special dividend of USD 0.55. In rand: USD 0.55 x 16.0488 = R8.82684.",
])("a conversion: %s", (declaration) =>
  expect(read(declaration, FOREIGN).summary).toEqual(cleanly("special-dividend USD 0.55")),
);

test.each([
  "has announced a special dividend of 2710 cents and a final dividend of 1229 cents.",
  "will distribute R27.10 per share as a special dividend and R12.29 per share as an interim dividend.",
  "has declared a special and a cash dividend of 2710 and 1229 cents per share respectively.",
  "has declared a special dividend and an ordinary dividend of R27.10 and R12.29 respectively.",
  "pays the following:\n- Special dividend: 2710 cents\n- Ordinary dividend: 1229 cents",
  "pays the following:\n- a special dividend of 2710 cents\n- a final dividend of 1229 cents",
  "pays the following:\nSpecial dividend\t2 710c\nCash dividend\t1 229c",
  "pays the following:\nSpecial dividend – R27.10\nCash dividend – R12.29",
  "has declared a total dividend of 3939 cents, made up of a special dividend of 2710 cents and a final dividend of 1229 cents.",
  "has declared a special dividend (number 3) of 2710 cents, as well as final dividend number 162 for the year ended 30 September 2025 of 1229 cents.",
  "has declared a special dividend of 2710 cents on top of its dividend of 1229 cents.",
  "has declared a gross special dividend of 2710 cents (net 2168 cents) and a gross final dividend of 1229 cents (net 983.2 cents).",
  "has declared a special dividend of 2710 cents and a final dividend of 1229 cents. After 20% withholding tax the net special dividend is 2168 cents and the net final dividend is 983.20 cents.",
  "has declared a special dividend of 2710 cents and a cash dividend of 1229 cents (3939 cents in total).",
  "has declared dividends of 3939 cents, comprising a special dividend of 2710 cents and a final dividend of 1229 cents.",
])("two payments: %s", (declaration) => {
  expect(read(declaration, BOTH).summary).toEqual(cleanly("special-dividend ZAR 27.10", "ordinary-dividend ZAR 12.29"));
});

test.each([
  "is handing 2710 cents per share back to its owners by way of a capital reduction.",
  "will repay capital of 2710c per share.",
  "will hand R27.10 per share to its owners.",
])("a return of capital: %s", (declaration) => {
  expect(read(declaration, LOCAL, "Return of capital").summary).toEqual(cleanly("capital-return ZAR 27.10"));
});

describe("two special payments", () => {
  const working = (sum) =>
    `If the closing price is 370.06:\n${sum} = 342.96\nPosition factor = 370.06 / 342.96 = 1.079018`;
  test.each([
    "Adjusted price = 370.06 - 20.00 - 7.10",
    "Adjusted price = 370.06 - (20.00 + 7.10)",
    "Adjusted price = 370.06 - 27.10",
    "Total = 20.00 + 7.10 = 27.10\nAdjusted price = 370.06 - 27.10",
  ])("may be deducted as %s", (sum) => {
    const { summary } = read("will pay a special dividend of R20.00 and a return of capital of R7.10.", working(sum));
    expect(summary).toEqual(cleanly("special-dividend ZAR 20.00", "capital-return ZAR 7.10"));
  });

  test("must both be deducted", () => {
    const { report } = read("will pay a special dividend of R27.10 and a return of capital of R7.10.", LOCAL);
    expect(rulesOf(report)).toEqual(["factor-mismatch"]);
    expect(report.findings[0].help).toContain("leaves out the return of capital of 7.10");
  });
});

describe("withholding tax", () => {
  test("the gross amount is the term, with the net one beside it", () => {
    const { report } = read("has declared a net special dividend of 2168 cents (2710 cents gross).", LOCAL);
    expect(report.event.payments).toMatchObject([{ amount: "27.10", netAmount: "21.68" }]);
    expect(report.verdict).toBe("consistent");
  });

  test("what the tax leaves is the net amount", () => {
    const { report } = read(
      "will pay a special dividend of 2710 cents. Dividends tax of 20% applies, leaving 2168 cents.",
      LOCAL,
    );
    expect(report).toMatchObject({ verdict: "consistent", event: { payments: [{ netAmount: "21.68" }] } });
  });

  test("a net amount that does not follow from the stated rate is an error", () => {
    const { summary } = read(
      "has declared a special dividend of 2710 cents, or 2186 cents net of 20% dividends tax.",
      LOCAL,
    );
    expect(summary.rules).toEqual(["wrong-arithmetic"]);
  });

  test("deducting the net amount is an error", () => {
    const working =
      "If the closing price is 370.06:\nAdjusted price = 370.06 - 21.68 = 348.38\nPosition factor = 370.06 / 348.38 = 1.062231";
    const { report } = read("has declared a special dividend of 2710 cents (2168 cents net).", working);
    expect(rulesOf(report)).toEqual(["operand-mismatch"]);
    expect(report.factors.position.agrees).toBe(false);
  });
});

describe("1,229", () => {
  const working = (amount, adjusted, factor) =>
    `If the closing price is 5000.00:\nAdjusted price = 5000.00 - ${amount} = ${adjusted}\nPosition factor = 5000.00 / ${adjusted} = ${factor}`;

  test("is thousands where the notice has decimal points", () => {
    expect(read("will pay a special dividend of R1,229.", working("1,229", "3771.00", "1.325908")).summary).toEqual(
      cleanly("special-dividend ZAR 1229"),
    );
  });

  test("is a decimal where the working uses it so", () => {
    expect(read("will pay a special dividend of R1,229.", working("1.229", "4998.771", "1.000246")).summary).toEqual(
      cleanly("special-dividend ZAR 1.229"),
    );
  });

  test("is reported as ambiguous where nothing settles it", () => {
    const { report } = read("will pay a special dividend of R1,229.", "");
    expect(report.event.payments[0].amount).toBeNull();
    expect(report.verdict).toBe("unverified");
    expect(report.findings.map(({ message }) => message)).toContainEqual(expect.stringMatching(/R1,229 is ambiguous/));
  });
});

describe("what was not understood is never passed", () => {
  test.each([
    ["an amount in words", "will pay a special dividend of twenty-seven rand and ten cents."],
    ["an amount with no unit", "will pay a special dividend of 27.10 per share."],
    ["an unknown extra payment", "will pay a special dividend of R27.10 and a loyalty premium of R1.50."],
    ["an unknown currency", "will pay a special dividend of 27.10 dirhams."],
    ["a share ratio as well", "will pay a special dividend of R27.10 and issue 1 new share for every 20 held."],
    ["something else that holders get", "will pay a special dividend of R27.10. Holders also get 5 warrants."],
    ["a whole number per share", "will pay a special dividend of R27.10. An amount of 150 per share follows."],
    ["a part of the payment", "will pay a special dividend of R27.10. Only half of the special dividend qualifies."],
    ["a cancellation", "declared a special dividend of R27.10. The special dividend has since been cancelled."],
    ["an exemption", "will pay a special dividend of R27.10. Dividend neutral contracts will not be adjusted."],
    [
      "an ordinary dividend with no amount",
      "has declared a special dividend of R27.10 and a cash dividend, the size of which follows.",
    ],
    ["a foreign amount deducted as if it were rand", "will pay a special dividend of USD 27.10."],
  ])("%s", (_, declaration) => expect(read(declaration, LOCAL).summary.verdict).toBe("unverified"));

  test("a deduction that may be the unread amount is not called undeclared", () => {
    const { report } = read("will pay a special dividend of R27.10 and a loyalty premium of R12.29.", BOTH);
    expect(report.verdict).toBe("unverified");
    expect(report.factors.position.agrees).toBeNull();
  });
});

test("two payments in one currency must imply one rate", () => {
  const working =
    "If the closing price is 900.00:\nSpot price = 900.00 - 17.00 = 883.00\nAdjusted price = 883.00 - 36.00 = 847.00\nPosition factor = 883.00 / 847.00 = 1.042503";
  expect(
    read("will pay a cash dividend of CHF 1.00 and a special dividend of CHF 2.00.", working).summary.rules,
  ).toEqual(["operand-mismatch"]);
});
