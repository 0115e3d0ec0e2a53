import { resolve } from "node:path";
import envPaths from "env-paths";
import type { Entry } from "../export/entry.ts";
import { UserError } from "../model/errors.ts";
import { addDays, dateInJohannesburg, isPlainDate } from "../model/plain-date.ts";
import type { PoolOptions } from "../pipeline/pool.ts";
import { awaitingNotice } from "./announced.ts";
import { backUp } from "./backup.ts";
import { refreshNotice } from "./catalogue.ts";
import { type Criteria, forExport, selectionFor } from "./criteria.ts";
import { isStorageError } from "./database.ts";
import { entriesOf } from "./entries.ts";
import { dismissFailure, dismissFailures } from "./failures.ts";
import { type IngestOptions, ingestPaths, receive, record, retryFailures } from "./ingest.ts";
import { awaitingAnswer, idOf, noticeWithId, revisedAfterBooking, toReview, upcoming } from "./notices.ts";
import { openDatabase } from "./open.ts";
import { Originals } from "./originals.ts";
import { draftQuery, type QueryDraft } from "./query-draft.ts";
import { rebuild } from "./rebuild.ts";
import { addAmendment } from "./records/amendments.ts";
import { addBooking } from "./records/bookings.ts";
import { addQueryMark } from "./records/queries.ts";
import { addReview } from "./records/reviews.ts";
import { type Reparsed, reparse } from "./reparse.ts";
import { addSamples, removeSamples, samplesIn } from "./samples.ts";
import type {
  AmendmentInput,
  ArchivedNotice,
  ArchiveStatus,
  BookingInput,
  Ingested,
  MarkInput,
  NoticeSummary,
  ReviewInput,
  SearchResult,
} from "./schemas.ts";
import { matchingIds, type SearchOptions, search } from "./search.ts";
import { statusOf } from "./status.ts";
import { lazyPool, type Store } from "./store.ts";
import { type Verification, verify } from "./verify.ts";

export interface OpenOptions {
  /** With false, a missing archive reads as empty and no folder is made. */
  create?: boolean;
  /** @internal */
  pool?: PoolOptions;
}

export interface UpcomingOptions {
  /** The first day; today in Johannesburg by default. */
  from?: string;
  days?: number;
  /** Also the adjusting events that an issuer has declared, and of which the JSE has not yet given notice. */
  announced?: boolean;
}

const LAST_DAY = "9999-12-31";

/** A folder of notices: their original files, and a database of their reports. Several processes may use one at once. */
export class Archive {
  /** @internal */
  readonly store: Store;

  private constructor(store: Store) {
    this.store = store;
  }

  /** Opens the archive in `folder`, or else in EXDATE_ARCHIVE, or else in the user's data folder. */
  static async open(folder?: string, options: OpenOptions = {}): Promise<Archive> {
    const path = resolve(folder || process.env.EXDATE_ARCHIVE || envPaths("exdate", { suffix: "" }).data);
    try {
      return new Archive({
        folder: path,
        db: await openDatabase(path, options.create ?? true),
        originals: new Originals(path),
        pool: lazyPool(options.pool),
      });
    } catch (error) {
      throw isStorageError(error) && !(error instanceof UserError)
        ? new UserError(`The archive in ${path} cannot be opened: ${error.message}.`)
        : error;
    }
  }

  get folder(): string {
    return this.store.folder;
  }

  /**
   * Runs writes such as `review` in one transaction. Called bare, they block the thread while another process writes;
   * this waits without blocking. `work` must not be async.
   */
  whenFree<Result>(work: () => Result): Promise<Result> {
    return this.store.db.writeWhenFree(work);
  }

  /** Archives one file's bytes. A mail gives a result for each document in it. */
  async add(bytes: Uint8Array, file: string, options: IngestOptions = {}): Promise<Ingested[]> {
    const arrival = await receive(this.store, bytes, file, `upload:${file}`, options);
    return this.whenFree(() => record(this.store, arrival, options));
  }

  /** Archives files and folders, giving each result as it is stored. A failure is a result too. */
  ingest(paths: readonly string[], options: IngestOptions = {}): AsyncIterable<Ingested> {
    return ingestPaths(this.store, paths, options);
  }

  retry(options: IngestOptions = {}): AsyncIterable<Ingested> {
    return retryFailures(this.store, options);
  }

  /** Clears the list of failures, and returns how many it had. Their originals stay. */
  dismissFailures(): number {
    return this.store.db.write(() => dismissFailures(this.store.db));
  }

  /** Takes one file off the list of failures, and returns how many entries it had there. */
  dismissFailure(file: string): number {
    return this.store.db.write(() => dismissFailure(this.store.db, file));
  }

  addSamples(): Promise<Ingested[]> {
    return addSamples(this.store);
  }

