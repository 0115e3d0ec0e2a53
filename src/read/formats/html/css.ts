// As much of CSS as decides whether text is seen: style sheets, inline styles and the cascade between them.
import { type Element, findAll } from "../markup.ts";

/** Property names and their values, in lower case. */
export type Declarations = Map<string, string>;

/** An element with its ancestors, as selectors need it. */
export interface Nested {
  element: Element;
  parent: Nested | null;
}

interface Compound {
  tag: string;
  tests: ((element: Element) => boolean)[];
  /** Whether it must be the child, and not just a descendant, of what the compound before it matches. */
  isChild: boolean;
}

interface Rule {
  compounds: Compound[];
  /** Specificity first, then place in the sheet. */
  rank: number;
  declarations: Declarations;
}

const PROPERTY =
  /^(?:display|visibility|opacity|color|background(?:-color|-image)?|font-size|text-decoration(?:-line)?|(?:max-)?(?:height|width)|overflow|position|left|top|text-indent)$/;
const SIMPLE = /[.#][\w-]+|\[[\w-]+(?:=[^\]]*)?\]/g;
const COMPOUND = new RegExp(`^([\\w-]+|\\*)?(?:${SIMPLE.source})*$`);
/** These apply to what a reader does, or to something other than the element's own text. */
const NOT_AT_REST = /::|:(?:hover|focus|active|visited|target|before|after|first-l)/;

export class StyleSheets {
  /** Rules by the class, id or tag that their last compound asks for, so that few are tried on each element. */
  readonly #rules = new Map<string, Rule[]>();
  #count = 0;
  /** Rules with selectors that are beyond this reader. */
  readonly unknown: { selector: string; declarations: Declarations }[] = [];

  constructor(page: Element) {
    for (const { attributes, children } of findAll(page, "style")) {
      if (isForScreen(attributes.media ?? ""))
        this.#read(children.join("").replace(/\/\*.*?(?:\*\/|$)|<!--|-->/gs, ""));
    }
  }

  declarationsOf(nested: Nested): Declarations {
    const { name, attributes } = nested.element;
    const keys = ["", name, `#${attributes.id}`, ...classesOf(nested.element).map((name) => `.${name}`)];
    const rules = keys
      .flatMap((key) => this.#rules.get(key) ?? [])
      .filter(({ compounds }) => matches(compounds, compounds.length - 1, nested))
      .sort((a, b) => a.rank - b.rank);
    const cascade = [...rules.map((rule) => rule.declarations), declarationsIn(attributes.style ?? "")];
    const all = cascade.flatMap((declarations) => [...declarations]);
    const important = all.filter(([, value]) => value.endsWith("important"));
    return new Map([...all, ...important].map(([property, value]) => [property, value.replace(/ ?! ?important$/, "")]));
  }

  #read(sheet: string): void {
    const open: string[] = [];
    let from = 0;
    for (const { 0: brace, index } of sheet.matchAll(/[{}]/g)) {
      const text = sheet.slice(from, index);
      from = index + 1;
      if (brace === "{") open.push(text.slice(text.lastIndexOf(";") + 1).trim());
      else this.#add(open.pop() ?? "@", declarationsIn(text), open);
    }
  }

  #add(selectors: string, declarations: Declarations, within: string[]): void {
    const applies = within.every((rule) => /^@media/i.test(rule) && isForScreen(rule.slice("@media".length)));
    if (selectors.startsWith("@") || declarations.size === 0 || !applies) return;
    for (const selector of selectors.split(",").filter((each) => !NOT_AT_REST.test(each))) {
      const parts = selector.match(/(?:>\s*)?[^\s>]+/g) ?? [];
      const compounds = parts.map(compoundOf).filter((compound) => compound !== null);
      if (compounds.length === 0 || compounds.length < parts.length) {
        this.unknown.push({ selector: selector.trim(), declarations });
        continue;
      }
      const count = (pattern: RegExp) => selector.match(pattern)?.length ?? 0;
      const specificity = 10_000 * count(/#/g) + 100 * count(/[.[]/g) + compounds.filter(({ tag }) => tag).length;
      const rule = { compounds, rank: specificity * 1e7 + this.#count++, declarations };
      const key = /^[^[]*?([.#][\w-]+)/.exec(parts.at(-1) ?? "")?.[1] ?? compounds.at(-1)?.tag ?? "";
      if (!this.#rules.get(key)?.push(rule)) this.#rules.set(key, [rule]);
    }
  }
}

/** A page is read as a wide screen shows it, so rules for print, telephones and dark mode do not count. */
function isForScreen(media: string): boolean {
  return media.split(",").some((query) => !/print|speech|max-|prefers-|\bnot\b/i.test(query));
}

function declarationsIn(block: string): Declarations {
  const declarations: Declarations = new Map();
  for (const declaration of block.toLowerCase().split(";")) {
    const [property = "", value = ""] = declaration.split(":", 2).map((side) => side.trim());
    const isNoImage = property === "background-image" && value === "none";
    if (PROPERTY.test(property) && !isNoImage)
      declarations.set(property.replace(/-line$|(?<=background)-.*/, ""), value);
  }
  return declarations;
}

function compoundOf(part: string): Compound | null {
  const text = part.replace(/^>\s*/, "");
  const found = COMPOUND.exec(text);
  if (!found) return null;
  const tag = found[1]?.toLowerCase().replace("*", "") ?? "";
  return { tag, tests: (text.match(SIMPLE) ?? []).map(testOf), isChild: part.startsWith(">") };
}

function testOf(simple: string): (element: Element) => boolean {
  if (simple.startsWith(".")) return (element) => classesOf(element).includes(simple.slice(1));
  if (simple.startsWith("#")) return ({ attributes }) => attributes.id === simple.slice(1);
  const [name = "", value] = simple.replace(/[[\]"']/g, "").split("=");
  return ({ attributes }) => (value === undefined ? name in attributes : attributes[name] === value);
}

function classesOf({ attributes }: Element): string[] {
  return attributes.class?.match(/\S+/g) ?? [];
}

function matches(compounds: Compound[], last: number, nested: Nested): boolean {
  const { tag, tests, isChild } = compounds[last] as Compound;
  if ((tag && tag !== nested.element.name) || !tests.every((test) => test(nested.element))) return false;
  if (last === 0) return true;
  for (let above = nested.parent; above; above = isChild ? null : above.parent) {
    if (matches(compounds, last - 1, above)) return true;
  }
  return false;
}
