import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { checkBytes } from "../../src/pipeline/check.ts";
import { CheckPool } from "../../src/pipeline/pool.ts";
import { docxOf } from "../support/forms/docx.ts";
import { drawPdf } from "../support/forms/pdf.ts";
import { asDocx, asEml } from "../support/forms.ts";
import { corpusText } from "../support/notices.ts";
import { read } from "./support.ts";

const MB = 1024 * 1024;
const binary = (text) => Buffer.from(text, "latin1");
const office = (stream) => Buffer.concat([binary("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"), Buffer.from(stream, "utf16le")]);
const zipOf = (name, content = "x") => zipSync({ [name]: Buffer.from(content) }, { level: 0 });

test.each([
  ["an old Word .doc file", office("WordDocument")],
  ["an Excel workbook", office("Workbook")],
  ["an Excel workbook", zipOf("xl/workbook.xml")],
  ["an old Microsoft Office file", office("PowerPoint Document")],
  ["a PowerPoint file", zipOf("ppt/presentation.xml")],
  ["an OpenDocument file", zipOf("mimetype", "application/vnd.oasis.opendocument.text")],
  ["an RTF file", "{\\rtf1 Notice}"],
  ["a PostScript file", "%!PS-Adobe-3.0"],
  ["an Outlook winmail.dat file", binary("\x78\x9f\x3e\x22\0\0")],
  ["a compressed archive", zipOf("notice.pdf", "%PDF-1.7\n%x\n1 0 obj")],
  ["a compressed archive", zipOf("notice.docx", asDocx("Notice"))],
  ["a compressed archive", gzipSync("Notice")],
  ["an image", binary("\x89PNG\r\n\x1a\n")],
  ["a binary file", Buffer.from(Array.from({ length: 999 }, (_, index) => (index * 37) % 256))],
])("%s is named as unsupported (%#)", async (kind, file) => {
  expect(await read(file)).toMatchObject({ rule: "unsupported", message: expect.stringContaining(`This is ${kind},`) });
});

test.each([
  ["locked", office("EncryptedPackage")],
  ["cut-off", office("__substg1.0_0037001F")],
  ["empty", " \n"],
  ["empty", docxOf("")],
  ["cut-off", asDocx("Notice").subarray(0, -30)],
])("a file is refused as %s (%#)", async (rule, file) => {
  expect(await read(file)).toMatchObject({ rule });
});

const times = (count, step, start) => Array.from({ length: count }).reduce(step, start);
const pages = (count) => drawPdf((pdf) => times(count - 1, () => pdf.addPage().text("Text"), null));
const mailWith = (count) => asEml("Body", { attachments: Array(count).fill({ name: "a.txt", bytes: binary("Text") }) });
const mailInMail = (depth) =>
  times(depth, (bytes) => asEml("Body", { attachments: [{ name: "a", bytes }] }), binary("Text"));
const part = (inner, level) =>
  `Content-Type: multipart/mixed; boundary=b${level}x\n\n--b${level}x\n${inner}\n--b${level}x--`;
const mimeParts = (depth) => times(depth, (inner, _, level) => part(inner, level), "Content-Type: text/plain\n\nText");
const markup = (depth) => `${"<div>".repeat(depth)}Text${"</div>".repeat(depth)}`;

async function refusalsOf(file) {
  const checked = await checkBytes(Buffer.from(await file));
  return checked.flatMap(({ report }) => (report.verdict === "unreadable" ? report.findings[0].message : []));
}

test.each([
  ["pages", 200, pages],
  ["attachments", 100, mailWith],
  ["attached mails", 5, mailInMail],
  ["MIME levels", 50, mimeParts],
  ["levels of markup", 500, markup],
])(
  "%s: %i are read and one more is refused",
  async (_, limit, make) => {
    expect(await refusalsOf(make(limit))).toEqual([]);
    expect(await refusalsOf(make(limit + 1))).toEqual([expect.stringContaining(`the limit is ${limit}`)]);
  },
  60_000,
);

test.each([
  ["a file", "25 MB", () => Buffer.alloc(25 * MB + 1)],
  ["text", "1 MB", () => "word ".repeat(MB / 4)],
  ["an unpacked Word file", "50 MB", () => docxOf(" ".repeat(50 * MB))],
  ["an unpacked PDF", "50 MB", () => drawPdf((pdf) => pdf.addContent(" ".repeat(50 * MB)))],
  ["elements", "1000000", () => `<html>${"<br>".repeat(1_000_000)}`],
])(
  "%s past %s is refused",
  async (_, limit, make) => {
    expect(await refusalsOf(make())).toEqual([expect.stringContaining(`the limit is ${limit}.`)]);
  },
  60_000,
);

test("a text that overruns on the calling thread is stopped, and the next is checked as usual", async () => {
  const sample = Buffer.from(corpusText("sample"));
  const [before] = await new CheckPool().check(sample);
  const long = Buffer.from(corpusText("sample").repeat(40));
  for (const deadlineSeconds of [0.001, 0.003, 0.005]) {
    const [{ report }] = await new CheckPool({ deadlineSeconds }).check(long);
    expect(report.findings[0].message).toContain("past its deadline");
    expect(await new CheckPool().check(sample)).toEqual([before]);
  }
});
