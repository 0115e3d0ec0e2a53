// Which of an HTML page's text a reader does not see, or sees struck out.

import type { Element, Markup } from "../markup.ts";
import { type Declarations, type Nested, StyleSheets } from "./css.ts";

/** What an element hands down to its children, which can each undo it. */
interface Inherited {
  isInvisible: boolean;
  isTiny: boolean;
  colour: string;
  background: string;
}

const NEVER_SHOWN = new Set(
  "title script style template noscript svg iframe select button del s strike annotation annotation-xml xml".split(" "),
);
const WHOLE_PAGE_SWITCHES = ["display", "visibility", "opacity"];
const WHITE = "#ffffff";
const ZERO = /^0*\.?0+[a-z%]*$/;

/** The page without its unseen text, and the selectors of any rules that may hide more but could not be followed. */
export function withoutUnseen(page: Element): { seen: Element; unknownRules: string[] } {
  const sheets = new StyleSheets(page);
  const names = new Set<string>();
  // White text may lie on a background that a linked style sheet gives it, or a rule that could not be followed.
  const hasUnknownRule = sheets.unknown.some(({ declarations }) => declarations.has("background"));
  const background = hasUnknownRule || hasLinkedSheet(page) ? "unknown" : WHITE;

  const prune = (element: Element, parent: Nested | null, outer: Inherited): Element[] => {
    const nested = { element, parent };
    const style = sheets.declarationsOf(nested);
    // A page that hides the whole of itself has a script that shows it again.
    if (element.name === "html" || element.name === "body")
      for (const property of WHOLE_PAGE_SWITCHES) style.delete(property);
    if (NEVER_SHOWN.has(element.name) || removes(style) || isClosed(element, style)) return [];
    const { class: classes = "", id = "" } = element.attributes;
    if (sheets.unknown.length > 0) for (const name of [element.name, id, ...classes.split(/\s+/)]) names.add(name);
    const own = inherit(outer, element, style);
    const showsText = !own.isInvisible && !own.isTiny && own.colour !== "transparent" && own.colour !== own.background;
    const children = element.children.flatMap((child): Markup[] => {
      if (typeof child !== "string") return prune(child, nested, own);
      return showsText || child.trim() === "" ? [child] : [];
    });
    return [{ ...element, children }];
  };
  const [seen = { ...page, children: [] }] = prune(page, null, {
    isInvisible: false,
    isTiny: false,
    colour: "",
    background,
  });

  const mayApply = (selector: string) =>
    (selector.replace(/:[\w-]+(?:\([^)]*\)?)?|\[[^\]]*\]/g, "").match(/[\w-]+/g) ?? []).every((name) =>
      names.has(name),
    );
  const unknownRules = sheets.unknown
    .filter(({ selector, declarations }) => hides(declarations) && mayApply(selector))
    .map(({ selector }) => selector);
  return { seen, unknownRules };
}

function hasLinkedSheet({ name, attributes, children }: Element): boolean {
  if (name === "link") return /stylesheet/i.test(attributes.rel ?? "");
  return children.some((child) => typeof child !== "string" && hasLinkedSheet(child));
}

const hides = (style: Declarations) => removes(style) || style.get("visibility") === "hidden";

/** Whether the style takes the element away with all that is in it. */
function removes(style: Declarations): boolean {
  const is = (property: string, pattern: RegExp) => pattern.test(style.get(property) ?? "");
  const isFlat = ["height", "max-height", "width", "max-width"].some((side) => is(side, /^(?:0[a-z%]*|1px)$/));
  const farOff = /^-\d{4,}|^-\d{3,}r?em/;
  return (
    is("display", /^none$/) ||
    is("text-decoration", /line-through/) ||
    is("opacity", ZERO) ||
    (isFlat && is("overflow", /hidden|clip/)) ||
    is("text-indent", farOff) ||
    (is("position", /absolute|fixed|relative/) && (is("left", farOff) || is("top", farOff)))
  );
}

function isClosed({ name, attributes }: Element, style: Declarations): boolean {
  return !style.has("display") && ("hidden" in attributes || (name === "dialog" && !("open" in attributes)));
}

function inherit(outer: Inherited, { name, attributes }: Element, style: Declarations): Inherited {
  const [visibility, size] = [style.get("visibility"), style.get("font-size")];
  const colour = style.get("color") ?? attributes.color ?? (name === "a" ? "link" : undefined);
  const background = style.get("background") ?? attributes.bgcolor ?? attributes.background;
  return {
    isInvisible: visibility ? /hidden|collapse/.test(visibility) : outer.isInvisible,
    isTiny: size ? ZERO.test(size) || /^(?:1|0?\.\d+)p[xt]$/.test(size) : outer.isTiny,
    colour: colour && colour !== "inherit" ? colourOf(colour) : outer.colour,
    background:
      background && !/^(?:transparent|none|inherit)$/.test(background) ? colourOf(background) : outer.background,
  };
}

/** One spelling for the colours that text is hidden in. */
function colourOf(value: string): string {
  const colour = value.toLowerCase().replaceAll(" ", "");
  if (colour === "white" || colour === "rgb(255,255,255)") return WHITE;
  return colour.replace(/^rgba\(.*,0\)$/, "transparent").replace(/^#(.)(.)(.)$/, "#$1$1$2$2$3$3");
}
