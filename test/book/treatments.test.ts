import { describe, expect, test } from "vitest";
import { bookingFactors } from "../../src/book/index.ts";
import { minus, over, times } from "../../src/factor/methods/build.ts";
import { METHODS } from "../../src/factor/methods/index.ts";
import {
  adjusted,
  amendment,
  csv,
  FUTURE,
  factors,
  finding,
  ratioReport,
  report,
  stated,
  treatedReport,
} from "./support.ts";

const CFD = "19MAR26 KRM CSH CFD RODI";
const BOOK = csv(`A,${FUTURE},100,`, "A,19MAR26 KRM PHY 40C,-7,40", `A,${CFD},100,`);
const tenth = { new: "1", old: "10" };
const after = ({ rows }) =>
  rows.map(({ newContract, newQuantity, action }) => `${newContract}: ${newQuantity} ${action}`);
const refusal = (...args) => adjusted(...args).catch((error) => error);

describe("a consolidation into smaller contracts", () => {
  const treatment = stated({ size: "factor", strike: "factor", oldSize: "100", newSize: "10", suffix: "CA1" });
  const notice = treatedReport("consolidation", treatment, { terms: { ratio: tenth } });

  test.each([{}, { factor: "0.1" }, { allocate: true }])("keeps the number of contracts, under %o", async (options) => {
    const result = await adjusted(BOOK, options, notice);
    expect(after(result)).toEqual([
      `${FUTURE} CA1: 100 move`,
      "19MAR26 KRM PHY CA1 400.00C: -7 reopen",
      `${CFD} CA1: 100 move`,
    ]);
    expect(result.rows[1]).toMatchObject({ newStrike: "400.00", newSize: "10", sizeFactor: "0.1" });
    expect(result.codes).not.toContain("treatment-assumed");
  });

  test("replaces an earlier event's suffix", async () => {
    const second = treatedReport("consolidation", stated({ size: tenth, suffix: "CA2" }));
    expect(after(await adjusted(csv(`A,${FUTURE} CA1,5,`), {}, second))).toEqual([`${FUTURE} CA2: 5 move`]);
  });

  test("a report without its treatment is refused if it shows new contracts, and otherwise booked with a warning", async () => {
    const old = ratioReport("consolidation", ["1", "10"]);
    expect((await adjusted(BOOK, {}, old)).codes).toContain("treatment-assumed");
    old.event.contracts.push({ code: `${FUTURE} CA1`, otherTokens: ["CA1"] });
    expect(await refusal(BOOK, {}, old)).toMatchObject({ code: "treatment-unknown", candidates: [] });
  });
});

describe("a rights offer", () => {
  const futures = { ...stated({ size: "factor", oldSize: "100", newSize: "117" }).futures };
  const treatment = { ...stated({ quantity: "factor" }), futures, options: { ...futures, strike: "factor" } };
  const contracts = [FUTURE, "19MAR26 KRM PHY"].map((code) => ({ code, newCode: code.replace("KRM", "KRX") }));
  const offer = (price, more) =>
    treatedReport("rights-offer", treatment, {
      event: { contracts },
      terms: { ratio: { new: "1", old: "2" }, subscriptionPrice: "8", currency: "ZAR", ...price },
      factors: factors("1.166667", "1.16666666666667", { close: "14" }),
      ...more,
    });

  test("treats each instrument apart, and follows the table for a contract that it leaves out", async () => {
    const result = await adjusted(`${BOOK}A,17SEP26 KRM CSH,3,\n`, {}, offer());
    expect(after(result)).toEqual([
      "19MAR26 KRX CSH: 100 move",
      "19MAR26 KRX PHY 34.29C: -7 reopen",
      `${CFD}: 117 add`,
      "17SEP26 KRX CSH: 3 move",
    ]);
    expect(result.rows.map(({ newSize }) => newSize)).toEqual(["117", "117", null, "117"]);
  });

  test("works the size again at the real close, rounded as the notice rounds it", async () => {
    expect((await adjusted(BOOK, { close: "16" }, offer())).rows[0]).toMatchObject({
      sizeFactor: "1.2",
      newSize: "120",
    });
  });

  test("the notice's treatment outranks the user's assumption", async () => {
    const result = await adjusted(BOOK, { rightsChange: "quantity" }, offer());
    expect([result.quantities[0], result.codes]).toEqual(["100", expect.arrayContaining(["unused-input"])]);
  });

  test("the factors on offer show the size that each gives, since the count stays", async () => {
    const doubtful = offer({}, { factors: factors("1.25", "1.16666666666667", { close: "14", agrees: false }) });
    const { message } = await adjusted(csv(`A,${FUTURE},100,`), {}, doubtful).catch((error) => error);
    expect(message.match(/100 -> 100, new size \d+/g)).toEqual([
      "100 -> 100, new size 125",
      "100 -> 100, new size 117",
    ]);
  });

  test("a foreign price is converted at the real rate", () => {
    const foreign = offer({ subscriptionPrice: "0.40", currency: "GBP", priceZar: "8" });
    expect(bookingFactors(foreign, { close: "15", fx: "18.75" })[0].positionFactor).toBe("1.2");
    expect(() => bookingFactors(foreign, { close: "15" })).toThrow(/rand per GBP/);
  });
});

