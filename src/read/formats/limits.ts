import { Unreadable } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";

const MB = 1024 * 1024;

/** What a file may hold inside it, beside the limits on any document in `LIMITS`. */
export const INNER_LIMITS = {
  /** The XML of a Word file, or a PDF's drawing instructions and fonts, once unpacked. */
  unpackedBytes: 50 * MB,
  /** One picture on a page that goes through OCR. A colour scan of A4 at 600 dots an inch takes half of this. */
  pictureBytes: 256 * MB,
  /** On one page. A page of text has a few thousand. */
  drawingOperators: 1_000_000,
  elementDepth: 500,
  elements: 1_000_000,
  mailDepth: 5,
  attachments: 100,
  mails: 1000,
  /** Added to the deadline for each mail of a mailbox. */
  secondsPerMail: 1,
  scannedPages: 20,
  /** Added to the deadline for each page that goes through OCR. */
  secondsPerScannedPage: 30,
} as const;

export function pastLimit(what: string, limit: string | number): Unreadable {
  return new Unreadable("limit-exceeded", `${what}; the limit is ${limit}.`);
}

export function megabytes(bytes: number): string {
  return `${Math.ceil((10 * bytes) / MB) / 10} MB`;
}

export function limitFileSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes) throw pastLimit(`The file is ${megabytes(bytes)}`, megabytes(LIMITS.fileBytes));
}

export function limitTextLength(length: number): void {
  if (length > LIMITS.textLength) throw tooMuchText();
}

export function tooMuchText(): Unreadable {
  return pastLimit("The document has too much text", megabytes(LIMITS.textLength));
}

export function unpacksTooLarge(): Unreadable {
  return pastLimit("The file is too large once unpacked", megabytes(INNER_LIMITS.unpackedBytes));
}

export function limitAttachments(count: number): void {
  if (count > INNER_LIMITS.attachments) throw pastLimit("The mail has too many attachments", INNER_LIMITS.attachments);
}
