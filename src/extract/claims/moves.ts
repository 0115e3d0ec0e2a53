import { has, mentions, type Phrase, preceding, until } from "../phrases/phrase.ts";
import { instrumentsAt } from "./subjects.ts";
import { type NoticeDraft, pattern, type Terms } from "./terms.ts";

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

export const MOVE_PATTERNS = [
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
    mentions(preceding(found.word, 2), "last") ||
    (has(found.word.next, "Contracts", "Positions") && found.word.image.endsWith("settled")) ||
    !mentions(found.word.sentence, "Positions", "Contracts", "options", "cfds", "InstrumentType")
      ? undefined
      : move("closed-out")(found),
  ),
  pattern("a basket", "word:basket", "Positions move to a «basket».", (found) =>
    mentions(found.word.sentence, "Positions", "Contracts", "moved", "options", "cfds", "Capitals", "Share")
      ? move("basket")(found)
      : undefined,
  ),
];
