// Every link is stored before the listing's ETag is, and stays pending until its document is archived. So a failure
// at any point delays a notice and never loses one.
import type { Database } from "../../archive/database.ts";
import { receive, record } from "../../archive/ingest.ts";
import type { Ingested } from "../../archive/schemas.ts";
import { Unreadable } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import { decodeText } from "../../read/formats/encoding.ts";
import { nextAttempt, RequestFailed } from "../backoff.ts";
import { type Intake, noteScan, recordMiss } from "../intake.ts";
import { type LinkKind, type Listing, withoutVersion } from "./link.ts";
import { readListing } from "./listing.ts";
import { type Download, neverDowngraded, type Session } from "./session.ts";
import { isExcuse, provesItsEnd, refuseStandIn } from "./stand-ins.ts";

const LISTING_BYTES = 5 * 2 ** 20;
/** The rest waits for the next poll, so that a listing with endless pages cannot keep us busy. */
const REQUESTS_PER_POLL = 200;
/** The causes of an unreadable document that a second download may cure. */
const SPOILT_ON_THE_WAY = ["cut-off", "damaged", "empty"];

interface SourceRow {
  etag: string | null;
  last_modified: string | null;
  attempts: number;
}

interface Pending {
  url: string;
  kind: LinkKind | "page";
  attempts: number;
}

/** One poll of a listing page or a feed, and of what is new in it, one request at a time. */
export class Poll {
  readonly #db: Database;
  readonly #source: string;

  constructor(
    private readonly url: URL,
    private readonly session: Session,
    private readonly intake: Intake,
  ) {
    this.#db = intake.store.db;
    this.#source = url.href;
  }

