import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { cautionsFor } from "../../src/archive/cautions.ts";
import { refileDocument } from "../../src/archive/filing.ts";
import { record } from "../../src/archive/ingest.ts";
import { sha256 } from "../../src/archive/originals.ts";
import { archivedNoticeSchema } from "../../src/archive/schemas.ts";
import { ingestedLine } from "../../src/cli/archive/lines.ts";
import { announced, NO_DATES, pays } from "../issuer/support.ts";
import { CORPUS, exdate } from "../support/cli.ts";
import { checkText, corpusText } from "../support/notices.ts";
import { add, all, archiveOf, stored } from "./support.ts";

const MORE = { payments: [pays("special", "11.00"), pays("ordinary", "4.50")] };
const BY = { reviewer: "Desk" };
const ids = (summaries) => summaries.map(({ id }) => id);

/** Files an announcement with exactly these terms, as if it had been read. */
function announce(archive, changes = {}, options = {}) {
  const text = JSON.stringify(changes);
  const documents = [{ report: announced(changes), text }];
  return record(archive.store, { file: "sens.txt", source: "test", hash: sha256(text), documents }, options)[0].id;
}

test.each([
  [{}, "confirmed"],
  [MORE, "differs"],
  [{ exDate: "2026-03-18" }, "differs"],
  [{ ticker: null, isin: null, company: "KAROO LOGISTICS LTD." }, "confirmed"],
  [{ ticker: "TBS", isin: null, company: "Tiger Brands Limited" }, null],
  [{ ...NO_DATES, date: "2025-02-17", exDate: "2025-03-11" }, null],
])("an announcement with %j gives %s, whichever comes first", async (changes, status) => {
  for (const isFirst of [true, false]) {
    const archive = await archiveOf(isFirst ? [] : ["sample"]);
    const id = announce(archive, changes);
    if (isFirst) await add(archive, corpusText("sample"));
    for (const _ of ["as it came", "rebuilt"]) {
      const notice = archive.get("KRL");
      expect(archivedNoticeSchema.parse(notice)).toEqual(notice);
      expect(notice).toMatchObject({ issuer: status, verdict: "consistent", report: { verdict: "consistent" } });
      expect(notice.comparison?.announcementIds).toEqual(status ? [id] : undefined);
      for (const found of [archive.needingReview(), archive.search({ issuer: "differs" }).results])
        expect(ids(found)).toEqual(status === "differs" ? [notice.id] : []);
      await archive.rebuild();
    }
  }
});

test("announcements are compared as they are read, and a reparse keeps the result or first finds it", async () => {
  const archive = await archiveOf(["sample"]);
  const ingest = (name) => add(archive, readFileSync(`${CORPUS}/announcements/${name}.txt`), `${name}.txt`);
  await ingest("sample");
  expect(archive.get(1).issuer).toBe("confirmed");
  const { id } = await ingest("finalisation");
  await all(archive.reparse());
  expect(archive.get(1).issuer).toBe("differs");

  // As the first release stored it.
  const { text, sources } = archive.get(id);
  refileDocument(archive.store.db, sources[0], { report: { ...checkText(text), announcement: null }, text });
  expect(archive.get(1).issuer).toBe("confirmed");
  await all(archive.reparse());
  expect(archive.needingReview()).toMatchObject([{ id: 1, issuer: "differs" }]);
});

test("a notice stored by the first release is compared without a reparse", async () => {
  const archive = await archiveOf([], stored("v1-reviewed"));
  announce(archive, MORE);
  expect(archive.needingReview()).toMatchObject([{ number: "088/2026", issuer: "differs" }]);
});

test("a review settles the difference that it saw, and no later one", async () => {
  const archive = await archiveOf(["sample"]);
  archive.review(1, { decision: "accepted", ...BY });
  announce(archive, MORE);
  expect(ids(archive.needingReview())).toEqual([1]);
  archive.review(1, { decision: "accepted", ...BY });
  announce(archive, { ...MORE, date: "2026-02-18" });
  expect(archive.needingReview()).toEqual([]);
  announce(archive, { payments: [pays("special", "12.00")], isFinalisation: true, date: "2026-03-02" });
  expect(ids(archive.needingReview())).toEqual([1]);
});

test("a webhook hears of a difference and of its end, and not of an announcement that only agrees", async () => {
  const archive = await archiveOf();
  const options = { notify: "http://127.0.0.1:1/queued-only" };
  await add(archive, corpusText("sample"), "notice.txt", options);
  announce(archive, {}, options);
  announce(archive, { ...MORE, date: "2026-02-20" }, options);
  announce(archive, { isFinalisation: true, date: "2026-03-02" }, options);
  const queued = archive.store.db.all("SELECT body ->> 'issuer' AS issuer FROM outbox ORDER BY rowid");
  expect(queued.map(({ issuer }) => issuer)).toEqual([null, "differs", "confirmed"]);
});

