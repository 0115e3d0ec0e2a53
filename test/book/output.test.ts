import { parse } from "csv-parse/sync";
import readXlsxFile from "read-excel-file/node";
import { describe, expect, test } from "vitest";
import { adjusted, csv, FUTURE, ratioReport, report, written } from "./support.ts";

describe("output", () => {
  const book = `Account,Contract,Qty,Strike,Desk\n=1+1,${FUTURE},(100),400,@home\nB,19MAR26 XYZ CSH,5,,007\n`;

  test("JSON is the summary and the rows", async () => {
    const result = await adjusted(csv(...Array(1001).fill(`A,${FUTURE},100,`)));
    expect(JSON.parse(await written(result.book, "json"))).toEqual({
      ...result.book.summary,
      rows: result.rows,
      opened: [],
    });
  });

  test("CSV keeps formulas as text, and names the notice, close and factor", async () => {
    const [row] = parse(await written((await adjusted(book)).book, "csv"), { bom: true, columns: true });
    expect(row).toMatchObject({
      Account: "'=1+1",
      Qty: "-100",
      Desk: "'@home",
      "New quantity": "-108",
      "New strike": "369.70",
      "New contract net": "-108",
      "Adjusted for": "notice 901/2026",
      "Close used": "370.06",
      "Factor used": "1.081955",
      "Factor basis": "published (indicative)",
    });
  });

  test("xlsx has numbers as numbers, totals and the terms used", async () => {
    const [positions, totals, about] = await readXlsxFile(await written((await adjusted(book)).book, "xlsx"));
    expect(positions.data[1].slice(0, 7)).toEqual(["=1+1", FUTURE, -100, 400, "@home", -108, 369.7]);
    expect(positions.data[2][4]).toBe("007");
    expect(totals.data.at(-1)).toEqual(["All affected", 0, 0, -100, -108, -100, -108]);
    expect(about.data).toContainEqual(["Close", "370.06"]);
  });

  test.each(["csv", "xlsx", "json"])("a %s result is refused for the same notice", async (format) => {
    const result = await written((await adjusted(book)).book, format);
    await expect(adjusted(result, { close: "371" })).rejects.toThrow(/already adjusted/);
  });

  test.each(["csv", "xlsx"])("a %s result is the starting point for another notice", async (format) => {
    const first = await written((await adjusted(book)).book, format);
    const second = await adjusted(first, {}, ratioReport("split", ["2", "1"], { notice: { number: "950/2026" } }));
    expect(second.rows[0]).toMatchObject({ quantity: "-100", newQuantity: "-216", newStrike: "184.85" });
    expect(Object.keys(second.rows[0].other)).toEqual(["Desk"]);
    await expect(adjusted(await written(second.book, format))).rejects.toThrow(/already adjusted for notice 901\/2026/);
    const replacement = report({ notice: { number: "902/2026", replaces: "901/2026" } });
    await expect(adjusted(first, {}, replacement)).rejects.toThrow(/which this notice replaces/);
  });

  test("a result that lost its mark is refused", async () => {
    await expect(adjusted(`contract,qty,New quantity\n${FUTURE},100,108\n`)).rejects.toThrow(/already adjusted/);
  });
});
