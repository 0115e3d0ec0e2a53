import type { Doubt, Range, SourceText } from "../../../model/source.ts";
import { quoted } from "../reader.ts";
import { findFurniture } from "./furniture.ts";
import { type Box, type PageText, shifted } from "./geometry.ts";
import { type Line, linesOf } from "./lines.ts";

/** Line spacings, in multiples of the font size. */
const SINGLE_SPACING = 1.2;
const DOUBLE_SPACING = 2.4;
const WIDEST_TABLE_ROW = 3;
const FULL_LINE_CHARACTERS = 60;

/** A word of the text, and where its page shows it. */
export interface PlacedWord extends Range, Box {
  page: number;
}

/** A watermark is set aside unread, which is safe unless it speaks of the document's standing. */
const WITHDRAWS =
  /cancel|withdraw|supersed|replace|revoke|retract|postpone|amend|revise|void|draft|specimen|notvalid|donotuse/i;

/** Lays the pages out as one text. `words` is empty unless the pages were read with their places. */
export function assemble(texts: PageText[]): { source: SourceText; words: PlacedWord[] } {
  const pages = texts.map((page) => ({ ...page, lines: linesOf(page) }));
  const running = findFurniture(pages);
  const spacing = lineSpacing(pages.flatMap(({ lines }) => lines));
  const [pageStarts, furniture, unsure]: [number[], Range[], Range[]] = [[], [], []];
  const [doubts, words]: [Doubt[], PlacedWord[]] = [[], []];
  let text = "";
  for (const { lines, doubts: aboutPage } of pages) {
    if (text !== "" && lines.length > 0) text += "\n\n";
    const page = pageStarts.push(text.length);
    doubts.push(...aboutPage.map((message) => ({ message, range: null })));
    for (const [index, line] of lines.entries()) {
      const above = lines[index - 1];
      if (above)
        text += running.has(above) !== running.has(line) || startsParagraph(line, above, spacing) ? "\n\n" : "\n";
      const range = { start: text.length, end: text.length + line.text.length };
      if (running.has(line)) furniture.push(range);
      if (line.isWatermark && WITHDRAWS.test(line.text.replace(/\s/g, "")))
        doubts.push({ message: `Page ${page} is stamped ${quoted(line.text)}.`, range });
      for (const mark of shifted(line.marks, text.length)) {
        const { start, end } = mark;
        if (mark.kind === "unsure-ocr") unsure.push({ start, end });
        else if (mark.kind === "place") words.push({ start, end, page, ...mark.box });
        else doubts.push({ message: mark.message, range: { start, end } });
      }
      text += line.text;
    }
  }
  const scanned = texts.flatMap(({ ocr }, index) => (ocr ? [index + 1] : []));
  const ocr = scanned.length > 0 ? { pages: scanned, doubts: unsure } : null;
  return { source: { format: "pdf", text, pageStarts, furniture, ocr, doubts }, words };
}

function drop(above: Line, line: Line): number {
  return (line.baseline - above.baseline) / Math.max(above.size, line.size);
}

/** The spacing within paragraphs, taken from lines that are long and stop in mid-sentence. */
function lineSpacing(lines: Line[]): number {
  const drops = lines
    .flatMap((line, index) => {
      const next = lines[index + 1];
      return next && line.text.length >= FULL_LINE_CHARACTERS && /^[^\t]*[a-z,]$/.test(line.text)
        ? [drop(line, next)]
        : [];
    })
    .filter((spacing) => spacing > 0.8 && spacing <= DOUBLE_SPACING)
    .sort((a, b) => a - b);
  return drops[(drops.length - 1) >> 1] ?? SINGLE_SPACING;
}

function startsParagraph(line: Line, above: Line, spacing: number): boolean {
  if (line.startsParagraph !== null) return line.startsParagraph;
  if (line.text.includes("\t") && above.text.includes("\t")) return drop(above, line) > WIDEST_TABLE_ROW;
  return drop(above, line) > 1.2 * spacing || Math.abs(line.size - above.size) > 0.25 * Math.max(line.size, above.size);
}
