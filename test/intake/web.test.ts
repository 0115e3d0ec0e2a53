import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { watch } from "../../src/intake/watch.ts";
import { archiveOf } from "../archive/support.ts";
import { numberOf } from "../generator/numbered.ts";
import { asHtml, asPdf } from "../support/forms.ts";
import { corpusText } from "../support/notices.ts";
import { documentAt, eventually, numbersIn, pageOf, serve, watching, watchOnce } from "./support.ts";

const SAMPLE = corpusText("sample");
const PDF = Buffer.from(await asPdf(SAMPLE));
const half = (content) => Buffer.from(content).subarray(0, content.length >> 1);
const unframed = (body, headers = "") => ({
  raw: Buffer.concat([Buffer.from(`HTTP/1.1 200 OK\r\nConnection: close\r\n${headers}\r\n`), Buffer.from(body)]),
});
const feedOf = (item) => `<rss><channel><item>${item}</item></channel></rss>`;

describe("a feed", () => {
  test("is paged through once, and then asked only whether it has changed", async () => {
    const archive = await archiveOf();
    const site = await serve(({ url, headers }) => {
      if (url === "/")
        return headers["if-none-match"] === "v1"
          ? { status: 304 }
          : { headers: { etag: "v1" }, body: pageOf([3, 2], "/?page=2") };
      return url === "/?page=2" ? pageOf([1], "/") : documentAt(url);
    });
    await watch(archive, [site.url], { once: true });
    expect(archive.status().notices).toBe(3);
    site.requests.length = 0;
    await watch(archive, [site.url], { once: true });
    expect(site.requests.map(({ url, headers }) => [url, headers["if-none-match"]])).toEqual([["/", "v1"]]);
  });

  test("that fails at every step and recovers misses nothing", async () => {
    const archive = await archiveOf();
    const failures = {
      "/": [{ status: 500 }, null, "<rss><channel><item>"],
      "/older": [{ status: 502 }, "<html><title>Please sign in</title></html>"],
      "/2.txt": [{ status: 404 }, null],
    };
    const site = await serve(({ url, headers }) => {
      if (failures[url]?.length > 0) return failures[url].shift();
      if (url === "/")
        return headers["if-none-match"] ? { status: 304 } : { headers: { etag: "v1" }, body: pageOf([3, 2], "/older") };
      return url === "/older" ? pageOf([1]) : documentAt(url);
    });
    const { problems } = watching(archive, [site.url], { timeoutSeconds: 1.5 });
    await eventually(() => archive.status()).toMatchObject({ notices: 3, failures: [], sources: [{ error: null }] });
    expect(problems).toEqual(
      expect.arrayContaining(["The server answered 500.", "No answer within 1.5 seconds.", "The feed is cut off."]),
    );
  });

  test("that answers 200 with a maintenance or sign-in page misses nothing", async () => {
    const archive = await archiveOf();
    const answers = { "/": [pageOf([1]), "<html>Welcome</html>"], "/1.txt": ["<html>Back soon</html>", ""] };
    const site = await serve(({ url }) => answers[url]?.shift() ?? (url === "/" ? pageOf([2, 1]) : documentAt(url)));
    const { problems } = watching(archive, [site.url]);
    await eventually(() =>
      archive
        .search()
        .results.map(({ number }) => number)
        .sort(),
    ).toEqual([1, 2].map(numberOf));
    expect(problems.join()).toMatch(/web page in place of the document/);
    expect(problems.join()).toMatch(/no longer links to any document/);
  });

  test("has an item fetched again when it is updated", async () => {
    const archive = await archiveOf();
    let [date, text] = ["6 Mar 2026", corpusText("sample")];
    const site = await serve(({ url }) =>
      url === "/" ? `<rss><channel><item><link>/n.txt</link><pubDate>${date}</pubDate></item></channel></rss>` : text,
    );
    await watch(archive, [site.url], { once: true });
    await watch(archive, [site.url], { once: true });
    [date, text] = ["9 Mar 2026", text.replace("6 March 2026", "9 March 2026")];
    await watch(archive, [site.url], { once: true });
    expect(site.requests.filter(({ url }) => url === "/n.txt")).toHaveLength(2);
    expect(archive.get("088/2026")).toMatchObject({ date: "2026-03-09", file: `${site.url}/n.txt` });
  });

  test("that asks for a pause gets one", async () => {
    const archive = await archiveOf();
    const site = await serve(() =>
      site.requests.length === 1 ? { status: 429, headers: { "retry-after": "1" } } : pageOf([]),
    );
    watching(archive, [site.url]);
    await eventually(() => site.requests.length).toBeGreaterThan(1);
    expect(site.requests[1].at - site.requests[0].at).toBeGreaterThanOrEqual(1000);
  });

  test("leads only to hosts that were named, by link or by redirect", async () => {
    const archive = await archiveOf();
    const other = await serve(({ url }) => documentAt(url));
    const site = await serve(({ url }) =>
      url === "/"
        ? `<a href="${other.url}/1.txt">1</a><a href="/2.txt">2</a>`
        : { status: 302, headers: { location: other.url + url } },
    );
    await watch(archive, [site.url], { once: true, intervalSeconds: 0.05 });
    expect(other.requests).toEqual([]);
    expect(archive.status().failures.map(({ message }) => message)).toEqual(
      [1, 2].map(() => expect.stringContaining("--allow-host")),
    );

    watching(archive, [site.url], { allowHosts: [new URL(other.url).host] });
    await eventually(() => archive.status()).toMatchObject({ notices: 2, failures: [] });
  });

  test("with a document past the size limit goes on to the next", async () => {
    const archive = await archiveOf();
    const site = await serve(({ url }) =>
      url === "/" ? pageOf([1, 2]) : url === "/2.txt" ? "x".repeat(26 * 2 ** 20) : documentAt(url),
    );
    await watch(archive, [site.url], { once: true });
    expect(archive.status()).toMatchObject({
      notices: 1,
      failures: [{ message: expect.stringContaining("limit of 25 MB") }],
    });
  });
});

