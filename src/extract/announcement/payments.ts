// From the amounts that may be an announcement's payments, to one of each kind.
import { SPELLINGS } from "../../../grammar/vocabulary/announcements.ts";
import type { Amount } from "../../model/figure.ts";
import { PAYMENT_KINDS, type PaymentKind } from "../../model/terms.ts";
import { following, has, mentions, type Phrase, preceding } from "../phrases/phrase.ts";
import { randValueOf } from "./currency.ts";
import type { Head } from "./head.ts";
import { isSameAmount, type Mention, mentionsOf } from "./mentions.ts";
import { SUM_OF_PARTS } from "./modifiers.ts";
import { isCurrent, narrowed, type Said } from "./terms.ts";
import { topicOf } from "./topics.ts";

export interface DeclaredPayment extends Pick<Mention, "name" | "isDeclared"> {
  kind: PaymentKind;
  /** Null when it is not given, or when two readings remain. */
  amount: Amount | null;
  rand: Amount | null;
}

/** Characters between two payments that one passage declares. */
const NEARBY = 600;

/** The title, if it names a payment. A statement with an amount in it is already the text. */
function titleOf({ phrases }: Head): Phrase[] {
  const statement = phrases.find((word) => has(word, "PaymentName"))?.sentence;
  return statement && !mentions(statement, "Money") ? statement.phrases : [];
}

const kindOf = (name: Phrase) =>
  has(name, "PaymentName") ? PAYMENT_KINDS.find((kind) => name.meaning === kind) : undefined;
const kindsIn = (phrases: readonly Phrase[]) => [...new Set(phrases.flatMap((phrase) => kindOf(phrase) ?? []))];

/** `timetable` is the words of the statements that gave the dates, and is empty without an LDT, ex-date or record date. */
export function declaredPayments(
  claims: readonly Said<"payment">[],
  head: Head,
  phrases: readonly Phrase[],
  timetable: readonly Phrase[],
): DeclaredPayment[] {
  const all = withoutSums(mentionsOf(claims, head, phrases, timetable.length > 0));
  const isAdded = ({ kind, at }: Mention) =>
    kind !== undefined &&
    kind !== "ordinary-dividend" &&
    (mentions(at.sentence, "also") || kindsIn(timetable).includes(kind));
  const isSure = (mention: Mention) => mention.isDeclared || mention.hasNet || isAdded(mention);
  // Results often recall a special dividend. A new one has a net amount, or stands in the title or beside the ordinary one.
  const ordinary = all.filter(
    ({ kind, isDeclared }) => isDeclared && (kind ?? "ordinary-dividend") === "ordinary-dividend",
  );
  const isRecalled = ({ kind, hasNet, at }: Mention) =>
    kind === "special-dividend" &&
    !hasNet &&
    ordinary.length > 0 &&
    !kindsIn([...titleOf(head), ...timetable]).includes(kind) &&
    !ordinary.some((other) => Math.abs(other.at.start - at.start) < NEARBY);
  const believed = narrowed(all, isSure).filter((mention) => !isRecalled(mention));

  const read = PAYMENT_KINDS.flatMap((kind) => {
    const ofKind = believed.filter((mention) => (mention.kind ?? impliedKind(mention, all, head)) === kind);
    return paymentOf(kind, ofKind, all, head) ?? [];
  });
  const payments = asByDefault(withoutDoubles(read), phrases);
  const current = claims.filter(isCurrent);
  for (const payment of payments)
    payment.rand = payment.amount && randValueOf(payment.amount, payment.kind, payments.length === 1, current, phrases);
  const place = ({ amount, name }: DeclaredPayment) => (amount?.range ?? name).start;
  return [
    ...payments.sort((a, b) => place(a) - place(b)),
    ...restOfSum(read, claims),
    ...withoutAmount(read, head, timetable),
  ];
}

/** A dividend that is an ordinary and a special one added up gives way to them, and vouches for them. */
function withoutSums(all: Mention[]): Mention[] {
  const special = all.filter(({ kind }) => kind === "special-dividend");
  const ordinary = all.filter(({ kind }) => kind === "ordinary-dividend");
  const partsOf = (sum: Mention) =>
    ordinary
      .filter(({ name }) => !(has(name, "interim") && has(sum.name, "final")))
      .flatMap((one) => {
        const rest = sum.amount.value.minus(one.amount.value);
        const other = special.find(({ amount }) => amount.currency === sum.amount.currency && amount.value.eq(rest));
        return other ? [one, other] : [];
      });
  const sums = all.filter(({ kind, name }) => kind !== "special-dividend" && !SPELLINGS.ordinary.test(name.image));
  const parted = new Map(sums.map((sum) => [sum, partsOf(sum)]));
  for (const [sum, parts] of parted) for (const part of parts) part.isDeclared ||= sum.isDeclared || sum.hasNet;
  return all.filter((mention) => !parted.get(mention)?.length);
}

