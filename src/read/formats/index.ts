import {
  isDocx,
  isHtml,
  isMail,
  isMbox,
  isOutlookMail,
  isPdf,
  isSmime,
  isUuencoded,
  type Sample,
  sampleOf,
} from "./detect.ts";
import { INNER_LIMITS, limitAttachments, limitFileSize, pastLimit } from "./limits.ts";
import { asRefusal, type Container, type Opener, type ReadDocument, type Reader, type ReadOptions } from "./reader.ts";
import { readText, withText } from "./text.ts";

interface Format {
  recognises: (sample: Sample) => boolean;
  /** A document has a reader, and a container an opener. Each is loaded on first use. */
  reader?: () => Promise<Reader>;
  opener?: () => Promise<Opener>;
}

/** A new format is a row here. The first to recognise a file reads it, and what none recognises is text. */
const FORMATS: Format[] = [
  { recognises: isDocx, reader: async () => (await import("./docx.ts")).readDocx },
  { recognises: isOutlookMail, opener: async () => (await import("./mail/msg.ts")).openMsg },
  { recognises: isSmime, opener: async () => (await import("./mail/smime.ts")).openSmime },
  { recognises: isMbox, opener: async () => (await import("./mail/mbox.ts")).openMbox },
  { recognises: isMail, opener: async () => (await import("./mail/eml.ts")).openEml },
  { recognises: isPdf, reader: async () => (await import("./pdf.ts")).readPdf },
  { recognises: isHtml, reader: async () => (await import("./html.ts")).readHtml },
  { recognises: isUuencoded, opener: async () => (await import("./mail/message.ts")).openUuencoded },
];

function formatOf(bytes: Uint8Array): Format | undefined {
  const sample = sampleOf(bytes);
  return FORMATS.find(({ recognises }) => recognises(sample));
}

/** Whether `readText` is the file's reader, which needs no library and no waiting. */
export function needsNoReader(bytes: Uint8Array): boolean {
  return formatOf(bytes) === undefined;
}

/** The documents in a file, each as text or as the reason that it cannot be read. Never an empty list. */
export async function readDocuments(bytes: Uint8Array, options: ReadOptions = {}, depth = 0): Promise<ReadDocument[]> {
  try {
    limitFileSize(bytes.length);
    if (depth > INNER_LIMITS.mailDepth)
      throw pastLimit("Mails are nested too deeply", `${INNER_LIMITS.mailDepth} levels`);
    const format = formatOf(bytes);
    const open = await format?.opener?.();
    if (open) return await readContainer(await open(bytes), options, depth);
    const read: Reader = (await format?.reader?.()) ?? readText;
    return [{ path: [], content: withText(await read(bytes, options)) }];
  } catch (error) {
    return [{ path: [], content: asRefusal(error) }];
  }
}

async function readContainer({ body, parts }: Container, options: ReadOptions, depth: number): Promise<ReadDocument[]> {
  if (!body) options.allowSeconds?.(parts.length * INNER_LIMITS.secondsPerMail);
  const inside: ReadDocument[] = [];
  for (const { name, bytes } of parts) {
    const documents = await readDocuments(bytes, options, depth + 1);
    inside.push(...documents.map((document) => ({ ...document, path: [name, ...document.path] })));
    if (body) limitAttachments(inside.length);
  }
  return body ? [{ path: [], content: body, coveringNote: inside.length > 0 }, ...inside] : inside;
}

/**
 * The bytes of one document in a file. `part` is what its report's name adds to the file's, as in `#fw.eml#notice.pdf`,
 * and is empty for the file itself. Null if there is no such part.
 */
export async function partBytes(bytes: Uint8Array, part: string): Promise<Uint8Array | null> {
  if (part === "") return bytes;
  // A name may itself hold a `#`, so the names are tried against the path, which is never split.
  for (const { name, bytes: inner } of await partsOf(bytes)) {
    const found = `${part}#`.startsWith(`#${name}#`) && (await partBytes(inner, part.slice(name.length + 1)));
    if (found) return found;
  }
  return null;
}

async function partsOf(bytes: Uint8Array): Promise<Container["parts"]> {
  try {
    const open = await formatOf(bytes)?.opener?.();
    return open ? (await open(bytes)).parts : [];
  } catch (error) {
    asRefusal(error);
    return [];
  }
}
