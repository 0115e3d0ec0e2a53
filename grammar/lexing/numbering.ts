// Digits that number a section, a clause or an item of a list, and measure nothing.
import { is, retag, startsCell, startsLine, type Token } from "../tokens.ts";

/** The number of a section, a heading or an item of a list. */
export function isNumbering(figure: Token): boolean {
  if (startsLine(figure) && opensClause(figure)) return true;
  const { previous, next } = figure;
  const isAwaited = is(
    previous,
    "Equals",
    "Is",
    "Gives",
    "Of",
    "Currency",
    "Additive",
    "Multiplicative",
    "for",
    "for-every",
    "into",
  );
  const isMeasured = is(
    next,
    "Cents",
    "Currency",
    "Percent",
    "Shares",
    "Contracts",
    "for",
    "for-every",
    "Equals",
    "Multiplicative",
    "Cross",
  );
  if (isAwaited || (isMeasured && !is(previous, "number", "line")) || !/^\d{1,3}(\.\d\d?)?$/.test(figure.image))
    return false;

  if (is(previous, "section") && figure.gap === "space") return true;
  if (is(previous, "and", "to") && is(previous?.previous, "Reference") && !startsLine(figure)) return true;
  const isMarked =
    (is(next, "Stop") || next?.image === ")") && next?.gap === "none" && next.next && !startsLine(next.next);
  const opensItem =
    startsLine(figure) ||
    is(previous, "Stop", "Figure", "InstrumentType", "Colon") ||
    (is(previous, "Word") && previous?.cues.length === 0);
  if (/^\d\d?$/.test(figure.image) && isMarked && opensItem && !(is(previous, "Colon") && !startsLine(figure)))
    return true;
  const isTitle =
    /^[A-Z]\w/.test(next?.image ?? "") &&
    !is(next?.next, "Shares", "Contracts") &&
    (startsCell(next) || !is(next, "Capitals") || is(next?.next, "Capitals"));
  return /^\d(\.\d)?$/.test(figure.image) && startsLine(figure) && !startsLine(next) && isTitle;
}

/** `4.1 Contracts are ...` at the start of a line, after a finished sentence or under a heading. */
function opensClause({ image, gap, previous, next }: Token): boolean {
  const isAfterText =
    is(previous, "Stop") ||
    (is(previous, "Figure") && is(previous?.previous, "Equals")) ||
    (is(previous, "Word") && (gap === "paragraph" || image.endsWith(".1")));
  return (
    /^\d\.\d$/.test(image) &&
    isAfterText &&
    next?.gap === "space" &&
    /^[A-Z](?![A-Z]+$)|^[A-Z]{3}$/.test(next.image) &&
    (!is(next, "Capitals") || !is(next.next, "Shares", "Contracts"))
  );
}

/** `2.1 divided by 2.2` and `after 2.2` refer to numbered clauses, if the notice has them. */
export function retagClauseNumbers(tokens: readonly Token[]): void {
  const clauses = new Set(
    tokens.filter((token) => token.type === "Reference" && startsLine(token)).map(({ image }) => image),
  );
  const isClause = (token: Token | undefined) =>
    token?.type === "Figure" && /^\d\.\d$/.test(token.image) && clauses.has(token.image);
  for (const token of clauses.size > 1 ? tokens.filter(isClause) : []) {
    const other = is(token.next, "Multiplicative", "Additive") ? token.next?.next : undefined;
    if (isClause(other)) for (const each of [token, other]) retag(each, "Reference");
    else if (is(token.previous, "in", "after", "under")) retag(token, "Reference");
  }
}
