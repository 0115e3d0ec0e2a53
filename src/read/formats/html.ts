import { type Link, plainSource, type SourceText } from "../../model/source.ts";
import { paragraph, table, tidy } from "./blocks.ts";
import { decodeText } from "./encoding.ts";
import { fraction, inFont, raised, TICKED, UNTICKED } from "./glyphs.ts";
import { type Cell, inStep } from "./html/spans.ts";
import { withoutUnseen } from "./html/unseen.ts";
import { type Element, elementsIn, findAll, joinTexts, type Markup, parseMarkup } from "./markup.ts";
import { quoted } from "./reader.ts";

const names = (list: string) => new Set(list.split(" "));

const PARAGRAPHS = names(
  "p h1 h2 h3 h4 h5 h6 ul ol dl pre blockquote hr address section article header footer main nav aside form fieldset figure",
);
const LINES = names("div li dt dd center caption figcaption legend tr");
const ROW_GROUPS = names("thead tbody tfoot form");

/** Stands where a line must end. Unlike `<br>`, any number of them in a row make one break. */
const LINE_END = "\r";

interface Style {
  preformatted: boolean;
  font: string;
}

const USUAL: Style = { preformatted: false, font: "" };

export function readHtml(bytes: Uint8Array): SourceText {
  return htmlSource(decodeText(bytes));
}

/** The text that a browser would show, less what is struck out. Nothing is fetched and no script runs. */
export function htmlSource(html: string): SourceText {
  const { seen, unknownRules } = withoutUnseen(parseMarkup(html, "html"));
  const source = plainSource(tidy(endLines(render(seen, USUAL))), "html");
  if (unknownRules.length === 0) return source;
  const message = `The style rule ${quoted(unknownRules.join(", "))} may hide or strike out text that was read.`;
  return { ...source, doubts: [{ message, range: null }] };
}

export function linksIn(html: string): Link[] {
  return findAll(parseMarkup(html, "html"), "a")
    .filter(({ attributes }) => /^https?:\/\//i.test(attributes.href ?? ""))
    .map((link) => ({ url: link.attributes.href as string, words: tidy(render(link, USUAL)) }));
}

function endLines(text: string): string {
  return text.replace(/\s+/g, (space) => {
    if (!space.includes(LINE_END)) return space;
    return space.includes("\n") ? space.replaceAll(LINE_END, "") : "\n";
  });
}

function render(node: Markup, outer: Style, before = ""): string {
  if (typeof node === "string") {
    return inFont(outer.preformatted ? node.replace(/\r\n?/g, "\n") : node.replace(/[ \t\r\n\f]+/g, " "), outer.font);
  }
  const style = styleOf(node, outer);
  const content = () => joinTexts(node.children, (child, left) => render(child, style, left));
  switch (node.name) {
    case "br":
      return "\n";
    case "input":
      return inputText(node);
    case "sup":
      return raised(content());
    case "table":
      return table(inStep(rowsOf(node, style)));
    case "mfrac": {
      const [above = "", below = ""] = elementsIn(node).map((part) => render(part, style));
      return fraction(above, below, before);
    }
    case "mo":
      return ` ${content()} `;
    case "td":
    case "th":
      return `${content()}\t`;
    case "label":
      return ` ${tickFirst(content())} `;
  }
  if (PARAGRAPHS.has(node.name)) return paragraph(content());
  return LINES.has(node.name) ? LINE_END + content() + LINE_END : content();
}

function styleOf({ name, attributes: { style = "", face } }: Element, outer: Style): Style {
  return {
    preformatted: outer.preformatted || name === "pre" || /white-space\s*:\s*pre|mso-tab-count/i.test(style),
    font: face ?? /(?<![\w-])font-family\s*:([^;,]+)/i.exec(style)?.[1] ?? outer.font,
  };
}

function inputText({ attributes }: Element): string {
  const type = attributes.type?.toLowerCase() ?? "text";
  if (type === "checkbox" || type === "radio") return ` ${"checked" in attributes ? TICKED : UNTICKED} `;
  return type === "text" ? (attributes.value ?? "") : "";
}

function tickFirst(label: string): string {
  return label.trim().replace(/^([^☒☐]+)([☒☐])$/, "$2 $1");
}

/** Anything that strays between rows or cells is kept too, as a browser keeps it. */
function rowsOf(group: Element, style: Style): Cell[][] {
  const cell = (node: Markup): Cell => {
    const { colspan, rowspan } = typeof node === "string" ? ({} as Element["attributes"]) : node.attributes;
    return { text: endLines(render(node, style)), columns: Number(colspan) || 1, rows: Number(rowspan) || 1 };
  };
  const isContent = (node: Markup) => typeof node !== "string" || node.trim() !== "";
  return group.children.filter(isContent).flatMap((child) => {
    if (typeof child === "string") return [[cell(child)]];
    if (ROW_GROUPS.has(child.name)) return rowsOf(child, style);
    return [child.name === "tr" ? child.children.filter(isContent).map(cell) : [cell(child)]];
  });
}
