// Follows a page's operator list as a painter would, but notes letters and shapes in place of pixels.
import type { PDFDocumentProxy, PDFPageProxy } from "pdfjs-dist";
import { OPS } from "../engine/library.ts";
import type { Drawing, Shape } from "./drawing.ts";
import { type Fonts, loadFonts } from "./fonts.ts";
import { filled, type Patch, piecesOf, stroked } from "./paths.ts";
import { areaOf, type Bounds, boundsOf, common, cornersOf, IDENTITY, type Matrix, type Point, times } from "./plane.ts";
import { type TextState, Typesetter } from "./typesetter.ts";

// biome-ignore lint/suspicious/noExplicitAny: each operator has operands of its own
type Operands = any[];

interface State extends TextState {
  leading: number;
  textMode: number;
  fill: string | null;
  stroke: string | null;
  fillAlpha: number;
  strokeAlpha: number;
  /** That of the groups that the drawing is in. */
  groupAlpha: number;
  /** Whether a blend mode or a soft mask lets the page show through. */
  blends: boolean;
  masks: boolean;
  lineWidth: number;
  clip: Bounds;
  /** False when the clip is some other shape inside those bounds. */
  isClipExact: boolean;
}

const FILLS = new Set([
  OPS.fill,
  OPS.eoFill,
  OPS.fillStroke,
  OPS.eoFillStroke,
  OPS.closeFillStroke,
  OPS.closeEOFillStroke,
]);
const STROKES = new Set([
  OPS.stroke,
  OPS.closeStroke,
  OPS.fillStroke,
  OPS.eoFillStroke,
  OPS.closeFillStroke,
  OPS.closeEOFillStroke,
]);
const [FILL_TEXT, STROKE_TEXT, INVISIBLE_TEXT] = [0, 1, 3];

export async function drawingOf(document: PDFDocumentProxy, page: PDFPageProxy, fonts: Fonts): Promise<Drawing> {
  const { fnArray, argsArray } = await page.getOperatorList();
  await loadFonts(page, fnArray, argsArray, fonts);
  const hasLayers = fnArray.some(
    (operator, at) => operator === OPS.beginMarkedContentProps && argsArray[at][0] === "OC",
  );
  const layers = hasLayers ? await document.getOptionalContentConfig() : null;
  const painter = new Painter(boundsOf(cornersOf(page.view)), fonts, (layer) => layers?.isVisible(layer) !== false);
  for (let at = 0; at < fnArray.length; at++) painter.follow(fnArray[at] as number, argsArray[at]);
  return { stretches: painter.text.stretches, shapes: painter.shapes };
}

function startingState(clip: Bounds): State {
  return {
    matrix: IDENTITY,
    font: undefined,
    fontSize: 0,
    charSpacing: 0,
    wordSpacing: 0,
    widening: 1,
    rise: 0,
    leading: 0,
    textMode: FILL_TEXT,
    fill: "#000000",
    stroke: "#000000",
    fillAlpha: 1,
    strokeAlpha: 1,
    groupAlpha: 1,
    blends: false,
    masks: false,
    lineWidth: 1,
    clip,
    isClipExact: true,
  };
}

class Painter {
  readonly text = new Typesetter();
  readonly shapes: Shape[] = [];
  #state: State;
  readonly #saved: State[] = [];
  /** For each open span or group: whether it is unseen, or else the spelling that it gives its text. */
  readonly #spans: (boolean | string)[] = [];
  #unseen = 0;
  #clipsNextPath = false;
  #annotation: string | null = null;

  constructor(
    private readonly page: Bounds,
    private readonly fonts: Fonts,
    private readonly isLayerOn: (layer: unknown) => boolean,
  ) {
    this.#state = startingState(page);
  }

  follow(operator: number, operands: Operands): void {
    this.#followText(operator, operands) ||
      this.#followInk(operator, operands) ||
      this.#followNesting(operator, operands);
  }

