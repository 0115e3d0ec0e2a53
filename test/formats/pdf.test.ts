import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkBytes } from "../../src/pipeline/check.ts";
import { exdate, scratchFolder } from "../support/cli.ts";
import { drawPdf } from "../support/forms/pdf.ts";
import { asPdf } from "../support/forms.ts";
import { corpusText } from "../support/notices.ts";
import { read, slices, textOf } from "./support.ts";

test("--password opens a locked PDF, and is no obstacle to a copy-protected one in the same batch", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "locked.pdf"), await asPdf(corpusText("sample"), { userPassword: "secret" }));
  writeFileSync(join(folder, "protected.pdf"), await asPdf(corpusText("sample"), { ownerPassword: "owner" }));
  const outcomes = (...flags) =>
    exdate(["check", folder, "--format", "json", ...flags])
      .json()
      .map(({ verdict, findings }) => (verdict === "unreadable" ? findings[0].message : verdict));
  expect(outcomes("--password", "secret")).toEqual(["consistent", "consistent"]);
});

test.each([
  ["wrong", "does not open it"],
  [undefined, "--password"],
])("the password %s opens a copy-protected PDF, and not a locked one", async (password, message) => {
  expect((await read(asPdf("Text", { userPassword: "secret" }), { password })).message).toContain(message);
  expect(await textOf(asPdf("Text", { ownerPassword: "owner", footer: null }), { password })).toBe("Text");
});

test("a PDF's form fields are read where they stand", async () => {
  const file = drawPdf((pdf) => {
    pdf.initForm().text("Number:", 64, 100).text("Equity Derivatives Market", 80, 130);
    pdf.formText("number", 150, 98, 100, 14, { value: "088/2026" }).formCheckbox("market", 64, 130, 10, 10);
    pdf.text("Bond Market", 80, 143).formCheckbox("bonds", 64, 143, 10, 10, { value: "Yes" });
  });
  expect((await read(file)).text).toBe("Number:\t088/2026\n\n☐ Equity Derivatives Market\n☒ Bond Market");
});

test("a column of labels is not taken for one wrapped cell", async () => {
  const file = drawPdf((pdf) => pdf.text("Spot price\nAdjusted price", 64, 100).text("200.00\n190.00", 200, 100));
  expect((await read(file)).text).toBe("Spot price\t200.00\nAdjusted price\t190.00");
});

test("a table drawn column by column keeps its rows", async () => {
  const file = drawPdf((pdf) =>
    pdf.text("19MAR26 KRL CSH\n19MAR26 KRL CFD", 64, 100).text("Single Stock\nCFD", 200, 100),
  );
  expect(await textOf(file)).toBe("19MAR26 KRL CSH\tSingle Stock\n19MAR26 KRL CFD\tCFD");
});

test("a PDF with half its bytes is cut off, and never read in part", async () => {
  const file = readFileSync(new URL("../fixtures/formats/table-over-pages.pdf", import.meta.url));
  const [{ report }] = await checkBytes(file.subarray(0, file.length >> 1));
  expect([report.verdict, report.findings[0].rule]).toEqual(["unreadable", "cut-off"]);
});

const at = (pdf, text, x, y) => pdf.text(text, x, y, { lineBreak: false });

function wingdings(pdf, code) {
  pdf.page.fonts.Wingdings = pdf.ref({
    Type: "Font",
    Subtype: "TrueType",
    BaseFont: "Wingdings-Regular",
    Encoding: "WinAnsiEncoding",
  });
  pdf.page.fonts.Wingdings.end();
  pdf.addContent(`BT /Wingdings 10 Tf 1 0 0 -1 64 109 Tm <${code}> Tj ET`);
}

test.each([
  ["a tick in a symbol font", (pdf) => wingdings(at(pdf, "Bonds", 80, 100), "FE"), "☒ Bonds"],
  ["a cross typed over a box", (pdf) => at(at(at(pdf, "□", 64, 100), "X", 64, 100), "Bonds", 80, 100), "☒ Bonds"],
  ["a box to the right of its label", (pdf) => at(at(pdf, "Bonds", 64, 100), "□", 200, 100), "☐ Bonds"],
  ["a ligature", (pdf) => at(pdf, "\ufb01nal dividend", 64, 100), "final dividend"],
  ["a footnote's mark", (pdf) => at(at(pdf, "275", 64, 100).fontSize(6), "1", 81, 99), "275¹"],
  [
    "a stretched line",
    (pdf) => pdf.text("a dividend of 275 cents", 64, 100, { wordSpacing: 12 }),
    "a dividend of 275 cents",
  ],
  [
    "a note up the margin",
    (pdf) => at(at(pdf, "A dividend of 275 cents", 64, 100).rotate(-90), "Ref 12", -110, 30),
    "A dividend of 275 cents\n\nRef 12",
  ],
  [
    "a fraction as a divisor",
    (pdf) => at(at(at(pdf, "Factor = 1 ÷", 64, 100), "190", 124, 93), "200", 124, 107),
    "Factor = 1 ÷ (190 / 200)",
  ],
])("PDF: %s", async (_, draw, text) => {
  expect(await textOf(drawPdf(draw))).toBe(text);
});

test("a running header and the small print are set aside in mid-sentence", async () => {
  const { text, furniture } = await read(
    drawPdf((pdf) => {
      const heading = () => at(pdf.fontSize(8), "Clearing notices", 64, 30).fontSize(10);
      at(heading(), "The company has declared a special dividend, payable to every holder, of", 64, 600);
      at(pdf.fontSize(7), "Company Secretary: on request", 64, 800).addPage();
      at(heading(), "275 cents per share.", 64, 100);
    }),
  );
  expect(slices(text, furniture)).toEqual(["Company Secretary: on request", "Clearing notices"]);
});

test("a page whose content is missing is damage, not a blank page", async () => {
  const file = await drawPdf((pdf) => pdf.text("One").addPage().text("Two"));
  const broken = file.toString("latin1").replace(/\/Contents \d/, "/Contents 0");
  expect((await read(Buffer.from(broken, "latin1"))).message).toContain("page 1 of 2 cannot be read");
});

test("a PDF with fewer pages than it numbers is unverified", async () => {
  const text = corpusText("sample").replace("2. OPTIONS", "Page 8 of 9\n\n2. OPTIONS");
  const [{ report }] = await checkBytes(await asPdf(text, { footer: null }));
  expect(report.findings.map(({ message }) => message)).toEqual([expect.stringMatching(/has \d of its 9 pages/)]);
});
