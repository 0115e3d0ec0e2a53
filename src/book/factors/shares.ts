import { BadInput } from "../../factor/bad-input.ts";
import { type AmendedTerm, amendedReport } from "../../model/amendment.ts";
import { UserError } from "../../model/errors.ts";
import type { CorporateEvent, Factors, Payment, Report } from "../../model/report.ts";
import { withNewerFields } from "../../model/stored-report.ts";
import type { Quantity } from "../../model/terms.ts";
import type { NoticeToBook } from "../types.ts";

/** What a notice says about one of its shares, with any amendments applied. */
export interface Share {
  /** The notice as printed, and what is known beside it. */
  notice: NoticeToBook;
  report: Report;
  event: CorporateEvent;
  /** Its name in contract codes. */
  symbol: string;
  ticker: string | null;
  company: string | null;
  payments: Payment[];
  factors: Factors | null;
  /** The terms that a person has put in place of the notice's, so that its published factors no longer hold. */
  supplied: Quantity[];
}

const AMENDED_QUANTITIES: Partial<Record<AmendedTerm, Quantity>> = {
  special: "special-dividend",
  ordinary: "ordinary-dividend",
  "capital-return": "capital-return",
  ratio: "new-shares",
  "subscription-price": "subscription-price",
  "offer-price": "offer-price",
  "dividend-disadvantage": "dividend-disadvantage",
};

/** `Notice 013/2026`, to open a sentence. */
export function noticeName({ notice, file }: Report): string {
  return notice?.number ? `Notice ${notice.number}` : (file ?? "The notice");
}

export function asNotice(notice: Report | NoticeToBook): NoticeToBook {
  return "report" in notice ? notice : { report: notice };
}

/** The shares that a notice is about, or the one that the user picked. */
export function sharesOf(notice: NoticeToBook, picked?: string): [Share, ...Share[]] {
  const name = noticeName(notice.report);
  if (notice.current === false) throw new UserError(`${name} is superseded, so nothing may be booked from it.`);
  const amendments = notice.amendments?.filter(({ inForce }) => inForce) ?? [];
  const report = amendedReport(withNewerFields(notice.report), amendments);
  const event = eventOf(report);
  const shareOf = (own: OwnPart): Share => {
    const ofShare = amendments.filter(({ ticker }) => ticker === null || ticker === own.ticker);
    return { notice, report, event, ...own, supplied: ofShare.flatMap(({ term }) => AMENDED_QUANTITIES[term] ?? []) };
  };
  const named = namedShares(report, event);
  const wanted = picked?.trim().toUpperCase();
  if (named.length === 0 && wanted) {
    return [
      shareOf({ symbol: wanted, ticker: null, company: null, payments: event.payments, factors: report.factors }),
    ];
  }
  const [first, ...others] = named.filter(({ symbol, ticker }) => !wanted || symbol === wanted || ticker === wanted);
  if (first) return [shareOf(first), ...others.map(shareOf)];
  if (named.length > 0) {
    throw new UserError(`${name} is about ${named.map(({ symbol }) => symbol).join(" and ")}, not ${wanted}.`);
  }
  const advice = "Give its symbol in contract codes with --underlying.";
  throw new BadInput("missing", "underlying", `${name} names no share that could be read.`, advice);
}

function eventOf(report: Report): CorporateEvent {
  if (report.event !== null) return report.event;
  const name = report.file ?? noticeName(report);
  const cause = report.findings[0]?.message ?? "";
  if (report.verdict === "not-applicable") {
    throw new UserError(`${name} is not a corporate-action notice, so there is nothing to adjust for.`);
  }
  const problem = report.verdict === "unreadable" ? "cannot be read" : "shows no corporate action that was understood";
  throw new UserError(`${name} ${problem}. ${cause}`.trim());
}

type OwnPart = Pick<Share, "symbol" | "ticker" | "company" | "payments" | "factors">;

function namedShares(report: Report, event: CorporateEvent): OwnPart[] {
  const all = [...(report.factors ? [report.factors] : []), ...report.otherFactors];
  // A share may have both an indicative example and a final one.
  const examples = [...all.filter(({ indicative }) => indicative === false), ...all];
  const shares = new Map<string, OwnPart>();
  for (const { company, ticker, contractSymbol } of event.underlyings) {
    const symbol = (contractSymbol ?? ticker)?.toUpperCase();
    if (symbol === undefined || shares.has(symbol)) continue;
    const isOwn = (owner: string | null) => event.underlyings.length === 1 || owner === ticker || owner === symbol;
    shares.set(symbol, {
      symbol,
      ticker: ticker?.toUpperCase() ?? null,
      company: company ?? null,
      payments: event.payments.filter((payment) => payment.ticker === null || isOwn(payment.ticker)),
      factors: examples.find((each) => isOwn(each.ticker)) ?? examples.find((each) => each.ticker === null) ?? null,
    });
  }
  return [...shares.values()];
}
