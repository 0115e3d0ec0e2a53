// What is read from a PDF is what its page shows.
import { expect, test } from "vitest";
import { checkBytes } from "../../src/pipeline/check.ts";
import { drawPdf } from "../support/forms/pdf.ts";
import { line, mapping, rawPdf, stream } from "../support/forms/raw-pdf.ts";
import { corpusText } from "../support/notices.ts";
import { read, textOf } from "./support.ts";

const PAY = line("Pay 275 cents");
const OLD = line("Pay 250 cents", 50, 680);
const OVER_OLD = "48 677 80 12 re f";
const LAYERS = {
  catalog: "/OCProperties<</OCGs[6 0 R 7 0 R]/D<</OFF[6 0 R]>>>>",
  resources: "/Properties<</Off 6 0 R/On 7 0 R>>/XObject<</X 8 0 R>>",
  objects: ["<</Type/OCG/Name(a)>>", "<</Type/OCG/Name(b)>>", stream(OLD, "/Subtype/Form/BBox[0 0 595 842]/OC 6 0 R")],
};
const STATES = { resources: "/ExtGState<</Clear<</ca 0>>/Half<</ca 0.4>>/Marker<</BM/Multiply>>>>" };
const PICTURE = "q 80 0 0 12 48 677 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q";

test.each([
  ["under a white box", `${OLD} 1 g ${OVER_OLD}`],
  ["under a box of four lines in CMYK", `${OLD} 0 0 0 0 k 48 677 m 128 677 l 128 689 l 48 689 l f`],
  ["under a thick white line", `${OLD} 1 G 12 w 48 683 m 128 683 l S`],
  ["in white", `1 g ${OLD}`],
  ["in the colour of its box", `1 0 0 rg ${OVER_OLD} ${OLD}`],
  ["with no ink", line("Pay 250 cents", 50, 680, "3 Tr")],
  ["wholly clear", `/Clear gs ${OLD}`, STATES],
  ["too small to see", line("Pay 250 cents", 50, 680, "/F1 0.5 Tf")],
  ["off the page", line("Pay 250 cents", 700, 680)],
  ["clipped away", `0 0 10 10 re W n ${OLD}`],
  ["in a layer that is off", `/OC /Off BDC /P BMC EMC ${OLD} EMC`, LAYERS],
  ["in a form in such a layer", "/X Do", LAYERS],
  ["struck out by a line", `${OLD} 50 683 m 113 683 l S`],
  ["struck out by a thin box", `50 682.5 63 0.6 re f ${OLD}`],
  ["printed again for bold", line("Pay 275 cents", 50.3, 700.2)],
])("text %s is not read", async (_, content, options?) => {
  expect(await read(rawPdf(PAY + content, options))).toMatchObject({ text: "Pay 275 cents", doubts: [] });
});

test.each([
  ["on a white box", `1 g ${OVER_OLD} 0 g ${OLD}`],
  ["in white on black", `${OVER_OLD} 1 g ${OLD}`],
  ["in white on a picture", `${PICTURE} 1 g ${OLD}`],
  ["under a highlighter", `${OLD} /Marker gs 1 1 0 rg ${OVER_OLD}`, STATES],
  ["under a tint", `${OLD} /Half gs 1 g ${OVER_OLD}`, STATES],
  ["inside a frame", `${OLD} 40 670 100 25 re 41 671 98 23 re f*`],
  ["used as a stencil", `${line("Pay 250 cents", 50, 680, "7 Tr")}`],
  ["underlined", `${OLD} 50 678.5 m 113 678.5 l S`],
  ["in a layer that is on", `/OC /On BDC ${OLD} EMC`, LAYERS],
])("text %s is read", async (_, content, options?) => {
  expect(await read(rawPdf(content, options))).toMatchObject({ text: "Pay 250 cents", doubts: [] });
});

const twice = (text) => [...text].map((letter) => `(${letter})540(${letter})`).join("");
const band = (y, shown) => `q 0 ${y} 595 5 re W n ${line(shown)} Q `;