describe("a link stays queued, and nothing is archived for it,", () => {
  const [toText, toPdf] = ['<a href="/n.txt">Notice</a>', '<a href="/n.pdf">Notice</a>'];
  const webPage = "<html><body><p>Thank you for your patience.</p></body></html>";
  test.each([
    ["after a 202", toText, { status: 202, body: "Your file is being prepared." }],
    ["after a 206", toText, { status: 206, body: half(SAMPLE) }],
    ["after a 304 that nobody asked for", toText, { status: 304 }],
    ["after less than the declared length", toText, unframed(half(SAMPLE), "Content-Length: 9999\r\n")],
    ["after chunks that stop", toText, unframed("5\r\nMARKE\r\n", "Transfer-Encoding: chunked\r\n")],
    ["after half a text of no declared length", toText, unframed(half(SAMPLE))],
    ["after half a gzip stream", toText, { headers: { "content-encoding": "gzip" }, body: half(gzipSync(SAMPLE)) }],
    ["after half a PDF of no declared length", toPdf, unframed(half(PDF))],
    ["after half a PDF that was declared whole", toPdf, { body: half(PDF) }],
    ["after a message in place of a PDF", toPdf, '{"status":"pending"}'],
    ["after a page for an enclosure", feedOf('<enclosure url="/get?id=7" type="application/pdf"/>'), webPage],
    ["after a page for a link typed as a PDF", '<a href="/get?id=7" type="application/pdf">Notice</a>', webPage],
    ["after a page for a download", '<a href="/get?id=7" download>Notice</a>', webPage],
    ["after a page for a PDF named in the query", '<a href="/get?file=n.pdf">Notice</a>', webPage],
    ["after a page for a notice's number", '<a href="/get?id=7">088/2026</a>', webPage],
    [
      "after a sign-in page",
      feedOf("<link>/get?id=7</link>"),
      '<html><body>Members<input type="password"></body></html>',
    ],
    ["after a maintenance page", feedOf("<link>/get?id=7</link>"), "<html><h1>Down for maintenance</h1></html>"],
  ])("%s", async (_, listing, spoilt) => {
    const archive = await archiveOf();
    const answers = [spoilt];
    const whole = listing === toPdf ? { body: PDF } : SAMPLE;
    const site = await serve(({ url }) => (url === "/" ? listing : (answers.shift() ?? whole)));
    await watchOnce(archive, [site.url]);
    expect(archive.status()).toMatchObject({ notices: 0, failures: [{}] });

    watching(archive, [site.url]);
    await eventually(() => archive.status()).toMatchObject({ notices: 1, failures: [] });
    expect(archive.get("088/2026").verdict).toBe("consistent");
    expect(await archive.verify()).toMatchObject({ unrecorded: 0 });
  });
});

