import { html } from "hono/html";
import type { AdjustedRow, BookWarning, SheetReading, Summary } from "../../../book/index.ts";
import { basisOf, readingLines } from "../../../book/summary-sheets.ts";
import type { UsedFactor } from "../../doubts.ts";
import type { Adjusted } from "../../threads/books.ts";
import { type Fields, nameField } from "../fields.ts";
import type { Html } from "../layout.ts";
import { capitalised, counted, table } from "../parts.ts";
import { refused } from "./refusal.ts";
import type { FormState, Outcome } from "./submit.ts";

const CHOICES = {
  "example-close": "the example close",
  "doubtful-close": "this doubtful price",
  "doubtful-factor": "this doubtful factor",
};
/** Warnings that the page gives in better words. */
const SAID_ELSEWHERE = ["notice-inconsistent", "no-factor"];
const ACTIONS: Record<AdjustedRow["action"], string> = {
  add: "Add",
  reduce: "Reduce",
  reopen: "Close and reopen",
  resize: "New size",
  move: "Move",
  "close-out": "Close out",
  none: "None",
};

export function outcomeOf({ fields, result }: FormState<Outcome>): Html | string {
  if (!result) return "";
  if (result instanceof Error) return refused(result);
  const { factors, warnings, doubts, withheld, book } = result;
  const others = warnings.filter(
    ({ code, message }) => !SAID_ELSEWHERE.includes(code) && !doubts.some((doubt) => doubt.message === message),
  );
  return html`${withheld && html`<p class="banner bad" role="alert">${withheld}</p>`}
    ${result.isRecorded ? html`<p class="banner good">Recorded as booked by ${fields.reviewer}. A revision will now be raised on the home page.</p>` : ""}
    ${doubtBox(result, fields)}
    ${factors.map((factor) => figures(factor, factors.length > 1))}
    ${banners(others)}
    ${book && preview(book)}
    ${recordRow(result)}`;
}

export const banners = (warnings: readonly BookWarning[]): Html[] =>
  warnings.map(({ message }) => html`<p class="banner warn small">${message}</p>`);

function doubtBox({ doubts, fingerprint }: Outcome, { accept }: Fields): Html | string {
  if (doubts.length === 0) return "";
  const what = [...new Set(doubts.map(({ kind }) => CHOICES[kind]))].join(" and ");
  return html`<div class="banner warn group">${doubts.map(({ message }) => html`<p>${message}</p>`)}
    <label class="check"><input type="checkbox" name="accept" value="${fingerprint}"${accept === fingerprint ? " checked" : ""}> <strong>Go on with ${what}. A download will say so in its name.</strong></label></div>`;
}

function figures(factor: UsedFactor, isOneOfSeveral: boolean): Html {
  const { underlying, positionFactor, optionsFactor, basis, close, fx, otherClose } = factor;
  if (basis === "none") return html`<p>${underlying} is booked without a factor.</p>`;
  const prices = [
    close && `a close of ${close}`,
    otherClose && `the other share at ${otherClose}`,
    fx && `a rate of ${fx}`,
  ].filter(Boolean);
  return html`<div><dl class="figures"><div><dt>${isOneOfSeveral ? `${underlying} position` : "Position"} factor</dt><dd>${positionFactor}</dd></div><div><dt>${isOneOfSeveral ? `${underlying} options` : "Options"} factor</dt><dd>${optionsFactor}</dd></div></dl>
    <p class="small muted">${capitalised(basisOf(factor))}${prices.length > 0 ? `, at ${prices.join(" and ")}` : ""}.</p></div>`;
}

const moved = (from: string | null, to: string | null) =>
  from === to || to === null ? (from ?? "") : html`<span class="muted">${from} →</span> <strong>${to}</strong>`;

function preview({ summary, preview }: Adjusted): Html {
  const { totals, reading, assumptions } = summary;
  const groups = totals.groups.map(({ group, long, newLong, short, newShort }) => [
    group,
    moved(long, newLong),
    moved(short, newShort),
  ]);
  const rows = preview?.rows.map(changedRow) ?? [];
  const opened =
    preview?.opened.map(({ account, contract, strike, quantity }) => [
      named(contract, account),
      quantity,
      strike,
      "Open",
    ]) ?? [];
  return html`<h3>${totals.affectedRows.toLocaleString("en-US")} of ${counted(totals.rows, "row")} ${totals.affectedRows === 1 ? "is" : "are"} affected</h3>
    ${summary.notices.map(({ underlyings, treatment }) => html`<p class="small">${underlyings.join(", ")}. ${treatment}</p>`)}
    ${groups.length > 0 ? table("Totals", ["Totals", "Long#", "Short#"], groups) : ""}
    ${rows.length + opened.length > 0 ? html`<div class="tall">${table("Changed rows", ["Changed rows", "Quantity#", "Strike#", "Action"], [...rows, ...opened])}</div>` : ""}
    ${preview?.isWhole === false ? html`<p class="small muted">These are the first of them. The download has them all.</p>` : ""}
    ${untouched(summary)}
    ${howRead(reading)}
    ${assumptions.length > 0 ? html`<p class="small muted">Assumed, and not confirmed by any JSE text: ${assumptions.join(" ")}</p>` : ""}`;
}

export const named = (contract: unknown, account: string | null): Html =>
  html`${contract}${account && html`<div class="small muted">${account}</div>`}`;

function changedRow(row: AdjustedRow): unknown[] {
  const { account, contract, newContract, quantity, newQuantity, strike, newStrike, action, note } = row;
  const size = row.newSize ? `Size ${row.newSize}` : row.sizeFactor && `Size × ${row.sizeFactor}`;
  const detail = size || (row.closeOutPrice && `At ${row.closeOutPrice}`);
  return [
    named(moved(contract, newContract), account),
    moved(quantity, newQuantity),
    moved(strike, newStrike),
    html`${ACTIONS[action]}${detail && html`<div class="small muted">${detail}</div>`}${note && html`<div class="small warn-text">${capitalised(note)}</div>`}`,
  ];
}

function untouched(summary: Summary & { untouched?: { underlyings: string[] }[] }): Html | string {
  const shares = summary.untouched?.flatMap(({ underlyings }) => underlyings) ?? [];
  return shares.length > 0 ? html`<p class="small">The book holds nothing on ${shares.join(", ")}.</p>` : "";
}

export function howRead(reading: readonly SheetReading[], file = ""): Html[] {
  return readingLines(reading).map(
    ([label, text]) => html`<p class="small muted breakable">${label}${file}: ${text}.</p>`,
  );
}

function recordRow({ factors, fingerprint, isRecorded }: Outcome): Html | string {
  if (isRecorded || factors.length === 0 || factors.some(({ indicative }) => indicative)) return "";
  return html`<div class="group ruled"><div class="fields">${nameField(false)}<button name="record" value="${fingerprint}">Record as booked</button></div>
    <p class="small muted">The archive keeps who booked, when, and the close, rate and factor. It keeps no positions.</p></div>`;
}
