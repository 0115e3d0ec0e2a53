import { describe, expect, test } from "vitest";
import { BadPositions } from "../../src/book/index.ts";
import { adjusted, csv, FUTURE } from "./support.ts";

const OPTION = "19MAR26 KRM PHY";
const lines = (...each) => `${each.join("\n")}\n`;
const thrownBy = (promise) => promise.catch((thrown) => thrown);
/** The warnings about the file, without those about the notice. */
const oddities = ({ codes }) => codes.filter((code) => code !== "indicative");

describe("sides", () => {
  const sided = (heading, long, short) =>
    lines(`account,contract,${heading},qty`, `A,${FUTURE},${long},100`, `B,${FUTURE},${short},40`);

  test.each([
    ["Side", "B", "SS"],
    ["Side", "Buy to Open", "SELL_TO_OPEN"],
    ["Side", "Bought", "Sold Short"],
    ["Sign", "+", "-"],
    ["L/S Ind", "L", "S"],
    ["Position Type", "Long", "Short"],
    ["Position Type", "", "S"],
    ["Type", "LONG", "SHORT"],
    ["Stance", "Buy", "Sell"],
    ["Flag 3", "L", "S"],
  ])("%s with %s and %s", async (heading, long, short) => {
    const result = await adjusted(sided(heading, long, short));
    expect(result.totals).toMatchObject({ newLong: "108", newShort: "-43" });
    expect([result.reading[0].columns.side, oddities(result)]).toEqual([heading, []]);
  });

  test.each([
    ["Side", "DR"],
    ["Side", "Sell to Close"],
    ["Position Type", "Kort"],
  ])("under %s, %s is a bad row, but only on the adjusted share", async (heading, word) => {
    await expect(adjusted(sided(heading, "Long", word))).rejects.toThrow(/row 3: the side ".*" is not known/);
    expect((await adjusted(sided(heading, "Long", word).replace("B,19MAR26 KRM", "B,19MAR26 XYZ"))).rows).toHaveLength(
      2,
    );
  });

  test.each([
    ["Status", "", "S", ["column-not-used"]],
    ["Last trade side", "Buy", "Sell", ["column-not-used"]],
    ["Short", "N", "Y", ["column-not-used"]],
    ["Position Type", "House", "Client", []],
  ])("%s with %s and %s is not taken for the side", async (heading, long, short, codes) => {
    const result = await adjusted(sided(heading, long, short));
    expect([result.totals.short, oddities(result)]).toEqual(["0", codes]);
  });

  test("a row with no side among rows that have one is named", async () => {
    expect(oddities(await adjusted(sided("Side", "Long", "")))).toEqual(["no-side"]);
  });

  test.each([
    "Long,Short",
    "Long Qty,Short Qty",
    "Open Long Position,Open Short Position",
    "Longs,Shorts",
    "Qty (Long),Qty (Short)",
  ])("columns %s", async (headings) => {
    const { rows } = await adjusted(
      lines(`contract,${headings}`, `${FUTURE},100,`, `${FUTURE},-,(40)`, `${FUTURE},50,10`, `${FUTURE},0,0`),
    );
    expect(rows.map(({ quantity, newQuantity }) => `${quantity} ${newQuantity}`)).toEqual([
      "100 108",
      "-40 -43",
      "50 54",
      "-10 -11",
      "0 0",
    ]);
  });

  test("a net beside longs and shorts is used, and they are named if they say more", async () => {
    const book = (row) => lines("contract,long,short,net", `${FUTURE},${row}`);
    expect(oddities(await adjusted(book("0,40,-40")))).toEqual([]);
    const gross = await adjusted(book("100,40,60"));
    expect([gross.quantities, oddities(gross)]).toEqual([["65"], ["column-not-used"]]);
    expect((await adjusted(book("100,40,60"), { columns: { long: "long", short: "short" } })).quantities).toEqual([
      "108",
      "-43",
    ]);
  });
});

