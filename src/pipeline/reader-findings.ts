// What a reader has to say of the file itself, as against what the rules say of its text.
import { Positions } from "../model/positions.ts";
import type { Finding, Report, Span } from "../model/report.ts";
import type { SourceText } from "../model/source.ts";

const MOST_DOUBTS = 20;

export function findingOf(rule: string, severity: Finding["severity"], message: string, span?: Span): Finding {
  const place = {
    line: span?.line ?? null,
    column: span?.column ?? null,
    page: span?.page ?? null,
    span: span ?? null,
  };
  return { rule, severity, message, ...place, label: null, related: [], expected: null, help: null };
}

/** A doubt about a corporate-action notice leaves it at best unverified. On any other document it is a note. */
export function withReaderFindings(report: Report, source: SourceText): Report {
  const { doubts = [], unreadPages = [] } = source;
  if (doubts.length === 0 && unreadPages.length === 0) return report;
  const positions = new Positions(source);
  const severity = report.verdict === "not-applicable" ? "info" : "warning";
  const findings = doubts.slice(0, MOST_DOUBTS).map(
    ({ message, range }): Finding => ({
      ...findingOf("doubtful-text", severity, message, range ? positions.span(range) : undefined),
      help: "Compare it with the document itself.",
    }),
  );
  if (unreadPages.length > 0) {
    const [pages, are] =
      unreadPages.length === 1 ? ["Page", "is a picture and was"] : ["Pages", "are pictures and were"];
    findings.push({
      ...findingOf("unread-page", severity, `${pages} ${listed(unreadPages)} ${are} not read.`),
      page: unreadPages[0] ?? null,
      help: "Nothing on the other pages suggests a notice. If there is one, save its pages as a PDF of their own.",
    });
  }
  const verdict = report.verdict === "consistent" ? "unverified" : report.verdict;
  return { ...report, verdict, findings: [...report.findings, ...findings] };
}

/** `2, 5-9, 12` */
function listed(pages: number[]): string {
  const firsts = pages.filter((page, index) => pages[index - 1] !== page - 1);
  const lasts = pages.filter((page, index) => pages[index + 1] !== page + 1);
  return firsts.map((first, index) => (first === lasts[index] ? first : `${first}-${lasts[index]}`)).join(", ");
}
