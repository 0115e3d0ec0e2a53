import { type Database, failedAs } from "./database.ts";
import { eachOriginal } from "./reparse.ts";
import type { Store } from "./store.ts";

export interface Verification {
  ok: boolean;
  originals: number;
  notices: number;
  problems: string[];
  /** Originals with no record: an ingest stopped just after keeping them. Ingesting them again or a rebuild takes them in. */
  unrecorded: number;
}

export async function verify({ db, originals }: Store): Promise<Verification> {
  const problems = unlessDamaged("The database", () => damageIn(db));
  for (const { hash, file } of eachOriginal(db)) {
    const original = await originals.read(hash);
    if (typeof original === "string") problems.push(`The original of ${file} is ${original} (${hash}).`);
  }
  for (const [name, ids] of Object.entries(INDEXED_IDS))
    problems.push(...unlessDamaged(`Part of the index, ${name},`, () => db.read(() => outOfStep(db, name, ids))));

  let unrecorded = 0;
  for await (const hash of originals.hashes()) unrecorded += 1 - db.count("originals WHERE hash = ?", hash);
  return {
    ok: problems.length === 0,
    originals: db.count("originals"),
    notices: db.count(`(SELECT DISTINCT notice_id FROM documents)`),
    problems,
    unrecorded,
  };
}

/** Damage can stop a check before it reports anything. That is a finding, not a failure. */
function unlessDamaged(what: string, check: () => string[]): string[] {
  try {
    return check();
  } catch (error) {
    if (!failedAs(error, "damaged")) throw error;
    return [`${what} is damaged: ${error.message}.`];
  }
}

function damageIn(db: Database): string[] {
  return db
    .all<{ integrity_check: string }>("PRAGMA integrity_check(20)")
    .flatMap((row) => row.integrity_check.split("\n"))
    .filter((line) => line !== "ok" && !line.startsWith("***"))
    .map((line) => `The database is damaged: ${line}`);
}

const INDEXED_IDS = {
  "the list of notices": "SELECT id FROM notices",
  "the summaries": "SELECT id FROM summaries",
  "the filters": "SELECT id FROM tags WHERE kind = 'verdict'",
  "the word index": "SELECT rowid FROM words",
};

function outOfStep(db: Database, name: string, ids: string): string[] {
  const filed = "SELECT notice_id FROM documents";
  const wrong = db.count(`(${filed} EXCEPT ${ids})`) + db.count(`(${ids} EXCEPT ${filed})`);
  return wrong > 0 ? [`The index is out of step: ${name} and the stored reports differ on ${wrong}.`] : [];
}
