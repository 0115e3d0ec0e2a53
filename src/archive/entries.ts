import type { Entry, History, Version } from "../export/entry.ts";
import type { Database } from "./database.ts";
import { bestDocument } from "./documents.ts";
import { summariesOf, versionsOf } from "./notices.ts";

/** These notices with their reports, one at a time. */
export function* entriesOf(db: Database, ids: readonly number[]): Generator<Entry> {
  const told = new Set<string>();
  for (const id of ids) {
    const entry = db.read(() => entryOf(db, id, told));
    if (entry) yield entry;
  }
}

function entryOf(db: Database, id: number, told: Set<string>): Entry | undefined {
  const version = versionOf(db, id);
  if (!version) return undefined;
  const { current, review, report } = version;
  const entry = { id, current, review, versions: versionsOf(db, id), report };
  if (current && entry.versions === 1 && !report.notice?.replaces) return entry;

  const { family } = db.get("SELECT family FROM notices WHERE id = ?", id) as { family: string };
  // A search that matches only a superseded version must not bring in the current one.
  if (!current && db.count("notices WHERE family = ? AND is_current", family) > 0) return entry;
  const untold = withReplaced(db, family).filter((each) => !told.has(each));
  for (const each of untold) told.add(each);
  return { ...entry, histories: untold.map((each) => historyOf(db, each)) };
}

function versionOf(db: Database, id: number): Version | undefined {
  const [summary, document] = [summariesOf(db, [id])[0], bestDocument(db, id)];
  return (
    summary && document && { id, current: summary.current, review: summary.review, report: document.checked.report }
  );
}

/** A family, those that it replaces, those that they replace, and so on. */
function withReplaced(db: Database, family: string): string[] {
  const rows = db.all<{ name: string }>(
    `WITH RECURSIVE line (name) AS (SELECT ? UNION SELECT replaces FROM notices JOIN line ON family = name)
     SELECT name FROM line WHERE EXISTS (SELECT 1 FROM notices WHERE family = name)`,
    family,
  );
  return rows.map(({ name }) => name);
}

function historyOf(db: Database, family: string): History {
  const [replacement] = summariesOf(
    db,
    db.ids("SELECT id FROM notices WHERE replaces = ?1 AND family != ?1 ORDER BY id LIMIT 1", family),
  );
  return {
    versions: db
      .ids("SELECT id FROM notices WHERE family = ? ORDER BY id", family)
      .flatMap((id) => versionOf(db, id) ?? []),
    replacement: replacement ? { number: replacement.number } : null,
  };
}
