import { once } from "node:events";
import { createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { expect, onTestFinished } from "vitest";
import { watch } from "../../src/intake/watch.ts";
import { numberedNotice } from "../generator/numbered.ts";
import { asEml } from "../support/forms.ts";

// A developer's own proxy or secrets must not reach the tests, nor the commands that they start.
for (const name of Object.keys(process.env))
  if (/^((https?|no)_proxy$|EXDATE_(IMAP|NOTIFY))/i.test(name)) delete process.env[name];

/**
 * A server on loopback. `answer` gives a body, or `{ status, headers, body }`, or `{ raw }` to write on the socket and hang
 * up, or null to hang. With a certificate, it speaks https.
 */
export async function serve(answer, certificate) {
  const requests = [];
  const server = certificate ? createSecureServer(certificate) : createServer();
  server.on("request", async (request, response) => {
    const received = { url: request.url, headers: request.headers, body: await text(request), at: Date.now() };
    requests.push(received);
    const answered = await answer(received);
    if (answered === null) return;
    if (answered?.raw) return void request.socket.end(answered.raw);
    const {
      status = 200,
      headers = {},
      body = "",
    } = typeof answered === "string" ? { body: answered } : (answered ?? { status: 404 });
    response.writeHead(status, headers).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `${certificate ? "https" : "http"}://127.0.0.1:${server.address().port}`, requests, server };
}

/** A proxy that answers plain requests itself. For the user `desk:p@ss` it tunnels, always to one port on loopback. */
export async function proxyTo(port, answer) {
  const proxy = { ...(await serve(answer)), tunnels: [] };
  proxy.server.on("connect", ({ url, headers }, client) => {
    proxy.tunnels.push(url);
    client.on("error", () => {});
    if (headers["proxy-authorization"] !== `Basic ${btoa("desk:p@ss")}`) return client.end("HTTP/1.1 407 No\r\n\r\n");
    client.write("HTTP/1.1 200 OK\r\n\r\n");
    client.pipe(connect(port, "127.0.0.1").on("error", () => {})).pipe(client);
  });
  return proxy;
}

/** Watches until the test ends. */
export function watching(archive, sources, options = {}) {
  const stop = new AbortController();
  const seen = { results: [], problems: [] };
  const ended = watch(archive, sources, {
    intervalSeconds: 0.05,
    signal: stop.signal,
    onResult: (result) => seen.results.push(result),
    onProblem: (_, message) => seen.problems.push(message),
    ...options,
  });
  const end = () => Promise.allSettled([stop.abort(), ended]);
  onTestFinished(end);
  return { ...seen, end, ended };
}

export const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 25 });

/** One pass. */
export async function watchOnce(archive, sources, options = {}) {
  const { results, problems, ended } = watching(archive, sources, { once: true, ...options });
  await ended;
  return { results, problems };
}

/** A mail with a generated notice attached. */
export function mailOf(index, from = "notices@example.com") {
  const attachments = [{ name: "notice.txt", type: "text/plain", bytes: Buffer.from(numberedNotice(index)) }];
  return asEml("Please see the attachment.", { attachments }).toString().replace("notices@example.com", from);
}

export const numbersIn = (archive) =>
  archive
    .search({ limit: 1000 })
    .results.map(({ number }) => number)
    .sort();

/** A listing page of generated notices, which `documentAt` serves. */
export const pageOf = (indexes, next) =>
  `<html>${indexes.map((index) => `<a href="/${index}.txt">Notice</a>`).join("")}${next ? `<a href="${next}">Next »</a>` : ""}</html>`;

export const documentAt = (path) =>
  /^\/\d+\.txt$/.test(path) ? numberedNotice(Number.parseInt(path.slice(1), 10)) : undefined;
