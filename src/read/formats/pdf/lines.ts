import { tickOrder } from "../blocks.ts";
import { isTick } from "../glyphs.ts";
import { cellsOf } from "./cells.ts";
import { inReadingOrder } from "./columns.ts";
import { joined, type PageText, type Row, type Run, rowsOf } from "./geometry.ts";
import { splitHeader } from "./header-block.ts";
import { inTableRows } from "./table-rows.ts";

/** A whole line as one run, with tabs between its cells. */
export interface Line extends Run {
  /** Whether a paragraph starts here; null leaves that to the space above the line. */
  startsParagraph: boolean | null;
  /** False for text that is not in the page's flow, whose position says nothing about the rest. */
  inFlow: boolean;
  isWatermark: boolean;
}

/** A page's lines in reading order. */
export function linesOf({ runs, turned, watermarks }: PageText): Line[] {
  const cells = cellsOf(runs);
  const header = splitHeader(cells);
  const flow = header
    ? [...bodyLines(header.before), ...header.paragraphs.flatMap(paragraphLines), ...bodyLines(header.after)]
    : bodyLines(cells);
  const outOfFlow = (group: Run[], isWatermark: boolean) =>
    paragraphLines(rowsOf(cellsOf(group))).map((line) => ({ ...line, inFlow: false, isWatermark }));
  return [...flow, ...turned.flatMap((group) => outOfFlow(group, false)), ...outOfFlow(watermarks, true)];
}

function bodyLines(cells: Run[]): Line[] {
  return inReadingOrder(cells)
    .flatMap((block) => rowsOf(inTableRows(block)))
    .map((row) => lineOf(row, null));
}

function paragraphLines(rows: Row[]): Line[] {
  return rows.map((row, index) => lineOf(row, index === 0));
}

function lineOf(row: Row, startsParagraph: boolean | null): Line {
  const cells = tickOrder(row.map(({ text }) => text)).map((index) => row[index] as Run);
  const { text, left, right, baseline, size, order, marks } = cells.reduce((line, cell, index) =>
    joined(line, isTick(cells[index - 1]?.text ?? "") ? " " : "\t", cell),
  );
  // Spelled out, because a spread that adds fields takes V8's slow path.
  return { text, left, right, baseline, size, order, marks, startsParagraph, inFlow: true, isWatermark: false };
}
