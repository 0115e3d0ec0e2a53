// Jobs on an archived file. The PDF libraries are loaded only by a thread that meets a PDF.
import type { PDFDocumentProxy, PDFPageProxy } from "pdfjs-dist";
import { Unreadable } from "../../model/errors.ts";
import { overlaps, type Range } from "../../model/source.ts";
import { Refusal } from "../errors.ts";

/** A document in a file: the file itself, or a part of a mail. */
export interface Part {
  file: Uint8Array;
  part: string;
  password?: string;
}

/** In points from the top left corner of a page, which counts from 1. */
export interface Box {
  page: number;
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Layout {
  text: string;
  pages: { width: number; height: number }[];
  /** For each range that was asked for, a box a line. */
  boxes: Box[][];
}

interface CanvasFactory {
  create(
    width: number,
    height: number,
  ): { canvas: HTMLCanvasElement & { encode(type: "png"): Promise<Uint8Array> }; context: CanvasRenderingContext2D };
}

/** Sharp on a dense screen at the pane's width. */
const PICTURE = { width: 1400, mostHeight: 4000 };

export async function partOf({ file, part }: Part): Promise<Uint8Array> {
  const { partBytes } = await import("../../read/formats/index.ts");
  return (await partBytes(file, part)) ?? file;
}

export async function layoutOf(input: Part & { ranges: Range[] }): Promise<Layout> {
  const { pdfLayout } = await import("../../pipeline/pdf-layout.ts");
  const { text, pages, boxes: words } = await pdfLayout(await partOf(input), input.password).catch(refuse);
  const boxes = input.ranges.map((range) =>
    joined(words.filter((word) => overlaps(word, range)).map((word) => cut(word, range))),
  );
  return { text, pages, boxes };
}

/** The part of a word that is in the range, taking its letters to be equally wide. */
function cut({ start, end, page, x, y, width, height }: Box & Range, range: Range): Box {
  // On a page that lies on its side, the letters do not run along x.
  if (height > width) return { page, x, y, width, height };
  const at = (offset: number) => x + (width * (Math.min(Math.max(offset, start), end) - start)) / (end - start);
  return { page, x: at(range.start), y, width: at(range.end) - at(range.start), height };
}

function joined(words: Box[]): Box[] {
  const lines: Box[] = [];
  for (const word of words) {
    const line = lines.at(-1);
    if (line?.page !== word.page || Math.abs(word.y - line.y) > line.height / 2 || word.x < line.x) lines.push(word);
    else line.width = word.x + word.width - line.x;
  }
  return lines;
}

export async function pictureOf(input: Part & { page: number }): Promise<Uint8Array> {
  const { withPdf } = await import("../../read/formats/pdf/engine.ts");
  return withPdf(await partOf(input), input.password, ({ document, onPage }) => {
    if (input.page > document.numPages) throw new Refusal("not-found", "The PDF has no such page.");
    return onPage(input.page, (page) => draw(document, page));
  }).catch(refuse);
}

async function draw(document: PDFDocumentProxy, page: PDFPageProxy): Promise<Uint8Array> {
  const { width, height } = page.getViewport({ scale: 1 });
  const viewport = page.getViewport({ scale: Math.min(PICTURE.width / width, PICTURE.mostHeight / height) });
  const { canvas, context } = (document.canvasFactory as CanvasFactory).create(
    Math.ceil(viewport.width),
    Math.ceil(viewport.height),
  );
  await page.render({ canvas, canvasContext: context, viewport }).promise;
  return canvas.encode("png");
}

function refuse(error: unknown): never {
  if (!(error instanceof Unreadable)) throw error;
  throw new Refusal("bad-request", error.rule === "locked" ? "It is locked with a password." : error.message);
}
