import type { Checked } from "../model/report.ts";
import { EXTRACTOR_VERSION } from "../model/version.ts";
import type { CheckOptions } from "../pipeline/check.ts";
import { inOrder } from "../pipeline/in-order.ts";
import type { Database } from "./database.ts";
import { type DocumentKey, unpack } from "./documents.ts";
import { fileDocument, refileDocument } from "./filing.ts";
import { familyOf, replacedFamilyOf } from "./identity.ts";
import type { Change } from "./schemas.ts";
import type { Store } from "./store.ts";
import { changesBetween, type Terms, termsOf } from "./terms.ts";

interface Original {
  hash: string;
  file: string;
}

export interface Reparsed {
  file: string;
  number: string | null;
  /** `kept`: the original could not be read this time, so its earlier report stands. */
  outcome: "unchanged" | "changed" | "kept";
  changes: Change[];
  problem: string | null;
}

/** The archive's originals, a page at a time so that memory stays flat. */
export function* eachOriginal(db: Database): Generator<Original> {
  for (let after: string | undefined = ""; after !== undefined; ) {
    const page: Original[] = db.all("SELECT hash, file FROM originals WHERE hash > ? ORDER BY hash LIMIT 500", after);
    yield* page;
    after = page.at(-1)?.hash;
  }
}

/** An original as today's extractor reads it, or why it could not be had. */
export interface Rereading {
  hash: string;
  file: string;
  documents: Checked[] | string;
}

async function reread(
  { db, originals, pool }: Store,
  { hash, file }: Original,
  options: CheckOptions,
): Promise<Rereading> {
  const bytes = db.count("documents WHERE hash = ?", hash) > 0 ? await originals.read(hash) : "missing";
  const documents =
    typeof bytes === "string" ? `The original is ${bytes}.` : await pool.check(bytes, { ...options, file });
  return { hash, file, documents };
}

/** Runs today's extractor over every original that has a report. */
export async function* reparse(store: Store, options: CheckOptions): AsyncGenerator<Reparsed> {
  const { db } = store;
  for await (const rereading of inOrder(eachOriginal(db), (original) => reread(store, original, options)))
    yield* await db.writeWhenFree(() => fileRereading(db, rereading));
}

/** Reads again each source that another extractor read, of the notices that these documents repeat or revise. */
export async function rereadRelatives(
  store: Store,
  documents: readonly Checked[],
  options: CheckOptions,
): Promise<Rereading[]> {
  const families = documents.flatMap((checked) => [familyOf(checked), replacedFamilyOf(checked.report)]);
  const stale = store.db.all<Original>(
    `SELECT DISTINCT hash, file FROM json_each(?) AS wanted CROSS JOIN notices ON family = wanted.value
     CROSS JOIN documents ON notice_id = notices.id JOIN originals USING (hash) WHERE extractor != ?`,
    JSON.stringify(families),
    EXTRACTOR_VERSION,
  );
  const rereadings: Rereading[] = [];
  for (const original of stale) rereadings.push(await reread(store, original, options));
  return rereadings;
}

/** Stores an original's new reports in place of its old ones. The caller holds the write lock. */
export function fileRereading(db: Database, { hash, file, documents }: Rereading): Reparsed[] {
  const stored = db.all<{ part: string; checked: Uint8Array }>(
    "SELECT part, checked FROM documents WHERE hash = ? ORDER BY id",
    hash,
  );
  const read = typeof documents === "string" ? [] : documents;
  const partOf = ({ report }: Checked) => report.file?.slice(file.length) ?? "";
  const byPart = new Map(read.map((checked) => [partOf(checked), checked]));
  // A better reader may find more in a file than the last did, as it does the mails of a mailbox.
  const found = new Set(stored.length > 0 ? read.filter(({ report }) => report.verdict !== "unreadable") : []);
  for (const { part } of stored) found.delete(byPart.get(part) as Checked);

  const known = stored.map(({ part, checked }): Reparsed => {
    const before = unpack(checked);
    const after = byPart.get(part) ?? [...found].find((each) => familyOf(each) === familyOf(before));
    const name = { file: file + part, number: (after?.report.notice ?? before.report.notice)?.number ?? null };
    if (!after || after.report.verdict === "unreadable")
      return { ...name, outcome: "kept", changes: [], problem: whyNotRead(documents, after) };
    if (found.delete(after)) renamePart(db, { hash, part }, partOf(after));
    refileDocument(db, { hash, part: partOf(after) }, after);
    const changes = changesBetween(readingOf(before), readingOf(after));
    return { ...name, outcome: changes.length > 0 ? "changed" : "unchanged", changes, problem: null };
  });
  const added = [...found].map((checked): Reparsed => {
    const { outcome } = fileDocument(db, { hash, part: partOf(checked) }, checked);
    const name = { file: file + partOf(checked), number: checked.report.notice?.number ?? null };
    return { ...name, outcome: "changed", changes: [{ field: "document", from: null, to: outcome }], problem: null };
  });
  return [...known, ...added];
}

function whyNotRead(documents: Rereading["documents"], own: Checked | undefined): string {
  if (typeof documents === "string") return documents;
  const refused = own ?? documents.find(({ report }) => report.verdict === "unreadable");
  return refused?.report.findings[0]?.message ?? "It is no longer found in its file.";
}

function renamePart(db: Database, { hash, part }: DocumentKey, to: string): void {
  for (const table of ["documents", "reviews", "marks"])
    db.run(`UPDATE ${table} SET part = ? WHERE hash = ? AND part = ?`, to, hash, part);
}

/** The terms, and what else a better extractor may read differently. */
function readingOf(checked: Checked): Terms {
  const { notice, event, announcement, factors, findings, verdict } = checked.report;
  const terms = termsOf(checked);
  const more = {
    verdict,
    number: notice?.number ?? null,
    company: event?.underlyings.map(({ company }) => company).join("; ") ?? null,
    announcement:
      announcement && [announcement.ticker, announcement.type, announcement.exDate].filter(Boolean).join(" "),
    "derived factor": factors?.position.derived ?? null,
    agrees: factors?.position.agrees?.toString() ?? null,
    warnings:
      findings
        .filter(({ severity }) => severity === "warning")
        .map(({ rule }) => rule)
        .join("; ") || null,
  };
  return { ...terms, fields: { ...terms.fields, ...more } };
}
