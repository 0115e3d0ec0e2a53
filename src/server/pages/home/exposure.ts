import { html } from "hono/html";
import type { exposureTo } from "../../actions.ts";
import { moreOptions } from "../book/controls.ts";
import { banners, howRead } from "../book/outcome.ts";
import { refused } from "../book/refusal.ts";
import type { FormState } from "../book/submit.ts";
import { fileField } from "../fields.ts";
import type { Html } from "../layout.ts";
import { counted, day, table } from "../parts.ts";
import { eventName } from "../standing.ts";

type Exposures = Awaited<ReturnType<typeof exposureTo>>;
export type ExposureState = FormState<Exposures>;

export function exposureForm({ fields, result }: ExposureState = { fields: {} }): Html {
  return html`<form class="card" id="exposure" method="post" action="/exposure#exposure" enctype="multipart/form-data" data-in-place>
    <h2>Which of these touch your book?</h2>
    <div class="fields">${fileField("positions", "Positions (CSV, TSV or Excel). The file is read and not kept.", true)}<button>Check the book</button></div>
    ${moreOptions(fields)}
    <div data-result aria-live="polite">${result && (result instanceof Error ? refused(result) : outcome(result))}</div>
  </form>`;
}

function outcome({ results: touching, untouched, reading, warnings }: Exposures): Html {
  const rows = touching.map((event) => {
    const { rows: held, unrecognisedRows, needs } = event.book;
    const prices = needs.flatMap(({ symbol, close, currency }) => [
      close && `Close of ${symbol}`,
      currency && `Rand per ${currency}`,
    ]);
    return [
      eventName(event),
      event.announced ? day(event.exDate) : html`<a href="/days/${event.exDate}">${day(event.exDate)}</a>`,
      html`${event.tickers.length === 0 ? "Its share was not read" : counted(held, "row")}${unrecognisedRows > 0 ? html`<div class="small warn-text">${unrecognisedRows} more not recognised</div>` : ""}`,
      prices.filter(Boolean).join(", ") || "No price",
    ];
  });
  return html`<p><strong>${touching.length} of ${counted(touching.length + untouched.length, "coming event")} ${touching.length === 1 ? "touches" : "touch"} this book.</strong></p>
    ${rows.length > 0 ? table("Events that touch the book", ["Event", "Ex-date", "In the book", "You will need"], rows) : ""}
    ${banners(warnings)}${howRead(reading)}`;
}
