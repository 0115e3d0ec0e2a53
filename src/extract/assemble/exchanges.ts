// A merger's or an unbundling's ratio can be put in endless ways, but each count stands beside the share that it counts.
import { ONE } from "../../model/decimal.ts";
import type { Figure } from "../../model/figure.ts";
import type { RatioReading } from "../../model/reading.ts";
import { following, has, mentions, type Phrase, rangeOf, type Sentence, until } from "../phrases/phrase.ts";
import type { Assembly } from "./assembly.ts";
import { type Shares, shareNamedBy } from "./underlyings.ts";

/** So many shares of another company for so many held. */
export interface Exchange {
  symbol: string;
  ratio: RatioReading;
  /** The words say how many are held. Otherwise it is taken to be one, which the working must bear out. */
  isWhole: boolean;
  counts: Phrase[];
}

const MOST_SHARES = 8;

/** The first that the notice gives for each other share, in the order of those shares. */
export function exchangesIn(assembly: Assembly, shares: Shares): Exchange[] {
  const isAboutShares = (sentence: Sentence) =>
    sentence.form === "text" &&
    mentions(sentence, "Count") &&
    !mentions(sentence, "Contracts", "ContractCount", "Positions", "basket", "Equals", "in-issue");
  const outdated = new Set(
    assembly.claims.filter(({ standing }) => standing === "superseded").map(({ at }) => at.sentence),
  );
  const found = [
    ...assembly.body.sentences
      .filter((sentence) => isAboutShares(sentence) && !outdated.has(sentence))
      .flatMap((sentence) => inSentence(sentence, shares)),
    ...(mentions(assembly.body, "basket") ? [] : inTable(assembly, shares)),
  ];
  const symbols = [...new Set(shares.others.map(({ value }) => value))].slice(0, MOST_SHARES);
  return symbols.flatMap((symbol) => found.find((each) => each.symbol === symbol) ?? []);
}

/** The share that a count is of: `50 shares in Ninety One Limited (NY1)`, `half a TGL share`. */
function shareCounted(count: Phrase, shares: Shares): string | undefined {
  const words = until(
    following(count, 9),
    "Count",
    "Money",
    "Comma",
    "for",
    "every",
    "for-every",
    "to",
    "into",
    "Plus",
    "Gives",
  );
  // One company's name may begin with another's code.
  return [...words.filter((word) => has(word, "Share")), ...words]
    .map((word) => shareNamedBy(word, shares))
    .find(Boolean);
}

function inSentence(sentence: Sentence, shares: Shares): Exchange[] {
  const own = shares.underlyings[0]?.ticker?.value;
  const counts = sentence.phrases.filter((word) => has(word, "Count") && !has(word, "Zero") && !word.amount?.ambiguous);
  const isHeld = (count: Phrase) =>
    (shareCounted(count, shares) ?? (has(count.previous, "every", "for-every", "for") && own)) === own;
  const [held, another] = counts.filter(isHeld);
  if (another) return [];
  const isWhole = held !== undefined || mentions(sentence, "every", "for-every", "PerShare", "Apiece");
  return counts.flatMap((count) => {
    const symbol = isHeld(count) ? undefined : shareCounted(count, shares);
    return symbol ? [exchange(symbol, count, held, isWhole)] : [];
  });
}

/** A row for each share, under a heading such as `Per 100 RMH shares`. */
function inTable({ body }: Assembly, shares: Shares): Exchange[] {
  return body.cells.flatMap(({ value, label, heading }) => {
    const symbol = label.map((word) => shareNamedBy(word, shares)).find(Boolean);
    const isRatio =
      has(value, "Count") &&
      mentions(heading, "for-every", "PerShare") &&
      !mentions(heading, "Contracts", "price", "worth");
    return symbol && isRatio
      ? [
          exchange(
            symbol,
            value,
            heading.find((word) => has(word, "Count")),
            true,
          ),
        ]
      : [];
  });
}

function exchange(symbol: string, given: Phrase, held: Phrase | undefined, isWhole: boolean): Exchange {
  const counts = held ? [given, held].sort((a, b) => a.start - b.start) : [given];
  const range = held?.sentence === given.sentence ? rangeOf(counts[0] as Phrase, counts.at(-1)) : rangeOf(given);
  const old = held?.amount ?? { value: ONE, places: 0, range };
  return { symbol, ratio: { new: given.amount as Figure, old, range }, isWhole, counts };
}
