// A notice's standing in words and colours.
import { html } from "hono/html";
import type { NoticeSummary } from "../../archive/schemas.ts";
import { inWords } from "../../model/terms.ts";
import type { Listed, NextStep, Standing } from "../standing.ts";
import type { Html } from "./layout.ts";
import { badge, capitalised, type Tone, toned } from "./parts.ts";

const STEPS: Record<NextStep, [Tone, string]> = {
  review: ["warn", "Review"],
  "awaiting-exchange": ["warn", "Awaiting the exchange"],
  "needs-close": ["next", "Needs the close"],
  ready: ["next", "Ready to book"],
  booked: ["good", "Booked"],
  rebook: ["bad", "Revised after booking"],
  rejected: ["bad", "Rejected"],
  fetch: ["warn", "Fetch the notice"],
  "awaiting-notice": ["quiet", "No JSE notice yet"],
};

const ANSWERS: Record<Standing["status"], string> = {
  bookable: "factor holds",
  "needs-close": "factor holds",
  "no-factor": "no factor needed",
  "has-errors": "errors to settle",
  unverified: "not verified",
  "in-doubt": "factor in doubt",
  amended: "amended",
};

export const stepBadge = (step: NextStep | null): Html | string => (step ? toned(...STEPS[step]) : "");

/** The answer first. The verdict stands in only where there is no factor to ask about. */
export function standing({ answer, verdict, announced, current, review, queried, booked }: Listed): Html {
  const kind = announced ? "issuer's announcement" : verdict === "not-applicable" ? "no corporate action" : verdict;
  return html`<span class="badges">${[
    !current ? badge("superseded") : answer ? toned(answer.tone, ANSWERS[answer.status]) : badge(verdict, kind),
    review && badge(review),
    queried && toned("warn", "queried"),
    booked && (booked === "booked" ? toned("good", "booked") : toned("bad", "revised after booking")),
  ]}</span>`;
}

export function answerText({ answer, issuer }: Listed): Html {
  const confirmed = issuer === "confirmed" ? html`<div class="small muted">Issuer confirms</div>` : "";
  return html`${answer && html`<span class="dot ${answer.tone}">${capitalised(ANSWERS[answer.status])}</span>`}${confirmed}`;
}

/** A notice's name in a list, as a link to it. */
export function eventName({ id, tickers, companies, subject, file, type, number, announced }: NoticeSummary): Html {
  return html`<a class="event" href="/notices/${id}">${tickers.join(", ") || subject || file}</a> ${type && capitalised(inWords(type))}
    <div class="muted small">${[...companies, announced ? "announced by the issuer" : number].filter(Boolean).join(" · ")}</div>`;
}
