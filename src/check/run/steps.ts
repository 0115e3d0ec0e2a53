// Runs the lines that lead to the factor, and the sums beside them.

import { type Decimal, ONE } from "../../model/decimal.ts";
import { type Expression, figureLeaf, figuresOf, isProduct, type Leaf, leavesOf } from "../../model/expression.ts";
import { type Amount, mayBeSlipFor, roundingOf, standsFor } from "../../model/figure.ts";
import { otherFactor, type Quantity, WORKED_OUT } from "../../model/terms.ts";
import { isStated, type LooseFigure, outcomeOf, type StepReading } from "../../model/working.ts";
import { arithmeticOf, asPrinted, isWithinHiddenDigits } from "./arithmetic.ts";
import { Binder, isTied, isUnknown, valuesOfSum } from "./binder.ts";
import type { Memory } from "./memory.ts";
import { isFaulty, type Operand } from "./operand.ts";
import type { TracedStep } from "./trace.ts";
import { exactly, show, type Value } from "./values.ts";

export const isOfMethod = (quantity: Quantity | null, memory: Memory): quantity is Quantity =>
  quantity !== null && WORKED_OUT.includes(quantity) && memory.truths(quantity).length > 0;

export class StepRunner {
  readonly #binder: Binder;
  readonly #worked = new Set<Quantity>();
  /** Figures that may be terms which were not understood. A line that uses one is not accused. */
  readonly #doubtful: Amount[];

  constructor(
    private readonly memory: Memory,
    loose: readonly LooseFigure[],
  ) {
    this.#binder = new Binder(memory);
    this.#doubtful = loose
      .filter(({ isAside }) => !isAside)
      .map(({ figure }) => figure)
      .filter((figure) => figure.unit !== "percent" && memory.readingsOf(figure).length === 0);
  }

  get hasDoubtfulAmount(): boolean {
    return this.#doubtful.some(({ currency }) => currency);
  }

  run(step: StepReading): TracedStep {
    const { quantity } = step;
    if (!this.memory.declared.complete) return this.#sideSum(step, "unknown");
    if (!isOfMethod(quantity, this.memory)) return this.#sideSum(step);
    return isStated(step) ? this.#stated(step, quantity) : this.#workedOut(step, quantity);
  }

