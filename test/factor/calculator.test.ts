import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { calculateFactor } from "../../src/factor/calculator.ts";
import { Decimal } from "../../src/model/decimal.ts";
import { UserError } from "../../src/model/errors.ts";
import { exdate } from "../support/cli.ts";
import { describeShared, sharedPath } from "../support/shared.ts";

test.each([
  [{ close: "370.06", ordinary: "12.29", special: "27.10" }, "1.0819548190038407", "0.9242530117114347"],
  [{ close: "R 1 000,00", special: "200" }, "1.25", "0.8"],
  [{ split: "3:1" }, "3", "0.3333333333333333"],
  [{ split: "1 for 10" }, "0.1", "10"],
  [{ bonus: "1:4" }, "1.25", "0.8"],
  [{ rights: "1:1", close: "10", subscriptionPrice: "6" }, "1.25", "0.8"],
  [{ rights: "1:1", close: "10", subscriptionPrice: "12" }, "1", "1"],
  [{ rights: "1:1", close: "10", subscriptionPrice: "5", dividendDisadvantage: "1" }, "1.25", "0.8"],
  [{ rights: "1:1", close: "10", subscriptionPrice: "9.50", dividendDisadvantage: "1" }, "1", "1"],
  [{ merger: "2:5" }, "0.4", "2.5"],
  [{ merger: "1:2", cash: "30", acquirerClose: "40" }, "1.25", "0.8"],
])("factors for %o", (terms, positionFactor, optionsFactor) => {
  expect(calculateFactor(terms)).toMatchObject({ positionFactor, optionsFactor });
});

test("an exact half stays a half unless the factor is rounded first", () => {
  const terms = { close: "117.70", ordinary: "2.50", special: "1.00", strikes: ["72"] };
  expect(calculateFactor(terms).strikes).toEqual([{ old: "72", new: "71.38" }]);
  expect(calculateFactor({ ...terms, strikePlaces: 4 }).strikes[0].new).toBe("71.3750");
  expect(calculateFactor({ ...terms, factorPlaces: 8 }).strikes[0].new).toBe("71.37");
});

test.each([
  [{}, /Name the event/],
  [{ special: "5" }, /needs the closing price/],
  [{ close: "10", special: "10" }, /not below the closing price/],
  [{ close: "10", special: "6", ordinary: "5" }, /together are not below/],
  [{ close: "10", special: "-1" }, /cannot be negative/],
  [{ close: "1e3", special: "1" }, /not a number/],
  [{ close: "1,250", special: "1" }, /could be 1.250 or 1250/],
  [{ close: "10", ordinary: "1" }, /beside a special payment/],
  [{ split: "0:1" }, /zero/],
  [{ bonus: "1:0" }, /zero/],
  [{ split: "3" }, /not two numbers/],
  [{ split: "3:1", bonus: "1:2" }, /one event at a time/],
  [{ split: "3:1", subscriptionPrice: "2" }, /belongs to a rights offer/],
  [{ rights: "1:2", close: "10" }, /subscription-price/],
  [{ merger: "1:2", cash: "3" }, /Add --acquirer-close/],
  [{ merger: "1:2", acquirerClose: "3" }, /Add --cash/],
  [{ cash: "3", acquirerClose: "3" }, /belongs to a merger/],
  [{ split: "3:1", dividendDisadvantage: "2" }, /belongs to a rights offer/],
  [{ split: "3:1", strikes: ["0"] }, /above zero/],
  [{ split: "1:1000", factorPlaces: 2 }, /is zero at 2 places/],
  [{ split: "3:1", factorPlaces: 99 }, /from 0 to 30/],
])("refuses %o", (terms, message) => {
  expect(() => calculateFactor(terms)).toThrow(message);
  expect(() => calculateFactor(terms)).toThrow(UserError);
});

test("the command shows its working, and refuses with status 2", () => {
  const { stdout } = exdate([
    "factor",
    "--close",
    "370.06",
    "--ordinary",
    "12.29",
    "--special",
    "27.10",
    "--strike",
    "400",
  ]);
  expect(stdout).toMatch(/Spot price +370.06 - 12.29 += 357.77/);
  expect(stdout).toMatch(/400 +369.70/);
  expect(exdate(["factor", "--split", "0:1"])).toMatchObject({ status: 2, stdout: "" });
});

describeShared("other exchanges' published adjustments", () => {
  test.each([
    ["published-factors.json", 10, 77],
    ["published-mergers.json", 4, 6],
  ])("%s: all %i cases and %i strikes reproduce", (file, count, strikeCount) => {
    const cases = JSON.parse(readFileSync(sharedPath(`reference/${file}`), "utf8"));
    expect([cases.length, cases.flatMap(({ strikes }) => strikes).length]).toEqual([count, strikeCount]);
    for (const published of cases) {
      const terms = Object.entries(published.terms).map(([flag, value]) => [
        flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase()),
        flag.endsWith("places") ? Number(value) : value,
      ]);
      const result = calculateFactor({ ...Object.fromEntries(terms), strikes: published.strikes.map(([old]) => old) });
      const which = published.optionsFactor ? "optionsFactor" : "positionFactor";
      const places = new Decimal(published[which]).decimalPlaces();
      expect(new Decimal(result[which]).toFixed(places), published.name).toBe(published[which]);
      expect(result.strikes.map((strike) => [strike.old, strike.new])).toEqual(published.strikes);
    }
  });
});

test("the command takes a merger for cash and shares", () => {
  const { stdout } = exdate(["factor", "--merger", "1:2", "--cash", "30", "--acquirer-close", "40"]);
  expect(stdout).toMatch(/Position factor +1 \/ 2 \+ 30.00 \/ 40.00 += 1.25/);
});

test("no term is dropped in silence", () => {
  expect(() => calculateFactor({ close: "370.06", special: "27.10", ordinaryDividend: "12.29" })).toThrow(
    /no term "ordinaryDividend"/,
  );
  expect(exdate(["factor", "--close", "370.06", "--special", "27.10", "--special", "5"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("only once"),
  });
});
