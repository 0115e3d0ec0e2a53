import { setTimeout as sleep } from "node:timers/promises";
import { DatabaseSync, type DatabaseSyncInstance, type StatementSyncInstance } from "@photostructure/sqlite";
import { ArchiveBusy } from "./busy.ts";

export type Value = string | number | Uint8Array | null;

export interface DatabaseOptions {
  readOnly?: boolean;
  /** How long a writer waits for another. Transactions last a millisecond, apart from a rebuild of the index. */
  patienceMs?: number;
  afterClose?(): void;
}

const LONGEST_PAUSE_MS = 50;

/** One connection to SQLite, with its prepared statements kept. */
export class Database {
  readonly #sqlite: DatabaseSyncInstance;
  readonly #statements = new Map<string, StatementSyncInstance>();
  readonly #patienceMs: number;
  readonly #afterClose: (() => void) | undefined;
  #hasWritten = false;

  constructor(path: string, { readOnly = false, patienceMs = 60_000, afterClose }: DatabaseOptions = {}) {
    this.#sqlite = new DatabaseSync(path, { readOnly, timeout: patienceMs });
    this.#patienceMs = patienceMs;
    this.#afterClose = afterClose;
  }

  exec(sql: string): void {
    this.#sqlite.exec(sql);
  }

  /** Returns the id of the row that it inserted, if it did. */
  run(sql: string, ...values: Value[]): number {
    return Number(this.#prepared(sql).run(...bindable(values)).lastInsertRowid);
  }

  get<Row>(sql: string, ...values: Value[]): Row | undefined {
    const row = this.#prepared(sql).get(...bindable(values));
    return row && { ...row };
  }

  /** The driver's rows have no prototype, so they are copied: some reach the library's users. */
  all<Row>(sql: string, ...values: Value[]): Row[] {
    return this.#prepared(sql)
      .all(...bindable(values))
      .map((row) => ({ ...row }));
  }

  count(from: string, ...values: Value[]): number {
    return this.get<{ count: number }>(`SELECT count(*) AS count FROM ${from}`, ...values)?.count ?? 0;
  }

  /** The `id` column of each row. */
  ids(sql: string, ...values: Value[]): number[] {
    return this.all<{ id: number }>(sql, ...values).map(({ id }) => id);
  }

  /** Takes the write lock at the start, so that what `work` reads is still true when it writes. */
  write<Result>(work: () => Result): Result {
    if (this.#sqlite.isTransaction) return work();
    if (!this.#tryToLock()) throw new ArchiveBusy();
    return this.#finish(work);
  }

  /** `write`, but the thread stays free while another process has the lock. */
  async writeWhenFree<Result>(work: () => Result): Promise<Result> {
    const deadline = performance.now() + this.#patienceMs;
    for (let pause = 1; !this.#tryToLockAtOnce(); pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
      if (performance.now() > deadline) throw new ArchiveBusy();
      await sleep(pause);
    }
    return this.#finish(work);
  }

  /** Several queries that see one state of the archive. */
  read<Result>(work: () => Result): Result {
    if (this.#sqlite.isTransaction) return work();
    this.exec("BEGIN");
    return this.#finish(work);
  }

  /** Writes a compact copy, as of one moment. `query_only` would forbid even that. */
  copyTo(path: string): void {
    const wasQueryOnly = this.get<{ query_only: number }>("PRAGMA query_only")?.query_only ?? 0;
    this.exec("PRAGMA query_only = OFF");
    try {
      this.run("VACUUM INTO ?", path);
    } finally {
      this.exec(`PRAGMA query_only = ${wasQueryOnly}`);
    }
  }

  /** Takes tables out of the schema without reading them, which DROP does. Their pages are lost until a VACUUM. */
  abandon(tables: readonly string[]): void {
    this.#statements.clear();
    this.#sqlite.enableDefensive(false);
    try {
      this.exec("PRAGMA writable_schema = ON");
      this.run("DELETE FROM sqlite_schema WHERE tbl_name IN (SELECT value FROM json_each(?))", JSON.stringify(tables));
    } finally {
      this.exec("PRAGMA writable_schema = RESET");
      this.#sqlite.enableDefensive(true);
    }
  }

  close(): void {
    if (!this.#sqlite.isOpen) return;
    this.#statements.clear();
    if (this.#hasWritten) this.#emptyLog();
    this.#sqlite.close();
    this.#afterClose?.();
  }

  /** The driver lets go of the file only when its statements are collected, so SQLite's own last checkpoint is late. */
  #emptyLog(): void {
    try {
      this.exec("PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)");
    } catch (error) {
      // What is in the log is safe there, and the next process takes it in.
      if (!isSqliteError(error)) throw error;
    }
  }

  #tryToLock(): boolean {
    try {
      this.exec("BEGIN IMMEDIATE");
      this.#hasWritten = true;
      return true;
    } catch (error) {
      if (failedAs(error, "busy")) return false;
      throw error;
    }
  }

  #tryToLockAtOnce(): boolean {
    this.exec("PRAGMA busy_timeout = 0");
    try {
      return this.#tryToLock();
    } finally {
      this.exec(`PRAGMA busy_timeout = ${this.#patienceMs}`);
    }
  }

  #finish<Result>(work: () => Result): Result {
    try {
      const result = work();
      this.exec("COMMIT");
      return result;
    } catch (error) {
      // After a full disk, SQLite has rolled back already.
      if (this.#sqlite.isTransaction) this.exec("ROLLBACK");
      throw error;
    }
  }

  #prepared(sql: string): StatementSyncInstance {
    const statement = this.#statements.get(sql) ?? this.#sqlite.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }
}

/** The driver keeps a string only as far as its first NUL. */
function bindable(values: Value[]): Value[] {
  return values.map((value) => (typeof value === "string" ? value.replaceAll("\0", " ") : value));
}

/** SQLite's own words for a result. The driver gives the number as well, but not with an error from `all`. */
const RESULTS = {
  busy: /database is locked/,
  "read-only": /readonly database/,
  "cannot-open": /unable to open database/,
  // A word index that has lost one of its own tables gives a plain error.
  damaged: /malformed|corrupt|no such table|vtable|fts5/,
};

const isSqliteError = (error: unknown): error is Error =>
  error instanceof Error && "code" in error && error.code === "ERR_SQLITE_ERROR";

export function failedAs(error: unknown, cause: keyof typeof RESULTS): error is Error {
  return isSqliteError(error) && RESULTS[cause].test(error.message);
}

export function isStorageError(error: unknown): error is Error {
  return error instanceof ArchiveBusy || isSqliteError(error) || (error instanceof Error && "syscall" in error);
}
