// Which letters a reader of the page can see, and which of those are struck out.
import { isBlank, type Letter, leftOf, rightOf, type Shape, type Stretch } from "./drawing.ts";
import { uprightBounds } from "./plane.ts";

const PAPER = "#ffffff";
/** In points. */
const SMALLEST_LEGIBLE = 1.2;
/** A rectangle, even with rounded corners, inks this share of its bounds. An oval inks more than the lesser share. */
const [SOLID, ROUNDED] = [0.93, 0.6];

export interface Seen {
  /** The parts of the stretch that show. Struck-out letters keep their room and lose their text. */
  stretches: Stretch[];
  /** How many letters lie unseen on or under a picture, as a scanner's own reading of it does. */
  underPictures: number;
  /** Whether a picture or a coloured box hides letters, and so may stand for something that cannot be read. */
  isBlottedOut: boolean;
}

export function seenOf(stretch: Stretch, near: Shape[]): Seen {
  const { letters, baseline, size, colour, depth, degrees } = stretch;
  const clip = uprightBounds(stretch.clip, degrees);
  const isInClip = size >= SMALLEST_LEGIBLE && clip.y0 < baseline - 0.05 * size && clip.y1 > baseline - 0.6 * size;
  const across = near.filter(({ bounds }) => bounds.y0 <= baseline - 0.5 * size && bounds.y1 >= baseline - 0.1 * size);
  const seen: Seen = { stretches: [], underPictures: 0, isBlottedOut: false };
  const showsOnPaper = colour !== "none" && !isSameColour(colour, PAPER);
  const isInPlainView = across.length === 0 && isInClip && clip.x0 <= leftOf(stretch) && clip.x1 >= rightOf(stretch);
  if (isInPlainView && showsOnPaper) return { ...seen, stretches: letters.every(isBlank) ? [] : [stretch] };

  let part: Letter[] | null = null;
  for (const letter of isInClip ? letters : []) {
    const middle = (letter.left + letter.right) / 2;
    let shows = middle > clip.x0 && middle < clip.x1;
    if (shows && across.length === 0) shows = showsOnPaper;
    else if (shows) {
      const stack = across.filter(({ bounds }) => bounds.x0 <= middle && bounds.x1 >= middle);
      const cover = stack.findLast((shape) => shape.depth >= depth && shape.isOpaque && shape.fullness > ROUNDED);
      const ground = stack.findLast((shape) => shape.depth < depth);
      const isCovered = cover !== undefined && cover.fullness > SOLID;
      shows = !isCovered && colour !== "none" && !isSameColour(colour, colourOf(ground));
      if (cover && shows) letter.doubt = "A shape is drawn over this text, and may hide it.";
      if (!shows && !isBlank(letter)) {
        if (stack.some(({ isPicture }) => isPicture)) seen.underPictures++;
        // Text without ink on some artwork may be the words of that artwork.
        seen.isBlottedOut ||=
          colour === "none"
            ? stack.some((shape) => colourOf(shape) === null)
            : isCovered && !isSameColour(cover.colour, colourOf(ground));
      }
    }
    if (!shows) part = null;
    else if (part) part.push(letter);
    else {
      part = [letter];
      seen.stretches.push({ ...stretch, letters: part });
    }
  }
  seen.stretches = seen.stretches.filter((each) => !each.letters.every(isBlank));
  return seen;
}

function colourOf(ground: Shape | undefined): string | null {
  if (!ground) return PAPER;
  return ground.isOpaque && ground.fullness > SOLID ? ground.colour : null;
}

function isSameColour(a: string | null, b: string | null): boolean {
  if (a === null || b === null) return false;
  const channel = (colour: string, at: number) => Number.parseInt(colour.slice(at, at + 2), 16);
  return a === b || [1, 3, 5].every((at) => Math.abs(channel(a, at) - channel(b, at)) < 6);
}

/**
 * Takes the text from letters that have a line through them. A line that starts and ends with the text strikes it out.
 * One that runs on may be a table's ruling gone astray, so its letters are kept, in doubt.
 */
export function strikeOut(stretches: Stretch[], shapesNear: (stretch: Stretch) => Shape[]): void {
  const crossed = new Map<Shape, { letters: Letter[]; size: number }>();
  for (const stretch of stretches) {
    for (const line of shapesNear(stretch).filter((shape) => runsThrough(shape, stretch))) {
      const { x0, x1 } = line.bounds;
      const letters = stretch.letters.filter(({ left, right }) => x0 < (left + right) / 2 && (left + right) / 2 < x1);
      crossed.set(line, { letters: [...(crossed.get(line)?.letters ?? []), ...letters], size: stretch.size });
    }
  }
  for (const [{ bounds }, { letters, size }] of crossed) {
    const left = letters.reduce((least, letter) => Math.min(least, letter.left), Infinity);
    const right = letters.reduce((most, letter) => Math.max(most, letter.right), -Infinity);
    const isStrike = left - bounds.x0 < size && bounds.x1 - right < size;
    for (const letter of letters.filter((each) => !isBlank(each))) {
      if (isStrike) letter.text = "";
      else letter.doubt = "A line runs through this text, and may strike it out.";
    }
  }
}

function runsThrough({ bounds, fullness, colour, isPicture }: Shape, { baseline, size }: Stretch): boolean {
  const height = (baseline - (bounds.y0 + bounds.y1) / 2) / size;
  const isLine = bounds.y1 - bounds.y0 < 0.2 * size && bounds.x1 - bounds.x0 > 0.25 * size && fullness > SOLID;
  return isLine && height > 0.15 && height < 0.5 && !isPicture && !isSameColour(colour, PAPER);
}
