import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { adjustDay, DayStopped, exposureOf, noticesToBookOn, openArchive } from "../../src/index.ts";
import { CORPUS, exdate, scratchFolder } from "../support/cli.ts";
import { corpusText } from "../support/notices.ts";
import { amendment, csv, FUTURE, factors, finding, payment, ratioReport, report } from "./support.ts";

function on(symbol, number, base) {
  const event = { ...base.event, underlyings: [{ ticker: symbol, contractSymbol: symbol }], contracts: [] };
  return { ...base, notice: { ...base.notice, number }, event };
}
const dollars = payment("capital-return", "1", { currency: "USD", amountZar: "16", impliedRate: "16" });
const foreign = on(
  "ORBI",
  "902/2026",
  report({ event: { payments: [dollars] }, factors: factors("1.2", "1.2", { close: "96" }) }),
);
const split = on("VLT", "903/2026", ratioReport("split", ["2", "1"]));
const NOTICES = [report(), foreign, split];
const BOOK = Buffer.from(
  csv(`A,${FUTURE},100,`, "A,19MAR26 XYZ CSH,5,", "B,16MAR26 ORBI CSH,-100,", "B,19MAR26 VLT PHY,3,50"),
);
const PRICES = [
  { symbol: "krm", close: "389.39" },
  { symbol: "ORBI", close: "85", fx: "17" },
];
const stopsOf = (...args) =>
  adjustDay(...args).then(
    () => [],
    (error) => (error instanceof DayStopped ? error.stops : error),
  );

test.each([[PRICES], [Buffer.from("Symbol;Close;FX\nKRM;389,39;\nORBI;85,00;17,00\n")]])(
  "each row has its own notice, close and factor: %#",
  async (prices) => {
    const book = await adjustDay(NOTICES, BOOK, prices);
    expect(
      [...book.rows()].map(({ notice, close, newQuantity, newStrike }) => [notice, close, newQuantity, newStrike]),
    ).toEqual([
      ["901/2026", "389.39", "108", null],
      [null, null, "5", null],
      ["902/2026", "85.00", "-125", null],
      ["903/2026", null, "6", "25.00"],
    ]);
  },
);

test("a notice on a share that is not held needs no price and cannot stop the day", async () => {
  const doubtful = { ...foreign, findings: [finding("unread-figure")] };
  const { summary } = await adjustDay([report(), doubtful], Buffer.from(csv(`A,${FUTURE},1,`)), PRICES.slice(0, 1));
  expect(summary).toMatchObject({ exDate: "2026-01-14", untouched: [{ number: "902/2026" }], warnings: [] });
});

test("every missing price is named at once", async () => {
  expect(await stopsOf(NOTICES, BOOK, [{ symbol: "ORBI", close: "85" }])).toMatchObject([
    { notice: "901/2026", input: "close", reason: expect.stringContaining("close of KRM") },
    { notice: "902/2026", input: "fx", reason: expect.stringContaining("rand per USD") },
  ]);
});

test.each([
  [[{ close: "38939" }], /^Notice 901\/2026: .*probably in cents/],
  [[{ close: "389.39", date: "2026-01-12" }], /last day to trade is 2026-01-13/],
  [[{ close: "389.39" }, { close: "390" }], /more than once/],
])("the prices %o stop the day", async (prices, reason) => {
  const stops = await stopsOf(
    [report()],
    BOOK,
    prices.map((price) => ({ symbol: "KRM", ...price })),
  );
  expect(stops).toMatchObject([{ reason: expect.stringMatching(reason) }]);
});