  /** Does nothing while the source is backing off. */
  async run(): Promise<void> {
    const db = this.#db;
    const state = await db.writeWhenFree(() => {
      db.run("INSERT OR IGNORE INTO sources (source) VALUES (?)", this.#source);
      return db.get("SELECT etag, last_modified, attempts FROM sources WHERE source = ?", this.#source) as SourceRow;
    });
    if (this.#mustWait()) return;
    try {
      await this.#fetchPending(await this.#readFirstPage(state));
      if (this.#mustWait()) return;
      await db.writeWhenFree(() => db.run("UPDATE sources SET attempts = 0 WHERE source = ?", this.#source));
      await noteScan(this.intake, this.#source, null);
    } catch (error) {
      if (!(error instanceof RequestFailed)) throw error;
      if (this.intake.signal.aborted) return;
      await db.writeWhenFree(() => this.#backOff(state.attempts + 1, error));
      await noteScan(this.intake, this.#source, error.message);
    }
  }

  /** Asked before each request, since another listing of the site may have been told to pause meanwhile. */
  #mustWait(): boolean {
    const isBackingOff = this.#db.count("sources WHERE source = ? AND due > ?", this.#source, Date.now()) > 0;
    return isBackingOff || this.intake.signal.aborted;
  }

  #backOff(failures: number, error: RequestFailed): void {
    const due = nextAttempt(failures, this.intake.retryMs, error);
    this.#db.run("UPDATE sources SET attempts = ?, due = ? WHERE source = ?", failures, due, this.#source);
    if (!error.asksForPause) return;
    this.#db.run("UPDATE sources SET due = max(due, ?) WHERE instr(source, ?) = 1", due, `${this.url.origin}/`);
  }

  /** Returns the address at which the listing was found. */
  async #readFirstPage({ etag, last_modified }: SourceRow): Promise<URL> {
    const db = this.#db;
    const page = await this.session.download(this.url, LISTING_BYTES, {
      ...(etag && { "if-none-match": etag }),
      ...(last_modified && { "if-modified-since": last_modified }),
    });
    if (page.status === 304) return page.url;
    const listing = listingIn(page);
    if (isBare(listing) && db.count("links WHERE source = ?", this.#source) > 0)
      throw new RequestFailed("The page no longer links to any document. It may be a sign-in or maintenance page.");
    // A page that may have been cut must be read whole next time.
    const validator = (name: string) => ((listing.isFeed || page.isSurelyWhole) && page.header(name)) || null;
    const misses = await db.writeWhenFree(() => {
      db.run(
        "UPDATE sources SET etag = ?, last_modified = ? WHERE source = ?",
        ...[validator("etag"), validator("last-modified"), this.#source],
      );
      return this.#queue(listing);
    });
    this.intake.report(misses);
    return page.url;
  }

  /** The next page is read only while pages still hold something new. Returns a failure for each item with no link. */
  #queue({ links, unlinked, nextPage }: Listing): Ingested[] {
    const [db, source] = [this.#db, this.#source];
    const isNew = (url: string) => db.count("links WHERE source = ? AND url = ?", source, url) === 0;
    const fresh = links.filter(({ url }) => isNew(url.href));
    // Listings put the newest first. Archiving the oldest first keeps revisions in their order.
    for (const { url, kind } of fresh.reverse())
      db.run("INSERT OR IGNORE INTO links (source, url, kind) VALUES (?, ?, ?)", source, url.href, kind);
    if (nextPage && (fresh.length > 0 || (links.length === 0 && isNew(nextPage.href))))
      db.run("INSERT OR REPLACE INTO links (source, url, kind) VALUES (?, ?, 'page')", source, nextPage.href);

    return unlinked.flatMap(({ title, version }) => {
      const item = `${source}#${version}`;
      if (!isNew(item)) return [];
      db.run("INSERT INTO links (source, url, kind, done) VALUES (?, ?, 'document', 1)", source, item);
      const message = `The feed's item "${title}" links to no document.`;
      return recordMiss(this.intake, item, new Unreadable("cannot-open", message));
    });
  }

  async #fetchPending(listing: URL): Promise<void> {
    const started = Date.now();
    for (let requests = 0; requests < REQUESTS_PER_POLL && !this.#mustWait(); requests++) {
      const link = this.#db.get<Pending>(
        "SELECT url, kind, attempts FROM links WHERE source = ? AND NOT done AND due <= ? ORDER BY due, rowid LIMIT 1",
        ...[this.#source, started],
      );
      if (!link) return;
      try {
        const url = neverDowngraded(new URL(withoutVersion(link.url)), listing);
        await (link.kind === "page" ? this.#fetchPage(link, url) : this.#fetchDocument(link, link.kind, url));
      } catch (error) {
        if (!(error instanceof RequestFailed) || this.intake.signal.aborted) throw error;
        await this.#noteFailure(link, error);
      }
    }
  }

  async #fetchPage(link: Pending, url: URL): Promise<void> {
    const listing = listingIn(await this.session.download(url, LISTING_BYTES));
    const misses = await this.#db.writeWhenFree(() => {
      this.#finish(link);
      this.#db.run("DELETE FROM failures WHERE source = ?", link.url);
      return this.#queue(listing);
    });
    this.intake.report(misses);
  }

  async #fetchDocument(link: Pending, kind: LinkKind, url: URL): Promise<void> {
    const { store, options, report } = this.intake;
    const address = withoutVersion(link.url);
    const fetched = await this.session.download(url, LIMITS.fileBytes);
    await refuseStandIn(url, kind, fetched, this.intake);
    if (!fetched.isSurelyWhole && !provesItsEnd(fetched.body)) await this.#refuseIfCut(url, fetched.body);

    const arrival = await receive(store, fetched.body, address, address, options);
    const results = await this.#db.writeWhenFree(() => {
      // Only the latest try at a link is listed.
      for (const rule of SPOILT_ON_THE_WAY)
        this.#db.run("DELETE FROM failures WHERE source = ? AND rule = ?", address, rule);
      const recorded = record(store, arrival, options);
      const spoilt = recorded.find(({ failure }) => SPOILT_ON_THE_WAY.includes(failure?.rule ?? ""))?.failure;
      if (spoilt) this.#postpone(link, new RequestFailed(spoilt.message));
      else this.#finish(link);
      return recorded;
    });
    report(results);
  }

  /** When neither the server nor the format marks the end, only a second copy can show a cut. */
  async #refuseIfCut(url: URL, first: Buffer): Promise<void> {
    const { body: second } = await this.session.download(url, LIMITS.fileBytes);
    const shared = Math.min(first.length, second.length);
    if (first.length !== second.length && first.subarray(0, shared).equals(second.subarray(0, shared)))
      throw new RequestFailed("The download was cut off.");
  }

  async #noteFailure(link: Pending, error: RequestFailed): Promise<void> {
    const address = withoutVersion(link.url);
    const isGone = error.status === 410;
    const message = isGone ? `${error.message} It is gone for good, and will not be asked for again.` : error.message;
    const results = await this.#db.writeWhenFree(() => {
      if (isGone) this.#finish(link);
      else this.#postpone(link, error);
      return recordMiss(this.intake, address, new Unreadable("cannot-open", message));
    });
    if (error.asksForPause) throw error;
    if (isGone) this.intake.report(results);
    else this.intake.complain(address, message);
  }

  #finish({ url }: Pending): void {
    this.#db.run("UPDATE links SET done = 1 WHERE source = ? AND url = ?", this.#source, url);
  }

  #postpone({ url, attempts }: Pending, error: RequestFailed): void {
    this.#db.run(
      "UPDATE links SET attempts = attempts + 1, due = ? WHERE source = ? AND url = ?",
      ...[nextAttempt(attempts + 1, this.intake.retryMs, error), this.#source, url],
    );
  }
}

const isBare = ({ isFeed, links, nextPage }: Listing) => !isFeed && links.length === 0 && !nextPage;

function listingIn({ body, url }: Download): Listing {
  const text = decodeText(body);
  const listing = readListing(text, url);
  if (isBare(listing) && isExcuse(text))
    throw new RequestFailed("The server sent a sign-in or maintenance page in place of the listing.");
  return listing;
}
