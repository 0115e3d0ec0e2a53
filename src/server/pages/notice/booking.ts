import { html } from "hono/html";
import type { ArchivedNotice } from "../../../archive/schemas.ts";
import type { Listed } from "../../standing.ts";
import { allocateField, bookButtons, moreOptions } from "../book/controls.ts";
import { outcomeOf } from "../book/outcome.ts";
import type { FormState, Outcome } from "../book/submit.ts";
import { choiceField, figureField, fileField } from "../fields.ts";
import type { Html } from "../layout.ts";

export function bookingSection(
  notice: Listed<ArchivedNotice>,
  state: FormState<Outcome> = { fields: {} },
): Html | string {
  const { id, report, current, toFetch, needs, exDate } = notice;
  // A form that was sent just as the notice was superseded must still show why it was refused.
  if (!report.event || toFetch || (!current && !state.result)) return "";
  const { fields } = state;
  const symbols = report.event.underlyings.flatMap(({ contractSymbol, ticker }) => contractSymbol ?? ticker ?? []);
  const other = needs.find(({ symbol }) => symbols.length > 0 && !symbols.includes(symbol));
  const own = needs.filter((need) => need !== other);
  const currency = own.find((need) => need.currency)?.currency;
  const shares = { "": "All", ...Object.fromEntries(symbols.map((symbol) => [symbol, symbol])) };
  const more = html`<div class="fields">${figureField(fields, "factor", "A factor of your own")}</div>${allocateField(fields)}`;

  return html`<form class="card" id="book" method="post" action="/notices/${id}/book#book" enctype="multipart/form-data" data-in-place data-about="${notice.number}">
    <div class="spread"><h2>Book it</h2>${exDate && html`<a class="small" href="/days/${exDate}">Book the whole day</a>`}</div>
    <div class="fields">
      ${symbols.length > 1 ? choiceField(fields, "underlying", "Share", shares) : ""}
      ${symbols.length === 0 ? html`<label>The share's symbol in contract codes <input name="underlying" value="${fields.underlying}"></label>` : ""}
      ${own.some(({ close }) => close) || symbols.length === 0 ? figureField(fields, "close", "Real close, in rand") : ""}
      ${other ? figureField(fields, "otherClose", `Close of ${other.symbol}, in rand`) : ""}
      ${currency ? figureField(fields, "fx", `Rand per ${currency} on LDT`) : ""}
      ${fileField("positions", "Positions (CSV, TSV or Excel)")}
    </div>
    ${moreOptions(fields, more, ["factor", "allocate"])}
    ${bookButtons(fields, "Preview")}
    <div data-result aria-live="polite">${outcomeOf(state)}</div>
  </form>`;
}
