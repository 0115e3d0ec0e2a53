import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv2020 } from "ajv/dist/2020.js";
import { describe, expect, test } from "vitest";
import { check, checkAll, UserError } from "../src/index.ts";
import { CORPUS, exdate, scratchFolder } from "./support/cli.ts";
import { asEml } from "./support/forms.ts";
import { corpusText, edited } from "./support/notices.ts";
import { describeShared, sharedPath } from "./support/shared.ts";

const sample = (name) => join(CORPUS, "notices", name);

test.each([
  [["sample.txt", "margins.txt"], [], 0],
  [["sample.txt", "147-2026.pdf"], [], 1],
  [["147-2026.txt"], ["--exit-zero"], 0],
  [["absent.txt", "147-2026.txt"], ["--exit-zero"], 2],
  [["sample.txt"], ["--format", "yaml"], 2],
  [[], [], 2],
])("%j with %j exits %d", (files, flags, status) =>
  expect(exdate(["check", ...files.map(sample), ...flags]).status).toBe(status),
);

test("JSON has a report for each document, in order, and fits the schema", () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, "b"));
  writeFileSync(join(folder, "a.bin"), Buffer.from([0, 1, 2, 255, 0, 3, 200, 7, 0, 9]));
  writeFileSync(join(folder, "b", "no-extension"), readFileSync(sample("sample.pdf")));
  writeFileSync(join(folder, "c.txt"), "");
  writeFileSync(join(folder, "d.txt"), corpusText("sample").slice(0, 1200));
  const reports = exdate(["check", "-", folder, "--format", "json"], { input: corpusText("147-2026") }).json();
  expect(reports.map(({ verdict }) => verdict)).toEqual([
    "inconsistent",
    "unreadable",
    "consistent",
    "unreadable",
    "unverified",
  ]);

  const validate = new Ajv2020({ validateFormats: false }).compile(exdate(["schema"]).json());
  for (const report of reports) expect(validate(report) || validate.errors).toBe(true);
});

test("people get both places marked, with no colour or control code off a terminal", () => {
  const { stdout } = exdate(["check", "-"], {
    input: edited("224-2025", ["Take an", "Take\u001b[2J an"]),
    env: { FORCE_COLOR: "1" },
  });
  expect(stdout).toContain(["81 | = 87.19 * 0.971768", "   |   ^^^^^ should be 100"].join("\n"));
  expect(stdout).toContain("--- the old strike");
  expect(stdout).not.toContain("\u001b");
});

test("a user's closures are read from a file, and a bad line is named", () => {
  const closures = join(scratchFolder(), "closures.txt");
  const run = (text) => {
    writeFileSync(closures, text);
    return exdate(["check", sample("sample.txt"), "--closures", closures]);
  };
  expect(run(Buffer.from("\ufeff# a day of mourning\r\n2026-03-11\r\n", "utf16le")).stdout).toContain(
    "calendar-mismatch",
  );
  expect(run("2026-03-11\n11 March")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("closures.txt, line 2"),
  });
});

test("explain describes a rule, and lists them for an unknown one", () => {
  expect(exdate(["explain", "date-order"]).stdout).toContain("The last day to trade comes first");
  expect(exdate(["explain", "nonsense"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("wrong-arithmetic"),
  });
});

test("ast prints the typed nodes of a PDF", () => {
  const { children } = exdate(["ast", sample("sample.pdf")]).json();
  expect(children.map(({ type }) => type)).toEqual(
    expect.arrayContaining(["headerField", "paragraph", "table", "equation", "furniture"]),
  );
  expect(exdate(["ast", sample("absent.pdf")])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/absent.pdf: There is no such file/),
  });
});

describe("the library", () => {
  test("takes text or bytes, and leaves the bytes as they were", async () => {
    const bytes = readFileSync(sample("sample.pdf"));
    const [fromText, fromBytes] = [await check(corpusText("sample")), await check(bytes)];
    expect(fromBytes.factors).toEqual(fromText.factors);
    expect(bytes.subarray(0, 4).toString()).toBe("%PDF");
  });

  test("never drops one of a mail's documents", async () => {
    const mail = asEml("Two for you.", {
      attachments: ["sample", "147-2026"].map((name) => ({ name, bytes: Buffer.from(corpusText(name)) })),
    });
    expect((await checkAll(mail)).map(({ verdict }) => verdict)).toEqual(["consistent", "inconsistent"]);
    expect((await check(mail)).verdict).toBe("unreadable");
  });

  test("rejects only for the caller's own mistakes", async () => {
    expect((await check("")).findings).toMatchObject([{ rule: "empty" }]);
    await expect(check("text", { closures: ["soon"] })).rejects.toThrow(UserError);
  });
});

describeShared("damaged PDFs", () => {
  test("each has its own cause, and the locked one opens with its password", () => {
    const { status, json, stderr } = exdate(["check", sharedPath("pdf/damaged"), "--format", "json"]);
    expect([status, stderr, ...json().map(({ verdict, findings }) => `${verdict} ${findings[0].rule}`)]).toEqual([
      2,
      "",
      "unreadable cut-off",
      "unreadable damaged",
      "unreadable locked",
    ]);
    expect(
      exdate([
        "check",
        sharedPath("pdf/damaged/password-secret.pdf"),
        "--password",
        "secret",
        "--format",
        "json",
      ]).json()[0].notice.number,
    ).toBe("013/2026");
  });
});
