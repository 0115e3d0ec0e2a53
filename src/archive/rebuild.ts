import { UserError } from "../model/errors.ts";
import { refreshNotice } from "./catalogue.ts";
import { Database, failedAs } from "./database.ts";
import { type IngestOptions, receive, record } from "./ingest.ts";
import { MIGRATIONS } from "./migrations.ts";
import type { Store } from "./store.ts";

const DERIVED_TABLES = ["notices", "summaries", "tags", "words"];
/** Where SQLite keeps the word index. */
const WORD_TABLES = ["data", "idx", "content", "docsize", "config"].map((name) => `words_${name}`);

/** Makes the index anew from the stored reports and records, then takes in any original that has no record. */
export async function rebuild(store: Store, options: IngestOptions): Promise<void> {
  const { db, originals, folder } = store;
  try {
    await db.writeWhenFree(() => reindex(db));
    // Takes back the pages of the abandoned tables.
    db.exec("VACUUM; PRAGMA wal_checkpoint(TRUNCATE)");
  } catch (error) {
    if (!failedAs(error, "damaged")) throw error;
    throw new UserError(
      `The damage in ${folder} reaches the archive's records, which cannot be made again (${error.message}). Restore a backup. Failing that, move exdate.db away and rebuild from the originals alone, without the reviews.`,
    );
  }
  await originals.sweep();
  for await (const hash of originals.hashes()) {
    const bytes = db.count("originals WHERE hash = ?", hash) === 0 ? await originals.read(hash) : "recorded";
    if (typeof bytes === "string") continue;
    const name = `recovered-${hash.slice(0, 12)}`;
    const arrival = await receive(store, bytes, name, name, options);
    await db.writeWhenFree(() => record(store, arrival, {}));
  }
}

function reindex(db: Database): void {
  // A damaged table can be neither emptied nor dropped, since both read it.
  db.abandon([...DERIVED_TABLES, ...WORD_TABLES]);
  for (const definition of derivedDefinitions()) db.exec(definition);
  db.exec("REINDEX");
  for (const id of db.ids("SELECT DISTINCT notice_id AS id FROM documents ORDER BY 1")) refreshNotice(db, id);
}

/** Taken from a new database, since the damaged one may have lost them. */
function derivedDefinitions(): string[] {
  const pattern = new Database(":memory:");
  for (const migration of MIGRATIONS) pattern.exec(migration);
  const rows = pattern.all<{ sql: string }>(
    "SELECT sql FROM sqlite_schema WHERE tbl_name IN (SELECT value FROM json_each(?)) AND sql IS NOT NULL ORDER BY type DESC",
    JSON.stringify(DERIVED_TABLES),
  );
  pattern.close();
  return rows.map(({ sql }) => sql);
}
