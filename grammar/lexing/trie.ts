import { type Sense, senseOf, setSense, startsCell, startsLine, type Token, type TypeName } from "../tokens.ts";
import { CUES, type CueName, LASTING_CUES } from "../vocabulary/cues.ts";
import { VOCABULARY } from "../vocabulary/index.ts";

/** What the vocabulary says of a phrase. One phrase has one type, and any number of cues. */
type Entry = { type: TypeName; meaning: string } | { cue: CueName };

/** The vocabulary as a trie of words: one look-up a word, however many phrases there are. */
class Branch {
  readonly #entries: Entry[] = [];
  readonly #next = new Map<string, Branch>();
  /** The rest of each phrase that passes through here. A notice uses few of them, so they unfold on first use. */
  #folded: [rest: string, entry: Entry][] = [];
  #sense: Sense | undefined;

  constructor(
    private readonly words: readonly string[],
    private readonly root?: Branch,
  ) {}

  add(rest: string, entry: Entry): void {
    this.#folded.push([rest, entry]);
  }

  after(word: string): Branch | undefined {
    return this.#next.size === 0 ? undefined : this.#next.get(word)?.unfolded();
  }

  get isPhrase(): boolean {
    return this.#entries.length > 0;
  }

  get sense(): Sense {
    if (!this.#sense) {
      const typed = this.#entries.findLast((entry) => "type" in entry);
      const kept = this.words
        .flatMap((word) => this.root?.after(word)?.cues ?? [])
        .filter((cue) => LASTING_CUES.has(cue));
      this.#sense = senseOf(typed?.type ?? "Word", typed?.meaning, [...new Set([...this.cues, ...kept])]);
    }
    return this.#sense;
  }

  private get cues(): CueName[] {
    return this.#entries.flatMap((entry) => ("cue" in entry ? [entry.cue] : []));
  }

  unfolded(): this {
    if (this.#folded.length === 0) return this;
    for (const [rest, entry] of this.#folded) this.#unfold(rest, entry);
    this.#folded = [];
    return this;
  }

  #unfold(phrase: string, entry: Entry): void {
    const [, part = "", rest = ""] = /^ *(\([^)]*\)|\[[^\]]*\]|[^ .]+|\.)?(.*)$/.exec(phrase) ?? [];
    if (part === "") this.#entries.push(entry);
    else if (part[0] === "(" || part[0] === "[") {
      for (const choice of part.slice(1, -1).split("|")) this.#unfold(choice + rest, entry);
      if (part[0] === "[") this.#unfold(rest, entry);
    } else {
      if (!this.#next.has(part)) this.#next.set(part, new Branch([...this.words, part], this.root ?? this));
      this.#next.get(part)?.add(rest, entry);
    }
  }
}

/** The phrases that a text is lexed with. */
export type Lexicon = Branch;

/** The vocabulary with more laid over it. Where both know a phrase, it has the later type and the cues of both. */
export function lexiconWith(vocabulary: typeof VOCABULARY = [], cues: Record<string, string[]> = {}): Lexicon {
  const root = new Branch([]);
  for (const [type, phrasesByMeaning] of [...VOCABULARY, ...vocabulary])
    for (const [meaning, phrases] of Object.entries(phrasesByMeaning))
      for (const phrase of phrases) root.add(phrase, { type, meaning });
  for (const [cue, phrases] of [...Object.entries(CUES), ...Object.entries(cues)])
    for (const phrase of phrases) root.add(phrase, { cue: cue as CueName });
  return root.unfolded();
}

let ofNotices: Lexicon | undefined;
const noticeLexicon = () => (ofNotices ??= lexiconWith());

const CAPITALS = senseOf("Capitals");

/** Replaces the words of each known phrase with one token that has its sense. */
export function joinPhrases(shapes: readonly Token[], text: string, lexicon = noticeLexicon()): Token[] {
  const tokens: Token[] = [];
  const words = shapes.map(wordOf);
  for (let at = 0; at < shapes.length; at++) {
    const token = shapes[at] as Token;
    tokens.push(token);
    if (token.type !== "Word") continue;
    const { phrase, last } = longestPhrase(shapes, words, at, lexicon);
    if (last > at) {
      at = last;
      token.end = (shapes[last] as Token).end;
      token.image = text.slice(token.start, token.end);
    }
    if (phrase) setSense(token, phrase.sense);
    else if (/^[A-Z][A-Z\d]+$/.test(token.image)) setSense(token, CAPITALS);
  }
  return tokens;
}

/** As the vocabulary spells it. The verb of `doesn't` or `won't` says nothing, so these are all `not`. */
function wordOf({ image }: Token): string {
  const word = image.toLowerCase();
  if (!/['’]/.test(word)) return word;
  return /n['’]t$/.test(word) ? "not" : word.replace("’", "'");
}

function longestPhrase(
  shapes: readonly Token[],
  words: readonly string[],
  first: number,
  lexicon: Lexicon,
): { phrase?: Branch; last: number } {
  let found: { phrase?: Branch; last: number } = { last: first };
  let branch: Branch | undefined = lexicon;
  for (let at = first; branch && at < shapes.length; at++) {
    const shape = shapes[at] as Token;
    if (at > first) {
      if (isHyphen(shape, shapes[at - 1] as Token)) continue;
      if (endsPhrase(shape) || (startsCell(shapes[first]) && startsRow(shapes, at))) break;
    }
    branch = branch.after(words[at] as string);
    if (branch?.isPhrase) found = { phrase: branch, last: at };
  }
  return found;
}

/** A dash with a space on each side parts two phrases, as in `Spot - dividend`. */
function isHyphen(shape: Token, previous: Token): boolean {
  const isPrefix = previous.image.length <= 3;
  return (
    shape.type === "Minus" && previous.type !== "Minus" && (shape.gap === "none" || (isPrefix && !startsLine(shape)))
  );
}

/** A cell's words may wrap, but do not run on into the next row. */
function startsRow(shapes: readonly Token[], at: number): boolean {
  const next = shapes.slice(at + 1, at + 5).find((shape) => startsLine(shape) || startsCell(shape));
  return startsLine(shapes[at]) && startsCell(next);
}

function endsPhrase({ gap, image }: Token): boolean {
  // `A$` is a currency; `a $0.55 dividend` is not Australian.
  if (image === "$") return gap !== "none";
  return (gap === "paragraph" || gap === "cell") && /^[A-Z]/.test(image);
}
