import { printable } from "./terminal.ts";

/** One long cell should not push every other row's columns apart. */
const WIDEST_PADDING = 64;

/** Measures the rows, and returns the function that lays one out. `figures` are the columns aligned to the right. */
export function gridLayout(
  rows: Iterable<readonly string[]>,
  figures: readonly number[] = [],
): (row: readonly string[]) => string {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  const pad = (cell: string, column: number) => {
    const width = Math.min(widths[column] ?? 0, WIDEST_PADDING);
    return figures.includes(column) ? cell.padStart(width) : cell.padEnd(width);
  };
  return (row) => `${printable(row.map(pad).join("  ")).trimEnd()}\n`;
}

export function grid(rows: readonly (readonly string[])[], figures: readonly number[] = []): string {
  return rows.map(gridLayout(rows, figures)).join("");
}

export function assumptionsText(assumptions: readonly string[]): string {
  if (assumptions.length === 0) return "";
  return `Assumed, and not confirmed by any JSE text:\n${assumptions.map((each) => `  ${each}\n`).join("")}`;
}

/** Blocks of lines with an empty line between them. */
export function paragraphs(...blocks: string[]): string {
  return blocks.filter((block) => block !== "").join("\n");
}
