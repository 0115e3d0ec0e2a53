import type { Database } from "./database.ts";

export interface Failure {
  /** The document's name, with its part if it is in a mail. */
  file: string;
  /** The path or URL that it came from. */
  source: string;
  /** Its original; empty when no bytes could be had. */
  hash: string;
  rule: string;
  message: string;
}

export function recordFailure(db: Database, { file, source, hash, rule, message }: Failure): void {
  // A path that cannot be opened is one failure, however it was spelled.
  if (hash === "") db.run("DELETE FROM failures WHERE source = ? AND hash = ''", source);
  db.run(
    "INSERT OR REPLACE INTO failures (file, source, hash, rule, message, at) VALUES (?, ?, ?, ?, ?, ?)",
    file,
    source,
    hash,
    rule,
    message,
    new Date().toISOString(),
  );
}

/** Forgets the failures that newly read bytes settle: their own, and a half-written or unreachable file in their place. */
export function clearFailures(db: Database, source: string, hash: string): void {
  db.run("DELETE FROM failures WHERE hash = ?", hash);
  db.run("DELETE FROM failures WHERE source = ? AND (hash = '' OR rule IN ('empty', 'cut-off'))", source);
}

export function dismissFailures(db: Database): number {
  const count = db.count("failures");
  db.run("DELETE FROM failures");
  return count;
}

export function dismissFailure(db: Database, file: string): number {
  const count = db.count("failures WHERE file = ?", file);
  db.run("DELETE FROM failures WHERE file = ?", file);
  return count;
}

export function listFailures(db: Database): (Failure & { at: string })[] {
  return db.all("SELECT file, source, hash, rule, message, at FROM failures ORDER BY at DESC, file");
}
