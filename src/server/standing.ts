// Where an archived notice stands: the answer about its factor, and the next step in its day.
import type { Archive } from "../archive/archive.ts";
import type { ArchivedNotice, NoticeSummary } from "../archive/schemas.ts";
import { type Need, needsOf } from "../book/index.ts";
import { amendedReport, changesFactor } from "../model/amendment.ts";
import { type Answer, answerOf, inDoubt } from "../model/booking.ts";
import { objectionTo } from "./doubts.ts";

export const NEXT_STEPS = [
  "review",
  "awaiting-exchange",
  "needs-close",
  "ready",
  "booked",
  "rebook",
  "rejected",
  "fetch",
  "awaiting-notice",
] as const;
export type NextStep = (typeof NEXT_STEPS)[number];

export type Standing = Omit<Answer, "status"> & { status: Answer["status"] | "amended" };

/** A summary with what only its report can tell. */
export type Listed<Summary = NoticeSummary> = Summary & {
  answer: Standing | null;
  nextStep: NextStep | null;
  needs: Need[];
};

export function listed<Summary extends NoticeSummary>(archive: Archive, summaries: Summary[]): Listed<Summary>[] {
  return summaries.map((summary) => {
    const notice = archive.get(summary.id);
    return { ...summary, ...(notice ? standingOf(notice) : { answer: null, nextStep: null, needs: [] }) };
  });
}

export function standingOf(notice: ArchivedNotice): Listed<unknown> {
  const [answer, needs] = [answerFor(notice), needsOf(notice)];
  return { answer, nextStep: nextStepOf(notice, answer, needs), needs };
}

/** The notice's own answer, unless the issuer or a reviewer has said otherwise. */
function answerFor(notice: ArchivedNotice): Standing | null {
  const { report, amendments, amended, issuer } = notice;
  const answer = answerOf(amendedReport(report, amendments));
  if (!answer) return null;
  if (!amended) return issuer === "differs" ? inDoubt("The issuer announced other terms.") : answer;

  // Only booking knows whether the amendments settle everything.
  const objection = objectionTo(notice);
  if (objection) return inDoubt(objection.reason);
  const isRederived = changesFactor(amendments);
  if (answer.status === "has-errors" || (answer.tone === "good" && !isRederived)) return answer;
  const detail = isRederived ? "The published factor is not used." : "A reviewer has settled what was in question.";
  return { status: "amended", tone: "warn", headline: "book it as amended", detail };
}

/** Null for a document that has no day to work towards. */
function nextStepOf(notice: ArchivedNotice, answer: Standing | null, needs: Need[]): NextStep | null {
  const { announced, current, booked, queried, toFetch, review, report } = notice;
  if (announced) return "awaiting-notice";
  if (!current || !(report.event || toFetch)) return null;
  if (booked === "revised") return "rebook";
  if (queried) return "awaiting-exchange";
  if (booked) return "booked";
  if (toFetch) return "fetch";
  if (review === "rejected") return "rejected";
  if (answer?.tone !== "good" && answer?.status !== "amended" && review !== "accepted") return "review";
  return needs.length > 0 && answer?.status !== "bookable" ? "needs-close" : "ready";
}