  bindLine(expression: StepReading["expression"], quantity: Quantity): Operand[] {
    const operands = this.#binder.bindLine(expression, quantity);
    const isDoubtful = leavesOf(expression).some((leaf) => leaf.figure && this.#isDoubtful(leaf.figure));
    return isDoubtful
      ? operands.map((operand) => (isFaulty(operand) ? { ...operand, status: "unknown" } : operand))
      : operands;
  }

  #isDoubtful(figure: Amount): boolean {
    const isUnread = this.memory.readingsOf(figure).length === 0;
    return this.#doubtful.some(
      ({ value, currency }) =>
        standsFor(figure, value) || standsFor(figure, value.div(100)) || (isUnread && (currency ?? "ZAR") !== "ZAR"),
    );
  }

  #workedOut(step: StepReading, quantity: Quantity): TracedStep {
    const { memory } = this;
    const { expression, result } = step;
    const operands = this.bindLine(expression, quantity);
    const values = valuesOfSum(expression, memory);
    const arithmetic = arithmeticOf(step, operands, values, memory);
    const computed = asPrinted(expression, memory);

    // Later lines may use what this one printed, even if that was wrong: a slip is reported only where it starts.
    const truth = memory.truth(quantity) as Decimal;
    const tied = values.filter(({ exact }) => memory.isTrue(quantity, exact));
    const unrounded =
      tied.length > 0 ? tied : values.slice(0, 4).map(({ value }) => ({ value, exact: truth, isSound: false }));
    const follows = result !== null && this.#follows(result, quantity, [...tied, ...memory.valuesOf(quantity)]);
    memory.add(quantity, unrounded);
    if (result) this.#record(quantity, result, unrounded[0]?.exact ?? truth, follows);
    if (result && operands.some(({ status }) => status === "unknown") && !follows) this.#doubtful.push(result);
    this.#worked.add(quantity);
    return { ...step, operands, arithmetic, computed, fromTerms: truth, follows };
  }

  /** `The adjusted price is 330.67`, with no sum. */
  #stated(step: StepReading, role: Quantity): TracedStep {
    const { memory } = this;
    const part = step.expression;
    const figure = outcomeOf(step) as Amount;
    const isFirst = !this.#worked.has(role);
    const values = role.endsWith("factor")
      ? memory.valuesOfFactor(role)
      : [...memory.valuesOf(role), ...memory.truths(role).map(exactly)];
    const source = values.find(
      ({ value }) => roundingOf(figure, value) && (figure.places > 0 || !role.endsWith("factor") || value.isInteger()),
    );
    const follows =
      source !== undefined || isWithinHiddenDigits({ quantity: role, result: figure }, memory)
        ? this.#follows(figure, role, values)
        : false;
    const expected = memory.expected(role);
    const isDoubtful =
      this.#isDoubtful(figure) || (step.isLooselyTied && expected && !mayBeSlipFor(figure.value, expected.value));
    let operands: Operand[] = [
      { part, role, expected, status: source || follows ? "fits" : isDoubtful ? "unknown" : "mismatch" },
    ];
    // A factor's first appearance is its publication, which `factor-mismatch` judges.
    if (role.endsWith("factor") && isFirst) operands = [];
    else if (role === "spot" && (memory.fits(figure, "close") || (memory.declared.ordinary.length === 0 && isFirst)))
      operands = this.#binder.bind(part, "close");

    const truth = memory.truth(role) as Decimal;
    if (isFirst) this.#record(role, figure, source?.exact ?? truth, follows);
    else memory.add(role, [{ value: figure.value, exact: source?.exact ?? truth, isSound: follows }]);
    this.#worked.add(role);
    return { ...step, operands, arithmetic: "none", computed: figure.value, fromTerms: truth, follows };
  }

  #follows(figure: Amount, quantity: Quantity, values: readonly Value[]): boolean {
    const isFactor = quantity.endsWith("factor");
    const gives = ({ value, isSound }: Value) =>
      isSound && (isFactor ? standsFor(figure, value) : roundingOf(figure, value) !== null);
    return values.some(gives) || isWithinHiddenDigits({ quantity, result: figure }, this.memory);
  }

  #record(quantity: Quantity, figure: Amount, exact: Decimal, isSound: boolean): void {
    const isPrice = quantity === "adjusted" || quantity === "ex-rights-price";
    for (const role of isPrice ? (["adjusted", "ex-rights-price"] as const) : [quantity]) {
      if (!this.memory.isTrue(role, exact)) continue;
      this.memory.add(role, [{ value: figure.value, exact, isSound }]);
      this.memory.expect(role, figure);
    }
  }

  /**
   * An example may suppose any number of contracts or shares. Where no factor is at stake it may suppose any price too,
   * unless that is so near to the offer as to be a slip for it, or stands where the ratio should.
   */
  #isFree({ figure }: Leaf, { expression, quantity, isAside }: StepReading): boolean {
    const { memory } = this;
    if (quantity === "close-out-price" || !figure) return isAside || quantity === "close-out-price";
    const figures = figuresOf(expression).map((leaf) => leaf.figure);
    const isSlipFor = (term: Decimal) =>
      figure.value.minus(term).abs().lt(term.div(10)) && !figures.some((each) => standsFor(each, term));
    if (isAside) return !(isDifference(expression) && memory.offers().some(isSlipFor));
    const isCount = figure.places === 0 && !figure.currency && figure.unit !== "percent" && quantity === null;
    if (memory.truth("position-factor")) {
      const prices = (["close", "spot", "adjusted"] as const).flatMap((role) => memory.truth(role) ?? []);
      const isAnyPrice = quantity === null && isValuation(expression) && !prices.some(isSlipFor);
      return figure.unit === "contracts" || (isCount && isProduct(expression)) || isAnyPrice;
    }
    const { ratio } = memory;
    const lacksRatio =
      ratio && !isCount && !ratio[0]?.eq(1) && !figures.some((each) => ratio.some((value) => standsFor(each, value)));
    return quantity !== "weight" && !lacksRatio && !memory.offers().some(isSlipFor);
  }

  /** The last move of a contract that is closed out runs from a price that the prose gives to the offer, and nowhere else. */
  #wrongOffer(step: StepReading): Operand | undefined {
    const [value] = this.memory.offers();
    const [part, another] = leavesOf(step.expression).filter(
      (leaf) => isUnknown(leaf, this.memory) && !this.#isFree(leaf, step),
    );
    const hasMark = figuresOf(step.expression).some(
      (leaf) => leaf !== part && leaf.figure.places > 0 && !isUnknown(leaf, this.memory),
    );
    if (
      !value ||
      !part?.figure ||
      another ||
      !hasMark ||
      !isDifference(step.expression) ||
      this.memory.ratio ||
      this.#isDoubtful(part.figure)
    )
      return undefined;
    return { part, role: "close-out-price", expected: { value, shown: show(value), range: null }, status: "mismatch" };
  }

  /** A conversion, a total or a tax is understood when its operands are all figures that we know. */
  #sideSum(step: StepReading, status?: "unknown"): TracedStep {
    const { memory } = this;
    const { expression, result, quantity, isAside } = step;
    const isDoubtful =
      (!isAside && memory.misstatesRatio(expression)) ||
      leavesOf(expression).some(
        (leaf) =>
          !this.#isFree(leaf, step) && (isUnknown(leaf, memory) || (leaf.figure && this.#isDoubtful(leaf.figure))),
      );
    const whole: Operand = {
      part: expression,
      role: quantity,
      expected: null,
      status: status ?? (isDoubtful ? "unknown" : "fits"),
    };
    const operands = [(isDoubtful && !status && this.#wrongOffer(step)) || whole];
    const values = valuesOfSum(expression, memory);
    const arithmetic = arithmeticOf(step, operands, values, memory);

    if (result && isDoubtful && memory.readingsOf(result).length === 0) this.#doubtful.push(result);
    const printed = result
      ? values.slice(0, 4).map((each) => ({
          value: result.value,
          exact: each.exact,
          isSound: each.isSound && roundingOf(result, each.value) !== null,
        }))
      : [];
    // A later sum may take the same position or price as it is afterwards.
    const factors = [ONE, memory.truth("position-factor"), memory.truth("options-factor")].flatMap(
      (each) => each ?? [],
    );
    const inputs = figuresOf(expression).flatMap(({ figure }) =>
      (isProduct(expression) ? factors : [ONE]).map((by) => exactly(figure.value.times(by))),
    );
    if (!isDoubtful && !isAside) memory.add(null, inputs, false);
    if (!isDoubtful) memory.add(null, [...values.slice(0, 4), ...printed], !isAside);
    return {
      ...step,
      operands,
      arithmetic,
      computed: asPrinted(expression, memory),
      fromTerms: (quantity && memory.declared.values[quantity]) ?? null,
      follows: !isDoubtful,
    };
  }
}

