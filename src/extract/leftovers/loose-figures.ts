// What the words around a figure with no name say of it.
import { startsCell } from "../../../grammar/tokens.ts";
import type { Amount } from "../../model/figure.ts";
import { type EventType, inWords } from "../../model/terms.ts";
import type { LooseFigure } from "../../model/working.ts";
import type { Assembly } from "../assemble/assembly.ts";
import { isCash, needsNoFactor } from "../assemble/event-type.ts";
import type { NoticeClaim } from "../claims/terms.ts";
import { following, has, mentions, type Phrase, preceding, type Sentence, until } from "../phrases/phrase.ts";

const MILLION = 1_000_000;

const isAfterJournal = ({ previous }: Sentence) =>
  [previous, previous?.previous, previous?.previous?.previous].some((each) => mentions(each, "journal"));

export function looseFigure(claim: NoticeClaim, assembly: Assembly, isAside: boolean): LooseFigure {
  const { at } = claim;
  const { sentence } = at;
  const isOfContracts = mentions(
    sentence,
    "per-contract",
    "Contracts",
    "ContractCount",
    "Positions",
    "options",
    "cfds",
    "side",
  );
  const isOfPrice =
    has(at.next, "Of") && mentions(following(at, 5), "QuantityName.close", "QuantityName.spot", "price", "worth");
  const labels = assembly.labelsOf(at);
  // A table of margins or fees may leave its currency to be understood.
  const isMoney =
    has(at, "Bare") && mentions(labels, "margin", "fee", "journal") && !mentions(labels, "Contracts", "Positions");
  const figure: Amount = isMoney ? { ...(at.amount as Amount), currency: "ZAR", unit: "money" } : (at.amount as Amount);
  const topic = [...sentence.phrases, ...(sentence.previous?.phrases ?? [])];
  return {
    figure,
    text: assembly.text(figure.range),
    mightBe: mightBe(claim),
    isAside,
    mayBeTerm: has(at, "Money") && (has(at, "Apiece") || (claim.term === "payment" && !isOfContracts)),
    sentence: sentence.phrases[0]?.start ?? 0,
    markUp: markUpOf(at),
    isPerContract: isOfContracts,
    measures: measureOf(at),
    isRate:
      figure.currency !== null &&
      (has(at.next, "per-contract", "every") ||
        mentions(labels, "per-contract") ||
        isChargedOnEach(at) ||
        (has(at.previous, "at") && mentions(until(preceding(at, 4), "Amount"), "per-contract")) ||
        (has(at.previous, "at") && has(at.previous?.previous, "ContractCount")) ||
        (has(at.previous, "Of", "Is") && has(at.previous?.previous, "per-contract"))),
    isJournal:
      (mentions(sentence, "journal") ||
        (mentions(sentence, "PaymentName") && has(at.next, "per-contract")) ||
        (mentions(sentence, "credited", "debited") && mentions(sentence, "side") && isAfterJournal(sentence))) &&
      !mentions(sentence, "margin", "fee", "funding"),
    isOfPrice:
      has(at, "Percentage") &&
      isOfPrice &&
      mentions(topic, "PaymentName") &&
      !mentions(preceding(at, 5), "threshold", "bound", "increased") &&
      !mentions(sentence, "condition"),
  };
}

function markUpOf(figure: Phrase): LooseFigure["markUp"] {
  const word = [...following(figure, 2), ...preceding(figure, 4)].find((each) => has(each, "mark-up"));
  if (!word || !has(figure, "Percentage") || mentions(preceding(figure, 4), "threshold", "bound")) return null;
  return has(word, "discount") ? "discount" : "premium";
}

function measureOf(figure: Phrase): LooseFigure["measures"] {
  const lead = until(preceding(figure, 10), "Money", "ContractCount");
  if (has(figure, "ShareCount"))
    return mentions(figure.sentence, "ContractCount") && !has(figure.next, "per-contract") ? "shares" : null;
  if (!has(figure, "Money") || has(figure, "Apiece") || mentions(lead, "nearly")) return null;
  return mentions(lead, "exposure")
    ? "exposure"
    : mentions(lead, "total")
      ? "total"
      : has(lead[0], "further")
        ? "increase"
        : null;
}

