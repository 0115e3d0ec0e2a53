import { TradingCalendar } from "../model/calendar.ts";
import { Unreadable } from "../model/errors.ts";
import type { Report } from "../model/report.ts";
import { type AnnouncementInput, holdAgainst } from "./against.ts";
import type { CheckOptions } from "./check.ts";
import { CheckPool } from "./pool.ts";
import { unreadableDocument } from "./unreadable.ts";

export interface LibraryOptions extends CheckOptions {
  /** The issuer's announcements to hold the notice against. */
  against?: readonly AnnouncementInput[];
}

// Its threads start on first need and do not keep a process alive.
const pool = new CheckPool();

/** A report for each document in a file's bytes or in a text. Only a mail or a mailbox can hold more than one. */
export async function checkAll(
  input: Uint8Array | string,
  { against, ...options }: LibraryOptions = {},
): Promise<Report[]> {
  if (typeof input !== "string" && !(input instanceof Uint8Array))
    throw new TypeError("Pass the document's bytes or its text.");
  // A wrong closure is the caller's mistake, and must not be reported as the document's.
  new TradingCalendar(options.closures);
  const checked = await pool.check(typeof input === "string" ? Buffer.from(input) : input, options);
  const reports = checked.map(({ report }) => report);
  if (against === undefined) return reports;
  return holdAgainst(reports, against, (each) => checkAll(each, { ...options, file: undefined }));
}

/** Checks one document. A bad one gives an `unreadable` report, never a rejection. */
export async function check(input: Uint8Array | string, options: LibraryOptions = {}): Promise<Report> {
  const [report, ...more] = await checkAll(input, options);
  if (report && more.length === 0) return report;
  const refusal = new Unreadable("unsupported", `The mail holds ${more.length + 1} documents. Use checkAll.`);
  return unreadableDocument(options.file, refusal).report;
}
