// Classes of phrases that a shape may name, beside types and cues.
import { continuesLine, isCapitalised, startsCell, startsLine } from "../../../grammar/tokens.ts";
import { has, type Phrase } from "../phrases/phrase.ts";

export const ALIASES: Record<string, string | undefined> = {
  Price: "Money|Bare",
  Value: "Amount|Date",
  Quantity: "Positions|@old-position|@new-position",
  Strike: "@old-strike|@new-strike",
  Size: "@old-size|@new-size",
  Factor: "@factor|@position-factor|@options-factor",
  Instrument: "Contracts|InstrumentType|options&!Name|cfds&!Name",
  Special: "PaymentName.special-dividend|PaymentName.capital-return",
  Direction: "increased|decreased",
  /** What may stand between a label and its value without loosening the tie. */
  Glue: "Link|Of|Filler|Comma|Minus|on|as|from|effective",
  Code: "Capitals&CodeLike|Ticker",
  /** A capitalised word that the vocabulary does not know. */
  NameWord: "Word&Unknown&Capitalised|legal-form&Capitalised",
};

const TERM_TYPES = new Set(["Amount", "Date", "DateRole", "Stop", "Semicolon", "Contract", "Isin", "Equals"]);
const carriesTerm = (phrase: Phrase) => TERM_TYPES.has(phrase.type) || has(phrase, "Name");

export const TESTS: Record<string, ((phrase: Phrase) => boolean) | undefined> = {
  Any: () => true,
  Plain: (phrase) => !carriesTerm(phrase),
  Unknown: ({ cues }) => cues.length === 0,
  CodeLike: ({ image }) => image.length <= 7,
  Capitalised: isCapitalised,
  Lower: ({ image }) => /^\p{Ll}(?!\p{Lu})/u.test(image),
  Possessive: ({ image }) => /['’]s$/.test(image),
  Plural: ({ image }) => /s$/i.test(image),
  Worded: ({ image }) => /^\p{L}{2}/u.test(image),
  LineStart: (phrase) => startsLine(phrase) && !(continuesLine(phrase) && phrase.sentence.form === "text"),
  CellStart: startsCell,
  Attached: ({ gap }) => gap === "none",
};