  #followText(operator: number, operands: Operands): boolean {
    const state = this.#state;
    if (operator === OPS.showText) this.#show(operands[0]);
    else if (operator === OPS.beginText) this.text.setLine(IDENTITY);
    else if (operator === OPS.setTextMatrix) this.text.setLine(operands[0]);
    else if (operator === OPS.moveText) this.text.moveLine(operands[0], operands[1]);
    else if (operator === OPS.nextLine) this.text.moveLine(0, -state.leading);
    else if (operator === OPS.setLeadingMoveText) {
      state.leading = -operands[1];
      this.text.moveLine(operands[0], operands[1]);
    } else if (operator === OPS.setFont) this.#setFont(operands);
    else if (operator === OPS.setCharSpacing) state.charSpacing = operands[0];
    else if (operator === OPS.setWordSpacing) state.wordSpacing = operands[0];
    else if (operator === OPS.setHScale) state.widening = operands[0] / 100;
    else if (operator === OPS.setLeading) state.leading = operands[0];
    else if (operator === OPS.setTextRise) state.rise = operands[0];
    else if (operator === OPS.setTextRenderingMode) state.textMode = operands[0];
    else return false;
    return true;
  }

  #followInk(operator: number, operands: Operands): boolean {
    const state = this.#state;
    if (operator === OPS.constructPath) this.#path(operands[0], piecesOf(operands[1][0] ?? [], state.matrix));
    else if (operator === OPS.clip || operator === OPS.eoClip) this.#clipsNextPath = true;
    else if (operator === OPS.setFillRGBColor) state.fill = operands[0];
    else if (operator === OPS.setStrokeRGBColor) state.stroke = operands[0];
    else if (operator === OPS.setFillColorN || operator === OPS.setFillTransparent) state.fill = null;
    else if (operator === OPS.setStrokeColorN || operator === OPS.setStrokeTransparent) state.stroke = null;
    else if (operator === OPS.setLineWidth) state.lineWidth = operands[0];
    else if (operator === OPS.setGState) for (const setting of operands[0]) this.#set(setting);
    else if (operator === OPS.shadingFill) this.#paint([{ bounds: state.clip, fullness: 0 }], null, state.fillAlpha);
    else if (operator === OPS.paintImageXObject) {
      const patches = filled([cornersOf([0, 0, 1, 1], state.matrix)]);
      this.#paint(patches, null, operands[0] ? state.fillAlpha : 0.5 * state.fillAlpha, true);
    } else return false;
    return true;
  }

  #followNesting(operator: number, operands: Operands): void {
    if (operator === OPS.save) this.#save();
    else if (operator === OPS.restore || operator === OPS.paintFormXObjectEnd) this.#restore();
    else if (operator === OPS.transform) this.#transform(operands as unknown as Matrix);
    else if (operator === OPS.beginMarkedContent) this.#open(false);
    else if (operator === OPS.beginMarkedContentProps) {
      const [tag, properties] = operands;
      this.#open(tag === "OC" ? !this.isLayerOn(properties) : typeof properties === "string" && properties);
    } else if (operator === OPS.endMarkedContent) this.#close();
    else if (operator === OPS.paintFormXObjectBegin) {
      this.#save();
      this.#transform(operands[0]);
      if (operands[1]) this.#clip([cornersOf(operands[1], this.#state.matrix)]);
    } else if (operator === OPS.beginGroup) this.#beginGroup(operands[0]);
    else if (operator === OPS.endGroup) {
      this.#close();
      this.#restore();
    } else if (operator === OPS.beginAnnotation) this.#beginAnnotation(operands);
  }

  #save(): void {
    this.#saved.push(this.#state);
    this.#state = { ...this.#state };
  }

  #restore(): void {
    this.#state = this.#saved.pop() ?? this.#state;
  }

  #transform(matrix: Matrix | null): void {
    if (matrix) this.#state.matrix = times(this.#state.matrix, matrix);
  }

  #setFont([id, size]: Operands): void {
    this.#state.font = this.fonts.get(id);
    this.#state.fontSize = size;
  }

  #set([key, value]: Operands): void {
    const state = this.#state;
    if (key === "ca") state.fillAlpha = value;
    else if (key === "CA") state.strokeAlpha = value;
    else if (key === "LW") state.lineWidth = value;
    else if (key === "BM") state.blends = value !== "source-over";
    else if (key === "SMask") state.masks = value;
    else if (key === "Font") this.#setFont(value);
  }

  #open(span: boolean | string): void {
    this.#spans.push(span);
    if (span === true) this.#unseen++;
    else if (span) this.text.beginSpelling();
  }

  #close(): void {
    const span = this.#spans.pop();
    if (span === true) this.#unseen--;
    else if (span) this.text.endSpelling(span);
  }

  /** A group is laid on the page as a whole, and one that makes a soft mask is not laid on it at all. */
  #beginGroup({ smask, bbox, matrix }: { smask: unknown; bbox: number[] | null; matrix: Matrix | null }): void {
    this.#save();
    const state = this.#state;
    state.groupAlpha *= state.fillAlpha * (state.blends || state.masks ? 0.5 : 1);
    state.fillAlpha = state.strokeAlpha = 1;
    if (bbox) this.#clip([cornersOf(bbox, times(state.matrix, matrix ?? IDENTITY))]);
    this.#open(Boolean(smask));
  }

  /** Annotations come after all of the page's own content, and each starts afresh. */
  #beginAnnotation([id, rectangle, transform, matrix]: Operands): void {
    this.#annotation = id;
    this.#state = startingState(this.page);
    this.#spans.length = this.#unseen = 0;
    this.#clip([cornersOf(rectangle)]);
    this.#transform(transform);
    this.#transform(matrix);
  }

  #show(glyphs: Parameters<Typesetter["show"]>[0]): void {
    const state = this.#state;
    const { textMode, clip } = state;
    const alpha =
      state.groupAlpha * (textMode === FILL_TEXT ? state.fillAlpha : textMode === STROKE_TEXT ? state.strokeAlpha : 1);
    const isPlain = textMode === FILL_TEXT && state.font?.drawnHeight === null && !state.blends;
    const colour = textMode === INVISIBLE_TEXT || alpha === 0 ? "none" : isPlain ? state.fill : null;
    const ink = { colour, clip, depth: this.shapes.length, annotation: this.#annotation };
    this.text.show(glyphs, state, this.#unseen > 0 ? null : ink);
  }

  #path(operator: number, pieces: Point[][]): void {
    const { fill, fillAlpha, stroke, strokeAlpha, lineWidth, matrix } = this.#state;
    if (FILLS.has(operator)) this.#paint(filled(pieces), fill, fillAlpha);
    if (STROKES.has(operator)) {
      const scale = Math.sqrt(Math.abs(matrix[0] * matrix[3] - matrix[1] * matrix[2]));
      this.#paint(stroked(pieces, lineWidth * scale), stroke, strokeAlpha);
    }
    if (this.#clipsNextPath && pieces.length > 0) this.#clip(pieces);
    this.#clipsNextPath = false;
  }

  #clip(pieces: Point[][]): void {
    const state = this.#state;
    state.clip = common(state.clip, boundsOf(pieces.flat()));
    state.isClipExact &&= pieces.length === 1 && (filled(pieces)[0] as Patch).fullness > 0.99;
  }

  #paint(patches: Patch[], colour: string | null, alpha: number, isPicture = false): void {
    const { clip, isClipExact, groupAlpha, blends, masks } = this.#state;
    if (this.#unseen > 0 || alpha * groupAlpha === 0) return;
    // A pattern may be mostly gaps.
    const isOpaque = alpha * groupAlpha > 0.95 && !blends && !masks && (isPicture || colour !== null);
    for (const patch of patches) {
      const bounds = common(patch.bounds, clip);
      const fullness = isClipExact ? patch.fullness : 0;
      if (areaOf(bounds) > 0)
        this.shapes.push({ bounds, fullness, colour, isPicture, isOpaque, depth: this.shapes.length });
    }
  }
}
