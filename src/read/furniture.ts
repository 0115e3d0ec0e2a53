import {
  AWAITS_FIGURE,
  FURNITURE,
  FURNITURE_LINES,
  IMPRINT,
  OFFICERS,
  PAGE_NUMBER,
} from "../../grammar/vocabulary/layout.ts";
import type { Range } from "../model/source.ts";
import { type Line, linesOf, trimmed } from "./lines.ts";

const LONGEST_LINE = 200;

/** Page furniture that its wording gives away. The PDF reader adds what the layout gives away. */
export function findFurniture(text: string): Range[] {
  const lines = linesOf(text);
  const footers = runningFooters(lines);
  const wholeLines = lines.filter((line, index) => {
    if (line.text.length > LONGEST_LINE) return false;
    const content = line.text.trim();
    return (
      footers.has(line) ||
      FURNITURE_LINES.some((pattern) => pattern.test(content)) ||
      isBarePageNumber(lines, index) ||
      continuesOfficers(lines, index)
    );
  });
  const phrases = [...text.matchAll(FURNITURE)].map(({ 0: phrase, index }) => ({
    start: index,
    end: index + phrase.length,
  }));
  return [...wholeLines.map((line) => trimmed(text, line)), ...phrases];
}

/** Lines with a page number whose other words name the publication, or come again on another page. */
function runningFooters(lines: readonly Line[]): Set<Line> {
  const pageNumber = new RegExp(PAGE_NUMBER.source, "i");
  const byWording = new Map<string, Line[]>();
  for (const line of lines) {
    if (line.text.length > LONGEST_LINE || !pageNumber.test(line.text)) continue;
    const wording = line.text
      .replace(pageNumber, "")
      .replace(/[\s|–-]+/g, " ")
      .trim();
    byWording.set(wording, [...(byWording.get(wording)?.slice(-200) ?? []), line]);
  }
  const masthead =
    /^(?:JSE(?: Limited| Clear)? ?|Johannesburg Stock Exchange ?)?(?:Market Notice(?: No\.?)?(?: [\w/]+)?)?$/i;
  return new Set(
    [...byWording].flatMap(([wording, found]) =>
      found.length > 1 || masthead.test(wording) || IMPRINT.test(wording) ? found : [],
    ),
  );
}

/** The rest of a list of directors that wrapped. */
function continuesOfficers(lines: readonly Line[], index: number): boolean {
  const isOfficers = (at: number) => OFFICERS.test(lines[at]?.text.trim() ?? "");
  return isOfficers(index - 1) && isOfficers(index + 1) && !/\d/.test(lines[index]?.text ?? "");
}

/**
 * `2` alone between blank lines, or `2/4` alone on a line. Text that was waiting for a figure takes it as that figure,
 * unless another comes straight after.
 */
function isBarePageNumber(lines: readonly Line[], index: number): boolean {
  const content = (offset: number) => lines[index + offset]?.text.trim() ?? "";
  const [, page, pages] = /^(\d\d?)(?: ?\/ ?(\d\d?))?$/.exec(content(0)) ?? [];
  // pdf-parse marks the end of each page.
  if (page && !pages && (content(1) || content(2)).startsWith(`-- ${page} of`)) return true;
  if (!page || (pages ? Number(page) > Number(pages) : content(-1) || content(1))) return false;
  const isAwaited = AWAITS_FIGURE.test(content(-1) || content(-2));
  return !isAwaited || /^R? ?\d+[.,]\d\d/.test(content(1) || content(2));
}

/** Blanks each range and the gap around it down to one line break, so that the sentence it split runs on. */
export function withoutFurniture(text: string, furniture: readonly Range[]): string {
  let result = "";
  for (const range of furniture) {
    let { start, end } = range;
    while (start > result.length && /\s/.test(text.charAt(start - 1))) start--;
    while (/\s/.test(text.charAt(end))) end++;
    result += text.slice(result.length, start) + "\n".padStart(end - Math.max(start, result.length));
  }
  return result + text.slice(result.length);
}

/** In order, with ranges joined where only blanks part them. */
export function merged(text: string, ranges: readonly Range[]): Range[] {
  const result: Range[] = [];
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && text.slice(last.end, start).trim() === "") last.end = Math.max(last.end, end);
    else if (end > start) result.push({ start, end });
  }
  return result;
}
