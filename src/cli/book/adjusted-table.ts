import type { AdjustedBook, AdjustedRow, Summary } from "../../book/index.ts";
import { summaryLines, TOTALS_HEADINGS, totalsLines } from "../../book/summary-sheets.ts";
import { assumptionsText, grid, gridLayout, paragraphs } from "../grid.ts";
import { printable } from "../terminal.ts";

type Book = AdjustedBook<Summary>;

const HEADINGS = ["Account", "Contract", "Quantity", "New quantity", "Strike", "New strike", "Action", "Note"];
const CHANGE_HEADINGS = ["Account", "Contract", "Quantity", "Strike", "Price", "Action", "Adjusted for", "Note"];
const PIECE_LENGTH = 64 * 1024;
/** A warning's own words name no flag, since the desk shows them too. */
const HINTS: Record<string, string> = {
  "notice-inconsistent": " See `exdate check`.",
  "notice-unverified": " See `exdate check`.",
};

/** The result for a person to read. The rows are gone through twice, to measure and to print, and never held. */
export function* adjustedTable(book: Book, changesOnly: boolean): Generator<string> {
  const rows = () => (changesOnly ? changeRows(book) : positionRows(book));
  const layOut = gridLayout(rows(), changesOnly ? [2, 3, 4] : [2, 3, 4, 5]);
  let piece = `${grid(summaryLines(book.summary))}\n`;
  for (const row of rows()) {
    piece += layOut(row);
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  yield paragraphs(piece || "\n", closingText(book.summary));
}

/** What goes to standard error when the rows go to a file or a pipe, where nobody would read the warnings. */
export function summaryText(summary: Summary): string {
  return paragraphs(grid(summaryLines(summary)), closingText(summary));
}

function* positionRows(book: Book): Generator<string[]> {
  yield HEADINGS;
  for (const row of book.rows()) {
    const { account, contract, quantity, newQuantity, strike, newStrike, note } = row;
    yield [account, contract, quantity, newQuantity, strike, newStrike, actionText(row), note].map(
      (cell) => cell ?? "",
    );
  }
  for (const { account, contract, quantity, strike } of book.opened()) {
    yield [account ?? "", contract, "0", quantity, "", strike ?? "", "open at zero value"];
  }
}

function* changeRows(book: Book): Generator<string[]> {
  yield CHANGE_HEADINGS;
  for (const change of book.changes()) {
    const { account, contract, quantity, strike, right, price, action, adjustedFor, note } = change;
    const option = strike && `${strike} ${right ?? ""}`.trim();
    yield [account, contract, quantity, option, price, action + sizeText(change), adjustedFor, note].map(
      (cell) => cell ?? "",
    );
  }
}

function actionText(row: AdjustedRow): string {
  const place = row.newContract === row.contract ? null : row.newContract;
  const words = {
    add: "add at zero value",
    reduce: "reduce at zero value",
    reopen: `close and reopen at zero${place ? ` as ${place}` : ""}`,
    resize: "keep",
    move: `move to ${place ?? "the new contract"}`,
    "close-out": `close out${row.closeOutPrice ? ` at ${row.closeOutPrice}` : ""}`,
    none: "",
  }[row.action];
  return words && words + sizeText(row);
}

function sizeText({ newSize, sizeFactor }: Pick<AdjustedRow, "newSize" | "sizeFactor">): string {
  return newSize ? `, new contract size ${newSize}` : sizeFactor ? `, new contract size x ${sizeFactor}` : "";
}

/** The flags that give the real prices in place of a notice's examples. */
export function closeFlags({ factors }: Summary): string {
  const examples = factors.filter(({ indicative }) => indicative);
  if (examples.every(({ otherClose }) => otherClose === null)) return "--close";
  return examples.some(({ close }) => close !== null) ? "--close and --other-close" : "--other-close";
}

function closingText(summary: Summary): string {
  const hints: typeof HINTS = { ...HINTS, indicative: ` Give it with ${closeFlags(summary)}.` };
  return paragraphs(
    grid([TOTALS_HEADINGS, ...totalsLines(summary)], [1, 2, 3, 4, 5, 6]),
    assumptionsText(summary.assumptions),
    summary.warnings.map(({ code, message }) => `warning: ${printable(message)}${hints[code] ?? ""}\n`).join(""),
  );
}
