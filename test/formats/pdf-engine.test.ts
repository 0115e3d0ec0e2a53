import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { checkBytes } from "../../src/pipeline/check.ts";
import { pdfLayout } from "../../src/pipeline/pdf-layout.ts";
import { drawPdf } from "../support/forms/pdf.ts";
import { line, rawPdf, stream } from "../support/forms/raw-pdf.ts";
import { asPdf } from "../support/forms.ts";
import { NOTICE, read } from "./support.ts";

const MB = 1024 * 1024;
const PAY = line("Pay 275 cents");
const PACKED = deflateSync(PAY);
const flate = (data) => stream(data, "/Filter/FlateDecode");
const joined = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

test.each([
  ...[1, 2, 3, 4].map((cut) => [`a checksum short of ${cut}`, rawPdf(flate(PACKED.subarray(0, -cut)))]),
  ["a short checksum and a line end", rawPdf(flate(joined(PACKED.subarray(0, -1), "\r\n")))],
  ["a stream that was flushed and not finished", rawPdf(flate(deflateSync(PAY, { finishFlush: 2 })))],
  ["a damaged stream that nothing draws", rawPdf(PAY, { objects: [flate(joined("x\x9c", "rubbish"))] })],
  ["a web page after its end", joined(rawPdf(PAY), `<html><script>let obj = {};</script>${" ".repeat(5000)}</html>`)],
  ["an unknown operator between BX and EX", rawPdf(`BX 1 2 shimmer BX glow EX fade EX ${PAY}`)],
  ["a shading that is missing", rawPdf(`/None sh ${PAY}`)],
])("a PDF with %s is healthy", async (_, file) => {
  expect(await read(file)).toMatchObject({ text: "Pay 275 cents" });
});

const stored = deflateSync(PAY, { level: 0 }).toString("latin1");

test.each([
  ["damaged", "a changed digit under a checksum", rawPdf(flate(stored.replace("275", "375")))],
  ["damaged", "half a stream", rawPdf(flate(PACKED.subarray(0, 20)))],
  ["damaged", "an unknown operator after EX", rawPdf(`BX EX shimmer ${PAY}`)],
  ["damaged", "a form that is missing", rawPdf(`${PAY} /None Do`)],
  ["damaged", "a font that is missing", rawPdf(PAY + PAY.replace("F1", "F2"))],
  ["cut-off", "half an update", joined(rawPdf(PAY), "4 0 obj\n<</Length 90>>\nstream\nBT")],
])("a PDF is %s by %s", async (rule, _, file) => {
  expect(await read(file)).toMatchObject({ rule });
});

test("damage is seen through encryption", async () => {
  const file = await drawPdf((pdf) => pdf.text("Pay 275 cents"), { ownerPassword: "owner" });
  const content = /\/Contents (\d+)/.exec(file.toString("latin1"))[1];
  file[file.indexOf("\nendstream", file.indexOf(`\n${content} 0 obj`)) - 1] ^= 1;
  expect(await read(file)).toMatchObject({ rule: "damaged" });
});

const blank = (megabytes) => deflateSync(Buffer.alloc(megabytes * MB, " "), { level: 1 });
const runs = () => Buffer.alloc(0.8 * MB, Buffer.from([129, 32]));

/** After a first space, each code of LZW stands for one more space than the last. */
function lzwSpaces() {
  const width = (code) => (code < 511 ? 9 : code < 1023 ? 10 : code < 2047 ? 11 : 12);
  const growing = Array.from({ length: 3830 }, (_, at) => (258 + at).toString(2).padStart(width(258 + at), "0"));
  const bits = `100000000${`000100000${growing.join("")}000100000000`.repeat(8)}`;
  return Buffer.from(bits.match(/.{8}/g).map((byte) => Number.parseInt(byte, 2)));
}

test.each([
  ["encryption", () => drawPdf((pdf) => pdf.page.content.write(Buffer.alloc(51 * MB, " ")), { ownerPassword: "o" })],
  ["Flate twice over", () => rawPdf(stream(deflateSync(blank(51)), "/Filter[/FlateDecode/FlateDecode]"))],
  ["hexadecimal Flate", () => rawPdf(stream(blank(51).toString("hex"), "/Filter[/AHx/Fl]"))],
  ["run lengths", () => rawPdf(stream(runs(), "/Filter/RunLengthDecode"))],
  ["LZW", () => rawPdf(stream(lzwSpaces(), "/Filter/LZWDecode"))],
  ["a stream that calls itself a picture", () => rawPdf(stream(blank(51), "/Subtype/Image/Filter/Fl"))],
  ["one stream named many times", () => rawPdf(flate(blank(9)), { page: `/Contents[${"4 0 R ".repeat(6)}]` })],
])("the unpacking limit holds under %s", async (_, make) => {
  expect(await read(make())).toMatchObject({ rule: "limit-exceeded", message: expect.stringContaining("50 MB") });
});

test("a page with too many instructions is refused", async () => {
  const { message } = await read(rawPdf(flate(deflateSync("0 Tc ".repeat(1_000_001)))));
  expect(message).toContain("too many drawing instructions; the limit is 1000000");
});

test("a page with too much text is refused before its letters are placed", async () => {
  const { message } = await read(rawPdf(flate(deflateSync(line("a".repeat(MB + 1), 700)))));
  expect(message).toContain("too much text");
});

test("the layout has the check's text, and a box for each word of it", async () => {
  const file = await asPdf(NOTICE);
  const [[checked], { text, pages, boxes }] = [await checkBytes(file), await pdfLayout(file)];
  expect(text).toBe(checked.text);
  expect(pages).toEqual(Array(2).fill({ width: 595.28, height: 841.89 }));
  expect(boxes.map(({ start, end }) => text.slice(start, end))).toEqual(text.split(/\s+/));
  expect(boxes.find(({ start }) => start === text.lastIndexOf("1.05")).page).toBe(2);
});

test.each([
  ["upright", "", { x: 70, y: 133.5, width: 16.7, height: 11 }],
  ["turned", "/Rotate 90", { x: 697.5, y: 70, width: 11, height: 16.7 }],
  ["cropped", "/CropBox[40 600 300 750]", { x: 30, y: 41.5, width: 16.7, height: 11 }],
])("a word's box is where the %s page shows it", async (_, page, expected) => {
  const { boxes } = await pdfLayout(rawPdf(PAY, { page }));
  for (const [side, value] of Object.entries(expected)) expect(boxes[1][side], side).toBeCloseTo(value, 1);
});
