// What the pages say and do with no script, as a plain client sees them.
import { DomUtils, parseDocument } from "htmlparser2";
import { describe, expect, test } from "vitest";
import { add } from "../archive/support.ts";
import { corpusText, edited } from "../support/notices.ts";
import { announcement, DAY_BOOK, DAY_PRICES, desk, form, onDay, tugela } from "./support.ts";

const BOOK = { "positions.csv": DAY_BOOK };
const textOf = (node) => DomUtils.textContent(node).replace(/\s+/g, " ").trim();

async function read(response) {
  const { children } = parseDocument(await (await response).text());
  const all = (isWanted) => DomUtils.findAll(isWanted, children);
  return {
    text: textOf(children),
    ofClass: (name) => all(({ attribs }) => attribs.class?.split(" ").includes(name)).map(textOf),
    field: (name) => all(({ attribs }) => attribs.name === name)[0]?.attribs.value,
  };
}

test("a notice leads with the answer, and marks the operand that is wrong", async () => {
  const { get } = await desk();
  const expected = {
    "013-2026": [/^The factor holds/, ["10.84", "9.86", "370.05"]],
    "176-2021": [/^The factor holds/, ["9332.12", "9306.41"]],
    "224-2025": [/^The factor holds/, ["87.19", "86.23"]],
    "147-2026": [/^Do not book yet/, ["8.82684"]],
    "576-2015": [/^The factor can be booked/, []],
  };
  for (const [number, [answer, wrong]] of Object.entries(expected)) {
    const { ofClass } = await read(get(`/notices/${number}`));
    expect(ofClass("answer")[0], number).toMatch(answer);
    expect(ofClass("wrong"), number).toEqual(wrong.map((figure) => `${figure} (wrong)`));
  }
});

test("a notice says its treatment in a sentence, and shows what was read and set aside", async () => {
  const { archive, get } = await desk([]);
  await add(
    archive,
    edited("sample", ["Added contracts", "The initial margin is R1 850 per contract. Added contracts"]),
  );
  const { ofClass, text } = await read(get("/notices/1"));
  expect(ofClass("answer")[0]).toMatch(
    /^The factor holds.*the number of contracts is multiplied by the position factor/,
  );
  expect(text).toMatch(/Read and set aside 1.*R1 850.*margin/i);
});

test("the issuer's word is on the agenda, beside the notice, in the queue and a filter, until an amendment settles it", async () => {
  onDay("2026-03-09");
  const { archive, get } = await desk([]);
  const agenda = async () => (await read(get("/"))).ofClass("agenda").join();
  const answer = async () => (await read(get("/notices/088-2026"))).ofClass("answer")[0];
  await add(archive, announcement("sample"));
  expect(await agenda()).toContain("No JSE notice yet");
  const { id } = await add(archive, corpusText("sample"));
  expect(await agenda()).toContain("Issuer confirms");
  expect(await answer()).toContain("The issuer's announcement confirms the terms.");

  await add(archive, announcement("finalisation"));
  expect(await agenda()).toMatch(/Needs review 1.*The issuer differs/);
  expect(await answer()).toMatch(/^Do not book yet.*ZAR 10\.00.*ZAR 10\.50/);
  const found = await read(get("/search?issuer=differs"));
  expect([found.ofClass("chip"), found.ofClass("results")]).toEqual([
    ["Issuer differs ×"],
    [expect.stringContaining("088/2026")],
  ]);

  archive.amend(id, { term: "ordinary", value: "4.60", reason: "Not the term in dispute", reviewer: "Desk" });
  expect(await answer()).toMatch(/^Do not book yet/);
  archive.amend(id, { term: "special", value: "10.50", reason: "As finalised", reviewer: "Desk" });
  expect(await answer()).toMatch(/^Book it as amended/);
});

describe("a download", () => {
  test("at the example close or a doubtful figure needs a choice, and says so in its name", async () => {
    const { post } = await desk(["sample", "147-2026"]);
    for (const [ticker, fields, name] of [
      ["KRL", {}, "088-2026-EXAMPLE-CLOSE"],
      ["KRL", { close: "204.5" }, "088-2026-EXAMPLE-CLOSE"],
      ["KRL", { factor: "1.052632" }, "088-2026-EXAMPLE-CLOSE"],
      ["KRL", { close: "400" }, "088-2026-DOUBTFUL-CLOSE"],
      ["KRL", { factor: "0.95" }, "088-2026-DOUBTFUL-FACTOR"],
      ["UBSI", { factor: "1.0128850265190827" }, "147-2026-EXAMPLE-CLOSE"],
      ["UBSI", { close: "710", fx: "16.1" }, "147-2026-DOUBTFUL-FACTOR"],
    ]) {
      const download = (more) =>
        post(`/notices/${ticker}/book`, form({ download: "yes", format: "csv", ...fields, ...more }, BOOK));
      const withheld = await read(download({}));
      expect(withheld.text, name).toContain("Nothing was downloaded.");
      expect(withheld.text).not.toMatch(/--[a-z]|exdate check/);
      expect((await download({ accept: withheld.field("accept") })).headers.get("content-disposition")).toBe(
        `attachment; filename="adjusted-${name}.csv"`,
      );
    }
  });

  test("is not let through by the choice that was made for another close", async () => {
    const { post } = await desk(["sample"]);
    const accept = (await read(post("/notices/1/book", form({ close: "400" })))).field("accept");
    const other = await read(post("/notices/1/book", form({ close: "40", accept, download: "yes" }, BOOK)));
    expect(other.text).toContain("Nothing was downloaded.");
  });
});

