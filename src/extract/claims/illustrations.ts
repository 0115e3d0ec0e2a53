// Before-and-after figures for a position, a strike or a contract's size. Their wordings are endless, so a claim says
// little more than what the figure measures, and the checker finds which figure follows from which.
import { startsCell, startsLine } from "../../../grammar/tokens.ts";
import type { Aspect, Stage } from "../../model/working.ts";
import { following, has, mentions, type Phrase, preceding, until } from "../phrases/phrase.ts";
import { amountOf, type NoticeDraft, pattern } from "./terms.ts";

export function aspectNamed(word: Phrase | undefined): Aspect | undefined {
  if (has(word, "QuantityName.old-strike", "QuantityName.new-strike")) return "strike";
  if (has(word, "QuantityName.old-size", "QuantityName.new-size")) return "size";
  return has(word, "Positions", "QuantityName.old-position", "QuantityName.new-position", "QuantityName.added-position")
    ? "quantity"
    : undefined;
}

/** Whether a figure is what there is afterwards, or what is added. Null where the words do not say. */
export function stageOf(figure: Phrase, name?: Phrase): Stage | null {
  const lead = until(preceding(figure, 5), "Amount", "Comma", "Colon", "Semicolon");
  const rest = until(following(figure, 3), "Amount", "Comma", "and", "Open", "Semicolon");
  // The next line of a list is about another figure.
  const trail =
    has(figure.previous, "Colon") && rest.some(startsLine) ? rest.slice(0, rest.findIndex(startsLine)) : rest;
  if (
    has(name, "QuantityName.added-position") ||
    mentions([...lead.slice(0, 2), ...trail.slice(0, 2)], "further", "QuantityName.added-position")
  )
    return "added";
  if (has(lead[0], "by") && mentions(lead, "increased", "decreased")) return "added";
  if (has(lead[0], "comprising") && has(trail[0], "Is") && has(trail[1], "new")) return "added";
  const [verb] = lead.filter((word) => !has(word, "at", "side", "Filler"));
  if (has(verb, "remains", "replaced") && mentions(preceding(figure), "Amount")) return "new";
  // `the new strike for a R42.00 option` gives the old one.
  if (name && (mentions(lead.slice(0, 2), "for") || has(trail[0], "before", "held")) && !has(lead[0], "Link"))
    return null;
  if (name?.meaning.startsWith("new-") || mentions(lead.slice(0, 3), "Gives")) return "new";
  if (has(lead[0], "held") && has(lead[1], "modal") && mentions(preceding(figure), "Equals")) return "new";
  // `a holder of 100 contracts will have 108`
  const since = preceding(figure, 12);
  const clause = until(since, "Amount", "NumberWord", "and", "Comma", "but", "Semicolon", "Open", "owner", "supposing");
  if (
    has(since[clause.length], "ContractCount", "Count") &&
    mentions(clause, "modal", "ends-up", "into") &&
    !mentions(clause, "Name", "not")
  )
    return "new";
  return has(lead[0], "to") && mentions(preceding(figure), "from", "increased", "decreased", "adjustment", "scaled")
    ? "new"
    : null;
}

export function illustration(aspect: Aspect, at: Phrase, name?: Phrase): NoticeDraft {
  return { term: "illustration", value: { aspect, stage: stageOf(at, name), amount: amountOf(at) }, at };
}

/** The claim for a figure whose name is that of a position, a strike or a size. */
export function illustrationNamed(name: Phrase, value: Phrase): NoticeDraft | undefined {
  const aspect = aspectNamed(name);
  if (
    !aspect ||
    has(value, "Zero") ||
    has(value.next, "Cross") ||
    (has(value.next, "Times") && has(value.next?.next, "the", "Stop")) ||
    has(value.previous, "Multiplicative") ||
    (aspect === "quantity" && has(value, "ShareCount")) ||
    has(value.previous, "nearest") ||
    (aspect !== "strike" && has(value, "Money"))
  )
    return undefined;
  return illustration(has(value, "ContractCount") ? "quantity" : aspect, value, name);
}

