// Jobs on a book of positions.
import type { NoticeSummary } from "../../archive/schemas.ts";
import {
  type AdjustedBook,
  type AdjustedRow,
  type AdjustOptions,
  adjustBook,
  adjustDay,
  type BookFormat,
  type BookOptions,
  type Break,
  type DayOptions,
  type DayPrice,
  type NoticeToBook,
  type OpenedPosition,
  type ReconcileOptions,
  type Reconciliation,
  readPrices,
  reconcile,
  type Summary,
} from "../../book/index.ts";
import { heldAgainstBook } from "../../book/upcoming.ts";
import { BYTE_ORDER_MARK, csvLines, decimalCell } from "../../export/spreadsheet.ts";
import { UserError } from "../../model/errors.ts";
import { pack } from "./packed.ts";

export { isBook } from "../../book/positions/book.ts";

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

/** `breaks` holds the first few of `breakCount`. A file that was asked for holds them all. */
export interface Reconciled extends Reconciliation {
  breakCount: number;
  file?: Uint8Array;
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

export function exposure(input: {
  coming: { summary: NoticeSummary; notice: NoticeToBook }[];
  positions: Uint8Array;
  options: BookOptions;
}) {
  return heldAgainstBook(input.coming, input.positions, input.options);
}

export async function reconciliation(input: {
  adjusted: Uint8Array;
  booked: Uint8Array;
  options: ReconcileOptions;
  format?: "json" | "csv";
}): Promise<Reconciled> {
  const result = await reconcile(input.adjusted, input.booked, input.options);
  const { breaks } = result;
  const text = input.format && (input.format === "json" ? JSON.stringify(result) : breaksCsv(breaks));
  const file = text ? await pack([Buffer.from(text)]) : undefined;
  return { ...result, breaks: breaks.slice(0, PREVIEW_ROWS), breakCount: breaks.length, file };
}

function breaksCsv(breaks: Break[]): string {
  const header = ["account", "contract", "strike", "expected", "booked", "cause", "explanation"];
  const rows = breaks.map(({ account, contract, strike, expected, booked, cause, explanation }) => [
    account,
    contract,
    ...[strike, expected, booked].map(decimalCell),
    cause,
    explanation,
  ]);
  return BYTE_ORDER_MARK + csvLines([header, ...rows]);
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
