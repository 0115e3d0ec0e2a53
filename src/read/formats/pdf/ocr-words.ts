import type Tesseract from "tesseract.js";
import type { Mark, Run } from "./geometry.ts";
import type { Picture } from "./picture.ts";

/** Tesseract scores a clean word above 90, out of 100. */
const SURE = 85;

const MONTHS = "JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|[O0]{1,2}CT|N[O0]V|DEC";
const EXPIRY = new RegExp(`^([\\dO]{2})(${MONTHS})([\\dO]{2})$`);
/** A raised `th` comes out as a quotation mark or a trade mark. */
const MISREAD_ORDINAL = /^(\d{1,2})["”™®]+$/;

/** The words of a scan as runs, in pixels, straightened if the page went through the scanner askew. */
export function runsOfScan(lines: Tesseract.Line[], picture: Picture): Run[] {
  const long = lines.filter(({ baseline }) => baseline.x1 - baseline.x0 > picture.width / 4);
  const skew = median(long.map(({ baseline }) => (baseline.y1 - baseline.y0) / (baseline.x1 - baseline.x0)));
  const usualSize = median(lines.map(sizeOf));
  return lines.flatMap((line, order) => {
    const { x0, y0, x1, y1 } = line.baseline;
    const baseline = (y0 + y1) / 2 - (skew * (x0 + x1)) / 2;
    // Measured heights wander with the letters in a line, and would pass for changes of font.
    const size = Math.abs(sizeOf(line) - usualSize) < 0.18 * usualSize ? usualSize : sizeOf(line);
    return line.words
      .map(({ text, confidence, bbox }) => {
        const word = mended(text.trim());
        const whole = { start: 0, end: word.length };
        const marks: Mark[] = [{ ...whole, kind: "place", box: picture.onPage(bbox) }];
        if (confidence < SURE) marks.push({ ...whole, kind: "unsure-ocr" });
        // The boxes are drawn in a little, since Tesseract has already decided that a space parts two words.
        const [left, right] = [bbox.x0 + skew * baseline + 0.07 * size, bbox.x1 + skew * baseline - 0.07 * size];
        return { text: word, left, right, baseline, size, order, marks };
      })
      .filter(({ text }) => !/^[_[\]]*$/.test(text));
  });
}

function sizeOf({ rowAttributes }: Tesseract.Line): number {
  return Math.max(1, rowAttributes.rowHeight);
}

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;
}

/** Drops a table's ruling from a word, and settles `O` against `0` in an expiry, where only one of them can be meant. */
function mended(word: string): string {
  const digits = (text: string) => text.replaceAll("O", "0");
  return word
    .replace(MISREAD_ORDINAL, "$1")
    .replace(/^\|+|\|+$/g, "")
    .replace(
      EXPIRY,
      (_, day: string, month: string, year: string) => digits(day) + month.replace(/[O0]+/, "O") + digits(year),
    );
}
