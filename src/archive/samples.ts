// The sample notices that ship with exdate. Five carry real notice numbers, so they must be able to leave again.
import { readdir, readFile } from "node:fs/promises";
import { refreshNotice } from "./catalogue.ts";
import type { Database } from "./database.ts";
import { receive, record } from "./ingest.ts";
import { sha256 } from "./originals.ts";
import type { Ingested } from "./schemas.ts";
import type { Store } from "./store.ts";

/** The bundle sits in dist/, and this source two levels down. */
const FOLDER = new URL(`${import.meta.url.endsWith(".ts") ? "../.." : ".."}/corpus/notices/`, import.meta.url);

let shipped: Promise<{ name: string; bytes: Uint8Array; hash: string }[]> | undefined;

function shippedSamples() {
  const read = async (name: string) => {
    const bytes = await readFile(new URL(name, FOLDER));
    return { name: `sample ${name}`, bytes, hash: sha256(bytes) };
  };
  shipped ??= readdir(FOLDER).then((names) => Promise.all(names.sort().map(read)));
  return shipped;
}

/** With no webhook: a sample must never reach another system as news. */
export async function addSamples(store: Store): Promise<Ingested[]> {
  const results: Ingested[] = [];
  for (const { name, bytes } of await shippedSamples()) {
    const arrival = await receive(store, bytes, name, `upload:${name}`, {});
    results.push(...(await store.db.writeWhenFree(() => record(store, arrival, {}))));
  }
  return results;
}

/** The originals that are samples: by their bytes, or by their name if an earlier release loaded them. */
export async function samplesIn(db: Database): Promise<string[]> {
  const samples = await shippedSamples();
  return db
    .all<{ hash: string }>(
      "SELECT hash FROM originals WHERE hash IN (SELECT value FROM json_each(?)) OR file IN (SELECT value FROM json_each(?))",
      JSON.stringify(samples.map(({ hash }) => hash)),
      JSON.stringify(samples.map(({ name }) => name)),
    )
    .map(({ hash }) => hash);
}

/** Returns how many files went. A notice that also has a source of the user's own stays, with its records. */
export async function removeSamples({ db, originals }: Store): Promise<number> {
  const hashes = await samplesIn(db);
  await db.writeWhenFree(() => {
    for (const hash of hashes) forget(db, hash);
  });
  for (const hash of hashes) await originals.remove(hash);
  return hashes.length;
}

function forget(db: Database, hash: string): void {
  const documents = db.all<{ id: number; part: string }>(
    "SELECT notice_id AS id, part FROM documents WHERE hash = ?",
    hash,
  );
  db.run("DELETE FROM documents WHERE hash = ?", hash);
  for (const { id, part } of documents) {
    for (const table of ["reviews", "marks"]) {
      db.run(
        `UPDATE ${table} SET hash = heir.hash, part = heir.part
         FROM (SELECT hash, part FROM documents WHERE notice_id = ? ORDER BY quality DESC, id LIMIT 1) AS heir
         WHERE ${table}.hash = ? AND ${table}.part = ?`,
        ...[id, hash, part],
      );
    }
  }
  for (const table of ["reviews", "marks", "failures", "originals"])
    db.run(`DELETE FROM ${table} WHERE hash = ?`, hash);
  for (const { id } of documents) refreshNotice(db, id);
}
