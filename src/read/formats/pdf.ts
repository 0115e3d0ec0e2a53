import { Unreadable } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import type { SourceText } from "../../model/source.ts";
import { INNER_LIMITS, limitTextLength, pastLimit } from "./limits.ts";
import { assemble, type PlacedWord } from "./pdf/assemble.ts";
import { type OpenPdf, withPdf } from "./pdf/engine.ts";
import { PageReader } from "./pdf/page/page-text.ts";
import { isPicturePage, type ReadPage, trialPages } from "./pdf/scan.ts";
import { bufferOver, quoted, type ReadOptions } from "./reader.ts";

/** A PDF's text, with the size of each page and the place of each word as they are displayed, in points. */
export interface PdfLayout {
  text: string;
  pages: { width: number; height: number }[];
  boxes: PlacedWord[];
}

/** A PDF as lines rebuilt from where its text is drawn. One that is damaged is refused whole, never read in part. */
export async function readPdf(bytes: Uint8Array, options: ReadOptions): Promise<SourceText> {
  return sourceOf(await readPages(bytes, options, false));
}

export async function readPdfLayout(bytes: Uint8Array, options: ReadOptions): Promise<PdfLayout> {
  const pages = await readPages(bytes, options, true);
  const { source, words } = assemble(pages.map(({ text }) => text));
  return { text: source.text, pages: pages.map(({ width, height }) => ({ width, height })), boxes: words };
}

function sourceOf(pages: ReadPage[]): SourceText {
  const unreadPages = pages.filter(({ isPicture }) => isPicture).map(({ number }) => number);
  const { source } = assemble(pages.map(({ text }) => text));
  if (unreadPages.length > 0 && source.text === "")
    throw new Unreadable("empty", "The PDF has only pictures, and OCR found no text where a notice would begin.");
  return { ...source, unreadPages };
}

async function readPages(bytes: Uint8Array, options: ReadOptions, withPlaces: boolean): Promise<ReadPage[]> {
  refuseCutOff(bufferOver(bytes));
  const pages = await withPdf(bytes, options.password, (pdf) => drawnPages(pdf, withPlaces), "read");
  if (pages.some(({ isPicture }) => isPicture)) await readPictures(bytes, pages, options);
  return pages;
}

function refuseCutOff(file: Buffer): void {
  // pdf.js would piece together what there is. A web server may add a page of its own after the end, which is harmless.
  const trailer = Math.max(file.lastIndexOf("startxref"), file.lastIndexOf("%%EOF"));
  if (trailer < 0 || /(?:^|[\r\n])\d+ \d+ obj\b/.test(file.toString("latin1", trailer)))
    throw new Unreadable("cut-off", "The PDF is cut off: its end is missing. Download or copy it again.");
}

async function drawnPages({ document, onPage }: OpenPdf, withPlaces: boolean): Promise<ReadPage[]> {
  const count = document.numPages;
  if (count > LIMITS.pages) throw pastLimit(`The PDF has ${count} pages`, LIMITS.pages);
  const reader = new PageReader(document, withPlaces);
  const pages: ReadPage[] = [];
  let length = 0;
  for (let number = 1; number <= count; number++) {
    await onPage(number, async (page) => {
      const { text, artwork } = await reader.read(page);
      const { width, height } = page.getViewport({ scale: 1 });
      const isPicture = isPicturePage(text, artwork);
      if (artwork.blotsOutText && !isPicture)
        text.doubts.push(`Some text on page ${number} is covered by a picture or a coloured box, and was not read.`);
      pages.push({ number, width, height, text, isPicture });
      length += text.runs.reduce((sum, run) => sum + run.text.length, 0);
    });
    limitTextLength(length);
  }
  const attached = Object.values<{ filename: string }>((await document.getAttachments().catch(() => null)) ?? {});
  for (const { filename } of attached)
    pages[0]?.text.doubts.push(`The PDF has a file attached, which was not read: ${quoted(filename)}`);
  return pages;
}

/** Puts picture pages through OCR: all of them once the text calls for it, and until then only those worth a trial. */
async function readPictures(bytes: Uint8Array, pages: ReadPage[], options: ReadOptions): Promise<void> {
  const { password, allowSeconds, needsPictures = () => true } = options;
  const trials = trialPages(pages);
  const count = pages.filter(({ isPicture }) => isPicture).length;
  const next = (): ReadPage[] => {
    const left = pages.filter(({ isPicture }) => isPicture);
    if (left.length === 0) return [];
    if (!needsPictures(assemble(pages.map(({ text }) => text)).source)) return trials.splice(0, 1);
    if (count > INNER_LIMITS.scannedPages)
      throw pastLimit(`The PDF has ${count} scanned pages`, INNER_LIMITS.scannedPages);
    return left;
  };
  let batch = next();
  if (batch.length === 0) return;
  const { withOcr } = await import("./pdf/ocr.ts");
  await withPdf(bytes, password, ({ document, onPage }) =>
    withOcr(async (recognise) => {
      for (; batch.length > 0; batch = next()) {
        allowSeconds?.(batch.length * INNER_LIMITS.secondsPerScannedPage);
        for (const page of batch) {
          const recognised = await onPage(page.number, (proxy) => recognise(document, proxy));
          page.text = { ...recognised, doubts: page.text.doubts };
          page.isPicture = false;
        }
      }
    }),
  );
}