describe("contracts in separate columns", () => {
  const held = (expiry, more = "") => lines("underlying,expiry,put/call,strike,qty", `KRM,${expiry},P,400,100`, more);

  test.each([
    "2026/03/19",
    "19/03/2026",
    "03/19/26",
    "19-Mar-26",
    "19 March 2026",
    '"March 19, 2026"',
    "20260319",
    "46100",
    "2026-03-19 00:00:00",
  ])("an expiry of %s", async (expiry) => {
    const [row] = (await adjusted(held(expiry))).rows;
    expect(row).toMatchObject({ contract: "19MAR26 KRM", newQuantity: "108", newStrike: "369.70", flags: [] });
  });

  test.each([
    ["Mar26", "108"],
    ["202603", "108"],
    ["2026-01-01", "108"],
    ["Dec-25", "100"],
  ])("the month %s leaves %s", async (month, quantity) =>
    expect((await adjusted(held(month))).quantities).toEqual([quantity]),
  );

  test("the order of day and month is settled by other rows, never guessed", async () => {
    await expect(adjusted(held("02/01/2026"))).rejects.toThrow(/row 2: the expiry "02\/01\/2026" could have/);
    expect((await adjusted(held("02/01/2026", "XYZ,19/03/2026,,,1"))).rows[0].flags).toEqual(["expired"]);
    expect((await adjusted(held("03/02/2026", "XYZ,03/19/2026,,,1"))).rows[0].contract).toBe("02MAR26 KRM");
    expect((await adjusted(held("19MAR26", "XYZ,soon,,,1"))).quantities).toEqual(["108", "1"]);
  });

  test.each([
    ["KRM SJ,KRM,19MAR26,Future,Cash", FUTURE, "108"],
    [",KRM,19MAR26,Dividend neutral,Cash", `${FUTURE} DN`, "108"],
    ["KRM PHY,,19MAR26,,", OPTION, "108"],
    ["KRMH6,KRM,19MAR26,Future,", "KRMH6", "108"],
    [",ＫＲＭ.,19MAR26,,", "19MAR26 KRM", "108"],
    ["KRM,,,CFD,", "KRM CFD", "108"],
    ["KRM,,,Equity,", "KRM", "100"],
    ["KRMSBA,KRM,19MAR26,Warrant,", "KRMSBA", "100"],
  ])("%s is %s", async (cells, contract, newQuantity) => {
    const { rows } = await adjusted(lines("symbol,underlying,expiry,type,settlement,qty", `${cells},100`));
    expect(rows[0]).toMatchObject({ contract, newQuantity });
    expect(rows[0].flags.includes("not-recognised")).toBe(newQuantity === "100");
  });

  test("a code in the description serves a row that has a vendor's own", async () => {
    expect((await adjusted(lines("instrument,description,qty", `X-1093,${FUTURE},100`))).quantities).toEqual(["108"]);
  });
});

describe("a strike inside the code", () => {
  test.each(["400C", "400.00P", "400 C", "C400", "CALL 400", "PUT @ 400", "R400C", "400,00c"])("%s", async (term) => {
    const { rows } = await adjusted(`contract;qty\n${OPTION} ${term};100\n`);
    expect(rows[0]).toMatchObject({ strike: "400.00", newStrike: "369.70", action: "reopen" });
  });

  test.each(["KRM MAR 26 CALL", "KRM 2026-03-19 PUT", "KRM 03/19/26 C", "KRM CALL 19 MAR 2026", `${OPTION} CALL`])(
    "%s has none",
    async (contract) => {
      await expect(adjusted(csv(`A,${contract},1,`))).rejects.toThrow(/has no strike/);
    },
  );

  test("a description can give it, but a reference cannot", async () => {
    const book = lines(
      "contract,description,qty",
      `${OPTION},Karoo March 400 call,1`,
      `${OPTION},Ref 12C,1`,
      "19MAR26KRMPHY400P,,1",
    );
    expect((await adjusted(book)).rows.map(({ newStrike }) => newStrike)).toEqual(["369.70", null, "369.70"]);
  });

  test("a future with a strike is a bad row", async () => {
    await expect(adjusted(lines("contract,type,strike,qty", `${FUTURE},Future,371.20,1`))).rejects.toThrow(
      /called a future/,
    );
  });

  test("the column outranks it, with a warning", async () => {
    const result = await adjusted(csv(`A,${OPTION} 410C,1,400`));
    expect([result.rows[0].newStrike, oddities(result)]).toEqual(["369.70", ["strike-differs"]]);
  });

  test("a call that the row calls a put is a bad row", async () => {
    await expect(adjusted(lines("contract,c/p,qty", `${OPTION} 400C,P,1`))).rejects.toThrow(
      /is a call, and the row calls it a put/,
    );
  });
});

describe("choosing columns", () => {
  const book = lines("Folio,Contract,Quantity,Lots,Level", `A,${OPTION},10000,100,400`);

  test("shares beside contracts need a choice, which the result records", async () => {
    expect(await thrownBy(adjusted(book))).toMatchObject({
      message: expect.stringContaining("--column quantity="),
      reason: expect.not.stringContaining("--"),
      field: "quantity",
      choices: ["Quantity", "Lots"],
    });
    const { rows, reading } = await adjusted(book, {
      columns: { quantity: "lots", strike: "Level", account: "folio" },
    });
    expect(rows[0]).toMatchObject({ account: "A", newQuantity: "108", newStrike: "369.70" });
    const columns = { account: "Folio", contract: "Contract", quantity: "Lots", strike: "Level" };
    expect(reading).toEqual([
      { sheet: null, skipped: null, headerRow: 1, rows: 1, columns, passedThrough: ["Quantity"] },
    ]);
  });

  test("columns that agree need none", async () => {
    expect(oddities(await adjusted(book.replace("10000", "100")))).toEqual([]);
  });

  test("an empty heading says that there is no such column", async () => {
    const house = lines("contract,side,qty", `${FUTURE},House,100`);
    expect((await adjusted(house, { columns: { side: "" } })).quantities).toEqual(["108"]);
  });

  test.each([
    [{ quantity: "Lotz" }, /no column "Lotz" for the quantity/],
    [{ amount: "Lots" }, /The fields are account/],
  ])("%o is refused", (columns, message) => expect(adjusted(book, { columns })).rejects.toThrow(message));

  test("an unclear figure is a bad row whose reason names no flag", async () => {
    const error = await thrownBy(adjusted(`contract;qty\n${FUTURE};1,000\n`));
    expect(error).toBeInstanceOf(BadPositions);
    expect([error.message.includes("--decimal-mark"), error.reason.includes("--")]).toEqual([true, false]);
  });
});

