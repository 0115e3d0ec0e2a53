import { constants, inflateRawSync, inflateSync } from "node:zlib";

/** What a writer leaves when it flushes a stream and never finishes it. */
const FLUSH_MARK = "\0\0\xff\xff";

/** A Flate stream's bytes, or why there are none. Some writers cut the checksum short or leave it off, which is no damage. */
export function inflate(packed: Uint8Array, maxOutputLength: number): Buffer | "damaged" | "too-large" {
  try {
    return inflateSync(packed, { maxOutputLength, chunkSize: Math.max(constants.Z_MIN_CHUNK, 4 * packed.length) });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") return "too-large";
  }
  const data = Buffer.from(packed.subarray(2));
  const isFlushed = data.toString("latin1", Math.max(0, data.length - 6)).includes(FLUSH_MARK);
  try {
    const finishFlush = isFlushed ? constants.Z_SYNC_FLUSH : constants.Z_FINISH;
    const { buffer, engine } = inflateRawSync(data, { maxOutputLength, finishFlush, info: true }) as unknown as {
      buffer: Buffer;
      engine: { bytesWritten: number };
    };
    // A stream's stated length may take in the line end that follows it.
    const checksum = data.toString("latin1", engine.bytesWritten, engine.bytesWritten + 8).replace(/\r?\n$|\r$/, "");
    return checksum.length < 4 ? buffer : "damaged";
  } catch {
    return "damaged";
  }
}

const START_BYTES = 256;

/** Some of a Flate stream's first bytes, for much less than the whole would cost; null if none can be had. */
export function inflateStart(packed: Uint8Array): Buffer | null {
  try {
    const start = inflateSync(packed.subarray(0, START_BYTES), {
      finishFlush: constants.Z_SYNC_FLUSH,
      chunkSize: 1024,
    });
    return start.length > 0 ? start : null;
  } catch {
    return null;
  }
}
