import { createHash, randomUUID } from "node:crypto";
import { mkdir, readdir, readFile, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { makeFolder, syncFolder, writeSynced } from "./durable.ts";

export const sha256 = (content: Uint8Array | string) => createHash("sha256").update(content).digest("hex");

/** No write takes this long, so an older partial file was left by a process that died. */
const ABANDONED_MILLISECONDS = 3_600_000;

/** Each file that came in, byte for byte, named by its SHA-256. */
export class Originals {
  readonly folder: string;
  readonly #partials: string;
  #sweptAt = 0;

  constructor(archiveFolder: string) {
    this.folder = join(archiveFolder, "originals");
    this.#partials = join(archiveFolder, "partial");
  }

  pathOf(hash: string): string {
    return join(this.folder, hash.slice(0, 2), hash);
  }

  /** Written aside, flushed and renamed, so that a file under a hash is always whole. */
  async keep(hash: string, bytes: Uint8Array): Promise<void> {
    // A watch or a desk runs for months, so it sweeps as it goes.
    if (Date.now() - this.#sweptAt > ABANDONED_MILLISECONDS) await this.sweep();
    const [partial, path] = [join(this.#partials, randomUUID()), this.pathOf(hash)];
    await makeFolder(dirname(path));
    await mkdir(this.#partials, { recursive: true });
    try {
      await writeSynced(partial, bytes);
      await rename(partial, path);
      await syncFolder(dirname(path));
    } catch (error) {
      await rm(partial, { force: true });
      throw error;
    }
  }

  /** The bytes, or why they cannot be trusted. */
  async read(hash: string): Promise<Uint8Array | "missing" | "altered"> {
    const bytes = await readFile(this.pathOf(hash)).catch(() => null);
    return bytes === null ? "missing" : sha256(bytes) === hash ? bytes : "altered";
  }

  async *hashes(): AsyncGenerator<string> {
    for (const prefix of await namesIn(this.folder)) {
      yield* (await namesIn(join(this.folder, prefix))).filter((name) => /^[\da-f]{64}$/.test(name));
    }
  }

  remove(hash: string): Promise<void> {
    return rm(this.pathOf(hash), { force: true });
  }

  /** Clears what dead processes left half written. One that cannot be removed does no harm. */
  async sweep(): Promise<void> {
    this.#sweptAt = Date.now();
    for (const name of await namesIn(this.#partials)) {
      const path = join(this.#partials, name);
      const file = await stat(path).catch(() => null);
      if (file && Date.now() - file.mtimeMs > ABANDONED_MILLISECONDS) await rm(path).catch(() => {});
    }
  }
}

const namesIn = (folder: string) => readdir(folder).catch((): string[] => []);
