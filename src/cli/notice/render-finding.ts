import type { Checked, Finding, Report, Span } from "../../model/report.ts";
import { paint, printable } from "../terminal.ts";

const COLOURS = { error: "red", warning: "yellow", info: "blue" } as const;
type Colour = (typeof COLOURS)[keyof typeof COLOURS];

/** Columns of source shown. Converters put whole paragraphs, or a whole notice, on one line. */
const WIDTH = 96;

interface Mark {
  span: Span;
  label: string;
  isMain: boolean;
}

/** A finding as a compiler shows one: the message, then each place involved with its figure marked. */
export function renderFinding(
  finding: Finding,
  { file }: Report,
  text: string,
  otherDocuments: readonly Checked[] = [],
): string[] {
  const { severity, rule, message, span, label, related, help } = finding;
  const colour = COLOURS[severity];
  const title = `${paint(["bold", colour], `${severity}[${rule}]`)}: ${paint("bold", printable(message))}`;
  const marksIn = (name: string | undefined) =>
    related.filter((other) => other.file === name).map((other) => ({ ...other, isMain: false }));
  const documents = [
    { name: file ?? "-", text, marks: span ? [{ span, label: label ?? "", isMain: true }, ...marksIn(undefined)] : [] },
    ...[...new Set(related.flatMap((other) => other.file ?? []))].map((name) => ({
      name,
      text: otherDocuments.find(({ report }) => report.file === name)?.text,
      marks: marksIn(name),
    })),
  ].filter(({ marks }) => marks.length > 0);
  if (documents.length === 0) return [title];

  const gutter = Math.max(...documents.flatMap(({ marks }) => marks.map((mark) => String(mark.span.line).length)));
  const lines = documents.flatMap(({ name, text, marks }) => [
    `${" ".repeat(gutter)}${paint("dim", "-->")} ${placeOf(name, (marks[0] as Mark).span)}`,
    ...(text ? markedLines(text, marks, gutter, colour) : []),
  ]);
  return [title, ...lines, ...(help ? [`${" ".repeat(gutter)} ${paint("dim", "=")} help: ${printable(help)}`] : [])];
}

const placeOf = (file: string, { line, column, page }: Span) =>
  `${printable(file)}:${line}:${column}${page ? ` (page ${page})` : ""}`;

function markedLines(text: string, marks: readonly Mark[], gutter: number, colour: Colour): string[] {
  const margin = (line: number | "" = "") => paint("dim", `${String(line).padStart(gutter)} |`);
  const lines: string[] = [];
  for (const mark of marks.toSorted((a, b) => a.span.start - b.span.start)) {
    const { source, indent, length } = excerpt(text, mark.span);
    const shown = `${margin(mark.span.line)} ${source}`;
    if (!lines.includes(shown)) lines.push(shown);
    const underline = `${(mark.isMain ? "^" : "-").repeat(length)} ${printable(mark.label)}`.trimEnd();
    lines.push(`${margin()} ${" ".repeat(indent)}${paint(mark.isMain ? colour : "cyan", underline)}`);
  }
  return lines;
}

/** The part of a span's first line that shows it, and where the span lies within that. */
function excerpt(text: string, { start, end, column }: Span): { source: string; indent: number; length: number } {
  const ahead = text.slice(start, start + WIDTH + 1).split(/[\r\n]/, 1)[0] ?? "";
  const marked = Math.max(1, Math.min(end - start, ahead.length, WIDTH - 20));
  const behind = Math.min(column - 1, Math.max(WIDTH - ahead.length, Math.floor((WIDTH - marked) / 2)));
  const before = `${behind < column - 1 ? "…" : ""}${text.slice(start - behind, start)}`;
  const after = ahead.length > WIDTH - behind ? `${ahead.slice(0, WIDTH - behind)}…` : ahead;
  return { source: printable(before + after).trimEnd(), indent: before.length, length: marked };
}
