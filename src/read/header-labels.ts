import { LABELS, QUALIFIERS, VALUE_STARTS } from "../../grammar/vocabulary/layout.ts";
import type { HeaderFieldName } from "../model/document.ts";
import type { Range } from "../model/source.ts";

export interface Label extends Range {
  name: HeaderFieldName;
  text: string;
  hasColon: boolean;
  startsLine: boolean;
}

const LABEL = new RegExp(
  `(?:${LABELS.map(([, spelling]) => `(${spelling.source})`).join("|")})(?![a-z])([ \\t]?:)?`,
  "gi",
);

/** Everything that could be a header label. A label may be fused to the value before it: `2021Relates to:`. */
export function findLabels(text: string): Label[] {
  const labels: Label[] = [];
  for (const match of text.matchAll(LABEL)) {
    const start = match.index;
    const end = start + match[0].length;
    const before = text.slice(Math.max(0, start - 40), start);
    const hasColon = match.at(-1) !== undefined;
    const startsLine = start === 0 || /(?:^|[\n\t|])[ \-•]*$/.test(before);
    const capitalised = /^[A-Z]/.test(match[0]);
    const inWord =
      /[a-z]$/i.test(before) && !(hasColon && capitalised && !/[A-Z]$/.test(before) && match[0].length > 4);
    if (inWord || !(capitalised || hasColon || startsLine)) continue;

    const [name] = LABELS[match.findIndex((group, index) => index > 0 && group !== undefined) - 1] ?? [];
    if (!name || QUALIFIERS[name]?.test(before)) continue;
    if (!(hasColon && name === "date") && VALUE_STARTS[name]?.test(text.slice(end, end + 200)) === false) continue;
    labels.push({ name, start, end, text: match[0].replace(/\s*:$/, ""), hasColon, startsLine });
  }
  return labels;
}
