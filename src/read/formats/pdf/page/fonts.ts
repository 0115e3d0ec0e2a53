import type { PDFPageProxy } from "pdfjs-dist";
import { inFont, plainGlyphs } from "../../glyphs.ts";
import { OPS } from "../engine/library.ts";
import type { Font, Glyph } from "./drawing.ts";

/** pdf.js gives a message in place of a font that failed to load. */
interface LoadedFont {
  name?: string;
  fontMatrix?: number[];
  bbox?: number[];
  isType3Font?: boolean;
}

/** A document's fonts, by the ids that its operator lists give them. */
export type Fonts = Map<string, Font>;

export async function loadFonts(
  page: PDFPageProxy,
  operators: number[],
  operands: string[][],
  fonts: Fonts,
): Promise<void> {
  for (let at = operators.indexOf(OPS.dependency); at >= 0; at = operators.indexOf(OPS.dependency, at + 1)) {
    const id = operands[at]?.[0] ?? "";
    if (fonts.has(id) || !/^g_(?:d\d+_f\d+|font_error)$/.test(id)) continue;
    const loaded = await new Promise<LoadedFont>((resolve) => page.commonObjs.get(id, resolve));
    const [unit = 0.001, , , upward = unit] = loaded.fontMatrix ?? [];
    const [, bottom = 0, , top = 0] = (loaded.isType3Font && loaded.bbox) || [];
    const drawnHeight = loaded.isType3Font ? Math.abs((top - bottom) * upward) : null;
    fonts.set(id, { name: loaded.name ?? "", unit, drawnHeight, spellings: new Map() });
  }
}

/** The text that a glyph shows; a single space if it is blank, and U+FFFD if the font gives it no letter. */
export function spellingOf(glyph: Glyph, font: Font): string {
  let text = font.spellings.get(glyph);
  if (text === undefined) {
    // Some fonts map a full stop to a space and a stop, and Word maps each italic letter of an equation to two.
    const shown = inFont(glyph.unicode.trim(), font.name);
    text = plainGlyphs(shown).replace(/\s+/g, " ") || (/\p{Cc}/u.test(shown) && glyph.width > 0 ? "\ufffd" : " ");
    font.spellings.set(glyph, text);
  }
  return text;
}
