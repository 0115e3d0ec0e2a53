// The words that give a notice's claims their standing. The first modifier that reaches a claim decides.

import { ASIDE_MODIFIERS } from "./asides.ts";
import type { NoticeClaim, Terms } from "./claims/terms.ts";
import type { Modifier } from "./patterns/modifier.ts";
import { Shape } from "./patterns/shape.ts";
import { has, mentions, type Phrase, preceding } from "./phrases/phrase.ts";

export interface NoticeContext {
  /** The notice corrects, replaces or updates another. */
  isUpdate: boolean;
  number: string | undefined;
  year: number | undefined;
}

type NoticeModifier = Modifier<Terms, NoticeContext>;

/** The dividend that new shares forgo is the next one, and still a term of this event. */
const isStatement = ({ term, value }: NoticeClaim) =>
  term !== "related-notice" && term !== "gloss" && !(term === "figure" && value.quantity === "dividend-disadvantage");
/** A position or a strike that goes `from 100 to 105` is an example, and no revision. */
const isTerm = ({ term }: NoticeClaim) =>
  ["payment", "equivalent", "figure", "ratio", "date", "unnamed", "sum", "isin", "tax-rate"].includes(term);
const isReplaced = (claim: NoticeClaim) =>
  isStatement(claim) && !mentions(preceding(claim.at, 4), "QuantityName.old-strike");
const isWorking = (claim: NoticeClaim) =>
  claim.term === "figure" ||
  claim.term === "sum" ||
  claim.term === "unnamed" ||
  claim.term === "equivalent" ||
  (claim.term === "date" && claim.value.role?.endsWith("-day") === true);
const isPast = ({ sentence }: Phrase) =>
  mentions(sentence, "past") || (mentions(sentence, "payable") && !mentions(sentence, "modal", "singular"));
const isOtherNotice = (cue: Phrase, { number }: NoticeContext) => cue.image !== number && !cue.sentence.inSubject;
/** Shares in issue, a par value and an assumption go `from` one figure `to` another without any revision. */
const isOfCapital = ({ sentence }: Phrase) =>
  mentions(sentence, "par-value", "assumption") || (mentions(sentence, "in-issue") && !mentions(sentence, "Apiece"));
const yearOf = ({ image }: Phrase) => Number(/20\d\d/.exec(image)?.[0]);