  async hasSamples(): Promise<boolean> {
    return (await samplesIn(this.store.db)).length > 0;
  }

  /** Takes the sample notices out again, with their reviews, and returns how many files they were. */
  removeSamples(): Promise<number> {
    return removeSamples(this.store);
  }

  reparse(options: IngestOptions = {}): AsyncIterable<Reparsed> {
    return reparse(this.store, options);
  }

  /** A string is a query with no filters. */
  search(options: SearchOptions | string = {}): SearchResult {
    return search(this.store.db, typeof options === "string" ? { query: options } : options);
  }

  /** Every match of a search with its report, one at a time. */
  entries(criteria: Criteria = {}, limit = -1): Iterable<Entry> {
    const { db } = this.store;
    return entriesOf(db, matchingIds(db, selectionFor(forExport(criteria)), limit));
  }

  /** One notice by its id, or by its number or ticker: then the current one, and of those the latest. */
  get(reference: number | string): ArchivedNotice | null {
    const { db } = this.store;
    return db.read(() => {
      const id = typeof reference === "number" ? reference : idOf(db, reference);
      return id === undefined ? null : noticeWithId(db, id);
    });
  }

  /** The bytes that came in, by the `hash` of one of a notice's sources. */
  async original(hash: string): Promise<Uint8Array> {
    const bytes = /^[\da-f]{64}$/.test(hash) ? await this.store.originals.read(hash) : "missing";
    if (typeof bytes === "string")
      throw new UserError(`The original is ${bytes}. Restore it from a backup, or ingest the file again.`);
    return bytes;
  }

  /** Current notices with an ex-date in the coming days, soonest first. */
  upcoming({ from = dateInJohannesburg(new Date()), days, announced }: UpcomingOptions = {}): NoticeSummary[] {
    if (!isPlainDate(from)) throw new UserError(`"${from}" is not a date written YYYY-MM-DD.`);
    const { db } = this.store;
    const to = days === undefined || days > 36_500 ? LAST_DAY : addDays(from, days);
    const events = db.read(() => [...upcoming(db, from, to), ...(announced ? awaitingNotice(db, from, to) : [])]);
    return events.sort((a, b) => (a.exDate ?? LAST_DAY).localeCompare(b.exDate ?? LAST_DAY));
  }

  /** Every current notice that goes ex on one day. */
  noticesOn(exDate: string): ArchivedNotice[] {
    return this.store.db.read(() => this.upcoming({ from: exDate, days: 0 }).flatMap(({ id }) => this.get(id) ?? []));
  }

  /** Notices with an open query, whatever their ex-date. */
  awaitingAnswer(): NoticeSummary[] {
    return awaitingAnswer(this.store.db);
  }

  /** Notices that changed after they were booked, and have been neither booked again nor reviewed since. */
  revisedAfterBooking(): NoticeSummary[] {
    return revisedAfterBooking(this.store.db);
  }

  /** Current notices that somebody should review: revised after booking, then at odds with the issuer, then doubtful. */
  needingReview(limit = 50): NoticeSummary[] {
    return toReview(this.store.db, limit);
  }

  review(id: number, review: ReviewInput): void {
    this.#record(id, () => addReview(this.store.db, id, review));
  }

  /** Supplies or corrects a term, or sets aside an unread figure. The notice's report and verdict stay as they are. */
  amend(id: number, amendment: AmendmentInput): void {
    this.#record(id, () => addAmendment(this.store.db, id, amendment));
  }

  /** The mail that asks the exchange about a notice's findings; null if there is nothing to ask. */
  draftQuery(id: number): QueryDraft | null {
    const notice = this.get(id);
    if (!notice) throw new UserError(`The archive has no notice with id ${id}.`);
    return draftQuery(notice);
  }

  markQueried(id: number, mark: MarkInput): void {
    this.#record(id, () => addQueryMark(this.store.db, id, "queried", mark));
  }

  markAnswered(id: number, mark: MarkInput): void {
    this.#record(id, () => addQueryMark(this.store.db, id, "answered", mark));
  }

  /** Notes that a notice was booked, so that a later revision of it is raised. Call it once for each share. */
  recordBooking(id: number, booking: BookingInput): void {
    this.#record(id, () => addBooking(this.store.db, id, booking));
  }

  #record(id: number, add: () => void): void {
    this.store.db.write(() => {
      add();
      refreshNotice(this.store.db, id);
    });
  }

  status(): ArchiveStatus {
    return this.store.db.read(() => statusOf(this.store.db));
  }

  verify(): Promise<Verification> {
    return verify(this.store);
  }

  rebuild(options: IngestOptions = {}): Promise<void> {
    return rebuild(this.store, options);
  }

  backUp(folder: string): Promise<void> {
    return backUp(this.store, folder);
  }

  async close(): Promise<void> {
    await this.store.pool.close();
    this.store.db.close();
  }
}
