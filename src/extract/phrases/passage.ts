import { tokenize } from "../../../grammar/lexing/lexer.ts";
import type { Lexicon } from "../../../grammar/lexing/trie.ts";
import { phraseParser } from "../../../grammar/shapes/phrases.ts";
import { between, linked, newToken, retag, senseOf, type Token, type TypeName } from "../../../grammar/tokens.ts";
import type { Range } from "../../model/source.ts";
import { readDays } from "./dates.ts";
import { type Equation, equationsIn } from "./equations.ts";
import { readAmounts } from "./numbers.ts";
import { type Phrase, type Run, type Sentence, tagsOf } from "./phrase.ts";
import { splitSentences } from "./sentences.ts";
import { type Cell, cellsIn } from "./tables.ts";
import { supplyUnits } from "./units.ts";

/** A header field or a body of text, parsed. */
export interface Passage extends Run {
  sentences: Sentence[];
  /** The values in its tables, each with its headings. */
  cells: Cell[];
  equations: Equation[];
}

export interface Stretch extends Range {
  isSubject?: boolean;
}

/** Parses stretches of one document together, since its figures and dates settle each other's spelling. */
export function parsePassages(prose: string, stretches: readonly Stretch[], lexicon?: Lexicon): Passage[] {
  const parsed = stretches.map(({ start, end, isSubject = false }) => {
    const phrases = phrasesOf(tokenize(prose, start, end, lexicon), prose);
    return { phrases, sentences: splitSentences(phrases, isSubject) };
  });
  const all = ([] as Phrase[]).concat(...parsed.map(({ phrases }) => phrases));
  readDays(all);
  readAmounts(all);
  return parsed.map(({ phrases, sentences }) => {
    const cells = cellsIn(sentences, prose);
    supplyUnits(phrases, cells);
    return { phrases, tags: tagsOf(phrases), sentences, cells, equations: equationsIn(phrases) };
  });
}

type Shape = keyof Phrase["trees"];

/** The rules to try at a token of each type, in order. */
const SHAPES_AT: Partial<Record<TypeName, Shape[]>> = {
  CompactDate: ["contract", "date"],
  Weekday: ["date"],
  Day: ["date"],
  Month: ["date"],
  NumericDate: ["date"],
  Open: ["share"],
  Figure: ["amount"],
  NumberWord: ["amount"],
  Currency: ["amount"],
  Cents: ["amount"],
  Minus: ["amount"],
  Plus: ["amount"],
};

const TYPE_OF: Record<Shape, TypeName> = { contract: "Contract", date: "Date", share: "Share", amount: "Amount" };
const NO_TREES = {};

function phrasesOf(tokens: readonly Token[], prose: string): Phrase[] {
  const phrases: Phrase[] = [];
  for (let token = tokens[0]; token; ) {
    const { phrase, last } = phraseAt(token, prose);
    phrases.push(phrase);
    token = last.next;
  }
  return linked(phrases);
}

function phraseAt(first: Token, prose: string): { phrase: Phrase; last: Token } {
  for (const shape of SHAPES_AT[first.type] ?? []) {
    const match = phraseParser.match<unknown, Token>(phraseParser[shape], first);
    if (!match) continue;
    const { tree, last } = match;
    // The rest of `(NPN, ISIN ...)` is left as words.
    if (first.partner && last !== first.partner) retag(first.partner, "Comma");
    const cues = shape === "amount" ? between(first, last).flatMap((part) => part.cues) : [];
    const joined = newToken(
      senseOf(TYPE_OF[shape], "", cues),
      prose.slice(first.start, last.end),
      first.start,
      last.end,
      first.gap,
    );
    return { phrase: asPhrase(joined, { [shape]: tree }), last };
  }
  return { phrase: asPhrase(first, NO_TREES), last: first };
}

function asPhrase(token: Token, trees: Phrase["trees"]): Phrase {
  const phrase = token as Phrase;
  phrase.trees = trees;
  phrase.amount = undefined;
  phrase.day = undefined;
  return phrase;
}
