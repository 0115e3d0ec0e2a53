import { describe, expect, test } from "vitest";
import { cautionsFor } from "../../src/archive/cautions.ts";
import { refileDocument } from "../../src/archive/filing.ts";
import { archivedNoticeSchema } from "../../src/archive/schemas.ts";
import { amendedReport } from "../../src/model/amendment.ts";
import { exdate } from "../support/cli.ts";
import { checkText, corpusText, edited, rulesOf } from "../support/notices.ts";
import { add, all, archiveOf, numbers } from "./support.ts";

const BY = { reviewer: "Desk" };
const REVISED = edited("sample", ["Date: 6 March", "Date: 9 March"], ["19MAR26 KRL PHY\tSingle Stock\n", ""]);
const replacing = (old, number) =>
  edited("sample", ["088/2026", number], ["1. POSITION", `This replaces notice ${old}.\n\n1. POSITION`]);

const amend = (archive, term, value, more = {}) => archive.amend(1, { term, value, reason: "By mail", ...BY, ...more });
const asBooked = (archive, id = 1) => amendedReport(archive.get(id).report, archive.get(id).amendments);
const amounts = (archive, id) =>
  asBooked(archive, id)
    .event.payments.map(({ amountZar }) => amountZar)
    .sort();
const codes = (archive, id) => cautionsFor(archive.get(id), archive).map(({ code }) => code);
const ids = (summaries) => summaries.map(({ id }) => id);

describe("an amendment", () => {
  test("stands beside what the notice printed, through a reparse and a rebuild, and leaves its report alone", async () => {
    const archive = await archiveOf(["sample"]);
    const { report } = archive.get(1);
    amend(archive, "special", "R10,50");
    await all(archive.reparse());
    await archive.rebuild();
    const notice = archive.get(1);
    expect(archivedNoticeSchema.parse(notice)).toEqual(notice);
    expect(notice).toMatchObject({ amended: true, amendments: [{ value: "10.50", printed: "10.00", inForce: true }] });
    expect(notice.report).toEqual(report);
    expect(amounts(archive)).toEqual(["10.50", "4.50"]);
  });

  test("is corrected or withdrawn only by adding another", async () => {
    const archive = await archiveOf(["sample"]);
    amend(archive, "special", "11");
    amend(archive, "special", "12");
    amend(archive, "ordinary", "0");
    expect(amounts(archive)).toEqual(["12.00"]);
    amend(archive, "special", null);
    expect(amounts(archive)).toEqual(["10.00"]);
    expect(archive.get(1).amendments.map(({ inForce }) => inForce)).toEqual([false, true, false, false]);
  });

  test("is outdated by a revision, which says so until it is accepted", async () => {
    const archive = await archiveOf(["sample"]);
    amend(archive, "special", "11");
    const { id } = await add(archive, REVISED);
    expect(archive.get(id)).toMatchObject({ amended: false, amendments: [{ outdated: true, inForce: false }] });
    expect(amounts(archive, id)).toEqual(["10.00", "4.50"]);
    expect(codes(archive, id)).toEqual(["amendment-outdated"]);
    expect(() => amend(archive, "special", "11")).toThrow(/superseded/);
    archive.review(id, { decision: "accepted", ...BY });
    expect(codes(archive, id)).toEqual([]);
  });

  test("of the ex-date moves the notice to that day", async () => {
    const archive = await archiveOf(["sample"]);
    amend(archive, "ex-date", "2026-03-18");
    expect([ids(archive.noticesOn("2026-03-11")), ids(archive.noticesOn("2026-03-18"))]).toEqual([[], [1]]);
    expect(archive.get(1)).toMatchObject({ exDate: "2026-03-18", report: { event: { exDate: "2026-03-11" } } });
  });

  test("supplies a term that the notice lacks", async () => {
    const archive = await archiveOf();
    await add(
      archive,
      edited("sample", ["of 1 000 cents per share", "to be announced"], [/^.*(10\.00|190\.00).*$/gm, ""]),
    );
    const isMissing = ({ findings }) =>
      findings.some(({ rule, message }) => rule === "missing-field" && /special dividend/.test(message));
    amend(archive, "special", "10");
    expect([isMissing(archive.get(1).report), isMissing(asBooked(archive))]).toEqual([true, false]);
    expect(archive.get(1)).toMatchObject({ verdict: "unverified", amendments: [{ printed: null }] });
  });

  test("sets aside one unread figure, and not its twin on another line", async () => {
    const archive = await archiveOf();
    const bonus = "Holders also receive a loyalty bonus worth R1.25.\n\n";
    await add(archive, edited("sample", ["1. POSITION", `${bonus}1. POSITION`], ["2. OPTIONS", `${bonus}2. OPTIONS`]));
    const [first, second] = archive.get(1).report.findings.filter(({ rule }) => rule === "unread-figure");
    expect(() => amend(archive, "set-aside", "125")).toThrow(/not one of the unread figures.*1\.25/);
    expect(() => amend(archive, "set-aside", "1.25")).toThrow(/Say which line/);
    amend(archive, "set-aside", "1.25", { line: second.line });
    await all(archive.reparse());
    expect(asBooked(archive).findings).toEqual([first]);
    amend(archive, "set-aside", "R1.25", { line: first.line });
    expect([rulesOf(asBooked(archive)), archive.get(1).verdict]).toEqual([[], "unverified"]);
    amend(archive, "set-aside", null);
    expect(asBooked(archive).findings).toEqual([first, second]);
  });

  test.each([
    ["special", "ten", {}, /not a number/],
    ["special", "-1", {}, /negative/],
    ["special", "1,000", {}, /could be/],
    ["special", "1", { reason: " " }, /needs its reason/],
    ["special", "1", { ticker: "TBS" }, /on KRL, not on TBS/],
    ["special", null, {}, /No amendment/],
    ["ex-date", "11/03/2026", {}, /YYYY-MM-DD/],
    ["ratio", "1:2", {}, /has no ratio/],
    ["set-aside", "4.50", {}, /no unread figure/],
    ["colour", "red", {}, /no term "colour"/],
  ])("of %s to %j with %j is refused", async (term, value, more, message) => {
    const archive = await archiveOf(["sample"]);
    expect(() => amend(archive, term, value, more)).toThrow(message);
    expect(archive.get(1).amendments).toEqual([]);
  });

  test("by command is stored whole or not at all, and shown", async () => {
    const archive = await archiveOf(["sample"]);
    const run = (...args) => exdate([...args, "--archive", archive.folder]);
    const args = ["amend", "88/2026", "--special", "10.5", "--reason", "Confirmed", "--reviewer", "Desk", "--ex-date"];
    expect(run(...args, "soon").status).toBe(2);
    expect(archive.get(1).amendments).toEqual([]);
    expect(run(...args, "2026-03-12").stdout).toContain("stays consistent");
    expect(run("show", "88/2026").stdout).toContain(
      "Desk amended the special dividend to R10.50; the notice gives R10.00. Reason: Confirmed",
    );
  });
});

