import type { Quantity } from "../../model/terms.ts";
import { following, has, mentions, type Phrase, preceding } from "../phrases/phrase.ts";
import { figure, named } from "./figures.ts";
import { amountOf, pattern } from "./terms.ts";

const is =
  (quantity: Quantity, isLoose = false) =>
  ({ value }: { value: Phrase }) =>
    figure(quantity, value, isLoose);

/** Patterns that must have their amounts before a payment's name takes them. */
export const PRICE_PATTERNS = [
  pattern(
    "a cell: <code> <number of shares> <weight>",
    "^ Code|Share|NameWord Plain|Isin~8 heading=Shares|Positions|@weight Plain|NumberWord~4 value:Count&CellStart",
    "Basket\n\nShare\tQuantity in one contract\nGKF\t«10»",
    ({ heading, value }) =>
      heading.sentence !== value.sentence &&
      [heading.sentence.previous, heading.sentence.previous?.previous].some((each) => mentions(each, "basket"))
        ? figure("weight", value)
        : undefined,
  ),
  pattern(
    "<unit> = <rate>",
    "one:Foreign&One Equals|Colon|Divide|to|Is value:Price",
    "at USD 1 = «R16.05»",
    is("exchange-rate"),
  ),
  pattern(
    "one <currency> = <rate>",
    "one:NumberWord&One Currency Equals|Is|at|buys value:Rand",
    "With one euro at «R12.55»",
    is("exchange-rate"),
  ),
  pattern(
    "the dollar closes at <rate>",
    "the Currency&!Currency.ZAR @close|trading at value:Price",
    "The euro closes at «R19.36».",
    is("exchange-rate"),
  ),
  pattern(
    "<rate> to the dollar",
    "value:Price for-every|to|Divide|for Filler? Currency&!Currency.ZAR",
    "«R16.05» to the dollar",
    is("exchange-rate"),
  ),
  pattern(
    "<rate> to <unit>",
    "value:Rand Equals|for-every|to|Divide|Colon one:Foreign&One",
    "«R16.05» per USD 1",
    is("exchange-rate"),
  ),
  pattern(
    "the share trades at <price>",
    "Shares|Code Filler|Is* trading at Filler|equivalent|Of|Currency* value:Price",
    "The share is quoted at the equivalent of «R43.10».",
    is("close", true),
  ),
  pattern(
    "converted at <rate>",
    "equivalent Plain|Money~8 at Filler* value:Price !Apiece",
    "converted to rand at «16.0488»",
    (found) =>
      mentions(found.value.sentence, "Contracts", "ContractCount", "Positions", "options") || has(found.value, "Apiece")
        ? undefined
        : is("exchange-rate")(found),
  ),
  pattern(
    "<amount> at <rate>",
    "Foreign Close? at value:Price&!Apiece&!Whole",
    "USD 0.55 at «16.0488»",
    is("exchange-rate"),
  ),
  pattern(
    "the rate in the example is <rate>",
    "@exchange-rate Plain~4 supposing Link value:Price",
    "The exchange rate used in the example is «17.80».",
    is("exchange-rate"),
  ),
  pattern(
    "a rate of <rate>",
    "word=rate Plain&!they|DateRole|Date~12 Of|Link value:Bare&!Whole|Rand&!Apiece",
    "The rand is taken at a rate of «16.0488».",
    (found) =>
      (amountOf(found.value).places === 4 ||
        [found.word.sentence, found.word.sentence.previous].some((each) =>
          mentions(each, "Foreign", "Currency", "equivalent", "CurrencyPair"),
        )) &&
      !has(found.value.next, "per-contract") &&
      !mentions(preceding(found.word, 2), "PaymentName")
        ? is("exchange-rate")(found)
        : undefined,
  ),
  pattern(
    "closed out at <price>",
    "closed-out|occasion&Lower Plain|DateRole|Date|@offer-price|@close-out-price|@close~14 Of Filler* value:Price&!Zero !per-contract|call-or-put|Strike",
    "Futures are cash settled on LDT at «R62.00».",
    (found) =>
      mentions(found.value.sentence, "closed-out") &&
      mentions(found.value.sentence, "Positions", "Contracts", "options", "cfds")
        ? is("close-out-price")(found)
        : undefined,
  ),
  pattern(
    "<name> from <price> to <price>",
    "name=@offer-price|@subscription-price Plain~4 from old:Money to value:Money",
    "It raised the scheme consideration from «R31.00» to R33.50.",
    ({ name, old, value }) => [old, value].flatMap((each) => named({ name, value: each }) ?? []),
  ),
  pattern(
    "<price> for <code>",
    "value:Price&!Zero for Code|NameWord",
    "Take closing prices of R45.80 for KRL and «R80.00» for GKF.",
    (found) =>
      mentions(preceding(found.value), "QuantityName.close") && mentions(preceding(found.value, 2), "and", "Is")
        ? is("close")(found)
        : undefined,
  ),
  pattern(
    "plus <amount> in cash",
    "Plus|and|with value:Money&!Zero cash",
    "It offers two shares plus «R4.50» in cash.",
    is("offer-price", true),
  ),
  pattern(
    "the close-out price is the offer, <price>",
    "@close-out-price Link|Filler+ @offer-price Comma|Of|Gives|namely+ value:Price",
    "The close-out price is the scheme consideration, «R25.00».",
    is("close-out-price"),
  ),
  pattern(
    "positions are closed at <price>",
    "Quantity|Instrument ~4 Is @close at Filler* value:Price&!Zero",
    "Positions will be closed at «R62.00».",
    is("close-out-price"),
  ),
  pattern(
    "will close <positions> at <price>",
    "modal @close Plain~4 Quantity|Instrument Plain|Date|DateRole~6 at Filler* value:Price&!Zero",
    "The JSE will close every open position at «R62.00».",
    (found) =>
      mentions(following(found.value), "reopened", "moved", "open") ? undefined : is("close-out-price")(found),
  ),
  pattern(
    "<amount>. They do not rank for it",
    "PaymentName.dividend|PaymentName.ordinary-dividend Of value:Money",
    "They are issued after the dividend of «25 cents». They will not rank for it.",
    (found) => {
      const [subject, ...rest] = found.value.sentence.next?.phrases.slice(0, 5) ?? [];
      return has(subject, "they") && mentions(rest, "forgo") ? is("dividend-disadvantage")(found) : undefined;
    },
  ),
  pattern(
    "<amount>, for which they do not rank",
    "PaymentName.dividend|PaymentName.ordinary-dividend Of value:Money Plain~8 forgo",
    "They are issued after the dividend of «25 cents», and do not rank for it.",
    (found) => (mentions(found.value.sentence, "tax") ? undefined : is("dividend-disadvantage")(found)),
  ),
  pattern(
    "new shares are excluded from <amount>",
    "Shares Filler|Is* excluded from Plain|PaymentName~6 value:Money",
    "The new shares are excluded from the distribution of «83 cents».",
    is("dividend-disadvantage"),
  ),
  pattern(
    "do not rank for <amount>",
    "forgo Plain|PaymentName~10 value:Money",
    "The new shares do not rank for the final dividend of «R2.74».",
    is("dividend-disadvantage"),
  ),
];

