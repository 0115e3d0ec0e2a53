import { createHash, timingSafeEqual } from "node:crypto";
import { isIP } from "node:net";
import type { MiddlewareHandler } from "hono";
import { getCookie, setCookie } from "hono/cookie";
import { Refusal } from "./errors.ts";

const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";
const COOKIE = "exdate_token";

export function isLoopback(host: string): boolean {
  return host === "localhost" || host === "::1" || (isIP(host) === 4 && host.startsWith("127."));
}

export const securityHeaders: MiddlewareHandler = async (c, next) => {
  await next();
  const headers = {
    "content-security-policy": POLICY,
    "x-content-type-options": "nosniff",
    "referrer-policy": "same-origin",
    "cross-origin-resource-policy": "same-origin",
    "cache-control": "no-store",
  };
  for (const [name, value] of Object.entries(headers)) if (!c.res.headers.has(name)) c.res.headers.set(name, value);
};

/** Stops another site from reaching the desk through the user's browser, by rebinding its name or by posting a form. */
export function ownSiteOnly(names: readonly string[], anyAddress: boolean): MiddlewareHandler {
  return async (c, next) => {
    const url = new URL(c.req.url);
    const host = c.req.header("host") ?? url.host;
    const name = URL.parse(`http://${host}`)?.hostname.replace(/^\[|\]$/g, "") ?? "";
    // An address cannot be rebound; only a name can.
    if (!(isLoopback(name) || names.includes(name) || (anyAddress && isIP(name)))) {
      throw new Refusal(
        "forbidden",
        "This server does not go by that name. Whoever runs it can add the name when starting it.",
      );
    }
    const origin = c.req.header("origin");
    const isForeign =
      origin === undefined
        ? c.req.method === "POST" && c.req.header("sec-fetch-site") === "cross-site"
        : URL.parse(origin)?.host !== host.toLowerCase();
    if (isForeign) throw new Refusal("forbidden", "Requests from other sites are refused.");
    await next();
  };
}

const digest = (text: string) => createHash("sha256").update(text).digest();

/** The token may come as a bearer token, a cookie, or `?token=` for calendars and feed readers, which can send neither. */
export function tokenRequired(token: string): MiddlewareHandler {
  const isToken = (offered: string | undefined) =>
    offered !== undefined && timingSafeEqual(digest(offered), digest(token));
  return async (c, next) => {
    const inUrl = isToken(c.req.query("token"));
    if (!inUrl && !isToken(c.req.header("authorization")?.replace(/^Bearer /i, "")) && !isToken(getCookie(c, COOKIE))) {
      throw new Refusal("unauthorised", "This desk needs its token.");
    }
    if (!inUrl || !c.req.header("accept")?.startsWith("text/html") || c.req.method !== "GET") return next();
    // A browser trades it for a cookie, which keeps it out of the address bar.
    setCookie(c, COOKIE, token, { httpOnly: true, sameSite: "Lax", path: "/" });
    const url = new URL(c.req.url);
    url.searchParams.delete("token");
    return c.redirect(url.pathname.replace(/^\/+/, "/") + url.search);
  };
}
