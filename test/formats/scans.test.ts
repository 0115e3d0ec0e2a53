import { expect, test } from "vitest";
import { pdfLayout } from "../../src/pipeline/pdf-layout.ts";
import { slideDeck } from "../support/forms/deck.ts";
import { drawPdf } from "../support/forms/pdf.ts";
import { checked, scanned, WORKING } from "./scanned.ts";
import { pictureOf, read } from "./support.ts";

test("the picture pages of a slide deck are named, and not read", async () => {
  const { report, pagesRead } = await checked(slideDeck(30));
  expect([report.verdict, pagesRead]).toEqual(["not-applicable", 0]);
  expect(report.findings).toMatchObject([
    {
      rule: "unread-page",
      severity: "info",
      message: expect.stringMatching(/^Pages 1, 3-5, 7-9, .*27-29 are pictures/),
    },
  ]);
});

test("a picture page after a page of other business is named, and not read", async () => {
  const { report, pagesRead } = await checked(
    drawPdf((pdf) => scanned(pdf.text("Sales rose. ".repeat(200)).addPage())),
  );
  expect([pagesRead, report.findings[0].message]).toEqual([0, "Page 2 is a picture and was not read."]);
});

test("a word on a scan that was fed upside down has its box where it is shown", async () => {
  const { boxes } = await pdfLayout(await drawPdf((pdf) => scanned(pdf.rotate(180, { origin: [297, 421] }))));
  const { x, y, width, height } = boxes[0];
  expect([x + width, y + height].map((edge) => Math.round(edge / 5) * 5)).toEqual([530, 775]);
});

test("a page whose font does not say which letters it draws is read from its picture", async () => {
  const file = drawPdf((pdf) => {
    pdf.text(`${WORKING}\n`.repeat(7));
    pdf._font.unicode = pdf._font.unicode.map(([code]) => [0xe000 + code]);
  });
  expect((await read(file)).text.split(/\n+/)).toEqual(Array(7).fill(WORKING));
});

test("too many scanned pages are refused before any OCR", async () => {
  const small = await pictureOf(await drawPdf((pdf) => pdf.text("Scanned"), { size: [60, 80], margin: 0 }));
  const file = drawPdf((pdf) => {
    const image = pdf.openImage(small);
    for (let page = 0; page < 21; page++) (page ? pdf.addPage() : pdf).image(image, 0, 0, { width: 595 });
  });
  expect((await read(file)).message).toBe("The PDF has 21 scanned pages; the limit is 20.");
});
