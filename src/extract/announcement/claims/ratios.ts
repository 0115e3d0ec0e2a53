import { SPELLINGS } from "../../../../grammar/vocabulary/announcements.ts";
import { ONE } from "../../../model/decimal.ts";
import { following, has, mentions, type Phrase, rangeOf } from "../../phrases/phrase.ts";
import { type Drafted, pattern } from "../terms.ts";

function ratio(given: Phrase, held: Phrase | undefined, first: Phrase, last: Phrase): Drafted {
  const range = rangeOf(first, last);
  const [shares, old] = [given.amount, held ? held.amount : { value: ONE, places: 0, range }];
  if (!shares || !old || [given, held].some((count) => has(count, "Zero") || count?.amount?.ambiguous))
    return undefined;
  return { term: "ratio", value: { new: shares, old }, at: given, range };
}

export const RATIO_PATTERNS = [
  pattern(
    "<new> for every <old>",
    "given:Count Any&!Count&!for-every&!Semicolon~24 every=for-every Filler? held:Count?",
    "«25 new shares at R40 each for every 100» held",
    ({ given, every, held }) => {
      const isOfShares = mentions(
        [held ?? every, ...following(held ?? every, 8)],
        "Shares",
        "ShareCount",
        "PerShare",
        "held",
      );
      return isOfShares && /\s/.test(every.image) ? ratio(given, held, given, held ?? every) : undefined;
    },
  ),
  pattern("<new> for <old>", "given:Count Minus? for Minus? held:Count", "on a «5 for 1» basis", ({ given, held }) =>
    ratio(given, held, given, held),
  ),
  pattern(
    "every <old> into <new>",
    "every=every held:Count? Plain&!into&!Count~12 into Filler? given:Count",
    "«every 20 shares into 1» share",
    ({ every, held, given }) =>
      held || mentions(every.sentence, "EventName.split") ? ratio(given, held, every, given) : undefined,
  ),
  pattern(
    "<old> to <new>",
    "given:Count Minus? to|Colon Minus? held:Count",
    "a consolidation on a «10 to 1» basis",
    ({ given, held }) => {
      const words = given.sentence.phrases;
      const isResizing =
        mentions(words, "EventName.split") || words.some(({ image }) => SPELLINGS.consolidating.test(image));
      return isResizing && mentions([given, held], "One") ? ratio(given, held, given, held) : undefined;
    },
  ),
];