function paymentOf(
  kind: PaymentKind,
  ofKind: readonly Mention[],
  all: readonly Mention[],
  head: Head,
): DeclaredPayment | null {
  const [first] = narrowed(ofKind, ({ isDeclared }) => isDeclared);
  if (!first) return null;
  const period = mentions(head.phrases, "half-year") ? "interim" : "final";
  const best = narrowed(
    // A payment is declared in one currency, and then restated in others.
    ofKind.filter(({ amount }) => amount.currency === first.amount.currency),
    ({ hasNet }) => hasNet,
    ({ isDeclared }) => isDeclared,
    ({ name }) => has(name, period),
    ({ at, amount }) => has(at, "Apiece") || amount.unit === "cents",
    ({ name, at }) => name.start < at.start,
    (each) => each.kind,
  ) as [Mention, ...Mention[]];
  const isUntaxed = kind === "capital-return";
  const amount = best[0].isContradicted && !isUntaxed ? null : settled(best, all);
  return { kind, amount, rand: null, name: best[0].name, isDeclared: first.isDeclared || first.hasNet };
}

/** A name cannot be another amount's if it has its own, or is denied: `this is not a return of capital`. */
const isFree = (name: Phrase) =>
  !(has(name.next, "Of") && has(name.next?.next, "Money")) && !mentions(preceding(name, 3), "not");

/** A plain `dividend` is the payment that has the same amount, or that its sentence or the title names. */
function impliedKind(mention: Mention, all: readonly Mention[], head: Head): PaymentKind {
  const alike = all.filter(({ kind, amount }) => kind && isSameAmount(amount, mention.amount));
  const [twin] = narrowed(alike, ({ kind }) => kind !== "ordinary-dividend");
  if (twin?.kind) return twin.kind;
  const isTaken = (kind: PaymentKind) =>
    all.some((other) => other.kind === kind && other.amount.currency === mention.amount.currency);
  const inTitle = mentions(head.phrases, "reporting") ? [] : kindsIn(head.phrases.filter(isFree));
  const [only, another] =
    [kindsIn(mention.at.sentence.phrases.filter(isFree)), inTitle].find((kinds) => kinds.length > 0) ?? [];
  return only && !another && !isTaken(only) ? only : "ordinary-dividend";
}

/** The amount that the best mentions agree on, to the most places that any mention gives. */
function settled(best: [Mention, ...Mention[]], all: readonly Mention[]): Amount | null {
  const [{ amount, hasNet }] = best;
  if (!best.every((other) => isSameAmount(other.amount, amount)) || amount.currency === null) return null;
  // Whole cents are exact, so a longer figure that would round to them is another amount.
  const fullest = (amount.places > 2 ? all : best)
    .map((other) => other.amount)
    .filter((other) => isSameAmount(other, amount))
    .reduce((a, b) => (b.value.decimalPlaces() > a.value.decimalPlaces() ? b : a), amount);
  // A net amount shows that the comma of `1,660 cents` parts thousands.
  return fullest.ambiguous && !hasNet ? null : fullest;
}

/** `a final distribution of 40 cents. The return of capital of 40 cents ...` is one payment. */
function withoutDoubles(payments: DeclaredPayment[]): DeclaredPayment[] {
  const capital = payments.find(({ kind }) => kind === "capital-return");
  const isDouble = ({ kind, amount, name }: DeclaredPayment) => {
    const isListed = name.sentence === capital?.name.sentence && mentions(name.sentence, "and", "further");
    return kind !== "capital-return" && amount && capital?.amount && isSameAmount(amount, capital.amount) && !isListed;
  };
  return payments.filter((payment) => !isDouble(payment));
}

/** Where holders may take a payment as a dividend, but by default get capital back, it is a return of capital. */
function asByDefault(payments: DeclaredPayment[], phrases: readonly Phrase[]): DeclaredPayment[] {
  const [only, another] = payments;
  const isDefault = (word: Phrase) =>
    has(word, "PaymentName.capital-return") && mentions([...preceding(word, 6), ...following(word, 4)], "default");
  const name = only?.kind === "ordinary-dividend" && !another && phrases.find(isDefault);
  return name ? [{ ...only, kind: "capital-return", name }] : payments;
}

/** `a dividend of R14.50, including a special dividend of R10.00` has an ordinary part, whose amount is not printed. */
function restOfSum(read: readonly DeclaredPayment[], claims: readonly Said<"payment">[]): DeclaredPayment[] {
  const [only, another] = read;
  const sum = claims.find(({ because, at }) => because === SUM_OF_PARTS && at.sentence === only?.name.sentence);
  return sum && !another && only?.kind !== "ordinary-dividend"
    ? [{ kind: "ordinary-dividend", amount: null, rand: null, name: sum.value.name ?? sum.at, isDeclared: false }]
    : [];
}

/** A payment that has a timetable is declared even if its amount was not found. Leaving it out could change the event's type. */
function withoutAmount(read: readonly DeclaredPayment[], head: Head, timetable: readonly Phrase[]): DeclaredPayment[] {
  if (timetable.length === 0) return [];
  const names = [...titleOf(head), ...timetable].filter((word) => has(word, "PaymentName"));
  const [name] = narrowed(names, (word) => has(word, "PaymentName.special-dividend", "PaymentName.capital-return"));
  const kind = name && (kindOf(name) ?? "ordinary-dividend");
  const isMissing =
    read.length === 0 ||
    (kind === "special-dividend" &&
      read.every((each) => each.kind === "ordinary-dividend") &&
      timetable.includes(name as Phrase));
  return name && kind && isMissing && topicOf(timetable.at(-1) as Phrase) === "event"
    ? [{ kind, amount: null, rand: null, name, isDeclared: false }]
    : [];
}
