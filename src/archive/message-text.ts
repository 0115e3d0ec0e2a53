// A message as a person reads it in a chat: what matters most comes first, since a notification shows one line.
import { answerOf } from "../model/booking.ts";
import type { Checked } from "../model/report.ts";
import { inWords } from "../model/terms.ts";
import type { Comparison, NoticeSummary } from "./schemas.ts";
import { titleOf } from "./title.ts";

/** Ten such lines stay well inside the 28 KB that Teams accepts. */
const LONGEST_LINE = 500;

export interface News {
  notice: NoticeSummary;
  checked: Checked;
  /** It takes the place of a corporate action that the archive had. */
  isRevision: boolean;
  revisesBooking: boolean;
  /** A later notice that ends this one and gives no event of its own. */
  withdrawnBy: NoticeSummary | null;
}

export function headlineOf(notice: NoticeSummary): string {
  const name = notice.announced ? "Issuer's announcement" : `Notice ${notice.number ?? "with no number"}`;
  return `${name}, ${titleOf(notice)}${notice.exDate ? `, ex-date ${notice.exDate}` : ""}.`;
}

export function textOf(news: News, comparison: Comparison | null): string {
  const { notice, revisesBooking } = news;
  const lines = [
    revisesBooking && "REVISED AFTER BOOKING: positions were booked on an earlier version.",
    headlineOf(notice),
    standingOf(news),
    ...(notice.current ? [paymentsOf(news), ...adviceOn(news, comparison)] : []),
  ];
  return lines.flatMap((line) => (line ? [oneLine(line)] : [])).join("\n");
}

function standingOf({ notice, checked, isRevision, withdrawnBy }: News): string | null {
  if (withdrawnBy)
    return `Superseded by notice ${withdrawnBy.number ?? "with no number"}, which gives no corporate action. Read it.`;
  if (!notice.current) return "Already superseded: do not book from it.";
  const replaces = checked.report.notice?.replaces;
  if (replaces && replaces !== notice.number) return `It replaces notice ${replaces}.`;
  return isRevision ? "It revises an earlier version." : null;
}

function paymentsOf({ checked: { report } }: News): string | null {
  const payments = (report.event ?? report.announcement)?.payments.filter(({ amount }) => amount !== null) ?? [];
  const each = payments.map(({ kind, currency, amount }) =>
    [inWords(kind), currency, amount].filter(Boolean).join(" "),
  );
  return each.length > 0 ? `Per share: ${each.join(", ")}.` : null;
}

function adviceOn({ notice, checked: { report } }: News, comparison: Comparison | null): string[] {
  if (notice.toFetch !== null) return ["Only a mail that links to it has come. The notice is still to be fetched."];
  const answer = answerOf(report);
  if (!answer) return [];
  if (comparison?.status === "differs") {
    const differences = comparison.terms.filter(({ agrees }) => agrees === false).map(({ message }) => message);
    return [`DO NOT BOOK YET: it is ${report.verdict} in itself, but the issuer differs.`, differences.join(" ")];
  }
  return [
    `It is ${report.verdict}; ${answer.headline}. ${answer.detail}`,
    ...(notice.issuer === "confirmed" ? ["The issuer's announcement confirms its terms."] : []),
  ];
}

function oneLine(text: string): string {
  const characters = [...text.replace(/[\s\p{Cc}]+/gu, " ")];
  return characters.slice(0, LONGEST_LINE).join("") + (characters.length > LONGEST_LINE ? "..." : "");
}
