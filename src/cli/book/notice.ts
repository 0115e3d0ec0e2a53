import { existsSync } from "node:fs";
import { cautionsFor } from "../../archive/cautions.ts";
import type { NoticeToBook } from "../../book/types.ts";
import { compareWithIssuer } from "../../issuer/index.ts";
import { Unreadable, UserError } from "../../model/errors.ts";
import { canonicalNoticeNumber } from "../../model/notice-number.ts";
import type { Report } from "../../model/report.ts";
import { readInput } from "../../pipeline/inputs.ts";
import { CheckPool } from "../../pipeline/pool.ts";
import { readAnnouncements } from "../notice/documents.ts";
import type { ReadingFlags } from "../options.ts";
import { checkOptionsFrom } from "../reading.ts";

export interface NoticeFlags extends ReadingFlags {
  archive?: string;
  against?: string[];
}

/** The one corporate action in a file, or an archived notice. */
export async function noticeFor(notice: string, flags: NoticeFlags): Promise<NoticeToBook> {
  const isFile = notice === "-" || existsSync(notice);
  const isArchived = !isFile && (/^id:\d+$/.test(notice) || canonicalNoticeNumber(notice));
  // A ticker would mean the share's latest notice, which need not be the one to book.
  if (!isFile && !isArchived && /^[A-Z][A-Z\d]{2,5}$/.test(notice)) {
    throw new UserError(`${notice} is no file or notice number. \`exdate search ${notice}\` lists a share's notices.`);
  }
  const named = isArchived ? await archivedNotice(notice, flags) : { report: await reportIn(notice, flags) };
  return flags.against ? heldAgainst(named, flags.against, flags) : named;
}

async function heldAgainst(notice: NoticeToBook, paths: string[], flags: NoticeFlags): Promise<NoticeToBook> {
  const pool = new CheckPool({ threads: 1 });
  const documents = await readAnnouncements(paths, pool, checkOptionsFrom(flags)).finally(() => pool.close());
  const comparison = compareWithIssuer(
    notice.report,
    documents.map(({ report }) => report),
  );
  if (comparison.status === "differs") return { ...notice, comparison };
  if (comparison.status === "confirmed") return notice;
  const message = `The notice was not compared with the issuer's announcement. ${comparison.summary}`;
  return { ...notice, cautions: [...(notice.cautions ?? []), { code: "issuer-not-compared", message }] };
}

async function reportIn(notice: string, flags: NoticeFlags): Promise<Report> {
  const bytes = await readInput(notice).catch((error) => {
    throw error instanceof Unreadable ? new UserError(`${notice} cannot be read. ${error.message}`) : error;
  });
  const pool = new CheckPool({ threads: 1 });
  const checked = await pool.check(bytes, { ...checkOptionsFrom(flags), file: notice }).finally(() => pool.close());
  const reports = checked.map(({ report }) => report);
  const actions = reports.filter(({ event }) => event !== null);
  if (actions.length > 1) {
    throw new UserError(`${notice} holds ${actions.length} corporate actions. Save the one you mean as its own file.`);
  }
  const report = actions[0] ?? reports.find(({ verdict }) => verdict === "unreadable") ?? reports[0];
  if (report === undefined) throw new UserError(`${notice} holds no document.`);
  return report;
}

async function archivedNotice(reference: string, flags: NoticeFlags): Promise<NoticeToBook> {
  const { noticeNamed, withArchive } = await import("../archive/open.ts");
  return withArchive(flags, async (archive) => {
    const notice = noticeNamed(archive, reference);
    return { ...notice, cautions: cautionsFor(notice, archive) };
  });
}

export async function noticesOfDay(exDate: string, flags: NoticeFlags): Promise<NoticeToBook[]> {
  const { refuseMissing, withArchive } = await import("../archive/open.ts");
  const { noticesToBookOn } = await import("../../archive/day.ts");
  return withArchive(flags, async (archive) => {
    refuseMissing(archive);
    const notices = noticesToBookOn(archive, exDate);
    if (notices.length > 0) return notices;
    const next = archive.upcoming({ from: exDate })[0]?.exDate;
    throw new UserError(
      `No current notice in ${archive.folder} goes ex on ${exDate}.${next ? ` The next ex-date is ${next}.` : ""}`,
    );
  });
}
