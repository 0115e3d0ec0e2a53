import { Unreadable } from "../../model/errors.ts";
import { COMPOUND_FILE, END_OF_ZIP, type Sample, ZIP_SIGNATURE } from "./detect.ts";

const AS_DOCUMENT = "Save it as PDF or .docx and check that.";
const READS = "exdate reads text, PDF, HTML, .docx and mail (.eml, .msg, mbox).";

const IMAGES = ["\x89PNG", "\xff\xd8\xff", "GIF87a", "GIF89a", "II*\0", "MM\0*"];
const ARCHIVES = [ZIP_SIGNATURE, END_OF_ZIP, "\x1f\x8b", "7z\xbc\xaf", "Rar!\x1a", "\xfd7zXZ"];

const begins = ({ magic }: Sample, ...signatures: string[]) => signatures.some((start) => magic.startsWith(start));
const zipHolds = (sample: Sample, name: string) => begins(sample, ZIP_SIGNATURE) && sample.bytes.includes(name);
const officeHolds = (sample: Sample, stream: string) =>
  begins(sample, COMPOUND_FILE) && sample.bytes.includes(stream, 0, "utf16le");

const KINDS: [matches: (sample: Sample) => boolean, what: string, advice: string][] = [
  [(file) => officeHolds(file, "WordDocument"), "an old Word .doc file", AS_DOCUMENT],
  [(file) => officeHolds(file, "Workbook") || zipHolds(file, "xl/workbook"), "an Excel workbook", READS],
  [(file) => begins(file, COMPOUND_FILE), "an old Microsoft Office file", AS_DOCUMENT],
  [(file) => zipHolds(file, "ppt/presentation"), "a PowerPoint file", AS_DOCUMENT],
  [(file) => zipHolds(file, "vnd.oasis.opendocument"), "an OpenDocument file", AS_DOCUMENT],
  [(file) => begins(file, "{\\rtf"), "an RTF file", AS_DOCUMENT],
  [(file) => begins(file, "%!PS"), "a PostScript file", "Convert it to PDF and check that."],
  [(file) => begins(file, "\x78\x9f\x3e\x22"), "an Outlook winmail.dat file", "Save its attachments from Outlook."],
  [
    ({ opening }) => /^\(This file must be converted with BinHex|^=ybegin line=/m.test(opening),
    "a BinHex or yEnc attachment",
    "Save it from your mail program.",
  ],
  [(file) => begins(file, ...ARCHIVES), "a compressed archive", "Unpack it and check the files inside."],
  [isImage, "an image", "Print it to PDF, and exdate will read that by OCR."],
  [isBinary, "a binary file", READS],
];

/** Why a file that no reader claimed cannot be read as text either; null when it can. */
export function whyNotText(sample: Sample): Unreadable | null {
  if (officeHolds(sample, "EncryptedPackage")) {
    return new Unreadable("locked", "This Office file is locked with a password. Open it and save a copy without one.");
  }
  const kind = KINDS.find(([matches]) => matches(sample));
  return kind ? new Unreadable("unsupported", `This is ${kind[1]}, which is not supported. ${kind[2]}`) : null;
}

function isImage(sample: Sample): boolean {
  return begins(sample, ...IMAGES) || /^(?:RIFF.{4}WEBP|.{4}ftyp(?:hei|avif|mif))/s.test(sample.magic);
}

/** A converter leaves a few control characters in a text; one byte in ten of compressed data is one. */
function isBinary({ opening }: Sample): boolean {
  let end = opening.length;
  while (end > 1 && opening[end - 1] === "\0") end--;
  const unpadded = opening.slice(0, end);
  const controls = unpadded.match(/[^\P{Cc}\t-\r]|\ufffd/gu)?.length ?? 0;
  return controls > unpadded.length * 0.02;
}
