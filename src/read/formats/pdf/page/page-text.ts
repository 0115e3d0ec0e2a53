import type { PDFDocumentProxy, PDFPageProxy } from "pdfjs-dist";
import { plainGlyphs } from "../../glyphs.ts";
import { bodySize, boxOnPage, commonest, type Mark, type PageText, type Run, sharedWidth } from "../geometry.ts";
import { type Annotation, annotationDoubts, type FieldLine, fieldLines, isField } from "./annotations.ts";
import { shapeFinder } from "./backdrop.ts";
import type { Glyph } from "./drawing.ts";
import type { Fonts } from "./fonts.ts";
import { mendLigatures } from "./ligatures.ts";
import { withoutOverprint } from "./overprint.ts";
import { drawingOf } from "./painter.ts";
import { areaOf, type Bounds, boundsOf, cornersOf, upright, uprightBounds } from "./plane.ts";
import { type Locate, runsOf, type TurnedRun } from "./runs.ts";
import { seenOf, strikeOut } from "./visible.ts";

/** What else a page shows, from which to judge whether its words are in a picture. */
export interface Artwork {
  /** The share of the page that pictures take. */
  pictureShare: number;
  /** Filled shapes that are not rectangles, as the outlines of letters are not. */
  outlines: number;
  lettersUnderPictures: number;
  /** Whether a picture or a coloured box hides some text. */
  blotsOutText: boolean;
}

/** Reads the pages of one document, each of which may teach it something about the document's fonts. */
export class PageReader {
  readonly #fonts: Fonts = new Map();
  readonly #ligatures = new Map<Glyph, string>();

  constructor(
    private readonly document: PDFDocumentProxy,
    private readonly withPlaces: boolean,
  ) {}

  /** The text that the page shows, and the values of its form fields. */
  async read(page: PDFPageProxy): Promise<{ text: PageText; artwork: Artwork }> {
    const { stretches, shapes } = await drawingOf(this.document, page, this.#fonts);
    const annotations: Annotation[] = await page.getAnnotations();
    const fields = new Set<string | null>(annotations.filter(isField).map(({ id }) => id));
    const shapesNear = shapeFinder(shapes);
    const seen = stretches
      .filter(({ annotation }) => !fields.has(annotation))
      .map((each) => seenOf(each, shapesNear(each)));
    const shown = seen.flatMap((each) => each.stretches);
    strikeOut(shown, shapesNear);
    const once = withoutOverprint(shown);
    mendLigatures(once, this.#ligatures);

    const locate = this.withPlaces ? locator(page) : null;
    const drawn = runsOf(once, shapesNear, locate);
    const size = fields.size > 0 ? bodySize(drawn) || 10 : 0;
    const runs = [...drawn, ...fieldLines(annotations, size).flatMap((line) => fieldRun(line, size, locate))];
    for (const [order, run] of runs.entries()) run.order = Math.min(order, drawn.length);

    const doubts = annotationDoubts(annotations, stretches, page.pageNumber);
    const view = boundsOf(cornersOf(page.view));
    const artwork = {
      pictureShare:
        shapes.reduce((sum, { isPicture, bounds }) => sum + (isPicture ? areaOf(bounds) : 0), 0) / areaOf(view),
      outlines: shapes.filter(({ fullness }) => fullness < 0.99).length,
      blotsOutText: seen.some(({ isBlottedOut }) => isBlottedOut),
      lettersUnderPictures: seen.reduce((sum, { underPictures }) => sum + underPictures, 0),
    };
    return {
      text: sortOut(
        runs,
        commonest(drawn, (run) => run.degrees),
        view,
        doubts,
      ),
      artwork,
    };
  }
}

function locator(page: PDFPageProxy): Locate {
  const shown = page.getViewport({ scale: 1 });
  return ({ baseline, size, degrees }, left, right) => {
    const corners = cornersOf([left, baseline - 0.85 * size, right, baseline + 0.25 * size]);
    return boxOnPage(
      shown,
      corners.map(([x, y]) => upright(x, y, degrees)),
    );
  };
}

function fieldRun({ text: value, x, y, width }: FieldLine, size: number, locate: Locate | null): TurnedRun[] {
  const text = plainGlyphs(value).trim();
  const place = { left: x, right: x + width, baseline: -y, size, degrees: 0 };
  const marks: Mark[] = locate ? [{ kind: "place", start: 0, end: text.length, box: locate(place, x, x + width) }] : [];
  return text === "" ? [] : [{ text, ...place, order: 0, marks }];
}

/** Parts the text that runs the page's main way from watermarks and from text at other angles. */
function sortOut(all: TurnedRun[], degrees: number, view: Bounds, doubts: string[]): PageText {
  const { y0: top, y1: bottom } = uprightBounds(view, degrees);
  const page: PageText = { height: bottom - top, runs: [], turned: [], watermarks: [], ocr: false, doubts };
  const size = bodySize(all);
  const turned = new Map<number, Run[]>();
  for (const run of all) run.baseline -= top;
  for (const run of all) {
    const angle = (run.degrees - degrees + 360) % 360;
    if (angle === 0) (isStampedOver(run, all, size) ? page.watermarks : page.runs).push(run);
    else if (angle % 90 !== 0 && run.size > 1.5 * size) page.watermarks.push(run);
    else if (!turned.get(angle)?.push(run)) turned.set(angle, [run]);
  }
  return { ...page, turned: [...turned.values()] };
}

function isStampedOver(run: Run, all: Run[], size: number): boolean {
  const isUnder = (other: Run) =>
    other.size < run.size / 2 &&
    sharedWidth(run, other) > 0 &&
    Math.abs(run.baseline - run.size / 3 - other.baseline) < run.size / 3;
  return run.size > 3 * size && all.some(isUnder);
}
