// `npm run bench` runs every speed target. `npm run bench -- text pdf` runs only those named.
// Numbers after a name are its sizes, as in `npm run bench -- archive 1000 10000 kills 100`.
import { spawnSync } from "node:child_process";
import { cpus } from "node:os";

const SPEED = ["text", "pdf", "book", "server", "archive"];
/** `kills` measures no speed and takes ten minutes, so it runs only when named. */
const NAMES = [...SPEED, "kills"];

const runs = [];
for (const word of process.argv.length > 2 ? process.argv.slice(2) : SPEED) {
  if (NAMES.includes(word)) runs.push({ name: word, sizes: [] });
  else if (/^[1-9]\d*$/.test(word) && runs.length > 0) runs.at(-1).sizes.push(word);
  else {
    console.error(`There is no benchmark "${word}". Choose from: ${NAMES.join(", ")}.`);
    process.exit(2);
  }
}

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0]?.model}`);
for (const { name, sizes } of runs) {
  console.log();
  const started = performance.now();
  // Each in a process of its own, so that one does not warm up or burden the next.
  const { status } = spawnSync(process.execPath, [...process.execArgv, `bench/${name}.ts`, ...sizes], {
    stdio: "inherit",
  });
  console.log(
    `${name} ${status === 0 ? "took" : "FAILED after"} ${((performance.now() - started) / 1000).toFixed(0)} s`,
  );
  if (status !== 0) process.exitCode = 1;
}
