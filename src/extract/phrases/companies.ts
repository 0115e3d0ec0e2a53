import { between } from "../../../grammar/tokens.ts";
import type { Located } from "../../model/reading.ts";
import { has, type Phrase, rangeOf } from "./phrase.ts";

export interface Company extends Located<string> {
  /** Its words in lower case without accents, apart from the likes of `Limited` and `Group`. */
  words: string[];
  legalForm: string | null;
  first: Phrase;
  last: Phrase;
}

const LONGEST_NAME = 16;

const fold = (text: string) =>
  (/^[ -~]*$/.test(text) ? text : text.normalize("NFD").replace(/\p{M}/gu, "")).toLowerCase();
export const wordsIn = ({ image }: Phrase): string[] =>
  fold(image)
    .replace(/['’]s$/, "")
    .match(/[a-z\d]+/g) ?? [];
const isNameLike = ({ image }: Phrase) => /^\p{Lu}|^\d(?!.*[.,])|^\p{Ll}\p{Lu}/u.test(image);
const isConnective = (phrase: Phrase | undefined) =>
  has(phrase, "Of", "for", "Comma", "Divide", "Stop", "and", "by", "on", "as", "to", "from", "in");
const isPlainThe = (phrase: Phrase | undefined) => phrase !== undefined && has(phrase, "the") && !isNameLike(phrase);

/**
 * The name that ends at `last`. In the body, `like` is the subject's spelling, which shows where the name starts when a
 * heading or a capitalised word runs into it.
 */
export function companyEndingAt(last: Phrase | undefined, like?: Company | null): Company | null {
  // The class of share in `Naspers Limited -N-` is no part of the name.
  const hasClass = /^-[A-Z]-$/.test(
    [last?.previous?.previous, last?.previous, last].map((each) => each?.image).join(""),
  );
  const name: Phrase[] = [];
  for (
    let phrase = hasClass ? last?.previous?.previous?.previous : last;
    phrase && name.length < LONGEST_NAME;
    phrase = phrase.previous
  ) {
    const opener: Phrase | undefined = has(phrase, "Close") ? phrase.partner : undefined;
    if (
      (!opener && !continuesName(phrase, like)) ||
      (phrase.sentence.form === "heading" && phrase.sentence !== last?.sentence)
    )
      break;
    name.unshift(...between(opener ?? phrase, phrase));
    phrase = opener ?? phrase;
    if (/paragraph|cell/.test(phrase.gap) && !like?.words.slice(1).includes(wordsIn(phrase)[0] ?? "")) break;
  }
  return companyOf(like ? alignedWith(like, name) : name);
}

/** The name in a run of words, without the small words and marks at its ends. */
export function companyOf(words: readonly Phrase[]): Company | null {
  const name = [...words];
  while (
    isConnective(name[0]) ||
    has(name[0], "Open", "Minus") ||
    (has(name[0], "Amount") && name[1]?.gap !== "none") ||
    isPlainThe(name[0])
  )
    name.shift();
  while (has(name.at(-1), "Comma", "Minus", "Colon")) name.pop();
  return toCompany(name);
}

function alignedWith(like: Company, name: Phrase[]): Phrase[] {
  const length = fold(like.value).split(/\W+/).length;
  const misfit = (at: number) => Math.abs(name.slice(at).flatMap(wordsIn).length - length);
  const starts = name.flatMap((phrase, at) => (wordsIn(phrase)[0] === wordsIn(like.first)[0] ? [at] : []));
  return name.slice(starts.sort((a, b) => misfit(a) - misfit(b))[0] ?? 0);
}

function continuesName(phrase: Phrase, like: Company | null | undefined): boolean {
  const { previous, next } = phrase;
  if (has(phrase, "Minus", "Divide")) return phrase.gap === "none" && next?.gap === "none";
  if (has(phrase, "Stop"))
    return /^\p{L}{1,2}$/u.test(previous?.image ?? "") || next?.gap === "none" || has(next, "Share", "legal-form");
  if (has(phrase, "Comma")) return has(next, "legal-form", "Share");
  if (
    has(
      phrase,
      "treatment",
      "by",
      "as",
      "to",
      "from",
      "for",
      "Close",
      "Open",
      "Colon",
      "Year",
      "NoticeNumber",
      "DateRole",
      "Date",
      "Share",
      "Contract",
      "Money",
      "Isin",
    )
  )
    return false;
  // `Special Dividend` is a heading, but `Split Rock Mining` is a company.
  if (has(phrase, "EventName", "PaymentName"))
    return !/\s/.test(phrase.image) && !isConnective(next) && next?.gap !== "paragraph" && isNameLike(phrase);
  if (has(phrase, "at", "inner-form") && !isNameLike(phrase)) return false;
  if (has(phrase, "Of", "Plus", "and", "legal-form", "particle")) return true;
  const isInnerLetter =
    phrase.image.length === 1 && previous !== undefined && isNameLike(previous) && has(phrase, "Word");
  return isNameLike(phrase) || isInnerLetter || wordsIn(phrase).some((word) => like?.words.includes(word));
}

/** The name that starts at `first` and runs while its words are capitalised. */
export function companyStartingAt(first: Phrase | undefined): Company | null {
  const name: Phrase[] = [];
  for (let phrase = first; phrase && name.length < LONGEST_NAME; phrase = phrase.next) {
    const isClosed =
      has(phrase.previous, "legal-form") && !has(phrase.previous, "inner-form") && !has(phrase, "legal-form");
    const isApart = /paragraph|cell/.test(phrase.gap) || has(phrase, "Stop", "Comma", "on", "effective");
    if (name.length > 0 && (isClosed || isApart)) break;
    const closer: Phrase | undefined =
      has(phrase, "Open") && /^\p{Lu}/u.test(phrase.partner?.next?.image ?? "") && phrase.partner?.next?.gap === "space"
        ? phrase.partner
        : undefined;
    if (!closer && !continuesName(phrase, null)) break;
    name.push(...between(phrase, closer ?? phrase));
    phrase = closer ?? phrase;
  }
  while (isConnective(name.at(-1)) || isPlainThe(name.at(-1))) name.pop();
  return toCompany(name);
}

function toCompany(name: readonly Phrase[]): Company | null {
  const [first, last] = [name[0], name.at(-1)];
  if (!first || !last) return null;
  const forms = name.filter((phrase) => has(phrase, "legal-form") && phrase !== first);
  const words = name
    .filter((phrase) => !forms.includes(phrase) && !isConnective(phrase) && !has(phrase, "the"))
    .flatMap(wordsIn);
  const legalForm = forms.at(-1)?.image.toLowerCase().replace("ltd", "limited") ?? null;
  const joined = name.map(
    (phrase) => (phrase === first || phrase.gap === "none" || isBrokenAtHyphen(phrase) ? "" : " ") + phrase.image,
  );
  return { value: joined.join("").replace(/\s+/g, " "), range: rangeOf(first, last), words, legalForm, first, last };
}

const isBrokenAtHyphen = ({ previous, gap }: Phrase) =>
  previous?.image === "-" && previous.gap === "none" && gap === "line";

export function isSameCompany(a: Company | null, b: Company | null): boolean {
  if (!a || !b || a.words.join(" ") !== b.words.join(" ")) return false;
  return a.legalForm === b.legalForm || a.legalForm === null || b.legalForm === null;
}

/** The first word of one in the other, or a short form: `BAT` may be British American Tobacco, and `Implats` Impala Platinum. */
export function mayBeSameCompany(a: Pick<Company, "words">, b: Pick<Company, "words">): boolean {
  const [joinedA, joinedB] = [a.words.join(""), b.words.join("")];
  return (
    b.words.includes(a.words[0] ?? "") ||
    a.words.includes(b.words[0] ?? "") ||
    joinedA.includes(joinedB) ||
    joinedB.includes(joinedA) ||
    a.words.some((word) => shortens(word, b.words)) ||
    b.words.some((word) => shortens(word, a.words))
  );
}

/** Whether a word is made of the beginnings of two or more of the words, in order. It may end in a plural `s`. */
export function shortens(short: string, words: readonly string[], used = 0): boolean {
  if (short === "" || (short === "s" && used > 1)) return used > 1;
  return words.slice(0, 6).some((word, at) => {
    for (let length = Math.min(word.length, short.length); length > 0; length--)
      if (short.startsWith(word.slice(0, length)) && shortens(short.slice(length), words.slice(at + 1), used + 1))
        return true;
    return false;
  });
}