test.each([
  ["a stop named as a space and a stop", line("112.500 cents"), "112.500 cents", mapping({ "2e": "0020002e" })],
  ["a comma named as a comma and a space", line("112,50 cents"), "112,50 cents", mapping({ "2c": "002c0020" })],
  ["each digit printed twice", line(twice("1100")), "1100"],
  ["a line in two bands", band(703, "(1)-278(05 x 2)-278(50)") + band(698, "1.05 x 2.50"), "1.05 x 2.50"],
  ["a band that has spaces for stops", band(703, "1 05 x 2 50") + band(698, "1.05 x 2.50"), "1.05 x 2.50"],
  ["a digit typed over a white box", `${PAY} 1 g 75.6 697 5.5 12 re f 0 g ${line("9", 75.57)}`, "Pay 295 cents"],
  ["a struck-out figure in mid-line", `${line("Pay 250 275 cents")} 70 703 m 87 703 l S`, "Pay 275 cents"],
  ["a narrow gap in a number", line("(on 1)-170(7 May at 204)-150(.50)"), "on 17 May at 204.50"],
  ["a narrow gap in a word", line("(on 7 Octo)-170(ber)"), "on 7 October"],
  ["a narrow gap where a number changes colour", `${line("1")} 1 0 0 rg ${line("7 May", 57.2)}`, "17 May"],
  ["a gap before thousands", line("(Pay 1)-250(000 cents)"), "Pay 1 000 cents"],
  ["letter-spacing", line("Ex-date: 7 May, factor 1.05", 50, 700, "3 Tc"), "Ex-date: 7 May, factor 1.05"],
  ["one letter-spaced figure", line("(Pay 2)-220(7)-220(5 cents)"), "Pay 275 cents"],
  ["words with no space characters", line("(5)-250(x)-250(2)-250(is)-250(a)-250(sum)"), "5 x 2 is a sum"],
  ["cells that touch", line("18JUN26 KRL PHY") + line("CFD", 137.7), "18JUN26 KRL PHY\tCFD"],
  ["cells parted by a rule", `${line("100")} ${line("105", 68)} 67.3 695 m 67.3 710 l S`, "100\t105"],
  ["a value set lower than its label", line("Ex-date") + line("7 May 2026", 200, 695), "Ex-date\t7 May 2026"],
  ["a ligature named as a digit", line("Logis#cs no#ce, 5 days"), "Logistics notice, 5 days", mapping({ 23: "0035" })],
  ["a ligature named as a capital", line("A posi#on in Bri#sh"), "A position in British", mapping({ 23: "0041" })],
  ["a ligature named as one of its letters", line("the op#on"), "the option", mapping({ 23: "0074" })],
  ["a ligature with no name", line("se#lement of a le#er"), "settlement of a letter", mapping({ 23: "0001" })],
  [
    "a ligature that its span spells",
    "BT /F1 10 Tf 50 700 Td (Bal) Tj /Span<</ActualText(ti)>> BDC (#) Tj EMC (c) Tj ET",
    "Baltic",
  ],
  ["capitals and signs inside words", line("McKinsey add-on info@ce.example"), "McKinsey add-on info@ce.example"],
])("%s reads right", async (_, content, text, options?) => {
  expect(await read(rawPdf(content, options))).toMatchObject({ text, doubts: [] });
});

const annotated = (entries, appearance = "") => ({
  page: "/Annots[6 0 R]",
  objects: [
    `<</Type/Annot/Rect[0 0 595 842]${entries}${appearance && "/AP<</N 7 0 R>>"}>>`,
    stream(appearance, "/Subtype/Form/BBox[0 0 595 842]/Resources<</Font<</F1 5 0 R>>>>"),
  ],
});

test.each([
  ['added as an annotation: "Withdrawn"', "", annotated("/Subtype/FreeText", line("Withdrawn", 50, 800))],
  ['comment that was not checked: "Now 280"', "", annotated("/Subtype/Text/Contents(Now 280)")],
  ["has a stamp", "", annotated("/Subtype/Stamp/Name/Expired")],
  ['is stamped "CANCELLED"', "BT /F1 40 Tf 0.8 0.6 -0.6 0.8 100 300 Tm (CANCELLED) Tj ET"],
  ["printed over other text", line("280", 70)],
  ["covered by a picture or a coloured box", `${OLD} ${OVER_OLD}`],
  ["covered by a picture or a coloured box", `${OLD} ${PICTURE}`],
  ["covered by a picture", `${PICTURE} ${line("Pay 250 cents", 50, 680, "3 Tr")}`],
  ["A line runs through", "20 703 m 400 703 l S"],
  ["gap inside this number", line("(on 1)-280(7 May)", 50, 680)],
  ["gap inside this number", line("(Pay 112.)-280(500)", 50, 680)],
  ["ligature is broken", line("Bal#c", 50, 680), mapping({ 23: "0035" })],
])("a doubt says: %s (%#)", async (message, content, options?) => {
  const { doubts } = await read(rawPdf(PAY + content, options));
  expect(doubts.map((doubt) => doubt.message)).toEqual([expect.stringContaining(message)]);
});

test.each([
  ["a link", annotated("/Subtype/Link/Contents(Our site)")],
  ["a hidden annotation", annotated("/Subtype/FreeText/F 2/Contents(Old)", OLD)],
])("%s raises no doubt", async (_, options) => {
  expect(await read(rawPdf(PAY, options))).toMatchObject({ text: "Pay 275 cents", doubts: [] });
});

test("a strike-out annotation strikes out", async () => {
  const strike = "/Subtype/StrikeOut/C[1 0 0]/QuadPoints[50 688 113 688 50 678 113 678]";
  expect(await textOf(rawPdf(PAY + OLD, annotated(strike)))).toBe("Pay 275 cents");
});

test.each([
  [
    corpusText("sample")
      .replace(/^- .*\n/gm, "")
      .replaceAll("\t", "    "),
    "unverified",
    "warning",
  ],
  ["Minutes of the meeting", "not-applicable", "info"],
])(
  "a doubt keeps a notice from being consistent, and is a note on anything else (%#)",
  async (text, verdict, severity) => {
    const file = await drawPdf((pdf) => pdf.note(10, 10, 20, 20, "Ask about this").text(text));
    const [{ report }] = await checkBytes(file);
    expect(report).toMatchObject({ verdict, findings: [{ rule: "doubtful-text", severity }] });
  },
);