test.each([
  [
    ["notices/sample", "announcements/sample", "announcements/finalisation"],
    "issuer's announcement, DIFFERS FROM 088/2026",
  ],
  [
    ["announcements/sample", "announcements/finalisation", "notices/sample"],
    "088/2026, consistent, DIFFERS FROM THE ISSUER",
  ],
  [["announcements/sample", "notices/sample"], "088/2026, consistent"],
])("after %j, the ingest says: %s", async (names, line) => {
  const archive = await archiveOf([]);
  const results = await all(archive.ingest(names.map((name) => `${CORPUS}/${name}.txt`)));
  expect(ingestedLine(results.at(-1)).split(".txt: ")[1]).toBe(`${line}\n`);
});

test("the drafted query asks about a difference from the issuer", async () => {
  const archive = await archiveOf(["sample"]);
  announce(archive, MORE);
  expect(archive.draftQuery(1).body).toMatch(/1\. .*ZAR 10\.00.*ZAR 11\.00/);
});

test("a finalisation that agrees takes the notice out of the queue", async () => {
  const archive = await archiveOf(["sample"]);
  const declaration = announce(archive, MORE);
  const finalisation = announce(archive, { isFinalisation: true, date: "2026-03-02" });
  expect(archive.get(1).comparison).toMatchObject({
    status: "confirmed",
    announcementIds: [finalisation, declaration],
  });
  expect(archive.needingReview()).toEqual([]);
});

test("an announcement is found by share, type and dates, and stays out of what was not asked for it", async () => {
  const archive = await archiveOf(["sample"]);
  const special = announce(archive);
  const ordinary = announce(archive, {
    type: "ordinary-dividend",
    payments: [pays("ordinary", "2.00")],
    ...NO_DATES,
    exDate: "2026-09-16",
    date: "2026-08-20",
  });
  const found = (criteria) => ids(archive.search(criteria).results).sort();
  expect(found({ ticker: "krl" })).toEqual([1, special, ordinary]);
  expect(found({ ticker: "krl", announced: false })).toEqual([1]);
  expect(found({ type: "ordinary-dividend" })).toEqual([ordinary]);
  expect(found({ announced: true, exTo: "2026-03-11" })).toEqual([special]);
  expect(found({ query: "karoo 16/09/2026" })).toEqual([ordinary]);

  expect(ids([...archive.entries({ ticker: "KRL" })])).toEqual([1]);
  expect(ids([...archive.entries({ ticker: "KRL", announced: true })])).toEqual([ordinary, special]);
  expect([ids(archive.upcoming({ from: "2026-03-01" })), ids(archive.noticesOn("2026-03-11"))]).toEqual([[1], [1]]);
  expect([archive.get("KRL").id, cautionsFor(archive.get(1), archive)]).toEqual([1, []]);
});

describe("what is announced and coming", () => {
  const coming = (archive, more = {}) => ids(archive.upcoming({ from: "2026-03-01", announced: true, ...more }));

  test("is each adjusting event once, until its notice comes", async () => {
    const archive = await archiveOf();
    announce(archive);
    const finalisation = announce(archive, { isFinalisation: true, date: "2026-02-27" });
    announce(archive, { ticker: "ORD", isin: null, company: "Plain", type: "ordinary-dividend" });
    const undated = announce(archive, { ticker: "LTR", isin: null, company: "Later", ...NO_DATES });
    expect(coming(archive)).toEqual([finalisation, undated]);
    expect(coming(archive, { from: "2026-09-01" })).toEqual([]);
    const { id } = await add(archive, corpusText("sample"));
    expect(coming(archive)).toEqual([id, undated]);
  });

  test("is held against a book as a notice would be", async () => {
    const archive = await archiveOf();
    announce(archive);
    const args = ["upcoming", "--announced", "--from", "2026-03-01", "--positions", "-", "--format", "json"];
    const input = "contract,quantity\n19MAR26 KRL CSH,1\n";
    expect(exdate([...args, "--archive", archive.folder], { input }).json()).toMatchObject({
      results: [{ announced: true, book: { rows: 1 } }],
      prices: [{ day: "2026-03-10", symbol: "KRL", close: true }],
    });
  });

  test("goes by the finalisation when that puts the day off", async () => {
    const archive = await archiveOf();
    announce(archive);
    const later = announce(archive, { isFinalisation: true, date: "2026-03-02", ...NO_DATES, exDate: "2026-05-13" });
    expect([coming(archive, { days: 30 }), coming(archive)]).toEqual([[], [later]]);
  });
});

test("show gives the notice's own verdict, and the difference beside it", async () => {
  const archive = await archiveOf(["sample"]);
  announce(archive, MORE);
  const { stdout } = exdate(["show", "088/2026", "--archive", archive.folder]);
  expect(stdout).toMatch(
    /^DIFFERS FROM THE ISSUER.*do not book.*\(consistent.*ZAR 10\.00 +ZAR 11\.00 +DIFFERS.*issuer-mismatch/s,
  );
});
