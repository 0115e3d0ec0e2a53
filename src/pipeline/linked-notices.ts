// A mail that says a notice has been published and gives its address, but not the notice.
import { canonicalNoticeNumber, readNoticeNumber } from "../model/notice-number.ts";
import type { Checked, Finding, Report } from "../model/report.ts";
import { type Link, plainSource, type SourceText } from "../model/source.ts";
import { NOT_FETCHED } from "../model/to-fetch.ts";
import { type AnalyseOptions, analyse } from "./analyse.ts";
import { findingOf } from "./reader-findings.ts";

interface Mention {
  number: string | null;
  subject: string;
}

const MENTION =
  /\b(?:market|JSE(?: clear)?) notice:? (?:no\.? ?|number:? |#)?([A-Z]?\d{1,5}[A-Z]?(?:\/\d{2,4})?)\b[ \t:–—-]*(.*)/i;
const ITEM = new RegExp(`^[\\s>*•-]*(?:JSE )?${MENTION.source}`, "i");
const NAMES_A_NOTICE = /\bmarket notice\b|\btreatment of\b.*\bcorporate action\b/i;
const REPLY_PREFIXES = /^(?:(?:re|fwd?): *|\[[^\]]*\] *)+/i;
const AFTER_TITLE =
  / (?:has been|has now been|was|is now|is) (?:published|released|issued|available|posted)\b.*|\s*<?https?:\/\/.*/i;
const LEADS_TO_DOCUMENT = /notice|\.(?:pdf|docx?)\b|\b(?:here|view|download|read|open|available|link)\b/i;
const HOME_PAGE = /^\w+:\/\/[^/?]*\/?$/;
const HOUSEKEEPING = /unsubscribe|disclaimer|privacy|preferences|legal|terms (?:and|of)|in (?:your|a) browser/i;

/**
 * A stand-in for each notice that the mail links to, with the number and subject that the mail gives it. Those among
 * `attached`, which are notice numbers, need none.
 */
export function linkedNotices(source: SourceText, attached: (string | null)[], options: AnalyseOptions): Checked[] {
  const links = documentLinks(source);
  if (links.length === 0) return [];
  const have = new Set(attached.map((number) => number && canonicalNoticeNumber(number)));
  const mentions = mentionsIn(source.mail?.subject ?? "", source.text);
  return mentions.flatMap((mention, index) => {
    const { number, subject } = mention;
    if (number ? have.has(canonicalNoticeNumber(number)) : attached.length > 0) return [];
    const header = ["MARKET NOTICE", number && `Number: ${number}`, `Subject: ${subject}`].filter(Boolean).join("\n\n");
    const isDigest = mentions.length > 1;
    const text = isDigest ? header : `${header}\n\n${source.text}`;
    const file = isDigest ? `${options.file ?? ""}#${number?.replace("/", "-")}` : options.file;
    const report = analyse(plainSource(text, source.format), { ...options, file });
    const link = linkTo(mention, links) ?? links[links.length === mentions.length ? index : 0];
    return [{ text, report: stillToFetch(report, link as Link) }];
  });
}

/** A mail that gives a notice's header, and a link in place of all the rest. */
export function asLinkedHeader({ report, text }: Checked, source: SourceText): Checked | null {
  const link = linkTo({ number: report.notice?.number ?? null, subject: "" }, documentLinks(source));
  const [invitation] = documentLinks(source).filter(({ words }) =>
    /\b(?:view|download|read)\b.*\bnotice\b/i.test(words),
  );
  const hasTerms = report.factors !== null || (report.event?.contracts.length ?? 0) > 0;
  const found = link ?? invitation;
  return found && !hasTerms ? { text, report: stillToFetch(report, found) } : null;
}

function documentLinks({ mail, text }: SourceText): Link[] {
  const isInvited = /\bclick\b|\b(?:view|download|read)\b[^.]{0,40}\bnotice\b|\bhas been published\b/i.test(text);
  const links = (mail?.links ?? []).filter(
    ({ url, words }) => !HOME_PAGE.test(url) && !HOUSEKEEPING.test(`${url} ${words}`),
  );
  const plain = links.filter(({ url, words }) => LEADS_TO_DOCUMENT.test(`${url} ${words}`));
  const chosen = plain.length > 0 || !isInvited ? plain : links;
  return [...new Map(chosen.map((link) => [link.url, link])).values()];
}

/** The notices that the subject names or that start a line, each with its fullest title; or else the first named. */
function mentionsIn(mailSubject: string, body: string): Mention[] {
  const subject = mailSubject.replace(REPLY_PREFIXES, "");
  const lines = body.split(/\r?\n\s*\n|\r?\n(?=[\s>*•-]*(?:JSE|market) )/i).map((line) => line.replace(/\s+/g, " "));
  const named = [MENTION.exec(subject), ...lines.map((line) => ITEM.exec(line))].filter((found) => found !== null);
  const mentions = new Map<string | null, Mention>();
  for (const found of named.length > 0 ? named : [MENTION.exec(lines.join("\n"))]) {
    if (!found) continue;
    const number = readNoticeNumber(found[1] as string);
    const title = ` ${found[2]}`.replace(AFTER_TITLE, "").trim();
    const key = number && canonicalNoticeNumber(number);
    if (title.length >= (mentions.get(key)?.subject.length ?? 0)) mentions.set(key, { number, subject: title });
  }
  if (mentions.size === 0) return NAMES_A_NOTICE.test(subject) ? [{ number: null, subject }] : [];
  return [...mentions.values()].map((mention) => ({ ...mention, subject: mention.subject || subject }));
}

function linkTo({ number }: Mention, links: Link[]): Link | undefined {
  const serial = /\d+/.exec(number ?? "")?.[0];
  if (!serial) return undefined;
  const named = new RegExp(`(?<!\\d)0*${Number(serial)}(?:[/_-]?(?:20)?\\d\\d)?(?!\\d)`);
  return links.find(({ url, words }) => named.test(`${words} ${url.replace(/^\w+:\/\/[^/]*|%[\da-f]{2}/gi, " ")}`));
}

/** What is missing from a stand-in is no fault of the notice, so this one finding replaces all others. */
function stillToFetch(report: Report, { url }: Link): Report {
  const finding: Finding = {
    ...findingOf(NOT_FETCHED, "warning", `This mail only links to the notice, which is still to be fetched: ${url}`),
    expected: url,
    help: "Download the notice and check that.",
  };
  return { ...report, verdict: "unverified", factors: null, otherFactors: [], working: null, findings: [finding] };
}
