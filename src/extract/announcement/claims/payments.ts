// Amounts a share, and the payments that they are said to be.
import { startsLine } from "../../../../grammar/tokens.ts";
import { type Amount, shifted, standsFor } from "../../../model/figure.ts";
import { PAYMENT_KINDS } from "../../../model/terms.ts";
import { isNegative } from "../../phrases/numbers.ts";
import { has, mentions, type Phrase } from "../../phrases/phrase.ts";
import { linesOf } from "../statements.ts";
import { type Drafted, pattern } from "../terms.ts";

const isOnlyFigure = (figure: Phrase) =>
  !has(figure.previous, "Amount", "Open") && (!figure.next || startsLine(figure.next));

/** A bare figure in a table of results may be this year's, last year's or the change. */
const isOneOfSeveral = (at: Phrase) =>
  at.trees.amount?.units.length === 0 &&
  !has(at.previous, "Link", "Of") &&
  !has(at.next, "and") &&
  !has(at.next?.partner?.next, "Cents") &&
  !isOnlyFigure(at);

/** Either side of `EUR 1 = R20.50`. */
function isInRate(at: Phrase): boolean {
  const isUnit = (side: Phrase | undefined) => has(side, "Foreign") && has(side, "One") && !has(side, "Apiece");
  return (["next", "previous"] as const).some((way) => {
    const other = has(at[way], "to", "Equals", "Colon", "Divide", "for-every") ? at[way]?.[way] : undefined;
    return (isUnit(at) && has(other, "Rand")) || (has(at, "Rand") && isUnit(other));
  });
}

/** Whether a row of results shows its first figure to be the latest, by giving the change from its second. */
function isLatest(at: Phrase): boolean {
  const row = linesOf(at.sentence.phrases).find((line) => line.includes(at)) ?? [];
  const figures = row.filter((each) => each.amount);
  const [latest, earlier, last] = figures.filter((each) => !has(each, "Percentage"));
  const change = figures.find((each) => has(each, "Percentage")) ?? last;
  if (latest !== at || figures.length !== 3 || !at.amount || !earlier?.amount || !change?.amount) return false;
  const growth = at.amount.value.div(earlier.amount.value).minus(1);
  const isFall = has(change.previous, "Open") || isNegative(change);
  // A change with no sign of its own has been read in the row's unit, and cents are hundredths as percentages are.
  const printed = change.amount.unit ? change.amount : shifted(change.amount, -2);
  return growth.isFinite() && growth.isNegative() === isFall && standsFor(printed, growth.abs());
}

/** An amount in cents, one that is said to be per share, or one too small to be a company's whole payout. */
function isPerShare(at: Phrase): boolean {
  const { amount, next, tags } = at;
  if (!amount || amount.value.isZero() || (has(next, "scale") && (next?.gap === "none" || next?.image.length !== 1)))
    return false;
  return !isInRate(at) && (amount.unit === "cents" || tags.includes("Apiece") || amount.value.lt(200));
}

function payment(
  { amount: at, name, isEquivalent = false }: { amount: Phrase; name?: Phrase; isEquivalent?: boolean },
  place = 0,
): Drafted {
  const kind = PAYMENT_KINDS.find((each) => each === name?.meaning.split(" ")[place]);
  // One of a row's figures is left without a name, so that only its net amount can speak for it.
  const isNamed = !isOneOfSeveral(at) || (has(name, "interim", "final") && isLatest(at));
  const value = { amount: at.amount as Amount, name: isNamed ? name : undefined, kind, isEquivalent };
  return isPerShare(at) ? { term: "payment", value, at } : undefined;
}

/** What may lie between a payment's name and its amount: its number, its period, its growth and its cost. */
const BETWEEN = "Any&!Money&!PaymentName&!other-measure&!tax&!Semicolon";

export const PAYMENT_PATTERNS = [
  pattern(
    "<payment> and <payment> of <amount> and <amount>",
    "name=PaymentName and Filler|gross* name2=PaymentName ~8 amount:Money and amount2:Money",
    "a final dividend and a special dividend of «450 cents» and 1 000 cents",
    ({ name2, amount2, ...first }) =>
      [payment(first), payment({ name: name2, amount: amount2 })].flatMap((each) => each ?? []),
  ),
  pattern(
    "<payments> of <amount> and <amount>",
    "name=PaymentName.special-dividend&PaymentName.ordinary-dividend ~6 amount:Money and amount2:Money",
    "ordinary and special dividends of «450 cents» and 1 000 cents",
    ({ name, amount, amount2 }) =>
      [amount, amount2].flatMap((each, place) => payment({ name, amount: each }, place) ?? []),
  ),
  pattern(
    "<amount> by way of a <payment>",
    "amount:Money Plain&!and&!as|Open~6 as Filler* name=Special !Of|Link",
    "a distribution of «40 cents» per share by way of a capital reduction",
    payment,
  ),
  pattern(
    "<amount> out of capital",
    "amount:Money&Apiece [to shareholders] out-of|from Filler? name=PaymentName.capital-return",
    "to return «40 cents» per share out of contributed tax capital",
    payment,
  ),
  pattern(
    "<payment> of <amount> a share and <amount> another",
    `name=PaymentName ${BETWEEN}~12 Money for-every ~5 and amount:Money for-every`,
    "a dividend of 69 cents per A share and «23 cents» per B share",
    payment,
  ),
  pattern(
    "<payment> in <n> instalments of <amount>",
    "name=PaymentName Any~16 instalments Of amount:Money",
    "a dividend of 200p in four instalments of «50p»",
    payment,
  ),
  pattern(
    "<payment> rose from <amount> to <amount>",
    `name=PaymentName ${BETWEEN}~20 from|by Money Plain|Date~10 to amount:Money`,
    "The final dividend rose by 50 cents to «450 cents».",
    payment,
  ),
  pattern(
    "<payment> ... of <amount>",
    `name=PaymentName ${BETWEEN}~36 <!from|by|and amount:Money`,
    "a final dividend, number 12, for the year ended 31 December 2025 of «450 cents»",
    payment,
  ),
  pattern(
    "<payment> of <its cost>, or <amount>",
    `name=PaymentName ${BETWEEN}~16 cost=Money ${BETWEEN}~8 amount:Money&Apiece`,
    "a dividend of R90 000 000, being «450 cents» per share",
    (found) => (isPerShare(found.cost) ? undefined : payment(found)),
  ),
  pattern(
    "<amount> as a <payment>",
    "amount:Money as|Filler|gross* name=PaymentName&!LineStart",
    "«450 cents» per share as a final dividend",
    payment,
  ),
  pattern(
    "<amount> is declared as a <payment>",
    "amount:Money&Apiece Plain|Open~8 declaring as Filler|gross* name=PaymentName !Of",
    "«450 cents» per share has been declared as the final dividend",
    payment,
  ),
  pattern(
    "<amount> in rand",
    "equivalent|johannesburg|Currency.ZAR&Worded|gross Any&!Money&!other-measure&!tax~14 amount:Rand",
    "The dividend of 45 US cents a share is then, in full, equivalent to «812.5 cents» per share.",
    (found) => (mentions(found.amount.sentence, "PaymentName") ? payment({ ...found, isEquivalent: true }) : undefined),
  ),
  pattern(
    "<amount> (<amount in rand>)",
    `name=PaymentName ${BETWEEN}~16 Foreign Open|or|Divide|Comma|as ~4 amount:Rand`,
    "a dividend of 45 US cents («812.5 SA cents»)",
    payment,
  ),
  pattern("<amount>", "amount:Money", "The payment comes to «450 cents».", payment),
];
