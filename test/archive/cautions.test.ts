import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { cautionsFor } from "../../src/archive/cautions.ts";
import { calendarOf } from "../../src/export/calendar.ts";
import { exdate, scratchFolder } from "../support/cli.ts";
import { corpusText, edited } from "../support/notices.ts";
import { add, all, archiveOf } from "./support.ts";

const codesFor = (archive, reference) => cautionsFor(archive.get(reference), archive).map(({ code }) => code);
const renumbered = (remark) => `${edited("sample", ["088/2026", "090/2026"])}\n${remark}\n`;
const review = (archive, id, decision) => archive.review(id, { decision, reviewer: "desk" });

test.each([
  "Market Notice 088/2026 is replaced by this notice.",
  "Please disregard Market Notice 088/2026.",
  "Notice 088/2026 is hereby withdrawn.",
])("nothing is booked from a notice set aside with: %s", async (remark) => {
  const archive = await archiveOf(["sample"]);
  await add(archive, renumbered(remark));
  expect(() => codesFor(archive, "088/2026")).toThrow(/superseded by 090\/2026/);
  expect(codesFor(archive, "090/2026")).toEqual([]);
});

test("a second notice on the share that names no other is a caution on both", async () => {
  const archive = await archiveOf(["sample"]);
  await add(archive, renumbered("As Notice 088/2026 said, open orders will be cancelled."));
  expect([codesFor(archive, "088/2026"), codesFor(archive, "090/2026")]).toEqual([["other-notice"], ["other-notice"]]);
});

test("a reviewer decides between revisions of one date", async () => {
  const archive = await archiveOf();
  const first = await add(archive, edited("sample", ["1.052632", "1.052633"]));
  const second = await add(archive, corpusText("sample"));
  expect(archive.get("088/2026").id).toBe(second.id);
  expect(codesFor(archive, second.id)).toEqual(["other-revision"]);
  expect(calendarOf(archive.entries())).toContain("SEQUENCE:1");

  review(archive, first.id, "accepted");
  await archive.rebuild();
  expect(codesFor(archive, "088/2026")).toEqual([]);
  expect(() => codesFor(archive, second.id)).toThrow(`(id:${first.id})`);
});

test("an acceptance does not hide a correction of the same date that comes after it", async () => {
  const archive = await archiveOf(["sample"]);
  review(archive, 1, "accepted");
  archive.recordBooking(1, { reviewer: "desk", factor: "1.052632" });
  await sleep(2);
  const { id } = await add(archive, edited("sample", ["19MAR26 KRL PHY\tSingle Stock\n", ""]));
  expect(archive.get("088/2026").id).toBe(id);
  expect(codesFor(archive, id)).toEqual(["other-revision", "booked-before"]);
});

test("a rejection is among the warnings of an adjusted book", async () => {
  const archive = await archiveOf(["sample"]);
  review(archive, 1, "rejected");
  const args = ["adjust", "088/2026", "--positions", "-", "--archive", archive.folder, "--format", "json"];
  const { warnings } = exdate(args, { input: "contract,quantity\n19MAR26 KRL CSH,1\n" }).json();
  expect(warnings.map(({ code }) => code)).toContain("rejected");
});

test("an export never replaces a file of the archive", async () => {
  const archive = await archiveOf(["sample"]);
  const database = join(archive.folder, "exdate.db");
  expect(exdate(["export", "-o", database, "--format", "csv", "--archive", archive.folder]).status).toBe(2);
  expect(readFileSync(database, "latin1")).toMatch(/^SQLite/);
});

test.each([[["verify"]], [["backup", "copy"]]])("%s of an archive that is not there fails", (command) => {
  expect(exdate([...command, "--archive", "mistyped"], { cwd: scratchFolder() })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("There is no archive"),
  });
});

test("a path is one failure however it is spelled, until it is dismissed", async () => {
  const archive = await archiveOf();
  const empty = join(scratchFolder(), "empty.txt");
  writeFileSync(empty, "");
  await all(archive.ingest(["no-such-file.pdf", empty]));
  await all(archive.retry());
  expect(archive.dismissFailures()).toBe(2);
  expect(archive.status().failures).toEqual([]);
});

test.each(["2026-03-11", "R10.00", "10.00"])("%s finds a notice that spells it another way", async (query) => {
  const archive = await archiveOf(["sample", "147-2026"]);
  expect(archive.search(query).results.map(({ number }) => number)).toEqual(["088/2026"]);
});