describe("a query", () => {
  test("stays in view through a review, a revision and a replacement, until it is answered", async () => {
    const archive = await archiveOf(["sample"]);
    expect(() => archive.markAnswered(1, BY)).toThrow(/no query/);
    archive.markQueried(1, { ...BY, note: "Asked about the quagga" });
    archive.review(1, { decision: "accepted", ...BY });
    expect([ids(archive.awaitingAnswer()), codes(archive, 1)]).toEqual([[1], ["queried"]]);
    await add(archive, REVISED);
    expect(ids(archive.awaitingAnswer())).toEqual([2]);
    await add(archive, replacing("088/2026", "091/2026"));
    await archive.rebuild();
    expect(numbers(archive.search({ queried: true }))).toEqual(["091/2026"]);

    archive.markAnswered(3, BY);
    expect(archive.awaitingAnswer()).toEqual([]);
    expect(archive.get(3).queries.map(({ mark }) => mark)).toEqual(["answered", "queried"]);
  });

  test("is drafted from the findings, with the notice's own words and both factors", async () => {
    const archive = await archiveOf(["147-2026", "sample"]);
    const { subject, body } = archive.draftQuery(1);
    const { findings, factors } = archive.get(1).report;
    expect(subject).toContain("Market Notice 147/2026");
    for (const part of [
      findings.find(({ severity }) => severity === "error").message,
      "The notice reads: ",
      "Does a dividend of this amount go ex on the same day",
      "1.012889",
      factors.position.derived,
    ])
      expect(body).toContain(part);
    expect(archive.draftQuery(2)).toBeNull();
    expect(exdate(["show", "147/2026", "--query", "--archive", archive.folder]).stdout).toBe(
      `Subject: ${subject}\n\n${body}`,
    );
  });
});

