import { deserialize, serialize } from "node:v8";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { Row } from "../../../export/spreadsheet.ts";

/**
 * Rows kept compressed, to be gone through again. A book is checked and totalled before its first row is written,
 * yet a stream can be read only once, and clients' positions should not be left in a temporary file.
 * Not JSON: its parser interns short strings, which then pile up until a full collection.
 */
export class Spool {
  readonly #batches: Uint8Array[] = [];

  add(rows: readonly Row[]): void {
    // Copied, because zlib hands back a slice of a larger buffer.
    if (rows.length > 0) this.#batches.push(new Uint8Array(deflateRawSync(serialize(rows), { level: 1 })));
  }

  *batches(): Generator<Row[]> {
    for (const batch of this.#batches) yield deserialize(inflateRawSync(batch));
  }
}
