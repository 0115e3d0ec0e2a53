import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { refileDocument } from "../../src/archive/filing.ts";
import { exdate, scratchFolder } from "../support/cli.ts";
import { asDocx, asEml, asPdf } from "../support/forms.ts";
import { checkText, corpusText, edited } from "../support/notices.ts";
import { add, all, archiveOf, folderOfNotices, REAL_FIVE } from "./support.ts";

const SAMPLE = corpusText("sample");

describe("what comes in", () => {
  test("is kept byte for byte, and the same bytes again name the first", async () => {
    const archive = await archiveOf();
    const bytes = Buffer.from(`\ufeff${SAMPLE}`, "utf16le");
    const first = await add(archive, bytes, "first.txt");
    expect(await add(archive, bytes, "again.txt")).toMatchObject({
      outcome: "duplicate",
      id: first.id,
      duplicateOf: "first.txt",
    });
    expect(Buffer.from(await archive.original(archive.get(first.id).sources[0].hash))).toEqual(bytes);
  });

  test("as PDF, Word and text is one notice with three sources", async () => {
    const archive = await archiveOf(["sample"]);
    for (const form of [await asPdf(SAMPLE), await asDocx(SAMPLE)])
      expect((await add(archive, form)).outcome).toBe("new-source");
    expect(archive.get("88/2026").sources.map(({ format }) => format)).toEqual(["text", "pdf", "docx"]);
    expect(archive.search().total).toBe(1);
  });

  test.each([[[0, 1]], [[1, 0]]])(
    "cut off and whole, in the order %j, is one notice with the whole one's report",
    async (order) => {
      const archive = await archiveOf();
      const copies = [SAMPLE.slice(0, SAMPLE.indexOf("1.052632") + 5), SAMPLE];
      for (const index of order) await add(archive, copies[index]);
      expect(archive.search()).toMatchObject({ total: 1, results: [{ verdict: "consistent" }] });
    },
  );

  test("in a mail is a notice for each attachment, and a failure for a bad one", async () => {
    const archive = await archiveOf();
    const attachments = [
      { name: "a.txt", bytes: Buffer.from(SAMPLE) },
      { name: "b.pdf", bytes: Buffer.from("%PDF-1.7 cut") },
    ];
    const results = await archive.add(asEml("See attached.", { attachments }), "mail.eml");
    expect(results.map(({ file, outcome }) => `${file} ${outcome}`)).toEqual([
      "mail.eml#a.txt added",
      "mail.eml#b.pdf failed",
    ]);
  });
});

describe("revisions", () => {
  const corrected = edited("sample", ["Date: 6 March", "Date: 9 March"], ["19MAR26 KRL PHY\tSingle Stock\n", ""]);

  test.each([[[SAMPLE, corrected]], [[corrected, SAMPLE]]])(
    "of one number are both kept, and the later-dated is current (%#)",
    async (texts) => {
      const archive = await archiveOf();
      expect([(await add(archive, texts[0])).outcome, (await add(archive, texts[1])).outcome]).toEqual([
        "added",
        "revision",
      ]);
      expect(archive.search({ query: "088/2026" }).results).toMatchObject([
        { date: "2026-03-09", current: true },
        { date: "2026-03-06", current: false },
      ]);
      expect(archive.get("088/2026").revisions).toMatchObject([
        {
          isLater: false,
          changes: [
            { field: "date", from: "2026-03-06", to: "2026-03-09" },
            { field: "contracts", from: "19MAR26 KRL PHY", to: null },
          ],
        },
      ]);
    },
  );

  test.each([[false], [true]])(
    "a replacement supersedes the notice that it names (arriving first: %s)",
    async (first) => {
      const archive = await archiveOf();
      const replacement = edited(
        "sample",
        ["088/2026", "091/2026"],
        ["1. POSITION", "This replaces notice 88/2026.\n\n1. POSITION"],
      );
      for (const text of first ? [replacement, SAMPLE] : [SAMPLE, replacement]) await add(archive, text);
      expect(archive.get("088/2026")).toMatchObject({
        current: false,
        revisions: [{ number: "091/2026", isLater: true }],
      });
      expect(archive.get("KRL").number).toBe("091/2026");
      expect(archive.upcoming({ from: "2026-03-01" }).map(({ number }) => number)).toEqual(["091/2026"]);

      const positions = join(scratchFolder(), "book.csv");
      writeFileSync(positions, "account,contract,quantity\nA,19MAR26 KRL CSH,100\n");
      const adjust = (number) =>
        exdate(["adjust", number, "--positions", positions, "--archive", archive.folder, "--format", "json"]);
      expect(adjust("91/2026").json().rows).toMatchObject([{ newQuantity: "105" }]);
      expect(adjust("088/2026")).toMatchObject({
        status: 2,
        stderr: expect.stringContaining("superseded by 091/2026"),
      });
    },
  );

  test("a notice on another subject is revised when its figures change, and not when its form does", async () => {
    const archive = await archiveOf(["margins"]);
    expect((await add(archive, await asPdf(corpusText("margins")))).outcome).toBe("new-source");
    expect((await add(archive, edited("margins", ["from 7 November", "from 8 November"]))).outcome).toBe("revision");
  });

  test("a number with no year is the same notice when it is revised just after the new year", async () => {
    const archive = await archiveOf();
    const dated = (date) => edited("sample", ["088/2026", "570A"], ["6 March 2026", date]);
    await add(archive, dated("30 December 2025"));
    expect((await add(archive, dated("2 January 2026"))).outcome).toBe("revision");
    expect(archive.search().results.map(({ current }) => current)).toEqual([true, false]);
  });

  test("a number with no year is another notice in another year", async () => {
    const archive = await archiveOf(["margins"]);
    expect((await add(archive, edited("margins", ["2017", "2018"]))).outcome).toBe("added");
    expect(archive.get("570a").date).toBe("2018-11-03");
  });
});

