import { checkDocuments } from "../../src/pipeline/check.ts";
import { drawPdf } from "../support/forms/pdf.ts";
import { pictureOf } from "./support.ts";

export const WORKING = "Position factor = 200.00 / 190.00 = 1.052632";
const scan = await pictureOf(await drawPdf((pdf) => pdf.text(WORKING)));
export const scanned = (pdf) => pdf.image(scan, 0, 0, { width: 595 });

/** The reports of a file, and how many of its pages went through OCR. */
export async function checked(file) {
  let seconds = 0;
  const [{ report, text }] = await checkDocuments(await file, {}, (more) => {
    seconds += more;
  });
  return { report, text, pagesRead: seconds / 30 };
}
