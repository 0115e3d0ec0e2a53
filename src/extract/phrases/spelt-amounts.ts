// Amounts that are written out: `two hundred and sixty cents`, `one rand fifteen`.
import { type Decimal, ZERO } from "../../model/decimal.ts";
import { has, type Phrase } from "./phrase.ts";

/** Its value in the major unit, or undefined if the words are no amount. Words with no unit are in `inCents`'s. */
export function speltAmount(words: readonly Phrase[], inCents: boolean): Decimal | undefined {
  const isPart = (word: Phrase) =>
    has(word, "NumberWord", "and", "Minus", "Currency", "Cents", "PerShare", "Comma", "only");
  if (!has(words[0], "NumberWord") || !words.every(isPart)) return undefined;
  const major = words.findIndex((word) => has(word, "Currency") && !has(word.next, "Cents"));
  if (major >= 0) return countOf(words.slice(0, major)).plus(countOf(words.slice(major)).div(100));
  return countOf(words).div(inCents || words.some((word) => has(word, "Cents")) ? 100 : 1);
}

function countOf(words: readonly Phrase[]): Decimal {
  let [thousands, rest] = [ZERO, ZERO];
  for (const word of words) {
    const value = has(word, "NumberWord") ? word.amount?.value : undefined;
    const times = rest.isZero() ? 1 : rest;
    if (value?.eq(1000)) [thousands, rest] = [value.times(times), ZERO];
    else if (value) rest = value.eq(100) ? value.times(times) : rest.plus(value);
  }
  return thousands.plus(rest);
}
