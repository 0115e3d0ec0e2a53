// A mail's UID is queued in the transaction that moves the cursor past it, and leaves the queue in the transaction
// that archives it. So a kill at any point neither loses a mail nor files it twice.
import type { Database } from "../../archive/database.ts";

export interface QueuedMail {
  uid: number;
  /** Its IMAP URL, which is its name in the archive. */
  url: string;
  attempts: number;
}

const CURSOR = "source = ? AND uid_validity = ? AND senders = ?";

/** The mails of one folder that are still to be read. Callers hold the write lock for all but `next`. */
export class MailQueue {
  readonly #prefix: string;
  readonly #cursor: string[];

  constructor(
    private readonly db: Database,
    private readonly source: string,
    uidValidity: string,
    senders: string,
  ) {
    this.#prefix = `${source};UIDVALIDITY=${uidValidity}/;UID=`;
    this.#cursor = [source, uidValidity, senders];
  }

  /** The last UID listed. It starts again from 0 when the server renumbers the folder or the wanted senders change. */
  resume(): number {
    const { db, source } = this;
    const cursor = db.get<{ last_uid: number }>(`SELECT last_uid FROM mailboxes WHERE ${CURSOR}`, ...this.#cursor);
    if (cursor) return cursor.last_uid;
    // What was still queued will be listed again, perhaps under another name.
    db.run("DELETE FROM failures WHERE source IN (SELECT url FROM links WHERE source = ?)", source);
    db.run("DELETE FROM links WHERE source = ?", source);
    db.run(
      "INSERT OR REPLACE INTO mailboxes (source, uid_validity, senders, last_uid) VALUES (?, ?, ?, 0)",
      ...this.#cursor,
    );
    return 0;
  }

  /** Queues the wanted among the UIDs after `from` and up to `to`, unless another watch has moved the cursor. */
  add(wanted: readonly number[], from: number, to: number): void {
    const { db } = this;
    if (db.count(`mailboxes WHERE ${CURSOR} AND last_uid = ?`, ...this.#cursor, from) === 0) return;
    for (const uid of wanted)
      db.run("INSERT OR IGNORE INTO links (source, url, kind) VALUES (?, ?, 'mail')", this.source, this.#prefix + uid);
    db.run(`UPDATE mailboxes SET last_uid = ? WHERE ${CURSOR}`, to, ...this.#cursor);
  }

  /** The oldest mail that is due by then. Those that were set aside come last. */
  next(dueBy: number): QueuedMail | undefined {
    const row = this.db.get<{ url: string; attempts: number }>(
      "SELECT url, attempts FROM links WHERE source = ? AND NOT done AND due <= ? AND instr(url, ?) = 1 ORDER BY due, rowid LIMIT 1",
      ...[this.source, dueBy, this.#prefix],
    );
    return row && { ...row, uid: Number(row.url.slice(this.#prefix.length)) };
  }

  remove({ url }: QueuedMail): void {
    this.db.run("DELETE FROM links WHERE source = ? AND url = ?", this.source, url);
  }

  /** With a `due` of 0, the mail keeps its place. */
  countFailure({ url }: QueuedMail, due: number): void {
    this.db.run(
      "UPDATE links SET attempts = attempts + 1, due = ? WHERE source = ? AND url = ?",
      due,
      this.source,
      url,
    );
  }
}
