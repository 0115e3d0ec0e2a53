import { join } from "node:path";
import { expect, test } from "vitest";
import { folderOfNotices, start } from "../archive/support.ts";
import { exdate, scratchFolder } from "../support/cli.ts";

test("two ingests and a search run at once", async () => {
  const archive = join(scratchFolder(), "archive");
  const inbox = folderOfNotices(150);
  const ingests = [1, 2].map(() => start(["ingest", inbox, "--archive", archive]));
  const totals = [];
  while (ingests.some(({ child }) => child.exitCode === null)) {
    const search = start(["search", "dividend", "--archive", archive, "--format", "json"]);
    expect([await search.ended, search.stderr]).toEqual([0, ""]);
    totals.push(JSON.parse(search.stdout).total);
  }
  expect(await Promise.all(ingests.map(({ ended }) => ended))).toEqual([0, 0]);
  expect(totals).toEqual(totals.toSorted((a, b) => a - b));
  expect(ingests.flatMap(({ stdout }) => stdout.match(/^added/gm) ?? [])).toHaveLength(150);
  expect(exdate(["verify", "--archive", archive, "--format", "json"]).json()).toMatchObject({ ok: true, notices: 150 });
});
