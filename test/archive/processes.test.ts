import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { BIN, exdate, scratchFolder } from "../support/cli.ts";
import { corpusText } from "../support/notices.ts";
import { add, archiveOf, folderOfNotices } from "./support.ts";

const state = (archive) => exdate(["verify", "--archive", archive, "--format", "json"]).json();

test.skipIf(process.platform === "win32")("a failed write leaves the archive whole", () => {
  const archive = scratchFolder();
  const inbox = folderOfNotices(40);
  exdate(["ingest", join(inbox, "00000.txt"), "--archive", archive]);
  // A cap on the size of files fails writes as a full disk does.
  const capped = spawnSync(
    "bash",
    [
      "-c",
      'trap "" XFSZ; ulimit -f 400; exec "$@"',
      "bash",
      process.execPath,
      BIN,
      "ingest",
      inbox,
      "--archive",
      archive,
    ],
    { encoding: "utf8" },
  );
  expect(capped).toMatchObject({ status: 2, stdout: expect.stringContaining("The archive could not store it") });
  expect(capped.stdout).toMatch(/^40 documents/m);
  expect(state(archive).ok).toBe(true);

  expect(exdate(["ingest", inbox, "--archive", archive]).status).toBe(0);
  expect(state(archive)).toMatchObject({ ok: true, notices: 40, unrecorded: 0 });
});

test("a writer in another process holds up our writes, and nothing else", async () => {
  const archive = await archiveOf(["sample"]);
  const holdTheLock = `const db = new (require("@photostructure/sqlite").DatabaseSync)(process.argv[1]);
    db.exec("BEGIN IMMEDIATE"); console.log("held"); process.stdin.resume().on("end", () => db.exec("COMMIT"));`;
  const other = spawn(process.execPath, ["--eval", holdTheLock, join(archive.folder, "exdate.db")]);
  onTestFinished(() => void other.kill());
  await once(other.stdout, "data");

  const writes = [
    add(archive, corpusText("margins")),
    archive.whenFree(() => archive.review(1, { decision: "accepted", reviewer: "Desk" })),
  ];
  // This thread alone can let the other process go, so a write that blocked it would never end.
  await expect.poll(async () => (await archive.verify()).unrecorded, { timeout: 30_000 }).toBe(1);
  const second = await archiveOf([], archive.folder);
  expect(second.search().results).toMatchObject([{ id: 1, review: null }]);
  other.stdin.end();
  await Promise.all(writes);
  expect(second.search().results).toMatchObject([{ id: 1, review: "accepted" }, { id: 2 }]);
});
