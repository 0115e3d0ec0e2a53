// Figures that no term and no sum took. Most come of a sum that is only implied: `400 contracts at R1 150 need R460 000`.

import { Decimal, ONE, sum } from "../../model/decimal.ts";
import { figuresOf } from "../../model/expression.ts";
import { type Amount, roundingOf, standsFor } from "../../model/figure.ts";
import type { EventReading } from "../../model/reading.ts";
import { type Aspect, type Example, type Illustration, type LooseFigure, looseFigureOf } from "../../model/working.ts";
import { isMoney } from "./declared.ts";
import { wrongIntrinsicValues } from "./intrinsic-values.ts";
import type { Memory } from "./memory.ts";
import { usualSizesOf } from "./multipliers.ts";
import type { Slip, Trace } from "./trace.ts";

interface Mention {
  figure: Amount;
  aspect?: Aspect;
  loose?: LooseFigure;
}

/** A value that the figures nearby give, with the ones that it takes. */
interface Implied {
  value: Decimal;
  from: readonly Mention[];
}

type Meant = Omit<Slip, "figure">;

/** How far, in characters, an implied sum's figures may stand before and after its result. */
const REACH = { before: 600, after: 200 };
const MOST_NEARBY = 12;
const MOST_LOOSE = 100;
/** A total this near to a count times its rate is meant for it. */
const NEAR_MISS = { inSentence: "0.5", further: "0.3", ofValue: "0.1" };
const WITH_VAT = ["1.14", "1.15", "0.14", "0.15"];

/** The loose figures and the examples' leftovers that follow from nothing, and those that plainly should and do not. */
export function reckonLoose(
  example: Example,
  left: readonly Illustration[],
  event: EventReading,
  memory: Memory,
): Pick<Trace, "unexplained" | "unworked" | "slips"> {
  const open = example.loose.filter((loose) => loose.markUp || !isKnown(loose, memory));
  const reckoner = new Reckoner(example, event, memory);
  const explained = new Set<Amount>();
  const slips = wrongIntrinsicValues(example, event, memory);
  for (const loose of [...open, ...left.map(({ figure }) => looseFigureOf(figure))].slice(0, MOST_LOOSE)) {
    const meant =
      reckoner.totalMeantBy(loose) ??
      reckoner.valueMeantBy(loose) ??
      reckoner.markUpMeantBy(loose) ??
      proportionMeantBy(loose, memory);
    const found = loose.isAside && !meant ? undefined : reckoner.sumFor(loose);
    for (const input of found?.from ?? []) if (!input.loose?.mayBeTerm) explained.add(input.figure);
    if (found || meant || (loose.markUp && isKnown(loose, memory))) explained.add(loose.figure);
    if (meant && !found) slips.push({ ...meant, figure: loose.figure });
  }
  const isKnownElsewhere = ({ figure, stage }: Illustration) =>
    memory.roles().some((role) => figure.places > 1 && memory.fits(figure, role)) ||
    (!stage &&
      example.steps.some(
        ({ expression, result }) => result && figuresOf(expression).some((leaf) => leaf.figure.value.eq(figure.value)),
      ));
  return {
    unexplained: open.filter((loose) => !loose.isAside && !explained.has(loose.figure)),
    unworked: left.filter((item) => !explained.has(item.figure) && !isKnownElsewhere(item)),
    slips,
  };
}

/** A known value, that value for a whole contract, or a proportion that the terms give. */
function isKnown({ figure, isPerContract }: LooseFigure, memory: Memory): boolean {
  if (figure.unit !== "percent") return memory.readingsOf(figure, figure.unit === null || isPerContract).length > 0;
  const { values } = memory.declared;
  const factors = [values["position-factor"], values["options-factor"]].flatMap((factor) =>
    factor ? [factor, factor.minus(1).abs()] : [],
  );
  const shares = proportions(memory).flatMap((share) => [share, ONE.minus(share).abs()]);
  return [...factors, ...shares, ONE].some((share) => roundingOf(figure, share) || standsFor(figure, share));
}

function proportions({ declared: { values } }: Memory): Decimal[] {
  const paid = values.adjusted && [values.spot, values.close].map((price) => price?.minus(values.adjusted ?? 0));
  const parts = [
    ...(paid ?? []),
    ...(["special-dividend", "capital-return", "ordinary-dividend", "subscription-price", "offer-price"] as const).map(
      (quantity) => values[quantity],
    ),
    values["new-shares"],
  ];
  const wholes = [values.close, values.spot, values["ex-rights-price"], values["held-shares"]];
  return parts.flatMap((part) => wholes.flatMap((whole) => (part && whole?.gt(0) ? [part.div(whole)] : [])));
}

