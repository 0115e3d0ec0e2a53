// A document in one line: the first of its report, or its place in a folder's list.
import { type Answer, answerOf } from "../../model/booking.ts";
import { spellDate } from "../../model/plain-date.ts";
import type { Announcement, Report } from "../../model/report.ts";
import { inWords, SEVERITIES } from "../../model/terms.ts";
import { paint, printable } from "../terminal.ts";
import { comparisonInWords } from "./render-comparison.ts";

const TONE_COLOURS = { good: "green", warn: "yellow", bad: "red" } as const;

const nameOf = ({ file }: Report) => printable(file === "-" || file === null ? "standard input" : file);

const painted = ({ tone, headline }: Answer) => paint(["bold", TONE_COLOURS[tone]], headline);

/** Whether the factor can be booked, then the verdict. */
export function headline(report: Report): string {
  const { verdict, findings } = report;
  const name = paint("bold", nameOf(report));
  if (verdict === "unreadable") return `${name}: ${paint(["bold", "red"], verdict)}`;
  const answer = answerOf(report);
  if (!answer) return `${name}: ${paint(["bold", "dim"], verdict)} (${whatElse(report)})`;

  const counts = SEVERITIES.flatMap((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count > 0 ? `${count} ${severity === "info" ? "note" : severity}${count > 1 ? "s" : ""}` : [];
  });
  return `${name}: ${painted(answer)} (${[verdict, ...counts].join(", ")})`;
}

function whatElse({ notice, announcement }: Report): string {
  if (announcement) return "an issuer's announcement";
  return notice ? "not about a corporate action" : "not a market notice";
}

/** The file, its verdict, its shares and the answer, in columns. */
export function renderLine(report: Report, nameWidth: number): string {
  const { verdict, event, announcement } = report;
  const tickers = event?.underlyings.flatMap(({ ticker }) => ticker ?? []) ?? [announcement?.ticker ?? ""];
  const columns = [nameOf(report).padEnd(nameWidth), verdict.padEnd(14), printable(tickers.join(" ")).padEnd(5)];
  return `${columns.join("  ")}  ${gist(report)}\n`;
}

function gist(report: Report): string {
  const { verdict, announcement, findings, issuer } = report;
  const answer = answerOf(report);
  if (answer) return `${painted(answer)}${issuer ? ` (issuer: ${comparisonInWords(issuer)})` : ""}`;
  if (verdict === "unreadable") return paint("red", printable(findings[0]?.message ?? ""));
  return announcement ? announced(announcement) : paint("dim", whatElse(report));
}

function announced({ type, exDate }: Announcement): string {
  return `announces: ${inWords(type)}${exDate ? `, ex ${spellDate(exDate)}` : ""}`;
}
