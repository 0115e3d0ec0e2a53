import { UserError } from "../../model/errors.ts";
import { withoutPassword } from "../address.ts";
import type { MailboxOptions } from "../options.ts";
import { secretIn } from "../secrets.ts";

const IMAPS_PORT = 993;
const FORM = "imaps://USER@HOST/FOLDER";

export interface Mailbox {
  /** One spelling for all the ways to write it. */
  address: string;
  user: string;
  host: string;
  port: number;
  /** A name for each level. */
  folder: string[];
}

export type Secret = { pass: string } | { accessToken: string };

export function mailboxAt(text: string): Mailbox {
  const refusal = (why: string) => new UserError(`${withoutPassword(text)} cannot be watched: ${why}.`);
  if (!/^imaps:/i.test(text)) throw refusal(`mail is read only over TLS, so write ${FORM}`);
  const url = URL.parse(text);
  if (url?.password || withoutPassword(text) !== text)
    throw refusal("a password belongs in EXDATE_IMAP_PASSWORD or a file, never in the URL");
  if (!url?.username || !url.hostname) throw refusal(`a mailbox is written ${FORM}`);
  const badName = refusal("in a name, write ? as %3F, # as %23 and % as %25");
  if (/[?#]/.test(text)) throw badName;

  const decoded = (part: string) => {
    try {
      return decodeURIComponent(part);
    } catch {
      throw badName;
    }
  };
  const user = decoded(url.username);
  const [top = "INBOX", ...below] = url.pathname.split("/").filter(Boolean).map(decoded);
  const folder = [top.replace(/^inbox$/i, "INBOX"), ...below];
  const [hostname, port] = [url.hostname.toLowerCase(), Number(url.port || IMAPS_PORT)];
  const server = port === IMAPS_PORT ? hostname : `${hostname}:${port}`;
  return {
    address: `imaps://${encodeURIComponent(user)}@${server}/${folder.map(encodeURIComponent).join("/")}`,
    user,
    host: hostname.replace(/^\[|\]$/g, ""),
    port,
    folder,
  };
}

/** There is one secret, and it must not be sent to a second account's server. */
export function refuseSeveralAccounts(mailboxes: readonly Mailbox[]): void {
  if (new Set(mailboxes.map(({ user, host, port }) => `${user}@${host}:${port}`)).size > 1)
    throw new UserError("One watch signs in to one mail account. Start a watch for each; they can share an archive.");
}

/** Returns a function, since a secret in a file may change while we run. */
export function secretSource(options: MailboxOptions): () => Promise<Secret> {
  const { env } = process;
  const given = [options.password, options.token, options.passwordFile, options.tokenFile];
  const settings = given.some(Boolean)
    ? given
    : [env.EXDATE_IMAP_PASSWORD, env.EXDATE_IMAP_TOKEN, env.EXDATE_IMAP_PASSWORD_FILE, env.EXDATE_IMAP_TOKEN_FILE];
  if (settings.filter(Boolean).length > 1)
    throw new UserError("The mailbox has more than one password or token. Give only one.");
  const [password, token, passwordFile, tokenFile] = settings;
  if (password) return async () => ({ pass: password });
  if (token) return async () => ({ accessToken: token });
  if (passwordFile) return async () => ({ pass: await secretIn(passwordFile) });
  if (tokenFile) return async () => ({ accessToken: (await secretIn(tokenFile)).trim() });
  throw new UserError(
    "A mailbox needs a password or an OAuth2 token. Set EXDATE_IMAP_PASSWORD or EXDATE_IMAP_TOKEN, or give --imap-password-file or --imap-token-file.",
  );
}
