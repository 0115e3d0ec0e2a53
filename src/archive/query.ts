import { UserError } from "../model/errors.ts";
import { canonicalNoticeNumber } from "../model/notice-number.ts";
import { dateParts, MONTHS, type PlainDate, plainDate } from "../model/plain-date.ts";

const LIMIT = { characters: 500, terms: 20 };

/** A word or quoted phrase of a query, as the index's tokens. */
export interface Term {
  tokens: string[];
  /** Its last token may be the start of a longer one. */
  isPrefix: boolean;
  /** Set when it could be a notice's number. */
  number: string | null;
  /** The tokens of its other spellings, when it is a date. */
  spellings: string[][];
}

/** One token for every spelling of a number: `no013y2026`. */
export function numberToken(number: string): string {
  return `no${(canonicalNoticeNumber(number) ?? number).toLowerCase().replace("/", "y")}`;
}

/** Whatever was typed, as terms. No character is syntax but the double quote, and a stray one is ignored. */
export function termsOfQuery(query: string): Term[] {
  if (query.length > LIMIT.characters) throw new UserError(`A query may have ${LIMIT.characters} characters.`);
  const terms = [...query.replace(/[“”]/g, '"').matchAll(/"([^"]+)"|[^\s"]+/g)].flatMap(({ 0: word, 1: phrase }) => {
    const typed = phrase ?? word;
    const tokens = typed.normalize("NFC").match(/[\p{L}\p{N}]+/gu) ?? [];
    const last = tokens.at(-1);
    const number = /^(\d{1,4}[a-z]?\/\d{4}|\d{5})$/i.test(typed.replace(/^\W+|\W+$/g, ""))
      ? canonicalNoticeNumber(tokens.join("/"))
      : null;
    const date = dateIn(typed);
    // `lonz` and `1.0128` are starts of things; `100` and a quoted phrase are whole.
    const isPrefix = !phrase && (last?.length ?? 0) >= 3 && !/^\d+$/.test(typed) && !number && !date;
    return last ? [{ tokens, isPrefix, number, spellings: date ? spellingsOf(date) : [] }] : [];
  });
  if (terms.length > LIMIT.terms) throw new UserError(`A query may have ${LIMIT.terms} words or phrases.`);
  return terms;
}

/** `14/01/2026`, `14.1.26` or `2026-01-14`. The day comes before the month, as it does in South Africa. */
function dateIn(typed: string): PlainDate | null {
  const [, first = "", , month, last = ""] = /^\W*(\d{1,2}|\d{4})([-/.])(\d\d?)\2(\d{1,2}|\d{4})\W*$/.exec(typed) ?? [];
  const [year, day] = first.length === 4 ? [first, last] : [last.length === 2 ? `20${last}` : last, first];
  return plainDate(Number(year), Number(month), Number(day));
}

function spellingsOf(date: PlainDate): string[][] {
  const { year, month, day } = dateParts(date);
  const name = MONTHS[month - 1] as string;
  const days = [...new Set([String(day), date.slice(8)])];
  const inWords = days.flatMap((each) => [name, name.slice(0, 3)].map((word) => [each, word, String(year)]));
  return [date.split("-"), date.split("-").reverse(), ...inWords];
}

/** FTS5 syntax for one term. Tokens hold only letters and digits, so quoting them is enough. */
export function matchFor({ tokens, isPrefix, number, spellings }: Term): string {
  if (spellings.length > 0) return `(${[tokens, ...spellings].map(matchForDate).join(" OR ")})`;
  const literal = `"${tokens.join(" ")}"${isPrefix ? "*" : ""}`;
  // `R27.10` also finds 27.10.
  if (/^"r\d+ \d/i.test(literal)) return `(${literal} OR "${literal.slice(2)})`;
  if (!number) return literal;
  // Five digits may be a number or just a figure.
  return tokens.length === 1 ? `("${numberToken(number)}" OR ${literal})` : `"${numberToken(number)}"`;
}

/** A notice's dates are indexed in a row, where `2026-01-02 2026-01-05` must not pass for 01/02/2026. */
function matchForDate(tokens: readonly string[]): string {
  const phrase = tokens.join(" ");
  return `("${phrase}" NOT cites : "${tokens.at(-1)} ${phrase}")`;
}
