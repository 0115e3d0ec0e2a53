import type { ComparedTerm } from "../model/issuer.ts";
import { isPlainDate, spellDate } from "../model/plain-date.ts";
import type { Span } from "../model/report.ts";
import type { Likeness } from "./amounts.ts";
import type { NoticedShare } from "./noticed-share.ts";
import type { Witness } from "./same-event.ts";

export const TERM_NAMES: Record<ComparedTerm["term"], string> = {
  "special-dividend": "special dividend",
  "ordinary-dividend": "ordinary dividend",
  "capital-return": "return of capital",
  ratio: "ratio",
  "ex-date": "ex-date",
  "last-day-to-trade": "last day to trade",
  "record-date": "record date",
  "payment-date": "payment date",
  isin: "ISIN",
};

/** A term as one document gives it. */
export interface Side {
  value: string | null;
  span: Span | null | undefined;
}

export const spelled = (value: string) => (isPlainDate(value) ? spellDate(value) : value);

/** One row of the comparison. Unless `message` is given, the row words its own. */
export function comparedTerm(
  term: ComparedTerm["term"],
  share: NoticedShare,
  noticed: Side,
  announced: (Side & { witness: Witness }) | null,
  { agrees, remark, message }: Likeness & { message?: string },
): ComparedTerm {
  const name = `${TERM_NAMES[term]}${share.event.underlyings.length > 1 ? ` of ${share.ticker}` : ""}`;
  const [ours, theirs] = [noticed.value, announced?.value ?? null];
  const isMisreadable = agrees === false && ours && (share.report.source?.ocr || announced?.witness.report.source?.ocr);
  const note = isMisreadable ? "One of them was read from a scan, so compare the pages yourself." : remark;
  const statement = message ?? statementOf(name, ours, theirs, announced !== null);
  return {
    term,
    ticker: share.ticker,
    notice: ours,
    issuer: theirs,
    agrees: isMisreadable ? null : agrees,
    message: note ? `${statement} ${note}` : agrees ? null : statement,
    noticeSpan: noticed.span ?? null,
    issuerSpan: announced?.span ?? null,
    index: announced?.witness.index ?? null,
  };
}

function statementOf(name: string, ours: string | null, theirs: string | null, isAnnounced: boolean): string {
  if (!isAnnounced) return `No announcement gives the ${name}.`;
  if (theirs === null) return `The issuer's ${name} was not read.`;
  if (ours === null) return `The issuer's ${name} is ${spelled(theirs)}, and none was read in the notice.`;
  return `The notice gives the ${name} as ${spelled(ours)}, and the issuer as ${spelled(theirs)}.`;
}
