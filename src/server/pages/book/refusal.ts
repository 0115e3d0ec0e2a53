import { html } from "hono/html";
import type { CandidateEffect, FactorCandidate, Stop } from "../../../book/index.ts";
import type { Refusal, Unsettled } from "../../errors.ts";
import type { Html } from "../layout.ts";
import { capitalised, table } from "../parts.ts";

/** Why a book was not worked, with whatever there is to choose from. */
export function refused({ code, message, details, advice }: Refusal): Html {
  const banner = html`<p class="banner bad lines">${message}${advice && `\n${advice}`}</p>`;
  if (code === "factor-in-doubt") return html`${banner}${candidates(details as FactorCandidate[], "factor")}`;
  if (code === "day-stopped") return stopped(details as Stop[]);
  const { input, field, choices = [] } = (code === "bad-request" && (details as Unsettled | null)) || {};
  if (!input || choices.length === 0) return banner;
  const buttons = choices.map((choice) => fillButton(input, field ? `${field}=${choice}` : choice, choice));
  return html`${banner}<p class="small">${field ? `Which column is the ${field}?` : "Which sheet is to be read?"} Your choice goes under More options.</p><div class="buttons">${buttons}</div>`;
}

function stopped(stops: Stop[]): Html {
  const lacksOnlyPrices = stops.every(({ input }) => input !== null && input !== "factor");
  const advice = lacksOnlyPrices
    ? "Give or correct these prices in step 2."
    : "Settle each notice on its own page, give a factor of your own, or leave it out.";
  return html`<p class="banner bad"><strong>Nothing was adjusted.</strong> ${advice}</p>
    ${stops.map((stop) => html`<p class="lines">${stop.reason}</p>${candidates(stop.candidates, `factor.${stop.symbol}`)}`)}`;
}

function candidates(choices: readonly FactorCandidate[], field: string): Html | string {
  if (choices.length === 0) return "";
  const rows = choices.map(({ factor, source, effect }) => [
    html`<strong>${factor}</strong><div class="small muted">${capitalised(source)}</div>`,
    effect && html`<span class="small">${effectText(effect)}</span>`,
    fillButton(field, factor, html`Use<span class="unseen"> ${factor}</span>`),
  ]);
  return table("Candidate factors", ["Factor", choices[0]?.effect ? "Your book" : "", "Choose"], rows);
}

function effectText({ totals: { long, newLong, short, newShort }, rows }: CandidateEffect): string {
  const newSize = rows.find((row) => row.newSize !== null)?.newSize;
  return `Long ${long} → ${newLong}, short ${short} → ${newShort}${newSize ? `, new size ${newSize}` : ""}`;
}

const fillButton = (field: string, value: string, text: unknown): Html =>
  html`<button type="button" class="slim" data-fill="${field}" value="${value}">${text}</button>`;