describe("an unbundling", () => {
  const weight = factors("0.25", null, { agrees: null });
  const basket = { ...stated({ symbol: "BSK7" }), basket: [{ symbol: "VLT", weight: "0.25" }] };
  const beside = stated({ opened: [{ symbol: "VLT", ratio: { new: "1", old: "4" } }] });

  test("into a basket changes only the code, whatever factor is given", async () => {
    const result = await adjusted(csv(`A,${FUTURE},100,`), { factor: "0.25" }, treatedReport("unbundling", basket));
    expect([after(result), result.basis]).toEqual([["19MAR26 BSK7 CSH: 100 move"], "none"]);
    expect(result.codes).toContain("unused-input");
  });

  test.each([basket, null])("in doubt never offers a weight as a factor: %#", async (treatment) => {
    const notice = treatedReport("unbundling", treatment, { factors: weight, findings: [finding("unread-figure")] });
    const error = await refusal(BOOK, {}, notice);
    expect([error.candidates, error.message]).toEqual([[], expect.not.stringContaining("0.25")]);
  });

  test("opens a position beside each old one", async () => {
    const { book, quantities } = await adjusted(
      csv(`A,${FUTURE},-10,`, `B,${CFD},1,`),
      {},
      treatedReport("unbundling", beside),
    );
    expect(quantities).toEqual(["-10", "1"]);
    expect([...book.opened()]).toMatchObject([{ account: "A", contract: "19MAR26 VLT CSH", quantity: "-3" }]);
  });

  test.each([
    treatedReport("unbundling", stated({ opened: [{ symbol: "VLT", ratio: { new: "1", old: "0" } }] })),
    treatedReport("unbundling", stated({}), {
      event: { contracts: [{ code: FUTURE, openedCode: "19MAR26 VLT CSH" }] },
    }),
  ])("with no usable ratio is refused: %#", async (notice) => {
    expect((await refusal(BOOK, {}, notice)).code).toBe("treatment-unknown");
  });

  test("follows an amended ratio", async () => {
    const notice = treatedReport("unbundling", beside, { terms: { ratio: { new: "1", old: "4" } } });
    const { book } = await adjusted(
      csv(`A,${FUTURE},10,`),
      {},
      { report: notice, amendments: [amendment("ratio", "1:2")] },
    );
    expect([...book.opened()][0].quantity).toBe("5");
  });

  test("that is silent on options stops only a book that holds some", async () => {
    const notice = treatedReport("unbundling", { ...beside, options: null });
    expect((await adjusted(csv(`A,${FUTURE},4,`), {}, notice)).quantities).toEqual(["4"]);
    expect((await refusal(BOOK, {}, notice)).reason).toMatch(/treatment of options was not found/);
    expect((await adjusted(BOOK, { factor: "1" }, notice)).rows[1].flags).toEqual(["treatment-unknown"]);
  });

  test("by prices needs both real closes", () => {
    const notice = treatedReport("unbundling", stated({ quantity: "factor" }), {
      terms: { ratio: { new: "1", old: "4" }, otherShare: { ticker: "VLT" } },
      factors: factors("1.25", "1.25", { close: "50", inputs: { close: "50", "other-close": "40" } }),
    });
    expect(() => bookingFactors(notice, { close: "54" })).toThrow(/close in rand of VLT.*--other-close/);
    expect(bookingFactors(notice, { close: "54", otherClose: "36" })[0]).toMatchObject({
      positionFactor: "1.2",
      otherClose: "36.00",
    });
  });
});

describe("a merger that states no treatment", () => {
  const merger = (otherShare) =>
    treatedReport("merger", METHODS.shareMerger.treatment, { terms: { ratio: { new: "3", old: "2" }, otherShare } });

  test("moves to the acquirer, and says that this is assumed", async () => {
    const result = await adjusted(csv(`A,${FUTURE},101,`), {}, merger({ ticker: "VLT" }));
    expect([after(result), result.codes]).toEqual([["19MAR26 VLT CSH: 152 move"], ["treatment-assumed"]]);
  });

  test("flags a row whose new code is not known", async () => {
    expect((await adjusted(csv(`A,${FUTURE},2,`), {}, merger(null))).rows[0].flags).toEqual(["new-code-unknown"]);
  });
});

