import { tickOrder } from "../blocks.ts";
import { isTick } from "../glyphs.ts";
import { cellsOf } from "./cells.ts";
import { centre, joined, type PageText, type Row, type Run, rowsOf, sharedWidth } from "./geometry.ts";
import { splitHeader } from "./header-block.ts";

/** A whole line as one run, with tabs between its cells. */
export interface Line extends Run {
  /** Whether a paragraph starts here; null leaves that to the space above the line. */
  startsParagraph: boolean | null;
  /** False for text that is not in the page's flow, whose position says nothing about the rest. */
  inFlow: boolean;
  isWatermark: boolean;
}

const MOST_WRAPPED_LINES = 3;
const CONTRACT_CELL = /^\d\d[a-z]{3}\d\d\b|^(?:JSE )?contract(?: codes?)?$/i;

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
  return rowsOf(unwrapCells(cells)).map((row) => lineOf(row, null));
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

/**
 * Puts table cells that wrapped back on one line. They show in the order of drawing: short stacks of lines, one after
 * another, that stand level at their tops, middles or feet.
 */
function unwrapCells(cells: Run[]): Run[] {
  const drawn = cells.toSorted((a, b) => a.order - b.order);
  return chains(chains(drawn, isNextLine), standsBeside).flatMap((stacks) => {
    // With no cell of one line to go by, the stacks may be a column of labels and a column of their values.
    const anchor = stacks.find(({ length }) => length === 1) ?? stacks.find(([top]) => CONTRACT_CELL.test(top.text));
    if (stacks.length === 1 || !anchor) return stacks.flat();
    const { baseline } = anchor[0];
    return stacks.map((stack) => ({ ...stack.reduce((text, line) => joined(text, " ", line)), baseline }));
  });
}

/** Splits a list wherever an item does not follow from the one before it. */
function chains<T>(items: T[], follows: (before: T, item: T) => boolean): [T, ...T[]][] {
  const found: [T, ...T[]][] = [];
  for (const item of items) {
    const chain = found.at(-1);
    if (chain && follows(chain.at(-1) as T, item)) chain.push(item);
    else found.push([item]);
  }
  return found;
}

function isNextLine(above: Run, cell: Run): boolean {
  const drop = (cell.baseline - above.baseline) / cell.size;
  const isAligned = Math.abs(above.left - cell.left) < 1 || Math.abs(centre(above) - centre(cell)) < 1;
  return isAligned && drop > 0.8 && drop < 1.6 && !/^[=☒☐•]|^\d\d[a-z]{3}\d\d\b/i.test(cell.text);
}

function standsBeside(one: Row, other: Row): boolean {
  const isProse = (stack: Row) => stack.length > MOST_WRAPPED_LINES && !CONTRACT_CELL.test(stack[0].text);
  if (isProse(one) || isProse(other)) return false;
  const tops = one[0].baseline - other[0].baseline;
  const feet = (one.at(-1) as Run).baseline - (other.at(-1) as Run).baseline;
  // A cell of one line at the foot of a stack is more often the last of its own column, drawn just before the next.
  const isWrappedCode = one.length > 1 && CONTRACT_CELL.test(one[0].text);
  const offsets = [tops, (tops + feet) / 2, ...(isWrappedCode ? [feet] : [])];
  const isLevel = offsets.some((offset) => Math.abs(offset) < 0.3 * one[0].size);
  return (
    isLevel &&
    one.every((line) => sharedWidth(line, other[0]) < 0) &&
    other.every((line) => sharedWidth(line, one[0]) < 0)
  );
}
