import { bookingsFor, type NoticeToBook, type Summary } from "../../book/index.ts";
import { UserError } from "../../model/errors.ts";
import { printable } from "../terminal.ts";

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
    throw new UserError("The factor rests on the notice's example close, so it is no booking to record. Give --close.");
  }
  const { userName, withArchive } = await import("../archive/open.ts");
  const reviewer = flags.reviewer ?? userName();
  if (reviewer.trim() === "") throw new UserError("A booking needs the name of who made it.");
  const bookings = bookingsFor(notices, summary);
  return () =>
    withArchive(flags, async (archive) => {
      await archive.whenFree(() => {
        for (const { id, figures } of bookings) archive.recordBooking(id, { ...figures, reviewer });
      });
      const names = [...new Set(bookings.map(({ id, number }) => number ?? `id:${id}`))].join(", ");
      process.stderr.write(printable(names ? `Recorded as booked by ${reviewer}: ${names}.` : "Nothing to record."));
      process.stderr.write("\n");
    });
}
