import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { checkBytes } from "../../src/pipeline/check.ts";
import { CheckPool } from "../../src/pipeline/pool.ts";
import { asMsg } from "../support/forms/msg.ts";
import { asDocx, asEml, asHtml, asPdf } from "../support/forms.ts";
import { describeShared, sharedPath } from "../support/shared.ts";
import { NOTICE, read } from "./support.ts";

test("each attachment gets its own report, and a logo none", async () => {
  const attachments = [
    { name: "logo.png", type: "image/png", inline: true, bytes: Buffer.from("logo") },
    { name: "locked.pdf", bytes: await asPdf(NOTICE, { userPassword: "secret" }) },
    { name: "notice.docx", bytes: asDocx(NOTICE) },
  ];
  const checked = await checkBytes(asEml("See attached.", { attachments }), { file: "a.eml" });
  expect(checked.map(({ report }) => report.file)).toEqual(["a.eml#locked.pdf", "a.eml#notice.docx"]);
  expect([checked[0].report.findings[0].rule, checked[1].text]).toEqual(["locked", NOTICE]);
});

test("documents queued behind one that overran its deadline are still answered", async () => {
  const pool = new CheckPool({ threads: 1, deadlineSeconds: 0.001 });
  onTestFinished(() => pool.close());
  const pdf = await asPdf(NOTICE);
  const checked = await Promise.all([pool.check(pdf), pool.check(pdf)]);
  expect(checked.map(([{ report }]) => report.findings[0].rule)).toEqual(["limit-exceeded", "limit-exceeded"]);
  expect(pdf.length).toBeGreaterThan(0);
});

test.each([asPdf, asDocx, asHtml, asEml, asMsg])("a mutated file from %o is read or refused", async (save) => {
  const file = await save(NOTICE);
  const changes = fc.array(fc.tuple(fc.nat(file.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(changes, async (pairs) => {
    const copy = Buffer.from(file);
    for (const [offset, byte] of pairs) copy[offset] = byte;
    const content = await read(copy);
    expect(content.text ?? content.message).toMatch(/\S/);
  });
  await fc.assert(property, { seed: 1, numRuns: 40, endOnFailure: true });
});

describeShared("real PDFs", () => {
  test("every announcement opens", async () => {
    for (const name of readdirSync(sharedPath("pdf/announcements"))) {
      const { format, message } = await read(readFileSync(sharedPath("pdf/announcements", name)));
      expect(message ?? format, name).toBe("pdf");
    }
  });

  test.each([
    ["cut-in-half", "cut-off"],
    ["page-2-corrupt", "damaged"],
    ["password-secret", "locked"],
  ])("%s is refused as %s", async (name, rule) => {
    expect(await read(readFileSync(sharedPath("pdf/damaged", `${name}.pdf`)))).toMatchObject({ rule });
  });
});
