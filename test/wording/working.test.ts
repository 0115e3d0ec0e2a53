import { describe, expect, test } from "vitest";
import { checkText, DATES, notice, rulesOf } from "../support/notices.ts";

const DECLARATION =
  "Karoo Logistics Limited (KRL) has declared a special dividend of 2710 cents and a cash dividend of 1229 cents.";
const check = (working) => checkText(notice(`${DECLARATION} ${DATES}\n\n${working}`));
const PRICES =
  "If the closing price is 370.06:\nSpot price = 370.06 - 12.29 = 357.77\nAdjusted price = 357.77 - 27.10 = 330.67";
const FACTORS = `${PRICES}\nPosition factor = 357.77 / 330.67 = 1.081955\nOptions factor = 330.67 / 357.77 = 0.924253`;

describe("the position factor may be worked", () => {
  test.each([
    [
      "in one line",
      "With a close of R370.06, position factor = (370.06 - 12.29) / (370.06 - 12.29 - 27.10) = 1.081955",
    ],
    [
      "through a rewritten sum",
      "Closing price = 370.06\nPosition factor = 357.77 / (357.77 - 27.10) = 357.77 / 330.67 = 1.081955",
    ],
    ["as a LaTeX fraction", `${PRICES}\n$$\\text{Position factor} = \\frac{357.77}{330.67} \\approx 1.081955$$`],
    ["in inline LaTeX", `${PRICES}\nPosition factor $= 357.77 \\div 330.67 = 1.081955$`],
    ["with names for operands", `${PRICES}\nPosition factor = Spot price / Adjusted price = 1.081955`],
    ["with named figures", `${PRICES}\nPosition factor = spot price (357.77) / adjusted price (330.67) = 1.081955`],
    ["with its result first", `${PRICES}\nThe position factor is 1.081955 (357.77 / 330.67).`],
    [
      "in prose",
      "Say the share closes at R370.06. Deducting 12.29 from 370.06 gives a spot price of 357.77. The spot price of 357.77 less the special dividend of R27.10 leaves an adjusted price of 330.67. Dividing 357.77 by 330.67 gives a position factor of 1.081955.",
    ],
    [
      "with only results",
      "On a closing price of R370.06, the spot price is R357.77, the adjusted price is R330.67 and the position factor is 1.081955.",
    ],
    [
      "with no names",
      "If the closing price is 370.06, the sums are:\n370.06 - 12.29 = 357.77\n357.77 - 27.10 = 330.67\n357.77 / 330.67 = 1.081955",
    ],
    [
      "in cents",
      "If the closing price is 37006 cents:\nSpot price = 37006 - 1229 = 35777\nAdjusted price = 35777 - 2710 = 33067\nPosition factor = 35777 / 33067 = 1.081955",
    ],
    [
      "in a list",
      "- Closing price: 370.06\n- Cash dividend: 12.29\n- Spot price: 357.77\n- Special dividend: 27.10\n- Adjusted price: 330.67\n- Position factor: 1.081955",
    ],
    [
      "in a table",
      "| Item | Sum | Value |\n|---|---|---|\n| Closing price | | 370.06 |\n| Spot price | 370.06 - 12.29 | 357.77 |\n| Adjusted price | 357.77 - 27.10 | 330.67 |\n| Position factor | 357.77 / 330.67 | 1.081955 |",
    ],
    [
      "in a table that runs across",
      "Closing price\tSpot price\tAdjusted price\tPosition factor\n370.06\t357.77\t330.67\t1.081955",
    ],
    [
      "in numbered steps",
      "1. Closing price = 370.06\n2. Spot price = 370.06 - 12.29 = 357.77\n3. Adjusted price = 357.77 - 27.10 = 330.67\n4. Factor = 357.77 / 330.67 = 1.081955",
    ],
    [
      "as a ledger",
      "Closing price: 370.06\nLess cash dividend: 12.29\nSpot price: 357.77\nLess special dividend: 27.10\nAdjusted price: 330.67\nPosition factor: 1.081955",
    ],
    [
      "as a ledger in columns",
      "Closing price      370.06\nless cash dividend    (12.29)\nSpot price      357.77\nless special dividend    (27.10)\nAdjusted price      330.67\nPosition factor ...... 1.081955",
    ],
    [
      "with its close in passing",
      "Take a closing price, say R370.06. The R27.10 distribution gives an adjusted price of R330.67, and the position factor, once rounded, 1.081955.",
    ],
    ["before the prices", `Position factor = 357.77 / 330.67 = 1.081955\n\n${PRICES}`],
    ["as one plus the yield", `${PRICES}\nPosition factor = 1 + 27.10 / 330.67 = 1.081955`],
    [
      "with no spot line",
      "If the closing price is 370.06:\nAdjusted price = 370.06 - 12.29 - 27.10 = 330.67\nPosition factor = 357.77 / 330.67 = 1.081955",
    ],
    ["with its decimals grouped", `${PRICES}\nPosition factor = 357.77 / 330.67 = 1.081 955`],
  ])("%s", (_, working) => {
    const report = check(working);
    expect(report.findings.map(({ message }) => message)).toEqual([]);
    expect(report.factors).toMatchObject({
      close: "370.06",
      position: { published: "1.081955", derived: "1.08195481900384", agrees: true },
    });

    const wrong = check(working.replace(/1\.081( ?)955/, "1.081$1975"));
    expect(wrong.verdict).not.toBe("consistent");
  });
});

