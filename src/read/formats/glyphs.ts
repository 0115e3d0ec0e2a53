export const TICKED = "☒";
export const UNTICKED = "☐";

const pairs = (codes: string, glyphs: string) =>
  new Map([...codes].map((code, index) => [code, glyphs.charAt(index)] as const));

/** What the codes of symbol fonts draw. A file gives them as they are, or moved to U+F000 in the private-use area. */
const WINGDINGS = pairs("\xfe\xfd\xfc\xfbx\xa8opqr\xa7\xd8lnv", "☒☒☒☒☒☐☐☐☐☐•••••");
const WINGDINGS_2 = pairs("OPQRST\xa3*", "☒☒☒☒☒☒☐☐");
const DINGBATS = pairs("345678opqr", "☒☒☒☒☒☒☐☐☐☐");
const SYMBOL = pairs("\xb7\xb4\xb8\xbb\xa4*- +=/().,%0123456789", "•×÷≈/*− +=/().,%0123456789");

const SYMBOL_FONTS: [RegExp, Map<string, string>][] = [
  [/wingdings.?2/i, WINGDINGS_2],
  [/wingdings(?!.?3)/i, WINGDINGS],
  [/dingbats/i, DINGBATS],
  [/symbol/i, SYMBOL],
];

/** For a private-use code whose font is not known. Where fonts share a code, the later one wins. */
const ANY_SYMBOL_FONT = new Map([...WINGDINGS_2, ...WINGDINGS, ...SYMBOL]);

const unshifted = (code: string) =>
  /[\uf020-\uf0ff]/.test(code) ? String.fromCharCode(code.charCodeAt(0) - 0xf000) : code;

export function isTick(text: string): boolean {
  return text === TICKED || text === UNTICKED;
}

/** The text that a run in the named font shows. */
export function inFont(text: string, font: string): string {
  const glyphs = SYMBOL_FONTS.find(([name]) => name.test(font))?.[1];
  if (!glyphs || /segoe/i.test(font)) return text;
  return text.replace(/\S/g, (code) => glyphs.get(unshifted(code)) ?? code);
}

/** Spells ticks, ligatures and the italic letters of equations in one plain way, and drops what does not print. */
export function plainGlyphs(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return (
    text
      // Word's PDFs give each italic letter of an equation twice.
      .replace(/^(?:([\u{1d400}-\u{1d7ff}])\1|[^\u{1d400}-\u{1d7ff}])+$/u, (run) =>
        run.replace(/([\u{1d400}-\u{1d7ff}])\1/gu, "$1"),
      )
      .replace(/[\ufb00-\ufb06\u210e\u{1d400}-\u{1d7ff}]/gu, (letter) => letter.normalize("NFKC"))
      .replace(/[\uf020-\uf0ff]/g, (code) => ANY_SYMBOL_FONT.get(unshifted(code)) ?? code)
      .replace(/[☑✓✔✗✘⊠⌧✅🗹🗷]/gu, TICKED)
      .replace(/[□❏❐❑❒◻⬜]/g, UNTICKED)
      .replace(/[\u200b\ufeff\u2061-\u2064]|\ufe0f|[^\P{Cc}\t\n]/gu, "")
  );
}

/** A raised `th` belongs to its number. A raised digit is a footnote's mark, and must not lengthen a figure. */
export function raised(text: string): string {
  return text.replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(Number(digit)));
}

/** A stacked fraction on one line. `before` is the text to its left, since a divisor needs brackets. */
export function fraction(numerator: string, denominator: string, before: string): string {
  const operand = (text: string) => (/[-+−–×*/÷]| x /.test(text) && !/^\([^()]*\)$/.test(text) ? `(${text})` : text);
  const line = `${operand(numerator.trim())} / ${operand(denominator.trim())}`;
  return /[÷/]/.test(before.trimEnd().slice(-1)) ? `(${line})` : line;
}
