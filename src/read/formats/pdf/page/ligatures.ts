// Calibri and its like join "ti", "tt" and "ft" into one glyph, which many PDF writers then give a wrong letter or none.
import { type Font, type Glyph, isBlank, type Letter, type Stretch } from "./drawing.ts";

/** Words that give a ligature away, with `_` where it stands. */
const TELLS = Object.entries({
  ti: /no_ce|(?:op|posi|addi|ac|sec|ques|informa|declara|distribu|calcula|applica)_on|(?:deriva|effec|respec)_ve|(?:securi|commodi|equi)_es|(?:lis|mee|repor)_ng/,
  tt: /se_le|a_(?:ention|ached)|commi_ee|ma_er|wri_en/,
  tti: /se_ng/,
  tf: /por_olio|pla_orm/,
  ft: /(?:^|there|here)a_er/,
  fi: /^_(?:nal|nanc|rst)|(?:con|de)_(?:rm|ned)|(?:pro|bene)_t|speci_(?:c|ed)/,
  ff: /e_ective|o_er(?:ed|or)|di_eren/,
  ffi: /^o_c(?:e|ial)|su_cient/,
  fl: /re_ect|cash_ow/,
});

/** As against an address or a code, in which a digit or a sign may stand between letters. */
const PLAIN_WORD = /^[("“‘]?(?:\P{Ll}?[a-z]+)?(?:[^a-z@/.][a-z]+)*_[a-z]+(?:[^a-z@/.][a-z]+)*[)"”’.,;:]*$/u;
const NO_LETTER = /^[\d\p{Co}\ufffd\u0180-\u024f]$/u;

/** Respells each glyph that a known word shows to be a ligature, and doubts what is left that cannot be a letter. */
export function mendLigatures(stretches: Stretch[], known: Map<Glyph, string>): void {
  const suspects = new Set([...new Set(stretches.map(({ font }) => font))].flatMap(suspectsIn));
  const places: { letter: Letter; before: string; after: string }[] = [];
  for (const { letters } of stretches) {
    for (let at = 0; at < letters.length; at++) {
      const letter = letters[at] as Letter;
      if (!suspects.has(letter.glyph)) continue;
      // A capital opens a word honestly: `Final` is no `_nal`.
      const isInWord = isSmall(letters[at - 1]) || (isSmall(letters[at + 1]) && !isCapital(letter));
      if (isInWord) places.push({ letter, before: wordFrom(letters, at, -1), after: wordFrom(letters, at, 1) });
    }
  }
  for (const { letter, before, after } of places) {
    const word = `${before}_${after}`;
    const found = PLAIN_WORD.test(word) && TELLS.find(([, tell]) => tell.test(word.toLowerCase()));
    if (found) known.set(letter.glyph, found[0]);
  }
  for (const { letter, before, after } of places) {
    const ligature = known.get(letter.glyph);
    const isInside = /[a-z]$/.test(before) && /^[a-z]/.test(after);
    // In case the glyph also serves as the digit that it claims to be: `5th`, `275c`.
    const isInFigure = /\d/.test(letter.text) && /\d|^(?:st|nd|rd|th|c|m|bn|x)\b/.test(before + after);
    if (ligature && (isInside || !isInFigure)) letter.text = ligature;
    else if (isInside && NO_LETTER.test(letter.text) && PLAIN_WORD.test(`${before}_${after}`))
      letter.doubt = "The font gives no proper letter for part of this word, as when a ligature is broken.";
  }
}

const isSmall = (letter: Letter | undefined) => letter !== undefined && letter.text >= "a" && letter.text < "{";
const isCapital = ({ text }: Letter) => text >= "A" && text < "[";

/** Glyphs as wide as two letters that spell no small letter, or that spell the same as a narrower glyph of the font. */
function suspectsIn({ spellings, unit }: Font): Glyph[] {
  const narrowest = new Map<string, number>();
  for (const [{ width }, text] of spellings) narrowest.set(text, Math.min(width, narrowest.get(text) ?? width));
  return [...spellings]
    .filter(([{ width }, text]) => {
      const isTwin = width > 1.3 * (narrowest.get(text) ?? width);
      const isWide = text.length === 1 && width * unit >= 0.45;
      return (isWide && (isTwin || !/[a-z ]/.test(text))) || NO_LETTER.test(text);
    })
    .map(([glyph]) => glyph);
}

/** The rest of a letter's word on one side of it. */
function wordFrom(letters: Letter[], at: number, step: 1 | -1): string {
  let text = "";
  for (let next = at + step; text.length < 20; next += step) {
    const [letter, last] = [letters[next], letters[next - step] as Letter];
    if (!letter || isBlank(letter)) break;
    const gap = step === 1 ? letter.left - last.right : last.left - letter.right;
    if (gap > 0.3 * Math.max(letter.right - letter.left, last.right - last.left)) break;
    text = step === 1 ? text + letter.text : letter.text + text;
  }
  return text;
}
