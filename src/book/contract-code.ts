import { MONTHS, type PlainDate, plainDate } from "../model/plain-date.ts";

/** A contract as a book names it. Books are typed by hand, so case, spacing and hyphens do not count. */
export interface ContractCode {
  /** As the book writes it. */
  text: string;
  /** One spelling of the whole code. */
  key: string;
  /** The key without an option's strike and kind: the row that a notice's table would have. */
  listing: string;
  /** Null unless the code starts with an expiry, as the JSE's do. */
  underlying: string | null;
  expiry: PlainDate | null;
  /** The expiry, or for a vendor's code the last day that it can mean. */
  latestExpiry: PlainDate | null;
  words: string[];
  isOption: boolean;
}

const SHORT_MONTHS = MONTHS.map((month) => month.slice(0, 3).toUpperCase());
const MONTH = SHORT_MONTHS.join("|");
const EXPIRY_FIRST = new RegExp(`^(\\d{1,2}) ?(${MONTH}) ?(?:20)?(\\d\\d) ?(\\S.*)$`);
const FUSED_SETTLEMENT = /^(\w{2,}?)(CSH|PHY)(DN|CFD)?/;
const OPTION_WORD = /^(?:\d[\d.,]*[CP]|[CP]\d[\d.,]*|C|P|CALL|PUT)$/;
const STRIKE_WORD = /^\d[\d.,]*$/;
const DERIVATIVE_WORD = new RegExp(`^(?:CSH|PHY|DN|CFD|SSF|FUT|FUTURES?|\\d{0,2}(?:${MONTH})\\d{0,4})$`);
const NUMERIC_DATE = /\b(\d\d?)\/(\d\d?)\/(?:20)?(\d\d)\b/;
const MONTH_AND_YEAR = new RegExp(`\\b(\\d\\d?)?(${MONTH})(?:20)?(\\d\\d)\\b`, "i");

export function readContractCode(text: string): ContractCode {
  const tidy = text
    .toUpperCase()
    .replace(/[\s_/\p{Pd}]+/gu, " ")
    .trim();
  const [, day, month = "", year, rest] = EXPIRY_FIRST.exec(tidy) ?? [];
  if (day === undefined || rest === undefined) {
    const words = tidy.split(" ");
    const isOption = words.slice(1).some((word) => OPTION_WORD.test(word));
    return {
      text,
      key: tidy,
      listing: tidy,
      underlying: null,
      expiry: null,
      latestExpiry: latestExpiryIn(text),
      words,
      isOption,
    };
  }
  const words = rest.replace(FUSED_SETTLEMENT, "$1 $2 $3 ").trim().split(/ +/);
  const [underlying = "", ...features] = words;
  const start = `${day.padStart(2, "0")}${month}${year} ${underlying}`;
  const expiry = plainDate(2000 + Number(year), SHORT_MONTHS.indexOf(month) + 1, Number(day));
  return {
    text,
    key: [start, ...features].join(" "),
    listing: [start, ...features.filter((word) => !isOptionTerm(word))].join(" "),
    underlying,
    expiry,
    latestExpiry: expiry,
    words,
    isOption: features.some((word) => OPTION_WORD.test(word)),
  };
}

/** `03/12/26` may be in either order, and `DEC25` any day of its month. */
function latestExpiryIn(text: string): PlainDate | null {
  const [, first, second, shortYear] = NUMERIC_DATE.exec(text)?.map(Number) ?? [];
  if (first !== undefined && second !== undefined && shortYear !== undefined) {
    const [small, large] = [Math.min(first, second), Math.max(first, second)];
    return plainDate(2000 + shortYear, large, small) ?? plainDate(2000 + shortYear, small, large);
  }
  const [, day, month, year] = MONTH_AND_YEAR.exec(text) ?? [];
  if (month === undefined) return null;
  const on = (date: number) => plainDate(2000 + Number(year), SHORT_MONTHS.indexOf(month.toUpperCase()) + 1, date);
  return day === undefined ? (on(31) ?? on(30) ?? on(29) ?? on(28)) : on(Number(day));
}

/** Whether a word tells an option's right or strike, and so is no part of the contract's listing. */
export function isOptionTerm(word: string): boolean {
  return OPTION_WORD.test(word) || STRIKE_WORD.test(word);
}

/** Whether a word describes the contract and not its share. */
export function isContractTerm(word: string): boolean {
  return isOptionTerm(word) || DERIVATIVE_WORD.test(word);
}

/** Whether this is a derivative on the share. `TBS MAR26 FUT` is one; a bare `TBS` may be the share itself. */
export function isContractOn(code: ContractCode, symbol: string): boolean {
  if (code.underlying !== null) return code.underlying === symbol;
  return code.words.includes(symbol) && (code.isOption || code.words.some((word) => DERIVATIVE_WORD.test(word)));
}
