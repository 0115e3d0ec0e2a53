import type { IngestOptions } from "../archive/ingest.ts";
import type { Ingested } from "../archive/schemas.ts";

export const NOTIFY_FORMATS = ["json", "slack", "teams"] as const;
export type NotifyFormat = (typeof NOTIFY_FORMATS)[number];

export interface WatchOptions extends IngestOptions {
  /** Stops the watch. What is being stored is finished first. */
  signal?: AbortSignal;
  /** One pass over every source, and one attempt at each unsent message. */
  once?: boolean;
  /** Between polls: by default 300 for a site, 60 for a mailbox and 30 for a folder, which also reacts to changes. */
  intervalSeconds?: number;
  /** How long a file must hold still. 3 by default. */
  settleSeconds?: number;
  /** For one request. 30 by default. */
  timeoutSeconds?: number;
  /** Hosts that links and redirects may lead to, beyond those of the URLs watched. */
  allowHosts?: readonly string[];
  /** For `imaps://` sources. */
  mailbox?: MailboxOptions;
  /** What is posted to `notify`. By default `json`. */
  notifyFormat?: NotifyFormat;
  /** Signs each post as Standard Webhooks describes: `whsec_` and a key in base64. By default EXDATE_NOTIFY_SECRET. */
  notifySecret?: string;
  onResult?(result: Ingested): void;
  onProblem?(source: string, message: string): void;
}

/** How to sign in to a mailbox, and whose mail to take. Give one secret, or leave it to the environment. */
export interface MailboxOptions {
  /** By default EXDATE_IMAP_PASSWORD. */
  password?: string;
  /** An OAuth2 access token. By default EXDATE_IMAP_TOKEN. */
  token?: string;
  /** By default EXDATE_IMAP_PASSWORD_FILE. */
  passwordFile?: string;
  /** Read at each poll, so that another program can renew the token. By default EXDATE_IMAP_TOKEN_FILE. */
  tokenFile?: string;
  /** Addresses, or domains such as `@example.com`. Mail from anyone else is left unread. By default, all mail is read. */
  senders?: readonly string[];
}
