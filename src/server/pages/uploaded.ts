import { html } from "hono/html";
import type { Archive } from "../../archive/archive.ts";
import type { Ingested } from "../../archive/schemas.ts";
import { titleOf } from "../../archive/title.ts";
import { standingOf } from "../standing.ts";
import { type Html, page } from "./layout.ts";
import { badge, failureText, table } from "./parts.ts";
import { standing } from "./standing.ts";

const OUTCOMES: Partial<Record<Ingested["outcome"], string>> = {
  "new-source": "another copy",
  duplicate: "already here",
};

export function uploadedPage(archive: Archive, results: readonly Ingested[]): Html {
  const rows = results.map(({ file, outcome, id, failure, duplicateOf }) => {
    const notice = id === null ? null : archive.get(id);
    const link =
      notice &&
      html`<a href="/notices/${id}">${notice.number} ${titleOf(notice)}</a> ${standing({ ...notice, ...standingOf(notice) })}${duplicateOf && html`<div class="small muted">The same as ${duplicateOf}</div>`}`;
    return [
      html`<span class="breakable">${file}</span>`,
      badge(outcome, OUTCOMES[outcome]),
      failure ? failureText(failure) : link,
    ];
  });
  const revised = results.filter(({ revisesBooking }) => revisesBooking);
  return page(
    "Added",
    null,
    html`<div class="narrow"><h1>What came in</h1>
      ${revised.map(({ id, number }) => html`<p class="banner bad loud"><strong><a href="/notices/${id}">${number ?? "One of these"}</a> revises a notice that has been booked.</strong></p>`)}
      <section class="card">${table("Uploaded files", ["File", "Outcome", "Notice"], rows)}</section><p><a href="/">Back to the desk</a></p></div>`,
  );
}
