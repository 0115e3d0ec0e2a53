import { between, inside } from "../../../grammar/tokens.ts";
import { type Decimal, ONE } from "../../model/decimal.ts";
import { type Figure, shifted } from "../../model/figure.ts";
import { following, has, mentions, type Phrase, preceding, rangeOf, until } from "../phrases/phrase.ts";
import { speltAmount } from "../phrases/spelt-amounts.ts";
import { amountOf, type NoticeDraft, pattern } from "./terms.ts";

const countsContracts = (count: Phrase) => {
  const [noun] = [count, ...following(count, has(count, "every") ? 8 : 4)].filter((word) =>
    has(
      word,
      "Shares",
      "ShareCount",
      "Contracts",
      "ContractCount",
      "Positions",
      "options",
      "cfds",
      "QuantityName.added-position",
    ),
  );
  return noun ? !has(noun, "Shares", "ShareCount") : undefined;
};

/** `given` for every `held`, read from the phrases from `first` to `last`. A count left unsaid (`each share`) is one. */
function ratio(
  given: Phrase,
  held: Phrase | undefined,
  first: Phrase,
  last: Phrase,
  isCompact = false,
): NoticeDraft | undefined {
  // `The contract remains one for 100 shares`
  const isOfSize = has(given, "One") && has(held, "ShareCount") && has(given.next, "for");
  if (isOfSize && mentions(preceding(given, 3), "Contracts")) return undefined;
  const range = rangeOf(first, last);
  const [offered, old] = [amountOf(given), held ? amountOf(held) : ({ value: ONE, places: 0, range } as Figure)];
  // `3 shares, and cash is payable on every share` has two clauses, as has the same the other way round.
  const isParted =
    !held &&
    between(first, last).some(
      (word) =>
        has(word, "Comma") &&
        has(word.next, "and") &&
        (given.start > word.start || mentions(between(word, last), "Is")),
    );
  const isMixed =
    countsContracts(given) !== undefined &&
    countsContracts(held ?? first) === !countsContracts(given) &&
    !isCompact &&
    given.start > first.start;
  if (isMixed || isParted) return undefined;
  if ([given, held].some((count) => has(count, "Zero") || count?.amount?.ambiguous)) return undefined;

  const words = between(first, last);
  const isAdded = mentions(
    [...preceding(given, 1), ...until(following(given, 3), "every", "for")],
    "further",
    "QuantityName.added-position",
  );
  const counts = isAdded ? "added" : mentions(words, "Gives") ? "total" : null;
  const isOneForOne = offered.value.eq(1) && old.value.eq(1);
  const nearest = [...preceding(first), ...following(last)].find((word) =>
    has(word, "Shares", "EventName", "Contracts", "Positions", "options", "cfds"),
  );
  const isOfContracts = isCompact
    ? nearest &&
      (isOneForOne
        ? mentions(first.sentence, "Contracts", "Positions", "moved") && !has(nearest, "EventName", "Shares")
        : false)
    : (countsContracts(given) ?? countsContracts(held ?? first));
  return {
    term: "ratio",
    value: { new: offered, old, range, isCompact, counts, of: isOfContracts ? "contracts" : "shares" },
    at: first,
    range,
  };
}

function spelt(figure: Phrase, words: readonly Phrase[]): NoticeDraft | undefined {
  const { value, unit } = amountOf(figure);
  const inWords = speltAmount(words, unit === "cents");
  const show = (each: Decimal) => each.times(unit === "cents" ? 100 : 1).toString();
  return inWords && { term: "gloss", value: { inWords: show(inWords), inFigures: show(value) }, at: figure };
}

const compact = ({ given, held }: { given: Phrase; held: Phrase }) => ratio(given, held, given, held, true);
const newFirst = ({ given, held, last }: { given: Phrase; held?: Phrase; last?: Phrase }) =>
  ratio(given, held, given, held ?? last ?? given);
const oldFirst = ({ given, held, every }: { given: Phrase; held?: Phrase; every?: Phrase }) =>
  ratio(given, held, every ?? held ?? given, given);

