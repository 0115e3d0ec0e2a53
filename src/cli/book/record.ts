import { bookingsOf, type NoticeToBook, type Summary } from "../../book/index.ts";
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
  const bookings = bookingsOf(summary).map(({ notice: number, ...figures }) => {
    const isOnShare = ({ report }: NoticeToBook) =>
      report.event?.underlyings.some(
        ({ contractSymbol, ticker }) => (contractSymbol ?? ticker)?.toUpperCase() === figures.ticker,
      );
    const numbered = notices.filter(({ report }) => (report.notice?.number ?? null) === number);
    const named = numbered.find(isOnShare);
    const { id } = named ?? numbered[0] ?? {};
    if (id === undefined)
      throw new UserError("Only an archived notice's booking can be recorded. Ingest it, and give its number.");
    return { id, number, booking: { ...figures, ticker: named ? figures.ticker : null, reviewer } };
  });
  return () =>
    withArchive(flags, async (archive) => {
      await archive.whenFree(() => {
        for (const { id, booking } of bookings) archive.recordBooking(id, booking);
      });
      const names = [...new Set(bookings.map(({ id, number }) => number ?? `id:${id}`))].join(", ");
      process.stderr.write(printable(names ? `Recorded as booked by ${reviewer}: ${names}.` : "Nothing to record."));
      process.stderr.write("\n");
    });
}
