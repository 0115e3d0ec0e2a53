import { ASPECTS } from "../../model/working.ts";
import { following, has, mentions, type Phrase, preceding, until } from "../phrases/phrase.ts";
import { isUnknownWord } from "../phrases/ties.ts";
import { aspectNamed } from "./illustrations.ts";
import { instrumentsAt, isInstrument, isQualifier, isSubject, subjectsAmong } from "./subjects.ts";
import { type NoticeDraft, pattern, type Terms } from "./terms.ts";

/** The first word of `contract descriptions` only says which descriptions are meant. */
const isModifier = (word: Phrase) =>
  isInstrument(word) &&
  !/s$/i.test(word.image) &&
  isUnknownWord(word.next) &&
  !/(ed|ing|ly|self)$/.test(word.next?.image ?? "");

/** `Index futures are not adjusted`, `the tax treatment of the contracts is unchanged`. */
function isOfOtherThings(word: Phrase, subjects: readonly Phrase[]): boolean {
  const [nearest] = subjects;
  const [first] = subjects.toSorted((a, b) => a.start - b.start);
  const lead = first?.previous?.sentence === word.sentence ? first.previous : undefined;
  const isOwned =
    has(first, "Of", "in", "on", "to", "for-every") &&
    first &&
    first.start < word.start &&
    has(lead, "Word") &&
    !has(lead, "no-change", "no-adjustment", "held");
  return (
    mentions([...subjects, ...(lead ? [lead] : [])], "index", "basket", "treatment") ||
    mentions(until(preceding(word), "but", "Comma", "and"), "other-venue", "index") ||
    (mentions(preceding(word, 2), "and") && has(word.sentence.phrases.find(isSubject), "margin", "fee")) ||
    has(lead, "PaymentName.dividend") ||
    Boolean(isOwned) ||
    (nearest !== undefined && nearest.start < word.start && (isQualifier(nearest) || isModifier(nearest)))
  );
}

function change(word: Phrase, subjects: readonly Phrase[], how: Terms["change"]["how"]): NoticeDraft | undefined {
  const { sentence } = word;
  // A small position, another share's, and one in a case that may not arise, say nothing of the treatment.
  const isOfSome =
    mentions(subjects, "worth", "margin", "fee", "other", "small") ||
    mentions(sentence, "small", "maybe", "ContractCount") ||
    (how === "unadjusted" && mentions(preceding(word), "expires"));
  const isConditional =
    mentions(preceding(word), "condition") ||
    mentions(preceding(word, 6), "where") ||
    mentions(until(following(word), "Semicolon"), "condition");
  const isOfLaterTrades = preceding(word).some(
    (each) =>
      has(each, "DateRole") &&
      mentions(preceding(each, 5), "dealt", "opened", "trading") &&
      mentions(preceding(each, 3), "on", "from", "after"),
  );
  if (
    isOfSome ||
    isOfLaterTrades ||
    isConditional ||
    isOfOtherThings(word, subjects) ||
    has(word.next, "past", "as") ||
    has(word.previous, "past")
  )
    return undefined;
  const aspects = [...new Set(subjects.flatMap((subject) => aspectNamed(subject) ?? []))];
  const countsContracts = mentions(subjects, "number") && (has(word, "no-change") || subjects.some(isInstrument));
  if (countsContracts) aspects.push("quantity");
  if (aspects.length === 0 && how === "unchanged" && !subjects.some(isInstrument)) return undefined;
  return {
    term: "change",
    value: { aspects: aspects.length > 0 ? aspects : [...ASPECTS], instruments: instrumentsAt(word, subjects), how },
    at: word,
  };
}

const saidOfSubjects =
  (how: Terms["change"]["how"]) =>
  ({ word }: { word: Phrase }) => {
    const before = preceding(word);
    return change(word, subjectsAmong(before, mentions([word, ...before.slice(0, 2)], "singular")), how);
  };
const saidOfObjects =
  (how: Terms["change"]["how"]) =>
  ({ word }: { word: Phrase }) =>
    change(word, subjectsAmong(following(word)), how);

