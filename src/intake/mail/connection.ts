import { ImapFlow } from "imapflow";
import { LIMITS } from "../../model/limits.ts";
import { RequestFailed } from "../backoff.ts";
import { withDeadline } from "../deadline.ts";
import { connectionFault, quotable } from "../faults.ts";
import type { Mailbox, Secret } from "./account.ts";

const DROPPED = "The connection was dropped.";

export class SignInRefused extends RequestFailed {}

export interface Envelope {
  from: string[];
  subject: string;
  /** In bytes. Exchange only estimates it. */
  size: number;
}

interface ImapError extends NodeJS.ErrnoException {
  authenticationFailed?: boolean;
  mailboxMissing?: boolean;
  responseText?: string;
}

/** One folder, opened read-only, so that the server itself would refuse a change. Every failure is a RequestFailed. */
export class Connection {
  readonly #client: ImapFlow;
  readonly #secrets: string[];
  #hasFailed = false;

  constructor(
    private readonly mailbox: Mailbox,
    secret: Secret,
    private readonly timeoutMs: number,
    private readonly signal: AbortSignal,
  ) {
    const { host, port, user } = mailbox;
    this.#secrets = Object.values(secret);
    this.#client = new ImapFlow({
      host,
      port,
      secure: true,
      auth: { user, ...secret },
      proxy: process.env.EXDATE_IMAP_PROXY || undefined,
      clientInfo: { name: "exdate" },
      logger: false,
      disableAutoIdle: true,
      // With room for a server that understates a size.
      maxLiteralSize: 2 * LIMITS.fileBytes,
    });
    // The command in hand fails too, or else the next one does.
    this.#client.on("error", () => {});
  }

  /** Signs in, and returns the folder's UIDVALIDITY. UIDs from under another one mean nothing. */
  async open(): Promise<string> {
    await this.#ask(() => this.#client.connect());
    const folder = await this.#ask(() => this.#examine());
    if (!folder) throw new RequestFailed(DROPPED);
    if (!folder.uidValidity) throw new RequestFailed("The server gave the folder no UIDVALIDITY.");
    return String(folder.uidValidity);
  }

  /** In the order of their arrival. */
  async uidsAfter(last: number): Promise<number[]> {
    if (this.#client.mailbox && this.#client.mailbox.exists === 0) return [];
    // A range that ends in * always holds the newest mail, even when that is below its start.
    return (await this.#search(`${last + 1}:*`)).filter((uid) => uid > last);
  }

  /** By UID. The server may leave some out. */
  async envelopes(uids: readonly number[]): Promise<Map<number, Envelope>> {
    const mails = await this.#ask(() =>
      this.#client.fetchAll(uids.join(), { envelope: true, size: true }, { uid: true }),
    );
    const envelopes = new Map<number, Envelope>();
    for (const { uid, envelope, size = 0 } of mails) {
      const from = envelope?.from?.flatMap(({ address }) => address ?? []) ?? [];
      if (envelope) envelopes.set(uid, { from, subject: envelope.subject ?? "", size });
    }
    return envelopes;
  }

  /** Null when the mail has left the folder. */
  async envelope(uid: number): Promise<Envelope | null> {
    return (await this.envelopes([uid])).get(uid) ?? this.#confirmGone(uid);
  }

  /** Null when the mail has left the folder. */
  async source(uid: number): Promise<Buffer | null> {
    const mail = await this.#ask(() => this.#client.fetchOne(`${uid}`, { source: true }, { uid: true }));
    const source = mail ? mail.source : undefined;
    return source?.length ? source : this.#confirmGone(uid);
  }

  async close(): Promise<void> {
    if (!this.#hasFailed) await this.#ask(() => this.#client.logout()).catch(() => {});
    this.#client.close();
  }

  async #examine() {
    const { folder } = this.mailbox;
    try {
      return await this.#client.mailboxOpen(folder, { readOnly: true });
    } catch (error) {
      if (!(error as ImapError).mailboxMissing) throw error;
      const names = (await this.#client.list()).map(({ path, delimiter }) => path.split(delimiter || "/").join("/"));
      throw new RequestFailed(
        `There is no folder "${folder.join("/")}". There are: ${quotable(names.join(", "), [])}.`,
      );
    }
  }

  /** An empty answer alone does not prove that a mail is gone. */
  async #confirmGone(uid: number): Promise<null> {
    if ((await this.#search(`${uid}`)).includes(uid)) throw new RequestFailed("The server did not hand over the mail.");
    return null;
  }

  async #search(range: string): Promise<number[]> {
    const uids = await this.#ask(() => this.#client.search({ uid: range }, { uid: true }));
    if (uids) return uids;
    throw new RequestFailed(this.#client.usable ? "The server would not list the folder." : DROPPED);
  }

  /** One command, within the time-out. Time that we spend between commands does not count against the server. */
  async #ask<Result>(command: () => Promise<Result>): Promise<Result> {
    try {
      return await withDeadline(this.timeoutMs, this.signal, command);
    } catch (error) {
      this.#hasFailed = true;
      throw error instanceof RequestFailed ? error : this.#explained(error as ImapError);
    }
  }

  #explained(error: ImapError): RequestFailed {
    const said = error.responseText && quotable(error.responseText, this.#secrets);
    if (error.authenticationFailed)
      return new SignInRefused(`The server refused the sign-in${said ? `: "${said}"` : ""}.`);
    if (said) return new RequestFailed(`The server answered: "${said}".`);
    const isDropped = /^(No(Connection|Mailbox)|EConnectionClosed|ClosedAfter|ECONNRESET|EPIPE)/.test(error.code ?? "");
    return new RequestFailed(isDropped ? DROPPED : quotable(connectionFault(error), this.#secrets));
  }
}
