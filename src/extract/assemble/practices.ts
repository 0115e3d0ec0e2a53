import type { Instructions } from "../../model/reading.ts";
import type { EventType } from "../../model/terms.ts";
import { instrumentsAt } from "../claims/subjects.ts";
import type { Terms } from "../claims/terms.ts";
import { has, mentions, type Sentence } from "../phrases/phrase.ts";
import type { Assembly } from "./assembly.ts";
import { isCash } from "./event-type.ts";

/** A row with one amount before and the same after. */
export function isSameTwice({ phrases, form }: Sentence): boolean {
  const [before, after, more] = phrases.filter((word) => has(word, "Money"));
  return (
    form === "row" && !more && after?.amount !== undefined && before?.amount?.value.eq(after.amount.value) === true
  );
}

/** The first statement that contracts are rounded or open at zero. */
export const wholeContractsIn = (assembly: Assembly) =>
  assembly.current("practice").find(({ value }) => value.topic === "opening" || value.topic === "rounding");

export const treatsCfdsApart = ({ body }: Assembly) =>
  mentions(body, "cfds") &&
  body.sentences.some(
    (sentence) =>
      sentence.form === "text" &&
      mentions(sentence, "cfds") &&
      mentions(sentence, "Is", "modal") &&
      !mentions(sentence, "futures", "options", "Contract", "same", "also", "alike", "funding"),
  );

/** A notice that never speaks of a contract's size, and rounds contracts or opens them at zero, changes their number. */
export function impliedByPractice(assembly: Assembly): Instructions["changes"] {
  const said = wholeContractsIn(assembly);
  const mayResize =
    mentions(assembly.body, "QuantityName.old-size", "QuantityName.new-size") || assembly.all("move").length > 0;
  return said && !mayResize
    ? [{ aspect: "quantity", instruments: instrumentsAt(said.at), how: "scaled", range: said.range, isRoutine: true }]
    : [];
}

const DEPARTURES: Partial<Record<Terms["practice"]["topic"], string>> = {
  opening: "Added contracts open at a price here, and at zero elsewhere.",
  fee: "Added contracts are charged a fee here, and none elsewhere.",
  rounding: "Positions are always rounded one way here, and to the nearest contract elsewhere.",
  "cut-off": "Trades of the ex-date are adjusted here, although they come after the last day to trade.",
};

export function holdPractices(assembly: Assembly, type: EventType): void {
  const claims = assembly.current("practice");
  const usuals = new Map(claims.filter(({ value }) => value.isUsual).map((claim) => [claim.value.topic, claim]));
  for (const { value, range } of claims) {
    const usual = value.isUsual ? undefined : usuals.get(value.topic);
    // Other events may open one contract at zero and carry another over at its price.
    if (!usual || (value.topic === "opening" && !isCash(type))) continue;
    const [found, expected] = [assembly.quote(range), assembly.quote(usual.range)];
    assembly.conflict({ kind: "term", term: "other statement", found, expected, message: DEPARTURES[value.topic] });
  }
}

/** Who pays whom, where that is a payment passed on or a move from a price that the notice gives. */
export function readFlows(assembly: Assembly): Instructions["flows"] {
  const marks = assembly.all("illustration").filter(({ value }) => value.isPrice);
  return assembly.current("flow").flatMap(({ value, at, range }) => {
    const words = leadingTo(at.sentence).flatMap(({ phrases }) => phrases);
    const [mark, another] = marks.filter((each) => at.start - each.at.start < REACH && each.at.start < at.start);
    const isPassedOn =
      (mentions(words, "PaymentName", "QuantityName.offer-price") ||
        (mentions(words, "journal") && mentions(words, "Rand"))) &&
      !mentions(words, "closed-out", "mark", "QuantityName.close-out-price");
    if (
      another ||
      (!mark && !isPassedOn) ||
      mentions(at.sentence, "fee", "funding", "not", "options") ||
      (mentions(at.sentence, "condition") && mark?.at.sentence !== at.sentence)
    )
      return [];
    return [{ ...value, mark: isPassedOn ? null : (mark?.value.amount ?? null), range }];
  });
}

/** A sentence with the one before it. A row also has the heading of its table, and the words that bring that in. */
function leadingTo(sentence: Sentence): Sentence[] {
  const found = [sentence];
  let left = sentence.form === "row" ? 3 : 1;
  for (let at = sentence.previous; at && left > 0 && found.length < 12; at = at.previous) {
    found.push(at);
    if (at.form !== "row" || sentence.form !== "row") left--;
  }
  return found;
}

/** A price further back than a paragraph belongs to another example. */
const REACH = 400;