const of =
  (aspect: Aspect) =>
  ({ value }: { value: Phrase }) =>
    illustration(aspect, value);

function rowCount({ value }: { value: Phrase }): NoticeDraft | undefined {
  const isOfRows =
    (has(value, "ContractCount") || has(value.next, "Contracts")) &&
    !mentions(preceding(value, 3), "threshold", "Positions", "side");
  return isOfRows ? { term: "row-count", value: amountOf(value), at: value } : undefined;
}

function price({ value }: { value: Phrase }): NoticeDraft {
  const lead = until(preceding(value, 8), "Amount", "Comma", "Semicolon", "Colon");
  const stage = mentions(lead, "reopened", "new", "after", "adjustment") ? "new" : stageOf(value);
  return {
    term: "illustration",
    value: { aspect: "strike", stage, amount: amountOf(value), isPrice: true },
    at: value,
  };
}

/** Patterns that must have their amounts before a close-out or an offer takes them. */
export const CONTRACT_PRICE_PATTERNS = [
  pattern(
    "marked at <price>",
    "word=mark|dealt Plain&!and&!Times&!Divide&!closed-out&!Comma|DateRole|Date~6 value:Price&!Zero&!Apiece&!Whole !per-contract",
    "a future marked at «R29.50»",
    (found) => {
      const { word, value } = found;
      const isOfContracts =
        has(word, "mark") ||
        (mentions(word.sentence, "Contracts", "ContractCount", "options", "cfds") &&
          !mentions(word.sentence, "PaymentName"));
      return isOfContracts && !mentions(preceding(word, 2), "QuantityName.close") && !has(value.previous, "to")
        ? price(found)
        : undefined;
    },
  ),
  pattern("<code> at <price> in a basket", "Code at value:Price&!Zero", "The basket, with KRL at «1.62»", (found) =>
    mentions(found.value.sentence, "basket") ? price(found) : undefined,
  ),
];

