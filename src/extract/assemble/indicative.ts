// Whether an example's close is only supposed. A factor that is worked on such a close must not be booked.
import type { PlainDate } from "../../model/plain-date.ts";
import { has, mentions, type Phrase, preceding, until } from "../phrases/phrase.ts";
import type { Assembly } from "./assembly.ts";
import { dayOf } from "./dates.ts";

interface Days {
  issued: PlainDate | undefined;
  lastDayToTrade: PlainDate | undefined;
}

/** Null when no close is given, and nothing says what the working rests on. */
export function isIndicative(
  close: Phrase | undefined,
  firstStep: number | undefined,
  { issued, lastDayToTrade }: Days,
  assembly: Assembly,
): boolean | null {
  const { phrases } = assembly.body;
  const at = close ?? (firstStep === undefined ? undefined : phrases.find(({ start }) => start >= firstStep));
  if (!at) return null;
  const { sentence } = at;
  const isOtherDays = assembly
    .current("date")
    .some(
      (claim) => claim.at.sentence === sentence && claim.value.role === "price-day" && dayOf(claim) !== lastDayToTrade,
    );
  if (mentions(sentence, "supposing", "made-up") || isOtherDays || (close && isSupposed(close))) return true;

  // Before LDT its close is not known, so only words that report it as a fact can make it final.
  const isEarly = issued !== undefined && lastDayToTrade !== undefined && issued < lastDayToTrade;
  if (close && isReported(close) && !(isEarly && mentions(sentence, "last", "today", "yesterday", "day-before")))
    return false;
  if (close && isEarly) return true;
  if (mentions(sentence, "actual")) return false;

  const lead = sentence.previous;
  if (
    mentions(sentence.section, "supposing") ||
    (mentions(lead, "supposing") && ((lead?.phrases.length ?? 0) <= 12 || !close))
  )
    return true;
  const isFinal = mentions(assembly.subject, "actual") || mentions(sentence.section, "actual", "final");
  return mentions(phrases, "indicative") && !isFinal ? true : close ? false : null;
}

/** `Should the share close at R58.40`, `were it to close`, `for a close of R58.40`. */
function isSupposed(close: Phrase): boolean {
  const { sentence } = close;
  const isInverted = has(sentence.phrases[0], "modal", "condition", "Is", "has", "where");
  const isAny = mentions(until(preceding(close, 6), "Amount", "the", "its", "Comma"), "a");
  return isInverted || (isAny && !mentions(sentence, "past", "actual", "today", "yesterday", "final"));
}

/** `The close was R58.40`, `the share closed at R58.40`. */
function isReported(close: Phrase): boolean {
  const lead = until(preceding(close, 4), "Amount");
  return mentions(lead, "closed") || lead.some((word) => has(word, "Is") && has(word, "past"));
}
