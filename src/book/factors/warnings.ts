// What the user should know of a notice that is being booked from all the same.
import { INSTRUMENT_NAMES, INSTRUMENTS, type Instrument } from "../../factor/instruments.ts";
import { describeAmendment } from "../../model/amendment.ts";
import type { Treatment } from "../../model/report.ts";
import { changesOf } from "../treatment/resolve.ts";
import type { BookWarning } from "../types.ts";
import { differencesOf } from "./issuer.ts";
import { standardMethod } from "./method.ts";
import { noticeName, type Share } from "./shares.ts";

export function noticeWarnings(share: Share, treatment: Treatment): BookWarning[] {
  const { event, notice } = share;
  const { report, amendments = [], cautions = [] } = notice;
  const name = noticeName(report);
  const warnings: BookWarning[] = [...cautions];
  const warn = (code: string, message: string) => warnings.push({ code, message });
  for (const amendment of amendments.filter(({ inForce }) => inForce)) {
    warn("amended", `${name} is booked as amended: ${describeAmendment(amendment)}`);
  }
  if (report.verdict !== "consistent") {
    const rules = new Set(report.findings.filter(({ severity }) => severity !== "info").map(({ rule }) => rule));
    const cause = rules.size > 0 ? ` (${[...rules].join(", ")})` : "";
    warn(`notice-${report.verdict}`, `${name} is ${report.verdict}${cause}.`);
  }
  for (const { message } of differencesOf(share)) {
    warn("issuer-differs", `${name} differs from the issuer's announcement. ${message ?? ""}`.trim());
  }
  if (report.source?.ocr) warn("ocr", `${name} was read from a scan. Compare its figures with the page.`);
  if (event.exDate === null) warn("no-ex-date", `${name} has no ex-date, so expired contracts cannot be told apart.`);
  const keepsCodes =
    changesOf(treatment).every(({ symbol }) => !symbol) && event.contracts.every(({ newCode }) => !newCode);
  if (event.terms.newTicker && keepsCodes) {
    warn("new-ticker", `The ticker becomes ${event.terms.newTicker}. Contract codes were left as they are.`);
  }
  return warnings;
}

/** The usual way with a payment is the JSE's own. For any other event, an assumed treatment is worth a look. */
export function assumedTreatment(
  share: Share,
  treatment: Treatment,
  holds: ((instrument: Instrument) => boolean) | null,
): BookWarning[] {
  if (standardMethod(share)?.confirmed) return [];
  const assumed = INSTRUMENTS.filter((each) => treatment[each]?.source === "standard" && (holds?.(each) ?? true));
  if (assumed.length === 0) return [];
  const what = assumed.map((each) => INSTRUMENT_NAMES[each]).join(" or ");
  const name = noticeName(share.report);
  const message = share.event.treatment
    ? `${name} states no treatment of ${what}, so the usual one was applied.`
    : `${name} has no treatment on record, so the usual one was applied. Compare it with the notice's words, or check the notice again.`;
  return [{ code: "treatment-assumed", message }];
}