test("a booking is recorded only at the figures that were shown, and a revision of it is raised", async () => {
  onDay("2026-03-10");
  const { archive, get, post } = await desk(["sample"]);
  const book = (fields) => read(post("/notices/1/book", form({ close: "214.50", reviewer: "Desk", ...fields })));
  const record = (await book({})).field("record");
  expect((await book({ record, close: "215" })).text).toContain("The figures have changed since they were shown.");
  expect((await book({ record, reviewer: "" })).text).toContain("Nothing was recorded. Give your name.");
  expect((await book({ close: "" })).field("record")).toBeUndefined();
  expect(archive.get(1).bookings).toEqual([]);
  await book({ record });
  expect(archive.get(1).bookings).toMatchObject([{ reviewer: "Desk", close: "214.50", factor: "1.05" }]);

  await add(archive, edited("sample", ["Date: 6 March", "Date: 9 March"], ["450 cents", "460 cents"]));
  expect((await read(get("/"))).ofClass("loud")[0]).toContain("KRL was revised after it was booked.");
  expect((await read(get("/notices/1"))).ofClass("answer")[0]).toMatch(/^Do not book: this notice is superseded/);
  expect((await book({})).text).toMatch(/Notice 088\/2026 is superseded/);
});

test("a day takes its prices typed or from a file, never both for one share, and can leave a notice out", async () => {
  const { archive, post } = await desk(["sample"]);
  await add(archive, tugela());
  const day = async (fields, files = {}) =>
    (await read(post("/days/2026-03-11/book", form(fields, { ...BOOK, ...files })))).text;
  expect(await day({}, { "prices.csv": DAY_PRICES })).toContain("-200 → -213");
  expect(await day({ "close.KRL": "214.50" })).toMatch(/Nothing was adjusted\..*089\/2026 needs the close of TGM/);
  expect(await day({ "close.KRL": "214.50" }, { "prices.csv": DAY_PRICES })).toContain(
    "KRL has a typed price and one in",
  );
  expect(await day({ "close.KRL": "214.50", "without.2": "true" })).toMatch(/089\/2026 was left out.*1 of 3 rows/);
});

test("an unread figure is set aside and taken back, and a refused form keeps what was typed", async () => {
  const { archive, get, post } = await desk([]);
  await add(archive, edited("sample", ["Added contracts", "The figure of 7.77 applies. Added contracts"]));
  const amend = (fields) =>
    read(post("/notices/1/amendments", new URLSearchParams({ reviewer: "Desk", reason: "Asked", ...fields })));
  const choice = async (start) => new RegExp(`value="(${start}[^"]*)"`).exec(await (await get("/notices/1")).text())[1];

  expect((await amend({ term: await choice("set-aside") })).ofClass("answer")[0]).toMatch(/^Book it as amended/);
  expect((await amend({ term: await choice("withdraw") })).ofClass("answer")[0]).toMatch(/^Read it yourself/);
  const refused = await amend({ term: "special", value: "ten rand" });
  expect([refused.field("value"), refused.ofClass("banner")[0]]).toEqual([
    "ten rand",
    expect.stringContaining("ten rand"),
  ]);
});

test("search finds a date as people write it and a review's words, and its facets are in words", async () => {
  const { archive, get } = await desk();
  archive.review(archive.get("BYI").id, { decision: "accepted", reviewer: "Desk", note: "Phoned the registrar." });
  expect((await read(get("/search?q=14/01/2026"))).ofClass("results")[0]).toMatch(/^Tiger Brands.*factor holds/);
  expect((await read(get("/search?q=registrar"))).ofClass("results")[0]).toMatch(/^Bytes/);
  const { ofClass } = await read(get("/search?type=capital-return"));
  expect(ofClass("chip")).toEqual(["Return of capital ×"]);
  expect(ofClass("facet").join()).toContain("Undeclared deduction 1");
});

test("the calculator works each kind of event, and refuses in its own words", async () => {
  const { get } = await desk([]);
  const work = (query) => read(get(`/calculator?work=yes&${query}`));
  expect((await work("close=214.50&special=10&ordinary=4.50&strikes=210;105")).text).toMatch(
    /Position factor1\.05.*210200\.00.*105100\.00/,
  );
  expect((await work("event=merger&merger=1:2&cash=10&acquirerClose=100")).ofClass("figures")[0]).toMatch(
    /^Position factor0\.6O/,
  );
  for (const query of [
    "",
    "special=10",
    "event=split",
    "event=rights&rights=1:4",
    "event=merger&merger=1:2&cash=5",
    "event=split&split=2:1&factorPlaces=x",
  ]) {
    expect((await work(query)).ofClass("banner"), query).toEqual([expect.not.stringMatching(/--[a-z]|NaN|undefined/)]);
  }
});

test("the rules name no flag", async () => {
  const { get } = await desk([]);
  expect((await read(get("/rules"))).text.match(/.{30}--[a-z]+/g)).toBeNull();
});
