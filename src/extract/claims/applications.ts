// What is multiplied or divided, and by what.
import { between } from "../../../grammar/tokens.ts";
import { has, mentions, type Phrase, preceding, until } from "../phrases/phrase.ts";
import { aspectNamed } from "./illustrations.ts";
import { instrumentsAt, isInstrument, subjectsAmong } from "./subjects.ts";
import { type NoticeDraft, pattern } from "./terms.ts";

function application({
  subject,
  by,
  operator,
}: {
  subject: Phrase;
  by: Phrase;
  operator: Phrase;
}): NoticeDraft | undefined {
  const isCell = operator.sentence !== subject.sentence;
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
  // `Positions in the old strikes are multiplied`
  const [owner] = mentions(preceding(subject, 2), "in") ? preceding(subject, 3).filter(aspectNamed) : [];
  const aspect = aspectNamed(owner ?? subject) ?? subjects.map(aspectNamed).find(Boolean) ?? "quantity";
  // `Positions and strikes are adjusted by the two factors` does not say which goes with which.
  const aspects = new Set(subjects.map(aspectNamed).filter(Boolean));
  if (aspects.size > 1 && has(by.next, "and")) return undefined;
  return {
    term: "application",
    value: { aspect, operation, by, instruments: instrumentsAt(operator, subjects) },
    at: by,
    range: { start: isCell ? subject.start : Math.min(subject.start, operator.start), end: by.end },
  };
}

/** Patterns that must have their figures before an illustration takes them. */
export const APPLICATION_PATTERNS = [
  pattern(
    "<positions> are multiplied by <factor>",
    "subject=Quantity|Strike|Size|Instrument Plain&!Positions&!Contracts|DateRole|Date~10 operator=Multiplicative Filler|same|following|this|Open* by:Factor|Symbol|that|Bare&!Zero|NumberWord",
    "«Strikes are divided by the position factor».",
    application,
  ),
  pattern(
    "<positions> are adjusted by <factor>",
    "subject=Quantity|Strike|Size|Instrument Plain&!Positions&!Contracts|DateRole|Date~10 operator=adjustment|scaled|Direction by|applied|with Filler|same|following|this* by:Factor|Bare&!Whole",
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
    "<positions>: multiply by <factor>",
    "subject=Quantity|Strike|Size Colon|Minus? operator=Verb&!Verb.- by Filler* by:Factor|Bare&!Zero",
    "«Strikes: multiply by 0.95».",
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
