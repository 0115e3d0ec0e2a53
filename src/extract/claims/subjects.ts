import { hasAny } from "../../../grammar/tokens.ts";
import { INSTRUMENTS, type Instrument } from "../../model/working.ts";
import { following, has, mentions, type Phrase, preceding, type Sentence, until } from "../phrases/phrase.ts";
import { aspectNamed } from "./illustrations.ts";

function named(words: readonly Phrase[] = []): Instrument[] {
  const names = words.filter(
    (word) => hasAny(word, INSTRUMENTS) && !has(word, "QuantityName.position-factor", "Contract"),
  );
  return INSTRUMENTS.filter((instrument) => mentions(names, instrument));
}

/** The instruments that words are about: those of their clause, their sentence, their paragraph or their section. */
export function instrumentsAt(word: Phrase, subjects: readonly Phrase[] = []): Instrument[] {
  const clause = [...until(preceding(word), "Semicolon", "but"), word];
  const { sentence } = word;
  const earlier: Sentence | undefined = sentence.phrases[0]?.gap === "paragraph" ? undefined : sentence.previous;
  const places = [
    subjects,
    clause,
    until(following(word), "Semicolon", "but", "Comma", "and"),
    earlier?.phrases,
    sentence.section?.phrases,
  ];
  return named(places.find((words) => named(words).length > 0));
}

export const isInstrument = (word: Phrase) => has(word, "Contracts", "InstrumentType", "options", "cfds");
/** In `the funding spread on each CFD`, the instrument only says whose spread is meant. */
export function isQualifier(word: Phrase): boolean {
  const before = until(preceding(word, 6), "Comma", "and", "Semicolon");
  const joint = [word, ...before].findIndex((each) => has(each, "in", "on", "for", "Of", "for-every", "per-contract"));
  const noun = before[joint];
  const isNoun =
    has(noun, "assumption", "measure", "margin", "fee", "price", "QuantityName.close") ||
    (has(noun, "Word") && noun?.cues.length === 0);
  return isInstrument(word) && isNoun && !before.some(aspectNamed);
}

export const isSubject = (word: Phrase) =>
  aspectNamed(word) !== undefined || isInstrument(word) || has(word, "worth", "margin", "fee");
const joinsSubjects = (word: Phrase) =>
  isSubject(word) ||
  has(
    word,
    "and",
    "or",
    "Comma",
    "Filler",
    "Of",
    "Capitals",
    "Ticker",
    "abbreviation",
    "to",
    "in",
    "on",
    "held",
    "old",
    "not",
    "number",
    "Neutral",
    "small",
    "other",
    "Amount",
    "side",
    "both",
    "every",
  ) ||
  (has(word, "Word") && word.cues.length === 0 && /^\p{Lu}|['’]s$/u.test(word.image));

/** Whether words, read forwards, are the subject of a verb of their own. Read backwards, whether they are one's object. */
function hasOwnVerb(words: readonly Phrase[]): boolean {
  const [first, second] = words;
  const end = words.find((word) => !joinsSubjects(word) || has(word, "and", "Comma", "modal"));
  return first && second && first.start > second.start
    ? has(end, "keeps", "Times", "Divide")
    : has(end, "Is", "modal", "Times", "Divide", "increased", "decreased");
}

/** `the number of futures and the strikes`, from the nearest subject among `words` to the last that is joined to it. */
export function subjectsAmong(words: readonly Phrase[], isOne = false): Phrase[] {
  const first = words.slice(0, 8).findIndex(isSubject);
  if (first < 0 || mentions(words.slice(0, first), "Name", "Semicolon", "but")) return [];
  const run = words.slice(first);
  // `keep their quantity, and their size is multiplied` has two clauses.
  const opensClause = (word: Phrase, at: number) =>
    has(word, "and", "Comma") && (has(run[at + 1], "and", "Comma") || hasOwnVerb(run.slice(at + 1)));
  const end = run.findIndex(
    (word, at) => !joinsSubjects(word) || (isOne && has(word, "and", "Comma")) || opensClause(word, at),
  );
  return run.slice(0, end < 0 ? undefined : end);
}
