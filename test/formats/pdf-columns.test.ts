import { expect, test } from "vitest";
import { drawPdf } from "../support/forms/pdf.ts";
import { textOf } from "./support.ts";

const sentences = (count) =>
  Array.from(
    { length: count },
    (_, at) => `Sales in region ${at + 1} rose with the price of the grain that it mills.`,
  ).join(" ");
const flowing = (text) => text.replace(/\s*\n\s*/g, " ");

test.each([
  [2, "left"],
  [2, "justify"],
  [3, "left"],
])("prose in %i columns, set %s, is read down each of them", async (columns, align) => {
  const heading = "Results for the year ended 30 June, and the declaration of a final and a special dividend";
  const file = drawPdf((pdf) => {
    pdf.text(heading, 64, 64).text(sentences(16), 64, 90, { columns, align, columnGap: 18, width: 467, height: 150 });
    pdf.text("Sponsor", 64, 250);
  });
  expect(flowing(await textOf(file))).toBe(`${heading} ${sentences(16)} Sponsor`);
});

test("a timetable beside a column of prose keeps its rows", async () => {
  const rows = [
    ["Last day to trade cum dividend", "7 May 2026"],
    ["Shares trade ex dividend", "8 May 2026"],
    ["Record date of the dividend", "12 May 2026"],
  ];
  const file = drawPdf((pdf) => {
    pdf.text(sentences(5), 64, 90, { width: 200 });
    for (const [at, [label, date]] of rows.entries()) pdf.text(label, 290, 90 + 14 * at).text(date, 450, 90 + 14 * at);
  });
  expect(flowing(await textOf(file))).toBe([sentences(5), ...rows.map((row) => row.join("\t"))].join(" "));
});

test("a table with prose in both columns is read across", async () => {
  const cell = (name) => `${name} is a passage that is long enough to wrap onto a second line of its cell`;
  const file = drawPdf((pdf) => {
    for (const row of [0, 1, 2, 3])
      for (const column of [0, 1])
        pdf.text(cell(`R${row}C${column}`), 64 + 240 * column, 90 + 28 * row, { width: 220 });
  });
  expect((await textOf(file)).match(/R\dC\d/g).join(" ")).toBe("R0C0 R0C1 R1C0 R1C1 R2C0 R2C1 R3C0 R3C1");
});

test.each([
  ["in the middle of a long label", 107, 200],
  ["wrapped at the right", 90, 70],
])("a timetable's date %s stays with its label", async (_, top, width) => {
  const label = sentences(3);
  const file = drawPdf((pdf) =>
    pdf.text(label, 64, 90, { width: 250 }).text("Wednesday, 6 September", 530 - width, top, { width, align: "right" }),
  );
  expect(await textOf(file)).toBe(`${label}\tWednesday, 6 September`);
});
