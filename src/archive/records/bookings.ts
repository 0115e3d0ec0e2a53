// That a notice was booked, by whom and on which figures. No position is ever stored.
import { typedPositive } from "../../factor/figures.ts";
import { UserError } from "../../model/errors.ts";
import type { Database } from "../database.ts";
import type { BookingInput, RecordedBooking } from "../schemas.ts";
import { shareNamed } from "./amendments.ts";
import {
  addMark,
  documentToMark,
  isCurrent,
  type Mark,
  ofKind,
  readingNow,
  readsDifferently,
  signed,
} from "./marks.ts";

type Figures = Pick<RecordedBooking, "ticker" | "close" | "fx" | "factor">;

export function addBooking(db: Database, id: number, input: BookingInput): void {
  const { reviewer } = signed("A booking", input.reviewer);
  const document = documentToMark(db, id);
  const { event } = document.checked.report;
  if (!event) throw new UserError("This is not a corporate-action notice, so there is nothing to book.");
  const figures: Figures = {
    ticker: input.ticker ? shareNamed(event, input.ticker) : null,
    close: figure("close", input.close),
    fx: figure("exchange rate", input.fx),
    factor: figure("factor", input.factor),
  };
  // A superseded notice is taken too: its revision may have come while the book was being worked.
  addMark(db, document, "booking", reviewer, figures);
}

/** Plain decimal text is kept as it is, with its trailing zeros. */
function figure(name: string, typed: string | null | undefined): string | null {
  if (typed === null || typed === undefined) return null;
  const value = typedPositive(name, typed);
  return /^\d+\.\d+$/.test(typed) ? String(typed) : value.toString();
}

export function bookingsOf(db: Database, id: number, marks: readonly Mark[]): RecordedBooking[] {
  const bookings = ofKind<Figures>(marks, "booking");
  const now = bookings.length > 0 && isCurrent(db, id) && readingNow(db, id);
  return bookings.map((booking) => ({
    reviewer: booking.reviewer,
    at: booking.at,
    ...booking.detail,
    outdated: !now || !booking.isOwn || lastAmendedTerm(marks) > booking.id || readsDifferently(booking, now),
  }));
}

/** The id of the notice's latest amendment that could change a booking, or 0. */
export function lastAmendedTerm(marks: readonly Mark[]): number {
  const amendments = ofKind<{ term: string }>(marks, "amendment");
  return amendments.find(({ isOwn, detail }) => isOwn && detail.term !== "set-aside")?.id ?? 0;
}
