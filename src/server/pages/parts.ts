// Small pieces that several pages share.
import { html } from "hono/html";
import { dateParts, MONTHS, type PlainDate, weekdayOf } from "../../model/plain-date.ts";
import type { Html } from "./layout.ts";

export type Tone = "good" | "bad" | "warn" | "next" | "quiet";

const TONES: Record<string, Tone> = {
  consistent: "good",
  accepted: "good",
  final: "good",
  correct: "good",
  rounded: "good",
  agrees: "good",
  added: "good",
  inconsistent: "bad",
  unreadable: "bad",
  rejected: "bad",
  disagrees: "bad",
  error: "bad",
  wrong: "bad",
  failed: "bad",
  superseded: "bad",
  unverified: "warn",
  indicative: "warn",
  warning: "warn",
  unchecked: "warn",
  "follows-slip": "warn",
  revision: "warn",
};

export const toneOf = (state: string): Tone => TONES[state] ?? "quiet";

export function badge(state: string, text = state.replaceAll("-", " ")): Html {
  return toned(toneOf(state), text);
}

export const toned = (tone: Tone, text: string): Html => html`<span class="badge ${tone}">${text}</span>`;

/** `Wed 14 Jan 2026` */
export function day(date: PlainDate | null): Html {
  if (!date) return html`<span class="muted">not given</span>`;
  const { year, month, day: dayOfMonth } = dateParts(date);
  return html`<time datetime="${date}">${weekdayOf(date).slice(0, 3)} ${dayOfMonth} ${MONTHS[month - 1]?.slice(0, 3)} ${year}</time>`;
}

/** To the minute, in Johannesburg's time. */
export function moment(instant: string): Html {
  const local = new Date(Date.parse(instant) + 2 * 3_600_000).toISOString();
  return html`<time datetime="${instant}">${local.slice(0, 10)} ${local.slice(11, 16)} SAST</time>`;
}

export const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

/** Text in which `code` is set off by backticks. */
export function withCode(text: string): Html {
  return html`${text.split("`").map((part, at) => (at % 2 === 1 ? html`<code>${part}</code>` : part))}`;
}

/** A table that scrolls sideways on a narrow screen, by keyboard too. A heading that ends in `#` has figures under it. */
export function table(label: string, headings: readonly string[], rows: readonly (readonly unknown[])[]): Html {
  const align = (column: number) => (headings[column]?.endsWith("#") ? html` class="figure"` : "");
  return html`<div class="scroll" tabindex="0" role="group" aria-label="${label}"><table>
    <thead><tr>${headings.map((heading, column) => html`<th scope="col"${align(column)}>${heading.replace(/#$/, "")}</th>`)}</tr></thead>
    <tbody>${rows.map((cells) => html`<tr>${cells.map((cell, column) => html`<td${align(column)} data-label="${headings[column]?.replace(/#$/, "")}"><div>${cell}</div></td>`)}</tr>`)}</tbody>
  </table></div>`;
}

/** `1 row`, `1,200 rows` */
export function counted(count: number, thing: string, things = `${thing}s`): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? thing : things}`;
}

/** `today`, `tomorrow`, `in 3 days`, `yesterday` */
export function daysAway(days: number): string {
  const near = ["yesterday", "today", "tomorrow"][days + 1];
  return near ?? (days > 0 ? `in ${counted(days, "day")}` : `${counted(-days, "day")} ago`);
}

/** The desk has no field for a password, so the reader's advice to give one would mislead. */
export function failureText({ rule, message }: { rule: string; message: string }): string {
  return rule === "locked" && message.includes("--password")
    ? "The PDF is locked with a password. Add an open copy, or restart the desk with the password."
    : message;
}
