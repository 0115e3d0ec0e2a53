// Words that undo or narrow what the figures say.
import { following, has, mentions, type Phrase } from "../phrases/phrase.ts";
import { type NoticeDraft, pattern, type ReservationKind } from "./terms.ts";

const doubt =
  (kind: ReservationKind, holds: (word: Phrase) => boolean = () => true) =>
  ({ word }: { word: Phrase }): NoticeDraft | undefined =>
    holds(word) && !mentions(word.sentence, "condition")
      ? { term: "reservation", value: { kind }, at: word }
      : undefined;

const isNotDenied = ({ sentence }: Phrase) => !mentions(sentence, "not", "disregard");
const givesNoValue = (word: Phrase) => !mentions(following(word), "Amount", "Date");
/** A list of events is the standard paragraph on what the JSE may adjust for. */
const isFurtherEvent = (word: Phrase) => isNotDenied(word) && !mentions(word.sentence, "Amount", "maybe");

export const RESERVATION_PATTERNS = [
  pattern(
    "the event is cancelled",
    "word:called-off",
    "The special dividend has been «cancelled».",
    doubt(
      "called-off",
      ({ sentence }) =>
        (sentence.inSubject || mentions(sentence, "PaymentName", "EventName")) &&
        !mentions(sentence, "orders", "Shares", "notice", "occasion", "EventName.delisting", "waiting-time"),
    ),
  ),
  pattern(
    "part of the payment",
    "word:portion Filler? PaymentName",
    "Only «half of» the special dividend counts.",
    doubt("portion", (word) => !has(word.previous, "excluded", "not") && !mentions(word.sentence, "excluded", "tax")),
  ),
  pattern(
    "the codes are kept",
    "word:contract-codes Filler|Is|modal* unchanged|keeps",
    "The «existing codes» will be kept.",
    doubt("codes-kept"),
  ),
  pattern(
    "paid in tranches",
    "word:tranche",
    "The dividend is paid in two «tranches».",
    doubt("portion", ({ sentence }) => mentions(sentence, "PaymentName")),
  ),
  pattern(
    "a term has been changed",
    "PaymentName|EventName|DateRole.ex-date|DateRole.last-day-to-trade has Filler|because? Is word:revised|Direction|doubled|halved",
    "The ex-date has been «moved» by a week.",
    doubt("changed", givesNoValue),
  ),
  pattern(
    "disregard this notice",
    "word:disregard this notice",
    "Please «disregard» this notice.",
    doubt("disregarded"),
  ),
  pattern(
    "disregard the factor",
    "Factor ~4 word:disregard",
    "The factor below «must not be used».",
    doubt("disregarded"),
  ),
  pattern(
    "also an event",
    "also Plain~14 word=EventName|Special",
    "It has also announced a «consolidation».",
    doubt("further-event", isFurtherEvent),
  ),
  pattern(
    "an event on the same day",
    "word=EventName|Special ~8 same-day",
    "A «consolidation» takes effect on the same day.",
    doubt("further-event", isFurtherEvent),
  ),
  pattern(
    "and an event",
    "Share Plain|Name~12 and a word=EventName",
    "Karoo (KRL) has announced an odd-lot offer and a «subdivision».",
    doubt("further-event", (word) => !word.sentence.inSubject),
  ),
  pattern(
    "only the ordinary dividend",
    "word:only Filler|for? Filler? PaymentName.ordinary-dividend ~5 adjustment",
    "«Only» the cash dividend is adjusted for.",
    doubt("only-ordinary"),
  ),
  pattern(
    "adjusted for the ordinary dividend only",
    "adjustment ~3 word:only for Filler? PaymentName.ordinary-dividend",
    "We adjust «only» for the cash dividend.",
    doubt("only-ordinary"),
  ),
  pattern(
    "for the ordinary dividend only",
    "adjustment ~3 for Filler? PaymentName.ordinary-dividend word:only",
    "The adjustment compensates for the regular dividend «only».",
    doubt("only-ordinary"),
  ),
  pattern(
    "the spot price is the ex-date's",
    "@spot Link+ Filler* @close Plain~6 on Filler? word=DateRole.ex-date",
    "Spot price = the closing price on the «ex-date»",
    doubt("close-on-ex-date"),
  ),
  pattern(
    "the special dividend is left out",
    "Special Filler|Is|has* word:unadjusted|excluded",
    "The special dividend is «not adjusted» for.",
    doubt("only-ordinary"),
  ),
  pattern(
    "the spot price is another price",
    "@spot Link+ Filler* word:other-price",
    "Spot price = the «opening price»",
    doubt("other-price"),
  ),
  pattern(
    "the rate on the ex-date",
    "@exchange-rate Plain~8 on Filler? word=DateRole.ex-date",
    "at the exchange rate at EOD on the «ex-date»",
    doubt("rate-on-ex-date"),
  ),
  pattern(
    "net amounts are used",
    "word:net amount",
    "The «net» amount is used for the adjustment.",
    doubt(
      "net-amounts",
      (word) =>
        isNotDenied(word) &&
        mentions(word.sentence, "adjustment") &&
        !mentions(word.sentence, "gross", "formerly", "excluded", "Money"),
    ),
  ),
  pattern("a template's blank", "Open word:blank", "It is paid on [«insert» payment date].", doubt("blank")),
  pattern(
    "up to <amount>",
    "PaymentName Of word:bound Money",
    "a special dividend of «up to» R27.10",
    doubt("open-amount"),
  ),
];
