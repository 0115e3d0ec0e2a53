import { type AdjustOptions, adjustBook, adjustDay, type DayOptions } from "../../book/index.ts";
import { UserError } from "../../model/errors.ts";
import { streamOf } from "../files.ts";
import { type NoticeFlags, noticeFor, noticesOfDay } from "./notice.ts";
import { type OutputFlags, writerFor } from "./output.ts";
import { type RecordFlags, recorderFor } from "./record.ts";

interface AdjustFlags extends AdjustOptions, NoticeFlags, OutputFlags, RecordFlags {
  positions: string;
  exDate?: string;
  prices?: string;
  without?: string[];
  factorFor?: DayOptions["factors"];
}

const nameOf = (path: string) => (path === "-" ? "Standard input" : path);

export function adjust(notice: string | undefined, flags: AdjustFlags): Promise<void> {
  if (flags.exDate !== undefined) {
    if (notice === undefined) return adjustForDay(flags.exDate, flags);
    throw new UserError("Give a notice or --ex-date, not both.");
  }
  if (notice === undefined) throw new UserError("Give a notice, or --ex-date for all the archived notices of a day.");
  if (flags.prices === undefined && !flags.factorFor && !flags.without) return adjustForNotice(notice, flags);
  throw new UserError(
    "--prices, --factor-for and --without go with --ex-date. For one notice, give --close or --factor.",
  );
}

async function adjustForNotice(reference: string, flags: AdjustFlags): Promise<void> {
  const { positions } = flags;
  const writeResult = await writerFor(flags, [positions, reference, ...(flags.against ?? [])]);
  const notice = await noticeFor(reference, flags);
  const book = await adjustBook(notice, streamOf(positions), { ...flags, file: nameOf(positions) });
  const record = await recorderFor([notice], book.summary, flags);
  await writeResult(book);
  await record();
}

async function adjustForDay(exDate: string, flags: AdjustFlags): Promise<void> {
  const { positions, prices: pricesFile } = flags;
  const writeResult = await writerFor(flags, [positions, pricesFile ?? []].flat());
  const notices = await noticesOfDay(exDate, flags);
  const prices = pricesFile === undefined ? [] : streamOf(pricesFile);
  const options = {
    ...flags,
    file: nameOf(positions),
    pricesFile: pricesFile && nameOf(pricesFile),
    factors: flags.factorFor,
  };
  const book = await adjustDay(notices, streamOf(positions), prices, options);
  const record = await recorderFor(notices, book.summary, flags);
  await writeResult(book);
  await record();
}
