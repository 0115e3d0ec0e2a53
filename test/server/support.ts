import { onTestFinished, vi } from "vitest";
import { startServer } from "../../src/server/server.ts";
import { archiveOf, REAL_FIVE } from "../archive/support.ts";

/** A desk on loopback over an archive of these corpus notices, stopped when the test ends. */
export async function desk(names = REAL_FIVE, options = {}) {
  const archive = await archiveOf(names);
  const { url, close } = await startServer(archive, { host: "127.0.0.1", port: 0, ...options });
  onTestFinished(close);
  const get = (path, init = {}) => fetch(new URL(path, url), init);
  const post = (path, body, headers = {}) => get(path, { method: "POST", body, headers });
  return { archive, url, get, post };
}

/** A form of text fields and, for a name that has a dot in it such as `positions.csv`, files. */
export function form(fields, files = {}) {
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) body.append(name, value);
  for (const [name, content] of Object.entries(files)) body.append(name.split(".")[0], new File([content], name));
  return body;
}

export function onDay(date) {
  vi.useFakeTimers({ toFake: ["Date"], now: new Date(`${date}T08:00:00+02:00`), shouldAdvanceTime: true });
  onTestFinished(() => void vi.useRealTimers());
}