describe("a close-out", () => {
  const scheme = (more) =>
    treatedReport("scheme-of-arrangement", stated({ closeOut: { price: "62.00", currency: "ZAR" } }), more);

  test("ends every position at the notice's price", async () => {
    const { rows } = await adjusted(BOOK, {}, scheme());
    expect(rows).toMatchObject(
      Array(3).fill({ newQuantity: "0", action: "close-out", closeOutPrice: "62.00", flags: [] }),
    );
  });

  test("does not put the share's price on an option's entry", async () => {
    const { book } = await adjusted(BOOK, {}, scheme());
    expect([...book.changes()].map(({ price }) => price)).toEqual(["62.00", null, "62.00"]);
  });

  test("that is only assumed gives way to a factor, and the rows say so", async () => {
    const notice = treatedReport("delisting", METHODS.closeOut.treatment);
    expect((await adjusted(BOOK, { factor: "2" }, notice)).rows[0]).toMatchObject({
      newQuantity: "200",
      flags: ["treatment-unknown"],
    });
  });

  test("with two prices waits for an amendment", async () => {
    const notice = scheme({ verdict: "inconsistent", findings: [finding("term-conflict", "error")] });
    expect(await refusal(BOOK, {}, notice)).toMatchObject({ code: "has-errors", needsFactor: false, candidates: [] });
    const amended = await adjusted(BOOK, {}, { report: notice, amendments: [amendment("offer-price", "64.00")] });
    expect(amended.rows[0].closeOutPrice).toBe("64.00");
  });
});

describe("a name change", () => {
  test.each([null, stated({})])("rewrites codes: %#", async (treatment) => {
    const notice = treatedReport("name-change", treatment, { terms: { newTicker: "KGH" } });
    expect(after(await adjusted(BOOK, {}, notice))).toEqual([
      "19MAR26 KGH CSH: 100 move",
      "19MAR26 KGH PHY 40C: -7 reopen",
      "19MAR26 KGH CSH CFD RODI: 100 move",
    ]);
  });

  test("keeps the form of a vendor's code", async () => {
    const notice = treatedReport("name-change", null, { terms: { newTicker: "KGH" } });
    const { rows } = await adjusted(csv("A,KRM SJ 03/19/26 C40 Equity,1,"), {}, notice);
    expect(rows[0].newContract).toBe("KGH SJ 03/19/26 C40 Equity");
  });

  test("whose table changes an expiry is refused, and flagged if the user insists", async () => {
    const event = { contracts: [{ code: FUTURE, newCode: "18JUN26 KGH CSH" }] };
    const notice = treatedReport("name-change", stated({}), {
      event,
      findings: [finding("contract-mismatch", "error")],
    });
    const book = csv(`A,${FUTURE},1,`);
    expect((await refusal(book, {}, notice)).code).toBe("has-errors");
    expect((await adjusted(book, { factor: "1" }, notice)).rows[0].flags).toEqual(["new-code-doubtful"]);
  });
});

describe("the notice's own formula", () => {
  const inputs = { close: "100", "special-dividend": "20" };
  const payments = [{ kind: "special-dividend", amount: "20", currency: "ZAR", amountZar: "20" }].map((each) => ({
    ...each,
    ticker: null,
  }));
  const stating = (formula) =>
    report({ event: { payments }, factors: factors("1.25", "1.25", { close: "100", formula, inputs }) });
  const net = over("close", minus("close", times("special-dividend", { value: "0.8" })));

  test("is followed at the real close, with a warning where it is not the standard one", () => {
    const [factor] = bookingFactors(stating(net), { close: "96" });
    expect(factor).toMatchObject({ positionFactor: "1.2", formula: "notice", warnings: [{ code: "formula-differs" }] });
    expect(() => bookingFactors(stating(net), { close: "96", ordinary: "1" })).toThrow(
      /no place for the ordinary dividend/,
    );
  });

  test("gives way to the standard one that it agrees with, where that has room for another term", () => {
    const plain = stating(over("close", minus("close", "special-dividend")));
    expect(bookingFactors(plain, { close: "120" })[0]).toMatchObject({ positionFactor: "1.2", formula: "notice" });
    expect(bookingFactors(plain, { close: "122", ordinary: "2" })[0]).toMatchObject({
      positionFactor: "1.2",
      formula: "standard",
    });
  });
});
