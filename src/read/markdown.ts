import type { Nodes, Root, RootContent } from "mdast";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { Unreadable } from "../model/errors.ts";
import { LIMITS } from "../model/limits.ts";
import type { Positions } from "../model/positions.ts";
import { sourceRange } from "./source-range.ts";

// No GFM and no maths plug-in: one swallows a label after a bare URL, the other reads `US$1 and US$2` as a formula.
const remark = unified().use(remarkParse).freeze();

// remark's time grows with the square of the markup in a paragraph and of the items in a list, so it gets the text
// in pieces. An ordinary notice is one piece.
const PIECE = { length: 8000, marks: 300 };

export function parseMarkdown(text: string, positions: Positions): Root {
  const children: RootContent[] = [];
  for (let start = 0; start < text.length; ) {
    const end = pieceEnd(text, start);
    for (const node of remark.parse(text.slice(start, end)).children) {
      if (start > 0) move(node, start, positions);
      children.push(node);
    }
    start = end;
  }
  return { type: "root", children, position: { start: positions.point(0), end: positions.point(text.length) } };
}

const MARK = /[*_[\]<>`]/.source;
const MARK_RUN = new RegExp(`${MARK}(?<!${MARK}{2})${MARK}{${LIMITS.markupRun}}`);
const DEEP_NESTING = new RegExp(`^(?:[ \\t]{0,8}(?:>|[-+*][ \\t]|\\d{1,9}[.)][ \\t])){${LIMITS.nesting + 1}}`, "m");

export function refuseRunawayMarkup(text: string): void {
  if (MARK_RUN.test(text)) {
    throw new Unreadable("limit-exceeded", `A run of markup characters passes the limit of ${LIMITS.markupRun}.`);
  }
  if (DEEP_NESTING.test(text)) {
    throw new Unreadable("limit-exceeded", `Quotes or lists are nested past the limit of ${LIMITS.nesting} levels.`);
  }
}

/** As far as the budget reaches, then back to the nearest paragraph, line or word break. */
function pieceEnd(text: string, start: number): number {
  let piece = text.slice(start, start + PIECE.length);
  let marks = 0;
  for (const mark of piece.matchAll(/[*_[\]<`>]|[-+#] /g)) {
    if (++marks <= PIECE.marks) continue;
    piece = piece.slice(0, mark.index);
    break;
  }
  if (start + piece.length === text.length) return text.length;
  for (const separator of ["\n\n", "\n\r\n", "\n", " "]) {
    const at = piece.lastIndexOf(separator);
    if (at > piece.length / 2) return start + at + separator.length;
  }
  return start + piece.length;
}

function move(node: Nodes, by: number, positions: Positions): void {
  const { start, end } = sourceRange(node);
  node.position = { start: positions.point(start + by), end: positions.point(end + by) };
  if ("children" in node) for (const child of node.children) move(child, by, positions);
}
