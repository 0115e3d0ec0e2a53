import { describe, expect, test } from "vitest";
import { asAnnounced, compareWithIssuer, heldAgainst } from "../../src/issuer/index.ts";
import { issuerSchema } from "../../src/model/issuer.ts";
import { checkText, corpusText } from "../support/notices.ts";
import { announced, NO_DATES, pays } from "./support.ts";

const sample = checkText(corpusText("sample"));
const withEvent = (changes) => ({ ...sample, event: { ...sample.event, ...changes } });
const paying = (...payments) =>
  withEvent({ payments: payments.map((each) => ({ impliedRate: null, netAmount: null, ticker: null, ...each })) });
const withRatio = (type, shares, old) =>
  withEvent({ type, payments: [], terms: { ...sample.event.terms, ratio: { new: shares, old } } });

/** The status, then each term that differs. */
function outcome(notice, ...changes) {
  const comparison = issuerSchema.parse(compareWithIssuer(notice, changes.map(announced)));
  return [comparison.status, ...comparison.terms.filter(({ agrees }) => agrees === false).map(({ term }) => term)].join(
    " ",
  );
}

const [special, ordinary] = [pays("special", "10.00"), pays("ordinary", "4.50")];
const A_WEEK_LATER = { lastDayToTrade: "2026-03-17", exDate: "2026-03-18" };
const dividendOnly = { type: "ordinary-dividend", payments: [ordinary] };

test.each([
  ["the same terms", {}, "confirmed"],
  ["another amount", { payments: [pays("special", "1.00"), ordinary] }, "differs special-dividend"],
  ["an amount that the notice rounds", { payments: [pays("special", "10.0012"), ordinary] }, "confirmed"],
  ["an amount a cent away", { payments: [pays("special", "10.01"), ordinary] }, "differs special-dividend"],
  ["a return of capital of the same size", { payments: [pays("capital", "10"), ordinary] }, "confirmed"],
  ["the same sum in two parts", { payments: [pays("special", "6"), pays("capital", "4"), ordinary] }, "confirmed"],
  ["a further payment", { payments: [special, pays("capital", "4"), ordinary] }, "differs capital-return"],
  ["the whole as ordinary", { ...dividendOnly, payments: [pays("ordinary", "14.50")] }, "differs special-dividend"],
  ["no word of the ordinary dividend", { payments: [special] }, "not-compared"],
  ["another ex-date", A_WEEK_LATER, "differs ex-date last-day-to-trade"],
  ["an ex-date two months away", { lastDayToTrade: "2026-05-12", exDate: "2026-05-13" }, "not-compared"],
  ["another share", { ticker: "KRB", payments: [pays("special", "3")] }, "not-compared"],
  ["the company's name and no code", { ticker: null, company: "KAROO LOGISTICS LTD." }, "confirmed"],
  ["no dates", NO_DATES, "not-compared"],
  ["no dates and other amounts", { ...NO_DATES, payments: [pays("special", "3")] }, "not-compared"],
  ["a name change in the same month", { type: "name-change", payments: [], ...A_WEEK_LATER }, "not-compared"],
])("an announcement with %s", (_, changes, expected) => expect(outcome(sample, changes)).toBe(expected));

test("an announcement with no dates is used only while it is recent", () => {
  const used = (date) => compareWithIssuer(sample, [announced({ ...NO_DATES, date })]).announcements.length;
  expect([used("2026-02-17"), used("2025-02-17"), used(null)]).toEqual([1, 0, 0]);
});

describe("an ordinary dividend", () => {
  const specialOnly = { payments: [special] };
  test("that the notice omits is caught, whether it is declared with the special one or apart", () => {
    expect(outcome(paying(special), {})).toBe("differs ordinary-dividend");
    expect(outcome(paying(special), specialOnly, dividendOnly)).toBe("differs ordinary-dividend");
  });
  test("of another week is another event", () =>
    expect(outcome(paying(special), specialOnly, { ...dividendOnly, ...A_WEEK_LATER })).toBe("confirmed"));
  test("of another week must not be deducted", () => {
    expect(outcome(sample, specialOnly, dividendOnly)).toBe("confirmed");
    expect(outcome(sample, specialOnly, { ...dividendOnly, ...A_WEEK_LATER })).toBe("differs ex-date");
  });
  test("has no bearing on a split", () =>
    expect(outcome(withRatio("split", "2", "1"), dividendOnly)).toBe("not-compared"));
});

