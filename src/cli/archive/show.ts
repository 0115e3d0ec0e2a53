import type { Archive } from "../../archive/archive.ts";
import type { ArchivedNotice } from "../../archive/schemas.ts";
import { withComparison } from "../../issuer/index.ts";
import { describeAmendment } from "../../model/amendment.ts";
import { UserError } from "../../model/errors.ts";
import { paragraphs } from "../grid.ts";
import { renderReport } from "../notice/render.ts";
import { paint, printable, write, writeJson } from "../terminal.ts";
import { changeLines, standingOf } from "./lines.ts";
import { type ArchiveFlags, noticeNamed, withArchive } from "./open.ts";

interface Flags extends ArchiveFlags {
  original?: boolean;
  query?: boolean;
}

export function show(reference: string, flags: Flags): Promise<void> {
  return withArchive(flags, async (archive) => {
    const notice = noticeNamed(archive, reference);
    if (flags.query) return showQuery(archive, notice, flags);
    if (!flags.original) return flags.format === "json" ? writeJson(notice) : write(described(notice, archive));
    if (process.stdout.isTTY) throw new UserError("The original may be binary. Redirect it to a file.");
    return write(await archive.original(notice.sources[0]?.hash ?? ""));
  });
}

function showQuery(archive: Archive, { id, number }: ArchivedNotice, { format }: Flags): Promise<void> {
  const draft = archive.draftQuery(id);
  if (!draft) throw new UserError(`${number ?? `id:${id}`} has no finding to ask the exchange about.`);
  if (format === "json") return writeJson(draft);
  return write([`Subject: ${draft.subject}`, "", ...draft.body.split("\n")].map(printable).join("\n"));
}

const line = (text: string) => `  ${printable(text)}\n`;
const section = (title: string, lines: string[]) =>
  lines.length > 0 ? `${paint("bold", title)}\n${lines.join("")}` : "";
const noted = (note: string) => (note ? `: ${note}` : "");

function described(notice: ArchivedNotice, archive: Archive): string {
  const { sources, revisions, reviews, amendments, queries, bookings } = notice;
  return paragraphs(
    alertsFor(notice)
      .map((alert) => `${paint(["bold", "red"], alert)}\n`)
      .join(""),
    reportText(notice, archive),
    section(
      "Amendments",
      amendments.map((amendment) => {
        const { outdated, inForce, at } = amendment;
        const state = outdated ? "Outdated by a revision" : inForce ? "In force" : "Not in force";
        return line(`${state}, ${at.slice(0, 10)}: ${describeAmendment(amendment)}`);
      }),
    ),
    section(
      "Sources",
      sources.map(({ file, format, addedAt }) => line(`${file} (${format}, added ${addedAt.slice(0, 10)})`)),
    ),
    section(
      "Announcements",
      (notice.comparison?.announcements ?? []).map(({ index, file }) =>
        line(`${file}, id:${notice.comparison?.announcementIds[index]}`),
      ),
    ),
    section(
      "Revisions",
      revisions.map((other) =>
        other.toFetch
          ? line(`Still to be fetched, id:${other.id}: ${other.toFetch}`)
          : line(
              `${other.isLater ? "Later" : "Earlier"}: ${other.number ?? ""} of ${other.date ?? "no date"}, id:${other.id} [${standingOf(other)}]`,
            ) + changeLines(other.changes),
      ),
    ),
    section(
      "Reviews",
      reviews.map(({ decision, reviewer, at, note, outdated }) =>
        line(
          `${decision} by ${reviewer} at ${at}${outdated ? " (the notice has been read differently since)" : ""}${noted(note)}`,
        ),
      ),
    ),
    section(
      "Queries with the exchange",
      queries.map(({ mark, reviewer, at, note }) => line(`marked as ${mark} by ${reviewer} at ${at}${noted(note)}`)),
    ),
    section(
      "Bookings",
      bookings.map(({ reviewer, at, ticker, close, fx, factor, outdated }) => {
        const figures = [ticker, close && `close ${close}`, fx && `rate ${fx}`, factor && `factor ${factor}`];
        const since = outdated ? " (the notice has changed since)" : "";
        return line(`booked by ${reviewer} at ${at}${since}${noted(figures.filter(Boolean).join(", "))}`);
      }),
    ),
  );
}

/** The verdict stays the notice's own, but the answer to "can it be booked?" must heed the issuer. */
function reportText({ comparison, report, text }: ArchivedNotice, archive: Archive): string {
  if (!comparison) return renderReport({ report, text });
  const announcements = comparison.announcementIds.flatMap((id) => archive.get(id) ?? []);
  return renderReport(
    { report: { ...withComparison(report, comparison), verdict: report.verdict }, text },
    announcements,
  );
}

function alertsFor({ current, toFetch, booked, issuer, queried, amended }: ArchivedNotice): string[] {
  return [
    !current && !toFetch && "Superseded: see the later notice under Revisions.",
    booked === "revised" && "REVISED AFTER BOOKING: what was booked may now be wrong. See Bookings.",
    issuer === "differs" && "DIFFERS FROM THE ISSUER: the verdict below is of the notice alone.",
    queried && "Queried with the exchange, and not yet answered.",
    amended && current && "Amended: booking uses the terms under Amendments in place of the notice's own.",
  ].filter((alert) => alert !== false);
}
