import type { PDFDocumentProxy, PDFPageProxy } from "pdfjs-dist";
import { Unreadable } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import type { SourceText } from "../../model/source.ts";
import { INNER_LIMITS, limitTextLength, pastLimit } from "./limits.ts";
import { assemble } from "./pdf/assemble.ts";
import { type OpenPdf, withPdf } from "./pdf/engine.ts";
import type { PageText } from "./pdf/geometry.ts";
import { pageText } from "./pdf/page-text.ts";
import { needsOcr } from "./pdf/scan.ts";
import { type Survey, survey } from "./pdf/survey.ts";
import type { ReadOptions } from "./reader.ts";

/** A PDF as lines rebuilt from where its text is drawn. It is read whole or refused, never in part. */
export function readPdf(bytes: Uint8Array, options: ReadOptions): Promise<SourceText> {
  const file = survey(bytes);
  return withPdf(bytes, options.password, async (pdf) => {
    const { pages, scanned } = await readPages(pdf, file);
    if (scanned.length > 0) {
      const limit = INNER_LIMITS.scannedPages;
      if (scanned.length > limit) throw pastLimit(`The PDF has ${scanned.length} scanned pages`, limit);
      options.allowSeconds?.(scanned.length * INNER_LIMITS.secondsPerScannedPage);
      const { withOcr } = await import("./pdf/ocr.ts");
      await withOcr(async (recognise) => {
        for (const page of scanned) {
          pages[page.pageNumber - 1] = await onPage(pdf, page.pageNumber, () => recognise(pdf.document, page));
        }
      });
    }
    return assemble(pages);
  });
}

async function readPages(pdf: OpenPdf, file: Survey): Promise<{ pages: PageText[]; scanned: PDFPageProxy[] }> {
  const count = pdf.document.numPages;
  if (count > LIMITS.pages) throw pastLimit(`The PDF has ${count} pages`, LIMITS.pages);
  const pages: PageText[] = [];
  const scanned: PDFPageProxy[] = [];
  let length = 0;
  for (let number = 1; number <= count; number++) {
    const text = await onPage(pdf, number, async () => {
      const page = await pdf.document.getPage(number);
      if (file.isPageDamaged(page.ref?.num)) throw damagedPage(number, pdf.document);
      const text = await pageText(page, file.mayHaveForm);
      if (text.runs.length === 0 && file.lacksContent(page.ref?.num)) throw damagedPage(number, pdf.document);
      if (await needsOcr(page, text, file)) scanned.push(page);
      return text;
    });
    length += text.runs.reduce((sum, run) => sum + run.text.length, 0);
    limitTextLength(length);
    pages.push(text);
  }
  if (file.isDamaged)
    throw new Unreadable("damaged", "Part of the PDF is damaged, so text may be missing. Get a fresh copy.");
  return { pages, scanned };
}

/** Whatever goes wrong inside pdf.js, or makes it skip something, is damage to the page in hand. */
async function onPage<T>(pdf: OpenPdf, number: number, read: () => Promise<T>): Promise<T> {
  const result = await read().catch((error: unknown) => {
    throw error instanceof Unreadable ? error : damagedPage(number, pdf.document);
  });
  if (pdf.hasSkippedContent()) throw damagedPage(number, pdf.document);
  return result;
}

function damagedPage(number: number, { numPages }: PDFDocumentProxy): Unreadable {
  return new Unreadable(
    "damaged",
    `The PDF is damaged: page ${number} of ${numPages} cannot be read. Get a fresh copy.`,
  );
}
