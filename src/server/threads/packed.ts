// A result crosses from its thread compressed: a million rows of JSON would take hundreds of megabytes, and clients'
// positions do not belong in a temporary file.
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";

export function pack(pieces: AsyncIterable<Uint8Array> | Uint8Array[]): Promise<Uint8Array> {
  return pipeline(Readable.from(pieces), createGzip({ level: 1 }), buffer);
}

export function unpack(packed: Uint8Array): AsyncIterable<Uint8Array> {
  return createGunzip({ chunkSize: 256 * 1024 }).end(packed);
}
