import { html } from "hono/html";
import type { Archive } from "../../../archive/archive.ts";
import { noticesToBookOn } from "../../../archive/day.ts";
import type { ArchivedNotice } from "../../../archive/schemas.ts";
import type { DayPrice } from "../../../book/index.ts";
import { daysBetween, type PlainDate, spellDate, weekdayOf } from "../../../model/plain-date.ts";
import { standingOf } from "../../standing.ts";
import { type Fields, figureField, fileField, tickField } from "../fields.ts";
import { type Html, page } from "../layout.ts";
import { capitalised, counted, day, daysAway } from "../parts.ts";
import { eventName, stepBadge } from "../standing.ts";
import { allocateField, bookButtons, moreOptions } from "./controls.ts";
import { outcomeOf } from "./outcome.ts";
import { reconcileForm } from "./reconcile.ts";
import type { FormState, Outcome } from "./submit.ts";

export function dayPage(
  archive: Archive,
  exDate: PlainDate,
  today: PlainDate,
  state: FormState<Outcome> = { fields: {} },
): Html {
  const notices = noticesToBookOn(archive, exDate);
  return page(
    `Ex-date ${spellDate(exDate)}`,
    null,
    html`<div class="narrow numbered">
      <div class="heading"><h1>Ex-date ${weekdayOf(exDate)} ${spellDate(exDate)}</h1>
        <p class="muted">${capitalised(daysAway(daysBetween(today, exDate)))} · ${counted(notices.length, "event")}</p></div>
      ${notices.length > 0 ? bookingForm(exDate, notices, state) : html`<p class="card muted">No current notice in the archive goes ex on this day.</p>`}
      ${notices.length > 0 ? reconcileForm(html`<h2 class="step">Next morning, reconcile</h2>`) : ""}
    </div>`,
  );
}

function bookingForm(exDate: PlainDate, notices: ArchivedNotice[], state: FormState<Outcome>): Html {
  const { fields } = state;
  const asked = new Set<string>();
  return html`<form class="stack" id="book" method="post" action="/days/${exDate}/book" enctype="multipart/form-data" data-in-place>
    <section class="card"><h2 class="step">Choose the book</h2>
      <div class="fields">${fileField("positions", "Positions at the close of the last day to trade (CSV, TSV or Excel)", true)}</div>
      ${moreOptions(fields, allocateField(fields), ["allocate"])}
    </section>
    <section class="card"><h2 class="step">Enter the closes</h2>
      <p class="small muted">The official close on the last day to trade. A share that the book does not hold needs none.</p>
      <ul class="plain closes">${notices.map((notice) => eventRow(notice, fields, asked))}</ul>
      <div class="fields ruled">${fileField("prices", "Or a file of prices, with the columns symbol, close and fx")}</div>
    </section>
    <section class="card"><h2 class="step">Preview and download</h2>
      ${bookButtons(fields, "Preview the changes")}
      <div data-result aria-live="polite">${outcomeOf(state)}</div>
    </section>
  </form>`;
}

/** `asked` holds the fields that earlier events have put on the page: two events may need one share's close. */
function eventRow(notice: ArchivedNotice, fields: Fields, asked: Set<string>): Html {
  const standing = { ...notice, ...standingOf(notice) };
  const { id, report, answer, needs, nextStep, lastDayToTrade, number } = standing;
  const ask = (name: string, label: string) => asked.size < asked.add(name).size && figureField(fields, name, label);
  const prices = needs.map(({ symbol, close, currency }) => [
    close && ask(`close.${symbol}`, `Close of ${symbol}, in rand`),
    currency && ask(`fx.${symbol}`, `Rand per ${currency} for ${symbol}`),
  ]);
  const symbols =
    report.event?.underlyings.flatMap(({ contractSymbol, ticker }) => contractSymbol ?? ticker ?? []) ?? [];
  const isSet = fields[`without.${id}`] || symbols.some((symbol) => fields[`factor.${symbol}`]);
  const finalClose = report.factors?.indicative === false && report.factors.close;
  return html`<li>
    <div>${eventName(standing)}
      <p class="small"><span id="step-${id}" data-live>${stepBadge(nextStep)}</span> <span class="muted">LDT ${day(lastDayToTrade)}</span></p>
      ${answer && answer.tone !== "good" ? html`<p class="small ${answer.tone}-text">${capitalised(answer.headline)}. ${answer.detail}</p>` : ""}</div>
    <div class="group">
      ${needs.length > 0 ? html`<div class="fields">${prices}</div>` : html`<p class="small muted">No price is needed.</p>`}
      ${finalClose ? html`<p class="small muted">The notice gives ${finalClose} as the final close.</p>` : ""}
      <details class="more"${isSet ? " open" : ""}><summary>Another factor, or leave it out</summary>
        <div class="fields">${symbols.map((symbol) => ask(`factor.${symbol}`, `Your own factor for ${symbol}`))}</div>
        ${tickField(fields, `without.${id}`, `Leave ${number ?? "this notice"} out`)}
      </details>
    </div>
  </li>`;
}

/** Takes the form's fields for each share and notice apart from those for the whole run. */
export function dayFields(fields: Fields): { typed: DayPrice[]; factors: Fields; without: string[]; rest: Fields } {
  const entries = Object.entries(fields);
  const named = (kind: string): Fields =>
    Object.fromEntries(
      entries.flatMap(([name, value]) => (name.startsWith(`${kind}.`) ? [[name.slice(kind.length + 1), value]] : [])),
    );
  const [closes, rates] = [named("close"), named("fx")];
  return {
    typed: Object.keys({ ...closes, ...rates }).map((symbol) => ({
      symbol,
      close: closes[symbol] ?? null,
      fx: rates[symbol],
    })),
    factors: named("factor"),
    without: Object.keys(named("without")).map((id) => `id:${id}`),
    rest: Object.fromEntries(entries.filter(([name]) => !/^(close|fx|factor|without)\./.test(name))),
  };
}
