// What a sum's words may be. The hard part is the dash, which is also a bullet and a separator.
import { is, isCapitalised, startsCell, startsLine, type Token } from "../tokens.ts";

const isMark = (token: Token) => !/^[a-z]{2}/i.test(token.image);
const isArticle = (token: Token | undefined) =>
  is(token, "Filler", "gross", "total", "supposing", "actual", "underlying") ||
  // `the share's closing price`, `the TBS closing price`
  (token !== undefined && (/['’]s$/.test(token.image) || is(token, "Capitals", "Ticker")) && is(token.next, "Name"));

/** Either side of `GKF contracts = KRL contracts x 3 / 20`. */
export const countsContracts = (word: Token) =>
  is(word, "Contracts") &&
  is(word.previous, "Capitals", "Ticker") &&
  (is(word.next, "Equals") ? !is(word.next?.next, "Amount") : is(word.previous?.previous, "Equals"));

function operatorBefore(operand: Token): Token {
  let operator = operand.previous as Token;
  while (isArticle(operator)) operator = operator.previous as Token;
  return operator;
}

/** Whether an operand belongs to the operator before it, or starts a statement of its own. */
function joinsSum(operand: Token): boolean {
  const operator = operatorBefore(operand);
  const { next } = operand;
  const mayBeBullet = startsLine(operator) && /^[-–*+]/.test(operator.image);
  // `* 100 contracts become 108` opens an item of a list.
  if (is(operand, "Amount"))
    return !(mayBeBullet && !startsLine(next) && is(next, "Gives", "Word", "Filler", "Capitals", "Ticker", "Is"));
  if (is(operand, "Open")) return !(mayBeBullet && is(next, "Symbol") && is(next?.next, "Close"));
  const isDeductible =
    !(mayBeBullet && is(operator.previous?.previous, "Colon")) &&
    is(
      operand,
      "PaymentName",
      "Symbol",
      "QuantityName.subscription-price",
      "QuantityName.dividend-disadvantage",
      "QuantityName.offer-price",
    );
  if (is(operator, "Minus") && isMark(operator) && !isDeductible) return false;

  // A line of a ledger or a list: `Less special dividend: 27.10`.
  const hasValue =
    is(next, "Colon") ||
    (is(next, "Open") && startsCell(next?.partner?.next) && is(next?.partner?.next, "Amount")) ||
    (startsCell(next) && is(next, "Amount", "Open", "Symbol") && !is(operand, "Symbol")) ||
    (isMark(operator) && is(next, "Is", "Of")) ||
    (is(next, "Equals") && startsLine(operator) && !startsLine(next));
  const mayOpenItem = startsLine(operator)
    ? !/^[×÷/]$/.test(operator.image)
    : is(operator, "Minus") && isMark(operator) && is(operator.previous, "Amount");
  return !(hasValue && mayOpenItem);
}

const isResultName = (name: Token) =>
  is(
    name,
    "QuantityName.factor",
    "QuantityName.position-factor",
    "QuantityName.options-factor",
    "QuantityName.ex-rights-price",
  ) || name.meaning.startsWith("new-");

/** `the spot price of 357.77 less 27.10` labels an operand, while `a factor of 357.77 / 330.67` names a whole sum. */
function labelsOperand(name: Token): boolean {
  const amount = is(name.next, "Of") ? name.next?.next : name.next;
  if (is(name, "Symbol")) return is(name.next, "Open") && !startsCell(name.next);
  if (!is(amount?.next, "Additive", "Multiplicative") || startsLine(amount?.next)) return true;
  const isLater =
    is(operatorBefore(name), "Additive", "Multiplicative") &&
    isMark(operatorBefore(name)) &&
    !startsLine(operatorBefore(name));
  if (isLater) return true;
  // A table's row that has lost its columns: `Spot price 370.06 - 12.29`.
  const headsRow =
    amount === name.next && is(name, "QuantityName.spot", "QuantityName.adjusted") && !is(amount?.next?.next, "Name");
  const isWorkedPrice = is(name, "QuantityName.adjusted") && is(amount?.next, "Minus");
  return (
    !headsRow &&
    !isWorkedPrice &&
    !(isResultName(name) && (!is(amount?.next, "Times") || name.meaning.startsWith("new-")))
  );
}

function qualifiesName(token: Token): boolean {
  if (token.gap === "cell" || (startsLine(token) && isCapitalised(token) && !is(token, "Date", "DateRole")))
    return false;
  if (is(token.previous, "Symbol")) return false;
  if (is(token, "and", "where", "net", "tax", "par-value", "formerly", "supposing", "modal", "by", "from", "rounding"))
    return false;
  if (is(token, "Of")) return !is(token.next, "Amount");
  return is(
    token,
    "Word",
    "Capitals",
    "Ticker",
    "Filler",
    "Date",
    "DateRole",
    "Share",
    "Shares",
    "PerShare",
    "Currency",
    "Cents",
    "Reference",
  );
}

export const SUM_CONDITIONS = {
  operator: (token: Token) =>
    token.gap !== "cell" &&
    !(startsCell(token) && is(token.previous, "Symbol") && startsLine(token.previous)) &&
    !(token.gap === "paragraph" && !isMark(token)),
  article: isArticle,
  joinsSum,
  verbJoint: (token: Token) => is(token, "by", "from"),
  labelsOperand,
  ownAmount: (token: Token) => (!startsLine(token) && !startsCell(token) ? true : is(token.previous, "Of")),
  operandName: (token: Token) => is(token, "Name", "Positions") || countsContracts(token),
  qualifier: qualifiesName,
  labelAfterDeduction: (token: Token) =>
    token.gap === "space" && is(token.previous?.previous, "Minus") && !startsLine(token.previous?.previous),
  describesCount: (token: Token) =>
    token.gap === "space" && is(token, "Capitals", "Ticker", "side", "new", "old", "further", "ordinary"),
  countedThing: (token: Token) =>
    token.gap === "space" && is(token, "Contracts", "Shares", "held", "options", "cfds", "per-contract"),
  /** A bracket that opens a line, and has an operator after it, opens the next sum. */
  opensNote: (open: Token) =>
    open.gap !== "cell" &&
    !(
      startsLine(open) &&
      (is(open.next, "Symbol", "Reference") ||
        (is(open.partner?.next, "Additive", "Multiplicative") && is(open.next, "Amount", "QuantityName", "Open")))
    ),
  withinNote: (token: Token) =>
    !is(token, "Open", "Close", "Equals") &&
    !(is(token, "Multiplicative", "Additive") && is(token.next, "Amount", "Symbol")),
} satisfies Record<string, (token: Token) => boolean>;
