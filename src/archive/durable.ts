// Writes that outlast a power cut. A file's name is part of its folder, so the folder is flushed as well.
import { mkdir, open } from "node:fs/promises";
import { dirname, resolve } from "node:path";

export async function syncFile(path: string): Promise<void> {
  const file = await open(path, "r+");
  await file.sync().finally(() => file.close());
}

export async function writeSynced(path: string, bytes: Uint8Array): Promise<void> {
  const file = await open(path, "wx");
  await file
    .writeFile(bytes)
    .then(() => file.datasync())
    .finally(() => file.close());
}

/** What Windows and some network file systems answer when asked to flush a folder. */
const CANNOT_SYNC_FOLDERS = new Set(["EISDIR", "EPERM", "EINVAL", "ENOTSUP"]);

export async function syncFolder(path: string): Promise<void> {
  try {
    const folder = await open(path, "r");
    await folder.sync().finally(() => folder.close());
  } catch (error) {
    if (!CANNOT_SYNC_FOLDERS.has((error as NodeJS.ErrnoException).code ?? "")) throw error;
  }
}

/** Makes a folder and any above it, and flushes the name of each that is new. */
export async function makeFolder(path: string): Promise<void> {
  const first = await mkdir(resolve(path), { recursive: true });
  if (first === undefined) return;
  for (let made = resolve(path); made.length >= first.length; made = dirname(made)) await syncFolder(dirname(made));
}
