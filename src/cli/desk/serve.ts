import { once } from "node:events";
import { startServer } from "../../server/server.ts";
import { withArchive } from "../archive/open.ts";
import { follow, type IntakeFlags, untilInterrupted } from "../intake/watch.ts";
import { checkOptionsFrom } from "../reading.ts";
import { write } from "../terminal.ts";

interface Flags extends IntakeFlags {
  port: number;
  host: string;
  token?: string;
  serverName?: string[];
  watch?: string[];
}

export function serve(flags: Flags): Promise<void> {
  const { host, port, token, notify, notifyAnnounced, serverName, watch = [] } = flags;
  const signal = untilInterrupted();
  const stopped = once(signal, "abort");
  return withArchive(
    flags,
    async (archive) => {
      const { url, close } = await startServer(archive, {
        ...checkOptionsFrom(flags),
        host,
        port,
        token,
        notify,
        notifyAnnounced,
        serverNames: serverName,
      });
      try {
        await write(
          flags.format === "json"
            ? `${JSON.stringify({ url, archive: archive.folder })}\n`
            : `The desk is at ${url} (archive: ${archive.folder}). Stop with Ctrl-C.\n`,
        );
        await Promise.all([follow(archive, watch, flags, signal), stopped]);
      } finally {
        await close();
      }
    },
    { create: true, pool: { alwaysOffThread: true } },
  );
}
