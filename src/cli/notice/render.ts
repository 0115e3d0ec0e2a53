import { formulaText } from "../../factor/working.ts";
import { answerOf, bookingOf, factorsOf } from "../../model/booking.ts";
import type { Checked, Factor, Factors, Report } from "../../model/report.ts";
import { paint, printable } from "../terminal.ts";
import { card, wrapped } from "./card.ts";
import { renderComparison } from "./render-comparison.ts";
import { renderFinding } from "./render-finding.ts";
import { headline } from "./render-line.ts";
import { termRows } from "./render-terms.ts";

const BOOKING_COLOURS = { final: "green", indicative: "yellow", unverified: "yellow", disagrees: "red" } as const;

/**
 * A report for people: the answer, the event, its factors, then each finding in its place in the source.
 * `announcements` are the documents that it was held against, whose places are then shown too.
 */
export function renderReport({ report, text }: Checked, announcements: readonly Checked[] = []): string {
  const detail = answerOf(report)?.detail;
  const blocks = [
    detail ? [headline(report), ...wrapped(detail).map((line) => `  ${line}`), ""] : [headline(report)],
    ...factorsOf(report).map((factors) => factorTable(factors, report)),
    ...(report.issuer && report.event ? [renderComparison(report.issuer)] : []),
    ...report.findings.map((finding) => renderFinding(finding, report, text, announcements)),
  ];
  blocks[0]?.push(...card(termRows(report)));
  return `${blocks.map((lines) => lines.join("\n").trimEnd()).join(report.verdict === "unreadable" ? "\n" : "\n\n")}\n`;
}

function factorTable(factors: Factors, report: Report): string[] {
  const { position, options, ticker, formula } = factors;
  const width = (key: "published" | "derived") =>
    Math.max(key.length, position[key]?.length ?? 0, options[key]?.length ?? 0);
  const columns = (label: string, published: string, derived: string) =>
    `  ${label.padEnd(10)} ${published.padEnd(width("published"))}  ${derived.padEnd(width("derived"))}`;
  const row = (label: string, { published, derived, agrees }: Factor) => {
    const judgement = agrees === null ? "" : agrees ? paint("green", "agrees") : paint("red", "DOES NOT AGREE");
    return `${columns(label, published ?? "-", derived ?? "-")}  ${judgement}`.trimEnd();
  };
  // The first line answers for the notice as a whole. With several shares, each needs an answer of its own.
  const isOneOfSeveral = report.otherFactors.length > 0;
  const { status, advice } = bookingOf(factors, report);
  return [
    paint("dim", columns(isOneOfSeveral && ticker ? printable(ticker) : "Factor", "Published", "Derived").trimEnd()),
    row("Position", position),
    row("Options", options),
    ...card([
      ["Close", [closeText(factors)]],
      ["Formula", [formula && `${formulaText(formula)}, as the notice states`]],
    ]),
    ...(isOneOfSeveral ? [`  ${paint(BOOKING_COLOURS[status], advice)}`] : []),
  ];
}

function closeText({ close, indicative }: Factors): string | null {
  return close && `${close}${indicative ? ", an example, so the factors are indicative" : ""}`;
}
