import { sha256 } from "../../archive/originals.ts";
import { RequestFailed } from "../backoff.ts";
import { kindOf, type Link, type Listing, resolved } from "./link.ts";
import { type Element, elementsOf } from "./markup.ts";
import { readPage } from "./page.ts";

// Each vocabulary's namespaces, and its usual prefix for the feeds that forget to declare it.
const ATOM = new Set(["http://www.w3.org/2005/Atom", "http://purl.org/atom/ns#", "atom"]);
const DUBLIN_CORE = new Set(["http://purl.org/dc/elements/1.1/", "http://purl.org/dc/terms/", "dc", "dcterms"]);
const CONTENT = new Set(["http://purl.org/rss/1.0/modules/content/", "content"]);

/** The documents that the items of an RSS or Atom feed link to, and its next page. */
export function readFeed(xml: string, address: URL): Listing {
  const [root] = elementsOf(xml, address, "xml");
  // Half a feed would hide its other half behind a saved ETag.
  if (!root?.hasEndTag) throw new RequestFailed("The feed is cut off.");
  // RSS 2 has its items inside the channel, and RSS 1 beside it.
  const top = [root, ...root.children.filter(({ name }) => name === "channel")].flatMap(({ children }) => children);
  const next = top.find(({ name, attributes }) => name === "link" && attributes.rel === "next");
  const items = top
    .flatMap(itemsIn)
    .map((item) => ({ title: titleOf(item), version: versionOf(item), links: linksOf(item) }));
  return {
    isFeed: true,
    links: items.flatMap(({ version, links }) =>
      links.map(({ url, kind }) => ({ url: new URL(`#${version}`, url), kind })),
    ),
    unlinked: items.filter(({ links }) => links.length === 0).map(({ title, version }) => ({ title, version })),
    nextPage: next ? resolved(next.attributes.href, next.base) : null,
  };
}

/** A tag that was left open puts the items that follow it inside itself. */
function itemsIn(element: Element): Element[] {
  if (element.name === "channel") return [];
  const inside = element.children.flatMap(itemsIn);
  return element.name === "item" || element.name === "entry" ? [element, ...inside] : inside;
}

/** An item's own fields: not those of an extension, nor those of the feed named in its `<source>`. */
function fieldsOf(item: Element, ...names: string[]): Element[] {
  return item.children.filter(
    ({ name, namespace }) => names.includes(name) && (namespace === item.namespace || ATOM.has(namespace)),
  );
}

const titleOf = (item: Element) => fieldsOf(item, "title")[0]?.text.trim().slice(0, 200) ?? "";

function versionOf(item: Element): string {
  const marks = [
    ...fieldsOf(item, "guid", "id", "pubDate", "updated", "modified"),
    ...item.children.filter(({ name, namespace }) => DUBLIN_CORE.has(namespace) && /^(date|modified)$/.test(name)),
  ];
  return sha256(marks.map(({ text }) => text).join("")).slice(0, 12);
}

/** An item's attached files if it has any, and otherwise the best address that it gives. */
function linksOf(item: Element): Link[] {
  const title = titleOf(item);
  const linkIn = ({ attributes, text, base }: Element): Link[] => {
    const url = resolved(attributes.url ?? attributes.href ?? attributes.src ?? text, base);
    return url ? [{ url, kind: kindOf(url, title, attributes.type) }] : [];
  };
  const related = (relation: string) =>
    fieldsOf(item, "link").filter(({ attributes: { rel = "alternate" } }) => rel.split("/").at(-1) === relation);

  const enclosed = [...fieldsOf(item, "enclosure"), ...related("enclosure")]
    .filter(({ attributes }) => !/^(image|audio|video)\//.test(attributes.type ?? ""))
    .flatMap(linkIn);
  if (enclosed.length > 0) return enclosed;

  const alternates = related("alternate").flatMap(linkIn);
  const [best] = [
    ...alternates.filter(({ kind }) => kind === "file"),
    ...alternates,
    ...[
      ...fieldsOf(item, "content").filter(({ attributes }) => attributes.src),
      ...fieldsOf(item, "guid").filter(isPermalink),
    ].flatMap(linkIn),
  ];
  return best ? [best] : linksInWords(item);
}

/** A guid is a permalink unless it says otherwise, but many feeds put a bare serial there without saying so. */
function isPermalink({ attributes, text }: Element): boolean {
  const said = (attributes.isPermaLink ?? attributes.isPermalink)?.toLowerCase();
  return said === "true" || (said !== "false" && /^\s*(https?:\/)?\//i.test(text));
}

function linksInWords(item: Element): Link[] {
  return [
    ...fieldsOf(item, "description", "summary", "content"),
    ...item.children.filter(({ name, namespace }) => name === "encoded" && CONTENT.has(namespace)),
  ].flatMap(({ text, base }) => readPage(text, base).links);
}
