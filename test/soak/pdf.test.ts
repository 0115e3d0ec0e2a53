import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { pictureOf, read } from "../formats/support.ts";
import { drawPdf } from "../support/forms/pdf.ts";

test("every row of a scanned table with tight ruling is read", async () => {
  const codes = Array.from({ length: 30 }, (_, row) => `19MAR${20 + row} KRM CSH`);
  const table = drawPdf((pdf) => {
    for (const [row, code] of codes.entries()) {
      const top = 100 + 14 * row;
      pdf.lineWidth(0.7).rect(60, top, 170, 14).rect(230, top, 170, 14).stroke();
      pdf.text(code, 64, top + 1).text("Single Stock", 234, top + 1);
    }
  });
  const picture = await pictureOf(await table);
  const { text } = await read(drawPdf((pdf) => pdf.image(picture, 0, 0, { width: 595 })));
  expect(text.split(/\n+/)).toEqual(codes.map((code) => `${code}\tSingle Stock`));
});

test("a byte changed in any of a PDF's streams gives the same text or a refusal", async () => {
  const file = readFileSync(new URL("../fixtures/formats/struck-out.pdf", import.meta.url));
  const { text } = await read(file);
  const streams = [...file.toString("latin1").matchAll(/(?<=[^d]stream\n).*?(?=\nendstream)/gs)];
  const property = fc.asyncProperty(
    fc.constantFrom(...streams),
    fc.nat(),
    fc.integer({ min: 1, max: 255 }),
    async (stream, at, bits) => {
      const copy = Buffer.from(file);
      copy[stream.index + (at % stream[0].length)] ^= bits;
      const content = await read(copy);
      expect([text, "damaged"]).toContain(content.text ?? content.rule);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 150, endOnFailure: true });
});