/** Patterns that must have their figures before a name further off takes them. */
export const COUNT_PATTERNS = [
  pattern(
    "a cell: <name> <before or after> <figure>",
    "name=Quantity|Strike|Size Plain~5 when=before|after|old|new|adjustment Plain|DateRole~4 value:Amount&CellStart",
    "Item\tBefore\tAfter\nStrike\t100\t«95»",
    ({ name, when, value }) => {
      if (name.sentence === value.sentence && when.sentence === value.sentence && value.previous !== when)
        return undefined;
      const aspect = aspectNamed(name) as Aspect;
      return {
        term: "illustration",
        value: { aspect, stage: has(when, "before", "old") ? null : "new", amount: amountOf(value) },
        at: value,
      };
    },
  ),
  pattern(
    "a cell: <before or after> <count>",
    "when=before|after|old|new|held|opened|further|Contracts|Positions Plain&!CellStart|DateRole~4 value:Bare&Whole&CellStart|Bare&Whole&LineStart",
    "Account\tBefore\tAfter\nClient A\t300\t«309»",
    ({ when, value }) => {
      const words = following(when, 4);
      const next = words.findIndex(startsCell);
      const heading = [when, ...words.slice(0, next < 0 ? undefined : next)];
      if (
        when.sentence === value.sentence ||
        mentions(
          [...(startsCell(when) ? [] : preceding(when, 1)), ...heading, ...preceding(value)],
          "worth",
          "margin",
        ) ||
        (has(value.previous, "Capitals", "Share") && value.previous?.cues.length === 0) ||
        mentions(
          [...when.sentence.phrases, ...value.sentence.phrases],
          "Shares",
          "QuantityName.old-size",
          "QuantityName.new-size",
          "QuantityName.weight",
          "Contract",
          "QuantityName.old-strike",
        )
      )
        return undefined;
      const stage = mentions(heading, "opened", "further") ? "added" : mentions(heading, "after", "new") ? "new" : null;
      return { term: "illustration", value: { aspect: "quantity", stage, amount: amountOf(value) }, at: value };
    },
  ),
  pattern(
    "the <count> contracts listed",
    "the|all following? value:ContractCount|NumberWord&!One Plain~4 word=listed",
    "The «16 contracts» in the table above",
    rowCount,
  ),
  pattern(
    "the following <count> contracts",
    "following value:ContractCount|NumberWord&!One Contracts?",
    "the following «16 contracts»",
    rowCount,
  ),
  pattern(
    "all <count> of the following contracts",
    "all value:Whole Of the following Contracts",
    "All «16» of the following contracts",
    ({ value }) => ({ term: "row-count", value: amountOf(value), at: value }),
  ),
  pattern(
    "<count> contracts are listed",
    "value:ContractCount|NumberWord&!One Contracts? Is following on|in|Colon|Stop|Comma|and",
    "In all, «12 contracts» are listed on KRL.",
    rowCount,
  ),
  pattern(
    "these <count> contracts:",
    "this|to value:ContractCount|NumberWord&!One Contracts? Colon $",
    "in these «13 contracts»:",
    rowCount,
  ),
  pattern(
    "there are <count> contracts affected",
    "there Is value:ContractCount|NumberWord&!One Contracts? following",
    "There are «12 contracts» affected.",
    rowCount,
  ),
  pattern(
    "the list has <count> contracts",
    "occasion has|comprising value:ContractCount|NumberWord&!One",
    "The list has «8 contracts».",
    rowCount,
  ),
  pattern(
    "the <count> contracts that ... are:",
    "the value:ContractCount|NumberWord&!One Contracts? that|which Plain~4 Is Colon $",
    "The «10 contracts» that will be adjusted are:",
    rowCount,
  ),
  pattern(
    "one contract becomes",
    "value:NumberWord&One Contracts Gives Whole",
    "A «single» contract becomes 2.",
    of("quantity"),
  ),
  pattern("<count> contracts", "value:ContractCount", "A client holds «100 contracts».", of("quantity")),
  pattern(
    "<count> ... contracts",
    "<!Cross|Times value:Bare|NumberWord&!One&Whole side|Code|NameWord|new|old|further|more|Share|Settlement|Neutral|Contract|Month|Year~3 Instrument&!LineStart|Quantity&!LineStart|@added-position&!LineStart|Contract&!LineStart&!CellStart",
    "is long «250» KRL futures",
    (found) =>
      has(following(found.value, 2)[1], "series") ||
      (has(found.value, "NumberWord") && has(found.value.previous, "all")) ||
      (has(found.value.next, "call-or-put") &&
        (!has(found.value, "Whole") || (has(found.value.previous, "a", "the") && !has(found.value.next?.next, "at"))))
        ? undefined
        : of(has(found.value.next, "options") && !has(found.value, "Whole") ? "strike" : "quantity")(found),
  ),
  pattern(
    "a <price> strike",
    "value:Price Minus? Strike&!LineStart&!CellStart|call-or-put&!CellStart&!LineStart",
    "a «400.00» strike",
    of("strike"),
  ),
  pattern("the <price> series", "value:Price&!Whole series", "the «R30.00» series", of("strike")),
  pattern("calls at <price>", "call-or-put Code? at value:Price&!Zero&!Apiece", "100 calls at «R140.00»", of("strike")),
  pattern(
    "futures at <price>",
    "ContractCount|futures|cfds|ShareCount at value:Price&!Zero&!Apiece&!Whole !per-contract",
    "7 futures at «R36.00»",
    (found) =>
      mentions(found.value.sentence, "Contracts", "ContractCount", "cfds") &&
      !mentions(found.value.sentence, "margin", "fee", "journal")
        ? price(found)
        : undefined,
  ),
  pattern(
    "<count> contracts of <size>",
    "ContractCount|Instrument Of|on value:ShareCount",
    "10 contracts of «100 shares»",
    of("size"),
  ),
  pattern("each on <count> shares", "every on|for|Of value:ShareCount", "10 calls, each on «100 shares»", (found) =>
    mentions(found.value.sentence, "Contracts", "ContractCount", "options") ? of("size")(found) : undefined,
  ),
  pattern("<count> shares a contract", "value:ShareCount per-contract", "«100 shares» per contract", of("size")),
];

