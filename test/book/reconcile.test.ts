import { describe, expect, test } from "vitest";
import { reconcile } from "../../src/book/reconcile/reconcile.ts";
import { adjusted, csv, FUTURE, ratioReport, report, stated, treatedReport, written } from "./support.ts";

const OPTION = "19MAR26 KRM PHY";
const EXACT = { close: "370.06" };

async function reconciled(book, booked, { format = "csv", adjust = EXACT, notice = report(), ...options } = {}) {
  const result = await written((await adjusted(book, adjust, notice)).book, format);
  const found = await reconcile(result, Buffer.from(booked), options);
  return { ...found, causes: found.breaks.map(({ account, cause }) => `${account} ${cause}`) };
}

const futures = (...quantities) =>
  csv(...quantities.map((quantity, index) => `${"ABCDEF"[index]},${FUTURE},${quantity},`));

describe("a book that was booked as adjusted has no break", () => {
  const book = csv(`000973,${FUTURE},100,`, `B,${OPTION} 400P,-40,400`, "B,19MAR26 XYZ CSH,7,");

  test.each(
    Object.entries({
      "in another order and spelling": csv("b,19mar26 xyz csh,7,", `B,${OPTION},(43),369.7`, `973,${FUTURE},108,`),
      "with the strike in the code": `account,contract,qty\n973,${FUTURE},108\nB,${OPTION} 369.70P,-43\nB,19MAR26 XYZ CSH,7\n`,
      "in separate columns":
        "Client;Underlying;Expiry;C/P;Strike;Long;Short\n973;KRM;Mar-26;;;108;\nB;KRM;19/03/2026;P;369,70;;43\nB;XYZ;2026-03-19;;;7;0\n",
      "in lots, with a flat row": csv(
        `973,${FUTURE},100,`,
        `973,${FUTURE},8,`,
        `B,${OPTION},-43,369.70`,
        "B,19MAR26 XYZ CSH,7,",
        `Z,${FUTURE},0,`,
      ),
    }),
  )("%s", async (_, booked) => {
    for (const format of ["csv", "xlsx"])
      expect(await reconciled(book, booked, { format })).toMatchObject({ matched: 3, breaks: [] });
  });

  test("with an unsigned short under a heading that had to be named", async () => {
    const adjust = { columns: { side: "X", quantity: "N" } };
    const { matched, breaks } = await reconciled(`account,contract,N,X\nA,${FUTURE},40,SS\n`, futures(-43), { adjust });
    expect([matched, breaks]).toEqual([1, []]);
  });
});

test.each([
  ["the printed factor", [665, 100], [720, 108], EXACT, ["A printed-factor"], "printed"],
  ["the exact factor", [665, 100], [719, 108], {}, ["A exact-factor"], "exact"],
  ["a rounder factor", [100000, 200000], [108200, 216400], EXACT, ["A rounded-factor", "B rounded-factor"], "4 places"],
  ["their allocation", [5, 5, 5], [6, 5, 5], EXACT, ["A allocation"], undefined],
  ["our allocation", [5, 5, 5], [5, 5, 5], { allocate: true }, ["A allocation"], undefined],
  [
    "a tie that went the other way",
    [5, 5, 5],
    [5, 6, 5],
    { allocate: true },
    ["A allocation", "B allocation"],
    undefined,
  ],
  ["a row left alone", [100, 665], [100, 719], EXACT, ["A not-adjusted"], "exact"],
  ["a row adjusted twice", [100, 665], [117, 719], EXACT, ["A adjusted-twice"], "exact"],
  ["the wrong side", [-100, 665], [108, 719], EXACT, ["A side"], "exact"],
  ["a trade", [100, 665], [131, 720], {}, ["A null"], "printed"],
  ["one contract astray", [100, 200], [109, 216], EXACT, ["A allocation"], undefined],
  ["a contract from nowhere", [100, 100], [109, 108], EXACT, ["A null"], "printed"],
])("%s", async (_, held, booked, adjust, causes, precision) => {
  const result = await reconciled(futures(...held), futures(...booked), { adjust });
  expect([result.causes, result.precision.fits[0]]).toEqual([causes, precision]);
});

test("breaks of several kinds in one series keep their own causes", async () => {
  const { causes } = await reconciled(futures(665, 100, 50, 200, 300), futures(720, 109, 53, 200, 400));
  expect(causes).toEqual(["A printed-factor", "B allocation", "C allocation", "D not-adjusted", "E null"]);
});

test("missing and extra rows have a null on the side that lacks them", async () => {
  const { breaks, matched } = await reconciled(futures(100, 50), csv(`A,${FUTURE},108,`, `Z,${OPTION},-3,350`));
  expect(matched).toBe(1);
  expect(breaks).toMatchObject([
    { account: "B", contract: FUTURE, strike: null, expected: "54", booked: null, cause: "missing" },
    { account: "Z", contract: OPTION, strike: "350.00", expected: null, booked: "-3", cause: "extra" },
  ]);
});

test.each([
  ["400", "100", ["A not-adjusted"]],
  ["400", "108", ["A not-adjusted"]],
  ["369.71", "108", ["A strike"]],
  ["380", "108", ["A missing", "A extra"]],
])("an option booked at %s with %s contracts", async (strike, quantity, causes) => {
  const result = await reconciled(csv(`A,${OPTION},100,400`), csv(`A,${OPTION},${quantity},${strike}`));
  expect(result.causes).toEqual(causes);
  expect(result.breaks[0]).toMatchObject({ strike: "369.70", expected: "108" });
});

