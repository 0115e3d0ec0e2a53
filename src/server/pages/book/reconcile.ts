import { html } from "hono/html";
import type { Break } from "../../../book/index.ts";
import type { Reconciled } from "../../threads/books.ts";
import { fileField } from "../fields.ts";
import { type Html, page } from "../layout.ts";
import { capitalised, counted, table } from "../parts.ts";
import { moreOptions } from "./controls.ts";
import { banners, howRead, named } from "./outcome.ts";
import { refused } from "./refusal.ts";
import type { FormState } from "./submit.ts";

export function reconcilePage(state?: FormState<Reconciled>): Html {
  return page(
    "Reconcile",
    "/reconcile",
    html`<div class="narrow">${reconcileForm(html`<h1>Reconcile</h1>`, state)}</div>`,
  );
}

export function reconcileForm(heading: Html, { fields, result }: FormState<Reconciled> = { fields: {} }): Html {
  return html`<form class="card" id="reconcile" method="post" action="/reconcile" enctype="multipart/form-data" data-in-place>
    ${heading}
    <p class="small muted">Compare the whole book that you downloaded with the positions that the clearing house booked.</p>
    <div class="fields">${fileField("adjusted", "The adjusted book (Excel or CSV)", true)}${fileField("booked", "Positions as booked", true)}</div>
    ${moreOptions(fields)}
    <div class="buttons"><button class="primary">Reconcile</button><button name="download" value="yes">Download the breaks</button></div>
    <div data-result aria-live="polite">${result && (result instanceof Error ? refused(result) : outcome(result))}</div>
  </form>`;
}

function outcome({ matched, breaks, breakCount, precision, reading, warnings }: Reconciled): Html {
  const rows = breaks.map(breakRow);
  return html`<p class="banner ${breakCount > 0 ? "bad" : "good"}"><strong>${breakCount > 0 ? counted(breakCount, "break") : "No breaks"}.</strong> ${counted(matched, "row")} matched.</p>
    ${banners(warnings)}
    ${rows.length > 0 ? html`<div class="tall">${table("Breaks", ["Position", "Expected#", "Booked#", "Cause"], rows)}</div>` : ""}
    ${breakCount > rows.length ? html`<p class="small muted">These are the first ${rows.length}. The download has them all.</p>` : ""}
    <p>${precision.summary}</p>
    ${howRead(reading.booked, " of the booked file")}`;
}

function breakRow({ account, contract, strike, expected, booked, cause, explanation }: Break): unknown[] {
  return [
    named(`${contract}${strike ? ` at ${strike}` : ""}`, account),
    expected ?? "none",
    booked ?? "none",
    html`<strong>${capitalised(cause?.replaceAll("-", " ") ?? "unexplained")}</strong><div class="small">${explanation}</div>`,
  ];
}
