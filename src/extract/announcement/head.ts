// The head of an announcement: whose it is, and the title that says what it is about.

import { between, startsLine } from "../../../grammar/tokens.ts";
import { SPELLINGS } from "../../../grammar/vocabulary/announcements.ts";
import type { Located } from "../../model/reading.ts";
import { has, mentions, type Phrase, until } from "../phrases/phrase.ts";
import { about, narrowed, type Said } from "./terms.ts";

const CODES_REACH = 400;
/** Phrases from the ISIN to the end of the title, with room for a warning to foreign readers between them. */
const TITLE_REACH = 130;
/** A fund says what it is beside its code. Further down, a company may be speaking of its products. */
const FUND_REACH = 40;
/** Bonds, funds and preference shares have longer codes. */
const LONGEST_SHARE_CODE = 4;

const COMPANY =
  /^[ \t]*([\p{L}\d][^\n:()]{1,70}?\s(?:limited|ltd|plc|p\.l\.c\.|n\.?v\.?|s\.?a\.?|se|ag|inc\.?|s\.?c\.?a\.?))(?=[ \t]*(?:$|\r|\(|and its))/gimu;

export interface Head {
  /** From the start of the document to the end of its title, or a little beyond. */
  phrases: Phrase[];
  company: Located<string> | null;
  ticker: Located<string> | null;
  isin: Located<string> | null;
  /** The words from the company's name to the short names that it gives itself. */
  issuerWords: Set<string>;
  isFinalisation: boolean;
}

/** Null unless the document is on an ordinary share. */
export function headOf(opening: readonly Phrase[], claims: readonly Said[], text: string): Head | null {
  const placeOf = (term: "code" | "isin") => {
    const claimed = new Set(about(claims, term).map(({ at }) => at));
    return opening.findIndex((phrase) => claimed.has(phrase));
  };
  // A feed lists the codes of all the issuer's bonds above its head, so the ISIN is the surer landmark.
  const [firstCode, firstIsin] = [placeOf("code"), placeOf("isin")];
  const first = firstIsin >= 0 && (firstCode < 0 || firstIsin - firstCode <= CODES_REACH) ? firstIsin : firstCode;
  if (first < 0) return null;
  const phrases = opening.slice(0, first + TITLE_REACH);
  const inHead = <Each extends Said>(all: Each[]) =>
    all.filter(({ at }) => phrases.includes(at)).sort((a, b) => a.at.start - b.at.start);

  const company = companyIn(text.slice(0, opening[first]?.start));
  const namesEnd = phrases.findIndex((phrase, at) => at > first && endsShortNames(phrase));
  const codes = inHead(about(claims, "code"));
  const shareCodes = codes.filter(({ value }) => value.code.length <= LONGEST_SHARE_CODE);
  const [code] = narrowed(
    shareCodes,
    ({ at }) => at.start < (phrases[namesEnd]?.start ?? 0),
    ({ value }) => value.code.length === 3,
    ({ value }) => value.isJse,
    ({ at }) => at.start > (company?.range.start ?? 0),
  );
  const [isin] = inHead(about(claims, "isin"));
  const isFund = mentions(until(phrases.slice(0, first + FUND_REACH), "reporting"), "fund");
  if ((!code && (codes.length > 0 || !isin)) || isFund) return null;

  const names = phrases
    .slice(0, namesEnd < 0 ? first + FUND_REACH : namesEnd)
    .filter(({ start }) => start >= (company?.range.start ?? 0));
  return {
    phrases,
    company,
    ticker: code ? { value: code.value.code, range: code.range } : null,
    isin: isin ? { value: isin.value, range: isin.range } : null,
    issuerWords: new Set(names.map(({ image }) => image.toLowerCase())),
    isFinalisation: isFinalisation(phrases),
  };
}

/** The codes are followed by a line such as `("Karoo" or "the Group")`. */
const endsShortNames = (close: Phrase) =>
  has(close, "Close") &&
  startsLine(close.next) &&
  startsLine(close.partner) &&
  !between(close.partner, close).some(({ image }) => SPELLINGS.registration.test(image));

/** The last line above the codes that is only a company's name. A title above that may end in one too. */
function companyIn(top: string): Located<string> | null {
  const match = [...top.matchAll(COMPANY)].at(-1);
  const name = match?.[1];
  if (!match || !name) return null;
  const end = match.index + match[0].length;
  return { value: name.replace(/\s+/g, " "), range: { start: end - name.length, end } };
}

/** A declaration may go on to promise a finalisation, so the statement that comes first decides. */
function isFinalisation(phrases: readonly Phrase[]): boolean {
  const first = phrases.find((phrase) => has(phrase, "declaration", "finalising", "reporting"));
  return first !== undefined && mentions(first.sentence, "finalising") && !mentions(first.sentence, "modal");
}
