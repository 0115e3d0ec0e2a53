import { type Arrival, type IngestOptions, record } from "../archive/ingest.ts";
import type { Ingested } from "../archive/schemas.ts";
import type { Store } from "../archive/store.ts";
import type { Unreadable } from "../model/errors.ts";

/** What every source of a running watch works with. */
export interface Intake {
  store: Store;
  options: IngestOptions;
  signal: AbortSignal;
  /** For one request. */
  timeoutMs: number;
  /** The wait after a first failure. */
  retryMs: number;
  report(results: readonly Ingested[]): void;
  complain(source: string, message: string): void;
}

/** Keeps the end of a scan for `status`, and complains if it failed. */
export async function noteScan({ store, complain }: Intake, source: string, error: string | null): Promise<void> {
  await store.db.writeWhenFree(() =>
    store.db.run(
      `INSERT INTO sources (source, last_good_scan, error) VALUES (?1, ?2, ?3)
       ON CONFLICT DO UPDATE SET last_good_scan = coalesce(?2, last_good_scan), error = ?3`,
      ...[source, error === null ? new Date().toISOString() : null, error],
    ),
  );
  if (error !== null) complain(source, error);
}

/** Something of which no bytes could be had. */
export function missedArrival(address: string, cause: Unreadable): Arrival {
  return { file: address, source: address, hash: "", documents: cause };
}

export function recordMiss({ store, options }: Intake, address: string, cause: Unreadable): Ingested[] {
  return record(store, missedArrival(address, cause), options);
}
