// What lies on top of a page: form fields, which are read where they stand, and comments, which need a person.
import { TICKED, UNTICKED } from "../../glyphs.ts";
import { commentDoubt, quoted } from "../../reader.ts";
import type { Stretch } from "./drawing.ts";

export interface Annotation {
  id: string;
  subtype: string;
  rect: [number, number, number, number];
  annotationFlags: number;
  hidden?: boolean;
  contentsObj?: { str: string };
  fieldType?: string;
  checkBox?: boolean;
  radioButton?: boolean;
  fieldValue?: unknown;
  exportValue?: string;
  buttonValue?: string;
}

/** A line of a form field, by the point at which it starts. */
export interface FieldLine {
  text: string;
  x: number;
  y: number;
  width: number;
}

/** These say something even when they have no words. */
const WORDLESS = new Map([
  ["Stamp", "a stamp"],
  ["Ink", "a mark drawn by hand"],
  ["Line", "a line drawn on it"],
  ["StrikeOut", "a mark that strikes text out"],
  ["Caret", "a mark for text to be inserted"],
  ["Redact", "a mark for text to be removed"],
  ["FileAttachment", "an attached file"],
]);
const HIDDEN = 2;
const NO_COMMENTS = new Set(["Link", "Popup", "Widget"]);

export const isField = ({ subtype }: Annotation) => subtype === "Widget";

/** What was added to a page after it was printed may amend or withdraw it, so each addition is a doubt. */
export function annotationDoubts(annotations: Annotation[], drawn: Stretch[], page: number): string[] {
  return annotations
    .filter(({ subtype, annotationFlags }) => !NO_COMMENTS.has(subtype) && !(annotationFlags & HIDDEN))
    .flatMap(({ id, subtype, contentsObj }) => {
      const own = drawn.filter(({ annotation }) => annotation === id);
      const shown = own.map(({ letters }) => letters.map(({ text }) => text).join("")).join(" ");
      const comment = contentsObj?.str ?? "";
      if (shown.trim() !== "") return [`Page ${page} has text that was added as an annotation: ${quoted(shown)}`];
      if (comment.trim() !== "") return [commentDoubt(`Page ${page}`, comment).message];
      return WORDLESS.has(subtype) ? [`Page ${page} has ${WORDLESS.get(subtype)}, which needs a look.`] : [];
    });
}

export function fieldLines(annotations: Annotation[], size: number): FieldLine[] {
  return annotations
    .filter((annotation) => isField(annotation) && !annotation.hidden)
    .flatMap((field) => {
      const [left, bottom, right, top] = field.rect;
      const lines = fieldText(field).split(/\r\n?|\n/);
      const first = lines.length > 1 ? top - size : (bottom + top) / 2 - size / 3;
      return lines.map((text, index) => ({ text, x: left, y: first - 1.2 * size * index, width: right - left }));
    });
}

function fieldText({ checkBox, radioButton, fieldValue, exportValue, buttonValue }: Annotation): string {
  if (checkBox)
    return fieldValue && fieldValue !== "Off" && fieldValue === (exportValue ?? fieldValue) ? TICKED : UNTICKED;
  if (radioButton) return fieldValue && fieldValue === buttonValue ? TICKED : UNTICKED;
  return [fieldValue]
    .flat()
    .filter((value) => typeof value === "string")
    .join(", ");
}
