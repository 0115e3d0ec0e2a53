import { describe, expect, test } from "vitest";
import { BadPositions } from "../../src/book/index.ts";
import { xlsxBytes } from "../../src/export/spreadsheet.ts";
import { adjusted, csv, FUTURE } from "./support.ts";

const CLEAN = csv(`Zoë,${FUTURE},1250,`, "B,19MAR26 KRM PHY,-25,1370.50", "C,19MAR26 XYZ CSH,7,");
const HEADER = ["account", "contract", "quantity", "strike"];
const number = (decimal) => ({ decimal });
const SHEET = {
  name: "Book",
  header: HEADER,
  rows: [
    ["Zoë", FUTURE, number("1250"), null],
    ["B", "19MAR26 KRM PHY", number("-25"), number("1370.5")],
    ["C", "19MAR26 XYZ CSH", "7", null],
  ],
};
const semicolons = CLEAN.replaceAll(",", ";");
const utf16 = (text) => Buffer.from(text, "utf16le");

async function* trickle(bytes, size) {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

describe("saved variants give the clean file's rows", () => {
  test.each(
    Object.entries({
      "byte-order mark and CRLF": `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`,
      "CR alone, no last line end": CLEAN.trimEnd().replaceAll("\n", "\r"),
      tabs: CLEAN.replaceAll(",", "\t"),
      "semicolons and decimal commas": semicolons.replace("1370.50", "1.370,5").replace("1250", "1.250"),
      "spaces in thousands": semicolons.replace("1370.50", "R 1\u00a0370,50").replace("1250", "1 250"),
      "quoted thousands": CLEAN.replace("1250", '"1,250"').replace("1370.50", '"1,370.50"'),
      "bracketed short": CLEAN.replace("-25", "(25)"),
      "trailing minus and places": CLEAN.replace("-25", "25.00-"),
      "a title and sep=": `sep=;\nPositions, 13 January;;;\n\n${semicolons}`,
      "other headings": CLEAN.replace(/.*/, 'Client Code,CONTRACT_CODE, Net Qty ,"Strike\nPrice (ZAR)"'),
      padding: CLEAN.replaceAll(",", " , "),
      "empty rows, a second header, totals": `${CLEAN.replace("\nB", `\n\n,,,\n${HEADER}\nB`)}Total,,1232,\n`,
      "trailing commas": CLEAN.replace(/(?<!strike)\n/g, ",\n"),
      "no strike spelled out": CLEAN.replace("1250,", "1250,0.00").replace("7,", "7,N/A"),
      "blank columns": CLEAN.replaceAll("\n", ",,\n"),
      "exponents that show every digit": CLEAN.replace("1250", "1.250E+03").replace("1370.50", "1.3705E+03"),
      "Windows-1252": Buffer.from(CLEAN, "latin1"),
      "UTF-16": utf16(`\ufeff${CLEAN}`),
      "UTF-16 big-endian with no mark": utf16(CLEAN).swap16(),
    }),
  )("%s", async (_, variant) => {
    const { rows } = await adjusted(CLEAN);
    expect(rows.map(({ newQuantity, newStrike }) => [newQuantity, newStrike])).toEqual([
      ["1352", null],
      ["-27", "1266.69"],
      ["7", null],
    ]);
    expect((await adjusted(variant)).rows).toEqual(rows);
    expect((await adjusted(trickle(Buffer.from(variant), 3))).rows).toEqual(rows);
  });

  test("xlsx, behind a cover sheet", async () => {
    const bytes = await xlsxBytes([{ name: "Cover", header: ["Positions"], rows: [] }, SHEET]);
    expect((await adjusted(bytes)).rows).toEqual((await adjusted(CLEAN)).rows);
  });

  test.each(["utf8", "latin1", "utf16le"])("accents far into a %s stream", async (encoding) => {
    const text = csv(...Array(6000).fill(`A,${FUTURE},1,`), ...Array(3000).fill(`Société,${FUTURE},1,`));
    const { rows } = await adjusted(trickle(Buffer.from(text, encoding), 4097));
    expect([rows.length, new Set(rows.map(({ account }) => account))]).toEqual([9000, new Set(["A", "Société"])]);
  });
});

test("other columns pass through, whatever they are called", async () => {
  const { rows } = await adjusted(`Desk,contract,qty,Desk,__proto__\nx,${FUTURE},1,y,z\n`);
  expect(Object.entries(rows[0].other)).toEqual([
    ["Desk", "x"],
    ["Desk (column 4)", "y"],
    ["__proto__", "z"],
  ]);
  expect(rows[0].account).toBeNull();
});

test("a side column makes an unsigned quantity short in the totals", async () => {
  const { totals, quantities } = await adjusted(`contract,Position,qty\n${FUTURE},Long,100\n${FUTURE},Short,50\n`);
  expect(quantities).toEqual(["108", "54"]);
  expect(totals).toMatchObject({ newLong: "108", newShort: "-54", newNet: "54" });
});

test("1,000 is settled by the rest of the file or by the user, never guessed", async () => {
  const open = `contract;qty;strike\n${FUTURE};1,000;\n`;
  await expect(adjusted(open)).rejects.toThrow(/row 2: .* could be 1000 or 1.000/);
  expect((await adjusted(open, { decimalMark: "point" })).rows[0].quantity).toBe("1000");
  expect((await adjusted(`${open}${FUTURE};1;370,05\n`)).rows[0].quantity).toBe("1");
  expect((await adjusted(`${open}${FUTURE};1;370.05\n`)).rows[0].quantity).toBe("1000");
});

test.each([
  [`A,${FUTURE},ten,`, /"ten" is not a number/],
  [`A,${FUTURE},,`, /quantity is empty/],
  [`A,${FUTURE},2.5,`, /not a whole number/],
  [`A,${FUTURE},1.23E+05,`, /may have lost digits/],
  [`Total,${FUTURE},9,`, /subtotal/],
  ["A,,5,", /contract is empty/],
  [`A,${FUTURE},5,-3`, /not above zero/],
  [`A,${FUTURE},5,370,05`, /5 cells and the header has 4/],
  [`A,${FUTURE},1,250,`, /5 cells and the header has 4/],
  ["A,19MAR26 KRM PHY CALL,5,", /is an option/],
  [`"A,${FUTURE},5,\n"B",${FUTURE},6,`, /quotation mark/],
  [`"A,${FUTURE},5,`, /quotation mark/],
  [`${"x".repeat(70_000)},${FUTURE},5,`, /longer than 64 KB/],
])("bad row %#", async (line, message) => {
  const error = await adjusted(`Title\n${csv(`A,${FUTURE},1,`, "", line)}`, { file: "b.csv" }).catch(
    (thrown) => thrown,
  );
  expect(error.message).toMatch(message);
  expect(error.message).toMatch(/^b\.csv.*row 5:/s);
});

test("the first bad rows are named and the rest counted", async () => {
  const error = await adjusted(csv(...Array(30).fill(`A,${FUTURE},x,`))).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(BadPositions);
  expect([error.count, error.rows.length, error.rows[0].row]).toEqual([30, 20, 2]);
});

test.each([
  ["", /is empty/],
  [csv(), /no positions/],
  ["account,contract,amount\n", /no quantity column/],
  ["just some words\n", /no header/],
  ["contract,qty,quantity\n", /more than one quantity column/],
  ["contract,qty,strike level\n", /head it "strike"/],
  ["<html><table><tr><td>contract</td></tr></table></html>", /is HTML/],
  ['<?xml version="1.0"?><Workbook><Table/></Workbook>', /is XML/],
  ["%PDF-1.7", /is a PDF/],
  ["PK\x03\x04 broken", /damaged/],
  ["\x01\0\0\x02\x03\x04\0\0", /not text/],
])("a file that is not a book %#", async (text, message) => {
  await expect(adjusted(text)).rejects.toThrow(message);
});

test.each([
  [
    "a second header in another order",
    csv(`A,${FUTURE},1,`, "account,contract,strike,quantity", `B,${FUTURE},350,100`),
    /row 3: this is a second header/,
  ],
  ["a position above the header", `Z,${FUTURE},500,\n${CLEAN}`, /row 1: this position stands above the header/],
  ["a sign against its side", `contract,quantity,side\n${FUTURE},-100,Long\n`, /row 2: the quantity is negative/],
])("%s is a bad row", (_, text, message) => expect(adjusted(text)).rejects.toThrow(message));

test("a code page that is not Western is named", async () => {
  const codesOf = async (name) => (await adjusted(Buffer.from(csv(`${name},${FUTURE},1,`), "latin1"))).codes;
  expect(await codesOf("\xc8\xe2\xe0\xed\xee\xe2")).toContain("encoding");
  expect(await codesOf("Soci\xe9t\xe9 G\xe9n\xe9rale")).not.toContain("encoding");
});
