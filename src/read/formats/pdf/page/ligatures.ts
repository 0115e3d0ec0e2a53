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
  ffi: /o_c(?:e|ial)|su_cient/,
  fl: /re_ect|cash_ow/,
});

/** As against an address or a code, in which a digit may stand between letters. */
const PLAIN_WORD = /^[("“‘]?[A-Z]?[a-z]*(?:\d[a-z]+)?_[a-z]+(?:\d[a-z]+)?(?:[’'-][a-z]+)?[)"”’.,;:]*$/;

const isLower = (letter: Letter | undefined) => letter !== undefined && letter.text >= "a" && letter.text < "{";
const isDigit = (letter: Letter | undefined) => letter !== undefined && /^\d$/.test(letter.text);

/** Respells each glyph that a known word shows to be a ligature, and doubts what is left that cannot be a letter. */
export function mendLigatures(stretches: Stretch[], known: Map<Glyph, string>): void {
  const fonts = new Set(stretches.map(({ font }) => font));
  const suspects = new Set([...fonts].flatMap(suspectsIn));
  const places: [letters: Letter[], at: number][] = [];
  for (const { letters } of stretches) {
    for (let at = 0; at < letters.length; at++) {
      const isByLetter = isLower(letters[at - 1]) || isLower(letters[at + 1]);
      if (isByLetter && suspects.has((letters[at] as Letter).glyph)) places.push([letters, at]);
    }
  }
  for (const [letters, at] of places) {
    const word = isLower(letters[at + 1]) ? wordAround(letters, at).toLowerCase() : "";
    // A capital opens a word honestly: `Final` is no `_nal`.
    const ligature =
      /^_/.test(word) && /^[A-Z]/.test(letters[at]?.text ?? "") ? undefined : TELLS.find(([, tell]) => tell.test(word));
    if (ligature) known.set((letters[at] as Letter).glyph, ligature[0]);
  }
  for (const [letters, at] of places) {
    const letter = letters[at] as Letter;
    const [before, after] = [letters[at - 1], letters[at + 1]];
    const isInside = isLower(before) && isLower(after);
    const ligature = known.get(letter.glyph);
    if (ligature && (isInside || !(isDigit(letter) && (isDigit(before) || isDigit(after))))) letter.text = ligature;
    else if (
      isInside &&
      /^[\d\p{Co}\ufffd\u0180-\u024f]$/u.test(letter.text) &&
      PLAIN_WORD.test(wordAround(letters, at))
    )
      letter.doubt = "The font gives no proper letter for part of this word, as when a ligature is broken.";
  }
}

/** Glyphs as wide as two letters that spell no small letter, or that spell the same as a narrower glyph of the font. */
function suspectsIn({ spellings, unit }: Font): Glyph[] {
  const narrowest = new Map<string, number>();
  for (const [{ width }, text] of spellings) narrowest.set(text, Math.min(width, narrowest.get(text) ?? width));
  return [...spellings]
    .filter(([{ width }, text]) => {
      const isTwin = width > 1.3 * (narrowest.get(text) ?? width);
      return text.length === 1 && width * unit >= 0.45 && (isTwin || !/[a-z ]/.test(text));
    })
    .map(([glyph]) => glyph);
}

function wordAround(letters: Letter[], at: number): string {
  const side = (step: number) => {
    const texts: string[] = [];
    for (let next = at + step; texts.length < 20 && letters[next] && !isBlank(letters[next] as Letter); next += step)
      texts.push((letters[next] as Letter).text);
    return texts;
  };
  return `${side(-1).reverse().join("")}_${side(1).join("")}`;
}
