import { setMaxListeners } from "node:events";
import { resolve } from "node:path";
import { watch as watchFiles } from "chokidar";
import type { Archive } from "../archive/archive.ts";
import { isInArchive } from "../archive/ingest.ts";
import { UserError } from "../model/errors.ts";
import { isUrl, webAddress } from "./address.ts";
import { FolderScanner } from "./folder.ts";
import { Http, proxiesInEnvironment } from "./http.ts";
import type { Intake } from "./intake.ts";
import { mailboxAt, refuseSeveralAccounts, secretSource } from "./mail/account.ts";
import { Senders } from "./mail/senders.ts";
import type { WatchOptions } from "./options.ts";
import { Alarm, type Routine, repeat } from "./routine.ts";
import { Poll } from "./web/poll.ts";
import { Session } from "./web/session.ts";
import { deliver } from "./webhook/deliver.ts";
import { type Receiver, receiverAt } from "./webhook/receiver.ts";

export type { WatchOptions };

const isMailbox = (source: string) => /^imaps?:/i.test(source);

/** Follows folders, mailboxes, listing pages and feeds into an archive until it is stopped. */
export async function watch(archive: Archive, sources: readonly string[], options: WatchOptions = {}): Promise<void> {
  const { notify, once = false } = options;
  const intake = intakeFor(archive, options);
  const http = new Http(intake.timeoutMs, intake.signal);
  const folders = sources.filter((source) => !isUrl(source) && !isMailbox(source)).map((folder) => resolve(folder));
  const sites = sources.filter((source) => isUrl(source) && !isMailbox(source)).map(webAddress);
  if (folders.some((folder) => folder === archive.folder || isInArchive(archive.store, folder)))
    throw new UserError("The archive's own folder cannot be watched.");

  // Every setting is checked before any source is touched.
  if (sites.length > 0 || notify !== undefined) proxiesInEnvironment();
  const polled = [
    ...siteRoutines(sites, http, options, intake),
    ...(await mailRoutines(sources.filter(isMailbox), options, intake)),
  ];
  const outbox = notify === undefined ? null : outboxRoutine(await receiverAt(notify, options), http, intake);
  try {
    await Promise.all([
      ...polled.map((routine) => repeat(routine, once, intake)),
      ...folders.map((folder) => followFolder(folder, options, intake)),
      outbox && !once && repeat(outbox, false, intake),
    ]);
    if (once) await outbox?.work();
  } finally {
    await http.close();
  }
}

function intakeFor({ store }: Archive, options: WatchOptions): Intake {
  const { password, closures, notify, notifyAnnounced, signal = new AbortController().signal } = options;
  setMaxListeners(0, signal);
  return {
    store,
    options: { password, closures, notify, notifyAnnounced },
    signal,
    timeoutMs: (options.timeoutSeconds ?? 30) * 1000,
    retryMs: Math.min(options.intervalSeconds ?? 5, 5) * 1000,
    report(results) {
      for (const result of results) options.onResult?.(result);
    },
    complain: (source, message) => options.onProblem?.(source, message),
  };
}

function siteRoutines(sites: readonly URL[], http: Http, options: WatchOptions, intake: Intake): Routine[] {
  const allowed = (options.allowHosts ?? []).map((host) => webAddress(isUrl(host) ? host : `https://${host}`));
  const hosts = new Set([...sites, ...allowed].map(({ host }) => host));
  return sites.map((url) => ({
    source: url.href,
    everyMs: (options.intervalSeconds ?? 300) * 1000,
    work: () => new Poll(url, new Session(http, hosts), intake).run().then(() => undefined),
  }));
}

async function mailRoutines(addresses: readonly string[], options: WatchOptions, intake: Intake): Promise<Routine[]> {
  const { mailbox: given = {}, intervalSeconds = 60, once = false } = options;
  if (addresses.length === 0 && given.senders?.length)
    throw new UserError("Senders can be named only for a mailbox, and no imaps:// source is being watched.");
  if (addresses.length === 0) return [];
  const mailboxes = addresses.map(mailboxAt);
  refuseSeveralAccounts(mailboxes);
  const intervalMs = intervalSeconds * 1000;
  const settings = { secret: secretSource(given), senders: new Senders(given.senders), intervalMs, once };
  await settings.secret();
  const { MailboxReader } = await import("./mail/reader.ts");
  return mailboxes.map((mailbox) => {
    const reader = new MailboxReader(mailbox, settings, intake);
    return { source: mailbox.address, everyMs: intervalMs, work: () => reader.poll() };
  });
}

function outboxRoutine(receiver: Receiver, http: Http, intake: Intake): Routine {
  return {
    source: "The outbox",
    everyMs: Math.min(intake.retryMs, 1000),
    async work() {
      const failure = await deliver(receiver, http, intake);
      if (failure) intake.complain(`The webhook at ${new URL(receiver.url).host}`, failure);
      return undefined;
    },
  };
}

async function followFolder(folder: string, options: WatchOptions, intake: Intake): Promise<void> {
  const { once = false, settleSeconds = 3, intervalSeconds = 30 } = options;
  const settleMs = settleSeconds * 1000;
  const scanner = new FolderScanner(folder, settleMs, intake);
  const alarm = new Alarm();
  // Events only bring the next scan forward. Network shares send none, so nothing depends on them.
  const events = once
    ? undefined
    : watchFiles(folder, { ignoreInitial: true, ignored: (path) => path === intake.store.folder })
        .on("all", () => alarm.ring())
        .on("error", () => {});
  const work = async () => ((await scanner.scan()) ? settleMs : undefined);
  await repeat({ source: folder, everyMs: intervalSeconds * 1000, work, alarm }, once, intake);
  await events?.close();
}