describe("of several announcements", () => {
  const final = { isFinalisation: true, date: "2026-03-03" };
  const lower = { payments: [pays("special", "9.00"), ordinary] };
  test("a finalisation outranks a declaration, in either order", () => {
    expect([outcome(sample, lower, final), outcome(sample, final, lower)]).toEqual(["confirmed", "confirmed"]);
    expect(outcome(sample, {}, { ...final, ...lower })).toBe("differs special-dividend");
  });
  test("a finalisation with no timetable takes the declaration's, even if it changes the amount", () => {
    expect(outcome(sample, lower, { ...final, ...NO_DATES })).toBe("confirmed");
    expect(outcome(sample, {}, { ...final, ...NO_DATES, ...lower })).toBe("differs special-dividend");
  });
  test("the later declaration counts", () => expect(outcome(sample, { date: "2026-02-20" }, lower)).toBe("confirmed"));
  test("the finalisation of an event that had already gone ex does not", () => {
    const earlier = { ...final, ...lower, ...NO_DATES, date: "2026-02-03", exDate: "2026-02-11" };
    expect(outcome(sample, {}, earlier)).toBe("confirmed");
  });
});

test.each([
  [["0.55", "USD", "8.82684"], ["0.55", "USD"], "confirmed"],
  [["0.55", "USD", "8.82684"], ["0.55", "USD", "8.91"], "confirmed"],
  [["0.55", "USD", "88.2684"], ["0.55", "USD", "8.91"], "differs special-dividend"],
  [["0.55", "USD", "8.82684"], ["0.56", "USD"], "differs special-dividend"],
  [["14.12"], ["0.6006", "GBP", "14.1207667"], "confirmed"],
  [["14.21"], ["0.6006", "GBP", "14.1207667"], "differs special-dividend"],
  [["14.12"], ["0.6006", "GBP"], "not-compared"],
])("a notice's %j against an issuer's %j", (ours, theirs, expected) =>
  expect(outcome(paying(pays("special", ...ours)), { payments: [pays("special", ...theirs)] })).toBe(expected),
);

test.each([
  ["2.20902", "1", "confirmed"],
  ["2.209", "1", "confirmed"],
  ["2", "1", "differs ratio"],
  ["100", "220.902", "differs ratio"],
])("a ratio of %s for %s against 220.902 for 100", (shares, old, expected) => {
  const offer = { type: "rights-offer", payments: [], ratio: { new: "220.902", old: "100" } };
  expect(outcome(withRatio("rights-offer", shares, old), offer)).toBe(expected);
});

test("the ISIN and the later dates are compared when the notice gives them", () =>
  expect(outcome(withEvent({ isin: "ZAE000900023", recordDate: "2026-03-13", paymentDate: "2026-03-17" }), {})).toBe(
    "differs payment-date isin",
  ));

test("a figure from a scan accuses nobody", () => {
  const scan = { ...sample, source: { ...sample.source, ocr: true } };
  expect(outcome(scan, { payments: [pays("special", "18.00"), ordinary] })).toBe("not-compared");
});

describe("the report", () => {
  test("changes only when the terms differ", () => {
    const { issuer, ...rest } = heldAgainst(sample, [announced()]);
    expect([issuer.status, rest]).toEqual(["confirmed", sample]);
  });

  test("shows both documents' places, and no longer says that the factor agrees", () => {
    const report = heldAgainst(sample, [announced({ payments: [pays("special", "1.00"), ordinary] })]);
    expect(report).toMatchObject({
      verdict: "inconsistent",
      factors: { position: { agrees: null } },
      findings: [{ rule: "issuer-mismatch", expected: "ZAR 1.00", related: [{ file: "sens.txt", span: { line: 7 } }] }],
    });
    const { start, end } = report.findings[0].span;
    expect(corpusText("sample").slice(start, end)).toBe("1 000 cents");
  });

  test("has one finding for a timetable that moved, which leaves the factor alone", () => {
    const { findings, factors } = heldAgainst(sample, [announced(A_WEEK_LATER)]);
    expect([findings.length, factors.position.agrees]).toEqual([1, true]);
  });
});

test("the event as announced has the omitted dividend, at the notice's own rate", () => {
  const notice = paying({ ...pays("capital", "0.55", "USD", "8.82684"), impliedRate: "16.0488" });
  const payments = [pays("capital", "0.55", "USD"), pays("ordinary", "1.10", "USD")];
  const event = asAnnounced(notice.event, compareWithIssuer(notice, [announced({ payments })]));
  expect(event.payments.map(({ kind, amountZar }) => [kind, amountZar])).toEqual([
    ["capital-return", "8.82684"],
    ["ordinary-dividend", "17.65368"],
  ]);
});