describe("a recorded booking", () => {
  const FIGURES = { close: "204.50", factor: "1.052632" };
  async function booked() {
    const archive = await archiveOf(["sample", "147-2026"]);
    archive.recordBooking(1, { ...BY, ...FIGURES });
    return archive;
  }

  test("is kept, and warns against booking twice", async () => {
    const archive = await booked();
    expect((await add(archive, `${corpusText("sample")}\n`)).revisesBooking).toBe(false);
    await all(archive.reparse());
    expect(archive.get(1)).toMatchObject({
      booked: "booked",
      bookings: [{ ...BY, ...FIGURES, fx: null, outdated: false }],
    });
    expect(codes(archive, 1)).toEqual(["already-booked"]);
    expect(() => archive.recordBooking(1, { ...BY, factor: "high" })).toThrow(/not a number/);
  });

  test.each([
    ["a revision", REVISED],
    ["a replacement", replacing("088/2026", "091/2026")],
    [
      "a withdrawal",
      "MARKET NOTICE\n\nNumber: 092/2026\nDate: 9 March 2026\nSubject: Withdrawal\n\nNotice 088/2026 is hereby withdrawn.\n",
    ],
  ])("puts %s at the head of the review queue, until somebody has seen to it", async (_, text) => {
    const archive = await booked();
    archive.review(1, { decision: "accepted", ...BY });
    const { id, revisesBooking } = await add(archive, text);
    await archive.rebuild();
    expect([revisesBooking, ids(archive.needingReview()), ids(archive.revisedAfterBooking())]).toEqual([
      true,
      [id, 2],
      [id],
    ]);
    expect(codes(archive, id)).toEqual(["booked-before"]);
    archive.review(id, { decision: "accepted", ...BY });
    expect([ids(archive.needingReview()), archive.revisedAfterBooking()]).toEqual([[2], []]);
  });

  test("is raised through a chain of replacements that come out of order, and settled by booking again", async () => {
    const archive = await booked();
    const last = await add(archive, replacing("091/2026", "095/2026"));
    await add(archive, replacing("088/2026", "091/2026"));
    expect(ids(archive.revisedAfterBooking())).toEqual([last.id]);
    archive.recordBooking(last.id, { ...BY, ...FIGURES });
    expect(archive.get(last.id)).toMatchObject({
      booked: "booked",
      bookings: [{ outdated: false }, { outdated: true }],
    });
    expect(archive.revisedAfterBooking()).toEqual([]);
  });

  test("is raised by a later amendment, even after a review", async () => {
    const archive = await booked();
    archive.review(1, { decision: "accepted", ...BY });
    amend(archive, "special", "11");
    expect(ids(archive.revisedAfterBooking())).toEqual([1]);
  });

  test("is raised when a better extractor reads another amount", async () => {
    const archive = await archiveOf(["sample"]);
    const misread = edited("sample", ["450 cents", "405 cents"]);
    refileDocument(archive.store.db, archive.get(1).sources[0], { report: checkText(misread), text: misread });
    archive.recordBooking(1, { ...BY, ...FIGURES });
    await all(archive.reparse());
    expect(ids(archive.revisedAfterBooking())).toEqual([1]);
  });

  test("makes an ingest of its revision say so on both streams", async () => {
    const { folder } = await booked();
    const { stdout, stderr } = exdate(["ingest", "-", "--archive", folder], { input: REVISED });
    for (const stream of [stdout, stderr]) expect(stream).toContain("REVISED AFTER BOOKING");
  });
});

test("the words of notes and reasons are searched", async () => {
  const archive = await archiveOf(["sample", "147-2026"]);
  archive.review(1, { decision: "accepted", ...BY, note: "Phoned the quagga" });
  archive.markQueried(2, { ...BY, note: "Mailed the zebra" });
  amend(archive, "special", "11", { reason: "The eland said so" });
  const found = ["karoo quagga", "zebra", "eland"].map((query) => numbers(archive.search(query)));
  expect(found).toEqual([["088/2026"], ["147/2026"], ["088/2026"]]);
  expect(archive.search("zebra").results[0].snippet).toContainEqual({ text: "zebra", match: true });
});
