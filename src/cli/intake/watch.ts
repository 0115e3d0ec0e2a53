import type { Archive } from "../../archive/archive.ts";
import { withoutPassword } from "../../intake/address.ts";
import type { NotifyFormat } from "../../intake/options.ts";
import { secretIn } from "../../intake/secrets.ts";
import { watch } from "../../intake/watch.ts";
import { ingestedLine } from "../archive/lines.ts";
import { type ArchiveFlags, refuseReadOnly, withArchive } from "../archive/open.ts";
import type { ReadingFlags } from "../options.ts";
import { checkOptionsFrom } from "../reading.ts";
import { printable } from "../terminal.ts";

export interface IntakeFlags extends ArchiveFlags, ReadingFlags {
  once?: boolean;
  notify?: string;
  notifyFormat?: NotifyFormat;
  notifySecretFile?: string;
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

/** Runs a watch, with its results on standard output and its problems on standard error. */
export async function follow(
  archive: Archive,
  sources: readonly string[],
  flags: IntakeFlags,
  signal?: AbortSignal,
): Promise<void> {
  const { once, notify, notifyFormat, notifySecretFile, interval, settle, timeout, allowHost } = flags;
  return watch(archive, sources, {
    ...checkOptionsFrom(flags),
    signal,
    once,
    notify,
    notifyFormat,
    notifySecret: notifySecretFile ? await secretIn(notifySecretFile) : undefined,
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
