// Text set in columns, as in a newspaper. A table also has columns, but is drawn and read across them.
import { byBaseline, type Row, type Run, rowsOf } from "./geometry.ts";

/** No page has more columns or bands of columns than this, which keeps a crowded one linear. */
const MOST_CUTS = 8;
const FEWEST_LINES = 3;
const SHORTEST_PROSE = 20;
/** As in `Wednesday, 20 September 2026`. */
const WORDS_IN_A_VALUE = 4;
/** A gap across all columns, in multiples of the font size, that ends them. A blank line makes about 2.4. */
const WIDEST_GAP = 3.5;

/** Cuts a page's cells into blocks, to be read one after another. A page with no columns is one block. */
export function inReadingOrder(cells: Run[], cuts = MOST_CUTS): Run[][] {
  for (const edge of cuts > 0 ? columnEdges(cells) : []) {
    const rows = rowsOf(cells);
    const band = bandsClearOf(rows, edge)
      .map((each) => trimmed(each, edge).flat())
      .find((each) => isInColumns(each, edge));
    if (!band) continue;
    const inBand = new Set(band);
    const top = (band.toSorted(byBaseline)[0] as Run).baseline;
    const rest = cells.filter((cell) => !inBand.has(cell));
    const blocks = [
      rest.filter(({ baseline }) => baseline < top),
      ...sides(band, edge),
      rest.filter(({ baseline }) => baseline >= top),
    ];
    return blocks.flatMap((block) => inReadingOrder(block, cuts - 1));
  }
  return [cells];
}

/** Where a further column could start, from left to right: just before any place where several lines of prose do. */
function columnEdges(cells: Run[]): number[] {
  const prose = cells.filter(({ text }) => text.length >= SHORTEST_PROSE);
  const margin = prose.reduce((least, { left }) => Math.min(least, left), Infinity);
  const counts = new Map<number, number>();
  for (const { left, size } of prose) {
    if (left > margin + 10 * size) counts.set(Math.round(left), (counts.get(Math.round(left)) ?? 0) + 1);
  }
  return [...counts]
    .filter(([, count]) => count >= FEWEST_LINES - 1)
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_CUTS)
    .map(([left]) => left - 2)
    .sort((a, b) => a - b);
}

function bandsClearOf(rows: Row[], edge: number): Row[][] {
  const bands: Row[][] = [[]];
  for (const row of rows) {
    const above = bands.at(-1)?.at(-1)?.[0];
    if (above && row[0].baseline - above.baseline > WIDEST_GAP * Math.max(above.size, row[0].size)) bands.push([]);
    if (row.some(({ left, right }) => left < edge && right > edge)) bands.push([]);
    else bands.at(-1)?.push(row);
  }
  return bands.filter(({ length }) => length >= FEWEST_LINES);
}

function sides(cells: Run[], edge: number): [Run[], Run[]] {
  return [cells.filter(({ left }) => left < edge), cells.filter(({ left }) => left >= edge)];
}

/** Short lines below the columns also keep clear of the gutter, but are drawn after both. */
function trimmed(band: Row[], edge: number): Row[] {
  const [left, right] = sides(band.flat(), edge);
  const lastOnRight = right.reduce((most, { order }) => Math.max(most, order), -1);
  if (!left.some(({ order }) => order < lastOnRight)) return band;
  return band.slice(0, band.findLastIndex((row) => row.some(({ order }) => order <= lastOnRight)) + 1);
}

function isInColumns(band: Run[], edge: number): boolean {
  const drawn = band.toSorted((a, b) => a.order - b.order);
  const crossings = drawn.filter((cell, at) => at > 0 && cell.left < edge !== (drawn[at - 1] as Run).left < edge);
  if (crossings.length > 2 + band.length / 25) return false;
  const [left, right] = sides(band, edge).map(rowsOf) as [Row[], Row[]];
  // Beside a column of prose there may stand a table, but not a mere list of values.
  const isWordy = (row: Row) => row.length > 1 || row[0].text.split(" ").length > WORDS_IN_A_VALUE;
  const isColumn = (rows: Row[]) => linesRunningOn(rows) > 0 || rows.filter(isWordy).length >= 2;
  return linesRunningOn(left) + linesRunningOn(right) >= FEWEST_LINES && isColumn(left) && isColumn(right);
}

/** How many lines of prose stop in mid-sentence. */
function linesRunningOn(rows: Row[]): number {
  const prose = rows
    .flat()
    .filter(({ text }) => text.length >= SHORTEST_PROSE && text.split(" ").length > WORDS_IN_A_VALUE);
  return prose.filter(({ text }, at) => {
    const next = prose[at + 1];
    return next && (/^[a-z]/.test(next.text) || / (?:the|an?|of|to|in|and|for|by|be)$/.test(text));
  }).length;
}
