import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkBytes } from "../../src/pipeline/check.ts";
import { describeShared, sharedPath } from "../support/shared.ts";
import { termsOf } from "./labels.ts";

describeShared("real announcements", () => {
  const labels = JSON.parse(readFileSync(sharedPath("issuers", "expected.json"), "utf8"));
  test.each(readdirSync(sharedPath("issuers")).filter((name) => name in labels))("%s", async (name) => {
    const [{ report, text }] = await checkBytes(readFileSync(sharedPath("issuers", name)));
    expect([report.verdict, report.notice, report.event]).toEqual(["not-applicable", null, null]);
    expect(termsOf(report.announcement)).toEqual(termsOf(labels[name]));
    for (const field of ["ticker", "isin"].filter((each) => report.announcement?.[each])) {
      const { start, end } = report.spans[`/announcement/${field}`];
      expect(text.slice(start, end)).toBe(report.announcement[field]);
    }
  });
});