/** `The special dividend is 4.3% of the close`. */
function proportionMeantBy({ figure, isOfPrice }: LooseFigure, memory: Memory): Meant | undefined {
  const [value] = isOfPrice && memory.declared.special.length > 0 ? proportions(memory) : [];
  // `About 5%` may be said of anything that is nearer to 5 than to 3 or 7.
  const isRough = value?.minus(figure.value).abs().lt(`1e-${figure.places}`);
  return value && !isRough ? { value, sum: "The payment's share of the price" } : undefined;
}

class Reckoner {
  readonly #mentions: Mention[];

  constructor(
    example: Example,
    private readonly event: EventReading,
    private readonly memory: Memory,
  ) {
    const inSums = example.steps
      .filter(({ quantity }) => !quantity || quantity.startsWith("new-"))
      .flatMap(({ expression, result, quantity }) =>
        [...figuresOf(expression).map(({ figure }) => figure), ...(result ? [result] : [])].map((figure) => ({
          figure,
          aspect: figure.unit === "contracts" || quantity === "new-position" ? ("quantity" as const) : undefined,
        })),
      );
    this.#mentions = [
      ...example.loose.map((loose) => ({ figure: loose.figure, loose })),
      ...example.illustrations,
      ...inSums,
    ].filter(({ figure }) => figure.unit !== "percent" && !figure.value.isZero());
  }

  sumFor(loose: LooseFigure): Implied | undefined {
    const { figure } = loose;
    if (figure.unit === "percent") return undefined;
    for (const implied of this.#sums(loose, this.#near(figure))) if (roundingOf(figure, implied.value)) return implied;
    return undefined;
  }

  /** What a sum of money should be, if it stands beside a number of contracts and an amount for each. */
  totalMeantBy({ figure, isRate, isJournal, mayBeTerm, sentence }: LooseFigure): Meant | undefined {
    if (!figure.currency || mayBeTerm) return undefined;
    const near = this.#near(figure).filter((mention) => mention.figure.range.start < figure.range.start);
    const stated = near.filter(({ loose }) => loose?.isRate).map(alone);
    const journals = isJournal ? products(this.#paid(), this.#sizesNear(near).slice(0, 1)) : [];
    const counts = isRate ? [{ value: ONE, from: [] }] : countsIn(near, true).filter(({ value }) => value.gt(1));
    const totals = counts.flatMap(({ value: count, from }) =>
      (isRate ? journals : [...stated, ...journals]).map((rate) => ({
        value: count.times(rate.value),
        sum: isRate ? "The journal for one contract" : `${count} × ${rate.value}`,
        isBeside: from.length < 2 && from.every((mention) => mention.figure.range.start >= sentence),
      })),
    );
    // The count that is meant may stand far off, in a table of accounts.
    const far = products(
      this.#mentions
        .filter(({ aspect }) => aspect === "quantity")
        .slice(0, MOST_LOOSE)
        .map(alone),
      isRate ? [] : stated.slice(0, 1),
    );
    if (
      [...totals, ...(totals.some(({ isBeside }) => isBeside) ? [] : far)].some(({ value }) =>
        roundingOf(figure, value),
      )
    )
      return undefined;
    const shifted = totals.find(({ value }) => [10, 0.1].some((shift) => figure.value.eq(value.times(shift))));
    const miss = ({ value }: { value: Decimal }) => figure.value.div(value).minus(1).abs();
    return (
      shifted ??
      totals
        .filter((total) => miss(total).lte(total.isBeside ? NEAR_MISS.inSentence : NEAR_MISS.further))
        .sort((a, b) => miss(a).comparedTo(miss(b)))[0]
    );
  }

  /** What a position's shares or its exposure should be, or a total of the two amounts before it. */
  valueMeantBy({ figure, sentence, measures }: LooseFigure): Meant | undefined {
    if (!measures) return undefined;
    const near = this.#near(figure).filter((mention) => mention.figure.range.start < figure.range.start);
    const beside = near.filter((mention) => mention.figure.range.start >= sentence);
    const shares = products(
      beside
        .filter(({ aspect }) => aspect === "quantity")
        .slice(0, 1)
        .map(alone),
      this.#sizesNear(near).slice(0, 1),
    );
    const money = near
      .filter(({ loose }) => loose?.figure.currency && !loose.isRate && !loose.mayBeTerm)
      .slice(0, 2)
      .map(alone);
    const [meant] = {
      shares,
      exposure: products(shares, beside.filter(isPrice).slice(0, 1).map(alone)),
      total: pairs(money, money, "plus"),
      increase: pairs(money, money, "minus").filter(({ from }) => from.every((each) => beside.includes(each))),
    }[measures];
    const isShifted = [10, 0.1].some((shift) => meant?.value.times(shift).eq(figure.value));
    const isNear =
      meant?.value
        .minus(figure.value)
        .abs()
        .lte(meant.value.times(measures === "increase" ? NEAR_MISS.inSentence : NEAR_MISS.ofValue)) &&
      !isRounded(figure, meant.value);
    return meant && (isShifted || (isNear && measures !== "shares"))
      ? { value: meant.value, sum: `The ${measures === "shares" ? "number of shares" : measures}` }
      : undefined;
  }

  /** What a premium or a discount should be, if its sentence gives the price that it is taken on. */
  markUpMeantBy({ figure, markUp, sentence }: LooseFigure): Meant | undefined {
    if (!markUp) return undefined;
    const { close } = this.memory.declared;
    const isBeside =
      close && close.range.start > figure.range.start && close.range.start - figure.range.end < REACH.after / 4;
    const money = this.#near(figure).filter(({ loose }) => loose?.figure.currency && !loose.isRate);
    const inSentence = money.filter(({ loose }) => loose?.sentence === sentence);
    // With none in its own sentence, the prices may be the only two that follow it.
    const after = money.filter((mention) => mention.figure.range.start > figure.range.start);
    const own = [
      ...(inSentence.length === 0 && after.length === 2 ? after : inSentence),
      ...(isBeside ? [{ figure: close }] : []),
    ];
    const { values } = this.memory.declared;
    const offered = [...this.memory.offers(), ...(values["subscription-price"] ? [values["subscription-price"]] : [])];
    const prices = [...own.map((mention) => mention.figure.value), ...offered];
    const isOwn = (value: Decimal) => own.some((mention) => mention.figure.value.eq(value));
    const hasBase = own.some((mention) => !offered.some((value) => value.eq(mention.figure.value)));
    const bases = [
      ...prices,
      ...[values.close, values["ex-rights-price"]].flatMap((value) =>
        value && (!hasBase || isOwn(value)) ? [value] : [],
      ),
    ];
    const changes = bases.flatMap((base) =>
      prices
        .filter((price) => !price.eq(base))
        .map((price) =>
          price
            .div(base)
            .minus(1)
            .times(markUp === "discount" ? -1 : 1),
        ),
    );
    const isRight = changes.some((change) => change.minus(figure.value).abs().lt(`1e-${figure.places}`));
    const [value] = own.length > 0 && !isRight ? [...changes.filter((change) => change.gt(0)), ...changes] : [];
    return value && { value, sum: "The difference between the two prices" };
  }

  /** The payments for each share, alone and together, gross and net. */
  #paid(): Implied[] {
    const { payments, taxRate, price } = this.event;
    const each = [...payments, ...(price ? [price] : [])].flatMap(({ rand }) => rand?.value ?? []);
    const gross = [...each, ...(each.length > 1 ? [sum(each)] : [])];
    const net = taxRate ? gross.map((value) => value.times(ONE.minus(taxRate.value))) : [];
    return [...gross, ...net].map((value) => ({ value, from: [] }));
  }

  /** The nearest first. */
  #near({ range }: Amount): Mention[] {
    const gap = ({ figure }: Mention) => figure.range.start - range.start;
    return this.#mentions
      .filter((mention) => gap(mention) !== 0 && gap(mention) > -REACH.before && gap(mention) < REACH.after)
      .sort((a, b) => Math.abs(gap(a)) - Math.abs(gap(b)))
      .slice(0, MOST_NEARBY);
  }

  *#sums({ figure, mayBeTerm }: LooseFigure, near: readonly Mention[]): Iterable<Implied> {
    const prices = near.filter(isPrice).map(alone);
    const terms = this.#terms();
    const counts = countsIn(near);
    const sizes = this.#sizesNear(near);
    const shares = products(counts, sizes);
    const earlier = near.filter((mention) => mention.figure.range.start < figure.range.start);

    const weight = (this.memory.declared.distributed ?? []).map((value) => ({ value, from: [] }));
    if (!figure.currency) yield* [...shares, ...products(shares, weight)];
    if (!mayBeTerm) yield* products(near.filter(({ loose }) => loose?.isRate).map(alone), counts);
    // An amount for each share may be a term that was not understood, and a chance sum must not pass it.
    const strikes = near.filter(({ aspect }) => aspect === "strike").map(alone);
    const gaps = pairs(mayBeTerm ? [...strikes, ...terms.prices] : [...prices, ...terms.prices], terms.prices, "minus");
    yield* gaps;
    const distributed = products([...prices, ...terms.all], weight);
    yield* [...distributed, ...pairs([...prices, ...terms.prices], distributed, "plus")];
    const { exchangeRate } = this.event;
    if (exchangeRate && figure.currency !== "ZAR")
      yield* products(terms.all, [{ value: ONE.div(exchangeRate.value), from: [] }]);
    if (mayBeTerm) return;
    for (const role of ["position-factor", "options-factor"] as const) {
      const factors = this.memory.truth(role)?.eq(1) === false ? this.memory.valuesOfFactor(role).slice(0, 3) : [];
      const changes = factors
        .flatMap(({ value }) => [value, value.minus(1).abs()])
        .map((value) => ({ value, from: [] }));
      const isCount = role === "position-factor";
      if (isCount ? figure.currency : figure.places === 0 && !figure.currency) continue;
      yield* products(
        earlier
          .filter((each) => (isCount ? !each.figure.currency && each.figure.places === 0 : each.aspect !== "quantity"))
          .slice(0, 5)
          .map(alone),
        changes,
      );
      // `Every 32 contracts earn one more`
      if (isCount && factors[0]) yield { value: ONE.div(factors[0].value.minus(1).abs()), from: [] };
    }
    if (figure.unit === "shares") return;
    const own = pairs(prices, prices, "minus");
    const totals = products([...prices, ...terms.all, ...gaps, ...own], [...sizes, ...counts, ...shares]);
    yield* totals;
    yield* [...own, ...pairs(prices, prices, "plus")];
    yield* products(
      [...prices, ...products(prices, counts)],
      WITH_VAT.map((rate) => ({ value: new Decimal(rate), from: [] })),
    );
  }

  #terms(): { prices: Implied[]; all: Implied[] } {
    const { payments } = this.event;
    const { values } = this.memory.declared;
    const known = (some: (Decimal | undefined)[]) => some.flatMap((value) => (value ? [{ value, from: [] }] : []));
    const prices = [...this.memory.offers(), values.close, values.adjusted, values["subscription-price"]];
    const money = this.memory.roles().filter(isMoney);
    return {
      prices: known(prices),
      all: known([...prices, ...money.map((role) => values[role]), ...payments.map(({ net }) => net?.value)]),
    };
  }

  #sizesNear(near: readonly Mention[]): Implied[] {
    const factor = this.memory.declared.values["position-factor"];
    const [usual] = usualSizesOf(this.event);
    const known = [usual, factor && usual?.times(factor)].flatMap((value) => (value ? [{ value, from: [] }] : []));
    return [...near.filter(({ aspect }) => aspect === "size").map(alone), ...known];
  }
}

