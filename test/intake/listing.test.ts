import { expect, test } from "vitest";
import { readListing } from "../../src/intake/web/listing.ts";

const ATOM = "http://www.w3.org/2005/Atom";
const read = (text) => readListing(text, new URL("http://127.0.0.1/list/"));
const rss = (...items) => `<rss><channel><link>/home</link><item>${items.join("</item><item>")}</item></channel></rss>`;
const atom = (entry) => `<feed xmlns="${ATOM}"><link rel="self" href="/feed"/><entry>${entry}</entry></feed>`;

test.each([
  [
    "a page",
    '<a href="a.PDF#p2">a</a><a href="/about">About</a><a href="/n?id=7">013/2026</a><a href="mailto:x@example.com">x.pdf</a>',
    ["/list/a.PDF", "/n?id=7"],
  ],
  [
    "a page that says which are PDFs",
    '<a href="/7">Notice (PDF, 90 KB)</a><a href="/help">About PDF files</a>',
    ["/7"],
  ],
  ["a page with a base and a date", '<base href="/b/"><a href="a.msg">a</a><a href="day">12/01/2026</a>', ["/b/a.msg"]],
  [
    "RSS",
    `<?xml version="1.0"?>${rss('<link>/page</link><enclosure url="/a.pdf"/>', "<link><![CDATA[/b?x=1&y=2]]></link>")}`,
    ["/a.pdf", "/b?x=1&y=2"],
  ],
  ["Atom", atom('<link rel="edit" href="/edit"/><link href="/c.pdf"/>'), ["/c.pdf"]],
  [
    "RSS 1",
    '<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://purl.org/rss/1.0/"><channel><link>/home</link></channel><item><link>/a.pdf</link></item></r:RDF>',
    ["/a.pdf"],
  ],
  [
    "items with only a guid",
    rss(
      "<guid>http://127.0.0.1/a.pdf</guid>",
      '<guid isPermaLink="true">b.pdf</guid>',
      '<guid isPermaLink="false">http://127.0.0.1/c</guid>',
      "<guid>1234</guid>",
      "<link/><guid>http://127.0.0.1/d.pdf</guid>",
    ),
    ["/a.pdf", "/list/b.pdf", "/d.pdf"],
  ],
  ["Atom under a prefix", `<a:feed xmlns:a="${ATOM}"><a:entry><a:link href="/a.pdf"/></a:entry></a:feed>`, ["/a.pdf"]],
  [
    "a feed after a long comment, a style sheet and a doctype",
    `\n<?xml version="1.0"?><?xml-stylesheet href="f.xsl"?><!-- <b>a</b> > ${"x".repeat(5000)} --><!DOCTYPE rss>${rss("<link>/a.pdf</link>")}`,
    ["/a.pdf"],
  ],
  [
    "xml:base at every level",
    `<feed xmlns="${ATOM}" xml:base="/files/"><entry xml:base="2026/"><link xml:base="03/" href="a.pdf"/></entry><entry><link href="b.pdf"/></entry></feed>`,
    ["/files/2026/03/a.pdf", "/files/b.pdf"],
  ],
  [
    "an entry that names its source",
    atom('<source><link href="/other"/><link rel="enclosure" href="/other.pdf"/></source><link href="/a.pdf"/>'),
    ["/a.pdf"],
  ],
  ["an extension's link", rss('<x:link xmlns:x="urn:x">/advert</x:link><link>/a.pdf</link>'), ["/a.pdf"]],
  ["an Atom link in RSS", rss(`<a10:link xmlns:a10="${ATOM}" href="/a.pdf"/>`), ["/a.pdf"]],
  ["a page and its PDF", atom('<link href="/page"/><link type="application/pdf" href="/get"/>'), ["/get"]],
  ["content kept elsewhere", atom('<content type="application/pdf" src="/get"/>'), ["/get"]],
  ["a picture beside the link", rss('<enclosure type="image/png" url="/i.png"/><link>/a</link>'), ["/a"]],
  ["a link in the description", rss('<description>&lt;a href="/a.pdf"&gt;Read&lt;/a&gt;</description>'), ["/a.pdf"]],
  [
    "an ill-formed feed",
    rss("<description>R&D&nbsp;<br>news</description><link>/a?x=1&y=2</link><dc:date>1</dc:date>", "<link>/b</link>"),
    ["/a?x=1&y=2", "/b"],
  ],
  ["an empty feed", `<feed xmlns="${ATOM}"/>`, []],
])("the documents of %s", (_, text, paths) => {
  expect(read(text).links.map(({ url }) => url.pathname + url.search)).toEqual(paths);
});

test.each([
  ["dc:date", (at) => rss(`<link>/a</link><d:date xmlns:d="http://purl.org/dc/elements/1.1/">${at}</d:date>`), 2],
  ["pubDate", (at) => rss(`<link>/a</link><pubDate>${at}</pubDate>`), 2],
  ["atom:updated", (at) => rss(`<link>/a</link><atom:updated>${at}</atom:updated>`), 2],
  ["date of its source", (at) => atom(`<link href="/a"/><source><updated>${at}</updated></source>`), 1],
])("whether an item is new again after a change in the %s", (_, feedOn, versions) => {
  const addresses = ["2026-03-06", "2026-03-09"].map((day) => read(feedOn(day)).links[0].url.href);
  expect(new Set(addresses).size).toBe(versions);
});

test("a feed's next page is its own, not an entry's", () => {
  const entry = '<a:entry><a:link rel="next" href="/no"/></a:entry>';
  expect(read(`<a:feed xmlns:a="${ATOM}">${entry}<a:link rel="next" href="?p=2"/></a:feed>`).nextPage.search).toBe(
    "?p=2",
  );
});

test.each([
  [`<a:feed xmlns:a="${ATOM}"><a:entry></a:entry>`, "cut off"],
  ["<rss><channel><item><description><![CDATA[</rss>]]></description></item>", "cut off"],
  ['{"items":[]}', "neither a web page"],
  ["<div>".repeat(3000), "nests deeper"],
])("listing %# is refused", (text, cause) => {
  expect(() => read(text)).toThrow(cause);
});
