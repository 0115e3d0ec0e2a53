// What no part of the event took. A figure goes to the checker, which passes it only if it says again something known.
import { startsCell, startsLine } from "../../grammar/tokens.ts";
import type { Amount } from "../model/figure.ts";
import type { EventReading, Located } from "../model/reading.ts";
import { contains } from "../model/source.ts";
import { type EventType, inWords } from "../model/terms.ts";
import type { Example, LooseFigure } from "../model/working.ts";
import { type Assembly, counts } from "./assemble/assembly.ts";
import { isCash, needsNoFactor } from "./assemble/event-type.ts";
import type { NoticeClaim, ReservationKind } from "./claims/terms.ts";
import { following, has, mentions, type Phrase, preceding, rangeOf, type Sentence } from "./phrases/phrase.ts";

const MILLION = 1_000_000;
const FIGURE_TERMS = new Set(["payment", "equivalent", "figure", "unnamed", "legend", "difference"]);

/** Hands each example its loose figures, reports what was not understood, and returns what was set aside. */
export function settleLeftovers(event: EventReading, assembly: Assembly): Located<string>[] {
  const names = [...event.underlyings.map(({ company }) => company), event.newName].flatMap(
    (name) => name?.value.split(/[\s()]+/) ?? [],
  );
  const asides: Located<string>[] = event.payments.flatMap(({ origin }) =>
    origin ? [{ value: "the foreign origin of a rand amount", range: origin.range }] : [],
  );
  const seen = new Set<Phrase>();
  for (const claim of assembly.claims) {
    const { at, range, because, standing } = claim;
    const isSetAside = !counts(claim) && !mayBeTerm(claim);
    if (seen.has(at)) continue;
    if (isSetAside) {
      seen.add(at);
      if (!because || because === "small print" || because === "address") continue;
      if (has(at, "Amount", "Date") || claim.term === "sum") asides.push({ value: because, range });
      if (standing !== "aside") continue;
    }
    if (claim.term === "difference" && isRevision(claim.value, assembly)) continue;
    if (!at.amount || !FIGURE_TERMS.has(claim.term) || assembly.isUsed(claim)) continue;
    seen.add(at);
    const text = assembly.text(at.amount.range);
    if (!isSetAside && claim.pattern !== "<sum>" && isUnreadResult(at))
      assembly.unread(at.amount.range, `${text} is the result of a sum that could not be read.`);
    else if (!names.includes(text))
      exampleAt(at, event)?.loose.push(looseFigure(claim, assembly, isSetAside || !matters(at, claim, event.type)));
  }
  reportScraps(assembly, event);
  reportReservations(assembly, event);
  for (const { value, range } of assembly.all("gloss")) {
    const message = `The number is ${value.inWords} in words and ${value.inFigures} in figures.`;
    if (value.inWords !== value.inFigures)
      assembly.conflict({
        kind: "term",
        term: "number",
        found: { value: value.inFigures, range },
        expected: { value: value.inWords, range },
        message,
      });
  }
  return asides;
}

/** Whether an amount is what lies between a superseded one and a current one. */
function isRevision({ value }: Amount, { claims }: Assembly): boolean {
  const amounts = (isOld: boolean) =>
    claims
      .flatMap((claim) =>
        claim.at.amount && (claim.standing === "superseded") === isOld ? [claim.at.amount.value] : [],
      )
      .slice(0, 20);
  return amounts(true).some((old) => amounts(false).some((now) => now.minus(old).abs().eq(value)));
}

function exampleAt({ start }: Phrase, { examples }: EventReading): Example | undefined {
  const startOf = ({ steps, close }: Example) =>
    Math.min(steps[0]?.range.start ?? Infinity, close?.amount.range.start ?? Infinity);
  const isInColumns = examples.some(
    (example, at) => at > 0 && startOf(example) < (examples[0]?.steps.at(-1)?.range.start ?? 0),
  );
  return (isInColumns ? undefined : examples.findLast((example) => startOf(example) < start)) ?? examples[0];
}

const isAfterJournal = ({ previous }: Sentence) =>
  [previous, previous?.previous, previous?.previous?.previous].some((each) => mentions(each, "journal"));

function looseFigure(claim: NoticeClaim, assembly: Assembly, isAside: boolean): LooseFigure {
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
    has(at.next, "Of") && mentions(following(at, 5), "QuantityName.close", "QuantityName.spot", "price");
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
    isMarkUp:
      has(at, "Percentage") &&
      mentions([...preceding(at, 4), ...following(at, 2)], "mark-up") &&
      !mentions(sentence, "threshold", "bound"),
    isPerContract: isOfContracts,
    isRate:
      figure.currency !== null &&
      (has(at.next, "per-contract", "every") ||
        mentions(labels, "per-contract") ||
        (has(at.previous, "at") && has(at.previous?.previous, "ContractCount")) ||
        (has(at.previous, "Of", "Is") && has(at.previous?.previous, "per-contract"))),
    isJournal:
      (mentions(sentence, "journal") ||
        (mentions(sentence, "credited", "debited") && mentions(sentence, "side") && isAfterJournal(sentence))) &&
      !mentions(sentence, "margin", "fee", "funding"),
    isOfPrice:
      has(at, "Percentage") &&
      isOfPrice &&
      mentions(topic, "PaymentName") &&
      !mentions(sentence, "threshold", "bound", "condition"),
  };
}

/** An amount for each share could be a term, even among remarks on margins and journals. */
const mayBeTerm = ({ standing, at, because }: NoticeClaim) =>
  standing === "aside" && has(at, "Apiece") && (because === "dividend journal" || because === "margin");