export const RATIO_PATTERNS = [
  pattern("ten (10)", "count=Amount", "«ten (10)» shares", ({ count }) => {
    const gloss = count.trees.amount?.gloss;
    const inFigures = count.trees.amount?.figure.image.replace(/[\s,]|\.0+$/g, "") ?? "";
    return (
      gloss && {
        term: "gloss",
        value: { inWords: gloss.meaning, inFigures },
        at: count,
        range: rangeOf(gloss.start < count.start ? gloss : count, count.trees.amount?.units[0]?.previous ?? count),
      }
    );
  }),
  pattern(
    "<amount> (<in words>)",
    "figure=Money open=Open NumberWord",
    "«260 cents» (two hundred and sixty cents)",
    ({ figure, open }) => spelt(figure, inside(open)),
  ),
  pattern(
    "<in words> (<amount>)",
    "last=Cents|Currency|NumberWord|PerShare Open figure=Money Close",
    "two hundred cents («200c»)",
    ({ figure, last }) => {
      const words = [last, ...preceding(last, 10)];
      const end = words.findIndex((word) => !has(word, "NumberWord", "and", "Minus", "Currency", "Cents", "PerShare"));
      const run = words.slice(0, end < 0 ? undefined : end).reverse();
      return spelt(
        figure,
        run.slice(
          Math.max(
            0,
            run.findIndex((word) => has(word, "NumberWord")),
          ),
        ),
      );
    },
  ),
  pattern(
    "<new> for <old>",
    "given:Count&!ShareCount Minus|new? for Minus? held:Count",
    "a «three-for-two» split",
    (found) => (has(found.given.next, "new") ? newFirst(found) : compact(found)),
  ),
  pattern("<new>:<old>", "given:Bare Colon held:Count&!LineStart", "on a «10:1» basis", compact),
  pattern(
    "a ratio of <new> to <old>",
    "ratio|EventName Of|Link given:Count to|into held:Count",
    "a consolidation of «10 to 1»",
    compact,
  ),
  pattern(
    "a <new> to <old> split",
    "given:Count&!ShareCount Minus? to|into Minus? held:Count&!ShareCount EventName|ratio",
    "a «10 to 1» consolidation",
    compact,
  ),
  pattern(
    "for every <old> they receive <new>",
    "every=for-every held:Count Plain&!into&!NumberWord&!Comma~6 into Plain&!NumberWord~2 given:Count",
    "«For every 2 KRL shares they will receive 7» GKF shares.",
    (found) =>
      countsContracts(found.held) === false &&
      countsContracts(found.given) === false &&
      found.every.sentence.phrases[0] === found.every
        ? oldFirst(found)
        : undefined,
  ),
  pattern(
    "<old> rights buy <new> shares",
    "held:Count old? Shares? Plain&!NumberWord&!Comma&!and~6 buys Of? given:Count new|further",
    "«Seven shares entitle the holder to buy two» new shares.",
    (found) => (has(found.held.previous, "every") ? undefined : oldFirst(found)),
  ),
  pattern(
    "<new> for every <old>",
    "given:Count|ContractCount Plain&!for-every&!NumberWord|Money|Isin|@subscription-price|@offer-price|@new-position|@added-position~20 for-every Plain&!Shares|Symbol|Equals~2 held:Count|ContractCount",
    "«5 new shares at R40 each for every 100» held",
    (found) =>
      has(found.given, "Bare") &&
      mentions(preceding(found.given, 2), "QuantityName") &&
      countsContracts(found.given) === undefined
        ? undefined
        : newFirst(found),
  ),
  pattern(
    "<new> for each share",
    "given:Count|ContractCount Plain&!for-every&!NumberWord&!equivalent|Money|Isin|@offer-price~18 for-every Plain&!Shares~4 last=Shares|held|Instrument|Positions",
    "«one bonus share for each share» held",
    (found) =>
      countsContracts(found.given) === undefined ||
      (has(found.last, "Contracts") !== countsContracts(found.given) && has(found.last, "Contracts"))
        ? undefined
        : newFirst(found),
  ),
  pattern(
    "<new> shares per share",
    "given:Count Plain&!Shares~4 Shares? last=PerShare",
    "«0.05 new shares per share»",
    (found) => (has(found.given, "ShareCount") || has(found.last.previous, "Shares") ? newFirst(found) : undefined),
  ),
  pattern(
    "per share, <amount> and <new> shares",
    "PerShare Comma? Money and|Plus given:Count Plain~3 last=Shares",
    "Holders receive, per share, R4.50 and «1.678 GKF shares».",
    newFirst,
  ),
  pattern(
    "<new> shares for <old>",
    "given:Count ~4 for held:Count",
    "«15 new shares for 19» existing",
    ({ given, held }) => {
      if (countsContracts(given) !== false || has(given.previous, "every")) return undefined;
      const isOldFirst = has(given.next, "old") || has(held.next, "new");
      return isOldFirst ? oldFirst({ given: held, held: given }) : newFirst({ given, held });
    },
  ),
  pattern(
    "every <old> becomes <new>",
    "every=every held:Count|ContractCount? Plain&!into&!Gives&!NumberWord|Money|Date|DateRole~20 into|buys|Gives|Comma|with|by|for Plain&!NumberWord|Money~6 given:Count|ContractCount !Minus&Attached",
    "«For every 4 shares held, holders receive 1» new share.",
    (found) => {
      const isGiven =
        mentions(between(found.every, found.given), "into", "Gives", "with", "by", "for", "modal") ||
        countsContracts(found.given) !== undefined;
      // `applied to each account, so that 38 contracts become 40`
      const isOutcome =
        !found.held && mentions(between(found.every, found.given), "because") && countsContracts(found.given);
      // The `each` of `8 shares of R0.05 each` counts nothing.
      const isApiece = !found.held && has(found.every.previous, "Money");
      return isGiven && !isOutcome && !isApiece && countsContracts(found.held ?? found.every) !== undefined
        ? oldFirst(found)
        : undefined;
    },
  ),
  pattern(
    "<old> shares into <new>",
    "held:Count Plain&!into&!Gives&!NumberWord~14 link=into|Gives Filler? given:Count",
    "consolidates «20 shares into 1»",
    (found) => {
      // `1 share becomes 5` is a ratio, while `100 shares become 108` may be a contract's size.
      const isOfSize = mentions(found.held.sentence, "QuantityName.old-size", "QuantityName.new-size", "Contracts");
      return countsContracts(found.held) === false && (has(found.held, "One") || !isOfSize)
        ? oldFirst(found)
        : undefined;
    },
  ),
  pattern(
    "<new> to each block of <old>",
    "given:Count EventName? Plain&!NumberWord~6 to every Plain~2 held:ShareCount",
    "«One bonus share accrues to each block of 14 shares».",
    newFirst,
  ),
  pattern(
    "<new> shares to each share",
    "given:Count Plain&!NumberWord~12 to|Of every Plain&!Shares&!NumberWord~3 last=Shares",
    "«one GKF share going to the holder of each KRL share»",
    (found) => (countsContracts(found.given) === false ? newFirst(found) : undefined),
  ),
  pattern(
    "a split of <count> ... <count>",
    "EventName.split|EventName.consolidation Plain&!NumberWord|Date|DateRole~14 given:Count&!Zero Plain&!NumberWord&!Comma&!and|Money~10 into|to|Gives|with|for Plain~2 held:Count&!Zero",
    "consolidating its capital «ten into one»",
    (found) =>
      mentions(found.given.sentence, "Contracts", "ContractCount", "Positions", "QuantityName", "in-issue")
        ? undefined
        : compact(found),
  ),
  pattern(
    "a share for each share",
    "given=a|Shares Shares? for-every|for Plain&!Shares~2 last=Shares",
    "distributed «share for share»",
    ({ given, last }) => {
      if (
        (!has(given, "Shares") && !has(given.next, "Shares")) ||
        (has(given, "Shares") && given.image.endsWith("s")) ||
        mentions(preceding(given, 3), "Amount", "NumberWord", "Of") ||
        has(given.previous, "a")
      )
        return undefined;
      const one = { value: ONE, places: 0, range: rangeOf(given, last) };
      return {
        term: "ratio",
        value: { new: one, old: one, range: one.range, isCompact: false, counts: null, of: "shares" },
        at: given,
        range: one.range,
      };
    },
  ),
  pattern(
    "a ratio of <figure>",
    "ratio&!Plural Of|Link+ given:Bare&!Whole",
    "an exchange ratio of «0.54»",
    ({ given }) => ratio(given, undefined, given, given),
  ),
  pattern("a <percent> issue", "share:Percentage EventName.capitalisation-issue", "a «5%» bonus issue", percentage),
  pattern(
    "an issue of <percent>",
    "EventName.capitalisation-issue Of share:Percentage",
    "a bonus issue of «5%»",
    percentage,
  ),
];

function percentage({ share }: { share: Phrase }): NoticeDraft {
  const { range } = amountOf(share);
  const old = { value: ONE.times(100), places: 0, range };
  return {
    term: "ratio",
    value: { new: shifted(amountOf(share), 2), old, range, isCompact: false, counts: "added", of: "shares" },
    at: share,
  };
}
