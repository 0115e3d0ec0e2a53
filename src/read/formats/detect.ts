import { decodeText } from "./encoding.ts";
import { bufferOver } from "./reader.ts";

/** A file as its type is judged: by content, never by name. */
export interface Sample {
  bytes: Buffer;
  /** The first bytes, a character each. */
  magic: string;
  /** The start of the file, decoded as text. */
  opening: string;
}

const OPENING_BYTES = 64 * 1024;
export const ZIP_SIGNATURE = "PK\x03\x04";
export const END_OF_ZIP = "PK\x05\x06";
export const COMPOUND_FILE = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1";
const PDF_SIGNATURE = /^(?:\xef\xbb\xbf)?\s*%PDF-/;

export function sampleOf(bytes: Uint8Array): Sample {
  const buffer = bufferOver(bytes);
  const magic = buffer.toString("latin1", 0, 1024);
  // Guessing an encoding for a PDF's compressed bytes would cost a sixth of its whole check.
  const opening = PDF_SIGNATURE.test(magic) ? magic : decodeText(buffer.subarray(0, OPENING_BYTES));
  return { bytes: buffer, magic, opening };
}

/** Downloads and mail gateways sometimes leave lines in front of the signature. Prose that mentions it is no PDF. */
export function isPdf({ magic }: Sample): boolean {
  if (magic.startsWith(ZIP_SIGNATURE)) return false;
  return PDF_SIGNATURE.test(magic) || /%PDF-\d\.\d\s+(?:%|\d+ \d+ obj)/.test(magic);
}

/** A zip of Word files shows their parts' names too, but not in its own directory, which comes last. */
export function isDocx({ magic, bytes }: Sample): boolean {
  if (!magic.startsWith(ZIP_SIGNATURE)) return false;
  const end = bytes.lastIndexOf(END_OF_ZIP);
  const directory = end >= 0 && end + 20 <= bytes.length ? bytes.readUInt32LE(end + 16) : 0;
  const names = bytes.subarray(directory < end ? directory : 0);
  return names.includes("word/document") || names.includes("word/_rels/");
}

const TRANSPORT_FIELDS = ["mime-version", "received", "message-id", "return-path", "content-type"];

/** A notice also opens with `Date:` and `Subject:` lines, and so does a mail that was pasted as text (`Sent:`). */
export function isMail({ opening }: Sample): boolean {
  const lines = opening.replace(/^\s*(?:From \S.*\r?\n)?/, "").split(/\r?\n/, 2000);
  const fields = new Map<string, string>();
  for (const line of lines) {
    if (line === "") break;
    if (/^[ \t]/.test(line)) continue;
    const field = /^([\w.-]+):(.*)/.exec(line);
    if (!field) return false;
    fields.set((field[1] as string).toLowerCase(), field[2] as string);
  }
  if (TRANSPORT_FIELDS.some((name) => fields.has(name))) return fields.size > 1 || fields.has("content-type");
  const isAddressed = fields.get("from")?.includes("@") === true && (fields.has("to") || fields.has("subject"));
  return isAddressed && !fields.has("sent") && !fields.has("number");
}

/** The line that opens each mail of a mailbox. Two lines of the mail's header follow it. */
export const MBOX_SEPARATOR = /^From \S.{0,200}\r?\n(?=[\w-]+:.*\r?\n(?:[\w-]+:|[ \t]))/gm;

/** A mailbox of one mail is read as that mail. */
export function isMbox({ magic, bytes }: Sample): boolean {
  if (!/^(?:\xef\xbb\xbf)?\s*From /.test(magic)) return false;
  const [, second] = `\n${bytes.toString("latin1", magic.indexOf("From "))}`.matchAll(MBOX_SEPARATOR);
  return second !== undefined;
}

export function isOutlookMail({ magic, bytes }: Sample): boolean {
  return magic.startsWith(COMPOUND_FILE) && bytes.includes("__substg1.0_", 0, "utf16le");
}

/** S/MIME in its opaque form: a sequence that opens with one of the object identifiers of PKCS #7. */
export function isSmime({ magic }: Sample): boolean {
  return magic.startsWith("0") && magic.slice(2, 18).includes("\x2a\x86\x48\x86\xf7\x0d\x01");
}

/** `begin 644 name`, then lines that each start with their count of bytes, or else lines of base64. */
export const UUENCODED = /^begin(?: [0-7]{3,4} (.+)\r?\n(?=[!-M][ -`]{2,61}\r?$)|-base64 [0-7]{3,4} (.+)\r?\n)/m;

export function isUuencoded({ opening }: Sample): boolean {
  return UUENCODED.test(opening);
}

const PROLOGUE = /^(?:\s|<\?xml[^>]*>|<!--[\s\S]*?-->)*/;
const PAGE_TAG = /^<(?:!doctype\s+html|html|head|body|meta|title|style)[\s>]/i;
const BLOCK_TAG = /^<(?:div|p|table|h[1-6]|section|article|main|header|pre|ul|center|span|font)[\s>]/i;
const MARKDOWN = /^#{1,6} |\*\*\w|^\$\$|^\|.*\|/m;

/** A whole page, or a fragment that is markup from end to end. Markdown with some tags in it is text. */
export function isHtml({ opening, bytes }: Sample): boolean {
  const markup = opening.replace(PROLOGUE, "");
  if (PAGE_TAG.test(markup)) return true;
  const endsInTag = bytes.length > OPENING_BYTES || markup.trimEnd().endsWith(">");
  return BLOCK_TAG.test(markup) && endsInTag && !MARKDOWN.test(markup);
}
