import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { Checked } from "../model/report.ts";
import { withNewerFields } from "../model/stored-report.ts";
import type { Database } from "./database.ts";

/** A document is an original, or one part of it: `#notice.pdf` in a mail. */
export interface DocumentKey {
  hash: string;
  part: string;
}

export interface StoredDocument extends DocumentKey {
  checked: Checked;
}

/** A report is mostly repeated keys and spans, and deflates to a sixth. */
export function pack(checked: Checked): Uint8Array {
  return deflateRawSync(JSON.stringify(checked), { level: 3 });
}

export function unpack(blob: Uint8Array): Checked {
  const { report, text }: Checked = JSON.parse(inflateRawSync(blob).toString());
  return { report: withNewerFields(report), text };
}

/** The sources of a notice, best first. */
export function documentsOf(db: Database, noticeId: number): StoredDocument[] {
  return db
    .all<DocumentKey & { checked: Uint8Array }>(
      "SELECT hash, part, checked FROM documents WHERE notice_id = ? ORDER BY quality DESC, id",
      noticeId,
    )
    .map((row) => ({ ...row, checked: unpack(row.checked) }));
}

/** The source that a notice's report comes from. */
export function bestDocument(db: Database, noticeId: number): StoredDocument | undefined {
  const row = db.get<DocumentKey & { checked: Uint8Array }>(
    "SELECT hash, part, checked FROM documents WHERE notice_id = ? ORDER BY quality DESC, id LIMIT 1",
    noticeId,
  );
  return row && { hash: row.hash, part: row.part, checked: unpack(row.checked) };
}
