import { CookieJar } from "tough-cookie";
import { RequestFailed } from "../backoff.ts";
import { type Answer, type Http, isDocument, refusalOf } from "../http.ts";

const MOST_REDIRECTS = 5;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);

export interface Download extends Answer {
  /** Where it was found, after redirects. */
  url: URL;
}

/** The requests of one poll. They share cookies, and go only to the hosts that the user named. */
export class Session {
  readonly #cookies = new CookieJar();

  constructor(
    private readonly http: Http,
    /** With their port, if it is not the usual one. */
    private readonly hosts: ReadonlySet<string>,
  ) {}

  /** The document at a URL. With `conditions`, the answer may instead be a 304. */
  async download(start: URL, mostBytes: number, conditions: Record<string, string> = {}): Promise<Download> {
    let url = start;
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      if (!this.hosts.has(url.host))
        throw new RequestFailed(`${url.host} is not a host that you named. Allow it with --allow-host.`);
      const cookie = await this.#cookies.getCookieString(url.href);
      const headers = { "accept-encoding": "gzip", ...(cookie && { cookie }), ...conditions };
      const answer = await this.http.send(url, { headers, mostBytes });
      for (const given of answer.cookies) await this.#cookies.setCookie(given, url.href, { ignoreError: true });

      const isUnchanged = answer.status === 304 && Object.keys(conditions).length > 0;
      if (isDocument(answer.status) || isUnchanged) return { ...answer, url };
      const location = REDIRECTS.has(answer.status) ? answer.header("location") : undefined;
      const next = location ? URL.parse(location, url) : null;
      if (!next || !/^https?:$/.test(next.protocol)) throw refusalOf(answer);
      if (url.protocol === "https:" && next.protocol === "http:")
        throw new RequestFailed("A redirect from https to http was not followed.");
      url = next;
    }
    throw new RequestFailed(`There were more than ${MOST_REDIRECTS} redirects.`);
  }
}

/** Where to ask for what a listing links to. An https site that still writes `http://` nearly always serves both. */
export function neverDowngraded(link: URL, listing: URL): URL {
  if (listing.protocol !== "https:" || link.protocol === "https:") return link;
  if (link.port) throw new RequestFailed("A link from https to http was not followed.");
  return new URL(link.href.replace("http:", "https:"));
}
