// Text that is printed twice: for bold or a shadow, or because the page was cut into bands.
import { isBlank, type Letter, leftOf, rightOf, type Stretch } from "./drawing.ts";

/** In multiples of the font size. */
const SAME_PLACE = 0.15;
const SAME_LINE = 0.4;
/** No more stretches than this are held against each other at one place, which keeps a crowded page linear. */
const REACH = 8;

/** Keeps one of each letter that is printed twice, and doubts different letters that are printed in one place. */
export function withoutOverprint(stretches: Stretch[]): Stretch[] {
  for (const line of linesOf(stretches)) {
    let open: Stretch[] = [];
    for (const stretch of line.sort((a, b) => leftOf(a) - leftOf(b))) {
      const left = leftOf(stretch);
      open = open.filter((other) => rightOf(other) > left).slice(-REACH);
      for (const other of open) if (stretch.letters.length > 0) compare(other, stretch);
      if (stretch.letters.length > 0) open.push(stretch);
    }
  }
  return stretches.filter(({ letters }) => letters.length > 0);
}

function linesOf(stretches: Stretch[]): Stretch[][] {
  const lines: Stretch[][] = [];
  for (const stretch of stretches.toSorted((a, b) => a.degrees - b.degrees || a.baseline - b.baseline)) {
    const line = lines.at(-1);
    const first = line?.[0];
    const drop = first?.degrees === stretch.degrees ? stretch.baseline - first.baseline : Infinity;
    if (line && drop < SAME_LINE * Math.min(stretch.size, first?.size ?? 0)) line.push(stretch);
    else lines.push([stretch]);
  }
  return lines.filter(({ length }) => length > 1);
}

function compare(kept: Stretch, other: Stretch): void {
  const { size } = kept;
  if (other.size > 1.5 * size || size > 1.5 * other.size) return;
  const isLevel = Math.abs(kept.baseline - other.baseline) < SAME_PLACE * size;
  const rest: Letter[] = [];
  const clashes: Letter[] = [];
  let at = firstReaching(kept.letters, leftOf(other));
  for (const letter of other.letters) {
    const middle = (letter.left + letter.right) / 2;
    while ((kept.letters[at]?.right ?? Infinity) < middle) at++;
    const under = kept.letters[at];
    const slack = Math.min(SAME_PLACE * size, (letter.right - letter.left) / 2);
    if (isLevel && under?.text === letter.text && Math.abs(under.left - letter.left) <= slack) continue;
    rest.push(letter);
    if (under && under.left < middle && isLegible(letter) && isLegible(under)) clashes.push(letter);
  }
  // An accent or a cross may be struck on a letter, but a digit on another is always a doubt.
  if (clashes.length > 2 || clashes.some(({ text }) => /\d/.test(text)))
    for (const letter of clashes) letter.doubt = "This text is printed over other text.";
  if (rest.length === other.letters.length) return;
  if (clashes.length > 0) other.letters = rest.every(isBlank) ? [] : rest;
  else {
    // What one band lacks, such as the full stops, the other has.
    const isInOrder = (rest[0]?.left ?? Infinity) >= (kept.letters.at(-1) as Letter).left;
    for (const letter of rest) kept.letters.push(letter);
    if (!isInOrder) kept.letters.sort((a, b) => a.left - b.left);
    other.letters = [];
  }
}

const isLegible = ({ text }: Letter) => /^[\p{L}\d]/u.test(text);

/** Searches from the end, since a copy most often starts on the letter before it. */
function firstReaching(letters: Letter[], left: number): number {
  return letters.findLastIndex(({ right }) => right < left) + 1;
}
