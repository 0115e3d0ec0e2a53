import type { Term } from "./query.ts";
import type { Snippet } from "./schemas.ts";

const CONTEXT = { before: 50, length: 170 };

/** Letters without their accents, one for one, so that offsets hold. */
const fold = (text: string) => text.replace(/[\u00c0-\u024f]/g, (letter) => letter.normalize("NFD").charAt(0));

/** Returns the function that cuts a snippet from a text: the words around its first match, with each match marked. */
export function snippetCutter(terms: readonly Term[]): (text: string) => Snippet {
  const patterns = terms.flatMap(({ tokens, isPrefix, number, spellings }) =>
    number && tokens.length > 1
      ? `0*${number.replace(/^0+/, "")}`
      : [tokens, ...spellings].map(
          (each) => fold(each.join("[^a-z\\d]{1,6}")) + (isPrefix ? "[a-z\\d]*" : "(?![a-z\\d])"),
        ),
  );
  const pattern = new RegExp(`(?<![a-z\\d])(?:${patterns.join("|")})`, "gi");
  const hasAccents = (text: string) => /[\u00c0-\u024f]/.test(text);

  return (text) => {
    const folded = hasAccents(text) ? fold(text) : text;
    const first = folded.search(pattern);
    const start = first > CONTEXT.before ? Math.min(first, text.indexOf(" ", first - CONTEXT.before) + 1 || first) : 0;
    const space = text.lastIndexOf(" ", start + CONTEXT.length);
    const end =
      start + CONTEXT.length >= text.length || space <= first ? Math.min(text.length, start + CONTEXT.length) : space;

    const parts: Snippet = [{ text: start > 0 ? "…" : "", match: false }];
    let reached = start;
    for (const { 0: found, index } of folded.slice(start, end).matchAll(pattern)) {
      parts.push({ text: text.slice(reached, start + index), match: false });
      reached = start + index + found.length;
      parts.push({ text: text.slice(start + index, reached), match: true });
    }
    parts.push({ text: text.slice(reached, end) + (end < text.length ? "…" : ""), match: false });
    return parts.filter((part) => part.text !== "");
  };
}
