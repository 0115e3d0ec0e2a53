// What the notice says will happen to positions.
import { between } from "../../../grammar/tokens.ts";
import { ASPECTS, type Aspect, INSTRUMENTS, type Instrument } from "../../model/working.ts";
import { following, has, mentions, type Phrase, preceding, type Sentence, until } from "../phrases/phrase.ts";
import { aspectNamed } from "./illustrations.ts";
import { amountOf, type NoticeDraft, pattern, type Terms } from "./terms.ts";

const named = (words: readonly Phrase[] | undefined) =>
  INSTRUMENTS.filter((instrument) =>
    words?.some((word) => has(word, instrument) && !has(word, "QuantityName.position-factor", "Contract")),
  );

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
  return places.map(named).find((found) => found.length > 0) ?? [];
}

const isInstrument = (word: Phrase) => has(word, "Contracts", "InstrumentType", "options", "cfds");
const isSubject = (word: Phrase) =>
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
function subjectsAmong(words: readonly Phrase[], isOne = false): Phrase[] {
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

/** `Index futures are not adjusted`, `the tax treatment of the contracts is unchanged`. */
function isOfOtherThings(word: Phrase, subjects: readonly Phrase[]): boolean {
  const [first] = subjects.toSorted((a, b) => a.start - b.start);
  const lead = first?.previous?.sentence === word.sentence ? first.previous : undefined;
  const isOwned =
    has(first, "Of", "in", "on", "to") &&
    first &&
    first.start < word.start &&
    has(lead, "Word") &&
    !has(lead, "no-change", "no-adjustment", "held");
  return mentions([...subjects, ...(lead ? [lead] : [])], "index", "basket", "treatment") || Boolean(isOwned);
}

function change(word: Phrase, subjects: readonly Phrase[], how: Terms["change"]["how"]): NoticeDraft | undefined {
  const { sentence } = word;
  // A small position, another share's, and one in a case that may not arise, say nothing of the treatment.
  const isOfSome =
    mentions(subjects, "worth", "margin", "fee", "other", "small") ||
    mentions(sentence, "small", "maybe", "ContractCount");
  const isConditional =
    mentions(preceding(word), "condition") || mentions(until(following(word), "Semicolon"), "condition");
  if (
    isOfSome ||
    isConditional ||
    isOfOtherThings(word, subjects) ||
    has(word.next, "past", "as") ||
    has(word.previous, "past")
  )
    return undefined;
  const aspects = [...new Set(subjects.flatMap((subject) => aspectNamed(subject) ?? []))];
  const countsContracts = mentions(subjects, "number") && subjects.some(isInstrument);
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
    return change(
      word,
      subjectsAmong(
        before,
        mentions([word, ...before.slice(0, 2)], "singular") || /^(remains|stays|is)/.test(word.image),
      ),
      how,
    );
  };
const saidOfObjects =
  (how: Terms["change"]["how"]) =>
  ({ word }: { word: Phrase }) =>
    change(word, subjectsAmong(following(word)), how);

function application({
  subject,
  by,
  operator,
}: {
  subject: Phrase;
  by: Phrase;
  operator: Phrase;
}): NoticeDraft | undefined {
  const gap = subject.start < operator.start ? between(subject.next, operator) : [];
  const isOfOther =
    has(subject, "QuantityName.added-position") ||
    has(subject.previous?.previous, "QuantityName.added-position") ||
    has(subject.previous?.previous, "Multiplicative") ||
    (mentions(subject.sentence, "QuantityName.added-position") &&
      has(by, "Bare") &&
      mentions(subject.sentence, "Equals")) ||
    mentions(gap, "unchanged", "remains", "price", "mark", "worth", "margin") ||
    (isInstrument(subject) &&
      mentions(until(preceding(subject, 5), "Comma", "and"), "in", "on", "for") &&
      !mentions(preceding(subject, 5), "Positions", "QuantityName"));
  // `Multiplying positions by 1.5 would leave fractions` gives the reason for doing something else.
  const isRejected =
    (has(operator, "Verb") && has(by.next, "would")) || (has(by, "Symbol") && operator.image.length === 1);
  if (mentions(preceding(by, 5), "not") || isOfOther || isRejected) return undefined;
  const operation = has(operator, "Times", "Verb.*")
    ? "multiplied"
    : has(operator, "Divide", "Verb./")
      ? "divided"
      : "adjusted";
  const subjects = subject.start < operator.start ? subjectsAmong([subject, ...preceding(subject)]) : [subject];
  const aspect = aspectNamed(subject) ?? subjects.map(aspectNamed).find(Boolean) ?? "quantity";
  // `Positions and strikes are adjusted by the two factors` does not say which goes with which.
  const aspects = new Set(subjects.map(aspectNamed).filter(Boolean));
  if (aspects.size > 1 && has(by.next, "and")) return undefined;
  return {
    term: "application",
    value: { aspect, operation, by, instruments: instrumentsAt(operator, subjects) },
    at: by,
    range: { start: Math.min(subject.start, operator.start), end: by.end },
  };
}

const move =
  (how: Terms["move"]["how"]) =>
  ({ word }: { word: Phrase }): NoticeDraft | undefined =>
    mentions(
      until(preceding(word, 5), "Comma", "and", "but"),
      "not",
      "no-adjustment",
      "unadjusted",
      "unchanged",
      "formerly",
    )
      ? undefined
      : { term: "move", value: { how, instruments: instrumentsAt(word) }, at: word };

const timesOf = (word: Phrase) =>
  has(word, "doubled") ? "2" : has(word, "tripled") ? "3" : has(word, "halved") ? "0.5" : null;

function direction({ subject, word }: { subject: Phrase; word: Phrase }): NoticeDraft | NoticeDraft[] {
  const isOpen =
    has(word.next, "or") || has(word.previous, "or") || mentions(preceding(word, 3), "not", "maybe", "rounding");
  const isOfValue =
    mentions(preceding(subject, 4), "worth", "margin", "fee") ||
    (mentions(word.sentence, "condition") && !mentions(word.sentence, "supposing"));
  // `The expiry falls on Thursday`, `futures prices fall`
  const isOfOther =
    has(word.next, "on", "due", "away") ||
    (word.sentence.form === "row" && has(subject, "QuantityName.close")) ||
    mentions(
      subject.start < word.start ? between(subject.next, word) : following(subject, 1),
      "price",
      "mark",
      "closed-out",
      "occasion",
    );
  if (isOpen || isOfValue || isOfOther) return [];
  const times = mentions(preceding(word, 2), "threshold", "than", "nearly") ? null : timesOf(word);
  const aspect: Aspect | "price" = aspectNamed(subject) ?? (isInstrument(subject) ? "quantity" : "price");
  const by = until(following(word, 7), "Comma", "and", "threshold", "bound", "to", "from").find((each) =>
    has(each, "Amount"),
  );
  return {
    term: "direction",
    value: {
      aspect,
      isUp: !has(word, "decreased", "halved"),
      times,
      by: by && has(by, "Percentage") ? amountOf(by) : null,
    },
    at: word,
  };
}

/** Patterns that must have their figures before an illustration takes them. */
export const APPLICATION_PATTERNS = [
  pattern(
    "<positions> are multiplied by <factor>",
    "subject=Quantity|Strike|Size|Instrument Plain&!Positions&!Contracts|DateRole|Date~10 operator=Multiplicative Filler|same|following|Open* by:Factor|Symbol|Bare&!Zero|NumberWord",
    "«Strikes are divided by the position factor».",
    application,
  ),
  pattern(
    "<positions> are adjusted by <factor>",
    "subject=Quantity|Strike|Size|Instrument Plain&!Positions&!Contracts|DateRole|Date~10 operator=adjustment|scaled|Direction by|applied|with Filler|same|following* by:Factor|Bare&!Whole",
    "«Positions are adjusted by the position factor».",
    application,
  ),
  pattern(
    "multiply <positions> by <factor>",
    "operator=Verb&!Verb.- ~3 subject=Quantity|Strike|Size ~4 by Filler* by:Factor|Bare&!Zero",
    "«Multiply each strike by 0.95».",
    application,
  ),
  pattern(
    "<factor> is applied to <positions>",
    "by=Factor Plain|Amount~5 operator=applied to ~3 subject=Quantity|Strike|Size",
    "The «factor» is applied to all positions.",
    (found) => {
      const draft = application(found);
      return draft && { ...draft, range: undefined };
    },
  ),
  pattern(
    "<positions> and <strikes> by <factor>",
    "Times Filler* Factor|Bare ~2 and ~2 subject=Quantity|Strike|Size operator=by Filler* by:Factor|Bare&!Zero",
    "Positions are multiplied by 3 and «strikes by the options factor».",
    application,
  ),
];

export const TREATMENT_PATTERNS = [
  pattern(
    "<subject> is unchanged",
    "word:unchanged",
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
    subjectsAmong(preceding(found.word)).length > 0 ? saidOfSubjects("unadjusted")(found) : undefined,
  ),
  pattern("no adjustment to <object>", "word:no-adjustment", "«No adjustment» is made to strikes.", (found) => {
    const reason = until(following(found.word, 8), "Comma", "Semicolon");
    const isOfOrdinary =
      mentions(found.word.sentence, "PaymentName.ordinary-dividend", "PaymentName.dividend") &&
      !mentions(reason, "Positions", "Contracts");
    // `The buy-back calls for no adjustment` is about that alone.
    const isOfOther =
      (mentions(preceding(found.word), "buy-back", "PaymentName.ordinary-dividend") ||
        has(found.word.sentence.phrases[0], "that")) &&
      subjectsAmong(following(found.word)).length === 0;
    const draft = saidOfObjects("unadjusted")(found);
    return draft?.term === "change"
      ? { ...draft, value: { ...draft.value, isOfPart: isOfOther || (isOfOrdinary && mentions(reason, "for", "as")) } }
      : draft;
  }),
  pattern(
    "<subject>: no change",
    "Quantity|Strike|Size Colon|Minus? word:no-change !Of|to|in",
    "Number of contracts: «no change»",
    ({ word }) => change(word, preceding(word, 2).filter(isSubject), "unchanged"),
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
    "word:same|unchanged subject=Positions|Strike|Size|number",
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
    "subject=Size Plain&!not~5 word=scaled|adjustment|Direction",
    "The contract size will be «adjusted».",
    ({ word, subject }) => change(word, [subject], "scaled"),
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

  pattern(
    "moved to new contracts",
    "word:moved|opened|occasion Plain|Quantity~8 new Plain~2 Instrument|CodeLabel|basket",
    "Positions are «moved» to the new contracts.",
    move("replaced"),
  ),
  pattern(
    "new contracts are listed",
    "word:new Instrument Plain|Size~8 occasion|opened",
    "«New» contracts will be listed.",
    move("replaced"),
  ),
  pattern(
    "receive <code> futures",
    "word:opened Plain|Amount|@added-position~6 Code|NameWord|Share Instrument|Quantity",
    "Holders «receive» MCG futures.",
    move("opened"),
  ),
  pattern(
    "will open <code> futures",
    "modal word:open Plain|Amount~3 Code Instrument|Quantity",
    "The JSE will «open» one MCG future.",
    move("opened"),
  ),
  pattern(
    "<code> futures are created",
    "Code|NameWord|Share Instrument|Quantity Plain~8 word:opened",
    "An MCG future is «created».",
    move("opened"),
  ),
  pattern("closed out", "word:closed-out", "All futures will be «closed out».", (found) =>
    mentions(found.word.sentence, "zero", "Zero", "moved", "opened") ||
    !mentions(found.word.sentence, "Positions", "Contracts", "options", "cfds", "InstrumentType")
      ? undefined
      : move("closed-out")(found),
  ),
  pattern("a basket", "word:basket", "Positions move to a «basket».", (found) =>
    mentions(found.word.sentence, "Positions", "Contracts", "moved", "options", "cfds", "Capitals", "Share")
      ? move("basket")(found)
      : undefined,
  ),

  pattern(
    "<direction> from <figure> to <figure>",
    "word=Direction|doubled|tripled|halved Plain|Name~6 from from=Amount Plain~3 to to=Amount",
    "The margin is «reduced» from R1 150 to R1 090.",
    ({ word, from, to }) => ({
      term: "movement",
      value: { from: amountOf(from), to: amountOf(to), isUp: !has(word, "decreased", "halved"), times: timesOf(word) },
      at: word,
    }),
  ),
  pattern(
    "<subject> is increased",
    "subject=Quantity|Strike|Size|Instrument|@close|@spot [Comma Plain&!Comma~7 Comma] Plain&!and&!Comma&!margin&!fee&!worth&!Positions&!Contracts&!but|DateRole|Date|Amount~8 word:Direction|doubled|tripled|halved !Quantity|Strike|Size|Instrument|@close|margin|fee|threshold",
    "The futures position will be «decreased».",
    direction,
  ),
  pattern(
    "increases the <subject>",
    "word:Direction&!small|doubled|tripled|halved Filler|in|Of|number|options|Code* subject=Quantity|Strike|Size|@close",
    "This «reduces» the number of contracts.",
    direction,
  ),
  pattern(
    "<side> receives",
    "side=side Plain&!side&!and&!Comma&!but|ContractCount~6 word:credited|debited",
    "Long holders «receive» the dividend.",
    ({ side, word }) => {
      const isPassive = has(word, "payable") && has(word.previous, "Is");
      const isPaid = has(word, "credited") || (isPassive && !has(word.next, "by"));
      const isOfContracts =
        mentions(
          until(following(word, 4), "Comma", "and"),
          "Contracts",
          "ContractCount",
          "Positions",
          "side",
          "Shares",
        ) && !mentions(following(word, 2), "Money", "PaymentName");
      return isOfContracts || has(side.previous, "by", "to", "from", "or", "and")
        ? undefined
        : { term: "flow", value: { toLongs: isPaid === has(side, "long") }, at: word };
    },
  ),
  pattern("a smaller <size>", "word:Direction subject=Size|Strike", "with a «smaller» nominal", direction),
];
