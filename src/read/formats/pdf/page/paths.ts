// A path as the boxes that it inks, which is all that text needs to know of it.
import { areaOf, type Bounds, boundsOf, encloses, type Matrix, moved, type Point } from "./plane.ts";

/** The steps of a path in pdf.js's operator list. */
const [MOVE, LINE, CURVE] = [0, 1, 2];
/** A path of more pieces than this is artwork, and is not searched for holes. */
const MOST_PIECES = 64;
const LEVEL = 0.5;

export interface Patch {
  bounds: Bounds;
  /** The share of its bounds that it inks: 1 for a rectangle, and 0 if that is not known. */
  fullness: number;
}

/** The corners of each piece of a path. A curve's control points stand in for it. */
export function piecesOf(steps: ArrayLike<number>, matrix: Matrix): Point[][] {
  const pieces: Point[][] = [];
  for (let at = 0; at < steps.length; ) {
    const step = steps[at++];
    if (step === MOVE || pieces.length === 0) pieces.push([]);
    const piece = pieces[pieces.length - 1] as Point[];
    const points = step === CURVE ? 3 : step === MOVE || step === LINE ? 1 : 0;
    if (points === 0 && piece[0]) piece.push(piece[0]);
    for (let point = 0; point < points; point++)
      piece.push(moved(matrix, steps[at++] as number, steps[at++] as number));
  }
  return pieces.filter(({ length }) => length > 1);
}

export function filled(pieces: Point[][]): Patch[] {
  const all = pieces.map(boundsOf);
  const hasHole = (bounds: Bounds) =>
    all.length > MOST_PIECES ||
    all.some((other) => other !== bounds && (encloses(other, bounds) || encloses(bounds, other)));
  return all.map((bounds, index) => ({
    bounds,
    fullness: hasHole(bounds) ? 0 : areaInside(pieces[index] as Point[]) / areaOf(bounds) || 0,
  }));
}

/** The level and upright lines of a stroke. */
export function stroked(pieces: Point[][], width: number): Patch[] {
  const half = Math.max(width, 0.1) / 2;
  return pieces.flatMap((piece) =>
    piece.slice(1).flatMap((end, index) => {
      const { x0, y0, x1, y1 } = boundsOf([piece[index] as Point, end]);
      const [isLevel, isUpright] = [y1 - y0 < LEVEL, x1 - x0 < LEVEL];
      if (isLevel === isUpright) return [];
      const bounds = isLevel ? { x0, y0: y0 - half, x1, y1: y1 + half } : { x0: x0 - half, y0, x1: x1 + half, y1 };
      return [{ bounds, fullness: 1 }];
    }),
  );
}

function areaInside(corners: Point[]): number {
  let twice = 0;
  let before = corners[corners.length - 1] as Point;
  for (const corner of corners) {
    twice += before[0] * corner[1] - corner[0] * before[1];
    before = corner;
  }
  return Math.abs(twice) / 2;
}
