// What a comparison does to the notice's report.
import type { ComparedTerm, IssuerComparison } from "../model/issuer.ts";
import type { Factors, Finding, Report } from "../model/report.ts";
import { PAYMENT_KINDS } from "../model/terms.ts";
import { compareWithIssuer } from "./compare.ts";
import { spelled } from "./compared-term.ts";

const IN_THE_FACTOR: readonly ComparedTerm["term"][] = [...PAYMENT_KINDS, "ratio"];
const DATES: readonly ComparedTerm["term"][] = ["ex-date", "last-day-to-trade", "record-date", "payment-date"];

/** The report as `check --against` gives it. */
export function heldAgainst(notice: Report, announcements: readonly Report[]): Report {
  return withComparison(notice, compareWithIssuer(notice, announcements));
}

/** The report with a comparison in it. A difference is an error, and puts a factor that rests on it in doubt. */
export function withComparison(report: Report, issuer: IssuerComparison): Report {
  if (issuer.status !== "differs") return { ...report, issuer };
  const doubted = issuer.terms.filter(({ term, agrees }) => agrees === false && IN_THE_FACTOR.includes(term));
  const weighed = (factors: Factors) =>
    doubted.some(({ ticker }) => ticker === (factors.ticker ?? ticker)) ? inDoubt(factors) : factors;
  return {
    ...report,
    verdict: "inconsistent",
    factors: report.factors && weighed(report.factors),
    otherFactors: report.otherFactors.map(weighed),
    findings: [...mismatchesOf(issuer), ...report.findings],
    issuer,
  };
}

/** Either document may be the one that is wrong, so a factor that agreed is now unknown. */
function inDoubt({ position, options, ...rest }: Factors): Factors {
  return {
    ...rest,
    position: { ...position, agrees: position.agrees ? null : position.agrees },
    options: { ...options, agrees: options.agrees ? null : options.agrees },
  };
}

/** An `issuer-mismatch` for each difference. A timetable that has moved is one difference, however many dates it has. */
export function mismatchesOf({ terms, announcements }: IssuerComparison): Finding[] {
  const differences = terms.filter(({ agrees }) => agrees === false);
  const leaderOf = (row: ComparedTerm) =>
    differences.find(
      (other) =>
        other === row || (other.ticker === row.ticker && [row, other].every(({ term }) => DATES.includes(term))),
    );
  const issuersPlace = ({ index, issuer, issuerSpan }: ComparedTerm) => {
    const file = announcements.find((each) => each.index === index)?.file ?? `announcement ${(index ?? 0) + 1}`;
    return issuerSpan ? [{ label: `the issuer gives ${spelled(issuer ?? "this")}`, span: issuerSpan, file }] : [];
  };

  return differences
    .filter((row) => leaderOf(row) === row)
    .map((row): Finding => {
      const rows = differences.filter((each) => leaderOf(each) === row);
      const { noticeSpan: span } = row;
      const alsoInNotice = rows
        .slice(1)
        .flatMap(({ noticeSpan }) => (noticeSpan ? [{ label: "this differs too", span: noticeSpan }] : []));
      return {
        rule: "issuer-mismatch",
        severity: "error",
        message: rows.map(({ message }) => message).join(" "),
        line: span?.line ?? null,
        column: span?.column ?? null,
        page: span?.page ?? null,
        span,
        label: row.notice === null ? "the notice declares only this" : "the notice's term",
        related: [...alsoInNotice, ...rows.flatMap(issuersPlace)],
        expected: row.issuer,
        help: "Look for a later announcement that changes the terms. If there is none, ask the JSE before booking.",
      };
    });
}
