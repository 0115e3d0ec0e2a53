import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { PDFDocumentProxy, PDFPageProxy } from "pdfjs-dist";
import Tesseract from "tesseract.js";
import type { PageText, Run } from "./geometry.ts";
import { runsOfScan } from "./ocr-words.ts";
import { greyFile, renderPage } from "./picture.ts";
import { withoutRuling } from "./ruling.ts";

export type Recognise = (document: PDFDocumentProxy, page: PDFPageProxy) => Promise<PageText>;

const LANGUAGE_DATA = dirname(createRequire(import.meta.url).resolve("@tesseract.js-data/eng/package.json"));

/** A page read at less than this mean confidence may be on its side or upside down, which can still score over 60. */
const LEGIBLE = 80;

/** Runs an OCR engine for the length of `use`. Its language data is installed, so nothing is fetched or cached. */
export async function withOcr(use: (recognise: Recognise) => Promise<void>): Promise<void> {
  const engine = await Tesseract.createWorker("eng", Tesseract.OEM.LSTM_ONLY, {
    langPath: join(LANGUAGE_DATA, "4.0.0_best_int"),
    cacheMethod: "none",
    // Without a handler, a failed job also throws where nothing can catch it.
    errorHandler: () => {},
  });
  try {
    // The default mode takes a page for one block of text, and drops table rows.
    await engine.setParameters({ tessedit_pageseg_mode: Tesseract.PSM.AUTO, debug_file: "/dev/null" });
    await use((document, page) => recognise(engine, document, page));
  } finally {
    await engine.terminate();
  }
}

async function recognise(engine: Tesseract.Worker, document: PDFDocumentProxy, page: PDFPageProxy): Promise<PageText> {
  let best = { confidence: -1, height: 0, runs: [] as Run[] };
  for (const turn of [0, 180, 90, 270]) {
    const picture = withoutRuling(await renderPage(document, page, turn));
    const { data } = await engine.recognize(greyFile(picture), {}, { text: false, blocks: true });
    const lines = (data.blocks ?? []).flatMap(({ paragraphs }) => paragraphs.flatMap((paragraph) => paragraph.lines));
    const confidence = uprightConfidence(lines);
    if (confidence > best.confidence) best = { confidence, height: picture.height, runs: runsOfScan(lines, picture) };
    if (confidence >= LEGIBLE) break;
  }
  return { height: best.height, runs: best.runs, turned: [], watermarks: [], ocr: true, doubts: [] };
}

/** Tesseract reads some sideways text by itself, but then its coordinates are of no use for rebuilding lines. */
function uprightConfidence(lines: Tesseract.Line[]): number {
  const scores = lines.flatMap(({ words, bbox }) => {
    const isSideways = words.length > 1 && bbox.y1 - bbox.y0 > bbox.x1 - bbox.x0;
    return words.map(({ confidence }) => (isSideways ? 0 : confidence));
  });
  return scores.length === 0 ? 0 : scores.reduce((sum, score) => sum + score) / scores.length;
}
