import { addTo } from "../../model/groups.ts";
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

/** Where a tag stands. */
interface Places {
  starts: { run: Phrase[]; bit: number; at: number }[];
  /** The bits of its runs together. Runs share bits, so this only rules runs out. */
  bits: number;
}

/** As many as a small integer holds. */
const BITS = 30;

/** The runs of phrases that shapes are matched in, indexed by tag so that a shape is tried only where it could match. */
export class Runs {
  readonly #places = new Map<string, Places>();
  #count = 0;
  readonly #columns = new Map<Phrase, Phrase[]>();

  constructor(passages: readonly Passage[]) {
    // A table's cell reads as its labels followed by its value, and comes first since it says more than its row does.
    for (const { label, heading, value } of passages.flatMap(({ cells }) => cells)) {
      for (const word of heading) addTo(this.#columns, word, value);
      const isNamed = mentions(label, "QuantityName");
      this.#index([...label, ...heading.filter((word) => !(isNamed && has(word, "QuantityName.close"))), value]);
    }
    for (const { sentences } of passages) for (const { phrases } of sentences) this.#index(phrases);
  }

  #index(run: Phrase[]): void {
    const bit = 1 << (this.#count++ % BITS);
    run.forEach((phrase, at) => {
      const start = { run, bit, at };
      for (const tag of phrase.tags) {
        const places = this.#places.get(tag);
        if (places) {
          places.starts.push(start);
          places.bits |= bit;
        } else this.#places.set(tag, { starts: [start], bits: bit });
      }
    });
  }

  /** The values in the column that a word heads. */
  valuesUnder(word: Phrase): readonly Phrase[] {
    return this.#columns.get(word) ?? [];
  }

  /** Hands over each match as it is found, so that the next one sees what that has taken. */
  eachMatch(shape: Shape, taken: ReadonlySet<Phrase>, use: (found: Found) => void): void {
    let possible = -1;
    for (const tags of shape.needs) {
      possible &= this.#bitsOf(tags);
      if (possible === 0) return;
    }
    for (const tag of shape.firstTags) {
      const places = this.#places.get(tag);
      if (!places || !(places.bits & possible)) continue;
      for (const { run, bit, at } of places.starts) {
        const found = bit & possible && shape.matchAt(run, at, taken);
        if (found) use(found);
      }
    }
  }

  #bitsOf(tags: readonly string[]): number {
    let bits = 0;
    for (const tag of tags) bits |= this.#places.get(tag)?.bits ?? 0;
    return bits;
  }
}

/** Runs the patterns in order. What one takes is added to `taken`, and no later one can have it. */
export function claimsIn<Terms>(runs: Runs, patterns: readonly Pattern<Terms>[], taken: Set<Phrase>): Claim<Terms>[] {
  const claims: Claim<Terms>[] = [];
  for (const { name, shape, claim } of patterns) {
    runs.eachMatch(shape, taken, (found) => {
      const drafts = claim(found);
      if (!drafts) return;
      for (const label of shape.takes) if (found[label]) taken.add(found[label]);
      for (const draft of Array.isArray(drafts) ? drafts : [drafts]) claims.push(claimOf(draft, name));
    });
  }
  return claims;
}
