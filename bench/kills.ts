// Kills concurrent ingests at random points, then checks that nothing was lost or doubled. It takes about ten minutes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { openArchive } from "../dist/index.js";
import { seeded } from "../test/generator/random.ts";
import { BIN, result, scratch, sizeOr, writeNotices } from "./support.ts";

const WANTED = sizeOr(1000);
const WRITERS = 3;
const FILES_A_FOLDER = 30;

const root = scratch();
const [inbox, folder] = [join(root, "inbox"), join(root, "archive")];
const random = seeded(1000);
/** How many times each file was reported as added. */
const acknowledged = new Map();
const counts = { started: 0, killed: 0, failed: 0, folders: 0 };

/** Each folder goes to all the writers, so that they race for the same files as well as for the lock. */
function nextFolder() {
  const index = Math.floor(counts.started++ / WRITERS);
  if (index === counts.folders)
    writeNotices(join(inbox, String(counts.folders++)), FILES_A_FOLDER, index * FILES_A_FOLDER);
  return join(inbox, String(index));
}

async function killOne() {
  const child = spawn(process.execPath, [BIN, "ingest", nextFolder(), "--archive", folder], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(child, "close");
  let output = "";
  child.stdout.on("data", (data) => (output += data));
  // One in ten dies while it starts, which is when a dead writer's log is recovered. The rest die among their writes.
  const isEarly = random.int(0, 9) === 0;
  if (!isEarly) await Promise.race([once(child.stdout, "data"), closed]);
  await sleep(random.int(0, isEarly ? 500 : 100));
  child.kill("SIGKILL");
  const [status, signal] = await closed;
  if (signal) counts.killed++;
  if (status || /^failed/m.test(output)) counts.failed++;
  for (const [, file] of output.matchAll(/^added +(.*\.txt):/gm))
    acknowledged.set(file, (acknowledged.get(file) ?? 0) + 1);
}

await Promise.all(
  Array.from({ length: WRITERS }, async () => {
    while (counts.killed < WANTED && counts.started < 3 * WANTED) await killOne();
  }),
);

const archive = await openArchive(folder);
const afterKills = await archive.verify();
let lost = 0;
for await (const { file, outcome } of archive.ingest([inbox]))
  if (acknowledged.has(file) && outcome !== "duplicate") lost++;
const completed = await archive.verify();
await archive.close();

const files = counts.folders * FILES_A_FOLDER;
result(
  `Ingests killed, ${WRITERS} running at a time`,
  counts.killed,
  { least: WANTED },
  `of ${counts.started} started`,
);
const faults = {
  "Ingests that failed by themselves": counts.failed,
  [`Lost, of ${acknowledged.size} files reported as added`]: lost,
  "Reported as added twice": [...acknowledged.values()].filter((times) => times > 1).length,
  "Problems that verify finds": afterKills.problems.length + completed.problems.length + completed.unrecorded,
  [`Notices too many or too few, of ${files}`]: Math.abs(completed.notices - files),
};
for (const [name, count] of Object.entries(faults)) result(name, count, { most: 0 });
if (Object.values(faults).some((count) => count > 0)) process.exitCode = 1;