test("a reparse parts two sources that turn out to differ, and joins two revisions that do not", async () => {
  const archive = await archiveOf(["sample"]);
  const misread = (source, text) => refileDocument(archive.store.db, source, { report: checkText(text), text });
  const shorter = edited("sample", ["19MAR26 KRL PHY\tSingle Stock\n", ""]);
  misread(archive.get((await add(archive, shorter)).id).sources[0], SAMPLE);
  expect(archive.search().results).toMatchObject([{ id: 1 }]);
  await all(archive.reparse());
  expect(archive.search().results).toMatchObject([{ current: true }, { id: 1, current: false }]);
});

test("a reparse takes in the documents of a file that an older reader did not find", async () => {
  const archive = await archiveOf();
  const attachments = ["sample", "margins"].map((name) => ({ name, bytes: Buffer.from(corpusText(name)) }));
  await archive.add(asEml("See attached.", { attachments }), "mail.eml");
  // As if the whole mail had been read as its first notice.
  archive.store.db.exec("DELETE FROM documents WHERE notice_id = 2; UPDATE documents SET part = ''");
  await archive.rebuild();
  archive.review(1, { decision: "accepted", reviewer: "Desk" });

  expect(await all(archive.reparse())).toMatchObject([
    { outcome: "unchanged" },
    { number: "570A", outcome: "changed" },
  ]);
  expect(archive.get(1)).toMatchObject({ review: "accepted", sources: [{ file: "mail.eml#sample" }] });
  expect(await archive.verify()).toMatchObject({ ok: true, notices: 2 });
});

test("a failure is listed, stops nothing, and clears when it is retried with success", async () => {
  const inbox = folderOfNotices(2);
  writeFileSync(join(inbox, "00000a.txt"), "");
  const archive = await archiveOf();
  const before = readdirSync(inbox);
  expect((await all(archive.ingest([inbox, join(inbox, "late.txt")]))).map(({ outcome }) => outcome)).toEqual([
    "added",
    "failed",
    "added",
    "failed",
  ]);
  expect(
    archive
      .status()
      .failures.map(({ rule }) => rule)
      .sort(),
  ).toEqual(["cannot-open", "empty"]);
  expect(readdirSync(inbox)).toEqual(before);

  writeFileSync(join(inbox, "00000a.txt"), SAMPLE);
  writeFileSync(join(inbox, "late.txt"), corpusText("margins"));
  await all(archive.retry());
  expect(archive.status()).toMatchObject({ notices: 4, failures: [] });
});

describe("a review", () => {
  test("takes a notice off the queue, where factors that cannot be booked come first", async () => {
    const archive = await archiveOf(REAL_FIVE);
    const queue = () => archive.needingReview().map(({ number }) => number);
    expect(queue()).toEqual(["147/2026", "013/2026", "224/2025", "176/2021"]);
    archive.review(archive.get("147/2026").id, {
      decision: "rejected",
      reviewer: "Desk",
      note: "Asked for a correction",
    });
    expect(queue()).toEqual(["013/2026", "224/2025", "176/2021"]);
    expect(() => archive.review(1, { decision: "accepted", reviewer: " " })).toThrow(/needs the reviewer's name/);
  });

  test("stands when a reparse only reads more, and the notice's two sources stay one notice", async () => {
    const archive = await archiveOf(["sample"]);
    await add(archive, `${SAMPLE}\n`);
    const { db } = archive.store;
    const report = checkText(SAMPLE);
    const poorer = {
      ...report,
      verdict: "unverified",
      working: null,
      event: { ...report.event, lastDayToTrade: null },
    };
    for (const source of archive.get(1).sources) refileDocument(db, source, { report: poorer, text: SAMPLE });
    db.exec("UPDATE documents SET extractor = 'older'");
    archive.review(1, { decision: "accepted", reviewer: "Desk" });

    for await (const _ of archive.reparse()) expect(archive.search().total).toBe(1);
    expect(archive.get(1)).toMatchObject({ verdict: "consistent", review: "accepted", revisions: [] });
  });

  test("survives a reparse, which lists what changed and reopens the question", async () => {
    const archive = await archiveOf(["sample", "margins"]);
    const { id, sources } = archive.get("088/2026");
    // What an older extractor might have made of it.
    const older = edited("sample", ["450 cents", "405 cents"]);
    refileDocument(
      archive.store.db,
      { hash: sources[0].hash, part: "" },
      { report: checkText(older, { file: "sample.txt" }), text: older },
    );
    archive.review(id, { decision: "rejected", reviewer: "Desk" });

    const changed = (await all(archive.reparse())).filter(({ outcome }) => outcome !== "unchanged");
    expect(changed).toMatchObject([
      {
        number: "088/2026",
        changes: expect.arrayContaining([{ field: "verdict", from: "inconsistent", to: "consistent" }]),
      },
    ]);
    expect(archive.get(id)).toMatchObject({
      verdict: "consistent",
      review: null,
      reviews: [{ decision: "rejected", outdated: true }],
    });
  });
});
