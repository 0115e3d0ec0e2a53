import { resolve, sep } from "node:path";
import { Unreadable } from "../model/errors.ts";
import type { Checked } from "../model/report.ts";
import type { CheckOptions } from "../pipeline/check.ts";
import { inOrder } from "../pipeline/in-order.ts";
import { readInput, walk } from "../pipeline/inputs.ts";
import { isStorageError } from "./database.ts";
import { clearFailures, listFailures, recordFailure } from "./failures.ts";
import { fileDocument } from "./filing.ts";
import { summariesOf } from "./notices.ts";
import { sha256 } from "./originals.ts";
import { announce } from "./outbox.ts";
import { fileRereading, type Rereading, rereadRelatives } from "./reparse.ts";
import type { Ingested } from "./schemas.ts";
import type { Store } from "./store.ts";

export interface IngestOptions extends Omit<CheckOptions, "file"> {
  /** A webhook for which to queue word of each new corporate action. */
  notify?: string;
  /** Also queue word of issuers' announcements, other than of ordinary dividends. Such a message has a null `event`. */
  notifyAnnounced?: boolean;
}

/** A file that has been read, checked and kept, or found to need none of that. Only its record remains to be written. */
export interface Arrival {
  file: string;
  source: string;
  hash: string;
  documents: Checked[] | "known" | Unreadable;
  /** Its relatives that an older extractor read, read again so that like is compared with like. */
  relatives?: Rereading[];
}

/** The slow half of an ingest, which several files may be in at once. */
export async function receive(
  store: Store,
  bytes: Uint8Array,
  file: string,
  source: string,
  options: IngestOptions,
): Promise<Arrival> {
  const { db, originals, pool } = store;
  const hash = sha256(bytes);
  // Bytes that failed are tried again: there may be a password this time.
  if (db.count("documents WHERE hash = ?", hash) > 0 && db.count("failures WHERE hash = ?", hash) === 0) {
    // A lost or altered original is made good by ingesting it again.
    if (typeof (await originals.read(hash)) === "string") await originals.keep(hash, bytes);
    return { file, source, hash, documents: "known" };
  }
  const [documents] = await Promise.all([pool.check(bytes, { ...options, file }), originals.keep(hash, bytes)]);
  return { file, source, hash, documents, relatives: await rereadRelatives(store, documents, options) };
}

/** The quick half: one transaction, so a file is in the archive whole or not at all. */
export function record(
  { db }: Store,
  { file, source, hash, documents, relatives = [] }: Arrival,
  { notify, notifyAnnounced }: IngestOptions,
): Ingested[] {
  return db.write(() => {
    if (documents instanceof Unreadable) {
      recordFailure(db, { file, source, hash, rule: documents.rule, message: documents.message });
      return [failed(file, documents)];
    }
    for (const relative of relatives) fileRereading(db, relative);
    clearFailures(db, source, hash);
    db.run(
      "INSERT OR IGNORE INTO originals (hash, file, added_at) VALUES (?, ?, ?)",
      hash,
      file,
      new Date().toISOString(),
    );
    const stored = db.all<{ part: string; id: number; first: string }>(
      "SELECT part, notice_id AS id, file AS first FROM documents JOIN originals USING (hash) WHERE hash = ? ORDER BY documents.id",
      hash,
    );
    const result = (name: string, id: number, outcome: Ingested["outcome"], duplicateOf: string | null): Ingested => {
      const [notice] = summariesOf(db, [id]);
      return {
        file: name,
        outcome,
        id,
        number: notice?.number ?? null,
        verdict: notice?.verdict ?? "unverified",
        duplicateOf,
        failure: null,
        revisesBooking: outcome !== "duplicate" && notice?.booked === "revised",
        ...(notice?.announced ? { announced: true } : {}),
      };
    };

    const duplicates = stored.map(({ part, id, first }) => result(file + part, id, "duplicate", first + part));
    const fresh = (documents === "known" ? [] : documents).flatMap((checked) => {
      const name = checked.report.file ?? file;
      const part = name.slice(file.length);
      if (stored.some((document) => document.part === part)) return [];
      const [cause] = checked.report.findings;
      if (checked.report.verdict === "unreadable" && cause) {
        recordFailure(db, { file: name, source, hash, rule: cause.rule, message: cause.message });
        return [failed(name, cause)];
      }
      const { id, outcome, news } = fileDocument(db, { hash, part }, checked);
      if (notify) for (const each of news) announce(db, each, notify, notifyAnnounced);
      const differing = summariesOf(db, [...new Set([id, ...news])])
        .filter(({ issuer, current }) => current && issuer === "differs")
        .map((notice) => notice.number ?? `id:${notice.id}`);
      return [{ ...result(name, id, outcome, null), ...(differing.length > 0 ? { differing } : {}) }];
    });
    return [...duplicates, ...fresh];
  });
}