describe("a file's own totals", () => {
  const [A, B, C] = [`A,${FUTURE},100,`, `B,${FUTURE},-40,`, `B,${OPTION},10,`];

  test.each(
    Object.entries({
      net: [A, B, C, "Total,,70,"],
      gross: [A, B, C, "Grand Total:,,150,"],
      "by side": [A, B, C, "Total long,,110,", "Total short,,(40),"],
      "a count": [A, B, C, "Record count,,3,"],
      nested: [A, B, `,${FUTURE} Total,60,`, C, `Subtotal,${OPTION},10,`, ",Total,70,"],
      "beside a contract": [A, `A Total,${FUTURE},100,`, B, C, "Total for B,,-30,"],
      "in a block below": [A, B, C, "Total A,,100,", "Total B,,-30,", `Total,,70,`, `,Total ${FUTURE},60,`],
      above: ["Total,,70,", "A total,,100,", A, "B total,,-30,", B, C],
      "with no figure": [A, B, C, "Total,,,"],
    }),
  )("%s", async (_, rows) => {
    const result = await adjusted(csv(...rows));
    expect([result.quantities, oddities(result)]).toEqual([["108", "-43", "11"], []]);
  });

  test.each([
    [[A, C, "Total,,70,"], "row 4: the total is 70, but the rows add up to 110."],
    [[A, B, "A Total,,90,"], "row 4: the total is 90, but the rows add up to 100."],
    [["Total,,70,", A, B], "row 2: the total is 70, but the rows add up to 60 (100 long, 40 short)."],
  ])("one that does not fit is named %#", async (rows, message) => {
    const { warnings } = await adjusted(csv(...rows));
    expect(warnings).toContainEqual({ code: "total-differs", message: expect.stringContaining(message) });
  });

  test("long and short columns are each held to theirs", async () => {
    const book = (total) => lines("account,contract,long,short", `A,${FUTURE},100,40`, `Total,,${total}`);
    expect([oddities(await adjusted(book("100,40"))), oddities(await adjusted(book("100,45")))]).toEqual([
      [],
      ["total-differs"],
    ]);
  });

  test.each([
    [[C, `,${OPTION},10,`, A, B, `,${FUTURE},60,`], ["11", "108", "-43"], ["unlabelled-total"]],
    [[A, B, ",,60,"], ["108", "-43"], ["unlabelled-total"]],
    [[A, `,${FUTURE},100,`], ["108", "108"], ["no-account"]],
    [[A, B, `,${FUTURE},60,`, `,${OPTION},10,`], ["108", "-43", "65", "11"], ["no-account"]],
    [[A, `Total Return Fund,${FUTURE},100,`, "C,Total SA,5,"], ["108", "108", "5"], []],
    [[A, "End of report,,,"], ["108"], ["row-skipped"]],
  ])("rows with no label, and labels that are not totals %#", async (rows, quantities, codes) => {
    const result = await adjusted(csv(...rows));
    expect([result.quantities, oddities(result)]).toEqual([quantities, codes]);
  });

  test("a heading that would turn the rows below it is a bad row", async () => {
    await expect(adjusted(csv(A, "Short positions,,,", A))).rejects.toThrow(/row 3/);
  });
});

describe("a last row that lacks only its strike", () => {
  const [future, option] = [`A,${FUTURE},100,`, `A,${OPTION},5,400`];
  const last = `B,${OPTION},-40`;

  test.each([csv(future, option) + last, csv(option) + last, csv(future, last)])(
    "is a bad row among full ones %#",
    async (book) => {
      await expect(adjusted(book)).rejects.toThrow(/may be cut off/);
    },
  );

  test.each([csv(option, last), `${csv(option)}${last},`, csv() + last])(
    "is named where it may be a future %#",
    async (book) => {
      expect(oddities(await adjusted(book))).toEqual(["may-be-cut-off"]);
    },
  );

  test("is a future where other rows leave their strikes off too", async () => {
    expect(oddities(await adjusted(csv(future.slice(0, -1), option) + last))).toEqual([]);
  });
});
