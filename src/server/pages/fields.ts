// The fields of forms.
import { html } from "hono/html";
import type { Html } from "./layout.ts";

/** What was typed into a form, by the names of its fields. */
export type Fields = Record<string, string>;

export function figureField(fields: Fields, name: string, label: string): Html {
  return html`<label>${label} <input name="${name}" value="${fields[name]}" inputmode="decimal" autocomplete="off"></label>`;
}

export function choiceField(fields: Fields, name: string, label: string, choices: Record<string, string>): Html {
  const options = Object.entries(choices).map(
    ([value, text]) => html`<option value="${value}"${value === fields[name] ? " selected" : ""}>${text}</option>`,
  );
  return html`<label>${label} <select name="${name}">${options}</select></label>`;
}

export function tickField(fields: Fields, name: string, label: string): Html {
  return html`<label class="check"><input type="checkbox" name="${name}" value="true"${fields[name] ? " checked" : ""}> ${label}</label>`;
}

export function fileField(name: string, label: string, isRequired = false): Html {
  return html`<label class="wide">${label} <input type="file" name="${name}"${isRequired ? " required" : ""}></label>`;
}

export const nameField = (isRequired = true): Html =>
  html`<label>Your name <input name="reviewer" maxlength="100"${isRequired ? " required" : ""} data-remember></label>`;

export function linesField(fields: Fields, name: string, label: string): Html {
  return html`<label>${label} <textarea name="${name}" rows="1" maxlength="4000">${fields[name]}</textarea></label>`;
}

export function textField(fields: Fields, name: string, label: string): Html {
  return html`<label>${label} <input name="${name}" value="${fields[name]}" autocomplete="off"></label>`;
}
