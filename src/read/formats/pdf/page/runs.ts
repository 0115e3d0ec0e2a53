// Letters to runs: where a gap is a space, where it is nothing, and where a run ends.
import { isTick } from "../../glyphs.ts";
import { type Box, type Mark, type Run, WORD_GAP } from "../geometry.ts";
import { isBlank, type Letter, type Shape, type Stretch } from "./drawing.ts";

/** A run, placed as if the page were turned to make it upright. */
export interface TurnedRun extends Run {
  degrees: number;
}

export type Locate = (line: Pick<Stretch, "baseline" | "size" | "degrees">, left: number, right: number) => Box;

/** Gaps, in multiples of the font size. A space is about a quarter. */
const NO_GAP = 0.03;
const NARROWEST_SPACE_IN_FIGURE = 0.2;
const WIDEST_SPACE = 0.6;
const WIDEST_LETTER_SPACING = 1;

const IN_FIGURE = /^[\d.,]$/;
const CONTRACT_CODE = /^\d\d[a-z]{3}\d\d \S+ \S*[A-Z]$/i;

/** A letter with what lies between it and the one before. */
interface Step {
  letter: Letter;
  gap: number;
  followsBlank: boolean;
}

/** With `locate`, each word is marked with its place on the page. */
export function runsOf(stretch: Stretch, near: Shape[], locate: Locate | null): TurnedRun[] {
  const { baseline, size, degrees } = stretch;
  const steps = stepsOf(stretch);
  const spacing = letterSpacing(steps);
  const rules = near.filter((shape) => isUprightRule(shape, stretch));
  const runs: TurnedRun[] = [];
  let run: TurnedRun | undefined;
  let word: { mark: Mark & { kind: "place" }; left: number } | undefined;
  let isSpaced = false;
  for (let at = 0; at < steps.length; at++) {
    const { letter, gap: wholeGap, followsBlank } = steps[at] as Step;
    const gap = wholeGap - spacing * (followsBlank ? 2 : 1);
    const before = steps[at - 1]?.letter;
    const opensCell = isRuledOff(letter, before, rules, size) || (run !== undefined && isGluedCell(run, steps, at));
    const isLone = isTick(letter.text) || isTick(before?.text ?? "");
    if (!run || opensCell || isLone || gap > WIDEST_SPACE) {
      run = { text: "", left: letter.left, right: 0, baseline, size, order: 0, marks: [], opensCell, degrees };
      runs.push(run);
    } else if (followsBlank ? wholeGap > NO_GAP : gap > WORD_GAP && !isKernedFigure(before, letter, gap)) {
      isSpaced = true;
      if (!followsBlank && splitsFigure(steps, at)) letter.doubt = "There is a gap inside this number, or between two.";
    }
    run.right = letter.right;
    if (letter.text === "") continue;
    if (isSpaced && run.text !== "") run.text += " ";
    const start = run.text.length;
    run.text += letter.text;
    if (letter.doubt) markDoubt(run, start, letter.doubt);
    if (locate) {
      const box = locate(stretch, word && !isSpaced && start > 0 ? word.left : letter.left, letter.right);
      if (word && !isSpaced && start > 0) Object.assign(word.mark, { end: run.text.length, box });
      else {
        word = { mark: { kind: "place", start, end: run.text.length, box }, left: letter.left };
        run.marks.push(word.mark);
      }
    }
    isSpaced = false;
  }
  return runs.filter(({ text }) => text !== "");
}

