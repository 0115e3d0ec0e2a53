/** What a listing says that a link leads to. An answer that is less than that is a stand-in for it. */
export type LinkKind = "file" | "notice" | "document";

export interface Link {
  /** A feed item's version goes in the fragment, so that a corrected item at the same address is fetched again. */
  url: URL;
  kind: LinkKind;
}

export interface Listing {
  isFeed: boolean;
  links: Link[];
  /** Feed items that lead nowhere. */
  unlinked: { title: string; version: string }[];
  nextPage: URL | null;
}

const FILE_NAME = /\.(pdf|docx|txt|eml|msg|mbox)$/i;
/** Not the tail of a date such as 12/01/2026. */
const NOTICE_NUMBER = /(?<![\w/])\d{1,3}[A-Z]?\/20\d\d\b/;

export const withoutVersion = (address: string) => address.replace(/#.*/, "");

/** `/a.pdf`, or `/download?file=a.pdf`. */
export const namesFile = ({ pathname, searchParams }: URL) =>
  [pathname, ...searchParams.values()].some((name) => FILE_NAME.test(name));

export function kindOf(url: URL, words: string, mediaType = ""): LinkKind {
  if (namesFile(url) || /^application\/(?!xhtml)/i.test(mediaType)) return "file";
  return NOTICE_NUMBER.test(words) ? "notice" : "document";
}

/** Null for anything but a web address. */
export function resolved(address: string | undefined, base: URL): URL | null {
  const url = address?.trim() ? URL.parse(address.trim(), base) : null;
  if (!url || !/^https?:$/.test(url.protocol)) return null;
  url.hash = "";
  return url;
}
