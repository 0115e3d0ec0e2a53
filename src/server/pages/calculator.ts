import { html } from "hono/html";
import type { FactorCalculation, FactorTerms } from "../../factor/calculator.ts";
import type { Refusal } from "../errors.ts";
import { type Fields, figureField, textField } from "./fields.ts";
import { type Html, page } from "./layout.ts";
import { table } from "./parts.ts";

const CLOSE = { close: "Close on LDT" };

/** Each kind of event, with the terms that it takes. */
const CALCULATIONS: Record<string, { title: string; terms: Record<string, string> }> = {
  special: {
    title: "Cash payment",
    terms: {
      ...CLOSE,
      special: "Special dividend or return of capital",
      ordinary: "Ordinary dividend on the same day",
    },
  },
  split: { title: "Split or consolidation", terms: { split: "New shares for old, as 3:1" } },
  bonus: { title: "Capitalisation issue", terms: { bonus: "New shares for those held, as 1:10" } },
  rights: {
    title: "Rights offer",
    terms: {
      ...CLOSE,
      rights: "New shares for those held, as 25:100",
      subscriptionPrice: "Subscription price",
      dividendDisadvantage: "Dividend that the new shares forgo",
    },
  },
  merger: {
    title: "Merger",
    terms: { merger: "New shares for old, as 3:4", cash: "Cash per share", acquirerClose: "The acquirer's close" },
  },
};

const kindIn = ({ event = "" }: Fields) => (Object.hasOwn(CALCULATIONS, event) ? event : "special");

/** The terms of the chosen kind of event. Its main term is always given, so that a blank one is refused by name. */
export function termsIn(fields: Fields): FactorTerms {
  const kind = kindIn(fields);
  const names = Object.keys(CALCULATIONS[kind]?.terms ?? {});
  const { strikes, factorPlaces } = fields;
  return {
    [kind]: "",
    ...Object.fromEntries(names.flatMap((name) => (fields[name] ? [[name, fields[name]]] : []))),
    strikes: strikes
      ?.split(";")
      .map((strike) => strike.trim())
      .filter(Boolean),
    factorPlaces: factorPlaces ? Number(factorPlaces) : undefined,
  };
}

export function calculatorPage(fields: Fields, outcome?: FactorCalculation | Refusal): Html {
  const kind = kindIn(fields);
  const tabs = Object.entries(CALCULATIONS).map(
    ([name, { title }]) =>
      html`<a href="/calculator?event=${name}"${name === kind ? html` aria-current="true"` : ""}>${title}</a>`,
  );
  const inputs = Object.entries(CALCULATIONS[kind]?.terms ?? {}).map(([name, label]) =>
    name === kind && name !== "special" ? textField(fields, name, label) : figureField(fields, name, label),
  );
  return page(
    "Calculator",
    "/calculator",
    html`<div class="narrow"><div class="heading"><h1>Calculator</h1><p class="muted">A factor from an event's terms, with no notice. Give every amount in rand.</p></div>
      <form class="card" id="calculator" action="/calculator" data-in-place>
        <nav class="tabs" aria-label="Kind of event">${tabs}</nav>
        <input type="hidden" name="event" value="${kind}">
        <div class="fields">${inputs}</div>
        <div class="fields">${textField(fields, "strikes", "Strikes, as 200; 210.50")}${figureField(fields, "factorPlaces", "Round the factor to this many places")}</div>
        <div class="buttons"><button class="primary" name="work" value="yes">Work it out</button></div>
        <div data-result aria-live="polite">${outcome && result(outcome)}</div>
      </form></div>`,
  );
}

function result(outcome: FactorCalculation | Refusal): Html {
  if (outcome instanceof Error) return html`<p class="banner bad">${outcome.message}</p>`;
  const { positionFactor, optionsFactor, working, strikes, assumptions } = outcome;
  const steps = working.map(({ name, sum, result }) => [name, sum, result]);
  const moved = strikes.map((strike) => [strike.old, strike.new]);
  return html`<dl class="figures"><div><dt>Position factor</dt><dd>${positionFactor}</dd></div><div><dt>Options factor</dt><dd>${optionsFactor}</dd></div></dl>
    ${table("Working", ["Step", "Sum", "Result#"], steps)}
    ${moved.length > 0 ? table("Strikes", ["Old strike", "New strike#"], moved) : ""}
    ${assumptions.length > 0 ? html`<p class="small muted">Assumed, and not confirmed by any JSE text: ${assumptions.join(" ")}</p>` : ""}`;
}