export const LOOSE_PRICE_PATTERNS = [
  pattern("<code> at <price>", "Code [Is marked] marked? at value:Price&!Zero", "With KRL at «91.35»", (found) =>
    mentions(found.value.sentence, "supposing", "QuantityName.close", "with", "Verb") &&
    !mentions(found.value.sentence, "Contracts", "Positions", "ShareCount", "for-every", "declares")
      ? is("close", true)(found)
      : undefined,
  ),
  pattern("a row: <code> <price>", "Code|Share value:Money&CellStart", "Closing prices:\nKRL\t«R18.05»", (found) => {
    const { previous } = found.value.sentence;
    return [previous, previous?.previous].some((each) => mentions(each, "QuantityName.close"))
      ? is("close")(found)
      : undefined;
  }),
  pattern("trades at <price>", "trading at Filler* value:Price", "If it trades at «R370.06»", is("close", true)),
  pattern(
    "at <price>",
    "at|for|price Filler|price|Of|Link|has* value:Money&!Zero !per-contract|Equals",
    "offered at «R12.00» per share",
    is("offer-price", true),
  ),
  pattern(
    "shares plus <amount>",
    "Shares|ShareCount|Share Comma? Plus|and value:Money&!Zero",
    "two GKF shares plus «R4.50»",
    is("offer-price", true),
  ),
  pattern(
    "<amount> and shares",
    "value:Money&!Zero and|Plus Count",
    "«R4.50» and 2 GKF shares",
    is("offer-price", true),
  ),
  pattern(
    "raised to <amount>",
    "offer Any~14 Direction|revised Plain|Date~3 to value:Money&Apiece",
    "The offer was raised on 2 March 2026 to «R12.75» per share.",
    is("offer-price", true),
  ),
  pattern(
    "an offer of <amount>",
    "cash|revised|Direction offer|to Of? value:Money&Apiece",
    "after a cash offer of «R30.00» a share",
    is("offer-price", true),
  ),
  pattern("<amount> in cash", "value:Money&!Zero cash", "receive «R4.50» in cash", is("offer-price", true)),
  pattern(
    "a cash ... of <amount>",
    "a cash Plain~3 Of value:Money&!Zero !per-contract",
    "and a cash top-up of «R9.80»",
    is("offer-price", true),
  ),
  pattern(
    "cash of <amount>",
    "cash|into|debited|payment amount? Of? value:Money&!Zero !per-contract",
    "plus cash of «R4.50»",
    is("offer-price", true),
  ),
  pattern(
    "<count> <code> in a basket",
    "value:Count Code|NameWord",
    "One basket unit holds «1.31189» FSR shares.",
    (found) =>
      (mentions(found.value.sentence, "basket") || mentions(found.value.sentence.previous, "basket")) &&
      !mentions(preceding(found.value), "side", "cfds")
        ? figure("weight", found.value)
        : undefined,
  ),
  pattern(
    "a row: <code> <weight>",
    "Code|Share|NameWord Plain|Isin~3 value:Count&CellStart",
    "Basket\n\nFSR\t«1.31189»",
    (found) =>
      mentions(found.value.sentence, "Contract") ||
      mentions(preceding(found.value), "price") ||
      has(found.value.previous, "Currency")
        ? undefined
        : figure("weight", found.value, true),
  ),
];
