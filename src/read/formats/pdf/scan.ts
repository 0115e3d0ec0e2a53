// Which pages are pictures of text, and which of those are worth the seconds that OCR takes.
import type { PageText } from "./geometry.ts";
import type { Artwork } from "./page/page-text.ts";

/** A scan may still have this much real text: a stamp, or the header and footer of the program that printed it. */
const STAMP_CHARACTERS = 250;
/** A picture over this share of a page that has next to no text is what the page has to say. */
const PICTURE_SHARE = 0.25;
/** Text turned into outlines is a shape for each letter. */
const OUTLINED_LETTERS = 20;
/** A notice may stand behind a covering letter or a fax sheet, but not behind more. */
const LAST_TRIAL_PAGE = 3;
/** Text longer than this is a document in its own right, unless it speaks of what it covers. */
const LONGEST_COVER = 1500;
const COVERS = /\b(?:attached|enclosed|herewith|overleaf|market notice)\b/i;

export interface ReadPage {
  number: number;
  width: number;
  height: number;
  text: PageText;
  /** Whether its words, if it has any, can only be had by OCR. */
  isPicture: boolean;
}

/**
 * Whether the page's words must be read from its picture: it is a scan, its letters are outlines, or its font does not
 * say which letters they are. A scanner's own hidden text is not trusted either, as it does not say where it was unsure.
 */
export function isPicturePage({ runs }: PageText, { pictureShare, outlines, lettersUnderPictures }: Artwork): boolean {
  const text = runs.map((run) => run.text).join("");
  if (text === "") return pictureShare > PICTURE_SHARE / 5 || outlines >= OUTLINED_LETTERS;
  const isMostlyPicture = text.length < STAMP_CHARACTERS || lettersUnderPictures > STAMP_CHARACTERS;
  return (pictureShare > PICTURE_SHARE && isMostlyPicture) || isGibberish(text);
}

/** A font with no names for its letters gives private characters, or else numbers them from `!` on. */
function isGibberish(text: string): boolean {
  const shareOf = (pattern: RegExp) => (text.match(pattern)?.length ?? 0) / text.length;
  return (
    text.length >= STAMP_CHARACTERS &&
    (shareOf(/[\p{Co}\ufffd]/gu) > 0.25 || (shareOf(/[!"#$&;<>?@]/g) > 0.04 && shareOf(/[a-z]/g) < 0.05))
  );
}

/**
 * The picture pages on which a notice could begin, to be tried in turn while nothing read so far suggests one. Notices
 * are printed on upright paper, which a scanner may turn on its side. Wide pages among other wide pages of text are slides.
 */
export function trialPages(pages: ReadPage[]): ReadPage[] {
  const isWide = ({ width, height }: ReadPage) => width > height;
  const texts = pages.filter(({ isPicture }) => !isPicture);
  const isDeck = texts.length > 0 && texts.every(isWide);
  const mayBePaper = (page: ReadPage) => !isWide(page) || (!isDeck && page.width < 1.5 * page.height);
  // With no text at all there is nothing else to judge by.
  const isWorthTrying = (page: ReadPage) => mayBePaper(page) || (texts.length === 0 && page.number === 1);
  const followsCover = ({ number }: ReadPage) => {
    const before = texts
      .filter((page) => page.number < number)
      .flatMap(({ text }) => text.runs.map((run) => run.text))
      .join(" ");
    return before.length <= LONGEST_COVER || COVERS.test(before);
  };
  return pages.slice(0, LAST_TRIAL_PAGE).filter((page) => page.isPicture && isWorthTrying(page) && followsCover(page));
}
