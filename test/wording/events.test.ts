import { describe, expect, test } from "vitest";
import { checkText, corpusText, DATES, notice, rulesOf } from "../support/notices.ts";

const check = (event, terms, working = "") =>
  checkText(notice(`Karoo Logistics Limited (KRL) ${terms} ${DATES}\n\n${working}`, { event }));

describe("a ratio", () => {
  test.each([
    ["Share split", "will split its shares 5 for 1.", "5", "1", "5"],
    ["Sub-division", "will sub-divide each share into five shares.", "5", "1", "5"],
    ["Stock split", "has approved a three-for-two split.", "3", "2", "1.5"],
    ["Share consolidation", "will consolidate its shares on a 10:1 basis.", "1", "10", "0.1"],
    ["Share consolidation", "has approved a consolidation of 10 to 1.", "1", "10", "0.1"],
    ["Reverse split", "will issue 1 (one) new share for every 10 (ten) existing shares.", "1", "10", "0.1"],
    ["Consolidation", "will consolidate 20 shares into 1.", "1", "20", "0.05"],
    [
      "Capitalisation issue",
      "will award 5 new ordinary shares for every 100 ordinary shares held.",
      "5",
      "100",
      "1.05",
    ],
    [
      "Bonus issue",
      "has announced a bonus issue. For every 4 shares held, holders will receive 1 new share.",
      "1",
      "4",
      "1.25",
    ],
    ["Bonus issue", "will give one bonus share for each share held.", "1", "1", "2"],
  ])("%s: %s", (event, terms, offered, held, factor) => {
    const report = check(event, terms, `Position factor = ${factor}`);
    expect(report.event.terms.ratio).toEqual({ new: offered, old: held });
    expect({ rules: rulesOf(report), agrees: report.factors.position.agrees }).toEqual({ rules: [], agrees: true });
  });

  test("may be applied without the word factor", () => {
    const report = check(
      "Share split",
      "will split 3 for 1.",
      "Positions will be multiplied by 3 and strikes will be divided by 3.",
    );
    expect(report).toMatchObject({ verdict: "consistent", factors: { position: { published: "3", agrees: true } } });
  });

  test("with no published factor is unverified, and the factor is derived", () => {
    expect(check("Share split", "will split 3 for 1.")).toMatchObject({
      verdict: "unverified",
      factors: { position: { published: null, derived: "3.00000000000000" } },
    });
  });

  test("given two ways is an error", () => {
    expect(
      rulesOf(check("4 for 1 share split", "will issue 3 new shares for every 1 share held.", "Position factor = 3")),
    ).toEqual(["term-conflict"]);
  });
});

test("rights priced above the close give a factor of 1", () => {
  const report = check(
    "Rights offer",
    "offers 1 new share for every 4 held at R12.00 per share.",
    "If the closing price is R11.00, the position factor is 1.",
  );
  expect(report).toMatchObject({
    verdict: "consistent",
    event: { terms: { subscriptionPrice: "12.00" } },
    factors: { position: { agrees: true } },
  });
});

describe("an event that does not say what becomes of positions", () => {
  const terms = "will distribute 25 shares in Karoo Rail Limited (KRR) for every 100 shares held.";
  test.each([
    ["Unbundling", "unbundling"],
    ["Merger", "merger"],
    ["Scheme of arrangement", "scheme-of-arrangement"],
  ])("%s is unverified, with its terms", (event, type) => {
    const report = check(event, terms, "Basket value = 80.00 + 0.25 x 12.00 = 83.00");
    expect(report).toMatchObject({
      verdict: "unverified",
      event: { type, underlyings: [{ ticker: "KRL" }], terms: { ratio: { new: "25", old: "100" } } },
    });
  });

  test("still has its arithmetic checked", () => {
    expect(rulesOf(check("Unbundling", terms, "Basket value = 80.00 + 0.25 x 12.00 = 84.00"))).toContain(
      "wrong-arithmetic",
    );
  });

  test("may have a second ratio that is about something else", () => {
    expect(check("Unbundling", terms, "Contracts move one for one into a basket.").event.terms.ratio).toEqual({
      new: "25",
      old: "100",
    });
  });

  test("two events at once are unverified", () => {
    const report = check(
      "Special dividend and share consolidation",
      "will pay a special dividend of R5.00 and consolidate 10 shares into 9.",
      "Position factor = 0.9",
    );
    expect(report.verdict).toBe("unverified");
  });
});

