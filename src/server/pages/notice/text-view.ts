import { html } from "hono/html";
import { contains, type Range } from "../../../model/source.ts";
import { markupEdits } from "../../../read/markup.ts";
import type { Html } from "../layout.ts";
import { type Places, rangesIn } from "./places.ts";

/** The text, cut into runs at the edges of every place, so that lighting one up is only a matter of classes. */
export function textView({ document: { text }, linked, flagged, lit }: Places, isShown: boolean): Html {
  const [main, ...others] = rangesIn(lit);
  const layers: [string, Range[]][] = [
    ["markup", markupEdits(text)],
    ["flagged", flagged],
    ["lit", main ? [main] : []],
    ["lit-other", others],
  ];
  const edges = [...linked, ...layers.flatMap(([, ranges]) => ranges)].flatMap(({ start, end }) => [start, end]);
  const cuts = [...new Set([0, text.length, ...edges])].filter((edge) => edge <= text.length).sort((a, b) => a - b);

  const cursors = layers.map(([name, ranges]) => ({ name, ahead: ranges.toSorted((a, b) => b.start - a.start) }));
  const runs = cuts.slice(1).map((end, index) => {
    const run = { start: cuts[index] as number, end };
    const classes = cursors.flatMap(({ name, ahead }) => {
      while ((ahead.at(-1)?.end ?? Infinity) <= run.start) ahead.pop();
      const next = ahead.at(-1);
      return next && contains(next, run) ? [name] : [];
    });
    return html`<span data-from="${run.start}"${classes.length > 0 ? html` class="${classes.join(" ")}"` : ""}${isShown && run.start === main?.start ? html` id="lit"` : ""}>${text.slice(run.start, end)}</span>`;
  });
  return html`<div class="text">${runs}</div>`;
}
