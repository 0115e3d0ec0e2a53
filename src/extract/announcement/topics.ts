// What the text above a figure or a date was last speaking of, where its own statement does not say.

import { startsCell } from "../../../grammar/tokens.ts";
import { SPELLINGS } from "../../../grammar/vocabulary/announcements.ts";
import { has, mentions, type Phrase, type Sentence, until } from "../phrases/phrase.ts";

const TOPIC_REACH = 150;
export const LONGEST_TIMETABLE = 30;

export function topicOf(phrase: Phrase): "meeting" | "preference" | "event" {
  let word = phrase.previous;
  for (let steps = 0; word && steps < TOPIC_REACH; steps++, word = word.previous) {
    if (has(word, "meeting")) return mentions(word.sentence, "PaymentName", "EventName") ? "event" : "meeting";
    if (has(word, "preference")) return "preference";
    if (has(word, "EventName", "PaymentName.ordinary-dividend", "PaymentName.special-dividend")) break;
    if (has(word, "Apiece") || (has(word, "PaymentName") && word.sentence.form !== "row"))
      return isOfPreferenceShares(word.sentence) ? "preference" : "event";
  }
  return "event";
}

const isOfPreferenceShares = ({ phrases }: Sentence) =>
  mentions(phrases, "preference") && !phrases.some(({ image }) => SPELLINGS.ordinary.test(image));

const LONGEST_HEADING = 8;
const LONGEST_SECTION = 6;

/** Whether the last statement to name a class of share was a heading for preference shares. */
export function isUnderPreferenceHeading({ sentence }: Phrase): boolean {
  let above: Sentence | undefined = sentence;
  for (let steps = 0; above && steps < LONGEST_SECTION; steps++, above = above.previous) {
    if (above.phrases.some(({ image }) => SPELLINGS.ordinary.test(image))) return false;
    const isHeading = above.phrases.length <= LONGEST_HEADING && !mentions(above, "Amount", "Isin", "code-label");
    if (isHeading && mentions(above, "preference", "PaymentName")) return mentions(above, "preference");
  }
  return false;
}

type Register = "johannesburg" | "abroad" | "both";

/** The register that a date's statement names. A row that names none has the one in the heading of its table. */
export function registerOf({ sentence }: Phrase): Register | undefined {
  const own = registerIn(sentence);
  if (own || sentence.form !== "row") return own;
  const above: Sentence[] = [];
  let heading = sentence.previous;
  for (; heading?.form === "row" && above.length < LONGEST_TIMETABLE; heading = heading.previous) above.push(heading);
  // A sentence above a table may mention London in passing, and a row of headings names every column.
  if (heading?.form !== "text" || has(heading.phrases.at(-1), "Stop") || heading.phrases.some(startsCell))
    return undefined;
  // A row whose date the converter ran into its label is no heading.
  const headed = has(heading.phrases.at(-1), "Date") ? undefined : registerIn(heading);
  return above.every((row) => (registerIn(row) ?? headed) === headed) ? headed : undefined;
}

function registerIn(statement: Sentence | undefined): Register | undefined {
  // `Record date (including the election date in Australia)` is every register's.
  const words = until(statement?.phrases ?? [], "including");
  const [isHome, isAbroad] = [mentions(words, "johannesburg"), mentions(words, "abroad")];
  return isHome && isAbroad ? "both" : isHome ? "johannesburg" : isAbroad ? "abroad" : undefined;
}
