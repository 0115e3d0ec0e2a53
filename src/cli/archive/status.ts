import { grid, paragraphs } from "../grid.ts";
import { write, writeJson } from "../terminal.ts";
import { counted } from "./lines.ts";
import { type ArchiveFlags, withArchive } from "./open.ts";

export function status(flags: ArchiveFlags & { dismissFailures?: boolean }): Promise<void> {
  return withArchive(flags, async (archive) => {
    if (flags.dismissFailures) process.stderr.write(`${counted(archive.dismissFailures(), "failure")} dismissed\n`);
    const state = archive.status();
    const {
      notices,
      needReview,
      staleReports,
      sources,
      failures,
      unsent,
      awaitingAnswer,
      revisedAfterBooking,
      toFetch,
    } = state;
    if (flags.format === "json") return writeJson({ archive: archive.folder, ...state });
    const section = (title: string, rows: string[][]) =>
      rows.length > 0 ? `${title}\n${grid(rows.map((row) => ["", ...row]))}` : "";
    return write(
      paragraphs(
        `${archive.folder}: ${counted(notices, "notice")}, ${needReview} to review, ${counted(failures.length, "failure")}, ${counted(unsent.length, "unsent message")}\n`,
        revisedAfterBooking > 0 ? `REVISED AFTER BOOKING: ${counted(revisedAfterBooking, "notice")}.\n` : "",
        awaitingAnswer > 0
          ? `Queried with the exchange, with no answer yet: ${counted(awaitingAnswer, "notice")}.\n`
          : "",
        staleReports > 0 ? `${counted(staleReports, "report")} came from another version. Run: exdate reparse\n` : "",
        section(
          "Sources",
          sources.map(({ source, lastGoodScan, error }) => [
            source,
            `last good scan ${lastGoodScan ?? "never"}`,
            error ?? "",
          ]),
        ),
        section(
          "Failures (ingest --retry tries files again, watch retries links and mail, status --dismiss-failures clears the list)",
          failures.map(({ file, rule, message }) => [file, rule, message]),
        ),
        section(
          "Still to be fetched (only a mail with a link has come; download the notice and ingest it)",
          toFetch.map(({ number, link }) => [number ?? "no number", link]),
        ),
        section(
          "Unsent messages",
          unsent.map(({ number, host, attempts, error, heldBack }) => [
            number ?? "no number",
            `to ${host}`,
            counted(attempts, "attempt"),
            error ?? (heldBack ? "Waits for an earlier message about this notice." : ""),
          ]),
        ),
      ),
    );
  });
}
