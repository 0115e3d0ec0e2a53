import { existsSync } from "node:fs";
import { readdir, readFile, rename } from "node:fs/promises";
import { dirname, join } from "node:path";
import { UserError } from "../model/errors.ts";
import { makeFolder, syncFile, syncFolder, writeSynced } from "./durable.ts";
import { DATABASE_FILE } from "./open.ts";
import { Originals } from "./originals.ts";
import type { Store } from "./store.ts";

/**
 * A consistent copy, safe while others write: the database first, then the originals that it may name. The database
 * gets its name last, so a backup that was cut short cannot pass for a whole one.
 */
export async function backUp({ db, originals }: Store, folder: string): Promise<void> {
  if (existsSync(folder) && (await readdir(folder)).length > 0)
    throw new UserError(`${folder} is not empty. Back up to a new folder.`);
  await makeFolder(folder);
  const unfinished = join(folder, `${DATABASE_FILE}.partial`);
  db.copyTo(unfinished);
  await syncFile(unfinished);

  const copies = new Originals(folder);
  const folders = new Set<string>();
  for await (const hash of originals.hashes()) {
    const path = copies.pathOf(hash);
    if (!folders.has(dirname(path))) await makeFolder(dirname(path));
    folders.add(dirname(path));
    await writeSynced(path, await readFile(originals.pathOf(hash)));
  }
  for (const each of folders) await syncFolder(each);
  await rename(unfinished, join(folder, DATABASE_FILE));
  await syncFolder(folder);
}
