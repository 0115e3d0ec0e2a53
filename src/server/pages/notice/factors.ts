import { html } from "hono/html";
import { factorsOf } from "../../../model/booking.ts";
import type { Factors, Report } from "../../../model/report.ts";
import type { Html } from "../layout.ts";
import { badge, capitalised, table } from "../parts.ts";
import type { Places } from "./places.ts";

export function factorsSection(report: Report, places: Places): Html[] {
  const all = factorsOf(report);
  return all.map((factors, index) => {
    const pointer = index === 0 ? "/factors" : `/otherFactors/${index - 1}`;
    const rows = (["position", "options"] as const).map((name) => factorRow(name, factors, pointer, places));
    const close = places.field(factors.close, `${pointer}/close`);
    return html`<section class="card">
      <div class="spread"><h2>The notice's factors${all.length > 1 ? ` for ${factors.ticker}` : ""}</h2>
        ${factors.close && html`<p class="small muted">At its ${factors.indicative ? "example " : ""}close of ${close}</p>`}</div>
      ${table("Factors", ["Factor", "Published#", "From the terms#", "Check"], rows)}
    </section>`;
  });
}

function factorRow(name: "position" | "options", factors: Factors, pointer: string, places: Places): unknown[] {
  const { published, derived, agrees } = factors[name];
  const check =
    agrees === null
      ? html`<span class="muted">${published ? "not checked" : "not published"}</span>`
      : agrees
        ? badge("agrees")
        : badge("disagrees", "does not agree");
  return [capitalised(name), places.field(published, `${pointer}/${name}/published`), derived, check];
}
