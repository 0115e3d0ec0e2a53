import { expect, test } from "vitest";
import { asDocx, asEml, asHtml, asPdf } from "../support/forms.ts";
import { NOTICE, read, slices, wordsOf } from "./support.ts";

const { push } = Array.prototype;
const { parse } = JSON;

test("reading a PDF leaves no polyfill of pdf.js in place of push or JSON.parse", async () => {
  await read(asPdf("Notice"));
  expect([Array.prototype.push, JSON.parse]).toEqual([push, parse]);
});

test.each([
  ["html", asHtml],
  ["docx", asDocx],
  ["eml", asEml],
])("a notice saved as %s reads back as it was written", async (format, save) => {
  expect(await read(save(NOTICE))).toMatchObject({ format, text: NOTICE, pageStarts: null, furniture: [], ocr: null });
});

test("a notice printed to PDF keeps its words, cells, ticks and pages", async () => {
  const source = await read(asPdf(NOTICE));
  expect(wordsOf(source)).toBe(wordsOf({ text: NOTICE }));
  expect(source.text).toContain("Adjusted price = 52.50 − 2.50\n= 50.00\n\nPosition factor");
  expect(slices(source.text, source.furniture).map((line) => line.split("\t")[1])).toEqual([
    "Page 1 of 2",
    "Page 2 of 2",
  ]);
  expect(source.pageStarts).toEqual([0, source.furniture[0].end + 2]);
});

test.each([asPdf, asDocx])("%o gives the same bytes every time", async (save) => {
  expect((await save(NOTICE)).equals(await save(NOTICE))).toBe(true);
});
