import type { Picture } from "./picture.ts";

const INK = 170;
/** In shares of the page's shorter side: longer than any stroke of a letter. */
const SHORTEST_RULE = { across: 1 / 20, down: 1 / 30 };

/** Whitens the lines of tables and boxes. Tesseract takes a ruled table for a picture, and leaves out its rows. */
export function withoutRuling(picture: Picture): Picture {
  const { width, height, grey } = picture;
  const clean = grey.slice();
  const side = Math.min(width, height);
  /** Walks `length` pixels from `first` by `step`. `beside` reaches a line's blurred edges. */
  const erase = (first: number, step: number, length: number, beside: number, shortest: number) => {
    let run = 0;
    for (let at = 0; at <= length; at++) {
      if (at < length && (grey[first + at * step] as number) < INK) {
        run++;
        continue;
      }
      for (let back = run >= shortest ? run : 0; back > 0; back--) {
        const pixel = first + (at - back) * step;
        clean[pixel - beside] = clean[pixel] = clean[pixel + beside] = 255;
      }
      run = 0;
    }
  };
  for (let row = 1; row < height - 1; row++) erase(row * width, 1, width, width, side * SHORTEST_RULE.across);
  for (let column = 1; column < width - 1; column++) erase(column, width, height, 1, side * SHORTEST_RULE.down);
  return { ...picture, grey: clean };
}
