import { UserError } from "../../model/errors.ts";
import type { WebhookFlags } from "../intake/watch.ts";
import type { ReadingFlags } from "../options.ts";
import { JsonArray, Progress } from "../progress.ts";
import { checkOptionsFrom } from "../reading.ts";
import { write } from "../terminal.ts";
import { ingestedLine } from "./lines.ts";
import { type ArchiveFlags, refuseReadOnly, withArchive } from "./open.ts";

interface Flags extends ArchiveFlags, ReadingFlags, WebhookFlags {
  retry?: boolean;
}

export async function ingest(paths: string[], flags: Flags): Promise<void> {
  const { retry, notify, notifyAnnounced } = flags;
  if (paths.length === 0 && !retry) throw new UserError("Name the files or folders to ingest, or give --retry.");
  if (notify !== undefined) await (await import("../intake/watch.ts")).checkWebhook(flags);
  const options = { ...checkOptionsFrom(flags), notify, notifyAnnounced };
  const json = flags.format === "json" ? new JsonArray() : undefined;
  const progress = new Progress();
  const revisedBookings = new Set<string>();

  await withArchive(
    flags,
    async (archive) => {
      refuseReadOnly(archive);
      for (const results of [retry ? archive.retry(options) : [], archive.ingest(paths, options)]) {
        for await (const result of results) {
          if (result.outcome === "failed") process.exitCode = 2;
          progress.add(result.outcome);
          await (json ? json.add(result) : write(ingestedLine(result)));
          if (result.revisesBooking) revisedBookings.add(result.number ?? `id:${result.id}`);
        }
      }
      await (json ? json.end() : write(`${progress}\n`));
      // Said again at the end, where a long run cannot bury it.
      for (const name of revisedBookings)
        process.stderr.write(`REVISED AFTER BOOKING: ${name}. See what changed with: exdate show ${name}\n`);
      if (notify !== undefined)
        await (await import("../intake/watch.ts")).follow(archive, [], { ...flags, once: true });
    },
    { create: true },
  );
}