const isDifference = (sum: Expression): boolean =>
  sum.kind === "operation" && (sum.operator === "-" || (isProduct(sum) && [sum.left, sum.right].some(isDifference)));

/** Contracts times their size times a price. */
function isValuation(sum: Expression): boolean {
  const figures = figuresOf(sum).map(({ figure }) => figure);
  return (
    isProduct(sum) &&
    figures.length === 3 &&
    figures.filter(({ places, currency }) => places === 0 && !currency).length === 2
  );
}

/** An unnamed sum must come this close to a quantity to be taken for it. A wrong guess would accuse a correct notice. */
const NEARNESS = "0.001";

/** Names each unnamed line by what it comes to, and takes the name off one that only leads up to its quantity. */
export function withQuantities(steps: readonly StepReading[], memory: Memory): StepReading[] {
  const candidates = WORKED_OUT.filter(
    (quantity) => memory.formulaOf(quantity) && !(quantity === "spot" && memory.declared.ordinary.length === 0),
  );
  const comesTo = (step: StepReading, quantity: Quantity) => {
    const values = [asPrinted(step.expression, memory), outcomeOf(step)?.value];
    return memory
      .truths(quantity)
      .some((truth) => values.some((value) => value?.minus(truth).abs().lte(truth.abs().times(NEARNESS))));
  };
  const isReached = (quantity: Quantity, except: StepReading) =>
    steps.some((other) => other !== except && other.quantity === quantity && comesTo(other, quantity));

  if (!memory.declared.complete) return [...steps];

  const renamed = steps.map((step): StepReading => {
    const { quantity, expression, isAside } = step;
    if (isAside || !isOfMethod(quantity, memory)) return step;
    if (comesTo(step, quantity)) return step;
    const inverse = otherFactor(quantity);
    if (quantity.endsWith("factor") && !step.isLooselyNamed && !step.isLooselyTied && comesTo(step, inverse))
      return step;
    // `strikes move with the options factor: 85.00 x 0.979052` uses it.
    const used = isProduct(expression)
      ? expression
      : expression.kind === "operation" && expression.operator === "/" && expression.right;
    const uses = used && figuresOf(used).some(({ figure }) => memory.fits(figure, quantity));
    const isAlone = figuresOf(expression).filter(({ figure }) => isUnknown(figureLeaf(figure), memory)).length === 1;
    if (uses && isAlone && quantity.endsWith("factor")) return { ...step, quantity: null };
    // No slip turns a factor into exactly one of the prices, or a price into a factor.
    const isOfOtherSort = (each: Quantity) => each.endsWith("factor") !== quantity.endsWith("factor");
    const unlike = candidates.find(
      (each) => (isOfOtherSort(each) || (step.isLooselyTied && !each.endsWith("factor"))) && comesTo(step, each),
    );
    if (step.isLooselyNamed && step.aspect === "strike" && comesTo(step, "options-factor"))
      return { ...step, quantity: "options-factor" };
    if (unlike) return { ...step, quantity: unlike };

    const outcome = outcomeOf(step);
    const feeds = (other: StepReading) =>
      other !== step && outcome && leavesOf(other.expression).some(({ figure }) => figure?.value.eq(outcome.value));
    const isPart = steps.some((other) => other.quantity === quantity && !isStated(other) && feeds(other));
    const mayBeAnother = step.isLooselyNamed || !quantity.endsWith("factor");
    const other =
      mayBeAnother && isReached(quantity, step) ? candidates.find((each) => comesTo(step, each)) : undefined;
    if (other && !isStated(step)) return { ...step, quantity: other };
    if (other && step.isLooselyNamed) return { ...step, quantity: other };
    const isKnown = !leavesOf(expression).some((leaf) => isUnknown(leaf, memory));
    if (step.isLooselyTied && !quantity.endsWith("factor") && isKnown) return { ...step, quantity: null };
    return (isPart && (!isStated(step) || isKnown)) || (step.isLooselyNamed && isKnown && isReached(quantity, step))
      ? { ...step, quantity: null }
      : step;
  });
  return renamed.map((step, at) => {
    const { expression, isAside } = step;
    if (isAside || steps[at]?.quantity) return step;
    const fitting = candidates.filter(
      (each) =>
        expression.kind === "operation" &&
        (expression.operator !== "*" ||
          (each.endsWith("factor") && !memory.declared.values.spot?.eq(0) && isTied(expression, each, memory))) &&
        comesTo(step, each),
    );
    const unclaimed = fitting.filter((each) => !renamed.some((other) => other.quantity === each && !isStated(other)));
    return { ...step, quantity: unclaimed.find((each) => isTied(expression, each, memory)) ?? unclaimed[0] ?? null };
  });
}
