import { promisify } from "node:util";
import { brotliDecompress, gunzip, inflate } from "node:zlib";
import type { Dispatcher } from "undici";
import { UserError } from "../model/errors.ts";
import { RequestFailed } from "./backoff.ts";
import { withDeadline } from "./deadline.ts";
import { connectionFault } from "./faults.ts";

/** Of an answer that is no success, only the start is of use. */
const REFUSAL_BYTES = 4096;

/** These throw on a stream that stops short, which `fetch` would hand over as if it were whole. */
const DECODERS = new Map([
  ["gzip", promisify(gunzip)],
  ["x-gzip", promisify(gunzip)],
  ["deflate", promisify(inflate)],
  ["br", promisify(brotliDecompress)],
]);

export interface Answer {
  status: number;
  header(name: string): string | undefined;
  cookies: string[];
  body: Buffer;
  /** False when only the end of the connection marked the end of the body, so that a cut would not show. */
  isSurelyWhole: boolean;
}

interface Question {
  headers: Record<string, string>;
  /** Makes it a POST. */
  body?: string;
  /** The largest document to accept. Without it, only the start of the body is read. */
  mostBytes?: number;
}

/** Makes requests, through the proxy that the environment names. It follows no redirect. */
export class Http {
  #dispatcher: Dispatcher | undefined;

  constructor(
    private readonly timeoutMs: number,
    private readonly signal: AbortSignal,
  ) {}

  /** The time-out also covers reading the body. */
  async send(url: URL, question: Question): Promise<Answer> {
    try {
      return await withDeadline(this.timeoutMs, this.signal, (signal) => this.#exchange(url, question, signal));
    } catch (error) {
      throw error instanceof RequestFailed ? error : new RequestFailed(connectionFault(error));
    }
  }

  async close(): Promise<void> {
    await this.#dispatcher?.destroy();
  }

  async #exchange(url: URL, { headers, body, mostBytes }: Question, signal: AbortSignal): Promise<Answer> {
    // Loaded late, since a watch on folders or mail alone never needs it.
    const { EnvHttpProxyAgent, request } = await import("undici");
    this.#dispatcher ??= new EnvHttpProxyAgent({
      ...proxiesInEnvironment(),
      // Proxies commonly refuse a tunnel to port 80.
      proxyTunnel: false,
      headersTimeout: 0,
      bodyTimeout: 0,
    });
    const response = await request(url, {
      method: body === undefined ? "GET" : "POST",
      headers: { "user-agent": "exdate", accept: "*/*", ...headers },
      body,
      signal,
      dispatcher: this.#dispatcher,
    });
    const values = (name: string) => [response.headers[name] ?? []].flat();
    const header = (name: string) => values(name)[0];
    const encoding = header("content-encoding")?.trim().toLowerCase() ?? "";
    const status = response.statusCode;
    return {
      status,
      header,
      cookies: values("set-cookie"),
      body:
        mostBytes !== undefined && isDocument(status)
          ? await wholeBody(response.body, encoding, mostBytes)
          : await upTo(REFUSAL_BYTES, response.body).catch(() => Buffer.alloc(0)),
      isSurelyWhole: Boolean(header("content-length") ?? header("transfer-encoding")) || DECODERS.has(encoding),
    };
  }
}

/** Any other 2xx is not the document: 202 promises it for later, and 206 is a part of it. */
export const isDocument = (status: number) => status === 200 || status === 203;

export function refusalOf({ status, header }: Answer, reason = ""): RequestFailed {
  const asked = header("retry-after") ?? "";
  const wait = /^\d+$/.test(asked) ? Number(asked) * 1000 : Date.parse(asked) - Date.now();
  return new RequestFailed(`The server answered ${status}${reason ? `: "${reason}"` : ""}.`, {
    status,
    retryAfterMs: wait >= 0 ? wait : undefined,
  });
}

export const proxiesInEnvironment = () => ({ httpProxy: proxyIn("HTTP_PROXY"), httpsProxy: proxyIn("HTTPS_PROXY") });

/** Like curl, this prefers the lower-case name and takes a bare `host:port` for an http proxy. */
function proxyIn(name: string): string {
  const value = (process.env[name.toLowerCase()] || process.env[name] || "").trim();
  if (!value) return "";
  const url = URL.parse(value.includes("://") ? value : `http://${value}`);
  // The value is not shown: it may hold a password.
  if (!url || !/^(https?|socks5?):$/.test(url.protocol))
    throw new UserError(`${name} is not the URL of a proxy, such as http://proxy.example.com:8080.`);
  return url.href;
}

/** Stops at the first chunk past `mostBytes`. Counted as it arrives: a declared length may be false. */
async function upTo(mostBytes: number, body: AsyncIterable<Uint8Array>): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > mostBytes) break;
  }
  return Buffer.concat(chunks);
}

async function wholeBody(body: AsyncIterable<Uint8Array>, encoding: string, mostBytes: number): Promise<Buffer> {
  const tooLarge = () => new RequestFailed(`The answer is larger than the limit of ${mostBytes / 2 ** 20} MB.`);
  const cutOff = (error: NodeJS.ErrnoException) => {
    throw error.code === "ERR_BUFFER_TOO_LARGE" ? tooLarge() : new RequestFailed("The download was cut off.");
  };
  const sent = await upTo(mostBytes, body).catch(cutOff);
  if (sent.length > mostBytes) throw tooLarge();
  return DECODERS.get(encoding)?.(sent, { maxOutputLength: mostBytes }).catch(cutOff) ?? sent;
}
