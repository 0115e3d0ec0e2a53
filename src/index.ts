// The public library. Whatever is exported here must keep working in every later release, so add to it with care.
// The archive loads on first use, so a program that only checks notices never loads SQLite.
import type { Archive, OpenOptions } from "./archive/archive.ts";
import type { WatchOptions } from "./intake/watch.ts";

export type { Archive, OpenOptions, UpcomingOptions } from "./archive/archive.ts";
export { noticesToBookOn } from "./archive/day.ts";
export type { IngestOptions } from "./archive/ingest.ts";
export type {
  AmendmentInput,
  ArchivedNotice,
  ArchiveStatus,
  BookingInput,
  Ingested,
  MarkInput,
  NoticeSummary,
  RecordedBooking,
  SearchResult,
} from "./archive/schemas.ts";
export type { SearchOptions } from "./archive/search.ts";
export type {
  AdjustedBook,
  AdjustedRow,
  AdjustOptions,
  BookingFactor,
  DayOptions,
  DayPrice,
  DaySummary,
  Exposure,
  FactorOptions,
  Instruction,
  NoticeToBook,
  OpenedPosition,
} from "./book/index.ts";
export {
  adjustBook,
  adjustDay,
  BadInput,
  BadPositions,
  bookingFactors,
  DayStopped,
  exposureOf,
  FactorInDoubt,
  PositionsInDoubt,
} from "./book/index.ts";
export { reconcile } from "./book/reconcile/reconcile.ts";
export type { Break, ReconcileOptions, Reconciliation } from "./book/reconcile/types.ts";
export { calculateFactor, type FactorCalculation, type FactorTerms } from "./factor/calculator.ts";
export type { WatchOptions } from "./intake/watch.ts";
export type { Amendment } from "./model/amendment.ts";
export { UserError } from "./model/errors.ts";
export type { IssuerComparison } from "./model/issuer.ts";
export type {
  Announcement,
  CorporateEvent,
  Factors,
  Finding,
  Notice,
  Report,
  Span,
  Treatment,
} from "./model/report.ts";
export type { EventType, Verdict } from "./model/terms.ts";
export type { LibraryOptions as CheckOptions } from "./pipeline/library.ts";
export { check, checkAll } from "./pipeline/library.ts";

/** Opens the archive in `folder`, or else in EXDATE_ARCHIVE, or else in the user's data folder. */
export async function openArchive(folder?: string, options?: OpenOptions): Promise<Archive> {
  return (await import("./archive/archive.ts")).Archive.open(folder, options);
}

/** Follows folders, listing pages and feeds into an archive, until `options.signal` aborts. */
export async function watch(archive: Archive, sources: readonly string[], options?: WatchOptions): Promise<void> {
  return (await import("./intake/watch.ts")).watch(archive, sources, options);
}
