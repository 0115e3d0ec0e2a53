import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { Archive } from "../../src/archive/archive.ts";
import { searchResultSchema } from "../../src/archive/schemas.ts";
import { corpusText, edited } from "../support/notices.ts";
import { add, archiveOf, numbers, REAL_FIVE } from "./support.ts";

/** For the tests that only read. */
let five: Archive;
beforeAll(async () => {
  five = await Archive.open(mkdtempSync(join(tmpdir(), "exdate-")));
  for (const name of REAL_FIVE) await add(five, corpusText(name), `${name}.txt`);
  return () => five.close().then(() => rmSync(five.folder, { recursive: true }));
});

test.each([
  ["013/2026", ["013/2026"]],
  ["13/2026", ["013/2026"]],
  ["22425", ["224/2025"]],
  ["lonz", ["176/2021"]],
  ["UBVG", ["576/2015"]],
  ["1.012889", ["147/2026"]],
  ["1.0128", ["147/2026"]],
  ["19MAR26 BYI CSH CFD RODI", ["224/2025"]],
  ['"return of capital"', ["176/2021"]],
  ['tiger "brands', ["013/2026"]],
  ["ex-date ubs", ["147/2026", "576/2015"]],
  ["14/01/2026", ["013/2026"]],
  ["14.1.26 tiger", ["013/2026"]],
  ["2026/01/13", ["013/2026"]],
  ["tiger NOT", ["013/2026"]],
  ["nothing-like-this", []],
  ["*", []],
  ["", ["147/2026", "013/2026", "224/2025", "176/2021", "576/2015"]],
])("%j finds %j", (query, found) => expect(numbers(five.search({ query }))).toEqual(found));

test.each([
  [{ ticker: "ubvg" }, ["576/2015"]],
  [{ type: "capital-return", currency: "chf" }, ["176/2021"]],
  [{ verdict: "consistent" }, ["576/2015"]],
  [{ rule: "wrong-arithmetic", from: "2025-07-07" }, ["224/2025"]],
  [{ to: "2021-05-07" }, ["176/2021", "576/2015"]],
  [{ exFrom: "2026-01-14", exTo: "2026-04-21" }, ["013/2026"]],
  [{ limit: 2, offset: 2 }, ["224/2025", "176/2021"]],
])("the filter %j finds %j", (filter, found) => expect(numbers(five.search(filter))).toEqual(found));

test("a company's own notice ranks above a later one that only mentions it, accents aside", async () => {
  const archive = await archiveOf();
  await add(archive, edited("margins", ["2017", "2027"], ["Karoo", "Zürich"]));
  await add(archive, edited("sample", ["Karoo", "Zürich"], ["KAROO", "ZÜRICH"]));
  const found = archive.search({ query: "zurich" });
  expect(numbers(found)).toEqual(["088/2026", "570A"]);
  expect(found.results[1].snippet.filter(({ match }) => match)).toEqual([{ text: "Zürich", match: true }]);
});

test("a date is read with its day first", async () => {
  const archive = await archiveOf(["sample"]);
  expect(["11/03/2026", "03/11/2026"].map((query) => archive.search(query).total)).toEqual([1, 0]);
});

test("facets count the whole result, not the page", async () => {
  const found = five.search({ query: "dividend", limit: 1 });
  expect(searchResultSchema.parse(found)).toEqual(found);
  expect(found.total).toBe(5);
  expect(found.facets.verdict).toEqual([
    { value: "inconsistent", count: 4 },
    { value: "consistent", count: 1 },
  ]);
});

test("a wrong filter is refused in words", async () => {
  const archive = await archiveOf();
  expect(() => archive.search({ verdict: "fine" })).toThrow(/no verdict "fine". Choose from/);
  expect(() => archive.search({ from: "1/2/2026" })).toThrow(/YYYY-MM-DD/);
  expect(() => archive.search({ query: "a ".repeat(30) })).toThrow(/20 words/);
});

test("nothing that is typed is syntax", async () => {
  const archive = await archiveOf(["sample"]);
  const typed = fc.array(
    fc.oneof(
      fc.constantFrom(..."\"*():^-+{}\\\0'", " AND ", " NEAR(", "names:", "13/2026"),
      fc.string({ unit: "binary", maxLength: 3 }),
    ),
    { maxLength: 8 },
  );
  fc.assert(
    fc.property(typed, (parts) => archive.search({ query: parts.join("") }).total <= 1),
    { seed: 3, numRuns: 500 },
  );
});
