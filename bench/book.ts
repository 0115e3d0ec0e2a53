// Peak memory and time of `exdate adjust` and `exdate reconcile` as a book grows.
import { appendFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { seeded } from "../test/generator/random.ts";
import { measured, result, scratch, sizeOr } from "./support.ts";

const ROWS = sizeOr(1_000_000);
const CODES = [
  "19MAR26 KRL CSH",
  "19MAR26 KRL PHY",
  "18JUN26 KRL CSH DN",
  "18JUN26 KRL CSH CFD SABOR",
  "19MAR26 ZZZ CSH",
];
const RUNS = {
  CSV: ["--format", "csv"],
  JSON: ["--format", "json"],
  "CSV, allocated": ["--format", "csv", "--allocate"],
};
const folder = scratch();

/**
 * 50 members' clients. A fifth of the rows are options, a fifth are on another share, and half are short.
 * Each has its own description, which no cache can help with.
 */
function bookOf(rows) {
  const { int, pick, chance } = seeded(1);
  const line = () =>
    `M${int(1, 50)},C${int(1, 900_000)},${pick(CODES)},${int(-10_000, 10_000)},${chance(0.2) ? `${5 * int(30, 50)}.50` : ""},T${int(1, 2 ** 30)}\n`;
  const file = join(folder, `${rows}.csv`);
  writeFileSync(file, "member,account,contract,quantity,strike,description\n");
  for (let written = 0; written < rows; written += 10_000)
    appendFileSync(file, Array.from({ length: Math.min(10_000, rows - written) }, line).join(""));
  return file;
}

function report(name, large, small) {
  result(
    `${name}: time`,
    large.seconds / small.seconds,
    { most: 11 },
    `${large.seconds.toFixed(1)} s / ${small.seconds.toFixed(1)} s`,
  );
  result(`${name}: peak memory, MB`, large.megabytes, { most: 300 });
}

console.log(`A book of ${ROWS} rows against one of ${ROWS / 10}`);
const books = [bookOf(ROWS), bookOf(ROWS / 10)];
const output = join(folder, "result");
for (const [name, flags] of Object.entries(RUNS)) {
  const [large, small] = books.map((book) => {
    const run = measured(["adjust", "corpus/notices/sample.txt", "--positions", book, "--output", output, ...flags]);
    if (statSync(output).size < statSync(book).size) throw new Error("The result is shorter than the book.");
    return run;
  });
  report(name, large, small);
}

const [large, small] = books.map((book) => {
  measured(["adjust", "corpus/notices/sample.txt", "--positions", book, "--output", output, "--format", "csv"]);
  return measured(["reconcile", output, "--against", output, "--format", "json"]);
});
report("Reconciled with itself", large, small);
