import { startsLine } from "../../../grammar/tokens.ts";
import { isDeducted } from "../phrases/labels.ts";
import { following, has, mentions, type Phrase, preceding, until } from "../phrases/phrase.ts";
import { kindsNamed } from "./events.ts";
import { amountOf, type NoticeDraft, type PaymentMention, pattern } from "./terms.ts";

type Role = PaymentMention["role"];

export function payment(at: Phrase, name: Phrase | undefined, more: Partial<PaymentMention> = {}): NoticeDraft {
  const [kind = null, another] = kindsNamed(name);
  const role = another ? "total" : roleOf(at, name);
  return {
    term: "payment",
    value: { amount: amountOf(at), kind: another ? null : kind, name, role, place: null, ...more },
    at,
  };
}

/** Gross, net, tax or total, by the word just after the amount or else the last such word that leads up to it. */
function roleOf(figure: Phrase, name: Phrase | undefined): Role {
  const after = following(figure, 4);
  const [next, ...rest] = has(after[0], "Open") && has(after[2], "Close") ? after.slice(1, 3) : after;
  const trails =
    !startsLine(next) &&
    !mentions(until(rest, "and", "Comma", "Close", "Open"), "Money") &&
    !has(rest[0], "PaymentName", "Colon");
  const isTotal = has(figure.previous, "Of") && has(figure.previous?.previous, "total");
  if (trails && has(next, "gross", "net")) return has(next, "net") ? "net" : isTotal ? "total" : "gross";
  if (trails && has(next, "total") && !has(rest[0], "with")) return "total";

  const lead = until(preceding(figure, 16), "Money", "Bare");
  const named = name ? lead.indexOf(name) : -1;
  const beforeName = until(lead.slice(named + 1, named + (name ? 4 : 9)), "and", "Close", "comprising", "Colon");
  const said = [...lead.slice(0, named + 1), ...beforeName].filter((word) => has(word, "gross", "net", "tax", "total"));
  if (has(said[0], "gross", "total")) return has(said[0], "gross") ? "gross" : "total";
  // `After tax of 20%, a holder receives ...`
  const isLeft =
    (has(lead[0], "credited") && preceding(figure).some((word) => has(word, "net") && has(word, "tax"))) ||
    (has(lead[0], "with") && mentions(lead, "Gives") && mentions(lead, "tax"));
  return mentions(said, "net") || isLeft ? "net" : has(said[0], "tax") && !mentions(said, "gross") ? "tax" : "gross";
}

/** `The price after the dividend is R20.53` gives a price. */
const named = ({ amount, name }: { amount: Phrase; name: Phrase }) =>
  mentions(preceding(name, 3), "after") &&
  mentions(preceding(name, 4), "price", "QuantityName") &&
  !has(name.next, "Of")
    ? undefined
    : payment(amount, name);
const unnamed =
  (role?: Role) =>
  ({ amount }: { amount: Phrase }) =>
    payment(amount, undefined, role && { role });
const equivalent = ({ amount, of }: { amount: Phrase; of?: Phrase }): NoticeDraft => ({
  term: "equivalent",
  value: { amount: amountOf(amount), of },
  at: amount,
});

const difference = ({ amount }: { amount: Phrase }): NoticeDraft => ({
  term: "difference",
  value: amountOf(amount),
  at: amount,
});

