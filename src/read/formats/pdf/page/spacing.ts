// What each gap between two letters means. Gaps are in multiples of the font size, and a space is about a quarter.
import { NARROWEST_SPACE, WORD_GAP } from "../geometry.ts";
import { isBlank, type Letter, type Stretch } from "./drawing.ts";

const NO_GAP = 0.03;
const WIDEST_GAP_IN_FIGURE = 0.4;
/** Kerning moves a pair of letters by up to this much. */
const KERNING = 0.11;
const [LEAST_LETTER_SPACING, MOST_LETTER_SPACING] = [0.07, 1];

/** A letter with what lies between it and the one before. */
export interface Step {
  letter: Letter;
  gap: number;
  followsBlank: boolean;
}

export function stepsOf({ letters, size }: Stretch): Step[] {
  const steps: Step[] = [];
  let right = Number.NaN;
  let followsBlank = false;
  for (const letter of letters) {
    if (isBlank(letter)) followsBlank = true;
    else {
      steps.push({ letter, gap: (letter.left - right) / size, followsBlank });
      right = letter.right;
      followsBlank = false;
    }
  }
  return steps;
}

const isWide = (step: Step | undefined): step is Step =>
  step !== undefined && !step.followsBlank && step.gap > LEAST_LETTER_SPACING && step.gap < MOST_LETTER_SPACING;

/**
 * The gap that letter-spaced text has between all its letters, or else 0. It shows as even gaps among three letters or
 * three digits, which the single signs of a sum set without spaces do not have. Text too short to tell keeps the
 * spacing of the text `before` it, if that fits.
 */
export function letterSpacing(steps: Step[], before: number): number {
  const kindOf = (at: number) => steps[at]?.letter.text.replace(/[\d.,]/, "0").replace(/\p{L}+/u, "a");
  const gaps: number[] = [];
  for (let at = 1; at < steps.length; at++) {
    const [step, next] = [steps[at], steps[at + 1]];
    if (!isWide(step) || !isWide(next) || Math.abs(step.gap - next.gap) > KERNING) continue;
    if (kindOf(at - 1) === kindOf(at) && kindOf(at) === kindOf(at + 1)) gaps.push(step.gap, next.gap);
  }
  const gap = gaps.sort((a, b) => a - b)[gaps.length >> 1] ?? before;
  if (gap === 0) return 0;
  const closeSet = steps.filter((step) => !step.followsBlank && step.gap < Math.max(NO_GAP, gap - KERNING)).length;
  if (gaps.length === 0) return closeSet === 0 ? gap : 0;
  // In text set without space characters, one-letter words also stand between even gaps. There the rest is close-set.
  return typesSpaces(steps) || closeSet < gaps.length / 2 ? gap : 0;
}

/** Whether a space comes before the letter. A narrow gap is none inside a figure, or in text that types its spaces. */
export function isSpaceBefore(steps: Step[], at: number, spacing: number): boolean {
  const { gap, followsBlank } = steps[at] as Step;
  if (followsBlank) return gap > NO_GAP;
  if (gap - spacing <= WORD_GAP) return false;
  return gap - spacing >= NARROWEST_SPACE || !(isInFigure(steps, at) || typesSpaces(steps));
}

const typesSpaces = (steps: Step[]) => steps.some(({ followsBlank }) => followsBlank);

/** A space that was not typed, in text that types its others, between digits and not before a group of thousands. */
export function splitsFigure(steps: Step[], at: number): boolean {
  const { gap, followsBlank } = steps[at] as Step;
  if (followsBlank || gap > WIDEST_GAP_IN_FIGURE || !isInFigure(steps, at)) return false;
  const endsAfterThree = !/\d/.test(textOf(steps, at + 3, 1)) || (steps[at + 3] as Step).gap > WORD_GAP;
  return !(/^\d{4}$/.test(textOf(steps, at - 1, 4)) && endsAfterThree) && typesSpaces(steps);
}

/** `17`, `1.` before a digit, or `.5` after one. */
function isInFigure(steps: Step[], at: number): boolean {
  return /^\d(?:\d|[.,]\d)/.test(textOf(steps, at - 1, 3)) || /^\d\.\d$/.test(textOf(steps, Math.max(0, at - 2), 3));
}

function textOf(steps: Step[], from: number, count: number): string {
  return steps
    .slice(from, from + count)
    .map(({ letter }) => letter.text)
    .join("");
}
