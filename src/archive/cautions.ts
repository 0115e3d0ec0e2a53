// What the archive knows about a notice, and its report does not, that matters to someone about to book from it.
import { describeAmendment } from "../model/amendment.ts";
import { UserError } from "../model/errors.ts";
import { addDays, dateInJohannesburg } from "../model/plain-date.ts";
import type { Archive } from "./archive.ts";
import type { ArchivedNotice, NoticeSummary } from "./schemas.ts";

export interface Caution {
  code: string;
  message: string;
}

/** Two events on one share so close together are more likely one event, announced twice. */
const RIVAL_DAYS = 14;

const nameOf = ({ number, id }: NoticeSummary) => `${number ?? "one with no number"} (id:${id})`;

const dayOf = (instant: string) => dateInJohannesburg(new Date(instant));

/** Throws for a superseded notice, from which nothing may be booked. */
export function cautionsFor(notice: ArchivedNotice, archive: Archive): Caution[] {
  const { current, number, date, review, revisions, exDate, tickers } = notice;
  if (!current) {
    const later = revisions.findLast(({ isLater }) => isLater);
    throw new UserError(`Notice ${number} is superseded${later ? ` by ${nameOf(later)}. See that one` : ""}.`);
  }
  const cautions: Caution[] = [];
  if (review === "rejected")
    cautions.push({ code: "rejected", message: `A reviewer rejected notice ${nameOf(notice)}.` });

  const twin = revisions.find(
    (other) => other.number === number && other.date === date && !other.toFetch && other.review !== "rejected",
  );
  if (twin && review !== "accepted") {
    const message = `The archive has another version of this notice with the same date, ${nameOf(twin)}. Accept the right one in a review.`;
    cautions.push({ code: "other-revision", message });
  }

  const nearby = exDate ? archive.upcoming({ from: addDays(exDate, -RIVAL_DAYS), days: 2 * RIVAL_DAYS }) : [];
  const rival = nearby.find((other) => other.id !== notice.id && other.tickers.some((each) => tickers.includes(each)));
  if (rival) {
    const message = `Notice ${nameOf(rival)} is on the same share and goes ex on ${rival.exDate}. If both are one event, book only one.`;
    cautions.push({ code: "other-notice", message });
  }
  return [...cautions, ...fromRecords(notice)];
}

function* fromRecords({
  queried,
  queries,
  booked,
  bookings,
  amendments,
  revisions,
  review,
}: ArchivedNotice): Generator<Caution> {
  const [query] = queries;
  if (queried && query) {
    const message = `${query.reviewer} queried this notice with the exchange on ${dayOf(query.at)}, and no answer is recorded.`;
    yield { code: "queried", message };
  }
  const [booking] = bookings;
  if (booking) {
    const done = `${booking.reviewer} booked it on ${dayOf(booking.at)}${booking.factor ? ` at a factor of ${booking.factor}` : ""}`;
    yield booked === "revised"
      ? {
          code: "booked-before",
          message: `This notice has changed since ${done}. Adjust the positions as they were before that booking.`,
        }
      : { code: "already-booked", message: `${done}. Do not adjust the same positions twice.` };
  }
  const lapsed = amendments.find(({ outdated, value }) => outdated && value !== null);
  if (lapsed && review !== "accepted") {
    const message = `An amendment to an earlier version no longer applies: ${describeAmendment(lapsed)}`;
    yield { code: "amendment-outdated", message };
  }
  const link = revisions.find(({ toFetch }) => toFetch !== null);
  if (link) {
    const message = `A mail links to another version of this notice, which has not been fetched: ${link.toFetch}`;
    yield { code: "revision-to-fetch", message };
  }
}