export const CHANGE_PATTERNS = [
  pattern(
    "<subject> is unchanged",
    "word:unchanged !number",
    "The number of contracts will «not change».",
    saidOfSubjects("unchanged"),
  ),
  pattern(
    "<size> remains <figure>",
    "Size|Strike Plain~5 word:remains Of? Amount",
    "The contract size «remains» 100.",
    saidOfSubjects("unchanged"),
  ),
  pattern("<subject> is not adjusted", "word:unadjusted", "CFDs are «not adjusted».", (found) =>
    subjectsAmong(preceding(found.word)).length > 0 &&
    !(has(found.word.next, "for") && has(found.word.next?.next, "Stop"))
      ? saidOfSubjects("unadjusted")(found)
      : undefined,
  ),
  pattern("no adjustment to <object>", "word:no-adjustment", "«No adjustment» is made to strikes.", (found) => {
    const reason = until(following(found.word, 8), "Comma", "Semicolon");
    const isOfOrdinary =
      mentions(found.word.sentence, "PaymentName.ordinary-dividend", "PaymentName.dividend") &&
      !mentions(reason, "Positions", "Contracts");
    // `The buy-back calls for no adjustment` is about that alone.
    const isOfOther =
      (mentions(preceding(found.word), "EventName", "PaymentName.ordinary-dividend", "ordinary", "which") ||
        has(found.word.sentence.phrases[0], "that")) &&
      subjectsAmong(following(found.word)).length === 0;
    const draft = saidOfObjects("unadjusted")(found);
    return draft?.term === "change"
      ? {
          ...draft,
          value: {
            ...draft.value,
            isOfPart:
              isOfOther ||
              mentions(preceding(found.word, 3), "index") ||
              mentions(reason, "earlier", "formerly") ||
              (mentions(reason, "for") &&
                !mentions(reason, "Positions", "Contracts") &&
                mentions(reason, "tax", "fee")) ||
              (isOfOrdinary && mentions(reason, "for", "as")),
          },
        }
      : draft;
  }),
  pattern(
    "<subject>: no change",
    "Quantity|Strike|Size Colon|Minus? word:no-change !Of|to|in",
    "Number of contracts: «no change»",
    ({ word }) => change(word, preceding(word, 2).filter(isSubject), "unchanged"),
  ),
  pattern(
    "no change in number",
    "word:no-change in|to the? number=number !Of",
    "They move «without any change» in number.",
    ({ word, number }) => change(word, [number], "unchanged"),
  ),
  pattern(
    "no change to <object>",
    "<!Colon word:no-change",
    "There is «no change» to the contract size.",
    saidOfObjects("unchanged"),
  ),
  pattern(
    "keep their <positions>",
    "word:keeps Filler|old|same|Code* Quantity|Strike|Size|Instrument",
    "Holders «keep» their existing KRL futures.",
    ({ word }) => {
      const subjects = subjectsAmong(following(word));
      const draft = change(word, subjects, "unchanged");
      return draft?.term === "change" && !subjects.some(aspectNamed)
        ? { ...draft, value: { ...draft.value, aspects: ["quantity"] } }
        : draft;
    },
  ),
  pattern(
    "the same <number>",
    "<!that word:same|unchanged subject=Positions|Strike|Size|number !adjustment",
    "reopened in the «same» quantity",
    ({ word, subject }) =>
      change(
        word,
        has(subject, "number")
          ? [subject, ...following(subject, 3).filter(isInstrument)]
          : subjectsAmong(following(word)),
        "unchanged",
      ),
  ),
  pattern("a new <size>", "Filler|with word=@new-size !Of", "listed with a «new nominal»", ({ word }) =>
    change(word, [word], "scaled"),
  ),
  pattern(
    "the <size> changes",
    "subject=Size Plain&!not&!but~5 word=scaled|adjustment&!unadjusted|Direction",
    "The contract size will be «adjusted».",
    ({ word, subject }) =>
      has(word.previous, "the") || (has(subject.next, "Of") && mentions(following(subject, 3), "price", "PaymentName"))
        ? undefined
        : change(word, [subject], "scaled"),
  ),
  pattern(
    "adjusting the <size>",
    "<!not word=scaled|adjustment|Direction&!Name Filler|to|in* subject=Size",
    "by «adjusting» the nominal",
    ({ word, subject }) =>
      mentions(preceding(word, 3), "not", "formerly") || has(word, "no-adjustment")
        ? undefined
        : change(word, [subject], "scaled"),
  ),
];
