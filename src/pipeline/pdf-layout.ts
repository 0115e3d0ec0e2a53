import { type PdfLayout, readPdfLayout } from "../read/formats/pdf.ts";
import { needsPictures } from "./check.ts";

/** Reads a PDF as a check does, to the same text, and also says where each word of it is. Rejects with `Unreadable`. */
export function pdfLayout(bytes: Uint8Array, password?: string): Promise<PdfLayout> {
  return readPdfLayout(bytes, { password, needsPictures });
}
