import type { Archive } from "../archive/archive.ts";
import { bookingsOf, type NoticeToBook } from "../book/index.ts";
import type { UsedFactor } from "./doubts.ts";

export async function recordBookings(
  archive: Archive,
  notices: NoticeToBook[],
  factors: UsedFactor[],
  reviewer: string,
) {
  await archive.whenFree(() => {
    for (const { notice: number, ...figures } of bookingsOf({ factors })) {
      const numbered = notices.filter(({ report }) => (report.notice?.number ?? null) === number);
      const named = numbered.find(({ report }) =>
        report.event?.underlyings.some(({ contractSymbol, ticker }) => (contractSymbol ?? ticker) === figures.ticker),
      );
      archive.recordBooking((named ?? numbered[0])?.id ?? 0, {
        ...figures,
        ticker: named ? figures.ticker : null,
        reviewer,
      });
    }
  });
}
