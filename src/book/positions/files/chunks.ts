import { UserError } from "../../../model/errors.ts";
import { BOOK_LIMITS, megabytesText } from "../../limits.ts";
import type { PositionsSource } from "../../types.ts";

const CHUNK_BYTES = 64 * 1024;

/** The source in small chunks, so that a file given whole is still parsed a little at a time. */
export async function* chunksOf(file: string, source: PositionsSource): AsyncGenerator<Uint8Array> {
  if (typeof source === "string") throw new UserError("Pass the positions as bytes or as a stream, not as a string.");
  let size = 0;
  for await (const chunk of source instanceof Uint8Array ? [source] : source) {
    size += chunk.length;
    if (size > BOOK_LIMITS.textBytes) throw new UserError(`${file} is over ${megabytesText(BOOK_LIMITS.textBytes)}.`);
    for (let start = 0; start < chunk.length; start += CHUNK_BYTES) yield chunk.subarray(start, start + CHUNK_BYTES);
  }
}

/** At least the first `size` bytes of a stream that has them, and a way to read on from an offset among them. */
export async function peek(chunks: AsyncIterable<Uint8Array>, size: number) {
  const iterator = chunks[Symbol.asyncIterator]();
  const taken: Uint8Array[] = [];
  for (let length = 0; length < size; ) {
    const next = await iterator.next();
    if (next.done) break;
    taken.push(next.value);
    length += next.value.length;
  }
  const head = Buffer.concat(taken);
  async function* from(offset: number): AsyncGenerator<Uint8Array> {
    yield head.subarray(offset);
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { head, from };
}
