// Text that a style hides or strikes out, and tables whose cells span rows, in HTML and Word.
import { expect, test } from "vitest";
import { docxOf, run } from "../support/forms/docx.ts";
import { read, textOf } from "./support.ts";

const page = (sheet, body) => `<html><head><style>${sheet}</style></head><body><p>275</p>${body}</body></html>`;
const OLD = '<div id="draft"><p class="old note" data-state="gone">250</p></div>';

test.each([
  ".old { display: none }",
  "<!-- /* a } */ h1, p.note.old { text-decoration: underline line-through } -->",
  "#draft > p { visibility: hidden }",
  "body .old { text-decoration-line: line-through }",
  "[data-state=gone] { opacity: 0 }",
  "div { font-size: 0 }",
  ".old { color: #FFF }",
  "div { background: #036 } .old { color: #003366 }",
  "div { max-height: 0; overflow: hidden }",
  ".old { position: absolute; left: -9999px }",
  "@import 'a.css'; @media screen { .old { display: none } }",
  "#draft p { display: none } .old { display: block }",
  ".old { display: none !important } #draft p { display: block }",
])("HTML: %s hides", async (sheet) => {
  expect(await read(page(sheet, OLD))).toEqual(expect.objectContaining({ text: "275" }));
});

test.each([
  "@media print { .old { display: none } }",
  "@media (max-width: 600px) { .old { display: none } }",
  ".old { display: none } .note { display: block }",
  "div { visibility: hidden; font-size: 0 } p { visibility: visible; font-size: 10pt }",
  "body { display: none }",
  "div:first-child { background: navy } .old { color: white }",
  "div { background: navy } .old { color: white }",
  "body > .old, .older, a:hover, .old::before, .absent + p { display: none }",
])("HTML: %s hides nothing", async (sheet) => {
  const { text, doubts } = await read(page(sheet, OLD));
  expect([text, doubts]).toEqual(["275\n\n250", undefined]);
});

test("HTML: a hiding rule that cannot be followed is a doubt", async () => {
  const { doubts } = await read(page("div p:nth-child(1) { display: none }", OLD));
  expect(doubts[0].message).toContain('"div p:nth-child(1)" may hide');
});

const style = (id, inside, attributes = "") => `<w:style w:styleId="${id}" ${attributes}>${inside}</w:style>`;
const STYLES = `<w:styles>${[
  style("Struck", "<w:rPr><w:strike/></w:rPr>"),
  style("Hidden", "<w:rPr><w:vanish/></w:rPr>"),
  style("Heir", '<w:basedOn w:val="Hidden"/>'),
  style("Loop", '<w:basedOn w:val="Loop"/>'),
].join("")}</w:styles>`;
const styled = (paragraph, properties) =>
  `<w:p><w:pPr>${paragraph}</w:pPr><w:r><w:rPr>${properties}</w:rPr><w:t>250</w:t></w:r></w:p>`;
const WHITE = '<w:color w:val="FFFFFF"/>';

test.each([
  ["a character style", styled("", '<w:rStyle w:val="Struck"/>'), false],
  ["a paragraph style's parent", styled('<w:pStyle w:val="Heir"/>', ""), false],
  ["white on white", styled("", WHITE), false],
  ["white on shading", styled('<w:shd w:fill="000080"/>', WHITE), true],
  ["a style undone on the run", styled('<w:pStyle w:val="Struck"/>', '<w:strike w:val="0"/>'), true],
  ["two styles that cancel", styled('<w:pStyle w:val="Struck"/>', '<w:rStyle w:val="Struck"/>'), true],
  ["a style based on itself", styled('<w:pStyle w:val="Loop"/>', ""), true],
])("Word: %s", async (_, body, isRead) => {
  const file = docxOf(`<w:p>${run("275")}</w:p>${body}`, { "word/styles.xml": STYLES });
  expect(await textOf(file)).toBe(isRead ? "275\n\n250" : "275");
});

const withChunk = (name, content) =>
  docxOf(`<w:p>${run("Before")}</w:p><w:altChunk r:id="a"/><w:p>${run("After")}</w:p>`, {
    "word/_rels/document.xml.rels": `<Relationships><Relationship Id="a" Target="/word/${name}"/></Relationships>`,
    [`word/${name}`]: Buffer.from(content),
  });

test.each([
  ["a.html", "<p>275 <s>250</s></p>"],
  ["a.txt", "275"],
  [
    "a.mht",
    'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="b"\n\n--b\nContent-Type: text/html\n\n<p>275</p>\n--b--',
  ],
])("Word: the embedded %s is read in its place", async (name, content) => {
  expect(await textOf(withChunk(name, content))).toBe("Before\n\n275\n\nAfter");
});

test.each([
  ["a.rtf", "{\\rtf1 275}"],
  ["a.docx", docxOf("")],
])("Word: the embedded %s is refused by name", async (name, content) => {
  expect(await read(withChunk(name, content))).toMatchObject({
    rule: "unsupported",
    message: expect.stringContaining("altChunk"),
  });
});

test("Word: a comment is a doubt", async () => {
  const comments = `<w:comments><w:comment><w:p>${run("Now 280")}</w:p></w:comment></w:comments>`;
  const { text, doubts } = await read(docxOf(`<w:p>${run("275")}</w:p>`, { "word/comments.xml": comments }));
  expect([text, doubts[0].message]).toEqual(["275", expect.stringContaining('"Now 280"')]);
});

const cell = (text, merge = "") => `<w:tc><w:tcPr>${merge}</w:tcPr><w:p>${run(text)}</w:p></w:tc>`;

test.each([
  ["HTML", '<table><tr><td>A<td rowspan="2">Future<td>100<tr><td>B<td>105<tr><td>C<td>CFD<td>1</table>'],
  [
    "Word",
    docxOf(
      `<w:tbl><w:tr>${cell("A")}${cell("Future", '<w:vMerge w:val="restart"/>')}${cell("100")}</w:tr><w:tr>${cell("B")}${cell("", "<w:vMerge/>")}${cell("105")}</w:tr><w:tr>${cell("C")}${cell("CFD")}${cell("1")}</w:tr></w:tbl>`,
    ),
  ],
])("%s: a value that spans rows keeps the columns in step", async (_, file) => {
  expect(await textOf(file)).toBe("A\tFuture\t100\nB\tFuture\t105\nC\tCFD\t1");
});