test.each([
  ["a put for a call", `${OPTION} 400C,100,400`, `${OPTION} 369.70P,108,`],
  ["cash for physical", `${OPTION},100,`, `${FUTURE},108,`],
  ["a future for a dividend-neutral one", `${FUTURE} DN,100,`, `${FUTURE},108,`],
  ["another expiry", `${FUTURE},100,`, "20MAR26 KRM CSH,108,"],
])("%s is no match", async (_, held, booked) => {
  expect((await reconciled(csv(`A,${held}`), csv(`A,${booked}`))).causes).toEqual(["A missing", "A extra"]);
});

test("longs and shorts may be netted, but not both be wrong", async () => {
  const book = `account,contract,long,short\nA,${FUTURE},100,40\n`;
  expect((await reconciled(book, futures(65))).matched).toBe(2);
  expect((await reconciled(book, book.replace("100,40", "109,44"))).causes).toEqual(["A null"]);
});

test("the summary says which precision fits, or that the book cannot tell", async () => {
  const summaryOf = async (held, booked) => (await reconciled(futures(...held), futures(...booked))).precision.summary;
  expect(await summaryOf([665, 100], [720, 108])).toBe(
    "The printed factor fits all 2 adjusted positions. The exact one misses 1.",
  );
  expect(await summaryOf([100], [108])).toMatch(/cannot tell them apart/);
  expect(await summaryOf([665, -665, 100], [720, -719, 150])).toMatch(/^No one precision fits/);
});

test("an exact half survives the factor's being written as a decimal", async () => {
  const { precision } = await reconciled(futures(6), futures(7), {
    adjust: { factor: "13/12" },
    notice: ratioReport("split", ["13", "12"]),
  });
  expect(precision.fits).toContain("exact");
});

test("a file with no accounts is compared by contract, and says so", async () => {
  const { matched, warnings } = await reconciled(futures(100, 50), `contract,qty\n${FUTURE},162\n`);
  expect([matched, warnings.map(({ code }) => code)]).toEqual([2, ["no-accounts"]]);
});

test("a result with only the first release's columns is reconciled", async () => {
  const result = `account,contract,quantity,strike,New quantity,New strike,Change,Adjusted for,Factor used\nA,${FUTURE},100,,108,,8,notice 901/2026,1.081955\n`;
  const { breaks } = await reconcile(Buffer.from(result), Buffer.from(futures(100)));
  expect(breaks).toMatchObject([{ expected: "108", booked: "100", cause: "not-adjusted" }]);
});

test("files the wrong way round, and a heading that neither has, are refused", async () => {
  const plain = Buffer.from(futures(1));
  await expect(reconcile(plain, plain, { adjustedFile: "b.csv" })).rejects.toThrow(
    /^b\.csv is not an adjustment's result/,
  );
  await expect(reconciled(futures(1), futures(1), { columns: { account: "Folio" } })).rejects.toThrow(/Neither file/);
});

describe.each([
  [
    "a move to a new contract",
    treatedReport("consolidation", stated({ size: { new: "1", old: "10" }, suffix: "CA1" })),
    [`A,${FUTURE} CA1,-100,`],
    [`close ${FUTURE} 100 null`, `open ${FUTURE} CA1 -100 null`],
    "A not-adjusted",
  ],
  [
    "a position opened beside the old one",
    treatedReport("unbundling", stated({ opened: [{ symbol: "VLT", ratio: { new: "1", old: "4" } }] })),
    [`A,${FUTURE},-100,`, "A,19MAR26 VLT CSH,-25,"],
    ["open 19MAR26 VLT CSH -25 null"],
    "A missing",
  ],
  [
    "a close-out",
    treatedReport("delisting", stated({ closeOut: { price: "12.50", currency: "ZAR" } })),
    ["Z,19MAR26 XYZ CSH,0,"],
    [`close ${FUTURE} 100 12.50`],
    "A not-adjusted",
  ],
])("%s", (_, notice, booked, legs, cause) => {
  const book = `account,underlying,expiry,settlement,side,qty\nA,KRM,19MAR26,cash,S,100\n`;

  test("matches when booked, and breaks when not", async () => {
    expect((await reconciled(book, csv(...booked), { notice, adjust: {} })).causes).toEqual([]);
    expect((await reconciled(book, book, { notice, adjust: {}, format: "xlsx" })).causes).toEqual([cause]);
  });

  test("keeps its instructions through a second event of the day", async () => {
    const other = report({
      notice: { number: "950/2026" },
      event: { underlyings: [{ ticker: "ABC", contractSymbol: "ABC" }], contracts: [] },
    });
    const first = await adjusted(book, {}, notice);
    const second = await adjusted(await written(first.book, "csv"), {}, other);
    for (const { book: result } of [first, second]) {
      expect(
        [...result.changes()].map(
          ({ action, contract, quantity, price }) => `${action} ${contract} ${quantity} ${price}`,
        ),
      ).toEqual(legs);
    }
  });
});

test("a booked file with a header alone means that nothing is held", async () => {
  expect((await reconciled(futures(100), csv())).causes).toEqual(["A missing"]);
});

test("a row booked twice is a break, among many that agree", async () => {
  const rows = (quantity) => Array.from({ length: 500 }, (_, account) => `${account},${FUTURE},${quantity},`);
  const { matched, breaks } = await reconciled(csv(...rows(100)), csv(...rows(108), `7,${FUTURE},108,`));
  expect([matched, breaks]).toMatchObject([499, [{ account: "7", expected: "108", booked: "216" }]]);
});
