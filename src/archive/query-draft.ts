import { mismatchesOf } from "../issuer/index.ts";
import { spellDate } from "../model/plain-date.ts";
import type { Factors, Finding } from "../model/report.ts";
import type { ArchivedNotice } from "./schemas.ts";
import { titleOf } from "./title.ts";

/** A mail to the exchange, to be read and sent by a person. */
export interface QueryDraft {
  subject: string;
  body: string;
}

const LONGEST_QUOTE = 200;
/** These are about our copy of the notice, which is nothing to ask the exchange. */
const ABOUT_THE_COPY = new Set(["not-fetched", "unread-page", "doubtful-text"]);

/** Null when the findings hold nothing to ask. Errors come first. */
export function draftQuery(notice: ArchivedNotice): QueryDraft | null {
  const { report, text, number, date, exDate, lastDayToTrade, comparison } = notice;
  const findings = [...(comparison ? mismatchesOf(comparison) : []), ...report.findings].filter(
    ({ rule, severity }) => severity !== "info" && !ABOUT_THE_COPY.has(rule),
  );
  const points = ["error", "warning"].flatMap((wanted) =>
    findings.filter(({ severity }) => severity === wanted).map((finding) => pointOf(finding, text)),
  );
  if (points.length === 0) return null;

  const name = `Market Notice ${number ?? "(no number)"}`;
  const factors = [report.factors ?? [], report.otherFactors].flat().flatMap(doubtedFactors);
  const deadline = lastDayToTrade ? ` by ${spellDate(lastDayToTrade)}, the last day to trade` : "";
  const paragraphs = [
    "Good day,",
    `We have a query on ${name}${date ? ` of ${spellDate(date)}` : ""}, ${titleOf(notice)}${exDate ? `, ex-date ${spellDate(exDate)}` : ""}.`,
    ...points.map((point, index) => `${index + 1}. ${point.join("\n   ")}`),
    ...factors,
    `Please confirm ${factors.length > 0 ? "the terms and the factors that will be applied" : "what is correct"}${deadline}, and tell us whether a revised notice will follow.`,
    "Kind regards,",
  ];
  return { subject: `Query on ${name}: ${titleOf(notice)}`, body: `${paragraphs.join("\n\n")}\n` };
}

function pointOf({ rule, message, span, page, expected }: Finding, text: string): string[] {
  const quoted = span && linesAt(text, span.start, span.end);
  const place = page ? `Page ${page}` : "The notice";
  const figure = span && oneLine(text.slice(span.start, span.end));
  // Our not having read a figure is no fault of theirs, so it is put as a question.
  if (rule === "unread-figure" && span) {
    return [`Does "${figure}" affect the adjustment, and if so how?`, `${place} reads: "${quoted}"`];
  }
  const ask =
    rule === "undeclared-deduction"
      ? "Does a dividend of this amount go ex on the same day, or should it not be deducted?"
      : figure && expected && `In place of "${figure}" we would expect ${expected}.`;
  return [message, ...(quoted ? [`${place} reads: "${quoted}"`] : []), ...(ask ? [ask] : [])];
}

const oneLine = (text: string) => text.replace(/[\s\p{Cc}]+/gu, " ").trim();

/** The line that holds a place, cut down to the words around it. */
function linesAt(text: string, start: number, end: number): string {
  const [lineStart, lineEnd] = [text.lastIndexOf("\n", start) + 1, `${text}\n`.indexOf("\n", end)];
  const [from, to] = [Math.max(lineStart, start - LONGEST_QUOTE / 2), Math.min(lineEnd, end + LONGEST_QUOTE / 2)];
  const before = from > lineStart ? text.slice(from, start).replace(/^\S*\s/, "... ") : text.slice(from, start);
  const after = to < lineEnd ? text.slice(end, to).replace(/\s\S*$/, " ...") : text.slice(end, to);
  return oneLine(before + text.slice(start, end) + after);
}

function doubtedFactors({ ticker, close, position, options }: Factors): string[] {
  return Object.entries({ position, options }).flatMap(([name, { published, derived, agrees }]) =>
    agrees === false && published && derived
      ? `The notice publishes ${name === "options" ? "an" : "a"} ${name} factor of ${published}${ticker ? ` for ${ticker}` : ""}. From the terms that it declares${close ? ` and its close of ${close}` : ""}, we get ${derived}.`
      : [],
  );
}
