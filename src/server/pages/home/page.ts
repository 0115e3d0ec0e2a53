import { html } from "hono/html";
import type { Archive } from "../../../archive/archive.ts";
import { type PlainDate, spellDate, weekdayOf } from "../../../model/plain-date.ts";
import { agendaOn, type ExDay, exDaysBefore } from "../../agenda.ts";
import type { Desk } from "../../context.ts";
import { type Listed, listed } from "../../standing.ts";
import { type Html, page } from "../layout.ts";
import { counted, day, daysAway, table } from "../parts.ts";
import { answerText, eventName, stepBadge } from "../standing.ts";
import { type ExposureState, exposureForm } from "./exposure.ts";
import { dropZone, intake, samples } from "./intake.ts";

const SHOWN = { queue: 8, earlier: 5 };

export async function homePage({ archive, options }: Desk, today: PlainDate, exposure?: ExposureState): Promise<Html> {
  const status = archive.status();
  const side = html`<div class="stack">${dropZone()}${intake(status)}${(await archive.hasSamples()) ? samples() : ""}</div>`;
  if (status.notices === 0) return page("Today", "/", html`<div class="columns home">${welcome()}${side}</div>`);

  const agenda = agendaOn(archive, today, options.closures);
  const coming = agenda.filter(({ daysLeft }) => daysLeft >= 0).flatMap(({ events }) => events);
  const earlier = agenda.length === 0 ? exDaysBefore(archive, today, today, SHOWN.earlier) : [];
  const shown = new Set([...agenda, ...earlier].flatMap(({ events }) => events.map(({ id }) => id)));
  const waiting = listed(
    archive,
    archive.awaitingAnswer().filter(({ id }) => !shown.has(id)),
  );
  return page(
    "Today",
    "/",
    html`<div class="heading spread">
      <div><h1>${weekdayOf(today)} ${spellDate(today)}</h1>
        <p class="muted">${counted(coming.length, "coming event")} · ${status.needReview.toLocaleString("en-US")} to review · <a href="/search">${status.notices.toLocaleString("en-US")} archived</a></p></div>
      <form class="inline" action="/days"><label>Open an ex-date <input type="date" name="date" required></label><button>Open</button></form>
    </div>
    <div class="columns home"><div class="stack">
      ${archive.revisedAfterBooking().map(({ id, number, tickers }) => html`<p class="banner bad loud"><strong>${tickers.join(", ")} was revised after it was booked.</strong> <a href="/notices/${id}#revisions">See what changed in ${number ?? "the notice"}</a>, and book it again.</p>`)}
      ${agenda.length === 0 ? html`<p class="card muted">No archived notice has an ex-date from today on.${earlier.length > 0 ? " These are the latest that have passed." : ""}</p>` : ""}
      ${[...agenda, ...earlier].map((each) => exDay(each, today))}
      ${coming.length > 0 || exposure ? exposureForm(exposure) : ""}
      ${waiting.length > 0 ? queue("Awaiting the exchange", waiting, waiting.length) : ""}
      ${reviewQueue(archive, status.needReview)}
    </div>${side}</div>`,
  );
}

function welcome(): Html {
  return html`<section class="card welcome">
    <h1>The archive is empty</h1>
    <p>Add a JSE market notice. exdate reads its event, derives the factors again and tells you whether they can be booked. Coming ex-dates then appear here, each with its next step.</p>
    <p>To have notices arrive by themselves, have the desk watch a folder, a feed or a mailbox.</p>
    <form method="post" action="/samples"><button class="primary">Load the sample notices</button></form>
    <p class="muted small">Five of the samples carry real notice numbers. You can remove them all again from this page.</p>
  </section>`;
}

function exDay({ exDate, daysLeft, events }: ExDay, today: PlainDate): Html {
  const rows = events.map((event) => [
    eventName(event),
    html`${day(event.lastDayToTrade)}${event.lastDayToTrade === today ? html`<div class="small warn-text">today</div>` : ""}`,
    answerText(event),
    stepBadge(event.nextStep),
  ]);
  const notices = events.filter(({ announced }) => !announced);
  const booked = notices.filter(({ booked }) => booked === "booked");
  const isSoon = daysLeft === 0 || daysLeft === 1;
  const link = (text: string, place: string, isNext: boolean) =>
    html`<a class="button${isNext ? " primary" : ""}" href="/days/${exDate}${place}">${text}<span class="unseen"> ${spellDate(exDate)}</span></a>`;
  // A notice on a share that the desk does not hold is never booked, so one booking is enough to move on.
  const links = [
    booked.length < notices.length && link("Book the day", "", isSoon && booked.length === 0),
    booked.length > 0 && link("Reconcile", "#reconcile", daysLeft === 0),
  ];
  return html`<section class="card agenda">
    <div class="spread middle"><h2>Ex ${day(exDate)} <span class="count${isSoon ? " soon" : ""}">${daysAway(daysLeft)}</span></h2><span class="buttons">${links}</span></div>
    ${table(`Events of ${spellDate(exDate)}`, ["Event", "Last day to trade", "Answer", "Next step"], rows)}
  </section>`;
}

function reviewQueue(archive: Archive, count: number): Html {
  if (count > 0) return queue("Needs review", listed(archive, archive.needingReview(SHOWN.queue)), count);
  return html`<section class="card"><h2>Needs review <span class="count">0</span></h2><p class="muted">Every notice is consistent or has been reviewed.</p></section>`;
}

function queue(title: string, notices: Listed[], count: number): Html {
  const rows = notices.map((notice) => [eventName(notice), day(notice.exDate), answerText(notice), why(notice)]);
  return html`<section class="card agenda"><h2>${title} <span class="count">${count}</span></h2>
    ${table(title, ["Event", "Ex-date", "Answer", "Why"], rows)}
    ${count > notices.length ? html`<p class="muted small">These are the ${notices.length} most pressing.</p>` : ""}</section>`;
}

function why({ booked, issuer, queried, answer, verdict, toFetch }: Listed): string {
  if (booked === "revised") return "Revised after booking";
  if (issuer === "differs") return "The issuer differs";
  if (queried) return "Queried, not yet answered";
  if (toFetch) return "Only a link has come";
  if (answer?.tone === "good") return "Slips in the example";
  if (answer?.status === "in-doubt") return "Does not follow from its terms";
  return verdict === "inconsistent" ? "Disagrees with itself" : "Not fully understood";
}
