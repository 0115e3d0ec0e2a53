import { html } from "hono/html";
import { answerOf, factorsOf, isSlip } from "../../../model/booking.ts";
import type { Finding, Report, Span } from "../../../model/report.ts";
import { SEVERITIES } from "../../../model/terms.ts";
import type { Html } from "../layout.ts";
import { badge, capitalised, table } from "../parts.ts";
import type { Places } from "./places.ts";

/** The gravest first. */
export function inOrder({ findings }: Report): Finding[] {
  return findings.toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
}

export function placesOf({ span, related }: Finding): Span[] {
  return [...(span ? [span] : []), ...related.map((other) => other.span)];
}

export function findingsSection(report: Report, places: Places): Html | string {
  const { findings, verdict } = report;
  if (findings.length === 0 && verdict !== "consistent") return "";
  const factorHolds = factorsOf(report).length > 0 && answerOf(report)?.tone === "good";
  const items = inOrder(report).map((finding) => item(finding, factorHolds && isSlip(finding), places));
  return html`<section class="card" id="findings">
    <div class="spread"><h2>Findings <span class="count">${findings.length}</span></h2><p class="small muted">The document is ${verdict}</p></div>
    ${items.length > 0 ? html`<ul class="plain entries">${items}</ul>` : html`<p class="muted">None. Every figure was read and checked.</p>`}
  </section>`;
}

function item(finding: Finding, isHarmless: boolean, places: Places): Html {
  const { rule, severity, message, help, line, page } = finding;
  const where = page ? `page ${page}` : line && `line ${line}`;
  return html`<li>
    ${isHarmless ? badge("warning", "slip") : badge(severity, severity === "info" ? "note" : severity)}
    <div>
      ${places.link(message, ...placesOf(finding))}
      ${help && html`<p class="small">${help}</p>`}
      <p class="small muted"><a href="/rules#${rule}">${rule}</a>${where && ` · ${where}`}</p>
    </div>
  </li>`;
}

export function asidesSection({ asides = [] }: Report, places: Places): Html | string {
  if (asides.length === 0) return "";
  const rows = asides.map(({ about, text, span }) => [
    places.link(text, span),
    capitalised(about.replaceAll("-", " ")),
  ]);
  return html`<details class="card" ${rows.length <= 6 ? "open" : ""}>
    <summary><h2>Read and set aside <span class="count">${rows.length}</span></h2></summary>
    <p class="small muted">These are not terms of this event, so they do not enter the factor.</p>
    ${table("Read and set aside", ["In the notice", "Taken as"], rows)}
  </details>`;
}
