// From all the amounts that an announcement calls a dividend, to those that it declares.
import { type Amount, standsFor } from "../../model/figure.ts";
import { PAYMENT_KINDS, type PaymentKind } from "../../model/terms.ts";
import { has, mentions, type Phrase } from "../phrases/phrase.ts";
import { currencyOfCents, randValueOf } from "./currency.ts";
import type { Head } from "./head.ts";
import { isPast } from "./modifiers.ts";
import { narrowed, type Said } from "./terms.ts";

export interface DeclaredPayment {
  kind: PaymentKind;
  /** Null when two readings remain. */
  amount: Amount | null;
  rand: Amount | null;
  name: Phrase;
  /** Whether a sentence declares it, as opposed to listing it among the results. */
  isDeclared: boolean;
}

interface Mention {
  amount: Amount;
  at: Phrase;
  name: Phrase;
  /** Undefined for a plain `dividend`. */
  kind: PaymentKind | undefined;
  isDeclared: boolean;
}

/** What is left after South African dividends tax. */
const NET_SHARE = "0.8";

const kindOf = (name: Phrase) => PAYMENT_KINDS.find((kind) => name.meaning === kind);

export const isSameAmount = (a: Amount, b: Amount) =>
  a.currency === b.currency && (standsFor(a, b.value) || standsFor(b, a.value));

const isNetOf = (net: Amount, gross: Amount) =>
  net.currency === gross.currency && standsFor(net, gross.value.times(NET_SHARE)) && !net.value.eq(gross.value);

export function declaredPayments(
  claims: readonly Said<"payment">[],
  head: Head,
  phrases: readonly Phrase[],
): DeclaredPayment[] {
  const money = phrases.filter((phrase) => has(phrase, "Money"));
  const mentioned = claims.flatMap(({ at, value: { amount, name, kind } }): Mention[] =>
    name ? [{ amount: currencyOfCents(at, phrases, head) ?? amount, at, name, kind, isDeclared: declares(at) }] : [],
  );
  const hasNet = ({ amount }: Mention) =>
    money.some((other) => other.amount?.ambiguous === false && isNetOf(other.amount, amount));
  const isSure = (mention: Mention) => mention.isDeclared || hasNet(mention) || isAdded(mention);
  const isAdded = ({ kind, at }: Mention) =>
    kind !== undefined &&
    kind !== "ordinary-dividend" &&
    (mentions(at.sentence, "also") || timetableNames(kind, phrases));
  const believed = mentioned.some(({ isDeclared }) => isDeclared) ? mentioned.filter(isSure) : mentioned;

  const payments = PAYMENT_KINDS.flatMap((kind) => {
    const ofKind = believed.filter((mention) => (mention.kind ?? impliedKind(mention, mentioned, head)) === kind);
    const gross = ofKind.filter(({ amount }) => !ofKind.some((other) => isNetOf(amount, other.amount)));
    const [first] = narrowed(gross, ({ isDeclared }) => isDeclared);
    if (!first) return [];
    // A payment is declared in one currency, and then restated in others.
    const inCurrency = gross.filter(({ amount }) => amount.currency === first.amount.currency);
    const period = mentions(head.phrases, "half-year") ? "interim" : "final";
    const best = narrowed(
      inCurrency,
      hasNet,
      ({ isDeclared }) => isDeclared,
      ({ name }) => has(name, period),
      (each) => each.kind,
    );
    return [
      {
        kind,
        amount: settled(best, mentioned, hasNet),
        rand: null,
        name: (best[0] as Mention).name,
        isDeclared: first.isDeclared,
      },
    ];
  });
  return withoutDoubles(payments).map((payment, _, all) => ({
    ...payment,
    rand: payment.amount && randValueOf(payment.amount, payment.kind, all.length === 1, claims, phrases),
  }));
}

const timetableNames = (kind: PaymentKind, phrases: readonly Phrase[]) =>
  phrases.some(
    ({ meaning, sentence }) => meaning === kind && sentence.form === "row" && mentions(sentence, "DateRole"),
  );

function declares({ sentence }: Phrase): boolean {
  return sentence.phrases.some((word) => has(word, "declaring") || (has(word, "paid") && !isPast(word)));
}

/** A plain `dividend` is the payment that has the same amount, or that its sentence or the title names. */
function impliedKind(mention: Mention, all: readonly Mention[], head: Head): PaymentKind {
  const alike = all.filter(({ kind, amount }) => kind && isSameAmount(amount, mention.amount));
  const [twin] = narrowed(alike, ({ kind }) => kind !== "ordinary-dividend");
  if (twin?.kind) return twin.kind;
  const kindsIn = (phrases: readonly Phrase[]) => [
    ...new Set(phrases.flatMap((phrase) => (has(phrase, "PaymentName") && kindOf(phrase)) || [])),
  ];
  const isTaken = (kind: PaymentKind) =>
    all.some((other) => other.kind === kind && other.amount.currency === mention.amount.currency);
  const inTitle = mentions(head.phrases, "reporting") ? [] : kindsIn(head.phrases);
  const [only, another] = [kindsIn(mention.at.sentence.phrases), inTitle].find((kinds) => kinds.length > 0) ?? [];
  return only && !another && !isTaken(only) ? only : "ordinary-dividend";
}

/** The amount that the best mentions agree on, to the most places that any mention gives. */
function settled(
  best: readonly Mention[],
  all: readonly Mention[],
  hasNet: (mention: Mention) => boolean,
): Amount | null {
  const [{ amount }] = best as [Mention];
  if (!best.every((other) => isSameAmount(other.amount, amount)) || amount.currency === null) return null;
  const places = (each: Amount) => each.value.decimalPlaces();
  // Whole cents are exact, so a longer figure that would round to them is another amount.
  const fuller = all
    .map((other) => other.amount)
    .filter(
      (other) => isSameAmount(other, amount) && (amount.places > 2 || best.some((each) => each.amount === other)),
    );
  const fullest = fuller.reduce((a, b) => (places(b) > places(a) ? b : a), amount);
  // A net amount shows that the comma of `1,660 cents` parts thousands.
  return fullest.ambiguous && !best.some(hasNet) ? null : fullest;
}

/** `a final distribution of 40 cents, paid as a return of capital of 40 cents` is one payment. */
function withoutDoubles(payments: DeclaredPayment[]): DeclaredPayment[] {
  const capital = payments.find(({ kind }) => kind === "capital-return");
  const isDouble = (other: DeclaredPayment) =>
    other !== capital && other.amount && capital?.amount && isSameAmount(other.amount, capital.amount);
  const double = payments.find(isDouble);
  const areListed =
    double &&
    capital &&
    double.name.sentence === capital.name.sentence &&
    mentions(double.name.sentence, "and", "further");
  return payments
    .filter((payment) => areListed || payment !== double)
    .sort((a, b) => (a.amount?.range ?? a.name).start - (b.amount?.range ?? b.name).start);
}
