// How the adjustment is carried out. No figure depends on these statements, but two that differ mislead a back office.
import { following, has, mentions, type Phrase, preceding, until } from "../phrases/phrase.ts";
import { type NoticeDraft, pattern, type Terms } from "./terms.ts";

type Practice = Terms["practice"];

const says = (topic: Practice["topic"], isUsual: boolean, at: Phrase): NoticeDraft => ({
  term: "practice",
  value: { topic, isUsual },
  at,
});

const isAdded = (word: Phrase) =>
  has(word, "QuantityName.added-position", "QuantityName.new-position") ||
  (has(word, "Contracts", "Positions") &&
    (mentions(preceding(word, 2), "further") ||
      has(word.previous, "adjustment", "opened") ||
      has(word.next, "opened")));
const isOfAdded = ({ sentence }: Phrase) => sentence.phrases.some(isAdded);
const isHedged = ({ sentence }: Phrase) =>
  mentions(sentence, "not", "no-adjustment", "unadjusted", "formerly", "would");

function opening({ value }: { value: Phrase }): NoticeDraft | undefined {
  const { sentence } = value;
  // `A holder of 220 receives 6 more. These are booked at ...`
  const isReferred = has(sentence.phrases[0], "they") && mentions(sentence.previous, "further");
  const isCreated = (isReferred || isOfAdded(value)) && mentions(sentence, "created");
  if (has(value, "zero", "Zero")) return isCreated ? says("opening", true, value) : undefined;
  // Contracts that open at zero are marked to the close that evening, and their exposure is valued at it.
  const isValued = has(value, "marked") || mentions(preceding(value), "marked", "margin", "equivalent");
  const isPlain = !isHedged(value) && !isValued && !mentions(sentence, "zero", "Zero", "cfds", "options", "fee");
  return isCreated && isPlain && (isReferred || preceding(value).some(isAdded))
    ? says("opening", false, value)
    : undefined;
}

function fee({ word }: { word: Phrase }): NoticeDraft | undefined {
  const { sentence } = word;
  const isFree = mentions([...preceding(word, 8), ...following(word, 3)], "not", "free");
  const isOfAdjustment =
    isOfAdded(word) ||
    mentions(sentence, "adjustment") ||
    (mentions(sentence, "Contracts") && mentions(sentence, "created"));
  if (isFree)
    return isOfAdjustment && !mentions(sentence, "but", "only") && !mentions(following(word, 3), "Money")
      ? says("fee", true, word)
      : undefined;
  const isCharged = isOfAdded(word) && sentence.phrases.some((each) => has(each, "Money") && !has(each, "Zero"));
  return isCharged && !isHedged(word) && !mentions(sentence, "free", "condition", "later")
    ? says("fee", false, word)
    : undefined;
}

export const PRACTICE_PATTERNS = [
  pattern(
    "added contracts open at <value>",
    "at|with Plain&!not&!and&!Comma|DateRole~5 value=zero|Zero|mark|@close|@adjusted|@spot",
    "The added contracts are created at a value of «zero».",
    opening,
  ),
  pattern(
    "an initial value of <price>",
    "opening-value Of|Link value:Money&!Zero",
    "Added contracts are created at an initial value of «R76.38».",
    opening,
  ),
  pattern("no fee on added contracts", "word=fee", "No «fee» is due on the added contracts.", fee),
  pattern(
    "rounded to the nearest",
    "word=nearest Plain~2 Contracts",
    "rounded to the «nearest» whole contract",
    ({ word }) => says("rounding", true, word),
  ),
  pattern(
    "always rounded up",
    "word=always Gives&rounding|rounding",
    "Fractions are «always» rounded up.",
    ({ word }) =>
      mentions(word.sentence, "nearest", "Amount", "halves", "Shares") ? undefined : says("rounding", false, word),
  ),
  pattern(
    "fractions are rounded down",
    "small|Quantity Plain~8 Is word=rounding one-way !or",
    "Fractions of a contract will be «rounded» down.",
    ({ word }) =>
      mentions(word.sentence, "nearest", "Amount", "halves", "Shares", "allocation", "always", "threshold")
        ? undefined
        : { term: "reservation", value: { kind: "rounding" }, at: word },
  ),
  pattern(
    "trades of the ex-date are adjusted",
    "Contracts|Positions|orders Plain~2 dealt|opened|trading on|from Filler? word=DateRole.ex-date",
    "Contracts bought on the «ex-date» are also adjusted.",
    ({ word }) => {
      const rest = until(following(word), "Comma", "Semicolon", "and", "but");
      const isAdjusted = mentions(rest, "also") && mentions(rest, "adjustment", "QuantityName.added-position");
      return isAdjusted && !isHedged(word) ? says("cut-off", false, word) : undefined;
    },
  ),
  pattern(
    "the rate on LDT",
    "@exchange-rate|rate Plain~5 word=DateRole.last-day-to-trade",
    "at the closing rate on «LDT»",
    ({ word }) => says("rate-day", true, word),
  ),
  pattern("positions of LDT are adjusted", "word=DateRole.last-day-to-trade", "positions held on «LDT»", ({ word }) =>
    says("cut-off", true, word),
  ),
];
