import { describe, expect, test } from "vitest";
import { readBook } from "../../src/book/positions/book.ts";
import { adjusted, FUTURE } from "./support.ts";

const lines = (...each) => `${each.join("\n")}\n`;

describe("columns that describe a contract in words", () => {
  test("a word such as Future is not the contract, and calls are not netted with puts", async () => {
    const { rows, totals, book } = await adjusted(
      lines(
        "Account,Underlying,Instrument,Expiry,Strike,Quantity",
        "A,KRM,Future,2026-06-18,,100",
        "A,KRM,Call,2026-03-19,350,100",
        "A,KRM,Put option,2026-03-19,350,-100",
      ),
    );
    expect(rows.map(({ newContract }) => newContract)).toEqual(["18JUN26 KRM", "19MAR26 KRM", "19MAR26 KRM"]);
    expect(totals.contracts.map(({ contract, newNet }) => [contract, newNet])).toEqual([
      ["18JUN26 KRM", "108"],
      ["19MAR26 KRM 350.00C", "108"],
      ["19MAR26 KRM 350.00P", "-108"],
    ]);
    expect([...book.changes()][0].contract).toBe("18JUN26 KRM");
  });

  test.each(["Underlying,Description", "Ticker,Security name"])("under %s, the entry has a code", async (headings) => {
    const { rows } = await adjusted(lines(`Account,${headings},Expiry,Qty`, "A,KRM,Karoo Mills,19-Mar-26,100"));
    expect(rows).toMatchObject([{ newContract: "19MAR26 KRM", newQuantity: "108" }]);
  });

  test("a row that is described as an option needs a strike", async () => {
    const book = (text) => adjusted(lines("Account,Contract,Quantity,Description", `A,${FUTURE},100,${text}`));
    await expect(book("Karoo call option")).rejects.toThrow("has no strike");
    expect((await book(`${FUTURE} 350 C`)).rows[0].newStrike).toBe("323.49");
    expect((await book("KRM desk P 12")).rows[0].action).toBe("add");
  });

  test("descriptions that differ on every row do not have the code read again", async () => {
    const rows = [1, 2, 3].flatMap((n) => [`A,${FUTURE},1,${FUTURE} ref ${n}`, `A,${FUTURE},1,350 call ref ${n}`]);
    const book = await readBook(Buffer.from(lines("Account,Contract,Quantity,Description", ...rows)), ["KRM"], {});
    expect(new Set([...book.positions()].map(({ code }) => code)).size).toBe(1);
  });
});

test("a code that cannot be read is flagged if the row has the share's symbol", async () => {
  const { rows } = await adjusted(
    lines(
      "Account,Underlying,Contract,Quantity",
      "A,KRM,ZAD000123456,100",
      "A,,19MAR26 KRMQ,100",
      "A,SOL,ZAD000654321,100",
    ),
  );
  expect(rows.map(({ flags }) => flags)).toEqual([["not-recognised"], ["not-recognised"], []]);
});

test.each(["Quantity ('000)", "Qty (thousands)"])("%s is not taken for single contracts", async (heading) => {
  await expect(adjusted(lines(`Account,Contract,${heading}`, `A,${FUTURE},12`))).rejects.toThrow("single contracts");
});