/** Patterns that must have their amounts before a nearer name takes them. */
export const LISTED_PAYMENT_PATTERNS = [
  pattern(
    "<payment> and <payment> of <amount> and <amount>",
    "name:PaymentName and Filler* name2:PaymentName ~6 amount:Price and amount2:Price",
    "a special dividend and a final dividend of «R27.10» and R12.29 respectively",
    ({ amount2, name2, ...first }) => [payment(first.amount, first.name), payment(amount2, name2)],
  ),
  pattern(
    "<payments> of <amount> and <amount>",
    "name:PaymentName ~6 amount:Price and amount2:Money !PaymentName|as|Of",
    "special dividends of «100 cents» and 50 cents",
    ({ name, amount, amount2 }) => {
      const kinds = kindsNamed(name);
      if (kinds.length < 2 && !/s$/i.test(name.image) && !mentions(following(amount2), "respectively"))
        return undefined;
      const role = roleOf(amount, name);
      return [amount, amount2].map((at, place) =>
        payment(at, name, kinds.length === 2 ? { kind: kinds[place], role } : { place, role }),
      );
    },
  ),
  pattern(
    "<payment> by <amount>, from <amount> to <amount>",
    "name=PaymentName by Money Comma? from Filler? old:Money Plain|NoticeNumber~8 to amount:Money",
    "raised its special dividend by 25 cents, from 100 cents to «125 cents»",
    ({ name, old, amount }) => [payment(old, name), payment(amount, name)],
  ),
  pattern(
    "raised by <amount>",
    "Direction|revised Plain|PaymentName~4 by amount:Money",
    "It has raised the special dividend by «25 cents».",
    difference,
  ),
  pattern(
    "a reduction of <amount>",
    "a|the Direction Of amount:Money",
    "It goes from 60 cents to 54 cents, a reduction of «6 cents».",
    difference,
  ),
  pattern("<amount> more", "amount:Money more|Minus&Worded Stop|Comma|than", "That is «54 cents» more.", difference),
  pattern("<amount> more than", "amount:Money comparative", "It is «48 cents» more than we said.", difference),
  pattern("tax of <percent>", "rate:Percentage", "Dividends tax of «20%» applies.", ({ rate }) =>
    mentions(rate.sentence, "tax") ? { term: "tax-rate", value: amountOf(rate), at: rate } : undefined,
  ),
  pattern("<currency>/<currency>", "pair:CurrencyPair", "at the «USD»/ZAR rate", ({ pair }) => ({
    term: "rate-currency",
    value: pair.meaning.split(" "),
    at: pair,
  })),
  pattern(
    "declared in <currency>",
    "PaymentName Is Filler&declares in currency:Currency&!Currency.ZAR",
    "The dividend is declared in «EUR».",
    ({ currency }) => ({ term: "rate-currency", value: [currency.meaning], at: currency }),
  ),
  pattern(
    "from <currency> to rand",
    "equivalent from currency:Currency to|into Currency.ZAR",
    "converted from «euros» into rand",
    ({ currency }) => ({
      term: "rate-currency",
      value: [currency.meaning],
      at: currency,
    }),
  ),
];

