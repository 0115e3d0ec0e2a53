import { isTick, plainGlyphs } from "./glyphs.ts";

const LONGEST_VALUE = 40;

/** Sets text apart as a paragraph. `tidy` makes one blank line of the breaks that meet. */
export function paragraph(text: string): string {
  return `\n\n${text}\n\n`;
}

/** Single spaces, single tabs, no space at a line's ends and at most one blank line in a row. */
export function tidy(text: string): string {
  return plainGlyphs(text)
    .replace(/\s{2,}/g, (space) => {
      const firstBreak = space.indexOf("\n");
      if (firstBreak >= 0) return space.includes("\n", firstBreak + 1) ? "\n\n" : "\n";
      return space.includes("\t") ? "\t" : " ";
    })
    .replace(/([☒☐])\t/g, "$1 ")
    .trim();
}

/** A table with a line for each row and a tab between cells. */
export function table(rows: string[][]): string {
  return paragraph(rows.map(tableRow).filter(Boolean).join("\n"));
}

/**
 * What a cell that spans rows says in each row after its first. A short value holds for all of them. A label in the
 * first column, or a passage of text, is said once.
 */
export function continued(cell: string, column: number): string {
  const text = tidy(cell);
  return column > 0 && text.length <= LONGEST_VALUE && !/\n|:$/.test(text) ? text : "";
}

function tableRow(row: string[]): string {
  const cells = row.map(tidy).filter(Boolean);
  if (!cells.some((cell) => cell.includes("\n"))) return joinCells(cells);

  const columns = cells.map((cell) => cell.split(/\n+/));
  const [first = []] = columns;
  // Labels or contract codes typed down one cell, with their values typed down the next.
  const isSideBySide =
    columns.length > 1 &&
    columns.every((column) => column.length === first.length) &&
    first.slice(1).every((line) => /:$|^\d\d[a-z]{3}\d\d /i.test(line));
  if (isSideBySide) return first.map((_, line) => joinCells(columns.map((column) => column[line] ?? ""))).join("\n");

  // Otherwise the table only lays the page out, and each cell is read to its end before the next.
  const separatorAfter = (cell: string) => (cell.includes("\n") ? "\n\n" : "\t");
  return cells.map((cell) => cell + separatorAfter(cell)).join("");
}

/** A row of cells as a line, with each tick in front of its label even where the boxes stand to the right. */
export function joinCells(cells: string[]): string {
  const ordered = tickOrder(cells).map((index) => cells[index] as string);
  return ordered
    .map((cell, index) => (index === 0 ? "" : isTick(ordered[index - 1] ?? "") ? " " : "\t") + cell)
    .join("");
}

/** The order in which to read a row's cells. */
export function tickOrder(cells: string[]): number[] {
  const order = cells.map((_, index) => index);
  if (!isTick(cells.at(-1) ?? "")) return order;
  for (const [index, cell] of cells.entries()) {
    const label = cells[index - 1];
    if (isTick(cell) && label && !isTick(label) && !label.endsWith(":")) order.splice(index - 1, 2, index, index - 1);
  }
  return order;
}
