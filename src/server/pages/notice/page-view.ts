import { html } from "hono/html";
import type { Range } from "../../../model/source.ts";
import type { Originals } from "../../originals.ts";
import type { Layout } from "../../threads/documents.ts";
import type { Html } from "../layout.ts";
import { keyOf, type Places, rangesIn } from "./places.ts";

export interface PageView {
  /** False where the pictures can be shown, but not the places on them. */
  isLit: boolean;
  render(isShown: boolean): Html;
}

/** A notice has no more. The rest of a long announcement is drawn as it is scrolled to. */
const PAGES_AT_ONCE = 4;
const A4 = { width: 595, height: 842 };
/** Room around a place, in points. */
const MARGIN = 1.5;

/** The document's own pages as pictures, with its places drawn over them. Null if it has no PDF. */
export async function pageView(places: Places, originals: Originals): Promise<PageView | null> {
  const { id, sources, report, text } = places.document;
  const index = sources.findIndex(({ format }) => format === "pdf");
  const source = sources[index];
  if (!source) return null;

  const ranges = [...new Map([...places.linked, ...places.flagged].map((range) => [keyOf(range), range])).values()];
  const layout = await originals.layout(source, ranges, report.source?.ocr ?? false);
  if (layout instanceof Error) {
    return { isLit: false, render: () => html`<p class="banner warn">The PDF cannot be shown. ${layout.message}</p>` };
  }
  const isLit = layout !== "slow" && layout.text === text;
  const pages = layout === "slow" ? Array.from({ length: report.source?.pages ?? 1 }, () => A4) : layout.pages;
  const why =
    layout === "slow"
      ? "The places on these pages are still being found. Reload in a moment."
      : index > 0
        ? "The notice was read from another of its files, so its places are lit only in the text."
        : "Another version of exdate read this notice, so its places are lit only in the text until it is reparsed.";

  return {
    isLit,
    render(isShown) {
      const sheets = pages.map(({ width, height }, at) => {
        const [across, down] = [Math.round(width), Math.round(height)];
        return html`<div class="sheet"><img src="/notices/${id}/pages/${at + 1}?source=${index}&amp;v=${source.hash.slice(0, 12)}" width="${across}" height="${down}" loading="${at < PAGES_AT_ONCE ? "eager" : "lazy"}" alt="Page ${at + 1} of ${pages.length}">
          ${isLit && html`<svg viewBox="0 0 ${across} ${down}" preserveAspectRatio="none" aria-hidden="true">${boxes(places, ranges, layout, at + 1, isShown)}</svg>`}</div>`;
      });
      return html`<div class="sheets">${isLit ? "" : html`<p class="banner warn small">${why}</p>`}${sheets}</div>`;
    },
  };
}

function boxes({ lit, flagged }: Places, ranges: Range[], layout: Layout, page: number, isShown: boolean): Html[] {
  const [main, ...others] = rangesIn(lit).map(keyOf);
  const marked = new Set(flagged.map(keyOf));
  const points = (value: number) => value.toFixed(1);
  return ranges.flatMap((range, index) => {
    const key = keyOf(range);
    const classes = [marked.has(key) && "flagged", key === main ? "lit" : others.includes(key) && "lit-other"];
    return (layout.boxes[index] ?? []).flatMap(({ x, y, width, height, page: on }, line) =>
      on === page
        ? [
            html`<rect data-range="${key}" class="${classes.filter(Boolean).join(" ")}"${isShown && key === main && line === 0 ? html` id="lit"` : ""} rx="2" x="${points(x - MARGIN)}" y="${points(y - MARGIN)}" width="${points(width + 2 * MARGIN)}" height="${points(height + 2 * MARGIN)}"/>`,
          ]
        : [],
    );
  });
}
