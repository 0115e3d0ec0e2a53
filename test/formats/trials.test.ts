import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkBytes } from "../../src/pipeline/check.ts";
import { describeShared, sharedPath } from "../support/shared.ts";

const karoo = (contracts = 4, verdict = "consistent") => ({
  verdict,
  notice: { number: "088/2026", markets: ["equity-derivatives"] },
  event: {
    underlyings: [{ company: "Karoo Logistics Limited" }],
    exDate: "2026-03-11",
    lastDayToTrade: "2026-03-10",
    payments: [{ amount: "10.00" }, { amount: "4.50" }],
    contracts: Array(contracts).fill({}),
  },
  factors: { position: { published: "1.052632" } },
});
const marula = (lastDayToTrade = "2025-09-16", exDate = "2025-09-17") => ({
  verdict: "consistent",
  notice: { number: "310/2025" },
  event: { lastDayToTrade, exDate },
});

const PLAIN =
  "pdf-lost-decimal-point pdf-ti-ligature pdf-doubled-letters pdf-banded-overprint pdf-glued-cells pdf-short-checksum pdf-trailing-html";

describeShared("files rebuilt from public bug reports", () => {
  test.each([
    ...PLAIN.split(" ").map((name) => [`${name}-a.pdf`, [karoo()]]),
    ...["html-stub", "uuencode", "smime-opaque"].map((name) => [`mail-${name}-a.eml`, [karoo()]]),
    ["docx-altchunk-a.docx", [karoo()]],
    ["pdf-hidden-layer-a.pdf", [karoo(3)]],
    ["html-css-hidden-a.html", [karoo(3)]],
    ["pdf-annotation-a.pdf", [karoo(4, "unverified")]],
    ["pdf-whiteout-a.pdf", [marula("2025-09-18", "2025-09-19")]],
    ["html-css-strike-a.html", [marula()]],
    ["docx-style-strike-a.docx", [marula()]],
    ["mail-mbox-a.mbox", [karoo(), marula()]],
    ["pdf-split-number-a.pdf", [{ event: { exDate: "2024-10-17" } }]],
    [
      "link-only.eml",
      [{ notice: { number: "015/2026" }, event: { exDate: "2026-01-14" }, findings: [{ rule: "not-fetched" }] }],
    ],
  ])("%s", async (name, expected) => {
    const checked = await checkBytes(readFileSync(sharedPath("trials/files", name)));
    expect(checked.map(({ report }) => report)).toMatchObject(expected);
  });
});
