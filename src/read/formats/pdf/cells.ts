import { fraction, isTick, raised, TICKED, UNTICKED } from "../glyphs.ts";
import {
  byLeft,
  centre,
  joined,
  NARROWEST_SPACE,
  type Row,
  type Run,
  rowsOf,
  sharedWidth,
  shifted,
  WORD_GAP,
} from "./geometry.ts";

/** Gaps, in multiples of the font size. Word's default cell padding leaves about one between full cells. */
const CELL_GAP = 0.9;
const WIDEST_JUSTIFIED_GAP = 2.5;

/** Only this many runs or rows on each side are searched for a partner, which keeps a crowded page linear. */
const REACH = 4;
const CROWDED_ROW = 200;

const BULLET = /^(?:[•▪◦·]|\(?(?:\d{1,2}|[a-z])[.)])$/;

/** Joins a page's runs into cells: stretches of text with no wide gap in them. */
export function cellsOf(runs: Run[]): Run[] {
  const rows = rowsOf(seatStrays(rowsOf(runs))).map((row) => joinRow(withCrossedBoxes(row)));
  return joinFractions(rows);
}

/** Moves superscripts, subscripts and tick boxes onto the baseline of the text that they stand beside. */
function seatStrays(rows: Row[]): Run[] {
  return rows.flatMap((row, index) => {
    const near = rows.slice(Math.max(0, index - REACH), index + REACH + 1).filter(({ length }) => length < CROWDED_ROW);
    return row.map((run) => seated(run, near, row));
  });
}

function seated(run: Run, near: Row[], own: Row): Run {
  const isBox = isTick(run.text);
  if (run.text.length > 12 || own.length > CROWDED_ROW || (isBox && own.some(({ text }) => !isTick(text)))) return run;
  for (const row of near) {
    for (const host of row) {
      const lift = (host.baseline - run.baseline) / host.size;
      if (Math.abs(lift) > 0.6 || isTick(host.text)) continue;
      if (isBox) return { ...run, baseline: host.baseline, size: host.size };
      const touches = Math.abs(sharedWidth(run, host)) < 0.35 * host.size;
      if (!touches || run.size > 0.88 * host.size || Math.abs(lift) < 0.1) continue;
      const text = lift > 0.2 && run.left > host.left ? raised(run.text) : run.text;
      return { ...run, text, baseline: host.baseline, size: host.size };
    }
  }
  return run;
}

/** A cross drawn over an empty box ticks it. */
function withCrossedBoxes(row: Row): Run[] {
  const kept: Run[] = [];
  for (const run of row) {
    const under = kept.slice(-REACH).find((other) => isCrossedBox(run, other));
    if (under) kept[kept.lastIndexOf(under)] = { ...under, text: TICKED };
    else kept.push(run);
  }
  return kept;
}

function isCrossedBox(a: Run, b: Run): boolean {
  const pair = [a.text, b.text];
  return pair.includes(UNTICKED) && pair.some((text) => /^[☒xX×]$/.test(text)) && sharedWidth(a, b) > 0.25 * a.size;
}

function joinRow(runs: Run[]): Row {
  const widestSpace = Math.max(CELL_GAP, justifiedGap(runs) * 1.1);
  const cells: Run[] = [];
  for (const run of runs) {
    const cell = cells.at(-1);
    const gap = cell ? gapBetween(cell, run) : Number.POSITIVE_INFINITY;
    const isListItem = cell !== undefined && cells.length === 1 && BULLET.test(cell.text) && gap < 4;
    if (!cell || run.opensCell || (gap > widestSpace && !isListItem)) cells.push(run);
    else cells[cells.length - 1] = joined(cell, isSpaced(cell, run, gap) ? " " : "", run);
  }
  return cells as Row;
}

function gapBetween(left: Run, right: Run): number {
  return (right.left - left.right) / Math.min(left.size, right.size);
}

/** Text that overruns its neighbour is kept apart from it, lest two figures fuse. */
function isSpaced(left: Run, right: Run, gap: number): boolean {
  const isInFigure = /\d\.?$/.test(left.text) && /^\.?\d/.test(right.text);
  return gap > (isInFigure ? NARROWEST_SPACE : WORD_GAP) || gap < -0.5 || isTick(left.text) || isTick(right.text);
}

/** A justified line can stretch its spaces as wide as a table's gaps, but it stretches them all alike. */
function justifiedGap(runs: Run[]): number {
  const gaps = runs
    .slice(1)
    .map((run, index) => gapBetween(runs[index] as Run, run))
    .filter((gap) => gap > 0.5);
  const [first = 0] = gaps;
  const isEven = gaps.length >= 3 && gaps.every((gap) => Math.abs(gap - first) < 0.08 * first);
  return isEven && first < WIDEST_JUSTIFIED_GAP ? first : 0;
}

/** A stacked fraction is two cells centred on each other, just above and below a line that stops at an operator. */
function joinFractions(rows: Row[]): Run[] {
  const used = new Set<Run>();
  const lines = rows.map((row, index) => {
    if (row.length > CROWDED_ROW || !row.some(({ text }) => /^[=×÷*+−]|[=×÷*+−]$| x$/.test(text))) return row;
    const within = (cells: Row[]) =>
      cells.flat().filter((cell) => Math.abs(cell.baseline - row[0].baseline) < 1.1 * row[0].size);
    const below = within(rows.slice(index + 1, index + 3));
    const fractions = within(rows.slice(Math.max(0, index - 2), index)).flatMap((top) => {
      const bottom = below.find((cell) => isFraction(top, cell, row));
      if (!bottom) return [];
      used.add(top).add(bottom);
      const text = fraction(top.text, bottom.text, row.findLast(({ left }) => left < top.left)?.text ?? "");
      const whole = joined(top, "", bottom);
      const marks = [
        ...shifted(top.marks, text.indexOf(top.text)),
        ...shifted(bottom.marks, text.lastIndexOf(bottom.text)),
      ];
      return [{ ...whole, text, marks, baseline: row[0].baseline, size: row[0].size }];
    });
    return fractions.length === 0 ? row : joinRow([...row, ...fractions].sort(byLeft));
  });
  return lines.flat().filter((cell) => !used.has(cell));
}

function isFraction(top: Run, bottom: Run, row: Row): boolean {
  const gaps = row.map((cell) => -Math.max(sharedWidth(cell, top), sharedWidth(cell, bottom)) / cell.size);
  const isCentred = Math.abs(centre(top) - centre(bottom)) < 0.3 * top.size;
  const isStacked = bottom.baseline - top.baseline < 1.9 * row[0].size && !`${top.text}${bottom.text}`.includes("=");
  return isCentred && isStacked && gaps.every((gap) => gap > -0.1) && gaps.some((gap) => gap < 1.5);
}
