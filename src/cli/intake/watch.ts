import type { Archive } from "../../archive/archive.ts";
import { withoutPassword } from "../../intake/address.ts";
import type { NotifyFormat } from "../../intake/options.ts";
import { secretIn } from "../../intake/secrets.ts";
import { watch } from "../../intake/watch.ts";
import { receiverAt } from "../../intake/webhook/receiver.ts";
import { ingestedLine } from "../archive/lines.ts";
import { type ArchiveFlags, refuseReadOnly, withArchive } from "../archive/open.ts";
import type { ReadingFlags } from "../options.ts";
import { checkOptionsFrom } from "../reading.ts";
import { printable } from "../terminal.ts";

export interface WebhookFlags {
  notify?: string;
  notifyFormat?: NotifyFormat;
  notifySecretFile?: string;
  notifyAnnounced?: boolean;
}

export interface IntakeFlags extends ArchiveFlags, ReadingFlags, WebhookFlags {
  once?: boolean;
  sender?: string[];
  imapPasswordFile?: string;
  imapTokenFile?: string;
  interval?: number;
  settle?: number;
  timeout?: number;
  allowHost?: string[];
}

export function watchSources(sources: string[], flags: IntakeFlags): Promise<void> {
  const signal = untilInterrupted();
  return withArchive(
    flags,
    (archive) => {
      refuseReadOnly(archive);
      if (!flags.once)
        process.stderr.write(
          `Watching ${sources.map(withoutPassword).join(", ")}, into ${archive.folder}. Stop with Ctrl-C.\n`,
        );
      return follow(archive, sources, flags, signal);
    },
    { create: true },
  );
}

/** Aborts on the first interrupt. A second one ends the process at once, as usual. */
export function untilInterrupted(): AbortSignal {
  const stop = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => stop.abort());
  return stop.signal;
}

async function webhookOptionsFrom({ notify, notifyFormat, notifySecretFile, notifyAnnounced }: WebhookFlags) {
  const notifySecret = notify && notifySecretFile ? await secretIn(notifySecretFile) : undefined;
  return { notify, notifyFormat, notifySecret, notifyAnnounced };
}

/** Refuses a webhook that could never be posted to, before anything is queued for it. */
export async function checkWebhook(flags: WebhookFlags): Promise<void> {
  if (flags.notify !== undefined) await receiverAt(flags.notify, await webhookOptionsFrom(flags));
}

/** Runs a watch, with its results on standard output and its problems on standard error. */
export async function follow(
  archive: Archive,
  sources: readonly string[],
  flags: IntakeFlags,
  signal?: AbortSignal,
): Promise<void> {
  const { once, interval, settle, timeout, allowHost } = flags;
  return watch(archive, sources, {
    ...checkOptionsFrom(flags),
    ...(await webhookOptionsFrom(flags)),
    signal,
    once,
    mailbox: { passwordFile: flags.imapPasswordFile, tokenFile: flags.imapTokenFile, senders: flags.sender },
    intervalSeconds: interval,
    settleSeconds: settle,
    timeoutSeconds: timeout,
    allowHosts: allowHost,
    onResult(result) {
      if (once && result.outcome === "failed") process.exitCode = 2;
      process.stdout.write(flags.format === "json" ? `${JSON.stringify(result)}\n` : ingestedLine(result));
    },
    onProblem(source, message) {
      if (once) process.exitCode ||= 1;
      process.stderr.write(`${printable(`${source}: ${message} It will be tried again.`)}\n`);
    },
  });
}
