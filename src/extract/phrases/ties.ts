// How firmly a figure is tied to the name before it. Only a firm tie can make a familiar value a mistake.
import { isCapitalised } from "../../../grammar/tokens.ts";
import { following, has, type Phrase, preceding } from "./phrase.ts";

const isGlue = (word: Phrase) =>
  has(word, "Link", "Of", "Filler", "Date", "DateRole", "Shares", "PerShare", "Currency", "Cents", "Capitals") ||
  has(word, "on", "in", "gross", "amount", "supposing", "underlying", "Open", "Close", "Share", "declares", "has");

/** `the spot price of 357.77`, as opposed to `after the dividend (spot price): 357.77` or one figure of several in a row. */
export function isFirmlyNamed(figure: Phrase): boolean {
  const before = preceding(figure, 14);
  const name = before.find((word) => !isGlue(word));
  if (!name || !has(name, "Name") || has(name, "any-price")) return false;
  const { sentence } = figure;
  if (sentence.form === "row" && sentence.phrases.some((other) => other !== figure && has(other, "Amount")))
    return false;
  const [lead] = preceding(name, 4).filter((word) => !has(word, "Filler"));
  const isInBrackets = before
    .slice(0, before.indexOf(name))
    .some((word) => (word.partner?.start ?? Infinity) < name.start);
  const isOperand = has(lead, "Additive", "Multiplicative", "Verb", "by", "after", "before") && !has(name.next, "Of");
  return (
    !isInBrackets && !(isOperand && lead?.sentence.phrases[0] !== lead) && !(has(lead, "at") && sentence.form === "row")
  );
}

export const isUnknownWord = (word: Phrase | undefined) =>
  has(word, "Word") && word?.cues.length === 0 && !isCapitalised(word);

const namesDay = (word: Phrase) =>
  has(word, "DateRole", "Positions", "Contracts", "InstrumentType", "Name", "adjustment", "close-of-business");

/** `the ex-date is 11 March`, `on 11 March (LDT)` or a timetable's row, as opposed to a date that unknown words bring in. */
export function isFirmlyDated(date: Phrase): boolean {
  const [before, after] = [preceding(date), following(date, 5)].map((words) =>
    words.find((word) => isUnknownWord(word) || namesDay(word)),
  );
  return !isUnknownWord(before) || has(after, "DateRole");
}
