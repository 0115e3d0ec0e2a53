// What the pages and the API both do.
import type { Context } from "hono";
import type { Archive, UpcomingOptions } from "../archive/archive.ts";
import { cautionsFor } from "../archive/cautions.ts";
import { noticesToBookOn } from "../archive/day.ts";
import type { ArchivedNotice, Ingested, MarkInput, QueryMark } from "../archive/schemas.ts";
import type { AdjustOptions, BookOptions, DayOptions, DayPrice, NoticeToBook } from "../book/index.ts";
import { isPlainDate, type PlainDate } from "../model/plain-date.ts";
import type { Desk } from "./context.ts";
import { Refusal } from "./errors.ts";
import type { Adjusted, Output } from "./threads/books.ts";
import { fileNamed, onlyFile, type Upload } from "./uploads.ts";

/** The notice that the path's `id` names. */
export function noticeAt(c: Context, { archive }: Desk): ArchivedNotice {
  const reference = c.req.param("id") ?? "";
  const notice = archive.get(/^\d{1,15}$/.test(reference) ? Number(reference) : reference);
  if (!notice) throw new Refusal("not-found", "The archive has no such notice.");
  return notice;
}

export function dateAt(c: Context): PlainDate {
  const date = c.req.param("date") ?? "";
  if (!isPlainDate(date)) throw new Refusal("bad-request", "The ex-date must be a date written YYYY-MM-DD.");
  return date;
}

export async function archiveUploads({ archive, options }: Desk, files: readonly Upload[]): Promise<Ingested[]> {
  const results: Ingested[] = [];
  for (const { bytes, name } of files) results.push(...(await archive.add(bytes, name, options)));
  return results;
}

const BOOK_REFUSED = {
  rule: "unsupported",
  message: "This is a book of positions, so it was not archived. Choose it under “Book the day”.",
};

/** The form for notices stands beside the one for a book, and what is archived cannot be taken out again. */
export async function archiveAllButBooks(c: Context, desk: Desk, files: readonly Upload[]): Promise<Ingested[]> {
  const results: Ingested[] = [];
  for (const file of files) {
    const isBook =
      /\.(?:csv|tsv|xlsx)$/i.test(file.name) && (await desk.books.run("isBook", file.bytes, c.req.raw.signal));
    if (!isBook) results.push(...(await archiveUploads(desk, [file])));
    else {
      const nothing = { id: null, number: null, duplicateOf: null, revisesBooking: false };
      results.push({ ...nothing, file: file.name, outcome: "failed", verdict: "unreadable", failure: BOOK_REFUSED });
    }
  }
  return results;
}

export function markQuery(archive: Archive, id: number, { mark, ...by }: MarkInput & Pick<QueryMark, "mark">): void {
  if (mark === "queried") archive.markQueried(id, by);
  else archive.markAnswered(id, by);
}

export function toBook({ archive }: Desk, notice: ArchivedNotice): NoticeToBook {
  return { ...notice, cautions: cautionsFor(notice, archive) };
}

export function adjustUpload(
  c: Context,
  { books }: Desk,
  notice: NoticeToBook,
  files: readonly Upload[],
  options: AdjustOptions,
  output?: Output,
): Promise<Adjusted> {
  const { name, bytes } = onlyFile(files, "positions");
  return books.run(
    "adjust",
    { notice, positions: bytes, options: { ...options, file: name }, output },
    c.req.raw.signal,
  );
}

export function noticesOn({ archive }: Desk, exDate: PlainDate): NoticeToBook[] {
  const notices = noticesToBookOn(archive, exDate);
  if (notices.length === 0) throw new Refusal("not-found", `No current notice in the archive goes ex on ${exDate}.`);
  return notices;
}

/** `files` holds the positions, and may hold one called `prices` beside the prices that were typed. */
export function adjustDayUpload(
  c: Context,
  { books }: Desk,
  { notices, typed }: { notices: NoticeToBook[]; typed: DayPrice[] },
  files: readonly Upload[],
  given: DayOptions,
  output?: Output,
): Promise<Adjusted> {
  const prices = files.find(({ field }) => field === "prices");
  const { name, bytes } = onlyFile(
    files.filter((file) => file !== prices),
    "positions",
  );
  const options = { ...given, file: name, pricesFile: prices?.name };
  const input = { notices, positions: bytes, typed, pricesFile: prices?.bytes, options, output };
  return books.run("adjustWholeDay", input, c.req.raw.signal);
}

/** Which of the coming events touch a book. */
export function exposureTo(
  c: Context,
  { archive, books }: Desk,
  files: readonly Upload[],
  { from, days, announced, ...reading }: UpcomingOptions & BookOptions,
) {
  const { name, bytes } = onlyFile(files, "positions");
  const coming = archive.upcoming({ from, days, announced }).flatMap((summary) => {
    const notice = archive.get(summary.id);
    return notice ? [{ summary, notice }] : [];
  });
  return books.run("exposure", { coming, positions: bytes, options: { ...reading, file: name } }, c.req.raw.signal);
}

export function reconcileUploads(
  c: Context,
  { books }: Desk,
  files: readonly Upload[],
  given: BookOptions,
  format?: "json" | "csv",
) {
  const adjusted = fileNamed(files, "adjusted", "The adjusted book that exdate wrote is missing.");
  const booked = fileNamed(files, "booked", "The file of positions as they were booked is missing.");
  const options = { ...given, adjustedFile: adjusted.name, bookedFile: booked.name };
  const input = { adjusted: adjusted.bytes, booked: booked.bytes, options, format };
  return books.run("reconciliation", input, c.req.raw.signal);
}
