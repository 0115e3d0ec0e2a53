import type { Node, RootContent, TableRow } from "mdast";
import type { Document, HeaderField } from "../model/document.ts";
import { Unreadable } from "../model/errors.ts";
import { LIMITS } from "../model/limits.ts";
import { Positions } from "../model/positions.ts";
import { type Range, type SourceText, spanning } from "../model/source.ts";
import { type Block, findBlocks } from "./blocks.ts";
import { EditedText } from "./edited-text.ts";
import { findFurniture, merged, withoutFurniture } from "./furniture.ts";
import { type Field, findHeaders } from "./header.ts";
import { inlineMarkupEdits } from "./inline-markup.ts";
import { trimmed } from "./lines.ts";
import { parseMarkdown, refuseRunawayMarkup } from "./markdown.ts";
import { markupEdits } from "./markup.ts";
import { sourceRange } from "./source-range.ts";

/** Text of any origin to one mdast tree, with typed nodes for header fields, tables, equations and furniture. */
export function readDocument(source: SourceText): Document {
  if (source.text.length > LIMITS.textLength) {
    throw new Unreadable("limit-exceeded", `The text is longer than the limit of ${LIMITS.textLength / 2 ** 20} MB.`);
  }
  if (source.text.trim() === "") throw new Unreadable("empty", "The document is empty.");
  refuseRunawayMarkup(source.text);

  const positions = new Positions(source);
  // Text rebuilt from a PDF, HTML or Word has no Markdown to take out.
  const inline = ["text", "eml", "msg"].includes(source.format) ? inlineMarkupEdits(source.text) : [];
  const plain = new EditedText(source.text, markupEdits(source.text, inline));
  const furniture = merged(plain.text, [
    ...findFurniture(plain.text),
    ...source.furniture.map((range) => plain.fromSource(range)),
  ]);
  const prose = withoutFurniture(plain.text, furniture);

  const nodes = new NodeMaker(plain, prose, positions);
  const fields = findHeaders(prose).flat();
  const header = firstClaims(fields.map((field) => ({ ...field, node: nodes.headerField(field) })));

  return {
    source,
    prose,
    headerFields: header.map(({ node }) => node),
    tree() {
      const root = parseMarkdown(source.text, positions);
      const blocks = findBlocks(blanked(prose, fields)).map((block) => ({ ...block, node: nodes.block(block) }));
      const typed = firstClaims<Claim>([...header, ...blocks]);
      const setAside = furniture.map((range) => ({ ...range, node: nodes.furniture(range) }));
      return { ...root, children: graft(root.children, [...typed, ...setAside].sort(byStart), nodes) };
    },
    proseOf: (node) => nodes.proseOf(node),
    toSource: (range) => plain.toSource(range),
  };
}

interface Claim extends Range {
  node: RootContent;
}

const byStart = (a: Range, b: Range) => a.start - b.start;

function firstClaims<T extends Claim>(claims: T[]): T[] {
  let reached = 0;
  return claims.sort(byStart).filter(({ start, end }) => {
    if (start < reached) return false;
    reached = end;
    return true;
  });
}

function blanked(text: string, ranges: readonly Range[]): string {
  let result = "";
  for (const { start, end } of ranges) result += text.slice(result.length, start).padEnd(end - result.length, "\n");
  return result + text.slice(result.length);
}

/** Puts the typed nodes in place of the Markdown they overlap. What is left of such a block becomes paragraphs. */
function graft(blocks: readonly RootContent[], claims: readonly Claim[], nodes: NodeMaker): RootContent[] {
  const children: RootContent[] = [];
  let next = 0;
  let reached = 0;
  const keepText = (start: number, end: number) =>
    children.push(...nodes.paragraph({ start: Math.max(start, reached), end }));

  for (const block of blocks) {
    const { start, end } = nodes.proseOf(block);
    for (let claim = claims[next]; claim && claim.start < end; claim = claims[++next]) {
      keepText(start, claim.start);
      children.push(claim.node);
      reached = Math.max(reached, claim.end);
    }
    if (reached <= start) children.push(block);
    else keepText(start, end);
  }
  return [...children, ...claims.slice(next).map(({ node }) => node)];
}

/** Makes nodes from ranges of the prose, and remembers the range of each. */
class NodeMaker {
  readonly #ranges = new Map<Node, Range>();

  constructor(
    private readonly plain: EditedText,
    private readonly prose: string,
    private readonly positions: Positions,
  ) {}

  proseOf(node: Node): Range {
    return this.#ranges.get(node) ?? this.plain.fromSource(sourceRange(node));
  }

  headerField(field: Field): HeaderField {
    const node = this.#placed<HeaderField>(
      { type: "headerField", name: field.name, label: field.label, value: this.#text(field.value) },
      field,
    );
    this.#ranges.set(node, field.value);
    return node;
  }

  furniture(range: Range): RootContent {
    return this.#placed({ type: "furniture", value: this.plain.text.slice(range.start, range.end) }, range);
  }

  block(block: Block): RootContent {
    if (block.type === "equation") return this.#placed({ type: "equation", value: this.#text(block) }, block);
    return this.#placed({ type: "table", children: block.rows.map((cells) => this.#row(cells)) }, block);
  }

  paragraph(range: Range): RootContent[] {
    const content = trimmed(this.prose, range);
    return content.end > content.start
      ? [this.#placed({ type: "paragraph", children: this.#textNodes(content) }, content)]
      : [];
  }

  #row(cells: Range[]): TableRow {
    const children = cells.map((cell) => this.#placed({ type: "tableCell", children: this.#textNodes(cell) }, cell));
    return this.#placed({ type: "tableRow", children }, spanning(cells[0] as Range, cells.at(-1) as Range));
  }

  #textNodes(range: Range) {
    return [this.#placed({ type: "text", value: this.#text(range) }, range)];
  }

  #text({ start, end }: Range): string {
    return this.prose.slice(start, end).replace(/\s+/g, " ");
  }

  #placed<T extends RootContent>(node: T, range: Range): T {
    const { start, end } = this.plain.toSource(range);
    node.position = { start: this.positions.point(start), end: this.positions.point(end) };
    this.#ranges.set(node, { start: range.start, end: range.end });
    return node;
  }
}
