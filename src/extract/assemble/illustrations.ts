// Gathers the figures of before-and-after examples, with what the words around each say of it.

import { startsCell, startsLine } from "../../../grammar/tokens.ts";
import type { Amount } from "../../model/figure.ts";
import { type Aspect, type Illustration, illustrationOf, type Manner, type Stage } from "../../model/working.ts";
import { aspectNamed, stageOf } from "../claims/illustrations.ts";
import { instrumentsAt } from "../claims/subjects.ts";
import type { NoticeClaim } from "../claims/terms.ts";
import { isNegative } from "../phrases/numbers.ts";
import { following, has, mentions, type Phrase, preceding, until } from "../phrases/phrase.ts";
import { isUnknownWord } from "../phrases/ties.ts";
import { type Assembly, counts } from "./assembly.ts";

interface Measure {
  aspect: Aspect;
  stage: Stage | null;
  isPrice?: boolean;
}

/** A figure with no name measures what the last one before it in its sentence does. */
export function readIllustrations(assembly: Assembly): Illustration[] {
  const found: Illustration[] = [];

  const isClosedOut = assembly.all("move").some(({ value }) => value.how === "closed-out");
  const hasMarks = !isClosedOut && assembly.all("ratio").length > 0;
  const add = (at: Phrase, measure: Measure, isAside: boolean) => {
    found.push(describe(at, measure, isAside, found.at(-1)));
    assembly.use({ at });
  };

  const isPriced = ({ sentence }: Phrase) =>
    found.slice(-8).findLast(({ manner }) => manner.has("price"))?.sentence === sentence.phrases[0]?.start;
  const unnamed = new Set(assembly.current("unnamed").map(({ at }) => at));
  const headings = new Set(
    assembly.body.sentences.flatMap(({ form, phrases }) =>
      form === "row" && has(phrases.at(-1), "Gives") ? phrases : [],
    ),
  );
  let previous: (Measure & { at: Phrase }) | undefined;
  for (const claim of assembly.claims) {
    const { at } = claim;
    const isAside = claim.standing === "aside";
    // A row of totals is the sum of the rounded rows above it, and is checked as that.
    if (
      (claim.term === "illustration" ||
        (claim.term === "unnamed" && has(at, "Bare") && found.at(-1)?.manner.has("tabled"))) &&
      has(at.sentence.phrases[0], "total") &&
      assembly.labelsOf(at).length > 0 &&
      !mentions(at.sentence, "side")
    ) {
      assembly.use(claim);
      continue;
    }
    if ((!counts(claim) && !isAside) || (claim.term !== "sum" && assembly.isUsed(claim))) continue;
    // `1 000 contracts become` may head a column.
    if (claim.term === "illustration" && headings.has(at)) assembly.use(claim);
    else if (claim.term === "sum") {
      const aspect = aspectRounded(claim);
      if (aspect) for (const figure of claim.value.roundings) add(figure, { aspect, stage: "new" }, isAside);
    } else if (claim.term === "illustration") {
      for (const before of listedBefore(at))
        if (unnamed.has(before) && !assembly.isUsed({ at: before })) add(before, claim.value, isAside);
      add(at, claim.value, isAside);
      previous = { at, ...claim.value };
    } else if (hasMarks ? isMark(claim, isPriced(at)) : !isClosedOut && isPriced(at) && isFurtherPrice(claim)) {
      const lead = until(preceding(at, 8), "Amount", "Colon");
      previous = {
        at,
        aspect: "strike",
        stage: mentions(lead, "reopened", "open", "other-price") ? "new" : stageOf(at),
        isPrice: true,
      };
      add(at, previous, isAside);
    } else if (claim.term === "ratio") found.push(...ofRatio(claim));
    else if (
      previous?.at.sentence === at.sentence &&
      (!isAside || (previous.aspect === "strike" && !previous.isPrice && claim.because === "size of the market")) &&
      mayContinue(claim, previous) &&
      !mentions(assembly.labelsOf(at), "price", "worth", "rate", "mark")
    ) {
      const isReopened = previous.isPrice && mentions(until(preceding(at, 8), "Amount"), "reopened", "open");
      const aspect = until(preceding(at), "Bare", "Money", "ContractCount").map(aspectNamed).find(Boolean);
      if (aspect === "strike" && !has(at, "Whole")) previous = { at, aspect, stage: null };
      add(at, { ...previous, stage: isReopened ? "new" : stageOf(at) }, false);
    }
  }
  return found;
}

/** Where nothing is closed out, a settlement price is a contract's mark. So is a close or an opening price beside one. */
function isMark(claim: NoticeClaim, followsMark: boolean): boolean {
  const { term, value, at, because } = claim;
  const quantity = term === "figure" ? value.quantity : undefined;
  if (quantity === "close-out-price") return true;
  if (followsMark)
    return quantity === "close" || (because === "an average price" && has(at, "Money")) || isFurtherPrice(claim);
  return (
    quantity === "close" &&
    mentions(following(at), "other-price") &&
    mentions(at.sentence, "Contracts", "ContractCount")
  );
}

/** The second price of `35 futures at R782.00 become 140 at R195.50`. */
function isFurtherPrice(claim: NoticeClaim): boolean {
  const { at } = claim;
  const isPlaced = startsCell(at) || has(at.previous, "at", "to") || has(at.previous?.previous, "price");
  return isNameless(claim) && isPlaced && !has(at, "Whole", "Percentage", "Apiece") && !has(at.next, "per-contract");
}

