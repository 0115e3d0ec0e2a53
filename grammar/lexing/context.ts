// Settles the tokens whose type depends on their neighbours, so that the rules can tell a day, a section number and
// an amount apart by type alone.

import { continuesLine, inside, is, isCapitalised, retag, startsCell, startsLine, type Token } from "../tokens.ts";
import { retagMisspeltMonth, retagMisspeltWeekday } from "./misspellings.ts";
import { isNumbering, retagClauseNumbers } from "./numbering.ts";
import { retagShare, retagWordAsCode } from "./share-codes.ts";
import { retagSymbols } from "./symbols.ts";

/** A longer or deeper bracket is taken for a stray mark, which bounds the parser's recursion. */
const BRACKET = { tokens: 80, depth: 8 };

export function retagInContext(tokens: readonly Token[]): void {
  pairBrackets(tokens);
  for (const token of tokens) if (isFullYear(token)) retagMisspeltMonth(token);
  for (const token of tokens) if (token.type === "Month") retagDate(token);
  for (const token of tokens) {
    if (token.type === "Figure") retagFigure(token);
    else if (token.type === "Day") retagMisspeltWeekday(token);
    else if (token.type === "NumberWord" && isInName(token)) retag(token, "Word");
    else if (is(token, "PaymentName.dividend", "plain-dividend")) retagDividend(token);
    else if (isBullet(token)) retag(token, "Stop");
    else if (token.type === "Open") retagBracket(token);
    else if (token.type === "Currency") retagCurrency(token);
    else if (is(token, "united-states") && is(token.next?.next, "Cents")) retag(token, "Currency", "USD");
  }
  for (const token of tokens) if (token.image.length === 3) retagWordAsCode(token);
  retagClauseNumbers(tokens);
  retagSymbols(tokens);
  for (const token of tokens) if (token.type === "Cross") retagCross(token);
}

function pairBrackets(tokens: readonly Token[]): void {
  const open: { token: Token; at: number }[] = [];
  tokens.forEach((token, at) => {
    while (open[0] && at - open[0].at > BRACKET.tokens) retag(open.shift()?.token, "Other");
    if (token.type === "Open") {
      if (open.push({ token, at }) > BRACKET.depth) retag(open.shift()?.token, "Other");
    } else if (token.type === "Close") {
      const opener = open.pop()?.token;
      if (opener) [opener.partner, token.partner] = [token, opener];
      else retag(token, "Other");
    }
  });
  for (const { token } of open) retag(token, "Other");
}

/** `a regular first-quarter dividend`, `a supplemental (special) dividend`. */
function retagDividend(name: Token): void {
  let word = name.previous;
  for (let count = 0; word && count < 4 && !startsLine(word.next); count++, word = word.previous) {
    const kind = is(word, "special-kind") ? "special" : is(word, "ordinary-kind") ? "ordinary" : undefined;
    if (kind) retag(name, "PaymentName", `${kind}-dividend`);
    if (
      kind ||
      !is(word, "Word", "Minus", "Open", "Close", "Ordinal", "DateRole.other-day") ||
      is(word, "and", "or", "not", "qualifying")
    )
      return;
  }
}

/** A dash that opens a sentence of a list subtracts nothing from the line above. */
const isBullet = (dash: Token) =>
  dash.type === "Minus" &&
  startsLine(dash) &&
  is(dash.next, "a") &&
  isCapitalised(dash.next) &&
  is(dash.previous, "Figure");

/** `Ninety One`, `Capital One`. */
const isInName = (word: Token) =>
  [word.previous, word.next].some(
    (other) =>
      is(other, "Word", "NumberWord") &&
      [word, other].every((each) => /^[A-Z][a-z]/.test(each?.image ?? "")) &&
      (other?.cues.length === 0 || is(other, "legal-form")) &&
      (other === word.previous ? word : other)?.gap === "space",
  );

const isDigits = (token: Token | undefined, pattern: RegExp) => token?.type === "Figure" && pattern.test(token.image);
const isDayNumber = (token: Token | undefined) => is(token, "Ordinal") || isDigits(token, /^\d\d?$/);
const isFullYear = (token: Token | undefined) => isDigits(token, /^(19|20)\d\d$/);
const isJoint = (token: Token | undefined) => is(token, "Minus", "Divide", "Stop") && token?.gap === "none";

/** `14 January 2026`, `14th of Jan. 2026`, `14-Jan-26`, `January 14, 2026`. */
function retagDate(month: Token): void {
  const isNumbered = is(month.previous, "Stop") && month.gap !== "none" && startsLine(month.previous?.previous);
  if (isNumbered && !isFullYear(month.next)) return;
  const before = isJoint(month.previous) || is(month.previous, "Of") ? month.previous?.previous : month.previous;
  const after = isJoint(month.next) || is(month.next, "Comma") ? month.next?.next : month.next;
  const dayFollows = !isDayNumber(before) && isDayNumber(after);
  const day = dayFollows ? after : isDayNumber(before) ? before : undefined;
  const year = !dayFollows ? after : is(after?.next, "Comma") ? after?.next?.next : after?.next;

  const isShortYear =
    day !== undefined &&
    !dayFollows &&
    isDigits(year, /^\d\d$/) &&
    !startsLine(year) &&
    !is(year?.previous, "Comma") &&
    !is(year?.next, "Month", "Cents", "Percent", "Shares");
  // `40 June calls` counts them, and `the 18 June calls` dates them.
  const isCounted =
    is(day?.previous, "side") || (is(month.next, "options", "Contracts") && !is(day?.previous, "the", "on", "Of"));
  if (isFullYear(year) || isShortYear) retag(year, "Year");
  else if (isCounted) return;
  else if (is(month, "modal") && !isCapitalised(month)) return;
  else if (dayFollows && !is(month.previous, "Comma", "Weekday", "on", "from", "by", "to")) return;
  retag(day, "Day");
  // `25 and 26 December`
  const first = !dayFollows && is(day?.previous, "and") ? day?.previous?.previous : undefined;
  if (isDayNumber(first) && is(first?.previous, "on", "since")) retag(first, "Reference");
}

