import type { AdjustedBook, BookSummary } from "../../book/index.ts";
import { summaryLines, TOTALS_HEADINGS, totalsLines } from "../../book/summary-sheets.ts";
import { assumptionsText, grid, gridLayout, paragraphs } from "../grid.ts";
import { printable } from "../terminal.ts";

const HEADINGS = ["Account", "Contract", "Quantity", "New quantity", "Strike", "New strike", "Action", "Note"];
const ACTIONS = {
  add: "add at zero value",
  reduce: "reduce at zero value",
  reopen: "close and reopen at zero",
  resize: "new contract size",
  move: "move to the new contract",
  "close-out": "close out",
  none: "",
};
const PIECE_LENGTH = 64 * 1024;

/** The result for a person to read. The rows are gone through twice, to measure and to print, and never held. */
export function* adjustedTable(book: AdjustedBook): Generator<string> {
  const layOut = gridLayout(tableRows(book), [2, 3, 4, 5]);
  let piece = `${grid(summaryLines(book.summary))}\n`;
  for (const row of tableRows(book)) {
    piece += layOut(row);
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  yield paragraphs(piece || "\n", closingText(book.summary));
}

/** What goes to standard error when the rows go to a file or a pipe, where nobody would read the warnings. */
export function summaryText(summary: BookSummary): string {
  return paragraphs(grid(summaryLines(summary)), closingText(summary));
}

function* tableRows(book: AdjustedBook): Generator<string[]> {
  yield HEADINGS;
  for (const { account, contract, quantity, newQuantity, strike, newStrike, action, note } of book.rows()) {
    yield [account ?? "", contract, quantity, newQuantity, strike ?? "", newStrike ?? "", ACTIONS[action], note ?? ""];
  }
}

function closingText(summary: BookSummary): string {
  return paragraphs(
    grid([TOTALS_HEADINGS, ...totalsLines(summary)], [1, 2, 3, 4, 5, 6]),
    assumptionsText(summary.assumptions),
    summary.warnings.map(({ message }) => `warning: ${printable(message)}\n`).join(""),
  );
}
