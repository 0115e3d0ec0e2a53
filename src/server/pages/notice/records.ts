// What people record about a notice: a review, an amendment, a query and a booking.
import { html } from "hono/html";
import { draftQuery } from "../../../archive/query-draft.ts";
import type { ArchivedNotice } from "../../../archive/schemas.ts";
import {
  type Amendment,
  amendableTerms,
  amendedReport,
  describeAmendment,
  TERM_NAMES,
} from "../../../model/amendment.ts";
import type { Refusal } from "../../errors.ts";
import { choiceField, type Fields, linesField, nameField, textField } from "../fields.ts";
import type { Html } from "../layout.ts";
import { badge, capitalised, moment, toned } from "../parts.ts";

/** A form that was refused, to be shown again as it was filled in. */
export interface Refused {
  form: "review" | "amend" | "query";
  fields: Fields;
  refusal: Refusal;
}

/** Longer links are cut by some mail programs. */
const LONGEST_MAILTO = 1900;

function stateOf(form: Refused["form"], refused?: Refused): { fields: Fields; error: Html | string } {
  if (refused?.form !== form) return { fields: {}, error: "" };
  return { fields: refused.fields, error: html`<p class="banner bad" role="alert">${refused.refusal.message}</p>` };
}

function entry(
  mark: Html,
  { reviewer, at }: { reviewer: string; at: string },
  text: unknown,
  aside: unknown = "",
): Html {
  return html`<li>${mark}<div>${reviewer} <span class="small muted">${moment(at)}</span>${text && html`<p class="lines">${text}</p>`}${aside}</div></li>`;
}

const entries = (items: Html[]) => (items.length > 0 ? html`<ul class="plain entries">${items}</ul>` : "");
const lapsed = (text: string) => html`<p class="small warn-text">${text}</p>`;

export function reviewSection({ id, reviews }: ArchivedNotice, refused?: Refused): Html {
  const { fields, error } = stateOf("review", refused);
  const past = reviews.map((review) =>
    entry(
      badge(review.decision),
      review,
      review.note,
      review.outdated && lapsed("The notice has been read differently since."),
    ),
  );
  return html`<form class="card" id="review" method="post" action="/notices/${id}/reviews#review">
    <h2>Review</h2>${entries(past)}${error}
    <button hidden disabled>Enter alone decides nothing</button>
    <div class="fields">${nameField()}${linesField(fields, "note", "Note")}</div>
    <div class="buttons"><button name="decision" value="accepted">Accept</button><button name="decision" value="rejected">Reject</button></div>
  </form>`;
}

export function amendSection(notice: ArchivedNotice, refused?: Refused): Html | string {
  const { id, report, amendments, current, tickers } = notice;
  if (!report.event || notice.toFetch || (!current && amendments.length === 0)) return "";
  const { fields, error } = stateOf("amend", refused);
  const shares = { "": "Choose…", ...Object.fromEntries(tickers.map((ticker) => [ticker, ticker])) };
  const form = html`<form class="group" method="post" action="/notices/${id}/amendments#amend">${error}
    <p class="small muted">Booking uses an amended term, and says so. The notice and its verdict stay as they were printed.</p>
    <div class="fields">${choiceField(fields, "term", "Term", termChoices(notice))}${textField(fields, "value", "Value: rand a share, NEW:OLD or YYYY-MM-DD")}
      ${tickers.length > 1 ? choiceField(fields, "ticker", "Share that pays it", shares) : ""}</div>
    <div class="fields">${nameField()}${linesField(fields, "reason", "Reason")}</div>
    <div class="buttons"><button>Amend</button></div>
  </form>`;
  return html`<details class="card" id="amend"${amendments.length > 0 || error ? " open" : ""}>
    <summary><h2>Amend a term</h2></summary>${entries(amendments.map(amendmentEntry))}${current ? form : ""}
  </details>`;
}

function amendmentEntry(amendment: Amendment): Html {
  const { inForce, outdated, at } = amendment;
  const mark = inForce ? toned("warn", "in force") : toned("quiet", outdated ? "outdated" : "past");
  return html`<li>${mark}<div><p class="lines">${describeAmendment(amendment)}</p><p class="small muted">${moment(at)}</p></div></li>`;
}

