// What a page draws, in the terms that the rest of this folder works in.
import type { Patch } from "./paths.ts";
import type { Bounds } from "./plane.ts";

/** One character of a font. pdf.js gives the same object each time that it is drawn. */
export interface Glyph {
  unicode: string;
  width: number;
  isSpace: boolean;
}

export interface Font {
  name: string;
  /** From the units of its glyphs' widths to the font size. */
  unit: number;
  /** For a font of drawn glyphs, which may have a scale and colours of its own: their height in font sizes. */
  drawnHeight: number | null;
  /** What each glyph that has been drawn so far spells. */
  spellings: Map<Glyph, string>;
}

/** Its edges are measured along its stretch, as if the page were turned to make that upright. */
export interface Letter {
  text: string;
  left: number;
  right: number;
  glyph: Glyph;
  /** Whether the page placed it afresh, and did not just go on from the letter before. */
  isPlaced: boolean;
  doubt: string | null;
}

/** Letters, spaces among them, drawn one after another along a baseline in one style. */
export interface Stretch {
  letters: Letter[];
  degrees: number;
  baseline: number;
  size: number;
  font: Font;
  /** As `#rrggbb`; null if it is a pattern or otherwise not known, and `none` if the text leaves no ink. */
  colour: string | null;
  clip: Bounds;
  /** How many shapes were drawn before it. */
  depth: number;
  /** The id of the annotation that draws it. */
  annotation: string | null;
}

export interface Shape extends Patch {
  colour: string | null;
  isPicture: boolean;
  /** False if what is under it shows through. */
  isOpaque: boolean;
  /** Its place among the page's shapes. */
  depth: number;
}

export interface Drawing {
  stretches: Stretch[];
  shapes: Shape[];
}

export const isBlank = ({ text }: Letter) => text === " ";
export const leftOf = ({ letters }: Stretch) => (letters[0] as Letter).left;
export const rightOf = ({ letters }: Stretch) => (letters[letters.length - 1] as Letter).right;
