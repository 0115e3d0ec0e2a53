// Puts the cells of each table row on one baseline. Which cells make a row shows in the order of drawing.
import { centre, joined, type Row, type Run, sharedWidth } from "./geometry.ts";

/** A longer stack is a cell only if its lines are long enough to have wrapped, as a timetable's are. */
const MOST_SHORT_LINES = 3;
const MOST_LONG_LINES = 8;
const LONG_LINE = 30;

const CONTRACT_CELL = /^\d\d[a-z]{3}\d\d\b|^(?:JSE )?contract(?: codes?)?$/i;
const DATE = /^(?:[a-z]+day,? )?\d\d? (?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*(?:,? \d{4})?$/i;

export function inTableRows(cells: Run[]): Run[] {
  return unwrapCells(inStep(cells.toSorted((a, b) => a.order - b.order)));
}

/**
 * A list typed down one cell, with its values typed down the next, drifts out of step when their line spacings differ.
 * Two columns of the same length that start together are paired line by line.
 */
function inStep(drawn: Run[]): Run[] {
  let before: Run[] = [];
  return chains(drawn, (above, cell) => isUnder(above, cell, 3)).flatMap((column) => {
    // The column before may have a heading or a paragraph above it.
    const partners = before.slice(-column.length);
    const [top] = column;
    const isPaired =
      column.length > 2 &&
      partners.length === column.length &&
      Math.abs((partners[0] as Run).baseline - top.baseline) < 0.8 * top.size &&
      partners.every(({ right }) => right < top.left);
    before = isPaired ? column.map((cell, line) => ({ ...cell, baseline: (partners[line] as Run).baseline })) : column;
    return before;
  });
}

/** A cell that wrapped is a short stack of lines, drawn just before or after the cells that stand beside it. */
function unwrapCells(drawn: Run[]): Run[] {
  return chains(chains(drawn, isNextLine), standsBeside).flatMap((stacks) => {
    // With no cell that is plainly one value, the stacks may be a column of labels and a column of their values.
    const anchor =
      stacks.find(({ length }) => length === 1) ??
      stacks.find((stack) => CONTRACT_CELL.test(stack[0].text) || isWrappedDate(stack));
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

function isUnder(above: Run, cell: Run, widestSpacing: number): boolean {
  const drop = (cell.baseline - above.baseline) / cell.size;
  const offsets = [above.left - cell.left, centre(above) - centre(cell), above.right - cell.right];
  return drop > 0.8 && drop < widestSpacing && offsets.some((offset) => Math.abs(offset) < 1);
}

function isNextLine(above: Run, cell: Run): boolean {
  return isUnder(above, cell, 1.6) && !/^[=☒☐•]|^\d\d[a-z]{3}\d\d\b/i.test(cell.text);
}

function isWrappedDate(stack: Row): boolean {
  return stack.length > 1 && DATE.test(stack.map(({ text }) => text).join(" "));
}

function mayBeCell(stack: Row): boolean {
  if (stack.length <= MOST_SHORT_LINES || CONTRACT_CELL.test(stack[0].text)) return true;
  return stack.length <= MOST_LONG_LINES && stack.slice(0, -1).every(({ text }) => text.length >= LONG_LINE);
}

function standsBeside(one: Row, other: Row): boolean {
  const { size } = one[0];
  const tops = (other[0].baseline - one[0].baseline) / size;
  const feet = ((other.at(-1) as Run).baseline - (one.at(-1) as Run).baseline) / size;
  const slack = other[0].left > one[0].left ? 0.8 : 0.3;
  const isWithin = (tops > -slack && feet < slack) || (tops < slack && feet > -slack);
  // A cell of one line at the foot of a stack is more often the last of its own column, drawn just before the next.
  const isAtFoot = one.length !== other.length && Math.abs(feet) < 0.3;
  const isWrapped = (one.length > 1 && CONTRACT_CELL.test(one[0].text)) || isWrappedDate(other);
  return (
    (isWithin || Math.abs(tops) < 0.3) &&
    (!isAtFoot || isWrapped) &&
    mayBeCell(one) &&
    mayBeCell(other) &&
    one.every((line) => sharedWidth(line, other[0]) < 0) &&
    other.every((line) => sharedWidth(line, one[0]) < 0)
  );
}
