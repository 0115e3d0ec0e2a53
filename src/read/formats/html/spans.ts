import { continued } from "../blocks.ts";

export interface Cell {
  text: string;
  columns: number;
  rows: number;
}

/** Writes a cell that spans rows into each of them, so that the cells beside it stay under their own headings. */
export function inStep(rows: Cell[][]): string[][] {
  let spanning: { column: number; cell: Cell; lastRow: number }[] = [];
  return rows.map((cells, row) => {
    const waiting = spanning.filter(({ lastRow }) => lastRow >= row).sort((a, b) => a.column - b.column);
    spanning = [...waiting];
    const texts: string[] = [];
    let column = 0;
    const takeFromAbove = () => {
      for (let above = waiting[0]; above && above.column <= column; above = waiting[0]) {
        texts.push(continued(above.cell.text, column));
        column += above.cell.columns;
        waiting.shift();
      }
    };
    for (const cell of cells) {
      takeFromAbove();
      if (cell.rows > 1) spanning.push({ column, cell, lastRow: row + cell.rows - 1 });
      texts.push(cell.text);
      column += cell.columns;
    }
    takeFromAbove();
    return texts;
  });
}