function stepsOf({ letters, size }: Stretch): Step[] {
  const steps: Step[] = [];
  let [right, followsBlank] = [Number.NaN, false];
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

/**
 * The gap that letter-spaced text has between all its letters, or else 0. It shows as equal gaps among three letters or
 * three digits, which the single signs of a sum set without spaces do not have.
 */
function letterSpacing(steps: Step[]): number {
  const kindOf = (at: number) => {
    const text = steps[at]?.letter.text ?? "";
    return IN_FIGURE.test(text) ? "figure" : /^\p{L}/u.test(text) ? "word" : text;
  };
  const isWide = (step: Step | undefined) =>
    step && !step.followsBlank && step.gap > 0.08 && step.gap < WIDEST_LETTER_SPACING;
  const spaced = steps.filter((step, at) => {
    const next = steps[at + 1];
    if (!isWide(step) || !next || !isWide(next) || Math.abs(step.gap - next.gap) > 0.04) return false;
    return kindOf(at - 1) === kindOf(at) && kindOf(at) === kindOf(at + 1);
  });
  const gap = spaced.map((step) => step.gap).sort((a, b) => a - b)[spaced.length >> 1];
  if (gap === undefined) return 0;
  // In text set without space characters, one-letter words also stand between equal gaps. There the rest is close-set.
  const closeSet = steps.filter((step) => !step.followsBlank && step.gap < gap / 2).length;
  return steps.some(({ followsBlank }) => followsBlank) || closeSet < spaced.length ? gap : 0;
}

function isKernedFigure(before: Letter | undefined, letter: Letter, gap: number): boolean {
  return (
    gap < NARROWEST_SPACE_IN_FIGURE &&
    IN_FIGURE.test(before?.text ?? "") &&
    /^\d$|^[.,]$/.test(letter.text) &&
    /\d/.test(`${before?.text}${letter.text}`)
  );
}

/** A gap between digits, in text that otherwise types its spaces, and not before a group of thousands. */
function splitsFigure(steps: Step[], at: number): boolean {
  const texts = (from: number, to: number) =>
    steps
      .slice(from, to)
      .map(({ letter }) => letter.text)
      .join("");
  if (!/^(?:\d[\d.]|\.\d)$/.test(texts(at - 1, at + 1)) || (steps[at] as Step).gap > 0.4) return false;
  const isGroup =
    /^\d{3}$/.test(texts(at, at + 3)) && (!/\d/.test(texts(at + 3, at + 4)) || (steps[at + 3] as Step).gap > WORD_GAP);
  return !isGroup && steps.some(({ followsBlank }) => followsBlank);
}

function isUprightRule({ bounds }: Shape, { baseline, size }: Stretch): boolean {
  return bounds.x1 - bounds.x0 < 0.2 * size && bounds.y0 < baseline - 0.65 * size && bounds.y1 > baseline;
}

/** A table's ruling parts two cells however close their texts are. */
function isRuledOff(letter: Letter, before: Letter | undefined, rules: Shape[], size: number): boolean {
  if (rules.length === 0 || !(letter.isPlaced || letter.left - (before?.right ?? 0) > WORD_GAP * size)) return false;
  const from = before ? before.right - 0.05 * size : letter.left - 0.9 * size;
  return rules.some(({ bounds }) => bounds.x1 > from && bounds.x0 < letter.left + 0.05 * size);
}

/** With no ruling, the cell after a contract code shows by being placed afresh, a hair's breadth from it. */
function isGluedCell(run: Run, steps: Step[], at: number): boolean {
  const { letter, gap, followsBlank } = steps[at] as Step;
  if (!letter.isPlaced || followsBlank || gap < 0.02 || gap > WORD_GAP) return false;
  const word = steps.slice(at, at + 3);
  const isWhole = word.length === 3 && word.slice(1).every((step) => !step.letter.isPlaced && !step.followsBlank);
  return isWhole && /^[A-Z]/.test(letter.text) && CONTRACT_CODE.test(run.text.replace(/(?<= \S+ ).* /, ""));
}

/** Doubts of one cause that are a word or less apart make one mark. */
function markDoubt(run: Run, start: number, message: string): void {
  const last = run.marks.findLast(({ kind }) => kind === "doubt");
  if (last?.kind === "doubt" && last.message === message && start - last.end < 8) last.end = run.text.length;
  else run.marks.push({ kind: "doubt", start, end: run.text.length, message });
}
