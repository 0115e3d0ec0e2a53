// Bits of figures, sums and contract codes that nothing could read.
import { startsLine } from "../../../grammar/tokens.ts";
import type { EventReading } from "../../model/reading.ts";
import { contains } from "../../model/source.ts";
import type { Assembly } from "../assemble/assembly.ts";
import { has, mentions, type Phrase, preceding, rangeOf } from "../phrases/phrase.ts";

const MISSHAPEN_ISIN = /^[A-Z]{2}(?=.*\d)[A-Z\d]{8,12}$/;

/** Figures that are no number, sums with no result, amounts in words, and bits of contract codes. */
export function reportScraps(assembly: Assembly, event: EventReading): void {
  const inTypes = event.contracts.flatMap(({ typeSays }) => typeSays?.range ?? []);
  for (const phrase of [...assembly.subject.phrases, ...assembly.body.phrases]) {
    if (phrase.type === "Word" || phrase.type === "Filler") continue;
    const { next, previous, amount } = phrase;
    const range = amount?.range ?? rangeOf(phrase);
    if (amount?.ambiguous) {
      if (
        amount.currency ||
        has(previous, "Additive", "Multiplicative", "Link") ||
        has(next, "Additive", "Multiplicative")
      )
        assembly.termsHidden(
          "unread",
          `${assembly.text(range)} is ambiguous: nothing shows whether its comma parts thousands or decimals.`,
          range,
        );
    } else if (has(phrase, "Figure") && !has(previous, "section"))
      assembly.unread(range, `${phrase.image} is not a number that could be read.`);
    else if (
      has(phrase, "NumberWord") &&
      has(next, "Cents", "Currency") &&
      !mentions(phrase.sentence, "rounding", "Money") &&
      ((event.payments.length === 0 && !event.ratio) ||
        mentions(phrase.sentence, "PaymentName", "declares", "PerShare", "into")) &&
      !event.payments.some((payment) => amount?.value.eq(payment.amount.value) && has(next, "Currency"))
    )
      assembly.unread(range, `"${phrase.image} ${next?.image}" was not understood. It may be a payment.`);
    else if (
      has(phrase, "Capitals") &&
      MISSHAPEN_ISIN.test(phrase.image) &&
      preceding(phrase, 3).some(({ image }) => image === "ISIN")
    )
      assembly.unread(
        range,
        `${phrase.image} is given as an ISIN, but is not two letters, nine characters and a digit.`,
      );
    else if (has(phrase, "Equals") && lacksResult(phrase))
      assembly.unread(range, "The sum before this has no result that could be read.");
    else if (
      has(phrase, "Settlement", "Neutral") &&
      isStrayCodePart(phrase) &&
      !inTypes.some((type) => contains(type, phrase))
    )
      assembly.unread(range, "This looks like part of a contract code, but the code could not be read.");
  }
}

function lacksResult(sign: Phrase): boolean {
  let next = sign.next;
  for (let count = 0; count < 4 && has(next, "Filler", "Open", "side", "Capitals", "Ticker"); count++)
    next = next?.next;
  return (
    has(sign.previous, "Bare") &&
    !has(next, "Amount", "NumberWord", "Name", "Positions", "Contracts", "new", "number", "total")
  );
}

/** `CSH` or `DN` in a scrap of text or a row, as opposed to in a sentence about such contracts. */
function isStrayCodePart(part: Phrase): boolean {
  const { sentence, previous, next } = part;
  const isScrap =
    sentence.form === "row"
      ? startsLine(part) || has(part, "Settlement")
      : has(part, "Settlement")
        ? sentence.phrases.length < 6 || (has(previous, "Capitals", "Ticker") && has(previous?.previous, "Capitals"))
        : sentence.phrases.length < 3;
  return (
    isScrap &&
    !has(previous, "Open", "and", "or", "Divide") &&
    !has(next, "Contracts", "Positions", "and", "or", "Divide", "Comma")
  );
}
