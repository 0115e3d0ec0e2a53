// Before-and-after examples. Each figure is a starting one, or follows from an earlier one by the factor.
import { Decimal, ONE, sum } from "../../model/decimal.ts";
import { type Expression, figureLeaf, type Leaf, leavesOf } from "../../model/expression.ts";
import { printed, roundingOf, standsFor } from "../../model/figure.ts";
import type { EventReading } from "../../model/reading.ts";
import type { Quantity } from "../../model/terms.ts";
import type { Aspect, Illustration, StepReading } from "../../model/working.ts";
import { arithmeticOf, asPrinted } from "./arithmetic.ts";
import { Binder, isUnknown, valuesOfSum } from "./binder.ts";
import type { Memory } from "./memory.ts";
import type { Operand } from "./operand.ts";
import type { Shown, TracedStep } from "./trace.ts";
import { combine, exactly, same, type Value } from "./values.ts";

const ROLES: Record<Aspect, { old: Quantity; new: Quantity; factor: Quantity; places: number }> = {
  quantity: { old: "old-position", new: "new-position", factor: "position-factor", places: 0 },
  size: { old: "old-size", new: "new-size", factor: "position-factor", places: 4 },
  strike: { old: "old-strike", new: "new-strike", factor: "options-factor", places: 2 },
};

export const aspectOf = (quantity: Quantity | null) =>
  (Object.keys(ROLES) as Aspect[]).find((aspect) => ROLES[aspect].new === quantity);

/** A local contract is on 100 shares and an international one on 1, unless the notice says otherwise. */
const USUAL_SIZES = [100, 1].map((size) => new Decimal(size));
const MOST_STARTS = 24;
/** Two figures with no word between them to say so are a before and an after if the second is this near to it. */
const NEAR = "0.2";
/** A count of contracts further back than a paragraph is about something else. */
const REACH = 300;

interface Start {
  item: Illustration;
  value: Decimal;
  isWorked: boolean;
}

export class Illustrator {
  readonly steps: TracedStep[] = [];
  readonly shown: Shown[] = [];
  readonly #starts: Start[] = [];
  readonly #outcomes: { aspect: Aspect; value: Decimal }[] = [];
  readonly #stray: Illustration[] = [];

  constructor(
    private readonly event: EventReading,
    private readonly memory: Memory,
  ) {}

  /** What a starting figure may be multiplied by. Empty when that is not known. */
  multipliers(aspect: Aspect): Value[] {
    const { memory, event } = this;
    const factor = memory.truth("position-factor") ? memory.valuesOfFactor(ROLES[aspect].factor) : [];
    const shares =
      event.type === "unbundling"
        ? [event.ratio, event.consolidation].flatMap((ratio) =>
            ratio ? [exactly(ratio.new.value.div(ratio.old.value))] : [],
          )
        : [];
    const printedShares = shares.flatMap(({ exact }) =>
      event.instructions.weights
        .filter(({ figure }) => standsFor(figure, exact))
        .map(({ figure }) => ({ value: figure.value, exact, isSound: true })),
    );
    const saysSo = (each: Aspect, how: string) =>
      event.instructions.changes.some(
        (change) => change.aspect === each && (change.how === "scaled") === (how === "scaled"),
      );
    const mayStay =
      factor.length === 0 ||
      saysSo(aspect, "unchanged") ||
      (aspect === "quantity" &&
        (saysSo("size", "scaled") || event.type === "rights-offer" || event.type === "unbundling"));
    return [
      ...factor,
      ...(aspect === "strike" ? [] : [...shares, ...printedShares]),
      ...(mayStay ? [exactly(ONE)] : []),
    ];
  }

