import { expect, test } from "vitest";
import { checkDocuments } from "../../src/pipeline/check.ts";
import { pdfLayout } from "../../src/pipeline/pdf-layout.ts";
import { slideDeck } from "../support/forms/deck.ts";
import { drawPdf } from "../support/forms/pdf.ts";
import { notice } from "../support/notices.ts";
import { pictureOf, read } from "./support.ts";

const WORKING = "Position factor = 200.00 / 190.00 = 1.052632";
const scan = await pictureOf(await drawPdf((pdf) => pdf.text(WORKING)));
const scanned = (pdf) => pdf.image(scan, 0, 0, { width: 595 });

/** The reports of a file, and how many of its pages went through OCR. */
async function checked(file) {
  let seconds = 0;
  const [{ report, text }] = await checkDocuments(await file, {}, (more) => {
    seconds += more;
  });
  return { report, text, pagesRead: seconds / 30 };
}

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

test("a notice behind a covering letter is found, and then all its pages are read", async () => {
  const first = await pictureOf(await drawPdf((pdf) => pdf.text(notice("").split("\n\nSend")[0])));
  const file = drawPdf((pdf) => {
    pdf.text("Please find our letter enclosed.").addPage().image(first, 0, 0, { width: 595 });
    // Too wide to be worth a trial by itself.
    scanned(pdf.addPage({ size: [595, 300] }));
  });
  const { report, text, pagesRead } = await checked(file);
  expect([report.notice.number, pagesRead]).toEqual(["088/2026", 2]);
  expect(text).toContain(WORKING);
});

test("scans, however they were fed, and outlines are read from their pictures, and no other page is", async () => {
  const pages = [
    (pdf) => pdf.text(WORKING),
    scanned,
    (pdf) => scanned(pdf.rotate(180, { origin: [297, 421] })),
    (pdf) => scanned(pdf.rotate(90, { origin: [297, 297] })),
    (pdf) => scanned(pdf).addContent("3 Tr").text("Misread words. ".repeat(30)),
    outlined,
  ];
  const source = await read(
    drawPdf((pdf) => {
      for (const [index, draw] of pages.entries()) draw(index === 0 ? pdf : pdf.addPage());
    }),
  );
  expect([source.text.split("\n\n"), source.ocr.pages]).toEqual([Array(6).fill(WORKING), [2, 3, 4, 5, 6]]);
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

test("so is one whose font numbers its letters in the order of first use", async () => {
  const file = drawPdf((pdf) => {
    pdf.text(`${WORKING}\n`.repeat(7));
    pdf._font.unicode = pdf._font.unicode.map((_, glyph) => [0x20 + glyph]);
  });
  expect((await read(file)).text.split(/\n+/)).toEqual(Array(7).fill(WORKING));
});

function outlined(pdf) {
  const { font } = pdf._font;
  pdf.translate(64, 100).scale(12 / font.unitsPerEm, -12 / font.unitsPerEm);
  for (const { path, advanceWidth } of font.glyphsForString(WORKING)) {
    if (path.commands.length > 0) pdf.path(path.toSVG()).fill();
    pdf.translate(advanceWidth, 0);
  }
}

test("too many scanned pages are refused before any OCR", async () => {
  const small = await pictureOf(await drawPdf((pdf) => pdf.text("Scanned"), { size: [60, 80], margin: 0 }));
  const file = drawPdf((pdf) => {
    const image = pdf.openImage(small);
    for (let page = 0; page < 21; page++) (page ? pdf.addPage() : pdf).image(image, 0, 0, { width: 595 });
  });
  expect((await read(file)).message).toBe("The PDF has 21 scanned pages; the limit is 20.");
});
