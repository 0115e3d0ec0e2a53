// Sorts the amounts that a notice mentions into payments, and further statements of those payments.
import { type Decimal, sum } from "../../model/decimal.ts";
import { figuresOf } from "../../model/expression.ts";
import { type Amount, isForeign, repeats, standsFor } from "../../model/figure.ts";
import type { PaymentReading } from "../../model/reading.ts";
import { inWords, type PaymentKind } from "../../model/terms.ts";
import { kindsNamed } from "../claims/events.ts";
import type { NoticeClaim } from "../claims/terms.ts";
import { following, has, mentions, type Phrase, preceding } from "../phrases/phrase.ts";
import type { Assembly } from "./assembly.ts";
import { announced, reportMissingPayments } from "./missing-payments.ts";
import type { Conversions } from "./rand-values.ts";
import { enterNetOrTax, enterTotal } from "./withholding.ts";

type Mention = NoticeClaim<"payment">;

/** More payments than this on one day is no notice that we understand. */
const MOST_PAYMENTS = 12;

export function readPayments(assembly: Assembly, taxRate: Amount | null, conversions: Conversions): PaymentReading[] {
  const book = new PaymentBook(assembly, taxRate, conversions);
  const mentioned = assembly.current("payment");
  // The clearest mentions declare the payments, and vaguer ones are then matched to those.
  const isClear = ({ value }: Mention) =>
    value.role === "gross" && value.kind !== null && value.amount.currency !== null;
  for (const mention of mentioned.filter(isClear)) book.enter(mention);
  book.dropTotal();
  book.findAnnounced();
  for (const mention of mentioned
    .filter((each) => !isClear(each))
    .sort((a, b) => Number(a.value.role !== "gross") - Number(b.value.role !== "gross")))
    book.enter(mention);
  book.findForeign();
  reportMissingPayments(assembly, book.payments);
  return book.payments.sort((a, b) => a.amount.range.start - b.amount.range.start);
}

class PaymentBook {
  readonly payments: PaymentReading[] = [];
  readonly #declaredBy = new Map<PaymentReading, { at: Phrase; name?: Phrase }>();

  constructor(
    private readonly assembly: Assembly,
    private readonly taxRate: Amount | null,
    private readonly conversions: Conversions,
  ) {}

