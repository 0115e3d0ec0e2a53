import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { numberedNotice } from "../test/generator/numbered.ts";

export const BIN = "dist/exdate.js";

// Extra certificates slow every start of Node alike, which would blur each ratio that has a whole process in it.
delete process.env.NODE_EXTRA_CA_CERTS;

/** The benchmark's size: the number on its command line, or the usual one. */
export const sizeOr = (usual) => Number(process.argv[2] ?? usual);

/** A folder that is removed when the process ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "exdate-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function writeNotices(folder, count, first = 0) {
  mkdirSync(folder, { recursive: true });
  for (let index = first; index < first + count; index++)
    writeFileSync(join(folder, `${index}.txt`), numberedNotice(index));
  return folder;
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median milliseconds of each piece of work. They take turns, so that a slow moment costs them all alike. */
export async function sideBySide(works, { rounds = 9, repeats = 1 } = {}) {
  const times = works.map(() => []);
  for (let round = -1; round < rounds; round++) {
    for (const [index, work] of works.entries()) {
      const started = performance.now();
      for (let repeat = 0; repeat < repeats; repeat++) await work();
      // The first round only warms up.
      if (round >= 0) times[index].push((performance.now() - started) / repeats);
    }
  }
  return times.map(median);
}

const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error("\\npeak",process.resourceUsage().maxRSS))';

/** Runs the built command to its end, with its output thrown away. */
export function measured(args) {
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ["--import", REPORT_PEAK, BIN, ...args], {
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
  });
  if (status > 1) throw new Error(stderr);
  return { seconds: (performance.now() - started) / 1000, megabytes: Number(/peak (\d+)\s*$/.exec(stderr)[1]) / 1024 };
}

/** Prints one result against its target, which is `{ most }` or `{ least }`. */
export function result(name, value, { most = Infinity, least = -Infinity }, detail = "") {
  const target = most < Infinity ? `at most ${most}` : `at least ${least}`;
  const figure = value >= 100 || Number.isInteger(value) ? value.toFixed(0) : value.toFixed(2);
  console.log(
    `${name.padEnd(62)} ${figure.padStart(6)}  ${value <= most && value >= least ? "met   " : "MISSED"} ${target.padEnd(13)} ${detail}`.trimEnd(),
  );
}

export const ms = (milliseconds) => `${milliseconds >= 100 ? milliseconds.toFixed(0) : milliseconds.toPrecision(3)} ms`;
