// A date with a mistyped month or weekday must still be a date, or it would escape every check.
import { is, retag, type Token } from "../tokens.ts";
import { MONTH_NAMES, WEEKDAY_NAMES } from "../vocabulary/dates.ts";

/** One letter dropped, added or changed, or two swapped. */
function resembles(word: string, name: string): boolean {
  let at = 0;
  while (at < word.length && word[at] === name[at]) at++;
  const [typed, meant] = [word.slice(at), name.slice(at)];
  const rests = [typed, typed.slice(1)];
  const isSwap = typed[0] === meant[1] && typed[1] === meant[0] && typed.slice(2) === meant.slice(2);
  return at > 0 && (isSwap || rests.includes(meant.slice(1)) || typed.slice(1) === meant);
}

const resembled = ({ image }: Token, names: readonly string[]) =>
  names.flatMap((name, index) => (resembles(image.toLowerCase(), name) ? [index] : []));
const isUnknownWord = (token: Token | undefined): token is Token =>
  token !== undefined && is(token, "Word", "Capitals") && token.cues.length === 0 && token.image.length > 3;

/** `14 Janaury 2026`, given its year. A word that could be two months is none, and the date is reported as unread. */
export function retagMisspeltMonth({ previous: word }: Token): void {
  if (!isUnknownWord(word) || !is(word.previous, "Figure", "Ordinal")) return;
  const [month, another] = resembled(word, MONTH_NAMES);
  if (month !== undefined) retag(word, "Month", another === undefined ? String(month + 1) : "0");
}

/** `Thurday, 14 January`, given its day. */
export function retagMisspeltWeekday({ previous }: Token): void {
  const word = is(previous, "Comma") ? previous?.previous : previous;
  if (!isUnknownWord(word)) return;
  const [weekday, another] = resembled(word, WEEKDAY_NAMES);
  if (weekday !== undefined && another === undefined) retag(word, "Weekday", String(weekday));
}
