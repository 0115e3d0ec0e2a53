import { leftOf, rightOf, type Shape, type Stretch } from "./drawing.ts";
import { uprightBounds } from "./plane.ts";

/** Shapes are filed by strips of the page, so that a line of text is held against few of them. */
const STRIPS = 64;

/** Finds the shapes near a stretch of text. They come in the order of drawing, measured as its letters are. */
export function shapeFinder(shapes: Shape[]): (stretch: Stretch) => Shape[] {
  const byAngle = new Map<number, (top: number, bottom: number) => Shape[]>();
  return (stretch) => {
    const { degrees, baseline, size } = stretch;
    if (shapes.length === 0) return shapes;
    const between = byAngle.get(degrees) ?? inStrips(shapes.map((shape) => turned(shape, degrees)));
    byAngle.set(degrees, between);
    const [left, right, middle] = [leftOf(stretch) - size, rightOf(stretch) + size, baseline - 0.3 * size];
    const reach = 0.25 * size;
    return between(middle - reach, middle + reach).filter(
      ({ bounds }) => bounds.x0 < right && bounds.x1 > left && bounds.y0 < middle + reach && bounds.y1 > middle - reach,
    );
  };
}

/** Seen from slanted text, a shape's bounds take in much that it does not ink. */
function turned(shape: Shape, degrees: number): Shape {
  return { ...shape, bounds: uprightBounds(shape.bounds, degrees), fullness: degrees % 90 === 0 ? shape.fullness : 0 };
}

function inStrips(shapes: Shape[]): (top: number, bottom: number) => Shape[] {
  const first = shapes.reduce((least, { bounds }) => Math.min(least, bounds.y0), Infinity);
  const last = shapes.reduce((most, { bounds }) => Math.max(most, bounds.y1), -Infinity);
  const stripAt = (y: number) => Math.max(0, Math.min(STRIPS - 1, Math.floor(((y - first) / (last - first)) * STRIPS)));
  const strips = Array.from({ length: STRIPS }, (): Shape[] => []);
  for (const shape of shapes)
    for (let strip = stripAt(shape.bounds.y0); strip <= stripAt(shape.bounds.y1); strip++) strips[strip]?.push(shape);
  return (top, bottom) => {
    const [from, to] = [stripAt(top), stripAt(bottom)];
    if (from === to) return strips[from] ?? [];
    return [...new Set(strips.slice(from, to + 1).flat())].sort((a, b) => a.depth - b.depth);
  };
}