function failed(file: string, { rule, message }: { rule: string; message: string }): Ingested {
  return {
    file,
    outcome: "failed",
    id: null,
    number: null,
    verdict: "unreadable",
    duplicateOf: null,
    failure: { rule, message },
    revisesBooking: false,
  };
}

/** Reads and receives one file. Neither a file that cannot be read nor one that cannot be stored throws. */
export async function receiveFile(store: Store, file: string, options: IngestOptions): Promise<Arrival> {
  const source = file === "-" ? file : resolve(file);
  try {
    return await receive(store, await readInput(file), file, source, options);
  } catch (error) {
    return { file, source, hash: "", documents: error instanceof Unreadable ? error : notStored(error) };
  }
}

/** `record`, with a failure of the disk or the database reported against the file. */
export async function recordOrFail(store: Store, arrival: Arrival, options: IngestOptions): Promise<Ingested[]> {
  try {
    return await store.db.writeWhenFree(() => record(store, arrival, options));
  } catch (error) {
    return [failed(arrival.file, notStored(error))];
  }
}

function notStored(error: unknown): Unreadable {
  if (!isStorageError(error)) throw error;
  return new Unreadable(
    "cannot-open",
    `The archive could not store it (${error.message.replace(/\.$/, "")}). Ingest it again once that is put right.`,
  );
}

export function isInArchive({ folder }: Store, path: string): boolean {
  return resolve(path).startsWith(folder + sep);
}

/** Files are checked side by side and recorded in order, so that the same folder always gives the same archive. */
export async function* ingestPaths(
  store: Store,
  paths: readonly string[],
  options: IngestOptions,
): AsyncGenerator<Ingested> {
  await store.originals.sweep();
  const arrivals = inOrder(walk(paths), async (file) =>
    isInArchive(store, file) && !paths.includes(file) ? null : receiveFile(store, file, options),
  );
  for await (const arrival of arrivals) if (arrival) yield* await recordOrFail(store, arrival, options);
}

/** Tries each failure again: from its path while that can be read, else from its kept original. */
export async function* retryFailures(store: Store, options: IngestOptions): AsyncGenerator<Ingested> {
  const failures = new Map(listFailures(store.db).map((failure) => [failure.hash || failure.source, failure]));
  for (const { source, hash, file } of failures.values()) {
    const original = hash ? await store.originals.read(hash) : "missing";
    const first = store.db.get<{ file: string }>("SELECT file FROM originals WHERE hash = ?", hash)?.file ?? file;
    const onDisk = resolve(source) === source ? await receiveFile(store, source, options) : null;
    const isUsable = onDisk !== null && (typeof original === "string" || onDisk.hash !== "");
    if (isUsable) yield* await recordOrFail(store, onDisk, options);

    const remains = store.db.count("failures WHERE hash = ?", hash) > 0 && onDisk?.hash !== hash;
    if (typeof original !== "string" && remains)
      yield* await recordOrFail(store, await receive(store, original, first, source, options), options);
  }
}
