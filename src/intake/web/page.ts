import { kindOf, type Link, type Listing, resolved } from "./link.ts";
import { type Element, elementsOf } from "./markup.ts";

/** The documents that a web page links to, and its next page. */
export function readPage(html: string, address: URL): Listing {
  const elements = elementsOf(html, address, "html");
  const base = resolved(elements.find(({ name }) => name === "base")?.attributes.href, address) ?? address;
  return {
    isFeed: false,
    links: elements.filter(({ name }) => name === "a").flatMap((anchor) => documentLink(anchor, base) ?? []),
    unlinked: [],
    nextPage: resolved(elements.find(isNextLink)?.attributes.href, base),
  };
}

function documentLink({ attributes, text }: Element, base: URL): Link | null {
  const url = resolved(attributes.href, base);
  if (!url) return null;
  const isDownload = "download" in attributes && !/\.html?$/i.test(attributes.download || url.pathname);
  const kind = isDownload || attributes.type === "application/pdf" ? "file" : kindOf(url, text);
  return kind !== "document" || "download" in attributes || /\.md$/i.test(url.pathname) ? { url, kind } : null;
}

function isNextLink({ name, attributes, text }: Element): boolean {
  if (name !== "a" && name !== "link") return false;
  return /\bnext\b/i.test(attributes.rel ?? "") || (name === "a" && /^(next( page)?|older)\W{0,3}$/i.test(text.trim()));
}
