import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkBytes } from "../src/pipeline/check.ts";
import { LAYOUTS } from "./generator/layouts.ts";
import { checkText, rulesOf } from "./support/notices.ts";
import { describeShared, sharedPath } from "./support/shared.ts";
import { isSoak, sweep } from "./support/sweep.ts";

const NAMES = ["576-2015", "176-2021", "224-2025", "013-2026", "147-2026"];
const realText = (name) => readFileSync(sharedPath("notices", `${name}.txt`), "utf8");
const checkFile = async (...path) => (await checkBytes(readFileSync(sharedPath(...path))))[0].report;

/** The label without its reasons, and without rounding drift, which it leaves optional. */
function labelled(name, { lines }) {
  const { findings, ...fields } = JSON.parse(readFileSync(sharedPath("notices/expected.json"), "utf8"))[name];
  return { ...fields, findings: listed(findings, lines) };
}

const listed = (findings, lines) =>
  findings
    .filter(({ rule }) => rule !== "rounding-drift")
    .map(({ rule, line }) => (lines ? `${rule} at ${line}` : rule));

function asLabel({ notice, event, factors, verdict, findings }, { lines }) {
  return {
    number: notice.number,
    date: notice.date,
    markets: notice.markets,
    type: event.type,
    ...event.underlyings[0],
    exDate: event.exDate,
    lastDayToTrade: event.lastDayToTrade,
    payments: event.payments.map(({ kind, amount, currency }) => [kind, amount, currency]),
    close: factors.close,
    indicative: factors.indicative,
    ...factors.position,
    verdict,
    findings: listed(findings, lines),
    contracts: event.contracts.map(({ code }) => code),
  };
}

describeShared("the real notices", () => {
  test.each(NAMES)("%s gives its labelled fields, factors and findings", (name) => {
    expect(asLabel(checkText(realText(name)), { lines: true })).toEqual(labelled(name, { lines: true }));
  });

  test.each(
    NAMES.flatMap((name) => [`${name}.writer.pdf`, `${name}.browser.pdf`]).concat("013-2026.copy-protected.pdf"),
  )("so does %s", async (file) => {
    expect(asLabel(await checkFile("pdf/retypeset", file), { lines: false })).toEqual(
      labelled(file.slice(0, 8), { lines: false }),
    );
  });

  test.each(Object.keys(LAYOUTS))("each gives the same laid out as: %s", (layout) => {
    for (const name of NAMES) {
      expect(asLabel(checkText(LAYOUTS[layout](realText(name))), { lines: false })).toEqual(
        labelled(name, { lines: false }),
      );
    }
  });

  // OCR of whole pages takes longer than the rest of this file.
  test.runIf(isSoak)("the scan gives the right terms and factor, and says that it is a scan", async () => {
    const report = await checkFile("pdf/retypeset/013-2026.scan.pdf");
    const { markets, verdict, findings, contracts, ...terms } = labelled("013-2026", { lines: false });
    expect(asLabel(report, { lines: false })).toMatchObject(terms);
    expect(report.source.ocr).toBe(true);
    expect(report.verdict).not.toBe("consistent");
  });

  test("the correct one is not consistent when cut anywhere before its working ends", () => {
    const text = realText("576-2015");
    const end = text.indexOf("1.01244296368491") + 16;
    const cuts = Array.from({ length: end - 5 }, (_, index) => index + 5).filter(
      (length) => length % 7 === 0 || length > end - 200,
    );
    expect(sweep(cuts).filter((length) => checkText(text.slice(0, length)).verdict === "consistent")).toEqual([]);
  });

  test("all 44 issuers' announcements open and are not applicable", async () => {
    const files = readdirSync(sharedPath("pdf/announcements"));
    expect(files).toHaveLength(44);
    for (const file of files) {
      const report = await checkFile("pdf/announcements", file);
      expect({ file, verdict: report.verdict, notice: report.notice, rules: rulesOf(report) }).toEqual({
        file,
        verdict: "not-applicable",
        notice: null,
        rules: [],
      });
    }
  });
});
