import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { hostname } from "node:os";
import { getRequestListener } from "@hono/node-server";
import type { Archive } from "../archive/archive.ts";
import type { IngestOptions } from "../archive/ingest.ts";
import { UserError } from "../model/errors.ts";
import { type Access, createApp } from "./app.ts";
import { isLoopback } from "./guards.ts";
import { Originals } from "./originals.ts";
import { Threads } from "./threads/threads.ts";
import { Queue } from "./uploads.ts";

export interface ServerOptions extends Access, IngestOptions {
  host: string;
  port: number;
}

const SHORTEST_TOKEN = 16;
/** How long requests in hand get to finish when the server stops. */
const GRACE_MILLISECONDS = 2000;

export async function startServer(
  archive: Archive,
  { host, port, token, serverNames = [], ...options }: ServerOptions,
): Promise<{ url: string; close(): Promise<void> }> {
  if (token === undefined && (!isLoopback(host) || serverNames.length > 0)) {
    throw new UserError(`Serving beyond this machine needs a token. Set EXDATE_TOKEN, or give --token.`);
  }
  if (token !== undefined && token.length < SHORTEST_TOKEN)
    throw new UserError(`The token must have at least ${SHORTEST_TOKEN} characters.`);

  const names = isLoopback(host) ? serverNames : [...serverNames, host, hostname()];
  const [books, originals] = [new Threads(), new Originals(archive, options.password)];
  const desk = { archive, options, queue: new Queue(), books, originals };
  const server = createServer(getRequestListener(createApp(desk, { token, serverNames: names }).fetch));
  // A stalled upload would otherwise hold its place in the queue for five minutes.
  server.requestTimeout = 120_000;
  await once(server.listen(port, host), "listening").catch(({ code, message }: NodeJS.ErrnoException) => {
    throw new UserError(
      code === "EADDRINUSE"
        ? `Port ${port} is in use. Choose another with --port.`
        : `Cannot listen on ${host}, port ${port}: ${message}.`,
    );
  });

  return {
    url: `http://${host.includes(":") ? `[${host}]` : host}:${(server.address() as AddressInfo).port}/`,
    async close() {
      const deadline = setTimeout(() => server.closeAllConnections(), GRACE_MILLISECONDS);
      await once(server.close(), "close");
      clearTimeout(deadline);
      await Promise.all([books.close(), originals.close()]);
    },
  };
}