export const PAYMENT_PATTERNS = [
  pattern(
    "pays <amount> out of <payment>",
    "declares amount:Money&Apiece Word Of name:PaymentName",
    "It is repaying «120 cents» a share out of contributed tax capital.",
    ({ amount, name }) => payment(amount, name),
  ),
  pattern(
    "<amount> for the special",
    "amount:Money for|on the word=special-kind|ordinary-kind&!PaymentName !Word&Unknown|Name|price|amount|Date|DateRole|Shares",
    "It pays «335 cents» for the interim.",
    ({ amount, word }) =>
      payment(amount, undefined, { kind: has(word, "special-kind") ? "special-dividend" : "ordinary-dividend" }),
  ),
  pattern(
    "a cell: <payment> <gross or net> <amount>",
    "name=PaymentName ~6 role=gross|net|tax Plain|Percentage~8 amount:Price&CellStart",
    "Payment\tGross\tNet\nSpecial dividend\t2710c\t«2168c»",
    ({ name, role, amount }) =>
      payment(amount, name, { role: has(role, "net") ? "net" : has(role, "gross") ? "gross" : "tax" }),
  ),
  pattern(
    "a cell: <payment> <amount>",
    "^ name=PaymentName Plain~8 amount:Money&CellStart",
    "Item\tWas\tNow\nSpecial dividend\t2700c\t«2710c»",
    named,
  ),
  pattern(
    "<amount> as a <payment>",
    "amount:Money Filler|Open|for|Of|Minus|as|in|gross|further|Is|has~5 name:PaymentName&!LineStart|PaymentName&Lower",
    "«R27.10» per share as a special dividend",
    (found) => {
      const [link, next] = following(found.name, 2);
      const hasOwnAmount = has(link, "Amount") || (has(link, "Of", "Link") && has(next, "Amount", "Filler"));
      const isNamedAlready = kindsNamed(found.name).length === 0 && mentions(preceding(found.amount, 3), "PaymentName");
      return hasOwnAmount || isNamedAlready ? undefined : named(found);
    },
  ),
  pattern(
    "the <amount> balance of the <payment>",
    "the amount:Money Plain&!Comma~2 Of Filler* name:PaymentName",
    "the «€11.50» balance of the ordinary dividend",
    named,
  ),
  pattern(
    "<amount>, is a <payment>",
    "Comma amount:Money Comma Is Filler* name:PaymentName",
    "Half of it, «CHF 1.75», is an ordinary dividend.",
    named,
  ),
  pattern(
    "<payment> of <amount>",
    "name=PaymentName Link|Of|Minus|Filler|gross|Open|PerShare|amount* amount:Price&!Zero",
    "a special dividend of «2710 cents»",
    (found) => (isDeducted(found.name) && has(found.amount.previous, "Gives") ? undefined : named(found)),
  ),
  pattern(
    "<payment> ... <amount>",
    "name:PaymentName Plain&!and&!Verb&!portion&!journal&!fee&!margin&!par-value|Date|DateRole.other-day|Percentage|Whole&Bare~16 amount:Money&!Zero",
    "a final dividend, number 162, for the year ended 30 September 2025 of «1229 cents»",
    (found) =>
      has(found.amount.next, "per-contract", "total") ||
      (has(found.name.previous, "a") && mentions(until(preceding(found.name, 6), "Comma", "but", "and"), "not")) ||
      (has(found.amount.previous, "Gives") && isDeducted(found.name))
        ? undefined
        : named(found),
  ),
  pattern(
    "<payment> ... is <figure>",
    "name:PaymentName ~8 Link|CellStart|Close Filler* amount:Bare&!Zero !Contracts|Shares",
    "Special dividend in rand terms: «8.82684»",
    (found) => (isDeducted(found.name) && has(found.amount.previous, "Gives") ? undefined : named(found)),
  ),
  pattern(
    "<amount> ... by way of a <payment>",
    "amount:Money Plain&!and~10 as Filler* name:PaymentName",
    "«345 cents» per share to holders by way of a capital reduction",
    named,
  ),
  pattern(
    "and a further <amount>",
    "name=PaymentName ~2 Money and Filler* further amount:Money",
    "a special dividend of 100c and a further «50c»",
    named,
  ),
  pattern("<amount> net", "amount:Money Open? net|gross", "(«2168 cents» net)", unnamed()),
  pattern(
    "net <amount>",
    "net|gross|tax Plain|Percentage~10 amount:Money",
    "The net amount is «2168 cents».",
    unnamed(),
  ),
  pattern(
    "total <amount>",
    "total ~6 amount:Money !per-contract",
    "a total of «3939 cents» per share",
    unnamed("total"),
  ),
  pattern("<amount> in total", "amount:Money total", "«3939 cents» in total", unnamed("total")),
  pattern(
    "<amount> (<amount>)",
    "of=Money Comma? Open|or|Gives|Equals|as|equivalent|Divide ~4 amount:Money",
    "2710 cents («R27.10»)",
    equivalent,
  ),
  pattern(
    "the rand equivalent is <amount>",
    "equivalent|Currency.ZAR Plain|QuantityName.exchange-rate|DateRole|Date~12 amount:Rand",
    "The rand equivalent is «R8.83».",
    equivalent,
  ),
  pattern(
    "revised to <amount>",
    "revised|now|Direction amount? Plain&!Shares~4 amount:Money&Apiece",
    "The amount has been revised to «179.12 cents» per share.",
    (found) =>
      mentions(preceding(found.amount), "offer", "EventName.scheme-of-arrangement")
        ? undefined
        : unnamed("gross")(found),
  ),
];
