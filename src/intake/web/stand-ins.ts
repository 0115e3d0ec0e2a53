// A site that is down or wants a sign-in may answer 200 for anything. Archiving that answer would lose the notice.
import { isHtml, isPdf, sampleOf, ZIP_SIGNATURE } from "../../read/formats/detect.ts";
import { RequestFailed } from "../backoff.ts";
import type { Intake } from "../intake.ts";
import { type LinkKind, namesFile } from "./link.ts";
import type { Download } from "./session.ts";

const ASKS_FOR_PASSWORD = /<input[^<>]{0,500}type=["']?password/i;
const HEADING = /<(?:title|h1)\b[^<>]{0,500}>([^<]{0,200})/gi;
const EXCUSE =
  /\b(maintenance|unavailable|back soon|(sign|log)[ -]?(in|on)|access denied|blocked|not found|error|just a moment|captcha)\b/i;
const NAMES_BINARY_FILE = /\.(pdf|docx|msg)(&|\?|$)/i;

/** Throws unless a download can be the document that its link promised. */
export async function refuseStandIn(
  link: URL,
  kind: LinkKind,
  { body, header, url }: Download,
  { store, options }: Intake,
): Promise<void> {
  if (body.length === 0) throw new RequestFailed("The server's answer was empty.");
  if (provesItsEnd(body)) return;
  const sample = sampleOf(body);
  const isPage = isHtml(sample);
  const standIn = new RequestFailed(`The server sent ${isPage ? "a web page" : "a message"} in place of the document.`);
  const saysPdf = /^application\/pdf/i.test(header("content-type") ?? "");
  if (isPage && (kind === "file" || [link, url].some(namesFile) || saysPdf)) throw standIn;

  const isSuspect = isPage
    ? isExcuse(sample.opening)
    : saysPdf || NAMES_BINARY_FILE.test(link.href) || (body.length < 500 && EXCUSE.test(sample.opening));
  if (!isSuspect && kind !== "notice") return;
  const documents = await store.pool.check(body, { ...options, file: link.href });
  const isSomethingElse = documents.every(
    ({ report }) => report.verdict === "not-applicable" && !report.notice && !report.announcement,
  );
  if (isSomethingElse) throw standIn;
}

/** A PDF and a Word file end in a directory, so their readers notice a cut. */
export function provesItsEnd(body: Buffer): boolean {
  const sample = sampleOf(body);
  return isPdf(sample) || sample.magic.startsWith(ZIP_SIGNATURE);
}

/** Whether a page looks like a sign-in, maintenance or error page. */
export function isExcuse(html: string): boolean {
  const headings = [...html.matchAll(HEADING)].map(([, words]) => words);
  return ASKS_FOR_PASSWORD.test(html) || EXCUSE.test(headings.join(" ") || html.slice(0, 500));
}
