// Letters to runs: where one ends, and what is marked on it.
import { isTick } from "../../glyphs.ts";
import { type Box, type Run, WORD_GAP } from "../geometry.ts";
import type { Letter, Shape, Stretch } from "./drawing.ts";
import { isSpaceBefore, letterSpacing, type Step, splitsFigure, stepsOf } from "./spacing.ts";

/** A run, placed as if the page were turned to make it upright. */
export interface TurnedRun extends Run {
  degrees: number;
}

export type Locate = (line: Pick<Stretch, "baseline" | "size" | "degrees">, left: number, right: number) => Box;

/** In multiples of the font size. What a wider gap means is left to the whole row. */
const WIDEST_SPACE = 0.6;
const CONTRACT_CODE = /^\d\d[a-z]{3}\d\d \S+ .*[A-Z]$/i;

/** With `locate`, each word is marked with its place on the page. */
export function runsOf(
  stretches: Stretch[],
  shapesNear: (stretch: Stretch) => Shape[],
  locate: Locate | null,
): TurnedRun[] {
  let spacing = 0;
  return stretches.flatMap((stretch) => {
    const steps = stepsOf(stretch);
    spacing = letterSpacing(steps, spacing);
    const rules = shapesNear(stretch).filter((shape) => isUprightRule(shape, stretch));
    return runsIn(stretch, steps, spacing, rules, locate).filter(({ text }) => text !== "");
  });
}

function runsIn(stretch: Stretch, steps: Step[], spacing: number, rules: Shape[], locate: Locate | null): TurnedRun[] {
  const { baseline, size, degrees } = stretch;
  const runs: TurnedRun[] = [];
  let run: TurnedRun | undefined;
  let before: Letter | undefined;
  let startsWord = true;
  let wordLeft = 0;
  for (let at = 0; at < steps.length; at++) {
    const { letter, gap, followsBlank } = steps[at] as Step;
    const opensCell = isRuledOff(letter, before, rules, size) || (run !== undefined && isGluedCell(run, steps, at));
    const isApart =
      gap - spacing * (followsBlank ? 2 : 1) > WIDEST_SPACE || isTick(letter.text) || isTick(before?.text ?? "");
    if (!run || opensCell || isApart) {
      run = { text: "", left: letter.left, right: 0, baseline, size, order: 0, marks: [], opensCell, degrees };
      runs.push(run);
      startsWord = true;
    } else if (isSpaceBefore(steps, at, spacing)) {
      startsWord = true;
      if (splitsFigure(steps, at)) letter.doubt = "There is a gap inside this number, or between two.";
    }
    run.right = letter.right + spacing * size;
    before = letter;
    if (letter.text === "") continue;

    if (startsWord && run.text !== "") run.text += " ";
    if (startsWord) wordLeft = letter.left;
    const start = run.text.length;
    run.text += letter.text;
    if (letter.doubt) markDoubt(run, start, letter.doubt);
    if (locate) markPlace(run, startsWord ? start : null, locate(stretch, wordLeft, letter.right));
    startsWord = false;
  }
  return runs;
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
  return isWhole && /^[A-Z]/.test(letter.text) && CONTRACT_CODE.test(run.text);
}

/** Doubts of one cause that are a word or less apart make one mark. */
function markDoubt(run: Run, start: number, message: string): void {
  const last = run.marks.findLast(({ kind }) => kind === "doubt");
  if (last?.kind === "doubt" && last.message === message && start - last.end < 8) last.end = run.text.length;
  else run.marks.push({ kind: "doubt", start, end: run.text.length, message });
}

/** Starts a word at `start`, or else lengthens the last. */
function markPlace(run: Run, start: number | null, box: Box): void {
  const end = run.text.length;
  if (start !== null) run.marks.push({ kind: "place", start, end, box });
  else Object.assign(run.marks.findLast(({ kind }) => kind === "place") ?? {}, { end, box });
}
