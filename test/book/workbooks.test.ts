import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readXlsxFile from "read-excel-file/node";
import { describe, expect, test } from "vitest";
import { PositionsInDoubt } from "../../src/book/index.ts";
import { reconcile } from "../../src/book/reconcile/reconcile.ts";
import { adjusted, csv, FUTURE, written } from "./support.ts";

const OPTION = "19MAR26 KRM PHY";
const HEADER = ["account", "contract", "quantity", "strike"];
const ROWS = [HEADER, ["A", FUTURE, 100], ["B", OPTION, -40, 400]];
const FORMATS = ["000000", "dd/mm/yyyy", '"C"00\\-000', "#,##0.00"];

function cellXml(cell) {
  if (cell === null) return "<c/>";
  if (typeof cell === "number") return `<c><v>${cell}</v></c>`;
  return cell.startsWith("<c") ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
}

/** The least that is a workbook: no addresses, and its parts in a folder of its own choosing. */
function workbook(sheets, { settings = "<calcPr/>", edit = (xml) => xml } = {}) {
  const tabs = Object.entries(sheets).map(([title, rows], id) => ({ name: title.replace(/^\./, ""), title, rows, id }));
  const link = (id, type, target) => `<Relationship Id="r${id}" Type="urn:x/${type}" Target="${target}"/>`;
  const tab = ({ name, title, id }) =>
    `<sheet name="${name}" r:id="r${id}" state="${title === name ? "visible" : "hidden"}"/>`;
  const parts = {
    "_rels/.rels": link(0, "officeDocument", "/Book/main.xml"),
    "Book/main.xml": `<workbook><sheets>${tabs.map(tab).join("")}</sheets>${settings}</workbook>`,
    "Book/_rels/main.xml.rels": [
      ...tabs.map(({ id, rows }) => link(id, rows ? "worksheet" : "chartsheet", `../${id}.xml`)),
      link("s", "styles", "looks.xml"),
    ].join(""),
    "Book/looks.xml": `<styleSheet><numFmts>${FORMATS.map((code, at) => `<numFmt numFmtId="${201 + at}" formatCode='${code}'/>`).join("")}</numFmts>
      <cellXfs><xf/>${FORMATS.map((_, at) => `<xf numFmtId="${201 + at}"/>`).join("")}</cellXfs></styleSheet>`,
  };
  for (const { id, rows } of tabs) {
    const data = (rows ?? []).map((cells) => `<row>${cells.map(cellXml).join("")}</row>`).join("");
    parts[`${id}.xml`] = edit(`<worksheet><sheetData>${data}</sheetData></worksheet>`);
  }
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

const withStrike = (cell, options) => workbook({ Book: [HEADER, ["B", OPTION, -40, cell]] }, options);
const styled = (style, value) => `<c s="${style}"><v>${value}</v></c>`;
const prefixed = (xml) => xml.replace(/<(\/?)/g, "<$1x:");

test.each([
  ["no addresses, beside a chart", workbook({ Chart: null, Book: ROWS })],
  ["prefixed names", workbook({ Book: ROWS }, { edit: prefixed })],
  [
    "a calculated formula",
    workbook({ Book: [...ROWS.slice(0, 2), ["B", OPTION, -40, "<c><f>2*200</f><v>400</v></c>"]] }),
  ],
  [
    "a formula that gives no text",
    workbook({ Book: [HEADER, ["A", FUTURE, 100, '<c t="str"><f>""</f><v></v></c>'], ROWS[2]] }),
  ],
  [
    "text in runs, with a phonetic hint",
    workbook({
      Book: [HEADER, ['<c t="inlineStr"><is><r><t>_x0041_</t></r><rPh><t>ay</t></rPh></is></c>', FUTURE, 100], ROWS[2]],
    }),
  ],
])("%s", async (_, bytes) => {
  expect((await adjusted(bytes)).rows).toEqual((await adjusted(csv(`A,${FUTURE},100,`, `B,${OPTION},-40,400`))).rows);
});

test.each([
  ["no value", "<c><f>E3</f></c>"],
  ["an empty value", "<c><f>E3</f><v></v></c>"],
  ["a shared formula with no value", '<c><f t="shared" si="0"/></c>'],
  ["text with no value", '<c t="str"><f>E3</f></c>'],
  ["prefixed names", "<c><f>E3</f></c>", { edit: prefixed }],
  ["a zero that awaits calculation", "<c><f>E3</f><v>0</v></c>", { settings: '<calcPr fullCalcOnLoad="1"/>' }],
  ["no text, awaiting calculation", '<c t="str"><f>E3</f><v/></c>', { settings: '<calcPr fullCalcOnLoad="true"/>' }],
])("a formula with %s is a bad row, not a future", async (_, cell, options) => {
  await expect(adjusted(withStrike(cell, options))).rejects.toThrow(/row 2: the strike "#UNCALCULATED" is a formula/);
});

test("an error in a strike, a contract or an account is a bad row", async () => {
  const error = '<c t="e"><v>#N/A</v></c>';
  const bytes = workbook({ Book: [HEADER, ["A", OPTION, 1, error], ["A", error, 1], [error, FUTURE, 1]] });
  await expect(adjusted(bytes)).rejects.toThrow(/row 2: the strike "#N\/A".*row 3: the contract.*row 4: the account/s);
});

test("an account is read as its format shows it", async () => {
  const accounts = [
    styled(1, 973),
    styled(1, 12345678),
    styled(3, 973),
    styled(4, 973),
    styled(0, "12345678901234567"),
  ];
  const { rows } = await adjusted(
    workbook({ Book: [HEADER, ...accounts.map((account) => [account, FUTURE, styled(1, 100)])] }),
  );
  expect(rows.map(({ account }) => account)).toEqual(["000973", "12345678", "C00-973", "973", "12345678901234567"]);
  expect(rows[0].newQuantity).toBe("108");
});

test.each([
  ["<calcPr/>", 46100],
  ['<workbookPr date1904="1"/>', 44638],
])("dates stay dates under %s", async (settings, serial) => {
  const rows = [
    ["underlying", "expiry", "qty", "traded"],
    ["KRM", styled(2, serial), 100, styled(2, serial - 99.5)],
  ];
  const result = await adjusted(workbook({ Book: rows }, { settings }));
  expect(result.rows[0]).toMatchObject({ contract: "19MAR26 KRM", newQuantity: "108" });
  const [{ data }] = await readXlsxFile(await written(result.book, "xlsx"));
  expect([data[1][1], data[1][3]]).toEqual([new Date("2026-03-19"), new Date("2025-12-09T12:00Z")]);
  expect(String(await written(result.book, "csv"))).toContain("KRM,2026-03-19,100,2025-12-09T12:00:00,108");
});

test("a cell merged down its rows counts for each, but never makes a position", async () => {
  const merges =
    '</sheetData><mergeCells><mergeCell ref="D3:D4"/><mergeCell ref="A3:A9"/><mergeCell ref="C4:C5"/></mergeCells>';
  const bytes = workbook(
    { Book: [...ROWS, [null, OPTION, 7], [], ["Total", null, 67]] },
    { edit: (xml) => xml.replace("</sheetData>", merges) },
  );
  const { rows, codes } = await adjusted(bytes);
  expect(rows.map(({ account, strike }) => `${account} ${strike}`)).toEqual(["A null", "B 400.00", "B 400.00"]);
  expect(codes).not.toContain("total-differs");
});

test("a note to the right of the table passes through", async () => {
  const { rows } = await adjusted(workbook({ Book: [HEADER, ["A", FUTURE, 100, null, null, "checked"]] }));
  expect(rows[0].other).toEqual({ "(column 5)": "checked" });
});

test("binary noise is dropped, and three places are not thousands", async () => {
  expect((await adjusted(withStrike("<c><v>370.12500000000006</v></c>"))).rows[0].strike).toBe("370.125");
});

test("a stray cell in the far corner is refused before the sheet is filled in", async () => {
  await expect(adjusted(withStrike('<c r="XFD1000000"><v>1</v></c>'))).rejects.toThrow(/spans more/);
});

test("half a sheet is damage, not a short book", async () => {
  const parts = unzipSync(workbook({ Book: ROWS }));
  parts["0.xml"] = strToU8(strFromU8(parts["0.xml"]).replace(/<row>(?!.*<row>).*/, ""));
  await expect(adjusted(zipSync(parts))).rejects.toThrow(/damaged/);
});

describe("several sheets", () => {
  const SHEETS = {
    Futures: [
      ["Account", "Contract", "Qty", "Desk"],
      ["A", FUTURE, 100, "x"],
    ],
    CFDs: [
      ["Client", "Instrument", "Long", "Short"],
      ["A", `${FUTURE} CFD RODI`, 0, 1000],
    ],
    Puts: [
      ["Account", "Underlying", "Expiry", "Strike", "Quantity", "desk"],
      ["A", "KRM", "19MAR26", 400, 100, "y"],
    ],
  };

  test("are read in one run, each by its own header, and written as one table", async () => {
    const { rows, reading, book } = await adjusted(workbook(SHEETS));
    expect(rows.map(({ newQuantity, newStrike, other }) => [newQuantity, newStrike, other.Sheet, other.Desk])).toEqual([
      ["108", null, "Futures", "x"],
      ["-1082", null, "CFDs", ""],
      ["108", "369.70", "Puts", "y"],
    ]);
    expect(reading[1]).toMatchObject({
      sheet: "CFDs",
      rows: 1,
      columns: { account: "Client", long: "Long", short: "Short" },
    });
    const booked = csv(`A,${FUTURE},108,`, `A,${FUTURE} CFD RODI,-1082,`, `A,${OPTION} 369.70P,108,`);
    for (const format of ["csv", "xlsx"]) {
      expect(await reconcile(await written(book, format), Buffer.from(booked))).toMatchObject({
        matched: 3,
        breaks: [],
        warnings: [],
      });
    }
  });

  test("one that is hidden or has no header is named", async () => {
    const { quantities, warnings } = await adjusted(
      workbook({ Cover: [["Positions"]], Book: ROWS, ".Old": ROWS, Spare: [] }),
      { file: "b.xlsx" },
    );
    expect(quantities).toEqual(["108", "-43"]);
    expect(warnings.filter(({ code }) => code === "sheet-not-read").map(({ message }) => message)).toEqual([
      'b.xlsx, sheet "Cover" was not read: it has no header naming a contract and a quantity.',
      'b.xlsx, sheet "Old" was not read: it is hidden.',
    ]);
  });

  test("one with positions under unknown headings stops the run, until they are explained", async () => {
    const bytes = workbook({
      Book: ROWS,
      More: [
        ["Who", "What", "Many"],
        ["C", FUTURE, 50],
      ],
    });
    await expect(adjusted(bytes)).rejects.toThrow(/sheet "More" seems to hold a position in row 2/);
    const columns = { account: "Who", contract: "What", quantity: "Many" };
    expect((await adjusted(bytes, { columns })).quantities).toEqual(["108", "-43", "54"]);
    expect((await adjusted(bytes, { sheet: "book" })).quantities).toEqual(["108", "-43"]);
  });

  test.each([
    ["a copy", ROWS],
    [
      "a summary",
      [
        ["contract", "net"],
        [FUTURE, 100],
      ],
    ],
  ])("%s beside the book needs a choice", async (_, rows) => {
    const bytes = workbook({ Book: ROWS, Other: rows });
    const error = await adjusted(bytes).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(PositionsInDoubt);
    expect(error).toMatchObject({
      option: "sheet",
      choices: ["Book", "Other"],
      reason: expect.not.stringContaining("--"),
    });
    expect((await adjusted(bytes, { sheet: ["Book", "Other"] })).rows).toHaveLength(1 + rows.length);
  });

  test("a sheet's name can make its rows shorts, or options that need strikes", async () => {
    const rows = [HEADER.slice(0, 3), ["Z", FUTURE, 50]];
    expect((await adjusted(workbook({ Book: ROWS, Shorts: rows }))).rows[2].side).toBe("short");
    await expect(adjusted(workbook({ Book: ROWS, Options: rows }))).rejects.toThrow(
      /"Options".*row 2: this is an option/s,
    );
  });
});
