import { inside, is, retag, startsLine, type Token } from "../tokens.ts";

/** `(TBS)`, `(JSE: TBS)`, `(INL/INP)`, `(UBSG VX EQUITY)`, `(1038 HK)`, `(NPN, ISIN ZAE000015889)`. */
export function retagShare(open: Token): void {
  const after = open.partner?.next;
  const afterCompany = is(open.previous, "legal-form");
  // `Highveld (RF) Ltd`
  if (is(after, "legal-form") && !startsLine(after) && !afterCompany) return;

  let words = inside(open);
  const label = words.length > 1 && is(words[0], "CodeLabel", "exchange") ? words[0] : undefined;
  if (label) words = words.slice(1).filter((word, at) => at > 1 || !is(word, "Colon", "CodeLabel"));
  const [first, venue, ...rest] = words;
  if (!first) return;

  const isExpected = label !== undefined || (afterCompany && !is(after, "legal-form"));
  const hasVenue =
    /^[A-Z]{2}$/.test(venue?.image ?? "") && (rest.length === 0 || is(rest[0], "Comma", "Semicolon", "equity"));
  if (hasVenue && /^[A-Z\d]{1,7}$/.test(first.image) && !is(first, "DateRole", "Filler")) {
    retag(first, "Ticker");
    retag(venue, "Venue");
    if (is(rest[0], "equity")) retag(rest[0], "Venue");
    return;
  }
  const tickers: Token[] = [];
  for (
    let word: Token | undefined = first;
    word && couldBeTicker(word, isExpected && word === first);
    word = word.next?.next
  ) {
    if (!is(word.next, "Comma", "Semicolon", "Divide", "and", "Close", "Minus")) break;
    tickers.push(word);
    if (is(word.next, "Close")) break;
  }
  const isWhole = tickers.at(-1)?.next === open.partner;
  if (isWhole || isExpected || words.some((word) => is(word, "Isin")))
    for (const ticker of tickers) retag(ticker, "Ticker");
}

function couldBeTicker(token: Token, isExpected: boolean): boolean {
  if (!/^[A-Z\d]{2,7}$/.test(token.image)) return false;
  // After a company's name, even an abbreviation or a known word is its ticker: `JSE Limited (JSE)`.
  if (isExpected && token.image.length <= 4) return !is(token, "never-a-ticker");
  return (
    is(token, "Capitals", "Month") ||
    (is(token, "Word") && token.image.length === 3 && !is(token, "abbreviation", "never-a-ticker"))
  );
}

/** A share's code may spell a known word: `the new code MTM`, `OCT positions`. */
export function retagWordAsCode(word: Token): void {
  const { previous, next, image } = word;
  if (!is(word, "Word", "Month") || !/^[A-Z]{3}$/.test(image) || is(word, "never-a-ticker")) return;
  const label = is(previous, "Is", "Colon", "Comma") ? previous?.previous : previous;
  const isLabelled = is(label, "CodeLabel.ticker", "new-code") && label?.image !== label?.image.toUpperCase();
  const isUsed = is(word, "Month") && is(next, "Positions") && !is(previous, "Day", "the");
  if ((isLabelled && !is(word, "exchange", "not")) || isUsed) retag(word, "Capitals");
}
