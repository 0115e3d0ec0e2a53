// Finds a sum of the figures nearby that comes to a given figure.
import { Decimal, ONE } from "../../model/decimal.ts";
import { figuresOf } from "../../model/expression.ts";
import { type Amount, roundingOf } from "../../model/figure.ts";
import type { EventReading } from "../../model/reading.ts";
import type { Aspect, Example, LooseFigure } from "../../model/working.ts";
import { isMoney } from "./declared.ts";
import type { Memory } from "./memory.ts";
import { usualSizesOf } from "./multipliers.ts";

interface Mention {
  figure: Amount;
  aspect?: Aspect;
  loose?: LooseFigure;
}

/** A value that the figures nearby give, with the ones that it takes. */
export interface Implied {
  value: Decimal;
  from: readonly Mention[];
}

/** How far, in characters, an implied sum's figures may stand before and after its result. */
export const REACH = { before: 600, after: 200 };

const MOST_NEARBY = 12;

const WITH_VAT = ["1.14", "1.15", "0.14", "0.15"];

export class Reckoner {
  readonly mentions: Mention[];

  constructor(
    example: Example,
    readonly event: EventReading,
    readonly memory: Memory,
  ) {
    const inSums = example.steps
      .filter(({ quantity }) => !quantity || quantity.startsWith("new-"))
      .flatMap(({ expression, result, quantity }) =>
        [...figuresOf(expression).map(({ figure }) => figure), ...(result ? [result] : [])].map((figure) => ({
          figure,
          aspect: figure.unit === "contracts" || quantity === "new-position" ? ("quantity" as const) : undefined,
        })),
      );
    this.mentions = [
      ...example.loose.map((loose) => ({ figure: loose.figure, loose })),
      ...example.illustrations,
      ...inSums,
    ].filter(({ figure }) => figure.unit !== "percent" && !figure.value.isZero());
  }

  sumFor(loose: LooseFigure): Implied | undefined {
    const { figure } = loose;
    if (figure.unit === "percent") return undefined;
    for (const implied of this.#sums(loose, this.near(figure))) if (roundingOf(figure, implied.value)) return implied;
    return undefined;
  }

  /** The nearest first. */
  near({ range }: Amount): Mention[] {
    const gap = ({ figure }: Mention) => figure.range.start - range.start;
    return this.mentions
      .filter((mention) => gap(mention) !== 0 && gap(mention) > -REACH.before && gap(mention) < REACH.after)
      .sort((a, b) => Math.abs(gap(a)) - Math.abs(gap(b)))
      .slice(0, MOST_NEARBY);
  }

  *#sums({ figure, mayBeTerm }: LooseFigure, near: readonly Mention[]): Iterable<Implied> {
    const prices = near.filter(isPrice).map(alone);
    const terms = this.#terms();
    const counts = countsIn(near);
    const sizes = this.sizesNear(near);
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
    const { "other-close": otherClose, "position-factor": factor } = this.memory.declared.values;
    if (otherClose && factor) yield { value: otherClose.times(factor), from: [] };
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

  sizesNear(near: readonly Mention[]): Implied[] {
    const factor = this.memory.declared.values["position-factor"];
    const [usual] = usualSizesOf(this.event);
    const known = [usual, factor && usual?.times(factor)].flatMap((value) => (value ? [{ value, from: [] }] : []));
    return [...near.filter(({ aspect }) => aspect === "size").map(alone), ...known];
  }
}

export const alone = (mention: Mention): Implied => ({ value: mention.figure.value, from: [mention] });

export const isPrice = ({ figure, aspect }: Mention) =>
  aspect ? aspect === "strike" : figure.currency !== null || figure.places > 0;

/** Numbers of contracts or of shares, and what is added between two of them. */
export function countsIn(near: readonly Mention[], ofContracts = false): Implied[] {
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

export function pairs(left: readonly Implied[], right: readonly Implied[], operation: "plus" | "minus"): Implied[] {
  return left.slice(0, 8).flatMap((a, at) =>
    right
      .slice(left === right ? at + 1 : 0, 6)
      .filter((b) => !a.value.eq(b.value))
      .map((b) => ({ value: a.value[operation](b.value).abs(), from: [...a.from, ...b.from] })),
  );
}

export function products(left: readonly Implied[], right: readonly Implied[]): Implied[] {
  return left.flatMap((a) => right.map((b) => ({ value: a.value.times(b.value), from: [...a.from, ...b.from] })));
}
