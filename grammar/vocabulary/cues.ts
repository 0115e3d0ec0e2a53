// A cue is a class of words that patterns ask for by name. A phrase may be in several, and may also have a type.
import { ABBREVIATIONS } from "./abbreviations.ts";
import { SHORT_NAMES } from "./quantities.ts";
import { SMALL_WORDS } from "./small-words.ts";
import { STANDING_WORDS } from "./standing.ts";
import { TERM_WORDS } from "./terms.ts";
import { TREATMENT_WORDS } from "./treatment.ts";

export const CUES = {
  ...SMALL_WORDS,
  ...TERM_WORDS,
  ...STANDING_WORDS,
  ...TREATMENT_WORDS,
  ...ABBREVIATIONS,
  "short-name": Object.keys(SHORT_NAMES),
};

export type CueName = keyof typeof CUES;

/** Cues that a word keeps inside a longer phrase: `gross cash dividend` is still gross. */
export const LASTING_CUES: ReadonlySet<CueName> = new Set<CueName>([
  "adjustment",
  "cfds",
  "final",
  "futures",
  "gross",
  "interim",
  "new",
  "options",
  "past",
  "rounding",
  "singular",
]);