/** `(2024: 684 cents)` gives last year's figure, for comparison. `(1)` at the start of a line numbers it. */
function retagBracket(open: Token): void {
  const [first, second] = [open.next, open.next?.next];
  if (isFullYear(first) && is(second, "Colon")) {
    for (const token of inside(open)) if (is(token, "Figure")) retag(token, "Reference");
  } else if (
    isDigits(first, /^\d$/) &&
    second === open.partner &&
    (isLineOperand(open) ||
      ((startsLine(open) || (open.gap === "none" && !is(open.previous, "Multiplicative"))) &&
        !is(second?.next, "Divide")))
  ) {
    retag(first, "Reference");
  } else if (refersToLines(open)) {
    for (const token of inside(open)) retag(token, "Reference");
  } else retagShare(open);
}

/** Either side of `(4) - (3)`. */
function isLineOperand(open: Token): boolean {
  const isBracketedDigit = (bracket?: Token) => is(bracket, "Open") && bracket?.next?.next === bracket?.partner;
  const [before, after] = [open.previous, open.partner?.next];
  // A fraction from LaTeX has no spaces.
  const isSign = (sign?: Token) => is(sign, "Additive", "Multiplicative") && sign?.gap !== "none";
  return (
    (isSign(after) && isBracketedDigit(after?.next)) || (isSign(before) && isBracketedDigit(before?.previous?.partner))
  );
}

/** `5. Adjusted price (3 - 4)` names the lines that it takes. */
function refersToLines(open: Token): boolean {
  const parts = inside(open);
  const isSum =
    parts.length >= 3 &&
    parts.every((part, at) =>
      at % 2 === 0 ? isDigits(part, /^\d\d?$/) : is(part, "Additive", "Multiplicative", "Cross"),
    );
  let first: Token | undefined = open;
  for (let count = 0; isSum && count < 12 && !startsLine(first); count++) first = first?.previous;
  return (
    isSum && startsLine(first) && parts.every(({ image }, at) => at % 2 === 1 || Number(image) < Number(first?.image))
  );
}

function retagFigure(figure: Token): void {
  const { previous, next } = figure;
  const isMeasure =
    (is(next, "measure") || (isJoint(next) && is(next?.next, "measure"))) &&
    (!startsLine(next) || continuesLine(next)) &&
    next?.gap !== "cell";
  if (!isMeasure && is(previous, "notice") && /^\d+$/.test(figure.image) && !startsLine(figure))
    retag(figure, "NoticeNumber");
  else if (isFullYear(figure) && isYearOfSomething(figure)) retag(figure, "Year");
  else if (isMeasure || isNumbering(figure) || (is(previous, "top") && figure.image === "40"))
    retag(figure, "Reference");
}

/** `in 2019`, `the 2019 special dividend`, `Act 58 of 1962`. */
function isYearOfSomething({ previous, next }: Token): boolean {
  const isMeasured = is(
    next,
    "Cents",
    "Currency",
    "Shares",
    "Contracts",
    "PerShare",
    "Multiplicative",
    "Cross",
    "Equals",
  );
  const isActs = is(previous, "Of") && is(previous?.previous, "Reference", "section", "NoticeNumber");
  return !isMeasured && (is(previous, "in", "for", "Filler", "since", "section", "period") || isActs);
}

function retagCurrency(currency: Token): void {
  // Only its case tells pence from pounds.
  if (/^[A-Z]{2}p$/.test(currency.image)) retag(currency, "Cents", currency.meaning);
  const [slash, quote, next] = [currency.next, currency.next?.next, currency.next?.next?.next];
  const isJoined =
    is(slash, "Divide") || (is(slash, "Minus", "Colon") && slash?.gap === "none" && quote?.gap === "none");
  if (
    !isJoined ||
    !is(quote, "Currency") ||
    (is(currency.previous, "Figure") && is(next, "Figure") && !startsCell(currency) && !startsLine(currency))
  )
    return;
  // `USD/ZAR` names a rate, and so does the `closing price` or `rate` that follows it.
  const isNamed = is(next, "QuantityName.close", "QuantityName.spot", "QuantityName.exchange-rate", "rate");
  retag(currency, "CurrencyPair", `${currency.meaning} ${quote?.meaning}`);
  for (const token of [slash, quote]) retag(token, "Other");
  retag(isNamed ? next : quote, "QuantityName", "exchange-rate");
}

function retagCross(cross: Token): void {
  const afterOperand = is(
    cross.previous,
    "Figure",
    "Close",
    "Name",
    "Contracts",
    "Shares",
    "Cents",
    "Currency",
    "Percent",
    "PerShare",
    "Positions",
    "held",
  );
  if (afterOperand && is(cross.next, "Figure", "Open", "Name", "Currency", "Filler", "Symbol")) retag(cross, "Times");
}
