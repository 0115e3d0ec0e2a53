// Messages wait here until a webhook has taken them. Callers hold the write lock for whatever changes it.
import type { Database } from "./database.ts";
import { type Message, messageFor } from "./message.ts";

export interface Outgoing {
  url: string;
  key: string;
  body: string;
  attempts: number;
}

/** Whether an earlier message is unsent for this notice, or for one tied to it by any chain of replacements. */
const IS_HELD_BACK = `EXISTS (
  WITH RECURSIVE line (name) AS (
    SELECT outbox.family
    UNION SELECT notices.replaces FROM line JOIN notices ON notices.family = name
    UNION SELECT notices.family FROM line JOIN notices ON notices.replaces = name
  )
  SELECT 1 FROM line CROSS JOIN outbox AS earlier ON earlier.family = name
  WHERE earlier.sent_at IS NULL AND +earlier.url = outbox.url AND earlier.rowid < outbox.rowid
)`;
const READY = `outbox WHERE url = ? AND sent_at IS NULL AND due <= ? AND NOT ${IS_HELD_BACK}`;

/** Queues word of a notice, in the transaction that stores it, so that neither exists without the other. */
export function announce(db: Database, id: number, url: string, wantsAnnounced = false): void {
  const message = messageFor(db, id, wantsAnnounced);
  const key = message && keyFor(db, url, message);
  if (!key) return;
  db.run(
    "INSERT INTO outbox (url, key, number, body, family) SELECT ?, ?, ?, ?, family FROM notices WHERE id = ?",
    ...[url, key, message.body.number, JSON.stringify({ idempotencyKey: key, ...message.body }), id],
  );
}

/**
 * Null if the last message on the subject said the same. A plain first message has the subject as its key. Any other
 * is numbered, so that a return to an earlier state is not dropped as a repeat.
 */
function keyFor(db: Database, url: string, { subject, occasion }: Message): string | null {
  const earlier = db.all<{ key: string }>(
    "SELECT key FROM outbox WHERE url = ?1 AND key BETWEEN ?2 AND ?2 || '~' ORDER BY rowid",
    ...[url, subject],
  );
  const last = earlier.at(-1)?.key;
  if (last && (last.split("-")[2] ?? null) === occasion) return null;
  return last || occasion ? [subject, earlier.length + 1, occasion].filter(Boolean).join("-") : subject;
}

/** The next message that may go, with those that have failed last. */
export function nextKey(db: Database, url: string, dueBy: number): string | undefined {
  return db.get<{ key: string }>(`SELECT key FROM ${READY} ORDER BY due, rowid LIMIT 1`, url, dueBy)?.key;
}

/** Keeps other processes off a message while we post it: their copy could arrive after its revision. */
export function claim(db: Database, url: string, key: string, dueBy: number, forMs: number): Outgoing | undefined {
  const message = db.get<Outgoing>(`SELECT url, key, body, attempts FROM ${READY} AND key = ?`, url, dueBy, key);
  if (message) setDue(db, message, Math.ceil(Date.now() + forMs));
  return message;
}

export function release(db: Database, message: Outgoing): void {
  setDue(db, message, 0);
}

export function markSent(db: Database, { url, key }: Outgoing): void {
  const now = new Date().toISOString();
  db.run("UPDATE outbox SET sent_at = ?, error = NULL, body = '' WHERE url = ? AND key = ?", now, url, key);
}

export function markFailed(db: Database, { url, key }: Outgoing, error: string, due: number): void {
  db.run(
    "UPDATE outbox SET attempts = attempts + 1, due = ?, error = ? WHERE url = ? AND key = ?",
    due,
    error,
    url,
    key,
  );
}

export function pause(db: Database, url: string, until: number): void {
  db.run("UPDATE outbox SET due = max(due, ?) WHERE url = ? AND sent_at IS NULL", until, url);
}

export function unsentMessages(db: Database) {
  const rows = db.all<{ number: string | null; url: string; attempts: number; error: string | null; held: number }>(
    `SELECT number, url, attempts, error, ${IS_HELD_BACK} AS held FROM outbox WHERE sent_at IS NULL ORDER BY rowid`,
  );
  // A webhook's path is often its secret.
  return rows.map(({ url, held, ...message }) => ({ ...message, host: new URL(url).host, heldBack: held === 1 }));
}

function setDue(db: Database, { url, key }: Outgoing, due: number): void {
  db.run("UPDATE outbox SET due = ? WHERE url = ? AND key = ?", due, url, key);
}
