// Feeds in the wild have bare ampersands, unclosed <br> tags and undeclared prefixes, at which a conforming XML parser
// must stop. htmlparser2 reads them all but knows no namespaces, so those and xml:base are resolved here.
import { Parser } from "htmlparser2";
import { RequestFailed } from "../backoff.ts";

/** A feed nests five deep. A page that never closes its tags can reach hundreds. */
const DEEPEST = 2000;

export interface Element {
  /** Empty for none. A prefix that was never declared stands for itself. */
  namespace: string;
  /** Without its prefix. */
  name: string;
  attributes: Record<string, string>;
  /** What its relative addresses start from. */
  base: URL;
  children: Element[];
  /** All the text inside it. */
  text: string;
  hasEndTag: boolean;
}

interface Opened {
  element: Element;
  namespaces: Record<string, string>;
  textStart: number;
}

/** Every element of a document, in order. */
export function elementsOf(source: string, address: URL, language: "xml" | "html"): Element[] {
  const isXml = language === "xml";
  const elements: Element[] = [];
  const open: Opened[] = [];
  const spans: { element: Element; start: number; end: number }[] = [];
  let text = "";
  let isPastEnd = false;

  const parser = new Parser(
    {
      onopentag(tag, attributes) {
        if (open.length === DEEPEST) throw new RequestFailed(`It nests deeper than the limit of ${DEEPEST} tags.`);
        const parent = open.at(-1);
        const namespaces = withDeclared(attributes, parent?.namespaces ?? Object.create(null));
        const colon = isXml ? tag.indexOf(":") : -1;
        const prefix = tag.slice(0, Math.max(colon, 0));
        const inherited = parent?.element.base ?? address;
        const ownBase = isXml ? attributes["xml:base"] : undefined;
        const element: Element = {
          namespace: namespaces[prefix] ?? prefix,
          name: tag.slice(colon + 1),
          attributes,
          base: (ownBase && URL.parse(ownBase.trim(), inherited)) || inherited,
          children: [],
          text: "",
          hasEndTag: false,
        };
        parent?.element.children.push(element);
        elements.push(element);
        open.push({ element, namespaces, textStart: text.length });
      },
      ontext(piece) {
        text += piece;
      },
      onclosetag() {
        const closed = open.pop();
        if (!closed) return;
        closed.element.hasEndTag = !isPastEnd;
        spans.push({ element: closed.element, start: closed.textStart, end: text.length });
      },
    },
    { xmlMode: isXml },
  );
  parser.write(source);
  isPastEnd = true;
  parser.end();

  for (const { element, start, end } of spans) element.text = text.slice(start, end);
  return elements;
}

function withDeclared(attributes: Record<string, string>, inherited: Record<string, string>): Record<string, string> {
  const declared = Object.entries(attributes).filter(([name]) => /^xmlns(:|$)/.test(name));
  if (declared.length === 0) return inherited;
  const namespaces = Object.create(inherited);
  for (const [name, value] of declared) namespaces[name.slice("xmlns:".length)] = value;
  return namespaces;
}
