// Puts each glyph where the page's text state sends it (ISO 32000-1, 9.4.4).
import { plainGlyphs } from "../../glyphs.ts";
import { type Font, type Glyph, type Letter, rightOf, type Stretch } from "./drawing.ts";
import { spellingOf } from "./fonts.ts";
import { IDENTITY, type Matrix, moved, times, upright } from "./plane.ts";

export interface TextState {
  matrix: Matrix;
  font: Font | undefined;
  fontSize: number;
  charSpacing: number;
  wordSpacing: number;
  widening: number;
  rise: number;
}

type Ink = Pick<Stretch, "colour" | "clip" | "depth" | "annotation">;

/** In multiples of the font size. Kerning steps back less than the one, and letter-spacing on less than the other. */
const STEP_BACK = 0.3;
const STEP_ON = 1.5;

/** Text space as it lies on the page. */
interface Frame {
  page: Matrix;
  /** -1 if a negative size or width makes the text run backwards. */
  forward: number;
  matrix: Matrix;
  degrees: number;
  /** Its scale along the baseline, and square to it so that a slanted font is no larger. */
  along: number;
  across: number;
}

function frameOf(page: Matrix, line: Matrix, forward: number): Frame {
  const matrix = times(page, line);
  const degrees = (Math.round((Math.atan2(forward * matrix[1], forward * matrix[0]) * 180) / Math.PI) + 360) % 360;
  const along = Math.sqrt(matrix[0] ** 2 + matrix[1] ** 2);
  const across = Math.abs(matrix[0] * matrix[3] - matrix[1] * matrix[2]) / along;
  return { page, forward, matrix, degrees, along, across };
}

export class Typesetter {
  readonly stretches: Stretch[] = [];
  #line = IDENTITY;
  /** Kept while only the place changes, since some writers place each letter by itself. */
  #frame: Frame | null = null;
  /** How far the line has moved since it was set, in text space. */
  #x = 0;
  #y = 0;
  /** How far the pen has gone along the line, in text space. */
  #pen = 0;
  /** The letters drawn since a span with a spelling of its own began. */
  #spelled: Letter[] | null = null;

  setLine(line: Matrix): void {
    this.#line = line;
    this.#frame = null;
    this.#x = this.#y = this.#pen = 0;
  }

  moveLine(x: number, y: number): void {
    this.#x += x;
    this.#y += y;
    this.#pen = 0;
  }

  /** `ink` is null for text that takes its room but is not to be read. */
  show(glyphs: (Glyph | number)[], state: TextState, ink: Ink | null): void {
    const { font, fontSize, charSpacing, wordSpacing, widening, rise } = state;
    if (!font) return;
    const forward = Math.sign(fontSize * widening);
    if (this.#frame?.page !== state.matrix || this.#frame.forward !== forward)
      this.#frame = frameOf(state.matrix, this.#line, forward);
    const { matrix, degrees, along, across } = this.#frame;
    const point = moved(matrix, this.#x, this.#y + rise);
    const origin = upright(point[0], point[1], degrees);
    const size = Math.abs(fontSize) * across * ((Math.abs(fontSize) <= 1 && font.drawnHeight) || 1);
    const baseline = origin[1];

    let stretch = this.stretches.at(-1);
    if (stretch && !(ink && stretch.degrees === degrees && goesOn(stretch, font, baseline, size, ink)))
      stretch = undefined;
    let isPlaced = true;
    for (const glyph of glyphs) {
      if (typeof glyph === "number") {
        this.#pen -= (glyph / 1000) * fontSize * widening;
        continue;
      }
      const width = glyph.width * font.unit * fontSize * widening;
      const left = origin[0] + forward * along * this.#pen;
      this.#pen += width + (charSpacing + (glyph.isSpace ? wordSpacing : 0)) * widening;
      if (!ink || !(size > 0)) continue;
      const right = left + forward * along * width;
      const letter = { text: spellingOf(glyph, font), left, right, glyph, isPlaced, doubt: null };
      if (stretch && follows(letter, stretch)) stretch.letters.push(letter);
      else {
        const { colour, clip, depth, annotation } = ink;
        stretch = { letters: [letter], degrees, baseline, size, font, colour, clip, depth, annotation };
        this.stretches.push(stretch);
      }
      this.#spelled?.push(letter);
      isPlaced = false;
    }
  }

  beginSpelling(): void {
    this.#spelled = [];
  }

  /** A span's own spelling is believed for one glyph, as for a ligature, but never to change a digit. */
  endSpelling(spelling: string): void {
    const [letter, ...more] = this.#spelled ?? [];
    const text = plainGlyphs(spelling).trim();
    const changesFigure = /\d/.test(text) && /\d/.test(letter?.text ?? "");
    if (letter && more.length === 0 && /^\S{1,3}$/.test(text) && !changesFigure) letter.text = text;
    this.#spelled = null;
  }
}

function goesOn(stretch: Stretch, font: Font, baseline: number, size: number, ink: Ink): boolean {
  const { clip } = stretch;
  return (
    stretch.font === font &&
    Math.abs(stretch.baseline - baseline) + Math.abs(stretch.size - size) < 0.02 * size &&
    stretch.colour === ink.colour &&
    stretch.depth === ink.depth &&
    stretch.annotation === ink.annotation &&
    clip.x0 === ink.clip.x0 &&
    clip.y0 === ink.clip.y0 &&
    clip.x1 === ink.clip.x1 &&
    clip.y1 === ink.clip.y1
  );
}

function follows({ left }: Letter, stretch: Stretch): boolean {
  const last = stretch.letters[stretch.letters.length - 1] as Letter;
  const gap = (left - rightOf(stretch)) / stretch.size;
  return gap > -STEP_BACK && gap < STEP_ON && left >= (last.left + last.right) / 2;
}
