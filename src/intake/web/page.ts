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

/** `PDF`, `Download PDF` or `Notice 88 (PDF, 120 KB)`. */
const SAYS_PDF = /^(download( as)? )?pdf$|[([]pdf\b|\.pdf$/i;

const labelOf = ({ text }: Element) => text.trim().slice(0, 500);

function documentLink(anchor: Element, base: URL): Link | null {
  const { attributes } = anchor;
  const label = labelOf(anchor);
  const url = resolved(attributes.href, base);
  if (!url) return null;
  const isDownload = "download" in attributes && !/\.html?$/i.test(attributes.download || url.pathname);
  const isPdf = attributes.type === "application/pdf" || SAYS_PDF.test(label);
  const kind = isDownload || isPdf ? "file" : kindOf(url, label);
  return kind !== "document" || "download" in attributes || /\.md$/i.test(url.pathname) ? { url, kind } : null;
}

function isNextLink({ name, attributes, text }: Element): boolean {
  if (name !== "a" && name !== "link") return false;
  return /\bnext\b/i.test(attributes.rel ?? "") || (name === "a" && /^(next( page)?|older)\W{0,3}$/i.test(text.trim()));
}