describe("a doubtful notice", () => {
  const disagrees = report({ factors: factors("1.09", "1.08195481900384", { agrees: false }) });
  const misdated = report({ verdict: "inconsistent", findings: [finding("date-conflict", "error")] });

  test.each([
    ["factor-disagrees", disagrees],
    ["not-understood", report({ findings: [finding("unread-figure")] })],
    ["has-errors", misdated],
    ["rejected", { report: report(), review: "rejected" }],
    ["other-revision", { report: report(), cautions: [{ code: "other-revision", message: "There are two." }] }],
    ["no-ex-date", report({ event: { exDate: null } })],
  ])("stops it: %s", async (code, notice) => {
    expect(await stopsOf([notice, split], BOOK, PRICES)).toMatchObject([{ notice: "901/2026", code }]);
  });

  test.each([
    [disagrees, { factors: { "901/2026": "1.09" } }, "109"],
    [disagrees, { without: ["krm"] }, "100"],
    [{ report: disagrees, amendments: [amendment("special", "34.28")] }, {}, "110"],
    [{ report: misdated, review: "accepted" }, {}, "108"],
  ])("is settled: %#", async (notice, options, newQuantity) => {
    const book = await adjustDay([notice, split], BOOK, PRICES, options);
    expect([...book.rows()][0].newQuantity).toBe(newQuantity);
    expect(book.summary.warnings.some(({ message }) => message.includes("901/2026"))).toBe(true);
  });

  test("a mistyped name is refused", async () => {
    await expect(adjustDay(NOTICES, BOOK, PRICES, { without: ["KMR"] })).rejects.toThrow(/KMR cannot be left out/);
    await expect(adjustDay(NOTICES, BOOK, PRICES, { factors: { KMR: "1.1" } })).rejects.toThrow(/given for KMR/);
  });
});

test("no row is adjusted twice: two notices on a share stop the day, and an attachment does not count", async () => {
  const second = (notice) => report({ notice: { number: "904/2026", ...notice } });
  expect(await stopsOf([report(), second()], BOOK, PRICES)).toMatchObject([{ code: "same-share" }]);
  expect(await stopsOf([report(), second({ attachmentOf: "901/2026" })], BOOK, PRICES)).toEqual([]);
});

test("exposure says what each notice touches, and which prices it will need", async () => {
  const { exposures } = await exposureOf([...NOTICES, on("ABC", "905/2026", report())], BOOK);
  expect(exposures).toMatchObject([
    { rows: 1, contracts: [FUTURE], needs: [{ symbol: "KRM", close: true, currency: null }] },
    { rows: 1, needs: [{ symbol: "ORBI", close: true, currency: "USD" }] },
    { rows: 1, needs: [] },
    { rows: 0, needs: [] },
  ]);
});

test("the command holds a notice's file against the issuer's announcement", () => {
  const files = ["notices/sample.txt", "--positions", "positions.csv", "--against", "announcements"];
  expect(exdate(["adjust", ...files, "--close", "214.50"], { cwd: CORPUS })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(
      /--factor 1.05 .*declared terms.*--factor 1.0526315789473684 .*issuer's announcement/s,
    ),
  });
});

test("the command books an archived day, records it, and keeps its result out of the archive", async () => {
  const folder = scratchFolder();
  const archive = await openArchive(join(folder, "archive"));
  await archive.add(Buffer.from(corpusText("sample")), "sample.txt");
  writeFileSync(join(folder, "book.csv"), csv("A,19MAR26 KRL PHY,100,210", "A,19MAR26 XYZ CSH,5,"));
  writeFileSync(join(folder, "closes.csv"), "symbol,close\nKRL,214.50\n");
  symlinkSync(archive.folder, join(folder, "link"));
  const run = (...more) =>
    exdate(["adjust", "--positions", "book.csv", "--archive", "archive", ...more], { cwd: folder });
  const day = ["--ex-date", "2026-03-11", "--prices", "closes.csv", "--record", "--reviewer", "ops"];

  expect(run(...day, "-o", "link/originals/out.csv")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("inside the archive"),
  });
  expect(run("088/2026", "--record")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("example close"),
  });
  expect(archive.get("KRL").bookings).toEqual([]);

  expect(run(...day, "--changes-only", "-o", "out.json").status).toBe(0);
  expect(JSON.parse(readFileSync(join(folder, "out.json"), "utf8")).changes).toMatchObject([
    { action: "close", quantity: "-100", strike: "210.00" },
    { action: "open", quantity: "105", strike: "200.00" },
  ]);
  const [notice] = noticesToBookOn(archive, "2026-03-11");
  expect(notice).toMatchObject({
    bookings: [{ reviewer: "ops", close: "214.50", factor: "1.05" }],
    cautions: [{ code: "already-booked" }],
  });
  await archive.close();
});
