// The PDF's own space, in which y runs up the page.

export type Matrix = readonly [number, number, number, number, number, number];
export type Point = [x: number, y: number];

export interface Bounds {
  x0: number;
  y0: number;
  x1: number;
  y1: number;
}

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/** `inner` and then `outer`. Written with indices, as this runs for every piece of text. */
export function times(outer: Matrix, inner: Matrix): Matrix {
  return [
    outer[0] * inner[0] + outer[2] * inner[1],
    outer[1] * inner[0] + outer[3] * inner[1],
    outer[0] * inner[2] + outer[2] * inner[3],
    outer[1] * inner[2] + outer[3] * inner[3],
    outer[0] * inner[4] + outer[2] * inner[5] + outer[4],
    outer[1] * inner[4] + outer[3] * inner[5] + outer[5],
  ];
}

export function moved(matrix: Matrix, x: number, y: number): Point {
  return [matrix[0] * x + matrix[2] * y + matrix[4], matrix[1] * x + matrix[3] * y + matrix[5]];
}

/** A point as distance along, and down from, text that runs at this angle. Doing it twice gives the point back. */
export function upright(x: number, y: number, degrees: number): Point {
  if (degrees === 0) return [x, -y];
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return [x * cos + y * sin, x * sin - y * cos];
}

export function boundsOf(points: Point[]): Bounds {
  const bounds = { x0: Infinity, y0: Infinity, x1: -Infinity, y1: -Infinity };
  for (const point of points) {
    bounds.x0 = Math.min(bounds.x0, point[0]);
    bounds.y0 = Math.min(bounds.y0, point[1]);
    bounds.x1 = Math.max(bounds.x1, point[0]);
    bounds.y1 = Math.max(bounds.y1, point[1]);
  }
  return bounds;
}

/** A PDF rectangle's corners, in order round it. */
export function cornersOf([x0 = 0, y0 = 0, x1 = 0, y1 = 0]: Iterable<number>, matrix = IDENTITY): Point[] {
  return [moved(matrix, x0, y0), moved(matrix, x1, y0), moved(matrix, x1, y1), moved(matrix, x0, y1)];
}

export function uprightBounds({ x0, y0, x1, y1 }: Bounds, degrees: number): Bounds {
  if (degrees === 0) return { x0, y0: -y1, x1, y1: -y0 };
  return boundsOf(cornersOf([x0, y0, x1, y1]).map(([x, y]) => upright(x, y, degrees)));
}

export function common(a: Bounds, b: Bounds): Bounds {
  return { x0: Math.max(a.x0, b.x0), y0: Math.max(a.y0, b.y0), x1: Math.min(a.x1, b.x1), y1: Math.min(a.y1, b.y1) };
}

export function areaOf({ x0, y0, x1, y1 }: Bounds): number {
  return Math.max(0, x1 - x0) * Math.max(0, y1 - y0);
}

export function encloses(outer: Bounds, inner: Bounds): boolean {
  return outer.x0 <= inner.x0 && outer.y0 <= inner.y0 && outer.x1 >= inner.x1 && outer.y1 >= inner.y1;
}
