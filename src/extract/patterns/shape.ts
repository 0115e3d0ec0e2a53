// The little language in which a pattern's shape is written. A shape is a row of elements, each matching one phrase:
//
//   Date, Currency.USD, net    a type, a type with a meaning, or a cue; `@close` is short for `QuantityName.close`
//   a|b   a&b   a&!b           either; both; one and not the other
//   a?   a*   a+   [a b]       optional; any number; at least one; an optional run
//   a~6   ~6                   as few as possible, and at most 6; alone, of words that carry no term
//   !a   <!a   ^   $           what may not follow, or precede; the sentence's start and end
//   name:a   name=a            hands the phrase to the pattern; with `:`, no later pattern can have it
import { hasAny, hasTag, interned } from "../../../grammar/tokens.ts";
import type { Phrase } from "../phrases/phrase.ts";
import { ALIASES, TESTS } from "./classes.ts";

export type Found = Record<string, Phrase | undefined>;

interface Attempt {
  phrases: readonly Phrase[];
  found: Found;
  taken: ReadonlySet<Phrase>;
}

/** Whether the rest of the shape matches from `at`. */
type Step = (attempt: Attempt, at: number) => boolean;
type Test = (phrase: Phrase) => boolean;

const ELEMENT = /^(<?!)?(?:(\w+)([:=]))?([^?*+~]*)(?:([?*+])|~(\d+))?$/;
const MOST_REPEATS = 8;

export class Shape {
  /** One of these is on the first phrase of every match. */
  readonly firstTags: string[];
  /** For each later element that a match must have, the tags of which its phrase has one. */
  readonly needs: string[][];
  /** The labels whose phrases a match takes for itself. */
  readonly takes: string[];
  #step: Step | undefined;

  constructor(readonly text: string) {
    const [first, ...rest] = text
      .replace(/\[[^\]]*\] ?/g, "")
      .split(" ")
      .filter((element) => !/^([$^]|<?!)/.test(element));
    const tagsOf = (element = "") => choicesOf(ELEMENT.exec(element)?.[4] ?? "").map(([tag = ""]) => tag);
    this.firstTags = [...new Set(tagsOf(first))];
    this.needs = rest
      .filter((element) => !/[?*~]/.test(element))
      .map(tagsOf)
      .filter((tags) => tags.every((tag) => !TESTS[tag]));
    this.takes = [...text.matchAll(/(\w+):/g)].map(([, label]) => label as string);
  }

  matchAt(phrases: readonly Phrase[], at: number, taken: ReadonlySet<Phrase>): Found | undefined {
    // Most shapes never meet their first word in a notice, so each is compiled when it does.
    this.#step ??= compile(this.text.match(/\[[^\]]*\]|\S+/g) ?? [], () => true);
    const attempt = { phrases, found: {}, taken };
    return this.#step(attempt, at) ? attempt.found : undefined;
  }

  /** Every tag that it names, so that a test can hold them against the vocabulary. */
  tags(): string[] {
    const elements = this.text.split(/[ [\]]+/).filter((element) => !/^[$^]?$/.test(element));
    return elements
      .flatMap((element) => choicesOf(ELEMENT.exec(element)?.[4] || "Plain").flat())
      .map((tag) => tag.replace("!", ""));
  }
}

/** `Price|a&b` as `[[Money], [Bare], [a, b]]`. */
function choicesOf(text: string): string[][] {
  return text.split("|").flatMap((choice) => {
    const [first = "", ...rest] = choice.replaceAll("@", "QuantityName.").split("&").map(interned);
    const alias = ALIASES[first];
    return alias ? choicesOf(alias).map((tags) => [...tags, ...rest]) : [[first, ...rest]];
  });
}

const tests = new Map<string, Test>();

function testOf(text: string): Test {
  const known = tests.get(text);
  if (known) return known;
  const choices = choicesOf(text);
  // Most choices are one tag, and need no function of their own.
  const isOneTag = ([tag = "", more]: string[]) => !more && tag[0] !== "!" && !TESTS[tag];
  const tags = choices.filter(isOneTag).flat();
  const test = choices
    .filter((choice) => !isOneTag(choice))
    .map((choice) => choice.map(testOfTag).reduce((a, b) => (phrase) => a(phrase) && b(phrase)))
    .reduce(
      (a, b) => (phrase) => a(phrase) || b(phrase),
      (phrase) => hasAny(phrase, tags),
    );
  tests.set(text, test);
  return test;
}

function testOfTag(tag: string): Test {
  if (tag[0] !== "!") return TESTS[tag] ?? ((phrase) => hasTag(phrase, tag));
  const test = testOf(tag.slice(1));
  return (phrase) => !test(phrase);
}

function compile(elements: readonly string[], then: Step): Step {
  return elements.reduceRight((rest, element) => stepOf(element, rest), then);
}

function stepOf(element: string, rest: Step): Step {
  if (element === "^") return (attempt, at) => at === 0 && rest(attempt, at);
  if (element === "$")
    return (attempt, at) => attempt.phrases.slice(at).every(({ type }) => type === "Stop") && rest(attempt, at);
  if (element[0] === "[") {
    const whole = compile(element.slice(1, -1).split(" "), rest);
    return (attempt, at) => whole(attempt, at) || rest(attempt, at);
  }
  const [, negation, label, sign, tags, repeat, reach] = ELEMENT.exec(element) ?? [];
  const test = testOf(tags || "Plain");
  const fits = ({ phrases, taken }: Attempt, at: number) => {
    const phrase = phrases[at];
    return phrase !== undefined && test(phrase) && !(sign === ":" && taken.has(phrase));
  };
  if (negation) return (attempt, at) => !fits(attempt, negation === "!" ? at : at - 1) && rest(attempt, at);
  if (reach) return skipping(fits, Number(reach), rest);
  if (repeat === "*" || repeat === "+") return repeating(fits, repeat === "+" ? 1 : 0, rest);

  const once: Step = (attempt, at) => {
    if (!fits(attempt, at) || !rest(attempt, at + 1)) return false;
    if (label) attempt.found[label] = attempt.phrases[at];
    return true;
  };
  return repeat === "?" ? (attempt, at) => once(attempt, at) || rest(attempt, at) : once;
}

function skipping(fits: Step, most: number, rest: Step): Step {
  return (attempt, at) => {
    for (let end = at; end <= at + most; end++) {
      if (rest(attempt, end)) return true;
      if (!fits(attempt, end)) break;
    }
    return false;
  };
}

function repeating(fits: Step, least: number, rest: Step): Step {
  return (attempt, at) => {
    let end = at;
    while (end < at + MOST_REPEATS && fits(attempt, end)) end++;
    for (; end >= at + least; end--) if (rest(attempt, end)) return true;
    return false;
  };
}
