import { priceText, typedAmount, typedPositive, typedRatio } from "../../factor/figures.ts";
import {
  AMENDED_TERMS,
  type AmendedTerm,
  type Amendment,
  amendableTerms,
  PAYMENT_TERMS,
  printedTerm,
  TERM_NAMES,
} from "../../model/amendment.ts";
import { UserError } from "../../model/errors.ts";
import { isPlainDate } from "../../model/plain-date.ts";
import type { Checked, CorporateEvent } from "../../model/report.ts";
import { inWords } from "../../model/terms.ts";
import type { Database } from "../database.ts";
import type { AmendmentInput } from "../schemas.ts";
import { addMark, documentToMark, isCurrent, type Mark, ofKind, ownMarksOf, signed } from "./marks.ts";
import { type PlacedFigure, spanOfFigure, unreadFiguresNamed } from "./set-aside.ts";

interface Detail extends Pick<Amendment, "term" | "value" | "printed" | "ticker" | "reason"> {
  figure?: PlacedFigure;
}

export function addAmendment(db: Database, id: number, input: AmendmentInput): void {
  const { term } = input;
  if (!AMENDED_TERMS.includes(term))
    throw new UserError(`There is no term "${term}" to amend. Choose from: ${AMENDED_TERMS.join(", ")}.`);
  const { reviewer, note: reason } = signed("An amendment", input.reviewer, input.reason);
  if (reason === "") throw new UserError("An amendment needs its reason.");
  const document = documentToMark(db, id);
  const { event } = document.checked.report;
  if (!event) throw new UserError("This is not a corporate-action notice, so it has no term to amend.");
  if (!isCurrent(db, id)) throw new UserError("This notice is superseded. Amend the version that is current.");
  if (!amendableTerms(event.type).includes(term))
    throw new UserError(`This ${inWords(event.type)} has no ${TERM_NAMES[term]} to amend.`);

  const marks = ownMarksOf(db, id);
  const details = input.value === null ? withdrawalsOf(marks, event, input) : detailsOf(document.checked, event, input);
  for (const detail of details) addMark(db, document, "amendment", reviewer, { ...detail, reason });
}

function detailsOf(checked: Checked, event: CorporateEvent, input: AmendmentInput): Omit<Detail, "reason">[] {
  const { term } = input;
  const typed = String(input.value ?? "").trim();
  if (term === "set-aside") {
    const figures = unreadFiguresNamed(checked, typed, input.line);
    return figures.map((figure) => ({ term, value: figure.text, printed: figure.text, ticker: null, figure }));
  }
  const ticker = payerOf(event, input);
  return [{ term, value: amendedValue(term, typed), printed: printedTerm(event, term, ticker), ticker }];
}

function amendedValue(term: AmendedTerm, typed: string): string {
  const name = TERM_NAMES[term];
  if (term === "ratio") {
    const ratio = typedRatio("amended", typed);
    return `${ratio.new}:${ratio.old}`;
  }
  if (term !== "ex-date" && term !== "last-day-to-trade")
    return priceText(term === "subscription-price" ? typedPositive(name, typed) : typedAmount(name, typed));
  if (!isPlainDate(typed)) throw new UserError(`The ${name} "${typed}" is not a date written YYYY-MM-DD.`);
  return typed;
}

/** A withdrawal of set-aside figures takes back all of them, or those on one line. */
function withdrawalsOf(marks: readonly Mark[], event: CorporateEvent, input: AmendmentInput): Detail[] {
  const { term, line } = input;
  const ticker = payerOf(event, input);
  const standing = latestWords(marks).filter(
    ({ detail }) =>
      detail.term === term &&
      detail.ticker === ticker &&
      detail.value !== null &&
      (!line || detail.figure?.line === line),
  );
  if (standing.length === 0) throw new UserError(`No amendment of the ${TERM_NAMES[term]} is in force.`);
  return standing.map(({ detail }) => ({ ...detail, value: null }));
}

function payerOf(event: CorporateEvent, { term, ticker }: AmendmentInput): string | null {
  const share = ticker ? shareNamed(event, ticker) : null;
  if (!PAYMENT_TERMS[term] || event.underlyings.length < 2) return null;
  if (share === null) throw new UserError(`This notice is on ${sharesOf(event)}. Say which share pays it.`);
  return share;
}

const sharesOf = ({ underlyings }: CorporateEvent) =>
  underlyings.flatMap(({ ticker, contractSymbol }) => ticker ?? contractSymbol ?? []).join(" and ") || "no named share";

/** The notice's own ticker for a share that was named by its ticker or by its symbol in contract codes. */
export function shareNamed(event: CorporateEvent, typed: string): string {
  const name = typed.trim().toUpperCase();
  const share = event.underlyings.find(({ ticker, contractSymbol }) => ticker === name || contractSymbol === name);
  if (!share) throw new UserError(`This notice is on ${sharesOf(event)}, not on ${name}.`);
  return share.ticker ?? name;
}

/** Of the notice's own amendments, the latest on each term. */
function latestWords(marks: readonly Mark[]): Mark<Detail>[] {
  const own = ofKind<Detail>(marks, "amendment").filter(({ isOwn }) => isOwn);
  const subjectOf = ({ term, ticker, figure }: Detail) => [term, ticker, figure?.text, figure?.occurrence].join("|");
  return [...new Map(own.toReversed().map((mark) => [subjectOf(mark.detail), mark])).values()];
}

/** What the notice gives is looked up afresh, since a reparse may have read it better. */
export function amendmentsOf(marks: readonly Mark[], checked: Checked, current: boolean): Amendment[] {
  const { event } = checked.report;
  const latest = new Set(latestWords(marks));
  return ofKind<Detail>(marks, "amendment").map((mark) => {
    const { detail, isOwn, reviewer, at } = mark;
    const { term, value, ticker, reason, figure } = detail;
    const span = figure && isOwn ? spanOfFigure(checked, figure) : null;
    const outdated = !isOwn || !current;
    return {
      term,
      value,
      printed: isOwn && event && !figure ? printedTerm(event, term, ticker) : detail.printed,
      ticker,
      span,
      line: span?.line ?? figure?.line ?? null,
      reason,
      reviewer,
      at,
      inForce: !outdated && latest.has(mark) && value !== null && (!figure || span !== null),
      outdated,
    };
  });
}
