import { html } from "hono/html";
import type { ArchivedNotice } from "../../../archive/schemas.ts";
import type { Html } from "../layout.ts";
import { badge, capitalised, day, moment, table } from "../parts.ts";

export function revisionsSection({ revisions }: ArchivedNotice): Html | string {
  if (revisions.length === 0) return "";
  const described = revisions.map((other) => {
    const rows = other.changes.map(({ field, from, to }) => [
      capitalised(field),
      from && html`<del>${from}</del>`,
      to && html`<ins>${to}</ins>`,
    ]);
    return html`<p class="spread"><span>${other.isLater ? "Later" : "Earlier"}: <a href="/notices/${other.id}">${other.number ?? other.file}</a> of ${day(other.date)}</span>${other.current ? badge("final", "current") : badge("superseded")}</p>
      ${rows.length > 0 ? table("What changed", ["What changed", "From", "To"], rows) : html`<p class="muted">The terms are the same.</p>`}`;
  });
  return html`<section class="card" id="revisions"><h2>Revisions</h2>${described}</section>`;
}

export function sourcesSection({ id, sources }: ArchivedNotice): Html {
  const rows = sources.map(({ file, format, addedAt }, index) => [
    html`<a class="breakable" href="/api/notices/${id}/original?source=${index}">${file}</a>`,
    format,
    moment(addedAt),
  ]);
  return html`<section class="card"><h2>Files <span class="count">${rows.length}</span></h2>${table("Files", ["Name", "Form", "Added"], rows)}</section>`;
}
