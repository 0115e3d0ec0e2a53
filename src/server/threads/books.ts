// Jobs on a book of positions.
import {
  type AdjustedBook,
  type AdjustedRow,
  type AdjustOptions,
  adjustBook,
  adjustDay,
  type BookFormat,
  type BookOptions,
  type DayOptions,
  type DayPrice,
  exposureOf,
  type NoticeToBook,
  type OpenedPosition,
  type ReconcileOptions,
  readPrices,
  reconcile,
  type Summary,
} from "../../book/index.ts";
import { UserError } from "../../model/errors.ts";
import { pack } from "./packed.ts";

/** The file that is wanted. Without one, a job gives the first changed rows instead. */
export interface Output {
  format: BookFormat;
  changesOnly?: boolean;
}

export interface Adjusted {
  summary: Summary;
  file?: Uint8Array;
  preview?: { rows: AdjustedRow[]; opened: OpenedPosition[]; isWhole: boolean };
}

const PREVIEW_ROWS = 100;

export async function adjust(input: {
  notice: NoticeToBook;
  positions: Uint8Array;
  options: AdjustOptions;
  output?: Output;
}): Promise<Adjusted> {
  return finish(await adjustBook(input.notice, input.positions, input.options), input.output);
}

export async function adjustWholeDay(input: {
  notices: NoticeToBook[];
  positions: Uint8Array;
  typed: DayPrice[];
  pricesFile?: Uint8Array;
  options: DayOptions;
  output?: Output;
}): Promise<Adjusted> {
  const { notices, positions, typed, pricesFile, options, output } = input;
  const filed =
    pricesFile && (await readPrices(pricesFile, { file: options.pricesFile, decimalMark: options.decimalMark }));
  const twice = typed.find(({ symbol }) => filed?.some((price) => price.symbol.trim().toUpperCase() === symbol));
  if (twice)
    throw new UserError(`${twice.symbol} has a typed price and one in ${options.pricesFile}. Keep one of them.`);
  return finish(await adjustDay(notices, positions, [...typed, ...(filed ?? [])], options), output);
}

export function exposure(input: { notices: NoticeToBook[]; positions: Uint8Array; options: BookOptions }) {
  return exposureOf(input.notices, input.positions, input.options);
}

export function reconciliation(input: { adjusted: Uint8Array; booked: Uint8Array; options: ReconcileOptions }) {
  return reconcile(input.adjusted, input.booked, input.options);
}

async function finish(book: AdjustedBook<Summary>, output?: Output): Promise<Adjusted> {
  const { summary } = book;
  if (output) return { summary, file: await pack(book.write(output.format, output)) };
  const rows = firstOf(book.rows(), ({ action, flags }) => action !== "none" || flags.length > 0);
  const opened = firstOf(book.opened(), () => true);
  const isWhole = rows.length <= PREVIEW_ROWS && opened.length <= PREVIEW_ROWS;
  return { summary, preview: { rows: rows.slice(0, PREVIEW_ROWS), opened: opened.slice(0, PREVIEW_ROWS), isWhole } };
}

/** One more than is shown, to know whether there are more. */
function firstOf<Item>(items: Iterable<Item>, isWanted: (item: Item) => boolean): Item[] {
  const found: Item[] = [];
  for (const item of items) if (isWanted(item) && found.push(item) > PREVIEW_ROWS) break;
  return found;
}
