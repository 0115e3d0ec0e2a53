// What the figures of a running example may stand for: the terms, what follows from them, and what earlier lines printed.

import { termsOf } from "../../factor/evaluate.ts";
import { Decimal, ONE } from "../../model/decimal.ts";
import type { Expression, Leaf } from "../../model/expression.ts";
import { type Amount, type Figure, printed, shifted, standsFor } from "../../model/figure.ts";
import type { Formula } from "../../model/formula.ts";
import { perShareHeld, ratiosOf } from "../../model/ratio.ts";
import type { EventReading, RatioReading } from "../../model/reading.ts";
import type { Range } from "../../model/source.ts";
import { otherFactor, type Quantity } from "../../model/terms.ts";
import { type Declared, isMoney, type Quantities } from "./declared.ts";
import { sideAmounts, sideNumbers } from "./side-values.ts";
import { combine, distinct, exactly, same, show, type Value, valuesOfTree } from "./values.ts";

/** What should stand in a place of the working. */
export interface Expected {
  value: Decimal;
  shown: string;
  /** Where the notice gives it; null when it only follows from the terms. */
  range: Range | null;
}

interface Entry extends Value {
  role: Quantity | null;
  /** False for an amount in another unit than the working's, which only a side sum may take. */
  isInUnit: boolean;
  /** A hundred times an amount, which a figure with a currency cannot mean. */
  isCents: boolean;
  /** Only to pass over distant values without decimal arithmetic. */
  roughly: number;
  /** Kept, since long division is most of what a check computes. */
  reciprocal: Value[] | undefined;
}

const HUNDRED = new Decimal(100);
const MOST_ENTRIES = 600;

export class Memory {
  readonly #entries: Entry[] = [];
  readonly #truths = new Map<Quantity, Decimal[]>();
  readonly #expected = new Map<Quantity, Expected>();
  readonly #formulas = new Map<Quantity, Formula>();
  /** What `valuesOf` has worked out since the quantity, or one that it rests on, last took a value. */
  readonly #worked = new Map<Quantity, Value[]>();
  #hasParts = false;

  constructor(
    private readonly event: EventReading,
    readonly declared: Declared,
  ) {
    const { values, variants, formulas, counts, amounts, inCents } = declared;
    for (const { quantity, formula } of formulas) this.#formulas.set(quantity, formula);
    const factor = this.#formulas.get("position-factor");
    if (factor)
      this.#formulas.set(
        "options-factor",
        "operator" in factor && factor.operator === "/"
          ? { ...factor, left: factor.right, right: factor.left }
          : reciprocal("position-factor"),
      );

