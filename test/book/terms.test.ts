// Terms that come from somewhere other than the notice: the user, a reviewer or the issuer.
import { describe, expect, test } from "vitest";
import { bookingFactors } from "../../src/book/index.ts";
import { calculateFactor } from "../../src/factor/calculator.ts";
import { compareWithIssuer, withComparison } from "../../src/issuer/index.ts";
import { announced, pays } from "../issuer/support.ts";
import { checkText, corpusText } from "../support/notices.ts";
import { amendment, finding, ratioReport, report } from "./support.ts";

const only = (notice, options) => bookingFactors(notice, options)[0];
const codes = (factor) => factor.warnings.map(({ code }) => code);
function refusal(work) {
  try {
    return work();
  } catch (error) {
    return error;
  }
}
const unread = (message) =>
  report({ verdict: "unverified", findings: [{ ...finding("unread-figure"), message, span: { start: 5 } }] });

describe("a notice that was not fully understood", () => {
  const notice = unread("R1.25 was not understood.");

  test("offers its factor at the real close, and none at the example's", () => {
    const { candidates } = refusal(() => only(notice, { close: "389.39" }));
    expect(candidates).toMatchObject([{ factor: "1.0774285714285714", source: expect.stringContaining("389.39") }]);
    const chosen = only(notice, { close: "389.39", factor: candidates[0].factor });
    expect([chosen.close, codes(chosen)]).toEqual(["389.39", ["notice-unverified"]]);
  });

  test("is booked once a reviewer sets the figure aside", () => {
    const amendments = [amendment("set-aside", "R1.25", { span: { start: 5 } })];
    expect(codes(only({ report: notice, amendments }, { close: "389.39" }))).toEqual(["amended", "notice-unverified"]);
  });

  test("is booked with the user's payment, and the figure is quoted", () => {
    expect(only(notice, { close: "389.39", special: "28.35" }).warnings[1].message).toMatch(/R1.25/);
    expect(only(unread("125 cents was not understood."), { close: "389.39", ordinary: "1.25" }).basis).toBe("derived");
    expect(() => only(notice, { close: "389.39", ordinary: "3" })).toThrow(/not fully understood/);
  });
});

describe("supplied payments", () => {
  test.each([
    [{ close: "372.29", special: "60" }, "1.2"],
    [{ close: "327.10", ordinary: "0" }, "1.0903333333333333"],
    [{ close: "370", special: "60", ordinary: "10" }, "1.2"],
  ])("%o gives %s, and says what it replaced", (options, positionFactor) => {
    const factor = only(report(), options);
    expect(factor).toMatchObject({ positionFactor, basis: "derived" });
    expect(factor.warnings[0]).toMatchObject({
      code: "term-supplied",
      message: expect.stringMatching(/gives ZAR (27.10|12.29)/),
    });
  });

  test("without a close they are worked at the notice's, never passed over for its published factor", () => {
    expect(only(report(), { special: "57.77" })).toMatchObject({
      positionFactor: "1.1925666666666667",
      indicative: true,
    });
  });

  test("are refused where the event has no payment", () => {
    expect(() => only(ratioReport("split", ["2", "1"]), { special: "1" })).toThrow(/no payment in it/);
  });
});

test("an amendment in force is used and named, and an outdated one is not", () => {
  const amended = (inForce) => only({ report: report(), amendments: [amendment("special", "57.77", { inForce })] });
  expect(amended(true).positionFactor).toBe("1.1925666666666667");
  expect(amended(true).warnings[1].message).toMatch(/ops amended the special dividend to R57.77.*Confirmed by mail/);
  expect(amended(false).positionFactor).toBe("1.081955");
});

describe("a notice that differs from its issuer's announcement", () => {
  const notice = checkText(corpusText("sample"));
  const against = (changes) => compareWithIssuer(notice, [announced(changes)]);
  const comparison = against({ payments: [pays("special", "40.00"), pays("ordinary", "4.50")] });

  test.each([{ report: notice, comparison }, withComparison(notice, comparison)])(
    "stops, with the factor by each: %#",
    (compared) => {
      const { code, candidates } = refusal(() => only(compared, { close: "214.50" }));
      expect(code).toBe("issuer-differs");
      expect(candidates.map(({ factor, source }) => `${factor.slice(0, 6)} ${source.split(",")[0]}`)).toEqual([
        "1.05 from the declared terms",
        "1.2352 from the issuer's announcement",
      ]);
    },
  );

  test("goes ahead once a person says what the disputed term is, and not some other term", () => {
    expect(codes(only({ report: notice, comparison }, { close: "214.50", special: "40" }))).toContain("issuer-differs");
    expect(() => only({ report: notice, comparison }, { close: "214.50", ordinary: "4.50" })).toThrow(/differs from/);
  });

  test("one that is confirmed is booked", () => {
    expect(only({ report: notice, comparison: against() }, { close: "214.50" }).positionFactor).toBe("1.05");
  });
});

test.each([
  () => only(report(), { close: "37006" }),
  () => only(report(), { fx: "16" }),
  () => only(report({ factors: null })),
  () => only(report({ event: { underlyings: [] } })),
  () => only(report({ event: { payments: [] } }), { close: "370" }),
  () => only(unread("R1.25")),
  () => calculateFactor({ merger: "1:2", cash: "3" }),
  () => calculateFactor({ split: "1:2", bonus: "1:2" }),
])("a refusal names a flag in its message and none in its reason: %#", (work) => {
  expect(refusal(work)).toMatchObject({
    message: expect.stringContaining("--"),
    reason: expect.not.stringContaining("--"),
  });
});
