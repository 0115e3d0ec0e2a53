import { type Arrival, receive, record } from "../../archive/ingest.ts";
import { Unreadable, type UnreadableCause, UserError } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import { doubled, nextAttempt, RequestFailed } from "../backoff.ts";
import { type Intake, missedArrival, noteScan, recordMiss } from "../intake.ts";
import type { Mailbox, Secret } from "./account.ts";
import { Connection, type Envelope, SignInRefused } from "./connection.ts";
import { MailQueue, type QueuedMail } from "./queue.ts";
import type { Senders } from "./senders.ts";

/** Mails are filed in order, since the later of two revisions is current. But one bad mail must not hold up the rest. */
const TRIES_IN_PLACE = 3;
const LONGEST_WAIT_MS = 15 * 60_000;
/** Keeps a command within the 8 KB line that servers accept. */
const UIDS_AT_ONCE = 500;

export interface MailSettings {
  secret(): Promise<Secret>;
  senders: Senders;
  intervalMs: number;
  once: boolean;
}

/** Polls one IMAP folder, on a new connection each time, and archives the mail that it has not seen. */
export class MailboxReader {
  /** Polls in a row that got nowhere. Not stored, so that a restart with a mended password tries at once. */
  #failures = 0;

  constructor(
    private readonly mailbox: Mailbox,
    private readonly settings: MailSettings,
    private readonly intake: Intake,
  ) {}

  /** Returns how long to wait, after a failure that is worth another try. */
  async poll(): Promise<number | undefined> {
    const { mailbox, settings, intake } = this;
    let connection: Connection | undefined;
    let queue: MailQueue | undefined;
    try {
      connection = new Connection(mailbox, await settings.secret(), intake.timeoutMs, intake.signal);
      queue = new MailQueue(intake.store.db, mailbox.address, await connection.open(), `${settings.senders}`);
      await this.#queueNewMail(connection, queue);
      await this.#archiveQueued(connection, queue);
      this.#failures = 0;
      if (!intake.signal.aborted) await noteScan(intake, mailbox.address, null);
      return undefined;
    } catch (error) {
      if (!(error instanceof RequestFailed || error instanceof UserError)) throw error;
      if (intake.signal.aborted) return undefined;
      await noteScan(intake, mailbox.address, error.message);
      // A single run finishes what it began, but does not wait for a server that it could not get into.
      if (settings.once) return queue && Math.min(intake.retryMs, 1000);
      // Quick retries of a wrong password would lock the account.
      const firstWaitMs = error instanceof SignInRefused ? settings.intervalMs : intake.retryMs;
      return doubled(firstWaitMs, ++this.#failures, Math.max(LONGEST_WAIT_MS, firstWaitMs));
    } finally {
      await connection?.close();
    }
  }

  async #queueNewMail(connection: Connection, queue: MailQueue): Promise<void> {
    const { db } = this.intake.store;
    const { senders } = this.settings;
    const last = await db.writeWhenFree(() => queue.resume());
    const uids = await connection.uidsAfter(last);
    for (let start = 0; start < uids.length; start += UIDS_AT_ONCE) {
      const batch = uids.slice(start, start + UIDS_AT_ONCE);
      let envelopes: Map<number, Envelope> | undefined;
      try {
        if (!senders.isEveryone) envelopes = await connection.envelopes(batch);
      } finally {
        // Sifting here is only a short cut. A mail whose sender is not known yet is queued, and sifted in its turn.
        const wanted = batch.filter((uid) => !this.#isUnwanted(envelopes?.get(uid)));
        await db.writeWhenFree(() => queue.add(wanted, uids[start - 1] ?? last, Math.max(...batch)));
      }
    }
  }

  async #archiveQueued(connection: Connection, queue: MailQueue): Promise<void> {
    const { store, options, signal, report } = this.intake;
    const started = Date.now();
    while (!signal.aborted) {
      const mail = queue.next(started);
      if (!mail) return;
      const arrival = await this.#fetch(mail, connection).catch(async (error) => {
        if (error instanceof RequestFailed && !signal.aborted)
          await store.db.writeWhenFree(() => this.#noteFailure(mail, queue, error));
        throw error;
      });
      const results = await store.db.writeWhenFree(() => {
        queue.remove(mail);
        return arrival ? record(store, arrival, options) : [];
      });
      this.#failures = 0;
      report(results);
    }
  }

  #isUnwanted(envelope: Envelope | null | undefined): boolean {
    return envelope ? !this.settings.senders.admits(envelope.from) : false;
  }

  /** Null for a mail from a sender who was not named: its body is never asked for. */
  async #fetch({ uid, url }: QueuedMail, connection: Connection): Promise<Arrival | null> {
    const envelope = await connection.envelope(uid);
    if (this.#isUnwanted(envelope)) return null;
    const mail = envelope?.subject ? `The mail "${envelope.subject.slice(0, 200)}"` : "The mail";
    const missed = (cause: UnreadableCause, why: string) => missedArrival(url, new Unreadable(cause, `${mail} ${why}`));
    if (envelope && envelope.size > LIMITS.fileBytes) {
      const limit = `${LIMITS.fileBytes / 2 ** 20} MB`;
      return missed("limit-exceeded", `is larger than the limit of ${limit}. Save its notice and ingest that.`);
    }
    const bytes = envelope && (await connection.source(uid));
    if (!bytes) return missed("cannot-open", "was moved or deleted before it could be read.");
    return receive(this.intake.store, bytes, url, url, this.intake.options);
  }

  #noteFailure(mail: QueuedMail, queue: MailQueue, error: RequestFailed): void {
    const attempts = mail.attempts + 1;
    const isSetAside = attempts >= TRIES_IN_PLACE;
    queue.countFailure(mail, isSetAside ? nextAttempt(attempts, this.intake.retryMs, error) : 0);
    if (isSetAside) recordMiss(this.intake, mail.url, new Unreadable("cannot-open", error.message));
  }
}