/** A choice is `TERM`, `set-aside:LINE:FIGURE` or `withdraw:TERM:LINE:TICKER`. */
function termChoices({ report, text, amendments }: ArchivedNotice): Record<string, string> {
  const unread = amendedReport(report, amendments).findings.flatMap(({ rule, span }) => {
    const figure = span && text.slice(span.start, span.end).replace(/\s+/g, " ");
    return rule === "unread-figure" && span ? [[`set-aside:${span.line}:${figure}`, `Set aside “${figure}”`]] : [];
  });
  const terms = (report.event ? amendableTerms(report.event.type) : [])
    .filter((term) => term !== "set-aside")
    .map((term) => [term, capitalised(TERM_NAMES[term])]);
  const withdrawals = amendments
    .filter(({ inForce }) => inForce)
    .map(({ term, line, ticker, printed }) => [
      `withdraw:${term}:${line ?? ""}:${ticker ?? ""}`,
      term === "set-aside"
        ? `No longer set aside “${printed}”`
        : `Withdraw the amended ${TERM_NAMES[term]}${ticker ? ` of ${ticker}` : ""}`,
    ]);
  return Object.fromEntries([["", "Choose…"], ...unread, ...terms, ...withdrawals]);
}

/** The amendment that the form's fields ask for. */
export function amendmentIn({ term: choice = "", value = "", ticker, reason = "", reviewer = "" }: Fields): object {
  const [kind, ...parts] = choice.split(":");
  if (kind === "set-aside")
    return { term: kind, line: Number(parts[0]), value: parts.slice(1).join(":"), reason, reviewer };
  if (kind !== "withdraw") return { term: kind, value, ticker, reason, reviewer };
  const [term, line, payer] = parts;
  return { term, value: null, line: line ? Number(line) : undefined, ticker: payer || undefined, reason, reviewer };
}

export function querySection(notice: ArchivedNotice, refused?: Refused): Html | string {
  const { id, report, queries, queried } = notice;
  if (!report.event) return "";
  const { fields, error } = stateOf("query", refused);
  const past = queries.map((query) =>
    entry(toned(query.mark === "queried" ? "warn" : "good", query.mark), query, query.note),
  );
  return html`<details class="card" id="query"${queries.length > 0 || error ? " open" : ""}>
    <summary><h2>Query the exchange</h2></summary>${entries(past)}
    <form class="group" method="post" action="/notices/${id}/queries#query">${error}${queried ? "" : draft(notice)}
      <div class="fields">${nameField()}${linesField(fields, "note", queried ? "What the exchange answered" : "Whom you asked, and what")}</div>
      <div class="buttons"><button name="mark" value="${queried ? "answered" : "queried"}">Mark as ${queried ? "answered" : "queried"}</button></div>
    </form>
  </details>`;
}

function draft(notice: ArchivedNotice): Html {
  const mail = draftQuery(notice);
  if (!mail)
    return html`<p class="small muted">The findings hold nothing to ask. If you ask all the same, mark it here to keep it in view.</p>`;
  const query = new URLSearchParams({ subject: mail.subject, body: mail.body.replaceAll("\n", "\r\n") });
  const link = `mailto:?${String(query).replaceAll("+", "%20")}`;
  return html`<p class="small muted">A draft for you to read and send. exdate sends no mail. ${link.length <= LONGEST_MAILTO && html`<a href="${link}">Open it in your mail program</a>`}</p>
    <textarea class="draft" rows="12" readonly aria-label="Draft of the query">Subject: ${mail.subject}\n\n${mail.body}</textarea>`;
}

/** Always on the page, so that a booking which is recorded in place has somewhere to appear. */
export function bookingsSection({ bookings }: ArchivedNotice): Html {
  const past = bookings.map((booking) => {
    const { ticker, factor, close, fx, outdated } = booking;
    const figures = [ticker, factor ? `factor ${factor}` : "no factor", close && `close ${close}`, fx && `rate ${fx}`];
    return entry(
      toned(outdated ? "bad" : "good", "booked"),
      booking,
      figures.filter(Boolean).join(" · "),
      outdated && lapsed("The notice has changed since."),
    );
  });
  return html`<section id="bookings" data-live${past.length > 0 ? html` class="card"` : " hidden"}><h2>Bookings</h2>${entries(past)}</section>`;
}
