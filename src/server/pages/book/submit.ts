// What pressing a button on a booking form comes to, for one notice or for a whole day.
import { type BookWarning, bookingsFor, type NoticeToBook } from "../../../book/index.ts";
import type { Desk } from "../../context.ts";
import { type Doubt, doubtsAbout, fingerprintOf, type UsedFactor } from "../../doubts.ts";
import { bookResponse } from "../../downloads.ts";
import { Refusal, refusalFor } from "../../errors.ts";
import type { Adjusted, Output } from "../../threads/books.ts";
import type { Fields } from "../fields.ts";

export interface Worked {
  factors: UsedFactor[];
  warnings: BookWarning[];
  /** Absent where no book was given. */
  book?: Adjusted;
}

export interface Outcome extends Worked {
  doubts: Doubt[];
  fingerprint: string;
  /** Why the download or the record that was asked for was not made. */
  withheld?: string;
  isRecorded?: boolean;
}

/** What was typed into a form, and what came of it. */
export interface FormState<Result> {
  fields: Fields;
  result?: Result | Refusal;
}

interface Run {
  notices: NoticeToBook[];
  /** Goes into the name of a download. */
  name: string;
  output: Output;
  work(output?: Output): Promise<Worked>;
}

export const workedFrom = (book: Adjusted): Worked => ({ ...book.summary, book });

/** `prepare` gets the fields that are options. The rest say which button was pressed. */
export async function submitBooking(
  { archive }: Desk,
  { download, record, accept, reviewer, ...typed }: Fields,
  prepare: (typed: Fields) => Run,
): Promise<Response | Outcome | Refusal> {
  try {
    const { notices, name, output, work } = prepare(typed);
    const worked = await work(download ? output : undefined);
    const { factors, warnings, book } = worked;
    const doubts = doubtsAbout(notices, factors, warnings);
    const fingerprint = fingerprintOf(factors);
    const outcome = { ...worked, doubts, fingerprint };
    if (!download && !record) return outcome;

    const withhold = (why: string) => ({
      ...outcome,
      withheld: `Nothing was ${download ? "downloaded" : "recorded"}. ${why}`,
    });
    if (record && record !== fingerprint)
      return withhold("The figures have changed since they were shown. Check them again.");
    if (record && factors.some(({ indicative }) => indicative)) return withhold("Give the real close first.");
    if (doubts.length > 0 && accept !== fingerprint)
      return withhold("Put the figure right, or tick the box to go on with it.");
    if (download) {
      if (!book) throw new Refusal("bad-request", "Choose a file of positions.");
      const marks = new Set(doubts.map(({ kind }) => kind.toUpperCase()));
      return await bookResponse(book, output, [name, ...marks].join("-"));
    }
    if (!reviewer) return withhold("Give your name.");
    await archive.whenFree(() => {
      for (const { id, figures } of bookingsFor(notices, worked)) archive.recordBooking(id, { ...figures, reviewer });
    });
    return { ...outcome, isRecorded: true };
  } catch (error) {
    return refusalFor(error);
  }
}
