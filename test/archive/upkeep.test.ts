import { spawnSync } from "node:child_process";
import {
  closeSync,
  cpSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  utimesSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Archive } from "../../src/archive/archive.ts";
import { ArchiveBusy } from "../../src/archive/busy.ts";
import { Database } from "../../src/archive/database.ts";
import { BIN, exdate, scratchFolder } from "../support/cli.ts";
import { corpusText, edited } from "../support/notices.ts";
import { add, archiveOf, numbers, REAL_FIVE, stored } from "./support.ts";

const SAMPLE = corpusText("sample");

/** Each flush and rename, in order. */
const disk = vi.hoisted(() => []);
vi.mock("node:fs/promises", async (original) => {
  const fs = await original();
  const open = async (path, flags) => {
    const file = await fs.open(path, flags);
    for (const method of ["sync", "datasync"]) {
      const flush = file[method].bind(file);
      file[method] = () => flush().then(() => disk.push(`flush ${path}`));
    }
    return file;
  };
  return { ...fs, open, rename: (from, to) => fs.rename(from, to).then(() => disk.push(`rename ${to}`)) };
});

test("verify finds an altered original and a broken index, and both can be mended", async () => {
  const archive = await archiveOf(["sample", "margins"]);
  const { id, sources } = archive.get("088/2026");
  archive.review(id, { decision: "accepted", reviewer: "Desk" });
  writeFileSync(archive.store.originals.pathOf(sources[0].hash), "tampered");
  archive.store.db.exec("DELETE FROM words");
  expect((await archive.verify()).problems).toEqual([
    expect.stringContaining("sample.txt is altered"),
    expect.stringContaining("the word index"),
  ]);

  await add(archive, SAMPLE);
  await archive.rebuild();
  expect(await archive.verify()).toMatchObject({ ok: true, notices: 2 });
  expect(archive.search({ query: "SABOR" }).results).toMatchObject([{ id, review: "accepted" }]);
});

test("the originals alone are enough to start again", async () => {
  const { folder } = await archiveOf(REAL_FIVE);
  const copy = scratchFolder();
  cpSync(join(folder, "originals"), join(copy, "originals"), { recursive: true });
  expect(exdate(["verify", "--rebuild", "--archive", copy, "--format", "json"]).json()).toMatchObject({
    ok: true,
    notices: 5,
  });
});

test("a backup is an archive", async () => {
  const archive = await archiveOf(REAL_FIVE);
  const copy = join(scratchFolder(), "backup");
  await archive.backUp(copy);
  rmSync(join(archive.folder, "originals"), { recursive: true });
  expect(await (await archiveOf([], copy)).verify()).toMatchObject({ ok: true, originals: 5 });
});

test("reading an archive that is not there makes nothing", () => {
  const folder = join(scratchFolder(), "absent");
  expect(exdate(["search", "--archive", folder, "--format", "json"]).json()).toMatchObject({ total: 0, results: [] });
  expect(existsSync(folder)).toBe(false);
});

test("the SQLite in use is past the race between a write and a checkpoint, mended in 3.51.3", async () => {
  const { version } = (await archiveOf()).store.db.get("SELECT sqlite_version() AS version");
  expect(version.localeCompare("3.51.3", "en", { numeric: true })).toBeGreaterThanOrEqual(0);
});

describe("a rebuild", () => {
  const inFile = (folder, work) => {
    const db = new Database(join(folder, "exdate.db"));
    try {
      return work(db);
    } finally {
      db.close();
    }
  };
  const overwrite = (table, offset) => (folder) => {
    const pages = inFile(folder, (db) => db.ids("SELECT pageno AS id FROM dbstat WHERE name = ?", table));
    const file = openSync(join(folder, "exdate.db"), "r+");
    for (const page of pages)
      writeSync(file, Buffer.alloc(4096 - offset, 0x55), 0, 4096 - offset, (page - 1) * 4096 + offset);
    closeSync(file);
  };
  const DAMAGE = {
    "garbled pages of the word index": overwrite("words_data", 0),
    "garbled entries in the word index": overwrite("words_data", 3000),
    "garbled settings of the word index": overwrite("words_config", 0),
    "garbled text in the word index": overwrite("words_content", 0),
    "a lost table of the word index": (folder) => inFile(folder, (db) => db.write(() => db.abandon(["words_data"]))),
    "garbled summaries": overwrite("summaries", 0),
    "garbled filters": overwrite("tags_by_value", 0),
  };

  describe.each(["as released", "migrated"])("of an archive %s", (state) => {
    test.each(Object.keys(DAMAGE))("mends %s, and keeps the reviews", async (kind) => {
      const folder = stored("v1-reviewed");
      if (state === "migrated") await (await Archive.open(folder)).close();
      DAMAGE[kind](folder);
      const archive = await archiveOf([], folder);
      expect((await archive.verify()).ok).toBe(false);
      await archive.rebuild();
      expect(await archive.verify()).toMatchObject({ ok: true, notices: 6 });
      expect(archive.search("tiger harmless").results).toMatchObject([{ id: 2, review: "accepted" }]);
    });
  });

  test("that cannot mend the records does not send you back to itself", async () => {
    const folder = stored("v1-reviewed");
    await (await Archive.open(folder)).close();
    overwrite("documents", 0)(folder);
    await expect((await archiveOf([], folder)).rebuild()).rejects.toThrow(
      /reaches the archive's records.*Restore a backup/,
    );
  });

  test("is seen by a desk that has the archive open", async () => {
    const desk = await archiveOf(["sample"]);
    expect(desk.search("karoo").total).toBe(1);
    await (await archiveOf([], desk.folder)).rebuild();
    expect((await add(desk, corpusText("margins"))).id).toBe(2);
    expect(desk.search("karoo").total).toBe(2);
    expect((await desk.verify()).problems).toEqual([]);
  });
});