/** `about R3 600 000` */
const isRounded = ({ value }: Amount, exact: Decimal) => exact.toSignificantDigits(Math.max(1, value.sd())).eq(value);
const alone = (mention: Mention): Implied => ({ value: mention.figure.value, from: [mention] });
const isPrice = ({ figure, aspect }: Mention) =>
  aspect ? aspect === "strike" : figure.currency !== null || figure.places > 0;

/** Numbers of contracts or of shares, and what is added between two of them. */
function countsIn(near: readonly Mention[], ofContracts = false): Implied[] {
  const counts = near
    .filter(
      (each) =>
        (ofContracts ? each.aspect === "quantity" : each.aspect !== "size") &&
        !isPrice(each) &&
        each.figure.places === 0,
    )
    .map(alone);
  const few = counts.slice(0, 4);
  return [...few, ...pairs(few.slice(0, 3), few.slice(0, 3), "minus")];
}

function pairs(left: readonly Implied[], right: readonly Implied[], operation: "plus" | "minus"): Implied[] {
  return left.slice(0, 8).flatMap((a, at) =>
    right
      .slice(left === right ? at + 1 : 0, 6)
      .filter((b) => !a.value.eq(b.value))
      .map((b) => ({ value: a.value[operation](b.value).abs(), from: [...a.from, ...b.from] })),
  );
}

function products(left: readonly Implied[], right: readonly Implied[]): Implied[] {
  return left.flatMap((a) => right.map((b) => ({ value: a.value.times(b.value), from: [...a.from, ...b.from] })));
}