  enter(mention: Mention): void {
    const { assembly, payments, taxRate } = this;
    const { role } = mention.value;
    if (assembly.isUsed(mention)) return;
    const isUnderstood =
      role === "gross"
        ? this.#enterGross(mention)
        : role === "total"
          ? enterTotal(mention, payments, assembly) ||
            (payments.every(({ kind }) => kind !== mention.value.kind) && this.#enterGross(mention))
          : enterNetOrTax(mention, payments, taxRate);
    if (isUnderstood) assembly.use(mention);
  }

  /** `An interim dividend of 71p, made up of a normal dividend of 51.3p and a special one of 19.7p` is two payments. */
  dropTotal(): void {
    const [whole, ...parts] = this.payments;
    const isAlike = parts.every(({ amount }) => amount.currency === whole?.amount.currency);
    if (
      parts.length > 1 &&
      isAlike &&
      whole?.amount.value.eq(sum(parts.map(({ amount }) => amount.value))) &&
      parts.some(({ kind }) => kind === whole.kind)
    )
      this.payments.shift();
  }

  /** Looks further for the amount of a payment that is known to exist: in a quoted notice, in vaguer words, in a sum. */
  findAnnounced(): void {
    const { assembly } = this;
    const wanted = new Set(announced(assembly, this.payments).map(([kind]) => kind));
    const hasSpecial = this.payments.some(({ kind }) => kind !== "ordinary-dividend");
    const isWanted = (kind: PaymentKind | null) =>
      kind !== null && (wanted.has(kind) || (!hasSpecial && kind !== "ordinary-dividend"));
    const isQuoted = ({ value, standing }: Mention) =>
      standing === "superseded" &&
      value.role === "gross" &&
      value.amount.currency &&
      (isWanted(value.kind) ||
        (value.kind === "ordinary-dividend" &&
          !this.payments.some(({ kind }) => kind === value.kind) &&
          this.#isDeducted(value.amount.value)));
    for (const mention of assembly.all("payment").filter(isQuoted).reverse()) {
      if (this.payments.some(({ kind }) => kind === mention.value.kind)) continue;
      mention.standing = "current";
      // A correction may only give the payment another name.
      const [renamed] = [...wanted].filter((kind) => kind !== "ordinary-dividend");
      if (
        renamed &&
        !hasSpecial &&
        mention.value.kind !== "ordinary-dividend" &&
        !wanted.has(mention.value.kind as PaymentKind)
      )
        mention.value.kind = renamed;
      this.enter(mention);
    }

    const [only, another] = announced(assembly, this.payments).filter(
      ([kind]) =>
        kind === "ordinary-dividend" || !this.payments.some((payment) => payment.kind !== "ordinary-dividend"),
    );
    const vague = assembly.claims.find(
      (claim) => only && !another && !assembly.isUsed(claim) && declaresVaguely(claim, this.payments),
    );
    if (only && vague) this.#declare(only[0], vague.at.amount as Amount, vague, vague.share);

    const leaves = assembly
      .current("sum")
      .flatMap(({ value, at }) =>
        value.sides.flatMap(({ expression }) =>
          figuresOf(expression).map((leaf) => ({ ...leaf, at, isSide: !value.name || has(value.name, "PaymentName") })),
        ),
      );
    const awaited = announced(assembly, this.payments).map(([kind]) => kind);
    for (const { label, figure, at, isSide } of leaves) {
      const kind = kindsNamed({ meaning: label ?? "" } as Phrase)[0];
      const isNew =
        kind &&
        figure.currency &&
        !this.payments.some((payment) => payment.kind === kind || repeats(figure, payment.amount));
      if (isNew && (awaited.includes(kind) || isSide)) this.#declare(kind, figure, { at }, null);
    }
  }

  /** A payment that is named only where it is converted was declared by an earlier amount in another currency. */
  findForeign(): void {
    const { assembly, payments } = this;
    for (const payment of payments.filter(({ amount, origin }) => amount.currency === "ZAR" && !origin)) {
      const { at: named } = this.#declaredBy.get(payment) as { at: Phrase };
      const [declared, another] = assembly.claims.filter((claim) => {
        const { at, term, value, standing } = claim;
        if (!has(at, "Foreign") || at.start > named.start || !mentions(at.sentence, "Share") || assembly.isUsed(claim))
          return false;
        if (term === "payment" && value.kind)
          return value.kind === payment.kind && value.role === "gross" && standing === "superseded";
        const isOnlyInRand = payments.every((other) => other === payment || isForeign(other.amount));
        return (
          isOnlyInRand &&
          standing !== "superseded" &&
          standing !== "of-another-event" &&
          (has(at, "Apiece") || mentions(following(at, 3), "PerShare"))
        );
      });
      if (!declared || another || (mentions(named.sentence, "Share") && named.sentence !== declared.at.sentence))
        continue;
      const rand = payment.amount;
      Object.assign(payment, { amount: declared.at.amount, rand: null });
      Object.assign(declared, { standing: "current" });
      this.conversions.add(payment, rand, named);
      assembly.use(declared);
    }
  }

  #enterGross(mention: Mention): boolean {
    const { amount, kind, name, place } = mention.value;
    const peers = this.payments.filter(
      (payment) =>
        (!kind || payment.kind === kind) && (!mention.share || !payment.ticker || payment.ticker === mention.share),
    );
    const isFurther =
      place !== null || mentions(preceding(mention.at, 1).concat(name ? preceding(name, 1) : []), "further");
    const isRepeat = (payment: PaymentReading) =>
      repeats(amount, payment.amount) &&
      !(isFurther && this.#declaredBy.get(payment)?.at.sentence === mention.at.sentence);
    const repeated = peers.find(isRepeat);
    if (repeated) {
      this.conversions.sameAs(mention.at, repeated);
      return true;
    }
    if (
      mentions(mention.at.sentence, "tax", "net") &&
      peers.length > 0 &&
      enterNetOrTax({ ...mention, value: { ...mention.value, role: "tax" } }, this.payments, this.taxRate)
    )
      return true;
    if (!kind) return this.#enterUnnamed(mention);

    const [peer] = peers;
    if (!peer || (amount.currency && (isFurther || this.#isAnother(mention, peer))))
      return this.#declare(kind, amount, { at: mention.at, name }, mention.share);
    return this.#restate(peer, mention);
  }

  /** A second payment of one kind, as opposed to a second statement of the first. */
  #isAnother({ value: { amount, name }, at }: Mention, peer: PaymentReading): boolean {
    const isAnotherKinds = this.payments.some((other) => other.kind !== peer.kind && repeats(amount, other.amount));
    if (amount.currency !== peer.amount.currency || isAnotherKinds) return false;
    const declaration = this.#declaredBy.get(peer);
    const periods = [name, declaration?.name].map((each) =>
      has(each, "final") ? "final" : has(each, "interim") ? "interim" : undefined,
    );
    const both = [peer.amount.value, amount.value];
    const deductsBoth = both.every((value) => this.#isDeducted(value)) || this.#isDeducted(sum(both));
    const isListedBeside =
      declaration?.at.sentence === at.sentence && declaration.name !== name && mentions(at.sentence, "and", "Plus");
    return isListedBeside || (periods.every(Boolean) && periods[0] !== periods[1]) || deductsBoth;
  }

  #isDeducted(value: Decimal): boolean {
    return this.assembly
      .current("sum")
      .some((claim) =>
        claim.value.sides.some(
          ({ expression, result }) => result && figuresOf(expression).some(({ figure }) => standsFor(figure, value)),
        ),
      );
  }

  /** A bare `dividend` is the payments' total, a foreign payment's rand value, or the ordinary one. */
  #enterUnnamed(mention: Mention): boolean {
    const { amount, name } = mention.value;
    const { payments } = this;
    if (payments.length > 1 && standsFor(amount, sum(payments.map((payment) => payment.amount.value)))) return true;
    const [only, another] = payments;
    const isConversion = only && isForeign(amount) !== isForeign(only.amount);
    if (only && !another && isConversion) return this.#restate(only, mention);
    if (!amount.currency || !name) return false;

    const isBesideSpecial = payments.some(
      (payment) => this.#declaredBy.get(payment)?.at.sentence === mention.at.sentence,
    );
    const isParts = mentions(mention.at.sentence, "comprising");
    if ((isParts || has(name.previous, "total")) && payments.length > 1)
      return enterTotal({ ...mention, value: { ...mention.value, role: "total" } }, payments, this.assembly);
    if (isBesideSpecial && !isParts && payments.every(({ kind }) => kind !== "ordinary-dividend"))
      return this.#declare("ordinary-dividend", amount, { at: mention.at, name }, mention.share);
    // `the dividend of 350 cents`, where there is one.
    return (
      only !== undefined &&
      !another &&
      has(name.previous, "the", "this") &&
      amount.value.lt(only.amount.value.times(20)) &&
      this.#restate(only, mention)
    );
  }

  #declare(kind: PaymentKind, amount: Amount, by: { at: Phrase; name?: Phrase }, ticker: string | null): boolean {
    if (this.payments.length >= MOST_PAYMENTS) return false;
    const payment = { kind, amount, rand: amount.currency === "ZAR" ? amount : null, net: null, origin: null, ticker };
    this.payments.push(payment);
    this.#declaredBy.set(payment, by);
    this.conversions.sameAs(by.at, payment);
    if (by.at.amount === amount) this.assembly.use(by);
    return true;
  }

  #restate(payment: PaymentReading, { value: { amount, kind }, at }: Mention): boolean {
    if (isForeign(payment.amount) !== isForeign(amount) && (amount.currency || isForeign(payment.amount))) {
      this.conversions.add(payment, amount, at);
      return true;
    }
    const actual = this.payments.find((other) => other.kind !== kind && repeats(amount, other.amount));
    const [found, expected] = [this.assembly.quote(amount.range), this.assembly.quote(payment.amount.range)];
    const message =
      actual && kind
        ? `${found.value} is called the ${inWords(kind)}, but it is the ${inWords(actual.kind)}.`
        : undefined;
    this.assembly.conflict({
      kind: message ? "label" : "term",
      term: inWords(payment.kind),
      found,
      expected,
      message,
      figure: actual ? undefined : amount,
      // The same figure in another currency is familiar, and wrong all the same.
      isLoose: !(isForeign(amount) && amount.currency !== payment.amount.currency),
    });
    return true;
  }
}

/** `will hand R27.10 per share to its owners`, `a dividend of 2710 cents`. */
function declaresVaguely(claim: NoticeClaim, payments: readonly PaymentReading[]): boolean {
  const { amount, sentence } = claim.at;
  if (claim.standing !== "current" || !amount?.currency || payments.some((payment) => repeats(amount, payment.amount)))
    return false;
  if (claim.term === "payment")
    return claim.value.kind === null && (claim.value.role === "gross" || claim.value.role === "total");
  const isNameless = claim.term === "unnamed" || (claim.term === "figure" && claim.value.isLoose);
  return (
    isNameless &&
    payments.length === 0 &&
    (mentions(sentence, "Share") || has(claim.at, "Apiece") || has(claim.at.next, "for-every"))
  );
}
