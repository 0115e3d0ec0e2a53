// 50 clients search 10,000 notices on loopback while another process ingests more. Then one searches while the desk
// works a large book.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { numberOf } from "../test/generator/numbered.ts";
import { corpusText } from "../test/support/notices.ts";
import { BIN, measured, ms, result, scratch, sizeOr, writeNotices } from "./support.ts";

const NOTICES = sizeOr(10_000);
const MORE = Math.ceil(NOTICES / 5);
const BOOK_ROWS = 50 * NOTICES;
const CLIENTS = 50;
const MOST_SECONDS = 120;

const folder = scratch();
const archive = ["--archive", join(folder, "archive")];
measured(["ingest", writeNotices(join(folder, "first"), NOTICES), ...archive]);
const more = writeNotices(join(folder, "more"), MORE, NOTICES);

const server = spawn(process.execPath, [BIN, "serve", "--port", "0", "--format", "json", ...archive], {
  stdio: ["ignore", "pipe", "inherit"],
});
const { url } = JSON.parse((await once(server.stdout, "data"))[0]);
const ingest = spawn(process.execPath, [BIN, "ingest", more, ...archive], { stdio: "ignore" });
const ingested = once(ingest, "exit");

// Mostly the look-ups that people make, with some that match the whole archive.
const queryFor = (turn) =>
  [
    numberOf(turn % NOTICES),
    numberOf((7 * turn) % NOTICES),
    "zurcher foods",
    "BCA",
    "keefe telecom",
    "1.05",
    "dividend",
    "",
  ][turn % 8];
const times = [];
let failed = 0;
const started = performance.now();
async function client(first) {
  for (let turn = first; ingest.exitCode === null && performance.now() - started < MOST_SECONDS * 1000; turn++) {
    const asked = performance.now();
    const answer = await fetch(`${url}api/notices?q=${encodeURIComponent(queryFor(turn))}`)
      .then((response) => response.json())
      .catch(() => ({}));
    if (typeof answer.total !== "number") failed++;
    times.push(performance.now() - asked);
  }
}
await Promise.all(Array.from({ length: CLIENTS }, (_, index) => client(index * 101)));
const seconds = (performance.now() - started) / 1000;
if ((await ingested)[0] !== 0) throw new Error("The ingest failed.");

times.sort((a, b) => a - b);
console.log(`Server: ${CLIENTS} clients on ${NOTICES} notices, during an ingest of ${MORE}`);
result(
  `Failed requests of ${times.length}`,
  failed,
  { most: 0 },
  `${(times.length / seconds).toFixed(0)} a second, median ${ms(times[times.length >> 1])}, 99th percentile ${times[Math.floor(times.length * 0.99)].toFixed(0)} ms`,
);

await fetch(`${url}api/notices?name=sample.txt`, {
  method: "POST",
  body: corpusText("sample").replace("088/2026", "9088/2026"),
});
const rows = Array.from({ length: BOOK_ROWS }, (_, row) => `A${row},19MAR26 KRL CSH,${(row % 997) + 1}\n`);
const book = new FormData();
book.append("positions", new File([`account,contract,quantity\n${rows.join("")}`], "book.csv"));

let bookTime = 0;
let longestWait = 0;
const bookStarted = performance.now();
const adjusted = fetch(`${url}api/notices/9088-2026/adjust?close=214.50&format=csv`, { method: "POST", body: book })
  .then(async (response) => {
    if (!response.ok) throw new Error(await response.text());
    await response.arrayBuffer();
  })
  .finally(() => {
    bookTime = performance.now() - bookStarted;
  });
while (bookTime === 0) {
  const asked = performance.now();
  await (await fetch(`${url}api/notices?q=${encodeURIComponent(numberOf(1))}`)).json();
  longestWait = Math.max(longestWait, performance.now() - asked);
}
await adjusted.finally(() => server.kill());
result(
  `Longest search during a book of ${BOOK_ROWS} rows / the book`,
  longestWait / bookTime,
  { most: 0.1 },
  `${ms(longestWait)} and ${ms(bookTime)}`,
);
