import { checkReading, type RuleProblem, verdictOf } from "../check/check.ts";
import { withInferredTerms } from "../check/infer.ts";
import { allowForOcr } from "../check/ocr.ts";
import type { Trace } from "../check/run/trace.ts";
import { readAnnouncement } from "../extract/announcement/index.ts";
import { extract } from "../extract/extract.ts";
import { IS_JSON } from "../extract/headerless.ts";
import { TradingCalendar } from "../model/calendar.ts";
import type { Factors, Finding, Report, Treatment } from "../model/report.ts";
import type { SourceText } from "../model/source.ts";
import { readDocument } from "../read/document.ts";
import { Locator } from "./locator.ts";
import { reportAnnouncement } from "./report-announcement.ts";
import { reportEvent, reportNotice } from "./report-event.ts";
import { reportFactors, reportWorking } from "./report-working.ts";

export interface AnalyseOptions {
  /** The name to put in the report. */
  file?: string;
  /** Days on which the JSE is closed, as `YYYY-MM-DD`, beyond those that exdate knows. */
  closures?: readonly string[];
}

/** Text to report: read, extract, check. Throws `Unreadable` for a text that is empty or past a limit. */
export function analyse(source: SourceText, options: AnalyseOptions = {}): Report {
  const document = readDocument(source);
  const reading = withInferredTerms(extract(document));
  const calendar = new TradingCalendar(options.closures);
  const { traces, treatment, problems } = checkReading(reading, calendar);

  const at = new Locator(document);
  const findings = problems.map((problem) => allowForOcr(toFinding(problem, at), source));
  const verdict = verdictOf(findings, reading.event !== null);
  const notice = reading.notice && reportNotice(reading.notice, at);
  const event = reading.event && reportEvent(reading.event, treatment, at);
  const announced = notice || event || IS_JSON.test(source.text) ? null : readAnnouncement(document.prose, calendar);
  const factors: Factors[] = [];
  for (const trace of traces.filter((each) => hasFactor(each, treatment))) {
    const found = reportFactors(trace, factors.length === 0 ? "/factors" : `/otherFactors/${factors.length - 1}`, at);
    if (found) factors.push(source.ocr && verdict !== "inconsistent" ? withoutAccusation(found) : found);
  }

  return {
    schemaVersion: 1,
    file: options.file ?? null,
    verdict,
    source: { format: source.format, pages: source.pageStarts?.length ?? null, ocr: source.ocr !== null },
    notice,
    event,
    announcement: announced && reportAnnouncement(announced, at),
    factors: factors[0] ?? null,
    otherFactors: factors.slice(1),
    working: reportWorking(traces, at),
    asides: reading.asides.map(({ value, range }) => ({ about: value, text: at.text(range), span: at.span(range) })),
    findings,
    spans: at.spans,
  };
}

/** The prices of a basket would give a ratio, but an unbundling that multiplies no position has no factor. */
function hasFactor({ declared, factors }: Trace, treatment: Treatment | null): boolean {
  const futures = treatment?.futures;
  const isPublished = Object.values(factors).some(({ published }) => published);
  return !declared.distributed || !futures || isPublished || [futures.quantity, futures.size].includes("factor");
}

function toFinding(
  { rule, severity, message, range, label, related = [], expected, help }: RuleProblem,
  at: Locator,
): Finding {
  const span = range && at.span(range);
  return {
    rule,
    severity,
    message,
    line: span?.line ?? null,
    column: span?.column ?? null,
    page: span?.page ?? null,
    span,
    label: label ?? null,
    related: related.flatMap((other) => (other.range ? [{ label: other.label, span: at.span(other.range) }] : [])),
    expected: expected ?? null,
    help: help ?? null,
  };
}

/** A factor that disagrees only by what OCR may have misread is unknown, not wrong. */
function withoutAccusation({ position, options, ...rest }: Factors): Factors {
  return {
    ...rest,
    position: { ...position, agrees: position.agrees || null },
    options: { ...options, agrees: options.agrees || null },
  };
}
