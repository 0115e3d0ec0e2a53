import { expect, test } from "vitest";
import { readPrices } from "../../src/book/index.ts";
import { xlsxBytes } from "../../src/export/spreadsheet.ts";

const CLEAN = "symbol,close,fx\nKRM,368.40,\nVELG,1286.50,16.0488\n";
const read = (text, options) => readPrices(Buffer.from(text), { file: "p.csv", ...options });
const figures = (prices) => prices.map(({ symbol, close, fx }) => [symbol, close, fx]);

test.each(
  Object.entries({
    clean: CLEAN,
    "semicolons and decimal commas": CLEAN.replaceAll(",", ";").replaceAll(".", ",").replace("1286", "1 286"),
    "a title, other headings and empty rows": `Closes\n\nTicker,Closing Price (ZAR),Exchange rate\n\nkrm sj,R368.4,n/a\nVELG.JO,"1,286.50",16.0488\n`,
    "cents by the heading": "symbol,close (cents),fx\nKRM,36840,\nVELG,128650,16.0488\n",
    "cents by the row": "symbol,close,currency,fx\nKRM,36840,ZAc,\nVELG,1286.50,USD,16.0488\n",
    "a total and a remark": `${CLEAN}Total,1654.90,\nEnd of file\n`,
    "a row twice": `${CLEAN}KRM,368.4,\n`,
    "a close beside the last price": "symbol,last,close,fx\nKRM,1,368.40,\nVELG,2,1286.50,16.0488\n",
    "UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
  }),
)("%s", async (_, text) => {
  expect(figures(await read(text))).toEqual([
    ["KRM", "368.40", null],
    ["VELG", "1286.50", "16.0488"],
  ]);
});

test("a workbook, with the day of each close", async () => {
  const rows = [["KRM", { decimal: "368.4" }, { date: "2026-01-13" }]];
  const prices = await read(await xlsxBytes([{ name: "Closes", header: ["symbol", "close", "date"], rows }]));
  expect(prices).toEqual([{ symbol: "KRM", close: "368.40", fx: null, date: "2026-01-13", row: 2 }]);
});

test("1,286 is settled by the user where the file leaves it open", async () => {
  await expect(read("symbol;close\nKRM;1,286\n")).rejects.toThrow(/could be 1286 or 1.286/);
  expect((await read("symbol;close\nKRM;1,286\n", { decimalMark: "comma" }))[0].close).toBe("1.286");
});

test.each([
  ["symbol,volume\nKRM,1\n", /no header naming a symbol and a close/],
  ["symbol,close,closing price\nKRM,1,2\n", /more than one close column/],
  [`${CLEAN}KRM,370,\n`, /row 4: KRM has another price in row 2/],
  [`${CLEAN}ABC,-3,\n`, /row 4: the close "-3" is not above zero/],
  [`${CLEAN}ABC,tbc,\n`, /row 4: the close "tbc" is not a number/],
  [`${CLEAN},12,16\n`, /row 4: the symbol is empty/],
  ["symbol,close\nKRM,368,40\n", /row 2: it has 3 cells/],
  ["symbol,close,fx\nKRM,368,40,\n", /row 2: it has 4 cells/],
  ["symbol,close,ccy\nVELG,80.16,USD\n", /the close is in USD/],
  ["symbol,close (USD),fx\nVELG,80.16,16.0488\n", /the close is in USD/],
])("a file that cannot be trusted %#", async (text, message) => {
  await expect(read(text)).rejects.toThrow(new RegExp(`^p\\.csv.*${message.source}`, "s"));
});
