import { html } from "hono/html";
import type { ArchivedNotice } from "../../../archive/schemas.ts";
import { spelled, TERM_NAMES } from "../../../issuer/index.ts";
import type { Html } from "../layout.ts";
import { badge, capitalised, day, table, toned } from "../parts.ts";
import type { Places } from "./places.ts";

const STATUSES = {
  confirmed: toned("good", "confirmed"),
  differs: toned("bad", "differs"),
  "not-compared": toned("quiet", "not compared"),
};

/** The id of the announcement to show: the one that differs, or else the one that counts most. */
export function announcementOf({ comparison }: ArchivedNotice): number | undefined {
  const index = comparison?.terms.find(({ agrees }) => agrees === false)?.index ?? comparison?.announcements[0]?.index;
  return index === undefined ? undefined : comparison?.announcementIds[index];
}

export function issuerSection({ comparison }: ArchivedNotice, own: Places, issuer: Places | null): Html | string {
  if (!comparison) return "";
  const { status, summary, terms, announcements, announcementIds } = comparison;
  const said = (value: string | null) => (value === null ? html`<span class="muted">none</span>` : spelled(value));
  const rows = terms.map(({ term, notice, issuer: theirs, agrees, message, noticeSpan, issuerSpan, index }) => {
    const isShown = index !== null && announcementIds[index] === issuer?.document.id;
    return [
      html`${capitalised(TERM_NAMES[term])}${agrees && message ? html`<div class="small muted">${message}</div>` : ""}`,
      own.link(said(notice), noticeSpan),
      isShown ? issuer?.link(said(theirs), issuerSpan) : said(theirs),
      agrees === null
        ? html`<span class="small muted">not compared</span>`
        : agrees
          ? badge("agrees")
          : badge("disagrees", "differs"),
    ];
  });
  const links = announcements.map(
    ({ index, date, isFinalisation }) =>
      html`<a href="/notices/${announcementIds[index]}">${isFinalisation ? "Finalisation" : "Declaration"}${date && html` of ${day(date)}`}</a>`,
  );
  return html`<section class="card" id="issuer">
    <div class="spread"><h2>Against the issuer's announcement</h2>${STATUSES[status]}</div>
    <p>${summary}</p>
    ${rows.length > 0 ? table("Against the issuer", ["Term", "Notice", "Issuer", "Check"], rows) : ""}
    <p class="small links">${links}</p>
  </section>`;
}
