// Share codes and ISINs, as the head of an announcement gives them.

import { startsLine } from "../../../../grammar/tokens.ts";
import { SPELLINGS } from "../../../../grammar/vocabulary/announcements.ts";
import { following, has, mentions, type Phrase, preceding, rangeOf } from "../../phrases/phrase.ts";
import { type Drafted, pattern } from "../terms.ts";

/** The words of a code's label, from the start of its line or the end of the field before it. */
function labelOf(label: Phrase): Phrase[] {
  const words = [label];
  for (let word = label; !startsLine(word) && word.previous && words.length < 8; word = word.previous) {
    if (has(word.previous, "Isin") || has(word.previous.previous, "Colon")) break;
    words.push(word.previous);
  }
  return words;
}

function code({ label, code: at, place }: { label: Phrase; code: Phrase; place?: Phrase }): Drafted {
  // The code may be the first word of a phrase that the vocabulary knows.
  const [image] = /^(?=\d*[A-Z])[A-Z\d]{2,7}\b/.exec(at.image) ?? [];
  const words = [...labelOf(label), ...(place ? [place] : []), ...(has(at.next, "Open") ? following(at, 2) : [])];
  const isJse = mentions(words, "johannesburg");
  // In `Share codes: JSE: KRL` the exchange is a label. The JSE's own share has nothing after it.
  const isLabel =
    image === "ISIN" ||
    (has(at, "johannesburg", "abroad", "venue") && !startsLine(at.next) && at.next?.image !== "ISIN");
  if (!image || isLabel || mentions(words, "other-class") || (mentions(words, "abroad") && !isJse)) return undefined;
  return { term: "code", value: { code: image, isJse }, at, range: { start: at.start, end: at.start + image.length } };
}

export const SHARE_PATTERNS = [
  pattern(
    "<label> on the JSE: <code>",
    "label=code-label Plain~3 place=johannesburg|abroad ~4 Colon code:Any",
    "Share code on the JSE: «KRL»",
    code,
  ),
  pattern("<label>: <code>", "label=code-label Colon|Minus|Open? code:Any", "JSE share code: «KRL»", code),
  pattern(
    "<label> for ordinary shares: <code>",
    "label=code-label Open|for|Of Filler? ordinary|PaymentName.ordinary-dividend Shares? Close? Colon code:Any",
    "Share code (ordinary): «KRL»",
    code,
  ),
  pattern(
    "JSE: <code>",
    "label=johannesburg Comma|Divide|and|venue|abroad~6 Colon|Minus code:Any",
    "Karoo (JSE, NSX: «KRL»)",
    code,
  ),
  pattern("(<label>: <code>)", "share:Share", "«(Share code: KRL)»", ({ share }) => {
    const [ticker] = share.trees.share?.tickers ?? [];
    const isJse = SPELLINGS.exchange.test(share.image.slice(0, (ticker?.start ?? 0) - share.start));
    const isLabelled = isJse || SPELLINGS.shareCode.test(share.image) || has(share.previous, "code-label");
    return ticker && isLabelled
      ? { term: "code", value: { code: ticker.image, isJse }, at: share, range: rangeOf(ticker) }
      : undefined;
  }),
  pattern(
    "<code> (JSE)",
    "code:Capitals Open label=johannesburg Close",
    "Share codes: KAR (NYSE) and «KRL» (JSE)",
    (found) => (mentions(preceding(found.code), "code-label") ? code(found) : undefined),
  ),
  pattern("<ISIN with spaces>", "country=Capitals digits:Bare", "ISIN: «ZAE 000 900 015»", ({ country, digits }) => {
    const isin = `${country.image}${digits.image}`.replaceAll(" ", "");
    return /^ZAE\d{9}$/.test(isin)
      ? { term: "isin", value: isin, at: country, range: rangeOf(country, digits) }
      : undefined;
  }),
  pattern("<ISIN>", "isin:Isin", "ISIN: «ZAE000900015»", ({ isin }) => {
    const line = [isin];
    for (
      let word = isin;
      !startsLine(word) && word.previous && !has(word.previous, "Isin") && line.length < 12;
      word = word.previous
    )
      line.push(word.previous);
    return mentions(line, "preference") || !/^(?!ZAG|XS)/.test(isin.image)
      ? undefined
      : { term: "isin", value: isin.image, at: isin };
  }),
];
