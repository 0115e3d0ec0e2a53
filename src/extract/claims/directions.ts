// Which way something is said to go: up or down, to the long side or to the short.
import { between } from "../../../grammar/tokens.ts";
import type { Aspect } from "../../model/working.ts";
import { following, has, mentions, type Phrase, preceding, until } from "../phrases/phrase.ts";
import { aspectNamed } from "./illustrations.ts";
import { isInstrument, isQualifier } from "./subjects.ts";
import { amountOf, type NoticeDraft, pattern } from "./terms.ts";

const timesOf = (word: Phrase) =>
  has(word, "doubled") ? "2" : has(word, "tripled") ? "3" : has(word, "halved") ? "0.5" : null;

function movement(word: Phrase, from: Phrase, to: Phrase, isUp: boolean | null): NoticeDraft {
  const isMargin =
    mentions(word.sentence, "margin") &&
    !mentions(word.sentence, "nearly", "ContractCount") &&
    !mentions(preceding(from), "total");
  return {
    term: "movement",
    value: { from: amountOf(from), to: amountOf(to), isUp, times: timesOf(word), isMargin },
    at: word,
  };
}

function direction({ subject, word }: { subject: Phrase; word: Phrase }): NoticeDraft | NoticeDraft[] {
  // `The price has risen since` tells of the market, and not of the adjustment.
  const isHistory = has(word.previous, "has", "since") && has(subject, "QuantityName.close", "QuantityName.spot");
  const isOpen =
    isHistory ||
    has(word.previous, "the", "open") ||
    has(word.next, "or") ||
    has(word.previous, "or") ||
    mentions(preceding(word, 3), "not", "maybe", "rounding") ||
    (has(word.previous, "would") && mentions(preceding(word, 3), "only"));
  const isOfValue =
    mentions(preceding(subject, 4), "worth", "margin", "fee") ||
    (mentions(word.sentence, "condition") && !mentions(word.sentence, "supposing"));
  // `The expiry falls on Thursday`, `futures prices fall`
  const isOfOther =
    (has(word, "falls") && has(word.next, "on", "due", "away")) ||
    (has(subject, "QuantityName.close") &&
      (word.sentence.form === "row" || has(subject.previous?.previous, "at", "on"))) ||
    mentions(
      subject.start < word.start ? between(subject.next, word) : following(subject, 1),
      "price",
      "mark",
      "closed-out",
      "occasion",
    );
  const isOfSize =
    isInstrument(subject) && preceding(subject, 4).some((each) => aspectNamed(each) === "size" && has(each.next, "Of"));
  // The `Holding` of a company's name.
  const isInName = has(subject.next, "legal-form", "Share") && has(subject, "legal-form");
  if (isOpen || isInName || isOfSize || isOfValue || isOfOther || isQualifier(subject)) return [];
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

const trade = (side: Phrase, word: Phrase, adds: boolean): NoticeDraft => ({
  term: "trade",
  value: { isLong: has(side, "long"), isSale: has(word, "sells"), adds },
  at: word,
});

export const DIRECTION_PATTERNS = [
  pattern(
    "a row: <side> <before> <after> <buy or sell>",
    "side=side before=Whole side? after=Whole word:buy-or-sell&CellStart",
    "Before\tAfter\tJournal\nShort 300\tShort 306\t«Sell» 6",
    ({ side, before, after, word }) => trade(side, word, amountOf(after).value.gt(amountOf(before).value)),
  ),
  pattern(
    "a row: open <side> <buy or sell>",
    "^ verb=created|@close|closed-out Plain~3 side=side Plain~2 word:buy-or-sell&CellStart",
    "Journal\tTrade\nOpen the new short position\t«Sell»",
    ({ verb, side, word }) => trade(side, word, has(verb, "created")),
  ),
  pattern(
    "<side> <buys> a further",
    "side=side Plain&!side|Amount~5 word:buy-or-sell a? further",
    "A client who is short 120 «sells» a further 4.",
    ({ side, word }) => (mentions(word.sentence, "maybe", "condition", "not") ? undefined : trade(side, word, true)),
  ),
  pattern(
    "<direction> from <figure> to <figure>",
    "word=Direction|doubled|tripled|halved Plain|Name~6 from Filler? from=Amount Plain~3 to to=Amount",
    "The margin is «reduced» from R1 150 to R1 090.",
    ({ word, from, to }) => movement(word, from, to, !has(word, "decreased", "halved")),
  ),
  pattern(
    "the margin goes from <amount> to <amount>",
    "word=margin Plain&!increased&!decreased&!doubled&!halved|Factor~12 from|now from=Money Plain~6 to|Gives to=Money",
    "The «margin» goes from R2 400 to R800.",
    ({ word, from, to }) => movement(word, from, to, null),
  ),
  pattern(
    "a row: margin <before> <after>",
    "^ word=margin Plain~3 from=Money&CellStart to=Money&CellStart $",
    "Item\tBefore\tAfter\n«Margin» per contract\tR2 400\tR800",
    ({ word, from, to }) => movement(word, from, to, null),
  ),
  pattern(
    "<subject> is increased",
    "subject=Quantity|Strike|Size|Instrument|@close|@spot [Comma Plain&!Comma~7 Comma] Plain&!and&!Comma&!margin&!fee&!worth&!Positions&!Contracts&!but|DateRole|Date|Amount~8 word:Direction|doubled|tripled|halved !Quantity|Strike|Size|Instrument|@close|margin|fee|threshold",
    "The futures position will be «decreased».",
    // `For options we lower the strike` is about the strike.
    (found) => (has(found.word.next, "the") && aspectNamed(found.word.next?.next) ? undefined : direction(found)),
  ),
  pattern(
    "<positions> of <date> will be increased",
    "^ subject=Quantity|Instrument Plain&!and&!but&!margin&!fee&!worth&!which&!condition|DateRole|Date|Isin~20 modal Is word:Direction !Quantity|Strike|Size",
    "Positions held at the end of 10 March 2026 (LDT) in Karoo Logistics Limited (KRL) will be «increased».",
    direction,
  ),
  pattern(
    "<count> contracts are increased",
    "subject=ContractCount modal? Is? word:Direction to",
    "100 contracts «rise» to 105.",
    ({ word }) => ({
      term: "direction",
      value: { aspect: "quantity", isUp: has(word, "increased"), times: null, by: null },
      at: word,
    }),
  ),
  pattern(
    "increases the <subject>",
    "word:Direction&!small|doubled|tripled|halved Filler|in|Of|number|options|Code* subject=Quantity|Strike|Size|@close",
    "This «reduces» the number of contracts.",
    direction,
  ),
  pattern(
    "<side> receives",
    "side=side Plain&!side&!and&!Comma&!but|ContractCount|Count~6 word:credited|debited",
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
  pattern(
    "<side> ... receives <amount>",
    "side=side Any&!side~30 word:credited|debited Amount&!ContractCount|Open",
    "If you are short 40 contracts marked at R29.55, you will «receive» R1 800.",
    ({ side, word }) => {
      const isAlone = word.sentence.phrases.filter((each) => has(each, "side", "credited", "debited")).length === 2;
      return isAlone && mentions(following(word), "Money") && mentions(word.sentence, "mark")
        ? { term: "flow", value: { toLongs: has(word, "credited") === has(side, "long") }, at: word }
        : undefined;
    },
  ),
  pattern(
    "credited to <side>",
    "word:credited|debited to Plain&!and~4 side=side",
    "It is «credited» to long positions.",
    ({ word, side }) => ({
      term: "flow",
      value: { toLongs: (has(word, "credited") || has(word, "payable")) === has(side, "long") },
      at: word,
    }),
  ),
  pattern(
    "have more <contracts>",
    "modal Filler* has|held word:more|decreased subject=Contracts",
    "Holders will have «more» contracts.",
    direction,
  ),
  pattern("a smaller <size>", "word:Direction subject=Size|Strike", "with a «smaller» nominal", direction),
];
