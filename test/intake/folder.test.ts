import { appendFileSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { watch } from "../../src/intake/watch.ts";
import { archiveOf, folderOfNotices, start } from "../archive/support.ts";
import { scratchFolder } from "../support/cli.ts";
import { corpusText } from "../support/notices.ts";
import { eventually, watching } from "./support.ts";

const SAMPLE = corpusText("sample");

test("a slowly written file is archived once, whole", async () => {
  const [archive, inbox] = [await archiveOf(), scratchFolder()];
  const { results } = watching(archive, [inbox], { settleSeconds: 1 });
  for (const piece of SAMPLE.match(/[\s\S]{1,100}/g)) {
    appendFileSync(join(inbox, "slow.txt"), piece);
    await sleep(100);
  }
  await eventually(() => results).toMatchObject([{ outcome: "added", verdict: "consistent" }]);
  expect(await archive.verify()).toMatchObject({ originals: 1, unrecorded: 0 });
});

test("temporary files are left until they get their name", async () => {
  const [archive, inbox] = [await archiveOf(), scratchFolder()];
  for (const name of ["a.txt.crdownload", "~$a.docx", ".a.txt", "a.tmp"]) writeFileSync(join(inbox, name), SAMPLE);
  await watch(archive, [inbox], { once: true, settleSeconds: 0.05 });
  expect(archive.status().notices).toBe(0);
  renameSync(join(inbox, "a.txt.crdownload"), join(inbox, "a.txt"));
  await watch(archive, [inbox], { once: true, settleSeconds: 0.05 });
  expect(archive.status().notices).toBe(1);
});

test("a folder that is away is reported, and the timer finds it when it is back", async () => {
  const [archive, inbox] = [await archiveOf(), join(scratchFolder(), "share", "inbox")];
  watching(archive, [inbox], { settleSeconds: 0.05 });
  await eventually(() => archive.status().sources).toMatchObject([
    { lastGoodScan: null, error: expect.stringContaining("ENOENT") },
  ]);
  folderOfNotices(2, 0, inbox);
  await eventually(() => archive.status()).toMatchObject({
    notices: 2,
    sources: [{ lastGoodScan: expect.any(String), error: null }],
  });
});

test("an archive inside the watched folder is not fed to itself, and a restart rereads nothing", async () => {
  const inbox = folderOfNotices(3);
  const archive = await archiveOf([], join(inbox, "archive"));
  const outcomes = [];
  for (const _ of [1, 2])
    await watch(archive, [inbox], {
      once: true,
      settleSeconds: 0.05,
      onResult: ({ outcome }) => outcomes.push(outcome),
    });
  expect(outcomes).toEqual(["added", "added", "added"]);
});

test("the command scans at start, reacts to a new file before its timer, and stops cleanly on a signal", async () => {
  const inbox = folderOfNotices(1);
  const run = start([
    "watch",
    inbox,
    "--archive",
    scratchFolder(),
    "--settle",
    "0.1",
    "--interval",
    "3600",
    "--format",
    "json",
  ]);
  await eventually(() => run.stdout).toContain("00000.txt");
  mkdirSync(join(inbox, "new"));
  writeFileSync(join(inbox, "new", "sample.txt"), SAMPLE);
  await eventually(() => run.stdout).toContain("088/2026");
  run.child.kill("SIGTERM");
  expect(await run.ended).toBe(0);
});
