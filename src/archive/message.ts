// What a webhook is told about a notice.
import { comparisonFor, differencesIn } from "./comparison.ts";
import type { Database } from "./database.ts";
import { bestDocument } from "./documents.ts";
import { familyOf } from "./identity.ts";
import { type News, textOf } from "./message-text.ts";
import { summariesOf } from "./notices.ts";
import { sha256 } from "./originals.ts";
import { digestOf, termsOf } from "./terms.ts";

export interface Message {
  /** Comes from what the notice says, so a second source of it has the same one. */
  subject: string;
  /** What there is to tell beyond the notice itself, if anything. */
  occasion: string | null;
  body: { number: string | null };
}

/** Null when there is nothing to tell. */
export function messageFor(db: Database, id: number, wantsAnnounced: boolean): Message | null {
  const news = newsOf(db, id, wantsAnnounced);
  if (!news) return null;
  const { notice, checked, isRevision, revisesBooking, withdrawnBy } = news;
  const { event, factors, findings, announcement } = checked.report;
  const comparison = comparisonFor(db, checked.report);
  const body = {
    text: textOf(news, comparison),
    ...notice,
    isRevision,
    replaces: checked.report.notice?.replaces ?? null,
    withdrawnBy: withdrawnBy?.number ?? null,
    revisesBooking,
    event,
    factors,
    findings,
    comparison,
    announcement,
  };
  return {
    subject: sha256(familyOf(checked) + digestOf(termsOf(checked))).slice(0, 32),
    occasion: withdrawnBy ? "withdrawn" : differencesIn(comparison),
    body,
  };
}

function newsOf(db: Database, id: number, wantsAnnounced: boolean): News | null {
  const own = readingOf(db, id);
  if (!own) return null;
  const { notice, checked } = own;
  const revisesBooking = notice.booked === "revised";
  const plain = { isRevision: false, revisesBooking, withdrawnBy: null };
  if (notice.announced) return wantsAnnounced && notice.type !== "ordinary-dividend" ? { ...own, ...plain } : null;

  const superseded = notice.current ? supersededAction(db, id) : undefined;
  if (checked.report.event) return { ...own, ...plain, isRevision: superseded !== undefined };
  // Receivers rely on `event`, which a withdrawal lacks. So they are told again of the notice that it ends.
  return superseded ? { ...superseded, ...plain, withdrawnBy: notice } : null;
}

function readingOf(db: Database, id: number): Pick<News, "notice" | "checked"> | undefined {
  const [[notice], document] = [summariesOf(db, [id]), bestDocument(db, id)];
  return notice && document && { notice, checked: document.checked };
}

/** The latest corporate action that a notice revises or replaces. */
function supersededAction(db: Database, id: number): Pick<News, "notice" | "checked"> | undefined {
  const [latest] = db.ids(
    `SELECT other.id FROM notices AS own JOIN notices AS other ON other.family IN (own.family, own.replaces)
     WHERE own.id = ? AND other.id != own.id AND EXISTS (SELECT 1 FROM tags WHERE id = other.id AND kind = 'type')
     ORDER BY other.standing DESC, other.id DESC LIMIT 1`,
    id,
  );
  return latest === undefined ? undefined : readingOf(db, latest);
}
