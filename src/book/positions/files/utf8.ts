import { isUtf8 } from "node:buffer";
import { UserError } from "../../../model/errors.ts";
import { decodeAs, decodeText } from "../../../read/formats/encoding.ts";
import { peek } from "./chunks.ts";

const SAMPLE_BYTES = 1024;
/** Western words have an accent here and there. Other scripts have one in every byte or every other. */
const NOT_WESTERN = /(?:[\xa1-\xff\x80-\x9f][@-~]?){4}/;
const UTF8_MARK = "\ufeff";

/**
 * `decodeText` for a stream: the same encodings but UTF-32, as UTF-8 with no byte-order mark.
 * `onGarbled` is called if the text seems to be in a code page that is not Western.
 */
export async function* asUtf8(
  file: string,
  chunks: AsyncIterable<Uint8Array>,
  onGarbled: () => void,
): AsyncGenerator<Uint8Array> {
  const { head, from } = await peek(chunks, SAMPLE_BYTES);
  const sample = head.subarray(0, SAMPLE_BYTES);
  const wide = utf16Of(sample);
  if (wide) {
    const decoder = new TextDecoder(wide);
    for await (const chunk of from(0)) yield Buffer.from(decoder.decode(chunk, { stream: true }));
    // Half a character at the end comes out as U+FFFD, which spoils the last row of a file that was cut off.
    yield Buffer.from(decoder.decode());
  } else if (sample.includes(0)) {
    throw new UserError(`${file} is not text in UTF-8, UTF-16 or a Western code page. Save it as CSV or xlsx.`);
  } else {
    yield* narrowAsUtf8(from(sample.toString().startsWith(UTF8_MARK) ? Buffer.byteLength(UTF8_MARK) : 0), onGarbled);
  }
}

/** The byte order under which the sample reads as `decodeText` reads it, if there is one. */
function utf16Of(sample: Uint8Array): string | undefined {
  const visible = (text: string) => text.replace(/\s/g, "");
  const expected = visible(decodeText(sample));
  return ["utf-16le", "utf-16be"].find((encoding) => visible(decodeAs(encoding, sample)) === expected);
}

/** The first accent may come after a million plain rows, so each piece is judged for itself. */
async function* narrowAsUtf8(chunks: AsyncIterable<Uint8Array>, onGarbled: () => void): AsyncGenerator<Uint8Array> {
  const recoded = (piece: Uint8Array) => {
    if (isUtf8(piece)) return piece;
    if (NOT_WESTERN.test(Buffer.from(piece).toString("latin1"))) onGarbled();
    return Buffer.from(decodeText(piece));
  };
  let rest: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    const bytes = Buffer.concat([rest, chunk]);
    const end = bytes.lastIndexOf("\n") + 1 || bytes.findLastIndex((byte) => byte < 0x80) + 1;
    const cut = end === 0 && bytes.length > SAMPLE_BYTES ? bytes.length : end;
    rest = bytes.subarray(cut);
    yield recoded(bytes.subarray(0, cut));
  }
  // A line end keeps a last accented letter from passing for a character cut in two.
  if (rest.length > 0) yield recoded(Buffer.concat([rest, Buffer.from("\n")])).subarray(0, -1);
}
