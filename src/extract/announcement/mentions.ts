// Which of an announcement's amounts may be its payment. The JSE makes every issuer print the amount net of tax too,
// so an amount that has a net one is believed however it is worded, and one that contradicts them is not.
import { startsCell } from "../../../grammar/tokens.ts";
import { type Amount, standsFor } from "../../model/figure.ts";
import type { PaymentKind } from "../../model/terms.ts";
import { has, mentions, type Phrase, type Sentence } from "../phrases/phrase.ts";
import { centsOf } from "./currency.ts";
import type { Head } from "./head.ts";
import { DECLARED_EARLIER, isPast, NET_OF_TAX, ON_ANOTHER_SHARE, SUM_OF_PARTS, YEARS_TOTAL } from "./modifiers.ts";
import { isCurrent, type Said } from "./terms.ts";
import { topicOf } from "./topics.ts";

export interface Mention {
  amount: Amount;
  at: Phrase;
  /** The payment's name, or the amount itself where it has none. */
  name: Phrase;
  /** Undefined for a plain `dividend`. */
  kind: PaymentKind | undefined;
  /** A sentence declares it, as opposed to listing it among the results. */
  isDeclared: boolean;
  hasNet: boolean;
  /** The announcement gives a net amount that is neither this one's nor any other's. */
  isContradicted: boolean;
}

/** What is left after South African dividends tax, and the least that is left after a foreign tax as well. */
const NET_SHARE = { usual: "0.8", least: "0.5" };
/** Past this many, mentions say nothing new. It bounds the work of setting them side by side. */
const MOST_MENTIONS = 100;

export const isSameAmount = (a: Amount, b: Amount) =>
  a.currency === b.currency && (standsFor(a, b.value) || standsFor(b, a.value));

const isNetOf = (net: Amount, gross: Pick<Amount, "value" | "currency">) =>
  net.currency === gross.currency && standsFor(net, gross.value.times(NET_SHARE.usual)) && !net.value.eq(gross.value);

const mayBeNetOf = ({ value }: Amount, gross: Amount) =>
  value.gte(gross.value.times(NET_SHARE.least)) && value.lte(gross.value);

function isUnderNetHeading(row: Sentence): boolean {
  const above = [row.previous, row.previous?.previous];
  return (
    row.phrases.some(startsCell) && above.some((heading) => mentions(heading, "gross") && mentions(heading, "net"))
  );
}

const speaksOfTax = ({ sentence }: Phrase) =>
  isUnderNetHeading(sentence) ||
  mentions(sentence, "tax") ||
  (mentions(sentence, "net") && mentions(sentence, "PaymentName", "shareholders", "amount", "gross"));

export function mentionsOf(
  claims: readonly Said<"payment">[],
  head: Head,
  phrases: readonly Phrase[],
  hasDates: boolean,
): Mention[] {
  const inCurrency = centsOf(phrases, head);
  const nearTax = claims.filter(({ at }) => speaksOfTax(at)).slice(0, MOST_MENTIONS);
  const possibleNets = nearTax.map(({ at }) => inCurrency(at)).filter(({ ambiguous }) => !ambiguous);
  const statedNets = nearTax.filter(({ because }) => because === NET_OF_TAX).map(({ at }) => inCurrency(at));

  const mentionOf = ({ at, value: { name, kind } }: Said<"payment">): Mention => {
    const amount = inCurrency(at);
    const hasNet = possibleNets.some((net) => isNetOf(net, amount));
    return { amount, at, name: name ?? at, kind, isDeclared: declares(at), hasNet, isContradicted: false };
  };

  const counted = countedClaims(claims, head, phrases, hasDates).slice(0, MOST_MENTIONS);
  const worded = counted.map(mentionOf);
  const gross = worded.filter(
    ({ at, amount }) => !speaksOfTax(at) || !worded.some((other) => isNetOf(amount, other.amount)),
  );

  const explained = [...gross.map(({ amount }) => amount), ...totalsOf(gross)];
  const unexplained = possibleNets.filter((net) => !explained.some((amount) => isNetOf(net, amount)));
  for (const mention of gross) {
    const nets = statedNets.filter(
      (net) => net.currency === mention.amount.currency && !explained.some((amount) => isNetOf(net, amount)),
    );
    mention.isContradicted = !mention.hasNet && nets.length > 0 && !nets.some((net) => mayBeNetOf(net, mention.amount));
  }
  if (!hasDates) return gross;

  const byNet = claims
    .filter(
      ({ because, at }) =>
        because !== NET_OF_TAX &&
        because !== ON_ANOTHER_SHARE &&
        because !== SUM_OF_PARTS &&
        unexplained.some((net) => isNetOf(net, inCurrency(at))),
    )
    .slice(0, MOST_MENTIONS)
    .filter(({ at }) => topicOf(at) !== "preference")
    .map((claim) => ({ ...mentionOf(claim), isDeclared: true }))
    .filter(
      ({ kind }) => !gross.some((other) => other.hasNet && (kind === undefined || (other.kind ?? kind) === kind)),
    );
  return [...gross, ...byNet];
}

/** A timetable needs a payment. Failing any other, it is one that is only recalled, or the whole year's. */
function countedClaims(claims: readonly Said<"payment">[], head: Head, phrases: readonly Phrase[], hasDates: boolean) {
  const named = claims.filter(({ value }) => value.name);
  const lacksAmount = hasDates && !named.some(isCurrent);
  const paysOnceAYear = lacksAmount && !mentions(phrases, "interim", "final");
  return named.filter(
    ({ standing, because }) =>
      standing === "current" ||
      (because === DECLARED_EARLIER && (head.isFinalisation || lacksAmount)) ||
      (because === YEARS_TOTAL && paysOnceAYear),
  );
}

/** A special and an ordinary dividend may have one net amount between them. */
function totalsOf(all: readonly Mention[]): Pick<Amount, "value" | "currency">[] {
  const special = all.find(({ kind }) => kind === "special-dividend")?.amount;
  return special
    ? all.map(({ amount }) => ({ currency: amount.currency, value: amount.value.plus(special.value) }))
    : [];
}

function declares({ sentence }: Phrase): boolean {
  return sentence.phrases.some((word) => has(word, "declaring") || (has(word, "paid") && !isPast(word)));
}
