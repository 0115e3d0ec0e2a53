import { expect, test } from "vitest";
import { evaluateMethod, termsOf } from "../../src/factor/evaluate.ts";
import { minus, over, plus, times } from "../../src/factor/methods/build.ts";
import { forAllInstruments, METHODS, methodFor, NO_CHANGE, statedMethod } from "../../src/factor/methods/index.ts";
import { quotientText } from "../../src/factor/quotient.ts";
import { treatmentText } from "../../src/factor/treatment-text.ts";

const ratio = (fresh, held) => ({ "new-shares": fresh, "held-shares": held });
const halved = { "consolidation-new": "1", "consolidation-old": "2" };
const offer = { close: "12", ...ratio("1", "2"), "subscription-price": "6" };

test.each(Object.entries(METHODS))("%s uses only its own terms and earlier results", (_, method) => {
  const known = [...method.needs, ...method.optional];
  for (const { quantity, formula } of method.formulas) {
    expect(known).toEqual(expect.arrayContaining(termsOf(formula)));
    known.push(quantity);
  }
  expect([undefined, "position-factor"]).toContain(method.formulas.at(-1)?.quantity);
});

test.each([
  ["capital-return", { close: "11", "ordinary-dividend": "1", "capital-return": "2" }, "1.25"],
  ["special-dividend", { close: "10", "special-dividend": "2", ...halved }, "0.625"],
  ["consolidation", { close: "10", "special-dividend": "2", ...halved }, "0.625"],
  ["consolidation", ratio("1", "8"), "0.125"],
  ["capitalisation-issue", ratio("1", "8"), "1.125"],
  ["rights-offer", offer, "1.2"],
  ["rights-offer", { ...offer, close: "13", "other-entitlement": "1" }, "1.2"],
  ["rights-offer", { ...offer, close: "5" }, "1"],
  ["scheme-of-arrangement", ratio("3", "4"), "0.75"],
  ["merger", { ...ratio("3", "4"), "offer-price": "5", "other-close": "20" }, "1"],
  ["unbundling", { close: "50", "other-close": "40", ...ratio("1", "4") }, "1.25"],
  ["unbundling", { close: "50", "other-close": "40", ...ratio("1", "4"), ...halved }, "0.625"],
])("%s with %o has the factor %s", (type, terms, factor) => {
  expect(quotientText(evaluateMethod(methodFor(type, Object.keys(terms)), terms).factor)).toBe(factor);
});

test("events without a factor", () => {
  expect(methodFor("scheme-of-arrangement", ["offer-price"])).toBe(METHODS.closeOut);
  expect(methodFor("odd-lot-offer", ["offer-price"])).toBe(METHODS.noAdjustment);
  expect(methodFor("unbundling", ["new-shares", "held-shares"])).toBeNull();
  expect(evaluateMethod(METHODS.closeOut, {}).factor).toBeNull();
});

test("a missing or impossible term gives no factor, and is named", () => {
  const partial = evaluateMethod(METHODS.payment, { close: "10", "ordinary-dividend": "1" });
  expect(partial).toMatchObject({ factor: null, missing: ["special-dividend"], impossible: null });
  expect(quotientText(partial.values.spot)).toBe("9");
  expect(evaluateMethod(METHODS.payment, { close: "1", "capital-return": "1" }).impossible).toBe("adjusted");
  expect(evaluateMethod(METHODS.split, ratio("1", "0"))).toMatchObject({ factor: null, impossible: "position-factor" });
});

test("a stated size multiplier equals the standard factor to the last digit, and keeps its guard", () => {
  const paid = times("new-shares", "subscription-price");
  const top = over(plus(times("close", "held-shares"), paid), plus("new-shares", "held-shares"));
  const held = times("held-shares", top);
  const csm = over(plus(held, times("new-shares", minus(top, "subscription-price"))), held);
  const stated = statedMethod(csm, METHODS.rights);
  const terms = { close: "2731.123457", ...ratio("51.1173459", "100.000003"), "subscription-price": "1586.7654321" };
  expect(evaluateMethod(stated, terms).factor).toEqual(evaluateMethod(METHODS.rights, terms).factor);
  expect(quotientText(evaluateMethod(stated, { ...terms, close: "1500" }).factor)).toBe("1");
});

test.each([
  [
    METHODS.payment.treatment,
    "Futures, options and CFDs: the number of contracts is multiplied by the position factor and strikes are divided by the position factor. This is the usual treatment, since the notice states none.",
  ],
  [
    forAllInstruments({ source: "notice", closeOut: { price: "41.5", currency: "ZAR" } }),
    "Futures, options and CFDs: positions are closed out at ZAR 41.50.",
  ],
  [
    {
      futures: { ...NO_CHANGE, source: "notice", symbol: "BSK9" },
      options: null,
      cfds: null,
      basket: [
        { symbol: "KRL", weight: "1" },
        { symbol: "VLT", weight: "0.25" },
      ],
    },
    "Futures: the number of contracts stays the same and positions move to BSK9 contracts. One unit of the basket holds 1 KRL and 0.25 VLT. The notice does not say what happens to options or CFDs.",
  ],
])("a treatment in words: %#", (treatment, text) => {
  expect(treatmentText(treatment)).toBe(text);
});
