import type { PageViewport } from "pdfjs-dist";
import type { Range } from "../../../model/source.ts";

/** Text on one baseline, in points from the top left of the upright page. */
export interface Run {
  text: string;
  left: number;
  right: number;
  baseline: number;
  size: number;
  /** Its place in the order of drawing, which in most PDFs goes cell by cell. */
  order: number;
  marks: Mark[];
  /** Set when something other than a wide gap shows that it starts a table cell. */
  opensCell?: boolean;
}

/** A place on a page as it is displayed, in points from its top left. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Something known of a part of a run's text. It follows that text as runs are joined into lines and pages. */
export type Mark = Range & ({ kind: "unsure-ocr" } | { kind: "doubt"; message: string } | { kind: "place"; box: Box });

/** The cells of one line, left to right. Never empty. */
export type Row = [Run, ...Run[]];

export interface PageText {
  height: number;
  runs: Run[];
  /** Text that does not run with the rest, a list for each angle. */
  turned: Run[][];
  /** Large text drawn over the rest. */
  watermarks: Run[];
  ocr: boolean;
  /** Doubts about the page that belong to no part of its text. */
  doubts: string[];
}

/** A wider gap than this, in multiples of the font size, parts two words. */
export const WORD_GAP = 0.12;
/** No font's own space is narrower than this. */
export const NARROWEST_SPACE = 0.2;

export const byLeft = (a: Run, b: Run) => a.left - b.left;
export const byBaseline = (a: Run, b: Run) => a.baseline - b.baseline;
export const centre = (run: Run) => (run.left + run.right) / 2;

/** How much of their widths two runs share; negative for the gap between them. */
export function sharedWidth(a: Run, b: Run): number {
  return Math.min(a.right, b.right) - Math.max(a.left, b.left);
}

/** The two as one run, on the baseline of the longer. */
export function joined(first: Run, separator: string, second: Run): Run {
  const shift = first.text.length + separator.length;
  const { baseline, size } = second.text.length > first.text.length ? second : first;
  return {
    text: first.text + separator + second.text,
    left: Math.min(first.left, second.left),
    right: Math.max(first.right, second.right),
    baseline,
    size,
    order: Math.min(first.order, second.order),
    marks: second.marks.length === 0 ? first.marks : [...first.marks, ...shifted(second.marks, shift)],
  };
}

export function shifted(marks: Mark[], by: number): Mark[] {
  return marks.map((mark) => ({ ...mark, start: mark.start + by, end: mark.end + by }));
}

/** Runs that share a baseline, top to bottom. */
export function rowsOf(runs: Run[]): Row[] {
  const rows: Row[] = [];
  for (const run of runs.toSorted(byBaseline)) {
    const row = rows.at(-1);
    if (row && run.baseline - row[0].baseline <= 0.3 * Math.min(run.size, row[0].size)) row.push(run);
    else rows.push([run]);
  }
  for (const row of rows) row.sort(byLeft);
  return rows;
}

/** The value that accounts for the most text. */
export function commonest<R extends Run>(runs: R[], measure: (run: R) => number): number {
  const weights = new Map<number, number>();
  for (const run of runs) weights.set(measure(run), (weights.get(measure(run)) ?? 0) + run.text.length);
  return [...weights].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
}

export function bodySize(runs: Run[]): number {
  return commonest(runs, ({ size }) => Math.round(size * 2) / 2);
}

/** The box around some points of the PDF's own space, on the page as it is displayed. */
export function boxOnPage(shown: PageViewport, points: number[][]): Box {
  const corners: number[][] = points.map(([x = 0, y = 0]) => shown.convertToViewportPoint(x, y));
  const [xs, ys] = [corners.map(([x = 0]) => x), corners.map(([, y = 0]) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}