describe("an event that needs no factor", () => {
  test.each([
    "will change its name to Great Karoo Freight Limited (GKF).",
    "is changing its name from Karoo Logistics Limited to Great Karoo Freight Limited. The share code changes from KRL to GKF.",
    "will be known as Great Karoo Freight Limited and will trade under the code GKF.",
    "has a new name.\n\nNew name: Great Karoo Freight Limited\nNew share code: GKF\n\n",
  ])("a name change: %s", (terms) => {
    expect(check("Name change", terms)).toMatchObject({
      verdict: "consistent",
      factors: null,
      event: { underlyings: [{ ticker: "KRL" }], terms: { newName: "Great Karoo Freight Limited", newTicker: "GKF" } },
    });
  });

  test("a name change of two index funds is no index notice", () => {
    const share = "Veld Top 40 Index Fund ETF (VELD40) and Veld SWIX 40 Fund ETF (VELDSX)";
    const report = checkText(
      notice("Veld Top 40 Index Fund ETF (VELD40) will be renamed Plain Top 40 ETF (PLN40).", {
        share,
        event: "Name Change 30 Oct 2019 (Ex-Date)",
      }),
    );
    expect(report.event).toMatchObject({
      type: "name-change",
      exDate: "2019-10-30",
      underlyings: [{ ticker: "VELD40" }, { ticker: "VELDSX" }],
    });
  });

  test("an odd-lot offer keeps its price", () => {
    const report = check(
      "Odd-lot offer",
      "will buy holdings of fewer than 100 shares at R12.50 per share, a 5% premium. No adjustment is made.",
    );
    expect(report).toMatchObject({
      verdict: "consistent",
      event: { type: "odd-lot-offer", terms: { offerPrice: "12.50", currency: "ZAR" } },
    });
  });

  test("is unverified if it shows a factor all the same", () => {
    expect(check("Delisting", "will be delisted.", "Position factor = 1.25").verdict).toBe("unverified");
  });
});

describe("several underlyings", () => {
  const share = "Karoo Limited (KRL) and Karoo plc (KRP)";
  const example = (ticker, close, amount, adjusted, factor) =>
    `${ticker}\n\nIf the closing price is ${close}:\nAdjusted price = ${close} - ${amount} = ${adjusted}\nPosition factor = ${close} / ${adjusted} = ${factor}`;
  const rows = "19MAR26 KRL CSH\tSingle Stock\n19MAR26 KRP CSH\tSingle Stock";
  const text = (declaration, second) =>
    notice(`${declaration} ${DATES}\n\n${rows}\n\n${example("KRL", "105.00", "5.00", "100.00", "1.05")}\n\n${second}`, {
      share,
    });

  test("may share a payment and each have a close", () => {
    const report = checkText(
      text(
        `${share} have each declared a special dividend of 500 cents.`,
        example("KRP", "55.00", "5.00", "50.00", "1.10"),
      ),
    );
    expect(report.event.underlyings.map(({ company }) => company)).toEqual(["Karoo Limited", "Karoo plc"]);
    expect(report).toMatchObject({
      verdict: "consistent",
      factors: { ticker: "KRL", close: "105.00" },
      otherFactors: [{ ticker: "KRP", close: "55.00" }],
    });
  });

  test.each([
    "Karoo Limited (KRL) has declared a special dividend of 500 cents and Karoo plc (KRP) a special dividend of 1100 cents.",
    `${share} have declared special dividends of 500 cents and 1100 cents respectively.`,
  ])("may each have a payment: %s", (declaration) => {
    const report = checkText(text(declaration, example("KRP", "55.00", "11.00", "44.00", "1.25")));
    expect(report.event.payments).toMatchObject([
      { amount: "5.00", ticker: "KRL" },
      { amount: "11.00", ticker: "KRP" },
    ]);
    expect(report.verdict).toBe("consistent");
    expect(rulesOf(checkText(text(declaration, example("KRP", "55.00", "5.00", "50.00", "1.10"))))).toEqual([
      "operand-mismatch",
    ]);
  });
});

describe("what is not a corporate-action notice", () => {
  const other = (subject, body) =>
    checkText(`MARKET NOTICE\nNumber: F5874\nDate: 6 March 2026\nSubject: ${subject}\n\n${body}\n`);
  test.each([
    [
      "Treatment of Karoo Logistics (KRL) special dividend in the FTSE/JSE Top 40 Index",
      "The divisor changes on 11 March 2026 (ex-date) for a special dividend of R10.00.",
    ],
    ["Change of name of a trading member", "Veld Securities (Pty) Ltd has changed its name to Veld Capital (Pty) Ltd."],
    ["New single stock futures listings", "These list on Monday:\n19MAR26 KRL CSH\tSingle Stock"],
    ["Corporate action processing times", "Position adjustments now run at 19:00."],
    ["Public holiday trading hours", "Markets close at 12:00. A special dividend calendar is on the website."],
  ])("%s keeps its header", (subject, body) => {
    expect(other(subject, body)).toMatchObject({
      verdict: "not-applicable",
      notice: { number: "F5874", subject },
      event: null,
      factors: null,
      findings: [],
    });
  });

  test("an issuer's announcement has no header", () => {
    const text =
      "Karoo Logistics Limited\nRegistration number: 1999/012345/06\nShare code: KRL\n\nThe board has declared a special dividend of 1000 cents.\nLast day to trade: 10 March 2026\nDate: 6 March 2026";
    expect(checkText(text)).toMatchObject({ verdict: "not-applicable", notice: null, event: null });
  });

  test("a notice that has lost its header is not passed over", () => {
    const body = corpusText("sample").replace(/^[\s\S]*Clearing Operations/, "");
    expect(checkText(body)).toMatchObject({ verdict: "unverified", notice: null, event: { type: "special-dividend" } });
  });

  test("two notices in one file are not passed as one", () => {
    expect(checkText(corpusText("sample") + corpusText("147-2026"))).toMatchObject({
      verdict: "unverified",
      notice: { number: "088/2026" },
    });
  });
});
