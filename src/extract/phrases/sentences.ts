import { isCapitalised, startsCell, startsLine } from "../../../grammar/tokens.ts";
import { has, type Phrase, type Sentence } from "./phrase.ts";

/** Work within a sentence may look at every pair of its phrases, so a text with no stops is cut up anyway. */
const LONGEST_SENTENCE = 150;
const LONGEST_HEADING = 10;

/** Parts the phrases into sentences, headings and rows of tables, and tells each phrase which it is in. */
export function splitSentences(phrases: readonly Phrase[], inSubject: boolean): Sentence[] {
  const forms = formsOfLines(inSubject ? [] : linesOf(phrases));
  const sentences: Sentence[] = [];
  let sentence: Sentence | undefined;
  let section: Sentence | undefined;
  for (const phrase of phrases) {
    const form = forms.get(phrase) ?? "text";
    if (!sentence || sentence.phrases.length >= LONGEST_SENTENCE || startsSentence(phrase, form, sentence)) {
      const staysInRow: boolean = sentence?.form === "row" && !startsLine(phrase);
      const previous: Sentence | undefined = sentence;
      sentence = {
        phrases: [],
        previous,
        next: undefined,
        form: staysInRow ? "row" : form,
        section,
        inSubject,
      };
      if (previous) previous.next = sentence;
      if (form === "heading") section = sentence;
      sentences.push(sentence);
    }
    sentence.phrases.push(phrase);
    phrase.sentence = sentence;
  }
  return sentences;
}

function linesOf(phrases: readonly Phrase[]): Phrase[][] {
  const lines: Phrase[][] = [];
  for (const phrase of phrases) {
    if (startsLine(phrase) || lines.length === 0) lines.push([]);
    lines.at(-1)?.push(phrase);
  }
  return lines;
}

/** The form of each line that is not running text, by its first phrase. */
function formsOfLines(lines: readonly Phrase[][]): Map<Phrase, Sentence["form"]> {
  const forms = new Map<Phrase, Sentence["form"]>();
  for (const line of lines) {
    if (isHeading(line)) forms.set(line[0] as Phrase, "heading");
    else if (isRow(line)) forms.set(line[0] as Phrase, "row");
  }
  return forms;
}

const isNumbering = (phrase: Phrase | undefined) => has(phrase, "Reference", "Stop", "Other", "Open", "Close");
const isRow = (line: Phrase[]) =>
  line.some(
    (phrase, at) =>
      startsCell(phrase) &&
      !(at < 4 && isNumbering(phrase.previous)) &&
      !has(phrase.previous, "Minus", "Times", "Stop"),
  );

/** A short line with no values and no verb, which the text before it does not run into. */
function isHeading(line: Phrase[]): boolean {
  const [first, last] = [line[0] as Phrase, line.at(-1) as Phrase];
  if (line.length > LONGEST_HEADING) return false;
  const words = line.filter((phrase) => !isNumbering(phrase));
  if (!isCapitalised(words[0]) || isRow(line)) return false;
  if (
    line.some((phrase) =>
      has(phrase, "Amount", "Date", "Contract", "Share", "DateRole", "Equals", "Is", "modal", "Divide"),
    )
  )
    return false;
  if (has(last, "Stop", "Colon", "Comma", "Of", "Filler", "and", "legal-form")) return false;
  if (
    !last.next ||
    has(last.next, "Amount", "Date", "Link", "Share", "Additive", "Multiplicative") ||
    /^[a-z]/.test(last.next.image)
  )
    return false;
  const isSetApart = first.gap === "paragraph" && last.next.gap === "paragraph" && !isUnfinished(first.previous);
  const isTitle = words.every((word) => !/^\p{Ll}{4}/u.test(word.image) || words.length <= 3);
  return (
    isSetApart ||
    has(first, "Reference") ||
    (isTitle &&
      (!first.previous || first.gap === "paragraph" || has(first.previous, "Stop", "Amount", "InstrumentType")))
  );
}

const isUnfinished = (phrase: Phrase | undefined) =>
  has(phrase, "Is", "Equals", "Gives", "Of", "Filler", "Comma", "and", "on", "to", "by");

/** A code that the end of a line has pushed down, in the middle of a sentence. */
const isWrapped = ({ gap, previous, next }: Phrase, form: Sentence["form"]) =>
  form === "text" &&
  gap === "line" &&
  has(previous, "Word", "Of", "Filler") &&
  /^[a-z]/.test(previous?.image ?? "") &&
  !startsLine(next) &&
  /^[a-z,.]/.test(next?.image ?? "");

function startsSentence(phrase: Phrase, form: Sentence["form"], sentence: Sentence): boolean {
  const previous = phrase.previous as Phrase;
  const continues = /^[a-z(=]/.test(phrase.image);
  if (startsLine(phrase)) {
    if (form === "heading" || sentence.form === "heading" || (has(phrase, "Contract") && !isWrapped(phrase, form)))
      return true;
    if (
      form === "row" &&
      (sentence.form === "row" || phrase.gap === "paragraph") &&
      !has(phrase, "Equals") &&
      !has(previous, "Equals", "Is")
    )
      return true;
    if (form === "row" || sentence.form === "row")
      return !has(phrase, "Equals") && (!isUnfinished(previous) || (startsCell(previous) && !has(previous, "Equals")));
    if (has(sentence.phrases[0], "Contract") && !continues) return !has(phrase, "InstrumentType");
  }
  if (sentence.form === "heading" || continues) return false;
  if (previous.type === "Stop") {
    // Neither an initial nor the number of an item ends a sentence.
    const isShort = (previous.previous?.image.length ?? 0) <= 2;
    return !(isShort && (phrase.gap === "none" || has(previous.previous, "Symbol")));
  }
  // A page break can fall anywhere, and a label can have its value in the next paragraph.
  const awaitsValue =
    has(previous, "DateRole", "Name") && has(phrase, "Date", "Amount") && !has(phrase.next, "has", "Is");
  return phrase.gap === "paragraph" && !isUnfinished(previous) && !has(previous, "Colon") && !awaitsValue;
}
