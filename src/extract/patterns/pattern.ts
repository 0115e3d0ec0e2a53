import type { Range } from "../../model/source.ts";
import type { Passage } from "../phrases/passage.ts";
import { has, mentions, type Phrase, rangeOf } from "../phrases/phrase.ts";
import { type Found, Shape } from "./shape.ts";

/** How far a statement counts. A supposed one, such as an example's close, counts as the current ones do. */
export type Standing = "current" | "supposed" | "superseded" | "of-another-event" | "aside";

/** What a pattern says of the phrases that it matched. `Terms` gives the type of each term's value. */
export type Draft<Terms, Term extends keyof Terms = keyof Terms> = {
  [Each in Term]: { term: Each; value: Terms[Each]; at: Phrase; range?: Range };
}[Term];

/** One mention of one term. */
export type Claim<Terms, Term extends keyof Terms = keyof Terms> = Draft<Terms, Term> & {
  range: Range;
  standing: Standing;
  /** The name of the modifier that gave it that standing. */
  because: string | null;
  /** The share that it is about, where the document names several. */
  share: string | null;
  pattern: string;
};

export interface Pattern<Terms> {
  name: string;
  shape: Shape;
  /** A text in which the pattern claims the part «marked so». It runs as a test. */
  example: string;
  claim(found: Found): Draft<Terms> | Draft<Terms>[] | undefined;
}

/** The labels of a shape, each with its phrase. One that is followed by `?` may be absent. */
type Labelled<Text extends string> = Text extends `${infer Element} ${infer Rest}`
  ? Labelled<Element> & Labelled<Rest>
  : Text extends `${infer Label}${":" | "="}${infer Tags}`
    ? { [Name in Label]: Tags extends `${string}?` ? Phrase | undefined : Phrase }
    : unknown;

/** Gives the function with which the patterns for one set of terms are written. */
export function patternMaker<Terms>() {
  return <Text extends string>(
    name: string,
    shape: Text,
    example: string,
    claim: (found: Labelled<Text>) => ReturnType<Pattern<Terms>["claim"]>,
  ): Pattern<Terms> => ({ name, shape: new Shape(shape), example, claim: claim as Pattern<Terms>["claim"] });
}

export function claimOf<Terms>(draft: Draft<Terms>, pattern: string): Claim<Terms> {
  const { term, value, at, range = at.amount?.range ?? rangeOf(at) } = draft;
  return { term, value, at, range, standing: "current", because: null, share: null, pattern } as Claim<Terms>;
}

/** The runs of phrases that shapes are matched in, indexed by tag so that a shape is tried only where it could match. */
export class Runs {
  readonly #starts = new Map<string, { run: readonly Phrase[]; at: number }[]>();
  readonly #runs = new Map<string, Set<readonly Phrase[]>>();
  readonly #columns = new Map<Phrase, Phrase[]>();

  constructor(passages: readonly Passage[]) {
    for (const { heading, value } of passages.flatMap(({ cells }) => cells))
      for (const word of heading) this.#columns.get(word)?.push(value) ?? this.#columns.set(word, [value]);
    // A table's cell reads as its labels followed by its value, and comes first since it says more than its row does.
    const cells = passages.flatMap(({ cells }) =>
      cells.map(({ label, heading, value }) => {
        const isNamed = mentions(label, "QuantityName");
        return [...label, ...heading.filter((word) => !(isNamed && has(word, "QuantityName.close"))), value];
      }),
    );
    for (const run of [...cells, ...passages.flatMap(({ sentences }) => sentences.map(({ phrases }) => phrases))]) {
      run.forEach((phrase, at) => {
        const start = { run, at };
        for (const tag of phrase.tags) {
          this.#starts.get(tag)?.push(start) ?? this.#starts.set(tag, [start]);
          this.#runs.get(tag)?.add(run) ?? this.#runs.set(tag, new Set([run]));
        }
      });
    }
  }

  /** The values in the column that a word heads. */
  valuesUnder(word: Phrase): readonly Phrase[] {
    return this.#columns.get(word) ?? [];
  }

  *matches(shape: Shape, taken: ReadonlySet<Phrase>): Iterable<Found> {
    const needs = shape.needs.map((tags) => tags.flatMap((tag) => this.#runs.get(tag) ?? []));
    if (needs.some((runs) => runs.length === 0)) return;
    for (const tag of shape.firstTags) {
      for (const { run, at } of this.#starts.get(tag) ?? []) {
        if (!needs.every((choices) => choices.some((runs) => runs.has(run)))) continue;
        const found = shape.matchAt(run, at, taken);
        if (found) yield found;
      }
    }
  }
}

/** Runs the patterns in order. What one takes is added to `taken`, and no later one can have it. */
export function claimsIn<Terms>(runs: Runs, patterns: readonly Pattern<Terms>[], taken: Set<Phrase>): Claim<Terms>[] {
  const claims: Claim<Terms>[] = [];
  for (const { name, shape, claim } of patterns) {
    for (const found of runs.matches(shape, taken)) {
      const drafts = claim(found);
      if (!drafts) continue;
      for (const label of shape.takes) if (found[label]) taken.add(found[label]);
      for (const draft of [drafts].flat() as Draft<Terms>[]) claims.push(claimOf(draft, name));
    }
  }
  return claims;
}
