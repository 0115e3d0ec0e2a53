// Finds an unread figure by what it says, since its offset changes with the notice's source and with the extractor.
import { UserError } from "../../model/errors.ts";
import type { Checked, Span } from "../../model/report.ts";
import { overlaps } from "../../model/source.ts";

export interface PlacedFigure {
  text: string;
  /** How many times the same text comes before it. */
  occurrence: number;
  line: number;
}

const digitsOf = (text: string) => text.replace(/\D/g, "");
const compact = (text: string) => text.replace(/\s/g, "").toLowerCase();
/** `R1.25` is `1.25`, and is not `125`. */
const numbersOf = (text: string) =>
  compact(text)
    .match(/\d+(?:[.,]\d+)*/g)
    ?.join(" ") ?? null;

function unreadFigures({ report, text }: Checked): { text: string; span: Span }[] {
  const spans = report.findings.flatMap(({ rule, span }) => (rule === "unread-figure" && span ? [span] : []));
  const distinct = new Map(spans.filter(({ start, end }) => end > start).map((span) => [span.start, span]));
  return [...distinct.values()].map((span) => ({ text: text.slice(span.start, span.end), span }));
}

function* startsOf(part: string, text: string): Generator<number> {
  for (let start = text.indexOf(part); start >= 0; start = text.indexOf(part, start + 1)) yield start;
}

/** The unread figure that was typed, with or without its unit; several if one line repeats it. */
export function unreadFiguresNamed(checked: Checked, typed: string, line: number | undefined): PlacedFigure[] {
  const all = unreadFigures(checked);
  if (all.length === 0) throw new UserError("This notice has no unread figure to set aside.");
  const isTyped = (text: string) => compact(text) === compact(typed) || (numbersOf(text) ?? "") === numbersOf(typed);
  const matches = all.filter(({ text, span }) => isTyped(text) && (line === undefined || span.line === line));
  const [match] = matches;
  const listed = (figures: typeof all) =>
    figures
      .slice(0, 10)
      .map(({ text, span }) => `"${text.replace(/\s+/g, " ")}" on line ${span.line}`)
      .join(", ");
  if (!match) throw new UserError(`That is not one of the unread figures, which are ${listed(all)}.`);
  if (matches.some(({ span }) => span.line !== match.span.line))
    throw new UserError(`That could be ${listed(matches)}. Say which line.`);
  return matches.map(({ text, span }) => ({
    text,
    occurrence: [...startsOf(text, checked.text)].indexOf(span.start),
    line: span.line,
  }));
}

/** Null once the figure is no longer unread. */
export function spanOfFigure(checked: Checked, { text, occurrence }: PlacedFigure): Span | null {
  const start = [...startsOf(text, checked.text)][occurrence];
  if (start === undefined) return null;
  const place = { start, end: start + text.length };
  const figure = unreadFigures(checked).find(
    (each) => overlaps(each.span, place) && digitsOf(each.text) === digitsOf(text),
  );
  return figure?.span ?? null;
}
