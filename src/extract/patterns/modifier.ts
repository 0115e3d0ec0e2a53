// Decides how far each claim counts. A word such as `previously` speaks for the claims that follow it in its clause.

import { isCapitalised, startsLine, type Tag } from "../../../grammar/tokens.ts";
import { addTo } from "../../model/groups.ts";
import { following, has, type Phrase, preceding, type Sentence } from "../phrases/phrase.ts";
import type { Claim, Runs, Standing } from "./pattern.ts";
import type { Shape } from "./shape.ts";

export interface Modifier<Terms, Context> {
  /** As it reads after "set aside:". */
  name: string;
  standing: Standing;
  /** Its phrase labelled `cue` is where the reach starts. */
  trigger: Shape;
  /** `around` is both ways, and from a heading also the section under it. A column is always reached. */
  reach: "forward" | "backward" | "around" | "column";
  /** Beside the end of the sentence, a semicolon, and the end of the bracket that the cue is in. */
  endedBy?: Tag[];
  /** These end it only once it has reached an amount or a date. */
  endedAfterValueBy?: Tag[];
  /** The claims that it can modify; all, when absent. */
  over?(claim: Claim<Terms>): boolean;
  when?(cue: Phrase, context: Context): boolean;
  /** A text in which it gives the claim «marked so» its standing. It runs as a test. */
  example: string;
}

const NOTHING: ReadonlySet<Phrase> = new Set();
/** A list or a section longer than this is no longer under its opening words. */
const MOST_SENTENCES = 40;

/** The first modifier that reaches a claim decides its standing. */
export function giveStanding<Terms, Context>(
  claims: readonly Claim<Terms>[],
  runs: Runs,
  modifiers: readonly Modifier<Terms, Context>[],
  context: Context,
): void {
  const claimsAt = new Map<Phrase, Claim<Terms>[]>();
  for (const claim of claims) addTo(claimsAt, claim.at, claim);

  for (const modifier of modifiers) {
    const { name, standing, trigger, over, when } = modifier;
    runs.eachMatch(trigger, NOTHING, ({ cue, value }) => {
      if (!cue || (when && !when(cue, context))) return;
      // A trigger that labels a `value` reaches just that.
      for (const phrase of value ? [value] : [...reachOf(cue, modifier), ...runs.valuesUnder(cue)]) {
        for (const claim of claimsAt.get(phrase) ?? [])
          if (claim.because === null && (!over || over(claim))) Object.assign(claim, { standing, because: name });
      }
    });
  }
}

type Reach = Pick<Modifier<unknown, unknown>, "reach" | "endedBy" | "endedAfterValueBy">;

function reachOf(cue: Phrase, modifier: Reach): Phrase[] {
  if (modifier.reach === "column") return [];
  const before = modifier.reach === "forward" ? [] : within(preceding(cue), cue, modifier);
  if (modifier.reach === "backward") return before;
  const rest = following(cue);
  const after = within(rest, cue, modifier);
  const below =
    after.length === rest.length
      ? within(
          sentencesUnder(cue.sentence, modifier).flatMap(({ phrases }) => phrases),
          cue,
          modifier,
        )
      : [];
  return [...before, cue, ...after, ...below];
}

function within(phrases: readonly Phrase[], cue: Phrase, { endedBy = [], endedAfterValueBy = [] }: Reach): Phrase[] {
  let [hasValue, bracketEnd] = [false, undefined as Phrase | undefined];
  const end = phrases.findIndex((phrase) => {
    if (bracketEnd) {
      if (phrase === bracketEnd) bracketEnd = undefined;
      return false;
    }
    if (phrase.partner) {
      if (phrase.start < cue.start !== phrase.partner.start < cue.start) return true;
      bracketEnd = phrase.partner;
    }
    // Lines of working have no full stops, but each is a statement of its own.
    const [first, second] = phrase.start < cue.start ? [phrase, phrase.next] : [phrase.previous, phrase];
    const isNextLine =
      has(first, "Amount") && startsLine(second) && isCapitalised(second) && !has(second, "Amount", "Date");
    const ends = isNextLine || has(phrase, "Semicolon", ...endedBy) || (hasValue && has(phrase, ...endedAfterValueBy));
    hasValue ||= has(phrase, "Amount", "Date");
    return ends;
  });
  return phrases.slice(0, end < 0 ? undefined : end);
}

/** The section under a heading, or the rows of the table that a sentence opens. */
function sentencesUnder(opening: Sentence, { reach }: Reach): Sentence[] {
  const isSection = opening.form === "heading" && reach === "around";
  const opensTable = has(opening.phrases.at(-1), "Colon");
  const found: Sentence[] = [];
  for (let next = opening.next; next && found.length < MOST_SENTENCES; next = next.next) {
    if (isSection ? next.form === "heading" : !(opensTable && next.form === "row")) break;
    found.push(next);
  }
  return found;
}
