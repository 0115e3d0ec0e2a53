import { accessSync, chmodSync, constants, copyFileSync, existsSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "../model/errors.ts";
import { Database, failedAs } from "./database.ts";
import { indexOldNotes } from "./indexing.ts";
import { MIGRATIONS } from "./migrations.ts";

export const DATABASE_FILE = "exdate.db";

/** Opens an archive's database at the current format version. Without `create`, a missing one reads as empty. */
export async function openDatabase(folder: string, create: boolean, migrations = MIGRATIONS): Promise<Database> {
  if (isReadOnly(folder)) return openToRead(folder, migrations);
  const path = join(folder, DATABASE_FILE);
  if (create) mkdirSync(folder, { recursive: true });
  return bringUpToDate(new Database(create || existsSync(path) ? path : ":memory:"), folder, migrations);
}

/** SQLite writes its log beside the database, so the folder must be writable as well. */
export function isReadOnly(folder: string): boolean {
  const path = join(folder, DATABASE_FILE);
  try {
    for (const each of [path, folder]) accessSync(each, constants.W_OK);
    return false;
  } catch {
    return existsSync(path);
  }
}

const versionOf = (db: Database) => db.get<{ user_version: number }>("PRAGMA user_version")?.user_version ?? 0;

async function bringUpToDate(db: Database, folder: string, migrations: readonly string[]): Promise<Database> {
  try {
    // Before any statement that could write.
    const version = versionOf(db);
    refuseNewer(folder, version, migrations);
    await useWriteAheadLog(db);
    if (version === migrations.length) return db;
    await db.writeWhenFree(() => {
      // Read again under the lock: another process may have got there first.
      for (const migration of migrations.slice(versionOf(db))) db.exec(migration);
      db.exec(`PRAGMA user_version = ${migrations.length}`);
    });
    if (version === 1) indexOldNotes(db);
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

/** An older format cannot be migrated where it lies, nor a write-ahead log begun there. Then a private copy is read. */
async function openToRead(folder: string, migrations: readonly string[]): Promise<Database> {
  const path = join(folder, DATABASE_FILE);
  const inPlace = new Database(path, { readOnly: true });
  try {
    const version = versionOf(inPlace);
    refuseNewer(folder, version, migrations);
    if (version === migrations.length) return inPlace;
    inPlace.close();
  } catch (error) {
    inPlace.close();
    if (!failedAs(error, "read-only") && !failedAs(error, "cannot-open")) throw error;
  }

  const scratch = mkdtempSync(join(tmpdir(), "exdate-"));
  const afterClose = () => {
    try {
      rmSync(scratch, { recursive: true, force: true });
    } catch {
      // Windows keeps a file that the driver has not let go of. It is in the temporary folder.
    }
  };
  try {
    for (const name of [DATABASE_FILE, `${DATABASE_FILE}-wal`].filter((each) => existsSync(join(folder, each)))) {
      copyFileSync(join(folder, name), join(scratch, name));
      chmodSync(join(scratch, name), 0o600);
    }
    const copy = await bringUpToDate(new Database(join(scratch, DATABASE_FILE), { afterClose }), folder, migrations);
    copy.exec("PRAGMA query_only = ON");
    return copy;
  } catch (error) {
    afterClose();
    throw error;
  }
}

function refuseNewer(folder: string, version: number, migrations: readonly string[]): void {
  if (version <= migrations.length) return;
  throw new UserError(
    `The archive in ${folder} has format version ${version}, and this exdate reads up to version ${migrations.length}. It was left untouched: upgrade exdate.`,
  );
}

/** Readers then never wait for a writer. The switch does not wait for a lock, so two first runs take turns. */
async function useWriteAheadLog(db: Database): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      db.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA cache_size = -32000");
      return;
    } catch (error) {
      if (attempt === 100 || !failedAs(error, "busy")) throw error;
      await sleep(50);
    }
  }
}
