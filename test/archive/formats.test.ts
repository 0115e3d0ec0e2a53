import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Archive } from "../../src/archive/archive.ts";
import { MIGRATIONS } from "../../src/archive/migrations.ts";
import { openDatabase } from "../../src/archive/open.ts";
import { archivedNoticeSchema } from "../../src/archive/schemas.ts";
import { exdate, scratchFolder } from "../support/cli.ts";
import { corpusText, edited } from "../support/notices.ts";
import { add, all, archiveOf, numbers, stored } from "./support.ts";

describe("format versions", () => {
  test("a stored version 1 archive opens whole", async () => {
    const archive = await archiveOf([], stored("v1"));
    expect(await archive.verify()).toMatchObject({ ok: true, notices: 3 });
    expect(numbers(archive.search({ query: "karoo" }))).toEqual(["088/2026", "570A"]);
    expect(archive.get("147/2026")).toMatchObject({
      report: { factors: { position: { agrees: false } } },
      reviews: [{ decision: "rejected", note: "Deducted twice" }],
    });
    expect(archive.status().failures).toMatchObject([{ rule: "empty" }]);
  });

  test("a stored version 2 archive opens whole", async () => {
    const archive = await archiveOf([], stored("v2"));
    expect(await archive.verify()).toMatchObject({ ok: true, notices: 6 });
    for (const step of [() => {}, () => archive.rebuild(), () => all(archive.reparse())]) {
      await step();
      for (const { id } of archive.search().results) archivedNoticeSchema.parse(archive.get(id));
      expect(archive.get("088/2026")).toMatchObject({
        booked: "revised",
        issuer: "differs",
        amendments: [{ value: "10.50", outdated: true }],
        bookings: [{ close: "204.50", factor: "1.055409" }],
      });
      expect(archive.awaitingAnswer()).toMatchObject([{ number: "147/2026", review: "rejected" }]);
      expect(archive.get("81/2015").amendments).toMatchObject([{ term: "set-aside", inForce: true }]);
    }
    expect(archive.status().failures).toMatchObject([{ rule: "empty" }]);
  });

  test("a migration runs once, and this release then refuses the archive untouched", async () => {
    const folder = stored("v1");
    const next = [...MIGRATIONS, "ALTER TABLE reviews ADD COLUMN team TEXT"];
    for (const _ of [1, 2]) {
      const db = await openDatabase(folder, false, next);
      expect(db.all("SELECT decision, team FROM reviews")).toEqual([{ decision: "rejected", team: null }]);
      db.close();
    }
    const before = readFileSync(join(folder, "exdate.db"));
    await expect(Archive.open(folder)).rejects.toThrow(/format version 3.*upgrade exdate/);
    expect(readFileSync(join(folder, "exdate.db")).equals(before)).toBe(true);
  });

  test("a file that is no database gets a plain message", () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, "exdate.db"), "not a database, but long enough to have a header ".repeat(20));
    expect(exdate(["search", "--archive", folder])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^exdate: The archive in .* cannot be opened: .*\n$/),
    });
  });
});

// Release 0.1 made this one: notices with several sources, a revision, a review of each and every message sent.
describe("an archive in use since the first release", () => {
  const inUse = () => archiveOf([], stored("v1-reviewed"));
  const standings = (archive) => archive.search().results.map(({ id, current, review }) => ({ id, current, review }));
  const hookOf = (archive) => ({ notify: archive.store.db.get("SELECT url FROM outbox").url });

  test("gives reports and summaries with every field of today's", async () => {
    const archive = await inUse();
    expect(standings(archive)).toHaveLength(6);
    for (const { id } of standings(archive))
      expect(archivedNoticeSchema.parse(archive.get(id))).toEqual(archive.get(id));
  });

  test("finds the words of its reviews", async () => {
    expect(numbers((await inUse()).search("harmless"))).toEqual(["013/2026"]);
  });

  test.each([[false], [true]])(
    "keeps its ids, revisions and reviews through a reparse (rebuilt first: %s)",
    async (rebuilt) => {
      const archive = await inUse();
      const before = standings(archive);
      if (rebuilt) await archive.rebuild();
      expect((await all(archive.reparse())).filter(({ outcome }) => outcome === "kept")).toEqual([]);
      expect(standings(archive)).toEqual(before);
      expect(archive.status()).toMatchObject({ staleReports: 0, needReview: 0, unsent: [] });
      expect(await archive.verify()).toMatchObject({ ok: true, originals: 9, notices: 6 });
    },
  );

  test.each([[false], [true]])(
    "takes another copy as no revision and no news (reparsed first: %s)",
    async (reparsed) => {
      const archive = await inUse();
      const before = standings(archive);
      if (reparsed) await all(archive.reparse());
      for (const name of ["sample", "013-2026", "rights-offer", "name-change"])
        expect((await add(archive, `${corpusText(name)}\n\n`, "again.txt", hookOf(archive))).outcome).toBe(
          "new-source",
        );
      expect(standings(archive)).toEqual(before);
      expect(archive.status().unsent).toEqual([]);
    },
  );

  test("still knows a true revision, and lists only what the exchange changed", async () => {
    const archive = await inUse();
    const shorter = edited("sample", ["19MAR26 KRL PHY\tSingle Stock\n", ""]);
    const { id, outcome } = await add(archive, shorter, "revised.txt", hookOf(archive));
    expect(outcome).toBe("revision");
    expect(archive.get(id).revisions[0].changes).toEqual([{ field: "contracts", from: "19MAR26 KRL PHY", to: null }]);
    expect(archive.status().unsent).toMatchObject([{ number: "088/2026" }]);
  });
});
