import { afterEach, describe, expect, test, vi } from "vitest";
import { neverDowngraded } from "../../src/intake/web/session.ts";
import { add, archiveOf } from "../archive/support.ts";
import { scratchFolder } from "../support/cli.ts";
import { corpusText } from "../support/notices.ts";
import { certificateIn, trust } from "./certificate.ts";
import { documentAt, pageOf, proxyTo, serve, watchOnce } from "./support.ts";

afterEach(() => vi.unstubAllEnvs());

const oneNotice = ({ url }) => documentAt(url) ?? pageOf([1]);
const ARCHIVED = { results: [{ outcome: "added" }], problems: [] };

function trustedCertificate() {
  const certificate = certificateIn(scratchFolder());
  trust(certificate);
  return certificate;
}

const proxyFor = (site, answer = ({ url }) => oneNotice({ url: new URL(url).pathname })) =>
  proxyTo(site.server.address().port, answer);

describe("a proxy", () => {
  test.each(["HTTP_PROXY", "http_proxy"])("in %s carries listings, documents and webhooks", async (name) => {
    const site = await serve(oneNotice);
    const proxy = await proxyFor(site);
    vi.stubEnv(name, new URL(proxy.url).host);
    expect(await watchOnce(await archiveOf(), [site.url], { notify: `${site.url}/hook` })).toMatchObject(ARCHIVED);
    expect(proxy.requests.map(({ url }) => url)).toEqual(["/", "/1.txt", "/hook"].map((path) => site.url + path));
    expect(site.requests).toEqual([]);
  });

  test("in HTTPS_PROXY is tunnelled through with its password, which is never shown", async () => {
    const site = await serve(oneNotice, trustedCertificate());
    const proxy = await proxyFor(site);
    vi.stubEnv("HTTPS_PROXY", proxy.url.replace("//", "//desk:wrong@"));
    expect((await watchOnce(await archiveOf(), [site.url])).problems).toEqual(["The proxy answered 407."]);
    vi.stubEnv("HTTPS_PROXY", proxy.url.replace("//", "//desk:p%40ss@"));
    expect(await watchOnce(await archiveOf(), [site.url])).toMatchObject(ARCHIVED);
    expect(new Set(proxy.tunnels)).toEqual(new Set([new URL(site.url).host]));
  });

  test("is passed by for a host in NO_PROXY", async () => {
    const site = await serve(oneNotice);
    const proxy = await proxyFor(site);
    vi.stubEnv("HTTP_PROXY", proxy.url);
    vi.stubEnv("NO_PROXY", "localhost, 127.0.0.1");
    expect(await watchOnce(await archiveOf(), [site.url])).toMatchObject(ARCHIVED);
    expect(proxy.requests).toEqual([]);
  });

  test("that asks for a password on a plain request is named", async () => {
    const site = await serve(oneNotice);
    vi.stubEnv("HTTP_PROXY", (await proxyFor(site, () => ({ status: 407 }))).url);
    expect((await watchOnce(await archiveOf(), [site.url])).problems).toEqual(["The proxy answered 407."]);
  });

  test("that is set wrongly is refused by name, and only where it would be used", async () => {
    const [archive, site] = [await archiveOf(), await serve(oneNotice)];
    vi.stubEnv("HTTPS_PROXY", "ftp://desk:secret@127.0.0.1");
    await expect(watchOnce(archive, [site.url])).rejects.toThrow(/^HTTPS_PROXY is not the URL of a proxy/);
    expect((await watchOnce(archive, [scratchFolder()])).problems).toEqual([]);
  });
});

test("a certificate from an unknown authority is refused, with the remedy", async () => {
  const archive = await archiveOf();
  const site = await serve(oneNotice, certificateIn(scratchFolder()));
  await add(archive, corpusText("sample"), "sample.txt", { notify: site.url });
  const { problems } = await watchOnce(archive, [site.url], { notify: site.url });
  expect(problems).toEqual([1, 2].map(() => expect.stringContaining("set NODE_EXTRA_CA_CERTS")));
  expect(site.requests).toEqual([]);
});

test("a port without TLS is named as such", async () => {
  const { url } = await serve(oneNotice);
  const { problems } = await watchOnce(await archiveOf(), [url.replace("http:", "https:")]);
  expect(problems).toEqual(["The server does not speak TLS on that port."]);
});

describe("https never leads to http", () => {
  test.each([
    ["by a redirect", (plain) => ({ status: 302, headers: { location: `${plain}/1.txt` } })],
    ["by a link", (plain) => `<a href="${plain}/1.txt">Notice</a>`],
    ["by a next page", (plain) => pageOf([], `${plain}/older`)],
  ])("%s, even when the watch began on http", async (_, answerFor) => {
    const plain = await serve(() => ({ status: 301, headers: { location: secure.url } }));
    const secure = await serve(() => answerFor(plain.url), trustedCertificate());
    const { problems } = await watchOnce(await archiveOf(), [plain.url], { allowHosts: [secure.url] });
    expect(problems).toEqual([expect.stringContaining("from https to http was not followed")]);
    expect(plain.requests).toHaveLength(1);
  });

  test("and a link on the usual port is asked for over https instead", () => {
    const url = neverDowngraded(new URL("http://example.com/a.pdf"), new URL("https://example.com/"));
    expect(url.href).toBe("https://example.com/a.pdf");
  });
});
