import { crc32 } from "node:zlib";
import { unzipSync } from "fflate";
import { Unreadable } from "../../../model/errors.ts";
import { END_OF_ZIP } from "../detect.ts";
import { INNER_LIMITS, unpacksTooLarge } from "../limits.ts";
import { bufferOver } from "../reader.ts";

/** The zip that a Word file is. All that is taken from it counts towards one limit. */
export class WordPackage {
  #unpacked = 0;

  constructor(private readonly zip: Uint8Array) {
    if (!bufferOver(zip).includes(END_OF_ZIP)) {
      throw new Unreadable("cut-off", "The Word file is cut off: its end is missing. Download or copy it again.");
    }
  }

  parts(isWanted: (name: string) => boolean): [name: string, bytes: Uint8Array][] {
    try {
      const filter = ({ name, originalSize }: { name: string; originalSize: number }) => {
        if (!isWanted(name)) return false;
        this.#unpacked += originalSize;
        if (this.#unpacked > INNER_LIMITS.unpackedBytes) throw unpacksTooLarge();
        return true;
      };
      const parts = Object.entries(unzipSync(this.zip, { filter }));
      if (parts.every(([, bytes]) => this.#hasChecksum(bytes))) return parts;
    } catch (error) {
      if (error instanceof Unreadable) throw error;
    }
    throw damagedWordFile();
  }

  part(name: string): Uint8Array | undefined {
    return this.parts((each) => each === name)[0]?.[1];
  }

  /** fflate neither checks a part's CRC nor gives it out, but the zip must hold those four bytes somewhere. */
  #hasChecksum(part: Uint8Array): boolean {
    const checksum = Buffer.alloc(4);
    checksum.writeUInt32LE(crc32(part));
    return bufferOver(this.zip).lastIndexOf(checksum) >= 0;
  }
}

export function damagedWordFile(): Unreadable {
  return new Unreadable("damaged", "The Word file is damaged. Get a fresh copy.");
}
