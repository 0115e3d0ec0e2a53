import { html } from "hono/html";
import type { SearchResult } from "../../archive/schemas.ts";
import { titleOf } from "../../archive/title.ts";
import { type EventType, inWords } from "../../model/terms.ts";
import type { Listed } from "../standing.ts";
import { type Html, page } from "./layout.ts";
import { capitalised, day } from "./parts.ts";
import { standing } from "./standing.ts";

/** The whole state of the page: the query string. */
type State = Record<string, string>;
type Found = Listed<SearchResult["results"][number]>;

const FACET_TITLES = {
  verdict: "Verdict",
  type: "Event",
  currency: "Currency",
  rule: "Finding",
  issuer: "Against the issuer",
  ticker: "Share",
} as const;
const DATE_FIELDS = { from: "Notice from", to: "Notice to", exFrom: "Ex-date from", exTo: "Ex-date to" };
const EXPORTS = { xlsx: "Excel", csv: "CSV", jsonl: "JSON Lines", ics: "Calendar", seev: "ISO 20022" };
const VALUES_SHOWN = 8;
/** Filters that are on or off. */
const SWITCHES = { queried: "Awaiting the exchange", announced: "Issuers' announcements" };
const VALUE_WORDS: Record<string, string> = {
  "not-applicable": "Not a corporate-action notice",
  confirmed: "Issuer confirms",
  differs: "Issuer differs",
};

/** A filter's value as a person says it. */
function inFilterWords(name: string, value: string): string {
  if (name in SWITCHES) return `${value === "true" ? "" : "Without: "}${SWITCHES[name as keyof typeof SWITCHES]}`;
  if (name in DATE_FIELDS) return `${DATE_FIELDS[name as keyof typeof DATE_FIELDS]} ${value}`;
  if (name === "ticker" || name === "currency") return value.toUpperCase();
  return VALUE_WORDS[value] ?? capitalised(name === "type" ? inWords(value as EventType) : value.replaceAll("-", " "));
}

/** A link to the state with some changes. Any change but paging goes back to the first page. */
function linkTo({ offset: _, ...state }: State, changes: State, path = "/search"): string {
  const query = new URLSearchParams(Object.entries({ ...state, ...changes }).filter(([, value]) => value !== ""));
  return query.size > 0 ? `${path}?${query}` : path;
}

export function searchPage(state: State, found: SearchResult, results: Found[]): Html {
  const { total } = found;
  const kept = Object.keys({ ...FACET_TITLES, ...SWITCHES }).filter((name) => state[name]);
  const chips = [...kept, ...Object.keys(DATE_FIELDS).filter((name) => state[name])].map((name) => {
    const words = inFilterWords(name, state[name] ?? "");
    return html`<a class="chip" href="${linkTo(state, { [name]: "" })}" aria-label="Remove the filter ${words}">${words} ×</a>`;
  });
  return page(
    state.q || "Search",
    "/search",
    html`<h1 class="unseen">Search</h1>
    <form id="search" class="searchbar" role="search" action="/search">
      <input type="search" name="q" value="${state.q}" aria-label="Search notices" placeholder="Number, company, date or figure">
      ${kept.map((name) => html`<input type="hidden" name="${name}" value="${state[name]}">`)}
      <button class="primary">Search</button>
    </form>
    <div class="columns search">
      <section class="stack" aria-label="Results">
        <div class="spread">
          <p class="chips"><span><strong>${total.toLocaleString("en-US")}</strong> ${state.announced === "true" ? "announcement" : "notice"}${total === 1 ? "" : "s"}</span>
            ${chips}<a class="to-filters small" href="#filters">Filters</a></p>
          ${total > 0 ? html`<p class="small links"><span class="muted">Export</span>${Object.entries(EXPORTS).map(([format, name]) => html`<a href="${linkTo(state, { format, limit: "" }, "/api/export")}">${name}</a>`)}</p>` : ""}
        </div>
        ${results.length > 0 ? html`<ol class="card plain results">${results.map(result)}</ol>` : html`<p class="card muted">Nothing matches. Try fewer words, or remove a filter.</p>`}
        ${pager(state, found)}
      </section>
      <section class="filters" id="filters" aria-label="Filters">${facets(state, found)}${switches(state)}${dates(state)}</section>
    </div>`,
  );
}

function result(notice: Found): Html {
  const { id, number, date, exDate, snippet } = notice;
  return html`<li>
    <div class="spread"><a href="/notices/${id}">${titleOf(notice)}</a>${standing(notice)}</div>
    <div class="small muted">${number ?? (notice.announced ? "Announcement" : "No number")}${date && html` · ${day(date)}`}${exDate && html` · ex-date ${day(exDate)}`}</div>
    ${snippet.length > 0 ? html`<p class="small snippet">${snippet.map(({ text, match }) => (match ? html`<mark>${text}</mark>` : text))}</p>` : ""}
  </li>`;
}

function facets(state: State, found: SearchResult): Html[] {
  return Object.entries(FACET_TITLES).flatMap(([name, title]) => {
    const values = found.facets[name as keyof typeof FACET_TITLES].slice(0, VALUES_SHOWN);
    const item = ({ value, count }: (typeof values)[number]) => {
      const isChosen = state[name]?.toLowerCase() === value.toLowerCase();
      return html`<li><a href="${linkTo(state, { [name]: isChosen ? "" : value })}" ${isChosen ? html`aria-current="true"` : ""}><span>${inFilterWords(name, value)}</span> <span class="muted">${count}</span></a></li>`;
    };
    return values.length > 0
      ? [html`<div><h2>${title}</h2><ul class="plain facet">${values.map(item)}</ul></div>`]
      : [];
  });
}

function switches(state: State): Html {
  const items = Object.entries(SWITCHES).map(([name, words]) => {
    const isOn = state[name] === "true";
    return html`<li><a href="${linkTo(state, { [name]: isOn ? "" : "true" })}" ${isOn ? html`aria-current="true"` : ""}>${words}</a></li>`;
  });
  return html`<div><h2>Only</h2><ul class="plain facet">${items}</ul></div>`;
}

function dates(state: State): Html {
  return html`<div class="dates"><h2>Dates</h2>
    ${Object.entries(DATE_FIELDS).map(([name, label]) => html`<label>${label} <input form="search" type="date" name="${name}" value="${state[name]}"></label>`)}
    <button form="search">Apply</button>
  </div>`;
}

function pager(state: State, { total, offset, limit }: SearchResult): Html | string {
  if (total <= limit && offset === 0) return "";
  const link = (to: number, text: string, rel: string) =>
    html`<a rel="${rel}" href="${linkTo(state, { offset: to > 0 ? String(to) : "" })}">${text}</a>`;
  return html`<nav class="spread" aria-label="Pages">
    <span>${offset > 0 ? link(offset - limit, "← Previous", "prev") : ""}</span>
    <span class="muted small">${Math.min(offset + 1, total)} to ${Math.min(offset + limit, total)} of ${total}</span>
    <span>${offset + limit < total ? link(offset + limit, "Next →", "next") : ""}</span>
  </nav>`;
}