/** `357.77 ¬ 27.10 = 330.67` is no repetition, however familiar its value. */
function isUnreadResult(figure: Phrase): boolean {
  const [sign, operand, ...earlier] = preceding(figure, 6);
  return has(sign, "Equals") && has(operand, "Bare") && mentions(earlier, "Amount", "Equals");
}

function mightBe(claim: NoticeClaim): string {
  const { at } = claim;
  if (claim.term === "figure" && !claim.value.isLoose && claim.value.quantity !== "factor")
    return `the ${inWords(claim.value.quantity)}, for which the method has no place`;
  if (has(at, "Percentage")) return "a rate or a share of a payment";
  if (has(at, "Money", "Apiece")) return "a further payment or price";
  return has(at, "Whole") ? "a ratio, or a number of contracts" : "a price, a rate or a factor";
}

function matters(figure: Phrase, claim: NoticeClaim, type: EventType): boolean {
  const { sentence, previous, next } = figure;
  if (has(figure, "Zero") || explainsRounding(figure)) return false;
  if (
    has(previous, "Equals", "Times") ||
    has(next, "Equals", "Times") ||
    (has(next, "Divide", "Plus") && has(next?.next, "Amount"))
  )
    return true;
  if (type === "odd-lot-offer" || type === "other" || (needsNoFactor(type) && !has(figure, "Money"))) return false;
  // Volumes and turnover run to millions, and no term does.
  if (figure.amount?.value.gte(MILLION) && sentence.form === "row") return false;
  if (has(figure, "Percentage"))
    return (
      mentions(sentence, "Name", "Positions") &&
      !(mentions(sentence, "proportion") && !isCash(type)) &&
      !mentions(sentence, "threshold", "occasion")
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

/** Figures that are no number, sums with no result, amounts in words, and bits of contract codes. */
function reportScraps(assembly: Assembly, event: EventReading): void {
  const inTypes = event.contracts.flatMap(({ typeSays }) => typeSays?.range ?? []);
  for (const phrase of [...assembly.subject.phrases, ...assembly.body.phrases]) {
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
      !mentions(phrase.sentence, "rounding", "Money")
    )
      assembly.unread(range, `"${phrase.image} ${next?.image}" was not understood. It may be a payment.`);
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
    has(sign.previous, "Bare") && !has(next, "Amount", "NumberWord", "Name", "Positions", "new", "number", "total")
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

const RESERVATIONS: Record<ReservationKind, (word: string) => string> = {
  "called-off": (word) => `"${word}" suggests that the event is not going ahead as described.`,
  portion: () => "Only part of a payment may count here, and how much was not understood.",
  changed: (word) => `"${word}" suggests that a term is no longer the one given.`,
  disregarded: (word) => `"${word}" suggests that the notice's figures are not to be relied on.`,
  "further-event": (word) => `A further ${word.toLowerCase()} is mentioned, but not its terms.`,
  "only-ordinary": () => "The special payment may be left out of the adjustment, while the method adjusts for it.",
  "other-price": (word) => `The spot price is taken from the ${word}, while the method takes the close.`,
  "net-amounts": () => "The adjustment may use net amounts, while the method takes them gross.",
  rounding: () => "Positions are rounded one way here, while the method rounds to the nearest contract.",
  blank: () => "A blank of the template has not been filled in.",
  "open-amount": (word) => `"${word}" leaves the amount of the payment open.`,
  "rate-on-ex-date": () => "The exchange rate is taken on the ex-date, while the method takes it on LDT.",
};

function reportReservations(assembly: Assembly, event: EventReading): void {
  const isUpdate =
    assembly.claims.some(({ standing }) => standing === "superseded") ||
    assembly.all("related-notice").some(({ value }) => value.relation === "replaces");
  const isRedated =
    event.days["ex-date"] !== null &&
    assembly
      .all("date")
      .some(
        ({ standing, value, at }) =>
          value.role === "ex-date" &&
          (standing === "superseded" ||
            preceding(at, 5).some((word) => has(word, "DateRole") && has(word.previous, "new", "now"))),
      );
  for (const {
    value: { kind },
    at,
    range,
  } of assembly.current("reservation")) {
    const isSettled = (kind === "changed" || (kind === "disregarded" && !has(at.next, "this"))) && isUpdate;
    if (
      isSettled ||
      (kind === "called-off" &&
        isRedated &&
        (has(at, "postponed") || at.start < (event.days["ex-date"]?.range.start ?? 0))) ||
      (kind === "further-event" && isPartOf(event, at))
    )
      continue;
    assembly.unread(range, RESERVATIONS[kind](kind === "further-event" ? inWords(at.meaning as EventType) : at.image));
  }
}

/** Whether the event already has the terms of what a name stands for, or needs none. */
function isPartOf({ type, payments, consolidation, underlyings }: EventReading, name: Phrase): boolean {
  const named = name.meaning as EventType;
  if (has(name, "PaymentName")) return !has(name.previous, "further") && payments.some(({ kind }) => kind === named);
  const isInName = underlyings.some(({ company }) => company?.value.includes(name.image));
  const isResizing = consolidation !== null && (named === "consolidation" || named === "split");
  const isOfTakeover = ["merger", "scheme-of-arrangement", "delisting", "unbundling", "other"].includes(type);
  return (
    named === type ||
    named === "other" ||
    named === "delisting" ||
    needsNoFactor(named) ||
    isInName ||
    isResizing ||
    isOfTakeover
  );
}
