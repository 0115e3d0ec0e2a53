import { Parser } from "htmlparser2";
import { RequestFailed } from "../backoff.ts";
import { readFeed } from "./feed.ts";
import type { Listing } from "./link.ts";
import { readPage } from "./page.ts";

/** Reads an RSS feed, an Atom feed or a web page, whatever type the server gave it. */
export function readListing(text: string, address: URL): Listing {
  if (/(^|:)(rss|feed|rdf)$/.test(firstTagOf(text))) return readFeed(text, address);
  if (/<(?:html|body|a|ul|table|div)\b/i.test(text)) return readPage(text, address);
  throw new RequestFailed("It is neither a web page nor an RSS or Atom feed.");
}

function firstTagOf(text: string): string {
  let first = "";
  const parser = new Parser({
    onopentagname(name) {
      first ||= name;
      parser.pause();
    },
  });
  parser.write(text);
  return first;
}