  /** Takes the next figure of the prose. */
  take(item: Illustration): void {
    const { aspect, stage, figure } = item;
    const starts = this.#startsFor(aspect);
    const multipliers = this.multipliers(aspect);
    const isRepeat = [...starts.filter(({ item: start }) => start !== item), ...this.#outcomes].some(({ value }) =>
      standsFor(figure, value),
    );
    const outcomeOf =
      stage === "added" ? undefined : starts.find((start) => this.#gives(item, start.value, multipliers));
    const addedTo = starts.find((start) => this.#adds(item, start.value, multipliers));

    if (outcomeOf && !(stage === null && outcomeOf.isWorked && isRepeat && outcomeOf.item.sentence !== item.sentence))
      this.#work(outcomeOf, item, "fits");
    else if ((stage !== "new" || item.manner.has("received")) && addedTo && aspect === "quantity")
      addedTo.isWorked = true;
    else if (
      stage === null
        ? isRepeat && !this.#opensExample(item)
        : this.#outcomes.some(({ value }) => roundingOf(figure, value)) || this.#isTotal(item)
    )
      return;
    else if (stage === null) this.#starts.push({ item, value: figure.value, isWorked: this.#isTotal(item) });
    else {
      const start =
        starts.findLast(({ isWorked, item: other }) => !isWorked && other.sentence === item.sentence) ?? starts[0];
      if (
        start &&
        !item.manner.has("aside") &&
        (aspect === "size" || figure.range.start - start.item.figure.range.end < REACH * 2)
      )
        this.#work(start, item, "mismatch");
      else this.#stray.push(item);
    }
    this.memory.add(null, [exactly(figure.value)], false);
  }

  /** Runs a sum that applies a factor to a position, a strike or a size. Undefined for a sum that does not. */
  apply(step: StepReading): TracedStep | undefined {
    const { memory } = this;
    const { expression, result } = step;
    const found = this.#application(step);
    if (!found) return undefined;
    const { aspect, base, multiplier } = found;
    const roles = ROLES[aspect];
    const allowed = this.multipliers(aspect);
    const isRight =
      multiplier.some(({ exact }) => allowed.some((each) => same(each.exact, exact))) &&
      !leavesOf(expression).some((leaf) => leaf !== base && isUnknown(leaf, memory));

    const pending = this.#startsFor(aspect).filter(
      ({ isWorked, item }) =>
        !isWorked &&
        !item.manner.has("threshold") &&
        !item.manner.has("aside") &&
        (aspect === "strike" || step.range.start - item.figure.range.end < REACH),
    );
    const isSame = ({ value }: Start) =>
      !base.figure ||
      [value, value.times(100), value.div(100)].some((each) => base.figure && standsFor(base.figure, each));
    const given = this.#startsFor(aspect).find(isSame) ?? pending[0];
    const expected =
      given && given.item.figure.range.end > 0
        ? { value: given.value, shown: printed(given.item.figure), range: given.item.figure.range }
        : null;
    const operands: Operand[] = [
      { part: base, role: roles.old, expected, status: !given || isSame(given) ? "fits" : "mismatch" },
      ...this.#bindMultiplier(expression, base, roles.factor, isRight),
    ].sort((a, b) => a.part.range.start - b.part.range.start) as Operand[];

    const start = base.figure?.value ?? given?.value;
    const withBase = (leaf: Leaf) => (leaf === base && start ? [exactly(start)] : undefined);
    const values = valuesOfSum(expression, memory, withBase);
    const filled =
      base.figure || !given ? step : { ...step, expression: replaced(expression, base, figureLeaf(given.item.figure)) };
    const isAllotted =
      result &&
      aspect !== "strike" &&
      result.places === 0 &&
      values.some(({ value }) => value.floor().eq(result.value)) &&
      (aspect === "size" || step.isAside);
    const arithmetic = isAllotted ? "right" : arithmeticOf(filled, operands, values, memory);

    if (given) given.isWorked = true;
    if (base.figure && (!given || !isSame(given)))
      this.#starts.push({
        item: {
          aspect,
          stage: null,
          figure: base.figure,
          instruments: step.instruments,
          sentence: step.range.start,
          manner: new Set(),
        },
        value: base.figure.value,
        isWorked: true,
      });
    for (const { value } of [...values.slice(0, 4), ...(result ? [result] : [])])
      this.#outcomes.push({ aspect, value });
    memory.add(
      null,
      [...values.slice(0, 2), ...[start, result?.value].flatMap((value) => (value ? [exactly(value)] : []))],
      false,
    );
    if (start && result)
      this.shown.push({ aspect, instruments: step.instruments, before: start, after: result, range: step.range });
    const truth =
      allowed.find(({ exact }) => multiplier.some((each) => same(each.exact, exact)))?.exact ?? allowed[0]?.exact;
    const fromTerms = truth && (given?.value ?? start)?.times(truth);
    return {
      ...step,
      quantity: roles.new,
      operands,
      arithmetic,
      computed: asPrinted(filled.expression, memory),
      fromTerms: fromTerms ?? null,
      follows: isRight && multiplier.some(({ isSound }) => isSound),
    };
  }

  /** Whether a formula such as `old strike x options factor` multiplies by the right thing. Undefined if it is no product. */
  judge(expression: Expression, aspect: Aspect): Operand[] | undefined {
    const base = leavesOf(expression).find((leaf) => leaf.kind === "name" && leaf.quantity === ROLES[aspect].old);
    const multiplier =
      base && isFactorOf(expression, base)
        ? valuesOfSum(expression, this.memory, (leaf) => (leaf === base ? [exactly(ONE)] : undefined))
        : [];
    if (!base || multiplier.length === 0) return undefined;
    const allowed = this.multipliers(aspect);
    const isRight = multiplier.some(({ exact }) => allowed.some((each) => same(each.exact, exact)));
    return this.#bindMultiplier(expression, base, ROLES[aspect].factor, isRight);
  }

  /** The starting figures that nothing followed from. Of two in a sentence, the second may be the first one's wrong outcome. */
  finish(): Illustration[] {
    for (const start of this.#starts) {
      const { item } = start;
      if (start.isWorked || item.manner.has("listed") || item.manner.has("threshold") || item.manner.has("aside"))
        continue;
      const earlier = this.#starts.filter(
        (other) =>
          other.item.aspect === item.aspect &&
          other.item.figure.range.start < item.figure.range.start &&
          (other.item.sentence === item.sentence ||
            (!other.isWorked && item.figure.range.start - other.item.figure.range.end < REACH)),
      );
      const before = [
        ...earlier.reverse(),
        ...(item.aspect === "size" && this.#resizes() ? this.#usualSizes(item) : []),
      ].find((other) => this.#isMeantFor(item, other));
      if (!before) continue;
      this.#work(before, item, "mismatch");
      start.isWorked = true;
    }
    const left = this.#starts.filter((start) => !start.isWorked && !this.#standsAlone(start)).map(({ item }) => item);
    return [...left, ...this.#stray.filter(({ manner }) => !manner.has("aside"))];
  }

  #resizes(): boolean {
    return (
      this.event.type === "rights-offer" ||
      this.event.instructions.changes.some(({ aspect, how }) => aspect === "size" && how === "scaled")
    );
  }

  #isMeantFor({ aspect, figure }: Illustration, { value }: Start): boolean {
    const multipliers = this.multipliers(aspect)
      .map(({ exact }) => exact)
      .filter((each) => !each.eq(1) && !each.isZero());
    const isNear = (outcome: Decimal) => figure.value.minus(outcome).abs().lte(outcome.times(NEAR));
    return (
      !(aspect === "size" && USUAL_SIZES.some((size) => size.eq(figure.value))) &&
      multipliers.some((each) => isNear(value.times(each)) || roundingOf(figure, value.div(each)))
    );
  }

  /** A size, a figure in an aside, or a position that is rightly said to be too small to change. */
  #standsAlone({ item: { aspect, manner }, value }: Start): boolean {
    const factor = this.memory.truth("position-factor");
    if (
      manner.has("aside") ||
      !factor ||
      (aspect === "size" && (USUAL_SIZES.some((size) => size.eq(value)) || value.eq(10)))
    )
      return true;
    const stays = (count: Decimal) => count.times(factor).toDecimalPlaces(0).eq(count);
    if (aspect !== "quantity") return false;
    const isEdge = [value, value.plus(1)].some((first) => !stays(first) && stays(first.minus(1)));
    const vanishes = (count: Decimal) => count.times(factor).toDecimalPlaces(0).isZero();
    const isLowEdge = [value, value.plus(1)].some((first) => !vanishes(first) && vanishes(first.minus(1)));
    return (
      value.eq(1) ||
      isEdge ||
      isLowEdge ||
      (manner.has("unchanged") && (stays(value) || this.multipliers(aspect).some(({ exact }) => exact.eq(1)))) ||
      (manner.has("threshold") && stays(value.minus(1)))
    );
  }

  /** The same starting figure again, in a sentence that goes on to give its outcome. */
  #opensExample({ aspect, figure, sentence }: Illustration): boolean {
    const again = this.#starts.findLast(({ item, value }) => item.aspect === aspect && value.eq(figure.value));
    if (again && again.item.sentence !== sentence)
      this.#starts.push({ item: { ...again.item, figure, sentence }, value: again.value, isWorked: true });
    return false;
  }

  #startsFor(aspect: Aspect): Start[] {
    const starts = this.#starts
      .slice(-MOST_STARTS * 3)
      .filter(({ item }) => item.aspect === aspect)
      .slice(-MOST_STARTS)
      .reverse();
    return aspect === "size" && starts.length === 0 ? this.#usualSizes() : starts;
  }

  #usualSizes(like?: Illustration): Start[] {
    const sizes = this.event.foreign ? USUAL_SIZES.toReversed() : USUAL_SIZES;
    const nowhere = { start: 0, end: 0 };
    return sizes.map((value) => ({
      item: {
        aspect: "size",
        stage: null,
        figure: { value, places: 0, range: nowhere, unit: null, currency: null, ambiguous: false },
        instruments: [],
        sentence: like?.sentence ?? 0,
        manner: new Set(),
      },
      value,
      isWorked: true,
    }));
  }

  #gives({ aspect, figure, manner }: Illustration, start: Decimal, multipliers: readonly Value[]): boolean {
    const scales = aspect === "strike" ? [ONE, new Decimal(100), new Decimal("0.01")] : [ONE];
    return multipliers.some(({ value }) =>
      scales.some((scale) => {
        const outcome = start.times(value).times(scale);
        const mayBeCut = figure.places === 0 && (aspect === "size" || manner.has("allocated"));
        const isCut =
          mayBeCut &&
          (outcome.floor().eq(figure.value) || (manner.has("allocated") && outcome.ceil().eq(figure.value)));
        return (
          isCut ||
          (roundingOf(figure, outcome) !== null && (scale === ONE || figure.unit === null || figure.unit === "cents"))
        );
      }),
    );
  }

  #adds({ figure, manner }: Illustration, start: Decimal, multipliers: readonly Value[]): boolean {
    return multipliers.some(({ value }) => {
      const outcome = start.times(value);
      const wholes = manner.has("allocated") ? [outcome.floor(), outcome.ceil()] : [outcome.toDecimalPlaces(0)];
      const isOpened = this.event.type === "unbundling" && roundingOf(figure, outcome) !== null;
      return (
        isOpened ||
        wholes.some((whole) => whole.minus(start).abs().eq(figure.value)) ||
        (figure.places > 0 && roundingOf(figure, outcome.minus(start).abs()) !== null)
      );
    });
  }

  /** A member's position is the sum of its clients'. */
  #isTotal({ aspect, figure }: Illustration): boolean {
    const lists = [
      this.#starts.filter(({ item }) => item.aspect === aspect),
      this.#outcomes.filter((each) => each.aspect === aspect && each.value.isInteger()),
    ];
    return (
      aspect === "quantity" &&
      lists.some((list) =>
        [2, 3, 4, 5].some(
          (count) => list.length >= count && sum(list.slice(-count).map(({ value }) => value)).eq(figure.value),
        ),
      )
    );
  }

  #work(start: Start, { aspect, stage, figure, instruments }: Illustration, status: "fits" | "mismatch"): void {
    const { new: role, places } = ROLES[aspect];
    const multipliers = this.multipliers(aspect);
    const [multiplier] =
      status === "fits"
        ? multipliers.filter((each) =>
            this.#gives({ aspect, figure, manner: new Set(["allocated"]) } as never, start.value, [each]),
          )
        : multipliers;
    const outcome = start.value.times(multiplier?.value ?? ONE);
    const value = stage === "added" ? outcome.toDecimalPlaces(0).minus(start.value).abs() : outcome;
    const expected = {
      value,
      shown: value.toFixed(aspect === "size" ? figure.places : Math.max(places, figure.places)),
      range: null,
    };
    const quantity = stage === "added" ? "added-position" : role;
    const part = figureLeaf(figure);
    start.isWorked = true;
    this.#outcomes.push({ aspect, value: figure.value });
    if (stage !== "added")
      this.shown.push({ aspect, instruments, before: start.value, after: figure, range: figure.range });
    this.steps.push({
      quantity,
      isLooselyNamed: false,
      aspect,
      instruments,
      isAside: false,
      expression: part,
      result: null,
      range: figure.range,
      operands: [{ part, role: quantity, expected, status }],
      arithmetic: "none",
      computed: figure.value,
      fromTerms: multiplier && stage !== "added" ? start.value.times(multiplier.exact) : null,
      follows: status === "fits" && multiplier?.isSound === true,
    });
  }

  /** The starting figure of a product, what it is multiplied by, and which of the three things it measures. */
  #application({
    quantity,
    aspect: topic,
    expression,
    result,
  }: StepReading): { aspect: Aspect; base: Leaf; multiplier: readonly Value[] } | undefined {
    const { memory } = this;
    const named = aspectOf(quantity);
    const leaves = leavesOf(expression);
    if (expression.kind !== "operation" || (quantity && !named)) return undefined;
    const countsContracts = [result, ...leaves.map(({ figure }) => figure)].some(
      (figure) => figure?.unit === "contracts",
    );
    const hard = named ?? (countsContracts ? "quantity" : undefined);

    const options = [leaves[0], leaves.at(-1)].flatMap((base) => {
      if (!base || !isFactorOf(expression, base)) return [];
      const multiplier = valuesOfSum(expression, memory, (leaf) => (leaf === base ? [exactly(ONE)] : undefined));
      const isNear = (aspect: Aspect, slack: string) =>
        this.multipliers(aspect).some(
          ({ exact }) =>
            !exact.eq(1) && multiplier.some(({ value }) => value.minus(exact).abs().lte(exact.times(slack))),
        );
      const order: Aspect[] =
        topic === "size"
          ? ["size", "strike"]
          : topic === "strike" || base.figure?.currency
            ? ["strike", "quantity"]
            : ["quantity", "strike"];
      const fitting = order.find((aspect) => isNear(aspect, "0.001"));
      return [{ base, multiplier, fitting }];
    });
    const chosen = options.find(({ fitting }) => fitting) ?? (named ? options[0] : undefined);
    if (!chosen) return undefined;
    const { base, multiplier, fitting } = chosen;
    const isPrice =
      base.figure &&
      (["close", "spot", "adjusted", "other-close"] as const).some(
        (role) => base.figure && memory.fits(base.figure, role),
      );
    if (!hard && (isPrice ? topic !== "strike" : base.figure?.currency && fitting !== "strike" && topic !== "strike"))
      return undefined;
    return {
      aspect:
        hard ??
        (topic && this.#startsFor(topic).some(({ value }) => base.figure?.value.eq(value))
          ? topic
          : (fitting as Aspect)),
      base,
      multiplier,
    };
  }

  #bindMultiplier(expression: Expression, base: Leaf, factor: Quantity, isRight: boolean): Operand[] {
    const inverse = factor === "position-factor" ? "options-factor" : "position-factor";
    if (expression.kind !== "operation") return [];
    const { left, right, operator } = expression;
    // `100 x 330.67 / 357.77` multiplies by all that follows the 100.
    const rest: Expression | undefined =
      left === base
        ? right
        : right === base
          ? left
          : left.kind === "operation" && left.left === base && left.operator === "*"
            ? { ...expression, left: left.right, range: { start: left.right.range.start, end: right.range.end } }
            : undefined;
    const role = left === base && operator === "/" ? inverse : factor;
    const hasFactor = this.memory.truth(role) !== undefined;
    const operands: Operand[] =
      rest && hasFactor
        ? new Binder(this.memory).bindLine(rest, role)
        : [{ part: rest ?? expression, role: null, expected: null, status: "unknown" }];
    if (isRight) return operands.map((operand) => ({ ...operand, status: "fits" }));
    const [share] = combine(
      this.multipliers("quantity").filter(({ exact }) => !exact.eq(1)),
      "*",
      [exactly(ONE)],
    );
    const isWrongShare =
      !hasFactor &&
      share &&
      rest &&
      this.event.type === "unbundling" &&
      !this.event.consolidation &&
      factor === "position-factor";
    return isWrongShare
      ? [
          {
            part: rest,
            role: null,
            expected: {
              value: share.exact,
              shown: share.exact.toDecimalPlaces(6).toString(),
              range: this.event.ratio?.range ?? null,
            },
            status: "mismatch",
          },
        ]
      : operands;
  }
}

/** Whether a sum is that leaf times something. */
function isFactorOf(expression: Expression, leaf: Leaf): boolean {
  if (expression.kind !== "operation") return expression === leaf;
  if (expression.operator === "*") return isFactorOf(expression.left, leaf) || isFactorOf(expression.right, leaf);
  return expression.operator === "/" && isFactorOf(expression.left, leaf);
}

function replaced(expression: Expression, leaf: Leaf, other: Leaf): Expression {
  if (expression.kind !== "operation") return expression === leaf ? other : expression;
  return {
    ...expression,
    left: replaced(expression.left, leaf, other),
    right: replaced(expression.right, leaf, other),
  };
}