/** The first two of `the R28, R30 and R32 strikes`. */
function listedBefore(last: Phrase): Phrase[] {
  const found: Phrase[] = [];
  for (
    let at = last.previous;
    found.length < 8 && has(at, "and", "Comma") && at?.previous?.amount;
    at = at.previous.previous
  )
    found.unshift(at.previous);
  return found;
}

function startsPair(figure: Phrase): boolean {
  const words = until(following(figure, 4), "Amount");
  const isLinked = isUnknownWord(words[0]) && words.length < 3 && has(words.at(-1)?.next, "Amount");
  return isLinked || mentions(words, "Gives", "Is", "to", "into", "modal", "remains");
}

function describe(at: Phrase, measure: Measure, isAside: boolean, last: Illustration | undefined): Illustration {
  const { sentence } = at;
  const { aspect, stage, isPrice = false } = measure;
  // In `100 becomes 95 and 110 becomes 105`, the 110 starts a pair of its own.
  const isListed =
    has(at.previous, "and", "or", "Comma") &&
    has(at.previous?.previous, "Amount") &&
    last?.aspect === aspect &&
    !(last.stage && startsPair(at));
  const manners: Record<Manner, boolean> = {
    listed: isListed,
    threshold: mentions([...preceding(at, 3), ...following(at, 3)], "threshold"),
    unchanged:
      mentions(sentence, "unchanged", "unadjusted", "not", "no-change", "no-adjustment", "remains", "forgo") ||
      mentions([...preceding(at, 2), ...following(at, 2)], "small"),
    allocated:
      mentions(sentence, "allocation") ||
      (mentions(sentence.previous, "one-way") && !mentions(sentence.previous, "nearest")) ||
      mentions(sentence.section, "allocation"),
    received: mentions(preceding(at, 4), "into", "opened"),
    aside: isAside && !(aspect === "strike" && !isPrice),
    price: isPrice,
    gains: mentions(sentence, "into", "opened", "further", "credited", "QuantityName.added-position"),
    tabled: sentence.form === "row" && !mentions(sentence, "Equals", "total"),
  };
  const words = [
    ...until(preceding(at, 4), "Amount", "Comma", "and", "Gives"),
    // `Put, strike R23.00`
    ...preceding(at, 3).filter((word) => startsLine(word) && has(word, "call-or-put") && has(word.next, "Comma")),
    ...(startsCell(at.next)
      ? following(at, 1).filter((word) => has(word, "call-or-put") && startsCell(word.next))
      : until(following(at, 3), "Amount", "Comma", "and", "Gives", "Filler", "to", "Is", "or")),
  ];
  const [side, right] = (["side", "call-or-put"] as const).map((cue) => {
    const [word, another] = words.filter((each) => has(each, cue) && !has(each.next, "or", "and", "Divide"));
    return another ? undefined : word;
  });
  const isSigned = aspect === "quantity" && sentence.form === "row" && sentence.phrases.some(isNegative);
  return illustrationOf(aspect, at.amount as Amount, {
    stage: stage ?? (isListed ? last.stage : null),
    instruments: instrumentsAt(at),
    sentence: sentence.phrases[0]?.start ?? 0,
    manner: new Set((Object.keys(manners) as Manner[]).filter((manner) => manners[manner])),
    side: side || isSigned ? (has(side, "long") || (!side && !isNegative(at)) ? "long" : "short") : null,
    right: right ? (has(right, "call") ? "call" : "put") : null,
  });
}

/** `= 105.26, i.e. 105 contracts` rounds a position. Any other rounding is a loose figure. */
function aspectRounded({ value: { name, roundings, sides }, at }: NoticeClaim<"sum">): Aspect | undefined {
  if (name) return aspectNamed(name);
  const isCount = mentions([...roundings, ...at.sentence.phrases], "Positions", "Contracts", "ContractCount", "side");
  if (isCount && !has(sides[0]?.result, "Money")) return "quantity";
  return mentions(at.sentence, "QuantityName.old-strike") ? "strike" : undefined;
}

/** `54 new contracts for every 100` is a before and an after. */
function ofRatio({ value, at, range }: NoticeClaim<"ratio">): Illustration[] {
  if (value.of !== "contracts" || value.new.value.eq(value.old.value)) return [];
  const shared = { instruments: instrumentsAt(at), sentence: at.start, manner: new Set<Manner>(["received"]) };
  const end = { start: range.end - 1, end: range.end };
  return [
    illustrationOf("quantity", { ...value.old, range }, shared),
    illustrationOf(
      "quantity",
      { ...value.new, range: end },
      { ...shared, stage: value.counts === "added" ? "added" : "new" },
    ),
  ];
}

const isNameless = ({ term, value }: NoticeClaim) =>
  term === "unnamed" || term === "equivalent" || (term === "figure" && value.isLoose);

function mayContinue(claim: NoticeClaim, { aspect, isPrice }: Measure): boolean {
  const { at } = claim;
  const isValue =
    !has(at.previous, "Gives") &&
    mentions(until(preceding(at, 4), "Amount"), "worth", "equivalent", "debited", "credited");
  const fits =
    aspect === "strike"
      ? has(at, "Money", "Bare") &&
        !has(at, "Apiece") &&
        !has(at.next, "per-contract") &&
        !isValue &&
        !(isPrice && has(at, "Whole"))
      : has(at, "Count") && !(aspect === "quantity" && has(at, "ShareCount"));
  return (
    isNameless(claim) &&
    fits &&
    !has(at, "Zero") &&
    !has(at.previous, "rounding") &&
    !(has(at.previous, "by") && mentions(preceding(at, 6), "Verb"))
  );
}
