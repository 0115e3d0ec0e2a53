// Parts an announcement's phrases into sentences and the entries of timetables. Unlike a notice's rows, an entry wraps
// over several lines, with its date beside any one of them.
import { isCapitalised, startsCell, startsLine } from "../../../grammar/tokens.ts";
import { has, mentions, type Phrase, type Sentence } from "../phrases/phrase.ts";

const LONGEST_STATEMENT = 150;
/** A line of fewer characters was not ended by the margin. */
const SHORT_LINE = 45;

export function statementsOf(phrases: readonly Phrase[]): Sentence[] {
  const statements: Sentence[] = [];
  let [statement, lineAbove]: [Sentence | undefined, Phrase[]] = [undefined, []];
  for (const line of linesOf(phrases)) {
    for (const phrase of line) {
      const isNew =
        !statement ||
        statement.phrases.length >= LONGEST_STATEMENT ||
        followsStop(phrase) ||
        (phrase === line[0] && startsStatement(line, lineAbove, statement));
      if (!statement || isNew) {
        const previous: Sentence | undefined = statement;
        statement = { phrases: [], previous, next: undefined, form: "text", section: undefined, inSubject: false };
        if (previous) previous.next = statement;
        statements.push(statement);
      }
      statement.phrases.push(phrase);
      phrase.sentence = statement;
      if (isDateOfEntry(phrase)) statement.form = "row";
    }
    lineAbove = line;
  }
  return statements;
}

export function linesOf(phrases: readonly Phrase[]): Phrase[][] {
  const lines: Phrase[][] = [];
  for (const phrase of phrases) {
    if (startsLine(phrase) || lines.length === 0) lines.push([]);
    lines.at(-1)?.push(phrase);
  }
  return lines;
}

const isLower = (phrase: Phrase | undefined) => /^\p{Ll}/u.test(phrase?.image ?? "");
const isUnfinished = (phrase: Phrase | undefined) =>
  has(phrase, "Is", "Of", "Filler", "Comma", "and", "on", "to", "by", "in", "for", "from") &&
  (isLower(phrase) || has(phrase, "Comma"));

function followsStop(phrase: Phrase): boolean {
  const stop = phrase.previous;
  if (stop?.type !== "Stop" || phrase.gap === "none" || isLower(phrase)) return false;
  // An initial, `p.l.c.` or `Reg.` before a number.
  return !(stop.gap === "none" && (/^\p{L}$/u.test(stop.previous?.image ?? "") || has(stop.previous, "number")));
}

/** A date in a cell, or one that ends a line which is a label and not a sentence. */
function isDateOfEntry(date: Phrase): boolean {
  if (!has(date, "Date")) return false;
  if (startsCell(date) || (has(date.previous, "close-of-business") && startsCell(date.previous))) return true;
  const { next, sentence } = date;
  const endsLine = !next || (startsLine(next) && !isLower(next));
  const isLabelled =
    mentions(sentence.phrases.slice(0, 8), "DateRole", "cum") && !mentions(sentence, "DateRole.other-day");
  return endsLine && (isLabelled || followsRow(sentence)) && !mentions(sentence, "Money");
}

/** Where a converter has closed up the columns, a label is known by the row above it. A date alone is a signature's. */
const followsRow = ({ previous, phrases }: Sentence) =>
  previous?.form === "row" && (phrases.some(isLower) || mentions(phrases, "payment")) && !mentions(phrases, "board");

function startsStatement(line: Phrase[], above: Phrase[], statement: Sentence): boolean {
  const [first, last] = [line[0] as Phrase, above.at(-1) as Phrase];
  const isBullet = (has(first, "Minus", "Stop", "Other", "Times") && first.image.length === 1) || first.image === "o";
  if (isBullet || (has(first, "Reference") && has(last, "Semicolon", "Colon", "and"))) return true;

  const hasRole = mentions(line, "DateRole");
  if (has(first, "Date") && startsCell(line[1]) && hasRole) return true;
  if (statement.form === "row") {
    if (mentions(line, "Date") || (hasRole && !isLower(first))) return true;
    const labelEnd = above.find((phrase) => has(phrase, "Date"))?.previous;
    return isCapitalised(first) && !(isUnfinished(labelEnd) && !has(labelEnd, "on", "from", "by", "Comma"));
  }
  if (!isCapitalised(first) || has(first, "Date", "Amount") || isUnfinished(last)) return false;
  const awaitsDate = mentions(statement, "DateRole") && !mentions(statement, "Date");
  if (awaitsDate && !hasRole) return false;
  return (
    first.gap === "paragraph" ||
    has(first, "DateRole") ||
    (has(last, "Date") && has(line.at(-1), "Date")) ||
    has(last, "Amount", "Close", "Colon", "Isin") ||
    last.end - (above[0] as Phrase).start < SHORT_LINE ||
    !above.some(isLower) ||
    [...above, ...line].some((phrase) => startsCell(phrase) && has(phrase, "Amount", "Date", "Weekday"))
  );
}
