import { readdir, stat } from "node:fs/promises";
import { isInArchive, receiveFile, recordOrFail } from "../archive/ingest.ts";
import { inOrder } from "../pipeline/in-order.ts";
import { walk } from "../pipeline/inputs.ts";
import { type Intake, noteScan } from "./intake.ts";

/** Names that browsers, editors and copy tools give a file until it is whole. */
const TEMPORARY = /(\.(tmp|temp|part|partial|filepart|crdownload|download|swp|lock)|~)$/i;

/** Changes whenever the file does. */
async function stampOf(path: string): Promise<string | null> {
  const file = await stat(path).catch(() => null);
  return file?.isFile() ? `${file.size} ${file.mtimeMs} ${file.ctimeMs}` : null;
}

/** Scans one folder, again and again, and archives each new or changed file once it has held still. */
export class FolderScanner {
  /** Files not yet archived, with the time since which each has looked as it does. */
  #settling = new Map<string, { stamp: string; since: number }>();

  constructor(
    private readonly folder: string,
    private readonly settleMs: number,
    private readonly intake: Intake,
  ) {}

  /** Returns whether any file is still settling, and so wants another scan soon. */
  async scan(): Promise<boolean> {
    const { store, options, signal, report } = this.intake;
    try {
      await readdir(this.folder);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      const message = code === "ENOTDIR" ? "It is a file, not a folder." : `The folder cannot be read (${code}).`;
      await noteScan(this.intake, this.folder, message);
      return false;
    }

    const arrivals = inOrder(this.#stillFiles(), async (file) => ({
      ...file,
      arrival: await receiveFile(store, file.path, options),
    }));
    for await (const { path, stamp, arrival } of arrivals) {
      // It changed while we read it, so the next scan starts over.
      if ((await stampOf(path)) !== stamp) continue;
      this.#settling.delete(path);
      const results = await recordOrFail(store, arrival, options);
      // What could not be opened or stored is tried again at each scan.
      if (!results.some(({ failure }) => failure?.rule === "cannot-open"))
        await store.db.writeWhenFree(() =>
          store.db.run("INSERT OR REPLACE INTO seen_files (path, stamp) VALUES (?, ?)", path, stamp),
        );
      report(results);
    }
    if (!signal.aborted) await noteScan(this.intake, this.folder, null);
    return this.#settling.size > 0;
  }

  async *#stillFiles(): AsyncGenerator<{ path: string; stamp: string }> {
    const { store, signal } = this.intake;
    const before = this.#settling;
    this.#settling = new Map();
    for await (const path of walk([this.folder])) {
      if (signal.aborted) return;
      const stamp = TEMPORARY.test(path) || isInArchive(store, path) ? null : await stampOf(path);
      if (stamp === null || store.db.count("seen_files WHERE path = ? AND stamp = ?", path, stamp) > 0) continue;
      // By our own clock: a network share's may be far out.
      const earlier = before.get(path);
      const since = earlier?.stamp === stamp ? earlier.since : performance.now();
      this.#settling.set(path, { stamp, since });
      if (performance.now() - since >= this.settleMs) yield { path, stamp };
    }
  }
}
