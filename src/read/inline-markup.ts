// Emphasis, links and images: the markup that only a parse can tell from text.
import type { Nodes } from "mdast";
import { Positions } from "../model/positions.ts";
import { plainSource } from "../model/source.ts";
import { type Edit, EditedText } from "./edited-text.ts";
import { parseMarkdown } from "./markdown.ts";
import { sourceRange } from "./source-range.ts";

/** Bold marks are left to the patterns. A star before a space opens nothing, and neither does one that is alone. */
const MAY_HAVE_MARKUP = /\][([]|(?<![\p{L}\d])_|(?<!\*)\*[^*\s][^*]*\*|\*{3}/u;

/** A link with no markup in it, as a converter makes of every address. */
const PLAIN_LINK = /(?<![!\\\]])\[([\w .@-]{1,200})\]\([\w#/:.@?=&%-]{1,500}\)/g;

/** remark would be a third of a check, so it gets only the paragraphs that can hold such markup. */
export function inlineMarkupEdits(text: string): Edit[] {
  const links = [...text.matchAll(PLAIN_LINK)].flatMap(({ 0: link, 1: words = "", index: start }) => [
    { start, end: start + 1, replacement: "" },
    { start: start + 1 + words.length, end: start + link.length, replacement: "" },
  ]);
  const marked = new EditedText(text, plainParagraphs(text));
  if (marked.text.trim() === "") return links;
  const edits: Edit[] = [];
  addNodeEdits(parseMarkdown(marked.text, new Positions(plainSource(marked.text))), marked.text, edits);
  return [...links, ...edits.map(({ replacement, ...range }) => ({ ...marked.toSource(range), replacement }))];
}

function plainParagraphs(text: string): Edit[] {
  let start = 0;
  return text.split(/(?<=\n\r?\n)/).map((paragraph) => {
    // Without the list above it, an indented paragraph would be taken for code.
    const dropped = MAY_HAVE_MARKUP.test(paragraph.replace(PLAIN_LINK, "$1"))
      ? paragraph.search(/\S/)
      : paragraph.length;
    const edit = { start, end: start + dropped, replacement: "" };
    start += paragraph.length;
    return edit;
  });
}

const isAlphanumeric = (character = "") => /[\p{L}\d]/u.test(character);

function addNodeEdits(node: Nodes, text: string, edits: Edit[]): void {
  if (!("children" in node)) {
    if (node.type === "image") edits.push({ ...sourceRange(node), replacement: " " });
    return;
  }
  const { start, end } = sourceRange(node);
  const first = node.children[0];
  const last = node.children.at(-1);
  // In `positions*factor ... strike*factor` the stars are products, whatever Markdown makes of them.
  const isEmphasis = node.type === "emphasis" && !isAlphanumeric(text[start - 1]) && !isAlphanumeric(text[end]);
  if (first && last && (isEmphasis || (node.type === "link" && text[start] === "["))) {
    edits.push({ start, end: sourceRange(first).start, replacement: "" });
    edits.push({ start: sourceRange(last).end, end, replacement: "" });
  }
  for (const child of node.children) addNodeEdits(child, text, edits);
}
