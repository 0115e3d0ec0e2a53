import type { Archive, UpcomingOptions } from "../../archive/archive.ts";
import type { NoticeSummary } from "../../archive/schemas.ts";
import { titleOf } from "../../archive/title.ts";
import type { PositionsFlags } from "../book/reading-options.ts";
import { grid, paragraphs } from "../grid.ts";
import { write, writeJson } from "../terminal.ts";
import { EVENT_HEADINGS, eventCells, standingOf } from "./lines.ts";
import { type ArchiveFlags, withArchive } from "./open.ts";

interface Flags extends ArchiveFlags, UpcomingOptions, PositionsFlags {
  positions?: string;
}

export function upcoming(flags: Flags): Promise<void> {
  return withArchive(flags, async (archive) => {
    const results = archive.upcoming(flags);
    if (flags.positions !== undefined) {
      const { bookText, eventsInBook } = await import("./upcoming-book.ts");
      const found = await eventsInBook(archive, results, flags.positions, flags);
      return flags.format === "json"
        ? writeJson(found)
        : write(paragraphs(bookText(found), stillOpen(archive, found.results)));
    }
    if (flags.format === "json") return writeJson({ total: results.length, results });
    const rows = results.map((notice) => [...eventCells(notice), factorText(notice), standingOf(notice)]);
    const table =
      rows.length > 0 ? grid([[...EVENT_HEADINGS, "Factor", "Verdict"], ...rows]) : "No ex-date is coming up.\n";
    return write(paragraphs(table, stillOpen(archive, results)));
  });
}

/** The notice's own word on its factor does not hold once the issuer or a reviewer has said otherwise. */
function factorText({ positionFactor, booking, issuer, amended }: NoticeSummary): string {
  return positionFactor ? `${positionFactor} (${amended || issuer === "differs" ? "as printed" : booking})` : "";
}

/** A query, or a revision of what was booked, stays in view after its ex-date has passed. */
function stillOpen(archive: Archive, shown: readonly NoticeSummary[]): string {
  const open = new Map([...archive.revisedAfterBooking(), ...archive.awaitingAnswer()].map((each) => [each.id, each]));
  for (const { id } of shown) open.delete(id);
  const rows = [...open.values()].map((notice) => [
    "",
    notice.number ?? `id:${notice.id}`,
    titleOf(notice),
    standingOf(notice),
  ]);
  return rows.length > 0 ? `Still open\n${grid(rows)}` : "";
}
