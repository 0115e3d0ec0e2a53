import { copiedClose } from "../../book/example-close.ts";
import { bookingsFor, type NoticeToBook, type Summary } from "../../book/index.ts";
import { UserError } from "../../model/errors.ts";
import { printable } from "../terminal.ts";
import { closeFlags } from "./adjusted-table.ts";

export interface RecordFlags {
  archive?: string;
  record?: boolean;
  reviewer?: string;
}

/** Refuses what cannot be recorded, and returns the function that records the booking once the result is written. */
export async function recorderFor(notices: readonly NoticeToBook[], summary: Summary, flags: RecordFlags) {
  if (!flags.record) {
    if (flags.reviewer !== undefined) throw new UserError("--reviewer names who books, so it goes with --record.");
    return async () => {};
  }
  if (summary.factors.some(({ indicative }) => indicative)) {
    const reason = "The factor rests on the notice's example close, so it is no booking to record.";
    throw new UserError(`${reason} Give ${closeFlags(summary)}.`);
  }
  const { userName, withArchive } = await import("../archive/open.ts");
  const reviewer = flags.reviewer ?? userName();
  if (reviewer.trim() === "") throw new UserError("A booking needs the name of who made it.");
  const bookings = bookingsFor(notices, summary);
  const copied = summary.factors.flatMap((factor) => {
    const own = notices.find(({ report }) => (report.notice?.number ?? null) === factor.notice);
    return (own && copiedClose(factor, own.report)) ?? [];
  });
  return () =>
    withArchive(flags, async (archive) => {
      await archive.whenFree(() => {
        for (const { id, figures } of bookings) archive.recordBooking(id, { ...figures, reviewer });
      });
      const names = [...new Set(bookings.map(({ id, number }) => number ?? `id:${id}`))].join(", ");
      for (const message of copied)
        process.stderr.write(`warning: ${printable(message)} Check that it is the real one.\n`);
      process.stderr.write(printable(names ? `Recorded as booked by ${reviewer}: ${names}.` : "Nothing to record."));
      process.stderr.write("\n");
    });
}
