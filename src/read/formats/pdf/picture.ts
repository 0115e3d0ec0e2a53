import type { PDFDocumentProxy, PDFPageProxy } from "pdfjs-dist";
import { type Box, boxOnPage } from "./geometry.ts";

/** A page as a byte of grey for each pixel, row by row. */
export interface Picture {
  width: number;
  height: number;
  grey: Uint8Array;
  /** Where some of its pixels are on the page, however it was turned. */
  onPage: (pixels: { x0: number; y0: number; x1: number; y1: number }) => Box;
}

interface CanvasFactory {
  create(width: number, height: number): { canvas: HTMLCanvasElement; context: CanvasRenderingContext2D };
}

/** About 250 dots an inch on A4. A fixed count also bounds the memory that a huge page can ask for. */
const PIXELS = 6_000_000;
const LONGEST_SIDE = 8000;

export async function renderPage(document: PDFDocumentProxy, page: PDFPageProxy, turn: number): Promise<Picture> {
  const rotation = (page.rotate + turn) % 360;
  const natural = page.getViewport({ scale: 1, rotation });
  const scale = Math.min(
    Math.sqrt(PIXELS / (natural.width * natural.height)),
    LONGEST_SIDE / Math.max(natural.width, natural.height),
  );
  const viewport = page.getViewport({ scale, rotation });
  const [width, height] = [Math.ceil(viewport.width), Math.ceil(viewport.height)];
  const { canvas, context } = (document.canvasFactory as CanvasFactory).create(width, height);
  await page.render({ canvas, canvasContext: context, viewport }).promise;

  const { data } = context.getImageData(0, 0, width, height);
  const grey = new Uint8Array(width * height);
  for (let pixel = 0, at = 0; pixel < grey.length; pixel++, at += 4) {
    grey[pixel] = ((data[at] as number) + 2 * (data[at + 1] as number) + (data[at + 2] as number)) >> 2;
  }
  const shown = page.getViewport({ scale: 1 });
  const onPage: Picture["onPage"] = ({ x0, y0, x1, y1 }) =>
    boxOnPage(shown, [viewport.convertToPdfPoint(x0, y0), viewport.convertToPdfPoint(x1, y1)]);
  return { width, height, grey, onPage };
}

/** The picture as a PGM file, which needs no compressing. */
export function greyFile({ width, height, grey }: Picture): Buffer {
  return Buffer.concat([Buffer.from(`P5\n${width} ${height}\n255\n`), grey]);
}