    for (const each of [values, ...variants])
      for (const [quantity, value] of withPrices(each)) this.#learn(quantity, value);
    for (const constant of [ONE, HUNDRED]) this.add(null, [exactly(constant)]);
    if (event.exchangeRate) this.#learn("exchange-rate", event.exchangeRate.value);
    for (const [quantity, terms] of Object.entries(amounts) as [Quantity, NonNullable<(typeof amounts)[Quantity]>][]) {
      for (const { amount, rand } of terms)
        for (const figure of [amount, rand ?? amount]) this.#addMoney(quantity, figure.value, figure === rand || !rand);
      const figure =
        terms.length === 1 ? (quantity === "close" ? declared.close : (terms[0]?.rand ?? terms[0]?.amount)) : undefined;
      if (figure) this.expect(quantity, shifted(figure, inCents ? 2 : 0));
    }
    for (const [quantity, figure] of Object.entries(counts) as [Quantity, Figure][]) this.expect(quantity, figure);
  }

  /** What the terms give for a quantity, in every unit and by every convention that a working may use. */
  truths(quantity: Quantity | null): readonly Decimal[] {
    return (quantity && this.#truths.get(quantity)) || [];
  }

  isTrue(quantity: Quantity | null, value: Decimal): boolean {
    return this.truths(quantity).some((truth) => same(truth, value));
  }

  /** What the terms give, in the working's unit. */
  truth(quantity: Quantity | null): Decimal | undefined {
    const [value] = this.truths(quantity);
    return value && quantity && isMoney(quantity) && this.declared.inCents ? value.times(HUNDRED) : value;
  }

  formulaOf(quantity: Quantity): Formula | undefined {
    return this.#formulas.get(quantity);
  }

  expected(quantity: Quantity | null): Expected | null {
    const value = this.truth(quantity);
    const shown = value && show(value, quantity?.endsWith("factor") ? 6 : 8);
    return (quantity && this.#expected.get(quantity)) ?? (value && shown ? { value, shown, range: null } : null);
  }

  expect(quantity: Quantity, figure: Figure): void {
    this.#expected.set(quantity, { value: figure.value, shown: printed(figure), range: figure.range });
  }

  add(role: Quantity | null, values: readonly Value[], isInUnit = true, isCents = false): void {
    for (const { value, exact, isSound } of values) {
      const roughly = value.toNumber();
      const isSeen = this.#entries.some(
        (seen) =>
          seen.roughly === roughly &&
          seen.role === role &&
          seen.isInUnit === isInUnit &&
          seen.isSound === isSound &&
          seen.exact.eq(exact) &&
          seen.value.eq(value),
      );
      if (isSeen || this.#entries.length >= MOST_ENTRIES) continue;
      this.#entries.push({ value, exact, isSound, role, isInUnit, isCents, roughly, reciprocal: undefined });
      if (role) this.#forget(role);
    }
  }

  /** The values that a quantity has had, the latest first, and those that its formula gives from what others have had. */
  valuesOf(role: Quantity, depth = 0): Value[] {
    const known = this.#worked.get(role);
    if (known) return known;
    const own = this.#entries.filter((entry) => entry.role === role && entry.isInUnit).reverse();
    const formula = depth < 4 ? this.#formulas.get(role) : undefined;
    const values = distinct([...own, ...(formula ? this.valuesOfFormula(formula, depth + 1) : [])]);
    if (depth < 4) this.#worked.set(role, values);
    return values;
  }

  valuesOfFormula(formula: Formula, depth = 0): readonly Value[] {
    return valuesOfTree<Exclude<Formula, { operator: string }>>(formula, (leaf) => {
      if ("value" in leaf) return [exactly(new Decimal(leaf.value))];
      const values = this.valuesOf(leaf.term, depth);
      // Several payments of one kind count as their total.
      return this.#formulas.has(leaf.term) ? values : values.filter(({ exact }) => this.isTrue(leaf.term, exact));
    });
  }

  /** A factor may also be the reciprocal of the other as printed. */
  valuesOfFactor(role: Quantity): Value[] {
    const other = otherFactor(role);
    const reciprocals = this.#entries
      .filter((entry) => entry.role === other)
      .flatMap((entry) => (entry.reciprocal ??= combine([exactly(ONE)], "/", [entry])));
    return distinct([...this.valuesOf(role), ...reciprocals]);
  }

  /** What a figure may stand for: first as it is printed, then with the digits that it may hide. Empty if it is unknown. */
  readingsOf(figure: Amount, mayBeCents = figure.unit === null): Value[] {
    let found = this.#matching(figure, mayBeCents);
    if (found.length === 0) {
      this.#addParts();
      const implied = [...this.#formulas.keys()].flatMap((role) =>
        role.endsWith("factor") ? this.valuesOfFactor(role) : this.valuesOf(role),
      );
      found = [...this.#matching(figure, mayBeCents), ...implied.filter(({ value }) => standsFor(figure, value))];
    }
    const asPrinted = found.map(({ value, exact, isSound }) => ({
      value: value.eq(figure.value) ? value : figure.value,
      exact,
      isSound,
    }));
    return distinct([...asPrinted, ...found]);
  }

  readingsOfLeaf(leaf: Leaf): Value[] {
    if (leaf.figure) return this.readingsOf(leaf.figure);
    return leaf.kind === "name" && leaf.quantity ? this.valuesOf(leaf.quantity) : [];
  }

  /** Whether a figure is a quantity, as the working should have it. */
  fits(figure: Amount, role: Quantity): boolean {
    const isIt = ({ value }: Value) => standsFor(figure, value);
    const own = this.#entries.filter(
      (entry) => entry.role === role && (figure.currency ? !entry.isCents : entry.isInUnit),
    );
    return (
      own.some(isIt) ||
      (role.endsWith("factor") ? this.valuesOfFactor(role) : this.#formulas.has(role) ? this.valuesOf(role) : []).some(
        isIt,
      )
    );
  }

  /** The ways in which a sum may take the event's ratio. */
  get ratio(): Decimal[] | undefined {
    const ways = (each: RatioReading) => {
      const forEach = perShareHeld(each);
      return [forEach, forEach.times(HUNDRED), each.new.value, each.old.value];
    };
    return this.event.ratio ? ratiosOf(this.event).flatMap(ways) : undefined;
  }

  /** `14 / 100`, where the ratio is 14 for 130. */
  misstatesRatio(sum: Expression): boolean {
    if (sum.kind !== "operation") return false;
    const { ratio } = this.event;
    const [given, held] = [sum.left, sum.right].map((side) =>
      side.kind === "figure" && side.figure.places === 0 ? side.figure.value : undefined,
    );
    if (sum.operator !== "/" || !given || !held || !ratio?.new.value.eq(given) || given.eq(1))
      return [sum.left, sum.right].some((side) => this.misstatesRatio(side));
    return !ratiosOf(this.event).some(({ old }) => old.value.eq(held) || old.value.plus(given).eq(held));
  }

  /** The prices at which shares are bought out or positions closed. */
  offers(): Decimal[] {
    const { instructions, price } = this.event;
    return [instructions.closeOutPrice, price?.rand].flatMap((figure) => figure?.value ?? []);
  }

  /** Every quantity that has a value. */
  roles(): Quantity[] {
    return [...this.#truths.keys()];
  }

  /** Drops what was worked out for a quantity, and for those whose formulas use it. */
  #forget(role: Quantity): void {
    if (!this.#worked.delete(role)) return;
    for (const [other, formula] of this.#formulas) if (termsOf(formula).includes(role)) this.#forget(other);
  }

  #matching(figure: Amount, mayBeCents: boolean): Value[] {
    const [roughly, slack] = [figure.value.toNumber(), 1.001 * 10 ** -Math.max(2, figure.places)];
    const isNear = (entry: Entry) => Math.abs(entry.roughly - roughly) <= slack + Math.abs(roughly) * 1e-14;
    return this.#entries
      .filter((entry) => isNear(entry) && (mayBeCents || !entry.isCents) && standsFor(figure, entry.value))
      .reverse();
  }

  #learn(quantity: Quantity, value: Decimal): void {
    if (this.isTrue(quantity, value)) return;
    this.#truths.set(quantity, [...this.truths(quantity), value, ...(isMoney(quantity) ? [value.times(HUNDRED)] : [])]);
    if (isMoney(quantity)) this.#addMoney(quantity, value, true);
    else this.add(quantity, [exactly(value)]);
  }

  #addMoney(role: Quantity | null, value: Decimal, isInUnit: boolean): void {
    const { inCents } = this.declared;
    this.add(role, [exactly(value)], isInUnit && !inCents);
    this.add(role, [exactly(value.times(HUNDRED))], isInUnit && inCents, true);
  }

  /** Totals, taxes and the parts of each formula. Few workings need them, so they wait for a figure that is not known. */
  #addParts(): void {
    if (this.#hasParts) return;
    this.#hasParts = true;
    const parts = (formula: Formula): Formula[] =>
      "operator" in formula ? [formula, ...parts(formula.left), ...parts(formula.right)] : [];
    for (const formula of this.declared.formulas.flatMap((definition) => parts(definition.formula)))
      this.add(
        null,
        this.valuesOfFormula(formula).filter(({ value, exact }) => value.eq(exact)),
      );

    for (const value of sideAmounts(this.event)) this.#addMoney(null, value, true);
    this.add(null, sideNumbers(this.event).map(exactly));
  }
}

const reciprocal = (term: Quantity): Formula => ({ operator: "/", left: { value: "1" }, right: { term } });

/**
 * A method's quantities, with the prices that notices work out beside them. Any factor takes the close to a price
 * afterwards, and a right is valued either by the new share or by the old.
 */
function withPrices(values: Quantities): [Quantity, Decimal][] {
  const {
    close,
    spot = close,
    "position-factor": factor,
    "ex-rights-price": exRights,
    "subscription-price": subscription,
  } = values;
  const after = spot && factor && !factor.isZero() ? spot.div(factor) : undefined;
  const more: [Quantity, Decimal | undefined][] = [
    ["spot", spot],
    ["adjusted", exRights ?? after],
    ["adjusted", after],
    ["ex-rights-price", values.adjusted ?? after],
    ["ex-rights-price", after],
    ["rights-value", exRights && close?.minus(exRights)],
    ["rights-value", subscription && exRights?.minus(subscription)],
  ];
  return [
    ...(Object.entries(values) as [Quantity, Decimal][]),
    ...more.filter((pair): pair is [Quantity, Decimal] => pair[1] !== undefined),
  ];
}