export const MODIFIERS: readonly NoticeModifier[] = [
  {
    name: "another event",
    standing: "of-another-event",
    trigger: new Shape("cue=last|Year PaymentName|EventName"),
    reach: "forward",
    endedBy: ["but", "this"],
    over: isStatement,
    when: (cue, { year, isUpdate }) =>
      has(cue, "Year")
        ? yearOf(cue) !== year && isPast(cue)
        : !isUpdate || has(cue.next, "PaymentName.ordinary-dividend"),
    example: "The previous special dividend was «200 cents».",
  },
  {
    name: "another event",
    standing: "of-another-event",
    trigger: new Shape("cue=earlier-event"),
    reach: "around",
    endedBy: ["but", "this"],
    over: isStatement,
    when: (cue) => isPast(cue) && !mentions(preceding(cue), "Share", "occasion"),
    example: "The company paid a special dividend of «200 cents» last year.",
  },
  {
    name: "another event",
    standing: "of-another-event",
    trigger: new Shape("cue=earlier-event"),
    reach: "forward",
    endedBy: ["Comma", "but", "this"],
    over: isStatement,
    when: (cue) => !mentions(preceding(cue, 4), "occasion"),
    example: "This compares with «200 cents» a year ago.",
  },
  {
    name: "another event",
    standing: "of-another-event",
    trigger: new Shape("in|Of Month? cue=Year"),
    reach: "around",
    endedBy: ["but", "this", "Share"],
    over: isStatement,
    when: (cue) =>
      isPast(cue) &&
      !mentions(cue.sentence, "modal", "occasion", "section") &&
      mentions(cue.sentence, "PaymentName", "QuantityName.factor", "QuantityName.position-factor"),
    example: "In March 2019 the factor was «1.012».",
  },
  {
    name: "another event",
    standing: "of-another-event",
    trigger: new Shape("cue=NoticeNumber"),
    reach: "around",
    endedBy: ["but", "now"],
    over: isStatement,
    when: (cue, context) =>
      isOtherNotice(cue, context) &&
      !context.isUpdate &&
      (yearOf(cue) < (context.year ?? 0) || mentions(cue.sentence, "same", "precedent")),
    example: "The method is the same as in Market Notice 12/2019, where the factor was «1.012».",
  },
  {
    name: "what did not happen",
    standing: "superseded",
    trigger: new Shape("cue=would has"),
    reach: "forward",
    endedBy: ["Comma", "but"],
    over: ({ term }) => term === "date" || term === "direction" || term === "unnamed" || term === "figure",
    when: ({ next }) => has(next?.next, "past") || /(ed|en)$/.test(next?.next?.image ?? ""),
    example: "On the old timetable it would have gone ex on «4 March 2026».",
  },
  {
    name: "revised",
    standing: "current",
    trigger: new Shape(
      "cue=revised|Direction Plain|Name|DateRole|Value~12 from Filler? Value Plain|NoticeNumber~6 to value=Value",
    ),
    reach: "forward",
    over: isTerm,
    when: (cue) => !mentions(cue.sentence, "margin", "fee") && !isOfCapital(cue),
    example: "Notice 087/2026 has been revised from 174.50 cents to «179.12 cents».",
  },
  {
    name: "from an earlier notice",
    standing: "superseded",
    trigger: new Shape("replaces Any~16 which Any~10 cue=quoted&past"),
    reach: "forward",
    endedBy: ["but", "now"],
    over: isTerm,
    example: "This replaces our last one, which gave the ex-date as «4 March 2026».",
  },
  {
    name: "superseded",
    standing: "superseded",
    trigger: new Shape("supposing|earlier Factor Any~16 cue=mistaken $"),
    reach: "backward",
    over: isWorking,
    example: "The provisional factor of «1.051939», on a price of R295.00, falls away.",
  },
  {
    name: "superseded",
    standing: "superseded",
    trigger: new Shape("has&past cue=quoted|declares"),
    reach: "forward",
    endedBy: ["but", "now"],
    over: isTerm,
    when: (_, { isUpdate }) => isUpdate,
    example: "This replaces Notice 087/2026. The issuer had indicated a special dividend of «900 cents».",
  },
  {
    name: "from an earlier notice",
    standing: "superseded",
    trigger: new Shape("that cue=quoted"),
    reach: "forward",
    endedBy: ["but", "now"],
    over: isTerm,
    when: (cue, { isUpdate }) =>
      isUpdate &&
      !has(cue.next, "that") &&
      (cue.previous === cue.sentence.phrases[0]
        ? mentions(cue.sentence.previous, "NoticeNumber")
        : has(cue, "past") && mentions(preceding(cue), "notice") && !mentions(preceding(cue), "this")),
    example: "This replaces Notice 087/2026. It showed a special dividend of «900 cents».",
  },
  {
    name: "from an earlier notice",
    standing: "superseded",
    trigger: new Shape("^ that Plain&!modal|Factor~2 cue=past"),
    reach: "forward",
    endedBy: ["but", "now"],
    over: isWorking,
    when: ({ sentence: { previous } }) => mentions(previous, "NoticeNumber") && mentions(previous, "supposing"),
    example: "Notice 087/2026 gave an estimated factor. That estimate was made on a close of «R180.00».",
  },
  {
    name: "superseded",
    standing: "superseded",
    trigger: new Shape("value=Value Plain~2 cue=in that|earlier notice"),
    reach: "backward",
    over: isTerm,
    when: (_, { isUpdate }) => isUpdate,
    example: "This replaces Notice 087/2026. The factor of «1.006211» in that notice is out of date.",
  },
  {
    name: "superseded",
    standing: "superseded",
    trigger: new Shape("value=Value Plain~2 cue=quoted there|before|earlier"),
    reach: "backward",
    over: isTerm,
    when: (_, { isUpdate }) => isUpdate,
    example: "This replaces Notice 087/2026. The factor of «1.006211» shown there was too low.",
  },
  {
    name: "superseded",
    standing: "superseded",
    trigger: new Shape("value=Value Plain~3 cue=disregard&Worded !this"),
    reach: "backward",
    over: isTerm,
    when: (_, { isUpdate }) => isUpdate,
    example: "Notice 087/2026 is withdrawn, and the factor of «1.006211» in it must not be booked.",
  },
  {
    name: "superseded",
    standing: "superseded",
    trigger: new Shape("value=Value Plain~2 cue=formerly quoted|published|declares !Value|as|Of|Filler"),
    reach: "backward",
    over: isTerm,
    example: "and not the «174.50 cents» previously announced.",
  },
  {
    name: "superseded",
    standing: "superseded",
    trigger: new Shape("cue=not-this"),
    reach: "forward",
    endedBy: ["Comma", "Colon", "but", "now"],
    endedAfterValueBy: ["Is", "to"],
    over: isReplaced,
    example: "a special dividend of 179.12 cents instead of «174.50 cents»",
  },
  {
    name: "superseded",
    standing: "superseded",
    trigger: new Shape("cue=formerly&!not-this"),
    reach: "forward",
    endedBy: ["Comma", "but", "now"],
    endedAfterValueBy: ["Is", "to"],
    over: isReplaced,
    example: "a special dividend of 179.12 cents (previously «174.50 cents»)",
  },
  {
    name: "superseded",
    standing: "superseded",
    trigger: new Shape("cue=not Filler|on? value=Value"),
    reach: "forward",
    over: isTerm,
    example: "The dividend is 179.12 cents, not «174.50 cents».",
  },
  {
    name: "superseded",
    standing: "superseded",
    trigger: new Shape(
      "cue=earlier|replaced&!replaces&!moved quoted|indicative? PaymentName|DateRole|Factor|@exchange-rate|@subscription-price|amount|ratio|price|supposing",
    ),
    reach: "forward",
    endedBy: ["but", "now"],
    endedAfterValueBy: ["Is", "Comma", "to", "by", "with"],
    over: isTerm,
    example: "The previous ex-date was «4 March 2026».",
  },
  {
    name: "superseded",
    standing: "superseded",
    trigger: new Shape("revised|Direction Plain|Name|DateRole|Value~12 cue=from Filler|indicative* Value|Name"),
    reach: "forward",
    endedBy: ["to"],
    endedAfterValueBy: ["Comma", "and"],
    over: isTerm,
    when: (cue) =>
      !isOfCapital(cue) &&
      (!mentions(cue.sentence, "QuantityName.close", "QuantityName.spot", "margin", "fee") ||
        mentions(cue.sentence, "revised")),
    example: "revised its special dividend from «174.50 cents» to 179.12 cents",
  },
  {
    name: "superseded",
    standing: "superseded",
    trigger: new Shape("cue=PaymentName from Filler? value=Money Plain~3 to Money"),
    reach: "forward",
    example: "It has pared its special dividend from «60 cents» to 54 cents.",
  },
  {
    name: "superseded",
    standing: "superseded",
    trigger: new Shape("Is Filler? cue=mistaken|replaced"),
    reach: "backward",
    endedBy: ["but"],
    over: isTerm,
    when: (cue, { isUpdate }) =>
      !has(cue.next, "Colon") &&
      (isUpdate || !has(cue.next, "Amount")) &&
      !(
        has(cue, "moved", "into") &&
        mentions(preceding(cue), "Positions", "Contracts", "Contract", "QuantityName.old-strike")
      ),
    example: "The factor of «1.009875» was incorrect.",
  },
  {
    name: "superseded",
    standing: "superseded",
    trigger: new Shape("cue=replaced|mistaken|formerly|earlier|old|past|indicative|estimate"),
    reach: "column",
    over: isTerm,
    when: (cue, { isUpdate }) =>
      has(cue, "indicative", "estimate")
        ? mentions(cue.sentence, "final", "actual")
        : isUpdate || has(cue, "formerly", "replaced"),
    example: "Item\tSuperseded\tNow\nEx-date\t«4 March 2026»\t11 March 2026",
  },
  {
    name: "from an earlier notice",
    standing: "superseded",
    trigger: new Shape("<!this cue=NoticeNumber|notice"),
    reach: "around",
    endedBy: ["but", "now", "this"],
    over: isStatement,
    when: (cue, context) =>
      context.isUpdate &&
      recallsNotice(cue, context) &&
      !mentions(cue.sentence, "unchanged") &&
      !mentions(preceding(cue), "from"),
    example: "This replaces Notice 087/2026. That notice gave a special dividend of «900 cents».",
  },
  {
    name: "from an earlier notice",
    standing: "superseded",
    trigger: new Shape("<!this cue=NoticeNumber|notice"),
    reach: "around",
    endedBy: ["but", "now", "actual"],
    endedAfterValueBy: ["notice"],
    over: isWorking,
    when: (cue, context) => recallsNotice(cue, context) && !mentions(preceding(cue), "from"),
    example: "Market Notice 087/2026 gave an indicative factor of «1.05».",
  },
  ...ASIDE_MODIFIERS,
  {
    name: "an example",
    standing: "supposed",
    trigger: new Shape("cue=supposing"),
    reach: "around",
    example: "If the closing price is «204.50»:",
  },
];

/** `Notice 087/2026 gave ...`, `that notice stated ...`, but not `as announced in Notice 087/2026`. */
function recallsNotice(cue: Phrase, context: NoticeContext): boolean {
  const before = preceding(cue, 5);
  const isNamed = has(cue, "NoticeNumber")
    ? isOtherNotice(cue, context)
    : has(before[0], "that", "earlier", "replaced") ||
      (has(cue.next, "Capitals") && /\d/.test(cue.next?.image ?? "")) ||
      (has(cue.next, "Of") && has(cue.next?.next, "Date"));
  const isConfirmed = before.some((word) => has(word, "as") && has(word.next, "quoted", "published", "formerly"));
  return (
    isNamed &&
    !isConfirmed &&
    !mentions(before, "since") &&
    (has(before[0], "replaced") ||
      (has(before[0], "earlier") && has(before[2], "in", "from")) ||
      cue.next?.image.endsWith("ed") === true ||
      mentions(cue.sentence, "quoted", "past", "published"))
  );
}
