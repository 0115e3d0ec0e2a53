import { html } from "hono/html";
import type { ArchivedNotice } from "../../../archive/schemas.ts";
import { treatmentText } from "../../../factor/treatment-text.ts";
import { describeAmendment } from "../../../model/amendment.ts";
import { inWords } from "../../../model/terms.ts";
import type { Listed } from "../../standing.ts";
import type { Html } from "../layout.ts";
import { badge, capitalised, day } from "../parts.ts";
import { stepBadge } from "../standing.ts";

export function headingOf({ type, companies, tickers, subject, file }: ArchivedNotice): string {
  return type ? companies.join(" and ") || tickers.join(" and ") || "Corporate action" : (subject ?? file);
}

/** The top of a notice's page: what it is, and whether its factor can be booked. */
export function lead(notice: Listed<ArchivedNotice>): Html {
  const { type, tickers, number, date, exDate, announced, review, nextStep, current, report } = notice;
  const kind = announced ? "Issuer's announcement" : number ? `Notice ${number}` : "Not a numbered market notice";
  return html`<div class="stack lead" id="lead" data-live>
    <div class="heading spread">
      <div><h1>${headingOf(notice)} ${type && html`<span class="muted">${tickers.join(", ")}</span>`}</h1>
        <p class="muted">${type ? `${capitalised(inWords(type))} · ` : ""}${kind}${date && html` of ${day(date)}`}${exDate && html` · ex ${day(exDate)}`}</p></div>
      <span class="badges">${review && review !== nextStep && badge(review)}${current ? !announced && stepBadge(nextStep) : badge("superseded")}</span>
    </div>
    ${notice.booked === "revised" && current ? html`<p class="banner bad loud"><strong>This notice has changed since it was booked.</strong> Book it again from the positions as they were, or accept it in a review if nothing needs to change.</p>` : ""}
    ${answerBox(notice)}
    ${report.source?.ocr ? html`<p class="banner warn">This is a scan, read by OCR. Compare the figures with the page.</p>` : ""}
  </div>`;
}

function box(tone: string, headline: string, detail: unknown, more: unknown = ""): Html {
  return html`<section class="answer ${tone}" aria-label="Answer"><h2>${capitalised(headline)}</h2><p class="lines">${detail}</p>${more}</section>`;
}

function answerBox(notice: Listed<ArchivedNotice>): Html {
  const { answer, current, revisions, toFetch, announced, report, amendments, queried, review, comparison } = notice;
  if (!current) {
    const later = revisions.findLast(({ isLater }) => isLater);
    return box(
      "bad",
      "do not book: this notice is superseded",
      later && html`See <a href="/notices/${later.id}">${later.number ?? "the later notice"}</a>.`,
    );
  }
  if (toFetch)
    return box("warn", "the notice itself has not come", `This mail only links to it. Fetch it and add it: ${toFetch}`);
  if (announced)
    return box(
      "quiet",
      "nothing is booked from an announcement",
      html`When the JSE gives notice of this event, exdate compares the two. <a href="/search?announced=false&amp;ticker=${encodeURIComponent(notice.tickers[0] ?? "")}">See the notices on this share</a>.`,
    );
  if (!answer) return box("quiet", "nothing to book", "This is not a notice of a corporate action.");

  const treatment = report.event?.treatment && treatmentText(report.event.treatment);
  const differences =
    comparison?.terms.flatMap(({ agrees, message }) => (agrees === false && message ? [message] : [])) ?? [];
  const notes = [
    ...differences,
    ...amendments.filter(({ inForce }) => inForce).map(describeAmendment),
    review === "rejected" && "A reviewer has rejected this notice.",
    queried && "A query with the exchange awaits its answer.",
  ];
  const ways = html`<p class="small links"><a href="#${differences.length > 0 ? "issuer" : "findings"}">See why</a><a href="#amend">Amend a term</a><a href="#query">Query the exchange</a><a href="#review">Review</a></p>`;
  return box(
    answer.tone,
    answer.headline,
    `${answer.detail}${notice.issuer === "confirmed" ? " The issuer's announcement confirms the terms." : ""}`,
    html`${notes.map((note) => note && html`<p>${note}</p>`)}${treatment && html`<p class="small muted">${treatment}</p>`}${answer.tone !== "good" && ways}`,
  );
}