describe.skipIf(process.platform === "win32")("a read-only archive", () => {
  // Root ignores permissions, so the command gives up that right once it has started.
  const asUser =
    process.getuid?.() === 0 ? ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"] : [];
  const KINDS = {
    "that is a backup": async () => {
      const copy = join(scratchFolder(), "backup");
      await (await archiveOf([], stored("v1-reviewed"))).backUp(copy);
      return copy;
    },
    "in the released format": async () => stored("v1-reviewed"),
    "copied while it was in use": async () => {
      const [{ folder }, copy] = [await archiveOf([], stored("v1-reviewed")), scratchFolder()];
      cpSync(folder, copy, { recursive: true, filter: (path) => !path.endsWith("-shm") });
      return copy;
    },
  };

  test.each(Object.keys(KINDS))("%s is searched and verified, and stays as it was", async (kind) => {
    const folder = await KINDS[kind]();
    const temporary = scratchFolder();
    const contents = () => [readdirSync(folder), readFileSync(join(folder, "exdate.db"), "base64")];
    const before = contents();
    spawnSync("chmod", ["-R", "a-w", folder]);
    onTestFinished(() => void spawnSync("chmod", ["-R", "u+w", folder]));
    const run = (...args) => {
      const [command, ...rest] = [...asUser, process.execPath, BIN, ...args, "--archive", folder];
      return spawnSync(command, rest, { encoding: "utf8", env: { ...process.env, TMPDIR: temporary } });
    };
    expect(run("search", "harmless").stdout).toContain("013/2026");
    expect(run("verify")).toMatchObject({ status: 0, stdout: expect.stringContaining("all in order") });
    expect(run("review", "013/2026", "--reject")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("is read-only"),
    });
    expect(contents()).toEqual(before);
    expect(
      readdirSync(temporary).filter(
        (name) => name.startsWith("exdate-") && existsSync(join(temporary, name, "exdate.db")),
      ),
    ).toEqual([]);
  });
});

test("an original and its folder are flushed, and so is every file of a backup before its database is named", async () => {
  const archive = await archiveOf();
  disk.length = 0;
  const { hash } = archive.get((await add(archive, SAMPLE)).id).sources[0];
  const original = archive.store.originals.pathOf(hash);
  expect(disk.slice(-3)).toEqual([
    expect.stringMatching(/^flush .*partial/),
    `rename ${original}`,
    `flush ${dirname(original)}`,
  ]);
  expect(disk).toContain(`flush ${archive.store.originals.folder}`);

  const copy = join(scratchFolder(), "backup");
  await archive.backUp(copy);
  const copied = original.replace(archive.folder, copy);
  expect(disk).toContain(`flush ${join(copy, "exdate.db.partial")}`);
  expect(disk.slice(-4)).toEqual([
    `flush ${copied}`,
    `flush ${dirname(copied)}`,
    `rename ${join(copy, "exdate.db")}`,
    `flush ${copy}`,
  ]);
});

test("files left half written are cleared by any way in, but not one that is being written", async () => {
  const archive = await archiveOf();
  const partial = join(archive.folder, "partial");
  mkdirSync(partial);
  for (const name of ["stale", "fresh"]) writeFileSync(join(partial, name), "half");
  utimesSync(join(partial, "stale"), 0, 0);
  await add(archive, SAMPLE);
  expect(readdirSync(partial)).toEqual(["fresh"]);
});

test("a write that waits too long for another says so", async () => {
  const { folder, store } = await archiveOf();
  const impatient = new Database(join(folder, "exdate.db"), { patienceMs: 20 });
  store.db.exec("BEGIN IMMEDIATE");
  await expect(impatient.writeWhenFree(() => {})).rejects.toThrow(ArchiveBusy);
  expect(() => impatient.write(() => {})).toThrow(ArchiveBusy);
  store.db.exec("ROLLBACK");
  impatient.close();
});

test("samples leave again, and what the user brought stays with its review", async () => {
  const archive = await archiveOf();
  const own = await add(archive, `${corpusText("013-2026")}\n\n`, "sample of mine.txt");
  await add(archive, edited("sample", ["Date: 6 March", "Date: 5 March"]));
  expect(await archive.hasSamples()).toBe(false);
  await archive.addSamples();
  archive.review(own.id, { decision: "accepted", reviewer: "Desk" });
  archive.review(archive.get("147/2026").id, { decision: "rejected", reviewer: "Desk" });
  expect(await archive.hasSamples()).toBe(true);

  expect(await archive.removeSamples()).toBeGreaterThan(9);
  expect(archive.search().results).toMatchObject([
    { number: "088/2026", current: true },
    { number: "013/2026", review: "accepted" },
  ]);
  expect(await archive.verify()).toEqual({ ok: true, originals: 2, notices: 2, problems: [], unrecorded: 0 });
  await archive.addSamples();
  expect(numbers({ results: archive.needingReview() })).toContain("147/2026");
});
