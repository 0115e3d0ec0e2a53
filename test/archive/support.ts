import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { Archive } from "../../src/archive/archive.ts";
import { numberedNotice } from "../generator/numbered.ts";
import { BIN, scratchFolder } from "../support/cli.ts";
import { corpusText } from "../support/notices.ts";

export const REAL_FIVE = ["013-2026", "147-2026", "176-2021", "224-2025", "576-2015"];

/** An archive holding these corpus notices, closed when the test ends. */
export async function archiveOf(names = [], folder = join(scratchFolder(), "archive")) {
  const archive = await Archive.open(folder);
  onTestFinished(() => archive.close());
  for (const name of names) await add(archive, corpusText(name), `${name}.txt`);
  return archive;
}

export const add = async (archive, content, name = "notice.txt", options = {}) =>
  (await archive.add(Buffer.from(content), name, options))[0];

export const numbers = ({ results }) => results.map(({ number }) => number);

/** A copy of one of the stored archives in test/fixtures. */
export function stored(name) {
  const folder = scratchFolder();
  cpSync(new URL(`../fixtures/archive-${name}`, import.meta.url), folder, { recursive: true });
  return folder;
}

export async function all(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

export function folderOfNotices(count, first = 0, folder = join(scratchFolder(), "inbox")) {
  mkdirSync(folder, { recursive: true });
  for (let index = first; index < first + count; index++)
    writeFileSync(join(folder, `${String(index).padStart(5, "0")}.txt`), numberedNotice(index));
  return folder;
}

/** Starts the built command. It is killed, if it is still running, when the test ends. */
export function start(args) {
  const child = spawn(process.execPath, [BIN, ...args]);
  const run = { child, stdout: "", stderr: "", ended: once(child, "close").then(([status]) => status) };
  child.stdout.on("data", (data) => (run.stdout += data));
  child.stderr.on("data", (data) => (run.stderr += data));
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await run.ended;
  });
  return run;
}
