// The fields and buttons that the forms for a book have in common.
import { html } from "hono/html";
import { choiceField, type Fields, linesField, tickField } from "../fields.ts";
import type { Html } from "../layout.ts";

const READING = ["sheet", "columns", "decimalMark"];

/** Folded away, unless something in it is set. `own` goes first, and `ownNames` are its fields. */
export function moreOptions(fields: Fields, own: unknown = "", ownNames: string[] = []): Html {
  const isSet = [...READING, ...ownNames].some((name) => fields[name]);
  return html`<details class="more"${isSet ? " open" : ""}><summary>More options</summary>
    ${own}
    <div class="fields">
      ${linesField(fields, "sheet", "Sheets to read, one a line")}
      ${linesField(fields, "columns", "Columns, as quantity=Net")}
      ${choiceField(fields, "decimalMark", "Decimal mark", { "": "As the file shows", point: "Point", comma: "Comma" })}
    </div>
  </details>`;
}

export const allocateField = (fields: Fields): Html =>
  tickField(fields, "allocate", "Make each member's clients add up to its total");

export function bookButtons(fields: Fields, preview: string): Html {
  const formats = Object.entries({ xlsx: "Excel", csv: "CSV", json: "JSON" }).map(
    ([value, text]) => html`<option value="${value}"${value === fields.format ? " selected" : ""}>${text}</option>`,
  );
  return html`<div class="buttons">
    <button class="primary">${preview}</button><button name="download" value="yes">Download</button>
    <select name="changesOnly" aria-label="What to download" data-keeps-result><option value="">Whole book</option><option value="true"${fields.changesOnly ? " selected" : ""}>Changes only</option></select>
    <select name="format" aria-label="Download as" data-keeps-result>${formats}</select>
  </div>`;
}
