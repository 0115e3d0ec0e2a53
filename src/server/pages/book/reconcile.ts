import { html } from "hono/html";
import type { Break, Reconciliation } from "../../../book/index.ts";
import { fileField } from "../fields.ts";
import { type Html, page } from "../layout.ts";
import { capitalised, counted, table } from "../parts.ts";
import { moreOptions } from "./controls.ts";
import { banners, howRead, named } from "./outcome.ts";
import { refused } from "./refusal.ts";
import type { FormState } from "./submit.ts";

const BREAKS_SHOWN = 200;

export function reconcilePage(state?: FormState<Reconciliation>): Html {
  return page(
    "Reconcile",
    "/reconcile",
    html`<div class="narrow">${reconcileForm(html`<h1>Reconcile</h1>`, state)}</div>`,
  );
}

export function reconcileForm(heading: Html, { fields, result }: FormState<Reconciliation> = { fields: {} }): Html {
  return html`<form class="card" id="reconcile" method="post" action="/reconcile" enctype="multipart/form-data" data-in-place>
    ${heading}
    <p class="small muted">Compare the whole book that you downloaded with the positions that the clearing house booked.</p>
    <div class="fields">${fileField("adjusted", "The adjusted book (Excel or CSV)", true)}${fileField("booked", "Positions as booked", true)}</div>
    ${moreOptions(fields)}
    <div class="buttons"><button class="primary">Reconcile</button><button name="download" value="yes">Download the breaks</button></div>
    <div data-result aria-live="polite">${result && (result instanceof Error ? refused(result) : outcome(result))}</div>
  </form>`;
}

function outcome({ matched, breaks, precision, reading, warnings }: Reconciliation): Html {
  const rows = breaks.slice(0, BREAKS_SHOWN).map(breakRow);
  return html`<p class="banner ${breaks.length > 0 ? "bad" : "good"}"><strong>${breaks.length > 0 ? counted(breaks.length, "break") : "No breaks"}.</strong> ${counted(matched, "row")} matched.</p>
    ${banners(warnings)}
    ${rows.length > 0 ? html`<div class="tall">${table("Breaks", ["Position", "Expected#", "Booked#", "Cause"], rows)}</div>` : ""}
    ${breaks.length > rows.length ? html`<p class="small muted">These are the first ${BREAKS_SHOWN}. The download has them all.</p>` : ""}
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
