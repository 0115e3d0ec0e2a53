import { expect, test } from "vitest";
import { exdate } from "../support/cli.ts";
import { archiveOf } from "./support.ts";

const BOOK =
  "Account,Contract,Quantity\nA,19MAR26 KRL CSH,100\nB,19MAR26 KRL PHY,-5\nA,12JUN26 UBSI CSH,7\nA,19MAR26 NPN CSH,1\n";
const run = ({ folder }, ...args) => exdate(["upcoming", "--archive", folder, ...args], { input: BOOK });

test("a book is told which events touch it, and which closes and rates they need", async () => {
  const archive = await archiveOf(["sample", "013-2026", "147-2026"]);
  const args = ["--from", "2026-01-01", "--positions", "-"];
  expect(run(archive, ...args, "--format", "json").json()).toMatchObject({
    total: 2,
    results: [
      { number: "088/2026", book: { rows: 2 } },
      { number: "147/2026", book: { rows: 1 } },
    ],
    prices: [
      { day: "2026-03-10", symbol: "KRL", close: true, currency: null },
      { symbol: "UBSI", close: true, currency: "USD" },
    ],
    untouched: [{ number: "013/2026" }],
  });
  const { stdout } = run(archive, ...args);
  for (const part of ["2 rows", "close and rand per USD", 'quantity from "Quantity"']) expect(stdout).toContain(part);
});

test("an open query is listed after its ex-date has passed", async () => {
  const archive = await archiveOf(["sample"]);
  archive.markQueried(1, { reviewer: "Desk" });
  expect(run(archive, "--from", "2026-06-01").stdout).toMatch(/Still open\n +088\/2026 .* awaiting the exchange/);
});
