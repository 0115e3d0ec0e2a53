import { once } from "node:events";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { folderOfNotices, start } from "../archive/support.ts";
import { seeded } from "../generator/random.ts";
import { exdate, scratchFolder } from "../support/cli.ts";

test("50 kills at random points of an ingest lose and double nothing", async () => {
  const archive = scratchFolder();
  const inbox = join(scratchFolder(), "inbox");
  const random = seeded(50);
  const acknowledged = [];
  for (let round = 0; round < 50; round++) {
    // Each round has new files, so there is always work to interrupt.
    const run = start(["ingest", folderOfNotices(12, round * 12, join(inbox, String(round))), "--archive", archive]);
    // The first kills fall while the archive is being made, and the rest among its writes.
    if (round >= 5) await once(run.child.stdout, "data");
    await sleep(random.int(0, round < 5 ? 300 : 25));
    run.child.kill("SIGKILL");
    await run.ended;
    acknowledged.push(...[...run.stdout.matchAll(/^added +(.*\.txt):/gm)].map((match) => match[1]));
  }

  const results = exdate(["ingest", inbox, "--archive", archive, "--format", "json"]).json();
  const outcomes = new Map(results.map(({ file, outcome }) => [file, outcome]));
  expect(new Set(outcomes.values())).toEqual(new Set(["added", "duplicate"]));
  expect(acknowledged.filter((file) => outcomes.get(file) !== "duplicate")).toEqual([]);
  expect(exdate(["verify", "--archive", archive, "--format", "json"]).json()).toEqual({
    ok: true,
    originals: 600,
    notices: 600,
    problems: [],
    unrecorded: 0,
  });
}, 300_000);
