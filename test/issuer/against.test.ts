import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { renderReport } from "../../src/cli/notice/render.ts";
import { check } from "../../src/index.ts";
import { CORPUS, exdate, scratchFolder } from "../support/cli.ts";
import { checkText, corpusText, edited } from "../support/notices.ts";
import { read, sens, TIMETABLE } from "./wording.ts";

const [NOTICE, ANNOUNCEMENT] = ["notices", "announcements"].map((folder) => join(CORPUS, folder, "sample.txt"));
const announcement = readFileSync(ANNOUNCEMENT, "utf8");

describe("a notice that agrees with itself", () => {
  test.each([
    ["is confirmed when it is right", [], "confirmed consistent"],
    [
      "is caught with an amount mistyped throughout",
      [
        ["1 000 cents", "2 000 cents"],
        ["10.00", "20.00"],
        ["190.00", "180.00"],
        ["1.052632", "1.111111"],
        ["0.950000", "0.900000"],
      ],
      "differs inconsistent",
    ],
    [
      "is caught without the ordinary dividend",
      [
        [" and an ordinary dividend of 450 cents per share", ""],
        [" AND ORDINARY", ""],
        [" - 4.50 (ordinary dividend)", ""],
        ["204.50 - 4.50 = ", ""],
        ["204.50", "200.00"],
      ],
      "differs inconsistent",
    ],
    [
      "is caught a week early",
      [
        ["6 March", "2 March"],
        ["11 MARCH", "4 MARCH"],
        ["11 March", "4 March"],
        ["10 March", "3 March"],
      ],
      "differs inconsistent",
    ],
    ["is not compared with another share's announcement", [["KRL", "KRB"]], "not-compared consistent"],
  ])("%s", async (_, edits, expected) => {
    const text = edited("sample", ...edits);
    const { issuer, verdict } = await check(text, { against: [announcement] });
    expect([checkText(text).verdict, `${issuer.status} ${verdict}`]).toEqual(["consistent", expected]);
  });
});

test("the library takes a report in place of a document, and says why a bad document was not compared", async () => {
  const statusOf = async (against) => (await check(corpusText("sample"), { against })).issuer;
  expect((await statusOf([await check(announcement)])).status).toBe("confirmed");
  expect((await statusOf([""])).summary).toContain("unreadable");
  await expect(statusOf(announcement)).rejects.toThrow(TypeError);
  expect(await check(corpusText("sample"))).not.toHaveProperty("issuer");
});

test("the command shows a difference in both documents, and goes on past a bad file in a folder", () => {
  const folder = scratchFolder();
  copyFileSync(join(CORPUS, "announcements", "finalisation.txt"), join(folder, "final.txt"));
  writeFileSync(join(folder, "empty.txt"), "");
  const { status, stdout, stderr } = exdate(["check", NOTICE, "--against", ANNOUNCEMENT, "--against", folder]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("empty.txt cannot be compared")]);
  expect(stdout).toMatch(/--> .*sample.txt:21:\d+\n.*1 000 cents.*\n.*\^{11} the notice's term\n/);
  expect(stdout).toMatch(/--> .*final.txt:9:\d+\n.*1 050 cents.*\n.*-{11} the issuer gives ZAR 10.50\n/);
});

test("an announcement that is named and cannot be read is a wrong call", () =>
  expect(exdate(["check", NOTICE, "--against", "absent.pdf"])).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/absent.pdf cannot be compared. There is no such file/),
  }));

test("a folder gets a line for each document, and a named file its whole report", () => {
  const { stdout } = exdate(["check", "announcements", "notices/147-2026.txt"], { cwd: CORPUS });
  expect(stdout.split("\n").slice(0, 4)).toEqual([
    "announcements/finalisation.txt  not-applicable  KRL    announces: special dividend",
    "announcements/sample.txt        not-applicable  KRL    announces: special dividend, ex 11 March 2026",
    "",
    expect.stringMatching(/^notices\/147-2026.txt: do not book yet.* \(inconsistent, 1 error/),
  ]);
});

test("a report shows the later dates, the ISIN, the treatment and what was set aside", () => {
  const more = "The record date is 13 March 2026 and the ISIN is ZAE000900015. The booking fee is R1.50.";
  const text = edited("sample", ["Added contracts open", `${more}\n\nAdded contracts open`]);
  const shown = renderReport({ report: checkText(text), text });
  for (const row of [
    /Record +Friday 13 March 2026/,
    /ISIN +ZAE000900015/,
    /Treatment +Futures/,
    /Set aside +R1.50 \(.*fee/,
  ])
    expect(shown).toMatch(row);
});

test("a feed that leaves empty lines between all lines gives the same terms, at the right places", () => {
  const spaced = announcement.replace(/\n+/g, "\r\n\r\n\r\n");
  const report = checkText(spaced);
  const { start, end } = report.spans["/announcement/payments/1/amount"];
  expect([report.announcement, spaced.slice(start, end)]).toEqual([
    checkText(announcement).announcement,
    "1 000 cents",
  ]);
});

test("a feed's own list of codes neither hides the company nor takes the share's place", () =>
  expect(
    read(`Symbol [NRL]\n${"Symbol [KRL01]\n".repeat(80)}${sens(`A final dividend of 45 cents is declared.`)}`),
  ).toMatchObject({
    company: "Karoo Logistics Limited",
    ticker: "KRL",
  }));

test("a year that only the heading gives runs on past December", () => {
  const rows = TIMETABLE.replace("10 March 2026", "29 December").replace(
    /\n[\s\S]*/,
    "\nPayment date     Monday, 11 January",
  );
  const text = sens(`The board declared a dividend of 45 cents.\n\n${rows}`).replace("17 February", "1 December");
  expect(read(text)).toMatchObject({ lastDayToTrade: "2026-12-29", paymentDate: "2027-01-11" });
});