/** `A fee of R0.35 is charged on each additional contract`, `they are invoiced at R0.45 each`. */
const isChargedOnEach = (figure: Phrase) =>
  has(figure.previous?.previous, "fee", "margin") &&
  until(following(figure), "Amount", "Comma", "and").some(
    (word) => has(word, "every") && mentions(following(word, 2), "Contracts"),
  );

function mightBe(claim: NoticeClaim): string {
  const { at } = claim;
  if (claim.term === "figure" && !claim.value.isLoose && claim.value.quantity !== "factor")
    return `the ${inWords(claim.value.quantity)}, for which the method has no place`;
  if (has(at, "Percentage")) return "a rate or a share of a payment";
  if (has(at, "Money", "Apiece")) return "a further payment or price";
  return has(at, "Whole") ? "a ratio, or a number of contracts" : "a price, a rate or a factor";
}

export function matters(figure: Phrase, claim: NoticeClaim, type: EventType): boolean {
  const { sentence, previous, next } = figure;
  if (has(figure, "Zero") || explainsRounding(figure)) return false;
  if (
    has(previous, "Equals", "Times", "Cross") ||
    (has(previous, "Divide") && /\sby$/.test(previous?.image ?? "")) ||
    has(next, "Equals", "Times") ||
    (has(next, "Divide", "Plus") && has(next?.next, "Amount"))
  )
    return true;
  if (has(previous, "Is", "both") && mentions(preceding(figure, 8), "of-derivatives")) return true;
  if (type === "odd-lot-offer" || type === "other" || (needsNoFactor(type) && !has(figure, "Money"))) return false;
  if (/^20\d\d$/.test(figure.image) && !mentions(sentence, "Contracts", "Positions", "Name")) return false;
  // Volumes and turnover run to millions, and no term does.
  if (
    figure.amount?.value.gte(MILLION) &&
    (sentence.form === "row" ||
      (mentions([figure, ...following(figure, 2)], "ShareCount", "Shares") && !mentions(sentence, "ContractCount")))
  )
    return false;
  const isChange =
    has(has(previous, "nearly") ? previous?.previous : previous, "by") &&
    mentions(preceding(figure, 8), "increased", "decreased");
  if (has(figure, "Percentage"))
    return (
      mentions(sentence, "Name", "Positions") &&
      !(mentions(sentence, "proportion") && !isCash(type)) &&
      (isChange || !mentions(sentence, "threshold", "occasion", "funding"))
    );
  if (!has(figure, "Whole") || claim.term !== "unnamed") return true;

  // Standard paragraphs are full of whole numbers, so one matters only where something is being paid, given or supposed.
  const isInAddress =
    has(previous, "Address", "Percent") ||
    has(next, "Address") ||
    (next?.gap === "none" && has(next, "Word")) ||
    (figure.gap === "none" && !has(previous, "Open"));
  const nearby = [...preceding(figure, 12), ...following(figure, 5)];
  const statesTerms =
    !has(figure, "Bare") ||
    has(figure, "Apiece") ||
    has(previous, "into", "further", "declares") ||
    mentions(sentence, "ContractCount") ||
    mentions(nearby, "supposing", "Name", "PerShare") ||
    mentions(sentence, "Contract") ||
    (startsCell(figure) && sentence.phrases.some((other) => other !== figure && has(other, "Amount")));
  return statesTerms && !isInAddress;
}

/** `Fractions of 0.5 are rounded up`, `strikes are rounded to the nearest R0.01`. */
function explainsRounding({ amount, sentence }: Phrase): boolean {
  const isStep =
    amount?.value.eq("0.01") || (!amount?.currency && ["0.5", "0.49"].some((step) => amount?.value.eq(step)));
  return isStep === true && mentions(sentence, "rounding") && !mentions(sentence, "PaymentName");
}
