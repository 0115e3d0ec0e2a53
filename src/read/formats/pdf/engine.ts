import { join } from "node:path";
import type { PDFDocumentProxy, PDFPageProxy } from "pdfjs-dist";
import { Unreadable } from "../../../model/errors.ts";
import { INNER_LIMITS } from "../limits.ts";
import { installHooks } from "./engine/hooks.ts";
import { PDFJS_FOLDER, PDFParse, VerbosityLevel } from "./engine/library.ts";
import { localWorker } from "./engine/local-worker.ts";
import { type Purpose, Turn } from "./engine/turn.ts";

export interface OpenPdf {
  document: PDFDocumentProxy;
  /** Does some work on a page. Whatever goes wrong inside pdf.js, or makes it skip something, is damage to that page. */
  onPage: <T>(number: number, work: (page: PDFPageProxy) => Promise<T>) => Promise<T>;
}

const SETTINGS = {
  // Told to stop at an error, pdf.js gives the part of the page before it and no sign. Otherwise it warns.
  stopAtErrors: false,
  isEvalSupported: false,
  verbosity: VerbosityLevel.WARNINGS,
  maxImageSize: INNER_LIMITS.pictureBytes / 4,
  cMapUrl: `${join(PDFJS_FOLDER, "cmaps")}/`,
  wasmUrl: `${join(PDFJS_FOLDER, "wasm")}/`,
};

/** A PDF need not embed the standard fonts, and a server may have none of its own to paint with. */
const PAINTING = { standardFontDataUrl: `${join(PDFJS_FOLDER, "standard_fonts")}/`, useSystemFonts: false };

let queue: Promise<unknown> = Promise.resolve();
let turn = new Turn("paint");
installHooks(() => turn);

/** Opens a PDF for the length of `use`. Documents take turns, so that each warning belongs to one of them. */
export function withPdf<T>(
  bytes: Uint8Array,
  password: string | undefined,
  use: (pdf: OpenPdf) => Promise<T>,
  purpose: Purpose = "paint",
): Promise<T> {
  const result = queue.then(() => {
    turn = new Turn(purpose);
    return takeTurn(bytes, password, use);
  });
  queue = result.catch(() => {});
  return result;
}

async function takeTurn<T>(
  bytes: Uint8Array,
  password: string | undefined,
  use: (pdf: OpenPdf) => Promise<T>,
): Promise<T> {
  // The console is the only place that pdf.js reports to. What others write there meanwhile passes through.
  const { warn } = console;
  console.warn = (...parts: unknown[]) => {
    const [message] = parts;
    if (typeof message === "string" && message.startsWith("Warning: ")) turn.hear(message);
    else warn(...parts);
  };
  let opened: PDFDocumentProxy | undefined;
  try {
    const document = await open(bytes, password);
    opened = document;
    return await use({ document, onPage: (number, work) => onPage(document, number, work) });
  } catch (error) {
    throw turn.refusal ?? error;
  } finally {
    await opened?.destroy().catch(() => {});
    console.warn = warn;
  }
}

async function onPage<T>(
  document: PDFDocumentProxy,
  number: number,
  work: (page: PDFPageProxy) => Promise<T>,
): Promise<T> {
  turn.startPage();
  try {
    const page = await document.getPage(number);
    const result = await work(page);
    page.cleanup();
    if (!turn.hasSkippedContent && !turn.refusal) return result;
  } catch (error) {
    if (error instanceof Unreadable) throw error;
  }
  const where = `page ${number} of ${document.numPages}`;
  throw new Unreadable("damaged", `The PDF is damaged: ${where} cannot be read. Get a fresh copy.`);
}

async function open(bytes: Uint8Array, password: string | undefined): Promise<PDFDocumentProxy> {
  // pdf.js empties the array that it is given, hence the copy.
  const parser = new PDFParse({
    ...SETTINGS,
    ...(turn.purpose === "paint" && PAINTING),
    data: new Uint8Array(bytes),
    password,
    worker: localWorker(turn.purpose, SETTINGS.verbosity),
  });
  try {
    // pdf-parse gives out no coordinates, so its document is needed. `load` is private, and the version is pinned.
    return await (parser as unknown as { load(): Promise<PDFDocumentProxy> }).load();
  } catch (error) {
    const { name, message } = error as Error;
    if (name !== "PasswordException") {
      if (/encryption|crypto/i.test(message))
        throw locked("The PDF is locked in a way that no password opens. Ask for an open copy.");
      throw new Unreadable("damaged", "The PDF is damaged and cannot be opened. Get a fresh copy.");
    }
    if (!password) throw locked("The PDF is locked with a password. Give it with --password.");
    // One password is given for a whole batch, and a PDF that is only copy-protected opens with none.
    return open(bytes, undefined).catch(() => {
      throw locked("The PDF is locked, and the password given does not open it.");
    });
  }
}

function locked(message: string): Unreadable {
  return new Unreadable("locked", message);
}