describe("strikes and positions", () => {
  test.each([
    ["New strike = 0.924253 x 400 = 369.70", "369.70"],
    ["If the old strike is R400.00:\nNew strike = 400.00 / 1.081955 = 369.70", "369.70"],
    ["If the old strike is 400, new strike = 400 x 330.67 / 357.77 = 369.70", "369.70"],
    ["A strike of R400.00 becomes R369.70.", "369.70"],
    ["A strike of R400.00 will be adjusted to R369.70.", "369.70"],
    ["For an old strike of 400, the new strike is 369.70.", "369.70"],
    ["Old strike\tNew strike\n400.00\t369.70\n420.00\t388.19", "388.19"],
    ["New position = 100 x 1.081955 = 108.1955, rounded to 108", "108.1955"],
    ["A client with 100 contracts will hold 108 contracts.", "108"],
    ["A position of 250 contracts becomes 250 x 1.081955 = 270 contracts.", "270"],
  ])("%s", (line, figure) => {
    expect(check(`${FACTORS}\n\n${line}`).findings.map(({ message }) => message)).toEqual([]);
    expect(check(`${FACTORS}\n\n${line.replace(figure, `9${figure.slice(1)}`)}`).verdict).toBe("inconsistent");
  });

  test.each([
    ["A 400.00 strike is restated as 369.70.", "369.70"],
    ["Someone holding 200 contracts ends up with 216.", "216"],
    ["Old position    New position\n200    216", "216"],
  ])("%s passes only because the factor bears it out", (line, figure) => {
    expect(check(`${FACTORS}\n\n${line}`).findings).toEqual([]);
    expect(check(`${FACTORS}\n\n${line.replace(figure, `9${figure.slice(1)}`)}`).verdict).not.toBe("consistent");
  });

  test("the options factor may be the reciprocal of the printed position factor", () => {
    const report = check(`${PRICES}\nPosition factor = 357.77 / 330.67 = 1.082\nOptions factor = 1 / 1.082 = 0.924214`);
    expect(rulesOf(report)).toEqual([]);
    expect(report.factors.options.agrees).toBe(true);
  });

  test("a strike multiplied by the position factor is an error", () => {
    expect(rulesOf(check(`${FACTORS}\nNew strike = 400 x 1.081955 = 432.78`))).toEqual(["operand-mismatch"]);
  });
});

describe("a close", () => {
  const rest = ":\nSpot price = 370.06 - 12.29 = 357.77\nPosition factor = 357.77 / 330.67 = 1.081955";
  test.each([
    ["If the closing price is 370.06", true],
    ["Assume a closing price of 370.06", true],
    ["Worked example\n\nClosing price: 370.06", true],
    ["The official closing price on 10 March 2026 was R370.06", false],
    ["KRL closed at R370.06 on LDT", false],
  ])("%s is indicative: %s", (sentence, indicative) =>
    expect(check(sentence + rest).factors).toMatchObject({ close: "370.06", indicative }),
  );

  test("given twice with two values is an error", () => {
    expect(rulesOf(check(`${FACTORS}\n\nThat is on a closing price of 371.06.`))).toEqual(["term-conflict"]);
  });
});

test.each(["¬", "", "take away"])("a sum whose operator is %j is not understood, and not accused", (operator) => {
  expect(check(FACTORS.replace("357.77 - 27.10", `357.77 ${operator} 27.10`)).verdict).toBe("unverified");
});

test("one slip gives one finding, however far it is carried", () => {
  const report = check(
    "If the closing price is 370.06:\nSpot price = 370.06 - 12.29 = 358.77\nAdjusted price = 358.77 - 27.10 = 331.67\nPosition factor = 358.77 / 331.67 = 1.081708",
  );
  expect(report.findings).toMatchObject([{ rule: "wrong-arithmetic", expected: "357.77" }]);
  expect(report.working.steps.map(({ verdict }) => verdict)).toEqual(["wrong", "follows-slip", "follows-slip"]);
  expect(report.factors.position.agrees).toBe(false);
});

test("half a figure at the end of a cut-off notice is not accused", () => {
  const text = notice(`${DECLARATION} ${DATES}\n\n${PRICES}`);
  expect(checkText(text.slice(0, text.indexOf("330.67") + 2)).verdict).toBe("unverified");
});

test("a notice with no closing lines passes only if it has worked all that it brings up", () => {
  const open = (working) => checkText(notice(`${DECLARATION} ${DATES}\n\n${working}\n`).replace(/Send any.*/, ""));
  expect(open(FACTORS).verdict).toBe("consistent");
  expect(open(`${PRICES}\nPosition factor = 357.77 / 330.67 = 1.081955`).verdict).toBe("unverified");
  expect(open(`Options are adjusted too.\n\n${PRICES}\nPosition factor = 357.77 / 330.67 = 1.081955`).verdict).toBe(
    "unverified",
  );
});
