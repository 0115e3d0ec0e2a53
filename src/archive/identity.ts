// When two documents are one notice, and when they are revisions of it.
import { canonicalNoticeNumber } from "../model/notice-number.ts";
import { addDays } from "../model/plain-date.ts";
import type { Checked, Report } from "../model/report.ts";
import { linkToFetch } from "../model/to-fetch.ts";
import { sha256 } from "./originals.ts";
import type { Terms } from "./terms.ts";

/** The JSE issues under a thousand notices a year, so a higher serial in January revises one of last year's. */
const MOST_IN_JANUARY = 200;

/** Revisions of a notice share a family. A number such as `570A` comes round again, so it takes the year of its date. */
function familyOfNumber(number: string | null | undefined, date: string | null | undefined): string | null {
  const canonical = number ? canonicalNoticeNumber(number) : null;
  if (!canonical || canonical.includes("/")) return canonical;
  const serial = Number(/^(\d{3})[A-Z]?$/.exec(canonical)?.[1]);
  const isLastYears = date?.slice(5, 7) === "01" && serial > MOST_IN_JANUARY;
  return `${canonical}@${(date && isLastYears ? addDays(date, -31) : date)?.slice(0, 4) ?? ""}`;
}

/** The family of the notice that this one replaces. A number with no year is at most a month or so old. */
export function replacedFamilyOf({ notice }: Report): string | null {
  const serialOf = (number: string | null | undefined) => Number(/\d+/.exec(number ?? "")?.[0]);
  const isLastYears = notice?.date?.slice(5, 7) === "01" && serialOf(notice.replaces) > serialOf(notice.number);
  return familyOfNumber(notice?.replaces, notice?.date && isLastYears ? addDays(notice.date, -31) : notice?.date);
}

export function familyOf({ report: { notice }, text }: Checked): string {
  return familyOfNumber(notice?.number, notice?.date) ?? `text:${sha256(text.replace(/[^\p{L}\d]/gu, ""))}`;
}

/** What a poor copy gets wrong without the notice being any different. */
const DETAILS = new Set(["contracts", "working", "errors", "verdict", "figures", "ISIN", "new contracts"]);

export function isSameNotice(a: Terms, b: Terms): boolean {
  const isPartOf = (part: Terms, value: string | null, whole: string | null) =>
    part.doubtful && (value === null || whole?.startsWith(value) === true);
  return Object.keys({ ...a.fields, ...b.fields }).every((field) => {
    const [ours, theirs] = [a.fields[field] ?? null, b.fields[field] ?? null];
    if (
      ours === theirs ||
      ((a.doubtful || b.doubtful) && (DETAILS.has(field) || !(field in a.fields) || !(field in b.fields)))
    )
      return true;
    return isPartOf(a, ours, theirs) || isPartOf(b, theirs, ours);
  });
}

/** Among the sources of one notice, the report of the highest is the notice's. */
export function qualityOf(report: Report): number {
  if (linkToFetch(report) !== null) return -1;
  const { source, findings, notice } = report;
  const isWhole = !findings.some(({ rule }) => rule === "missing-field");
  return 4 * Number(isWhole) + 2 * Number(!source?.ocr) + Number(Boolean(notice?.markets));
}

export const callsItselfRevised = (subject: string | null | undefined) =>
  /\b(revis|replac|amend|correct|updat)/i.test(subject ?? "");

/** Sorts the revisions of one number: the last is current. A link alone never outranks a notice. */
export function standingOf({ notice }: Report, { doubtful, isLink }: Terms): string {
  if (isLink) return "";
  return `${notice?.date ?? "0000-00-00"} ${Number(callsItselfRevised(notice?.subject))} ${Number(!doubtful)}`;
}
