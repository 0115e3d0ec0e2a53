// A cell merged down several rows keeps its value only in the first. The others would be read as empty, and an
// option under a merged strike would pass for a future.
import type { Cell, Row } from "../../../export/spreadsheet.ts";

/** Rows and the column are counted from 1. */
export interface Merge {
  column: number;
  top: number;
  bottom: number;
}

/**
 * Makes the function that fills in a row's merged cells, when given the rows below the header in order. Only rows
 * with something in a `figures` column are filled, and never those columns, so that a merge makes no position.
 */
export function mergeFiller(merges: readonly Merge[], figures: readonly number[]): (cells: Row, row: number) => Row {
  const waiting = merges.filter(({ column }) => !figures.includes(column - 1)).sort((a, b) => b.top - a.top);
  const open = new Map<number, { value: Cell; bottom: number }>();
  return (cells, row) => {
    for (let merge = waiting.at(-1); merge !== undefined && merge.top <= row; merge = waiting.at(-1)) {
      const value = cells[merge.column - 1];
      if (merge.top === row && value) open.set(merge.column - 1, { value, bottom: merge.bottom });
      waiting.pop();
    }
    if (open.size === 0 || !figures.some((column) => cells[column])) return cells;
    const filled = [...cells];
    for (const [column, { value, bottom }] of open) {
      if (row > bottom) open.delete(column);
      else filled[column] ??= value;
    }
    return Array.from(filled, (cell) => cell ?? null);
  };
}