export const ILLUSTRATION_PATTERNS = [
  pattern("long <count>", "side|held Filler|Of* value:Bare|NumberWord !basket", "A client is short «40».", (found) =>
    has(found.value, "Whole") &&
    !mentions(until(following(found.value, 3), "Comma", "and"), "Shares") &&
    !(
      has(found.value.previous, "held") &&
      mentions(found.value.sentence, "Shares") &&
      !mentions(found.value.sentence, "Contracts", "ContractCount", "Positions")
    )
      ? of("quantity")(found)
      : undefined,
  ),
  pattern("a holder of <count>", "owner Of|with value:Bare&Whole", "A holder of «1 000» will have 1 008.", (found) =>
    mentions(found.value.sentence, "Shares", "ShareCount", "threshold") ? undefined : of("quantity")(found),
  ),
  pattern(
    "the price goes from <price>",
    "word=price|@close|mark|Strike Plain|Amount|Factor~12 from value:Price&!Whole to Price",
    "The price should fall from «R96.80» to R79.20.",
    (found) =>
      mentions(found.value.sentence, "margin", "fee", "offer", "PaymentName")
        ? undefined
        : aspectNamed(found.word)
          ? of("strike")(found)
          : price(found),
  ),
  pattern("<count> long", "value:Bare side", "«40» short", of("quantity")),
  pattern(
    "a position of <count>",
    "<!Verb name=Quantity Plain&!Times&!Divide&!by|DateRole~6 value:Bare&Whole",
    "A position of «250» is affected.",
    ({ name, value }) => illustration("quantity", value, name),
  ),
  pattern(
    "the strike ... <price>",
    "name=Strike Plain&!Times&!Divide&!by|DateRole~8 value:Price&!Zero",
    "A strike near «R400.00»",
    ({ name, value }) => illustrationNamed(name, value),
  ),
  pattern(
    "the size ... <count>",
    "name=Size Plain&!Times&!Divide|DateRole~10 value:Count&!Zero",
    "The contract size goes from «100» to 10.",
    ({ name, value }) =>
      has(value, "NumberWord") && !has(value.next, "Shares") && (has(value, "One") || has(value.next, "Word", "Name"))
        ? undefined
        : illustration("size", value, name),
  ),
  pattern(
    "a contract is on <count> shares",
    "Instrument|per-contract Plain~8 value:ShareCount",
    "Each contract is on «100 shares».",
    of("size"),
  ),
  pattern(
    "a contract is on <count> of the shares",
    "Instrument|per-contract Plain~4 value:Bare&Whole Of the new? Shares",
    "Each contract represents «400» of the new shares.",
    of("size"),
  ),
  pattern(
    "<figure> becomes <figure>",
    "value:Price&!Zero&!Apiece|NumberWord Filler|modal* Gives Filler* Price|NumberWord",
    "Thus «50.00» becomes 50.04.",
    ({ value }) => {
      const name = [...preceding(value), ...(value.sentence.previous?.phrases.toReversed() ?? [])].find(
        (word) => aspectNamed(word) || has(word, "mark", "PaymentName"),
      );
      if (has(name, "PaymentName")) return undefined;
      // `For a position N and a strike K: N = 320 gives 330` names both at once.
      const isEither =
        has(value, "Whole") && mentions(value.sentence, "Positions") && !mentions(preceding(value, 3), "QuantityName");
      const aspect = isEither ? "quantity" : (aspectNamed(name) ?? "strike");
      if (aspect === "quantity" ? !has(value, "Whole") : !aspectNamed(name))
        return has(value, "Whole") ? illustration("quantity", value) : price({ value });
      return illustration(aspect, value);
    },
  ),
];
