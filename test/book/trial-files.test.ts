import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { adjustBook } from "../../src/book/index.ts";
import { check } from "../../src/index.ts";
import { CORPUS } from "../support/cli.ts";
import { describeShared, sharedPath } from "../support/shared.ts";

const reports = new Map();

/** Each position's new quantity, signed, with its new strike; or the refusal. */
async function resultOf(path) {
  const [notice, close] = path.startsWith("books")
    ? [sharedPath("notices/013-2026.txt"), "368.40"]
    : [join(CORPUS, "notices/sample.txt"), "204.50"];
  if (!reports.has(notice)) reports.set(notice, await check(readFileSync(notice)));
  const shown = ({ side, newQuantity, newStrike }) =>
    `${side === "short" ? "-" : ""}${newQuantity.replace("-", "")}${newStrike ? `@${newStrike}` : ""}`;
  return adjustBook(reports.get(notice), readFileSync(sharedPath("trials", path)), { close }).then(
    (book) => [...book.rows()].map(shown).join(" "),
    ({ message }) => message,
  );
}

describeShared("books as brokers export them", () => {
  test.each(
    Object.entries({
      "books/bloomberg.csv": /^100 -43@323.36 1000 10 100 5 108$/,
      "books/future-and-option.csv": /^108 -108@369.56$/,
      "books/long-short.csv": /^108 -43$/,
      "books/quantity-and-contracts.csv": /"Quantity" and "Contracts"/,
      "books/separate-columns.csv": /^108 -43@323.36$/,
      "books/sheets-skipped.xlsx": /^108 1082 108@323.36$/,
      "books/side-indicator.csv": /^108 -43$/,
      "books/side-position-type.csv": /^6 -6$/,
      "books/strike-in-code.csv": /^108@323.36 -43@334.91 11 11@323.36$/,
      "books/subtotal-blank-account.csv": /^108 54$/,
      "books/subtotals.csv": /^108 54 11$/,
      "books/symbol-expiry.csv": /^108 -43@323.36 100 1000$/,
      "books/three-sheets.xlsx": /^108 108@323.36 1082$/,
      "files/book-html-table-a.xls": /is HTML/,
      "files/csv-side-word-a.csv": /^-105 105$/,
      "files/xlsx-chart-sheet-a.xlsx": /^105$/,
      "files/xlsx-leading-zeros-a.xlsx": /^105 -42$/,
      "files/xlsx-no-cell-refs-a.xlsx": /^105 -42@190.00$/,
      "files/xlsx-parts-at-root-a.xlsx": /^105 -42@190.00$/,
      "files/xlsx-uncalculated-a.xlsx": /2 bad rows/,
    }),
  )("%s", async (path, expected) => expect(await resultOf(path)).toMatch(expected));
});