test.each([
  ["as a web page", { body: asHtml(SAMPLE) }],
  ["compressed", { headers: { "content-encoding": "gzip" }, body: gzipSync(SAMPLE) }],
  ["with no declared length", unframed(SAMPLE)],
])("a notice that is served %s is archived", async (_, answer) => {
  const archive = await archiveOf();
  const site = await serve(({ url }) => (url === "/" ? '<a href="/get?id=7">088/2026</a>' : answer));
  expect(await watchOnce(archive, [site.url])).toMatchObject({ results: [{ verdict: "consistent" }], problems: [] });
});

test("the size limit holds for what a download unpacks to", async () => {
  const body = gzipSync(Buffer.alloc(26 * 2 ** 20), { level: 1 });
  const site = await serve(({ url }) =>
    url === "/" ? pageOf([1]) : { headers: { "content-encoding": "gzip" }, body },
  );
  const { problems } = await watchOnce(await archiveOf(), [site.url]);
  expect(problems).toEqual([expect.stringContaining("limit of 25 MB")]);
});

test("a page that may have been cut is not hidden behind its ETag", async () => {
  const archive = await archiveOf();
  const pages = [unframed(pageOf([2]).slice(0, -7), "ETag: v1\r\n")];
  const site = await serve(({ url, headers }) =>
    headers["if-none-match"] ? { status: 304 } : (documentAt(url) ?? pages.shift() ?? pageOf([2, 1])),
  );
  for (const _ of [1, 2]) await watchOnce(archive, [site.url]);
  expect(numbersIn(archive)).toEqual([1, 2].map(numberOf));
});

test("a 429 that names no time pauses every listing of the site, and loses nothing", async () => {
  const archive = await archiveOf();
  const site = await serve(({ url }) => {
    if (url.startsWith("/list")) return pageOf(url === "/list" ? [3, 2, 1] : [4]);
    return site.requests.length === 5 ? { status: 429 } : documentAt(url);
  });
  const sources = [`${site.url}/list-b`, `${site.url}/list`];
  for (const source of sources) await watchOnce(archive, [source]);
  expect(site.requests.map(({ url }) => url)).toEqual(["/list-b", "/4.txt", "/list", "/1.txt", "/2.txt"]);

  watching(archive, sources);
  await eventually(() => archive.status()).toMatchObject({ notices: 4, failures: [] });
  expect(site.requests[5].at - site.requests[4].at).toBeGreaterThanOrEqual(1000);
});

test("a 410 ends a link, and says so once", async () => {
  const archive = await archiveOf();
  const site = await serve(({ url }) => (url === "/" ? pageOf([1]) : { status: 410 }));
  const { results } = watching(archive, [site.url]);
  await eventually(() => site.requests.length).toBeGreaterThan(6);
  expect(site.requests.filter(({ url }) => url !== "/")).toHaveLength(1);
  expect(results).toMatchObject([{ outcome: "failed" }]);
  expect(archive.status().failures).toMatchObject([{ message: expect.stringContaining("gone for good") }]);
});

test("an item that links to nothing is listed, once", async () => {
  const archive = await archiveOf();
  const site = await serve(() => feedOf('<title>Notice 088/2026</title><guid isPermaLink="false">7</guid>'));
  expect((await watchOnce(archive, [site.url])).results).toMatchObject([
    { failure: { message: 'The feed\'s item "Notice 088/2026" links to no document.' } },
  ]);
  expect((await watchOnce(archive, [site.url])).results).toEqual([]);
});

test("a redirect's cookies go with the requests that follow, on their own path only", async () => {
  const archive = await archiveOf();
  const site = await serve(({ url, headers }) => {
    if (headers.cookie === "visit=1") return documentAt(url) ?? pageOf([1]);
    return { status: 302, headers: { location: url, "set-cookie": ["visit=1; Path=/", "other=2; Path=/admin"] } };
  });
  expect(await watchOnce(archive, [site.url])).toMatchObject({ results: [{ outcome: "added" }], problems: [] });
  expect(site.requests).toHaveLength(3);
});
