// What a report's verdict and findings mean for someone about to book from it.
import { INSTRUMENT_NAMES, INSTRUMENTS, type Instrument } from "../../factor/instruments.ts";
import { listed } from "../../factor/treatment-text.ts";
import { isSlip } from "../../model/booking.ts";
import type { Finding, Treatment } from "../../model/report.ts";
import { inWords } from "../../model/terms.ts";
import { changesOf, usesFactor } from "../treatment/resolve.ts";
import type { DoubtCode } from "../types.ts";
import { differencesOf, isSettled } from "./issuer.ts";
import { derivationOf, standardMethod } from "./method.ts";
import { noticeName, type Share } from "./shares.ts";

/** A cause to stop, before any factors are offered. */
export interface Objection {
  code: DoubtCode;
  reason: string;
}

/** What was not read may be a payment, and a conflict of tickers leaves the share itself open. */
const UNSETTLING_RULES = ["unread-figure", "ticker-conflict", "unread-page", "doubtful-text", "not-fetched"];
const FACTOR_RULES = ["factor-mismatch", "undeclared-deduction"];
/** Errors that say nothing against a treatment. */
const HARMLESS_RULES = ["wrong-weekday", "contract-expired", "issuer-mismatch"];
const QUOTED_FINDINGS = 3;

const findingsOf = ({ report }: Share, rules: readonly string[]) =>
  report.findings.filter(({ rule, severity }) => severity !== "info" && rules.includes(rule));
const errorsOf = ({ report }: Share) => report.findings.filter(({ severity }) => severity === "error");

/** Whether the notice was understood well enough to book from at all, even with a fresh close. */
export function objectionToReading(share: Share, treatment: Treatment): Objection | null {
  const { report, event, factors, notice } = share;
  const needsFactor = changesOf(treatment).some(usesFactor);
  const unsettling = findingsOf(share, UNSETTLING_RULES);
  if (unsettling.length > 0) return objection(share, "not-understood", "was not fully understood.", unsettling);
  if (needsFactor && derivationOf(share) === null) {
    return objection(
      share,
      "not-understood",
      `is about an event (${inWords(event.type)}) whose factor cannot be checked here.`,
    );
  }
  // What is merely missing is asked for where it is needed. With no factor to need it, nothing else would notice.
  const isExplained = notice.report.findings.some(({ rule }) => rule === "missing-field" || rule === "unread-figure");
  const missing = findingsOf(share, ["missing-field"]);
  if ((report.verdict === "unverified" && !isExplained) || (missing.length > 0 && !needsFactor)) {
    return objection(share, "not-understood", "could not be verified.", missing.length > 0 ? missing : report.findings);
  }
  const hasFigures = changesOf(treatment).some(
    (each) => each.quantity || each.size || each.opened.length > 0 || each.closeOut,
  );
  if (report.source?.ocr && hasFigures && factors?.position.agrees !== true && share.supplied.length === 0) {
    const problem = "was read from a scan, and no worked example in it confirms the figures that were read.";
    return objection(share, "not-understood", problem);
  }
  return null;
}

/** `holds` is null where there is no book to tell which instruments matter. */
export function objectionToTreatment(
  share: Share,
  treatment: Treatment,
  holds: ((instrument: Instrument) => boolean) | null,
): Objection | null {
  const isWhollyUnknown = changesOf(treatment).length === 0;
  const unknown = INSTRUMENTS.filter((each) => treatment[each] === null && (isWhollyUnknown || holds?.(each)));
  if (unknown.length === 0) return null;
  const what = isWhollyUnknown ? "positions" : listed(unknown.map((each) => INSTRUMENT_NAMES[each]));
  const problem = `is about an event (${inWords(share.event.type)}) whose treatment of ${what} was not found in it and cannot be assumed.`;
  return objection(share, "treatment-unknown", problem);
}

export function objectionByIssuer(share: Share): Objection | null {
  const open = differencesOf(share).filter((term) => !isSettled(share, term));
  const lines = open.map(({ message, noticeSpan }) => ({ line: noticeSpan?.line ?? null, message: message ?? "" }));
  return open.length > 0 ? objection(share, "issuer-differs", "differs from the issuer's announcement.", lines) : null;
}

/** Errors that leave open what the terms or the new contracts are. A fresh close settles none of them. */
export function objectionToErrors(share: Share, treatment: Treatment): Objection | null {
  const isOpen = share.supplied.length === 0;
  const needsFactor = changesOf(treatment).some(usesFactor);
  const isConfirmed = standardMethod(share)?.confirmed === true;
  const movesByTable = share.event.contracts.some(({ newCode, openedCode }) => newCode || openedCode);
  const errors = errorsOf(share).filter(({ rule }) => {
    if (rule === "contract-mismatch") return movesByTable;
    if (!isOpen) return false;
    if (!needsFactor) return !HARMLESS_RULES.includes(rule);
    if (rule === "term-conflict") return !isConfirmed || share.factors?.position.agrees !== true;
    return rule === "direction-mismatch" && !isConfirmed;
  });
  return errors.length > 0
    ? objection(share, "has-errors", "contradicts itself on what is to be booked.", errors)
    : null;
}

/** In a day's run nobody is looking at this one notice, so any error beyond a slip in its example needs a review. */
export function objectionToUnreviewed(share: Share): Objection | null {
  const { review, amendments = [] } = share.notice;
  if (review === "accepted" || amendments.some(({ inForce }) => inForce)) return null;
  const errors = errorsOf(share).filter((error) => !isSlip(error));
  return errors.length > 0
    ? objection(share, "has-errors", "has errors, and no reviewer has accepted it.", errors)
    : null;
}

export function objectionToPublished(share: Share): Objection | null {
  const { published = null, agrees } = share.factors?.position ?? {};
  if (published === null || agrees === true || share.supplied.length > 0) return null;
  const findings = findingsOf(share, agrees === false ? FACTOR_RULES : ["missing-field"]);
  const problem = agrees === false ? "does not agree with" : "could not be checked against";
  return objection(
    share,
    "factor-disagrees",
    `publishes a factor of ${published}, which ${problem} its terms.`,
    findings,
  );
}

/** This only matters to a book that holds options. */
export function objectionToOptions(share: Share): Objection | null {
  const { published, agrees } = share.factors?.options ?? {};
  if (!published || agrees !== false) return null;
  return objection(
    share,
    "factor-disagrees",
    `publishes an options factor of ${published}, which does not agree with its terms.`,
  );
}

function objection(
  { report }: Share,
  code: DoubtCode,
  problem: string,
  findings: Pick<Finding, "line" | "message">[] = [],
): Objection {
  const quoted = findings
    .slice(0, QUOTED_FINDINGS)
    .map(({ line, message }) => `  ${line === null ? "" : `line ${line}: `}${message}`);
  const more = findings.length > QUOTED_FINDINGS ? [`  and ${findings.length - QUOTED_FINDINGS} more`] : [];
  return { code, reason: [`${noticeName(report)} ${problem}`, ...quoted, ...more].join("\n") };
}
