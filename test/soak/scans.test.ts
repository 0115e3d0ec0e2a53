import { expect, test } from "vitest";
import { checked, scanned, WORKING } from "../formats/scanned.ts";
import { pictureOf, read } from "../formats/support.ts";
import { drawPdf } from "../support/forms/pdf.ts";
import { notice } from "../support/notices.ts";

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

function outlined(pdf) {
  const { font } = pdf._font;
  pdf.translate(64, 100).scale(12 / font.unitsPerEm, -12 / font.unitsPerEm);
  for (const { path, advanceWidth } of font.glyphsForString(WORKING)) {
    if (path.commands.length > 0) pdf.path(path.toSVG()).fill();
    pdf.translate(advanceWidth, 0);
  }
}

test("a page whose font numbers its letters in the order of first use is read from its picture", async () => {
  const file = drawPdf((pdf) => {
    pdf.text(`${WORKING}\n`.repeat(7));
    pdf._font.unicode = pdf._font.unicode.map((_, glyph) => [0x20 + glyph]);
  });
  expect((await read(file)).text.split(/\n+/)).toEqual(Array(7).fill(WORKING));
});
