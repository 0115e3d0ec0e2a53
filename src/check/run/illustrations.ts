// Before-and-after examples. Each figure is a starting one, or follows from an earlier one by the factor.

import { type Decimal, ONE, sum } from "../../model/decimal.ts";
import { figureLeaf, type Leaf, withLeaves } from "../../model/expression.ts";
import { printed, roundingOf, standsFor } from "../../model/figure.ts";
import type { EventReading } from "../../model/reading.ts";
import type { Range } from "../../model/source.ts";
import { type Aspect, type Illustration, illustrationOf, type StepReading } from "../../model/working.ts";
import { arithmeticOf, asPrinted } from "./arithmetic.ts";
import { valuesOfSum } from "./binder.ts";
import type { Memory } from "./memory.ts";
import { isAddition, isOutcome, Multipliers, ROLES, usualSizesOf } from "./multipliers.ts";
import type { Operand } from "./operand.ts";
import { isAny, isMeantFor, mayBeMeantFor, standsAlone, turnOf } from "./plausible.ts";
import { Products } from "./products.ts";
import type { Shown, Slip, TracedStep, Turn } from "./trace.ts";
import { exactly } from "./values.ts";

const MOST_STARTS = 24;
const MOST_OUTCOMES = 100;
/** A count of contracts further back than a paragraph is about something else. */
const REACH = 300;
const NOWHERE = { start: 0, end: 0 };

interface Start {
  item: Illustration;
  value: Decimal;
  isWorked: boolean;
}

const distance = (from: Start, to: { range: { start: number } }) => to.range.start - from.item.figure.range.end;

export class Illustrator {
  readonly steps: TracedStep[] = [];
  readonly shown: Shown[] = [];
  readonly undecided: Range[] = [];
  readonly turns: Turn[] = [];
  readonly slips: Slip[] = [];
  readonly products: Products;
  readonly multipliers: Multipliers;
  readonly #starts: Start[] = [];
  readonly #outcomes: { aspect: Aspect; value: Decimal }[] = [];
  readonly #stray: Illustration[] = [];

  constructor(
    private readonly event: EventReading,
    private readonly memory: Memory,
  ) {
    this.multipliers = new Multipliers(event, memory);
    this.products = new Products(event, memory, this.multipliers);
  }

  /** Takes the next figure of the prose. */
  take(item: Illustration): void {
    const { aspect, stage, figure } = item;
    const all = this.#startsFor(aspect);
    const inRow = all.filter((start) => start.item.sentence === item.sentence && isAny(item, "tabled"));
    const starts = stage && inRow.length > 0 ? inRow : all;
    const isRepeat = [...starts, ...this.#outcomes].some(({ value }) => standsFor(figure, value));
    const sources =
      stage === "added" && !isAny(item, "tabled") ? [] : starts.filter((start) => this.#multiplierFor(item, start));
    const source = sources.find((start) => !turnOf(start.item, item)) ?? sources[0];
    const isNewExample = stage === null && source?.isWorked && isRepeat && source.item.sentence !== item.sentence;
    const mayBeAdded = aspect === "quantity" && (stage !== "new" || !isAny(item, "tabled"));
    const addedTo = mayBeAdded ? starts.find((start) => this.#isAddedTo(item, start)) : undefined;

    if (source && !isNewExample) this.#work(source, stage === "added" ? { ...item, stage: "new" } : item, "fits");
    else if (addedTo) addedTo.isWorked = true;
    else if (aspect === "quantity" && figure.places > 0 && stage === null) this.#stray.push(item);
    else if (stage === null) this.#start(item, isRepeat);
    else if (!this.#isKnownOutcome(item)) this.#blame(item, starts);
    // In `14 become 21 and 7 become 11`, the 7 is what was added, and also a start.
    if (addedTo && !source && stage === null) this.#start(item, true);
    const outcomes = stage === null && aspect !== "size" ? this.multipliers.of(aspect).slice(0, 1) : [];
    const known = [figure.value, ...outcomes.map(({ value }) => figure.value.times(value))];
    if (!this.#stray.includes(item)) this.memory.add(null, known.map(exactly), false);
  }

  /** Runs a sum that applies a factor to a position, a strike or a size. Undefined for a sum that does not. */
  apply(step: StepReading): TracedStep | undefined {
    const { memory, products } = this;
    const { expression, result, instruments, range } = step;
    const product = products.in(step, (aspect, { figure }) =>
      this.#startsFor(aspect).some(({ value }) => figure?.value.eq(value)),
    );
    if (!product) return undefined;
    const { aspect, base, multiplier } = product;
    const isRight = products.isRight(expression, product);
    const { given, operand } = this.#givenFor(base, aspect, step);
    const operands = [operand, ...products.operandsOf(expression, product, isRight)].sort(
      (a, b) => a.part.range.start - b.part.range.start,
    );

    const start = base.figure?.value ?? given?.value;
    const values = valuesOfSum(expression, memory, (leaf) => (leaf === base && start ? [exactly(start)] : undefined));
    const filled = withLeaves(expression, (leaf) =>
      leaf === base && !base.figure && given ? figureLeaf(given.item.figure) : leaf,
    );
    const mayBeCut = result?.places === 0 && aspect !== "strike" && (aspect === "size" || step.isAside);
    const isCut = mayBeCut && values.some(({ value }) => value.floor().eq(result.value));
    const arithmetic = isCut ? "right" : arithmeticOf({ ...step, expression: filled }, operands, values, memory);

    if (given) given.isWorked = true;
    if (base.figure && (!given || operand.status === "mismatch"))
      this.#starts.push({ item: illustrationOf(aspect, base.figure), value: base.figure.value, isWorked: true });
    for (const { value } of [...values.slice(0, 4), ...(result ? [result] : [])]) this.#keep(aspect, value);
    const printedValues = [start, result?.value].flatMap((value) => (value ? [exactly(value)] : []));
    memory.add(null, [...values.slice(0, 2), ...printedValues], false);
    // With no word for either, `100 x 2.5` may count contracts or the shares in one.
    const isEither =
      aspect === "quantity" &&
      !step.quantity &&
      !step.aspect &&
      !given &&
      start?.eq(100) &&
      !base.figure?.unit &&
      !result?.unit;
    if (isEither) this.undecided.push(range);
    else if (start && result && !(given && isAny(given.item, "price")))
      this.shown.push({ aspect, instruments, before: start, after: result, range });
    const truth = (this.multipliers.among(aspect, multiplier) ?? this.multipliers.of(aspect)[0])?.exact;
    return {
      ...step,
      quantity: ROLES[aspect].new,
      operands,
      arithmetic,
      computed: asPrinted(filled, memory),
      fromTerms: (truth && (given?.value ?? start)?.times(truth)) ?? null,
      follows: isRight && multiplier.some(({ isSound }) => isSound),
    };
  }

  /** The starting figures that nothing followed from. Of two in a sentence, the second may be the first one's wrong outcome. */
  finish(): Illustration[] {
    for (const start of this.#starts) {
      const { item } = start;
      if (start.isWorked || isAny(item, "listed", "threshold", "aside", "price")) continue;
      const earlier = this.#starts.filter(
        (other) =>
          other.item.aspect === item.aspect &&
          distance(other, item.figure) > 0 &&
          !isAny(other.item, "price", "threshold") &&
          (other.item.sentence === item.sentence || (!other.isWorked && distance(other, item.figure) < REACH)),
      );
      const usual = item.aspect === "size" && this.multipliers.resizes() ? this.#usualSizes() : [];
      const before = [...earlier.reverse(), ...usual].find((other) => isMeantFor(item, other.value, this.multipliers));
      if (!before) continue;
      this.#work(before, item, "mismatch");
      start.isWorked = true;
    }
    for (const start of this.#starts) this.#holdThreshold(start);
    const left = this.#starts.filter(
      (start) => !start.isWorked && !standsAlone(start.item, this.memory.truth("position-factor"), this.multipliers),
    );
    return [...left.map(({ item }) => item), ...this.#stray];
  }

  /** `Positions of 20 or more gain a contract`, `those of fewer than 20 receive none`. */
  #holdThreshold(start: Start): void {
    const { item, value } = start;
    const factor = this.memory.truth("position-factor");
    if (
      start.isWorked ||
      item.aspect !== "quantity" ||
      !factor?.gt(1) ||
      !isAny(item, "threshold") ||
      !isAny(item, "gains")
    )
      return;
    const least = ONE.div(2).div(factor.minus(1)).ceil();
    const isWrong = isAny(item, "unchanged") ? value.gt(least) : value.plus(1).lt(least) && value.gt(1);
    if (isWrong)
      this.slips.push({ figure: item.figure, value: least, sum: "The smallest position that gains a contract" });
    start.isWorked = true;
  }

  /** A figure that says an earlier one again needs no outcome, but may still be given one in its own sentence. */
  #start(item: Illustration, isRepeat: boolean): void {
    this.#starts.push({ item, value: item.figure.value, isWorked: isRepeat || this.#isTotal(item) });
  }

  #keep(aspect: Aspect, value: Decimal): void {
    if (this.#outcomes.push({ aspect, value }) > MOST_OUTCOMES) this.#outcomes.shift();
  }

  #isKnownOutcome(item: Illustration): boolean {
    const isOfOne =
      item.aspect === "quantity" && this.multipliers.of("quantity").some(({ exact }) => exact.eq(item.figure.value));
    if (
      isOfOne &&
      this.#startsFor("quantity").every((start) => start.isWorked || start.item.sentence !== item.sentence)
    )
      return true;
    const isKnownPrice = isAny(item, "price") && this.memory.readingsOf(item.figure).length > 0;
    const isRepeat = !isAny(item, "tabled") && this.#outcomes.some(({ value }) => roundingOf(item.figure, value));
    return isKnownPrice || isRepeat || this.#isTotal(item);
  }

  /** An outcome that follows from nothing is a slip, if it is plain what it should have followed from. */
  #blame(item: Illustration, starts: readonly Start[]): void {
    const beside = starts.filter((start) => start.item.sentence === item.sentence).reverse();
    const start = beside.find(({ isWorked }) => !isWorked) ?? beside[0] ?? starts[0];
    // Options that are closed out have no new strike, and what they are worth has a check of its own.
    if (item.aspect === "strike" && this.memory.declared.method?.treatment?.futures?.closeOut) return;
    // Where an example resizes the contract, a position that stays as it is contradicts nothing for certain.
    const isResized = () =>
      this.shown.some(({ aspect, before, after }) => aspect === "size" && !after.value.eq(before));
    if (item.aspect === "quantity" && start?.value.eq(item.figure.value) && isResized()) this.#stray.push(item);
    else if (isAny(item, "aside", "price")) {
      if (start && beside.includes(start) && isMeantFor(item, start.value, this.multipliers))
        this.#work(start, item, "mismatch");
      else if (!isAny(item, "aside")) this.#stray.push(item);
    } else if (
      start &&
      mayBeMeantFor(item, start.value, this.multipliers) &&
      (item.aspect === "size" || distance(start, item.figure) < REACH * 2)
    )
      this.#work(start, item, "mismatch");
    else this.#stray.push(item);
  }

  /** The figure of the prose that a sum's base should be. */
  #givenFor(base: Leaf, aspect: Aspect, step: StepReading): { given: Start | undefined; operand: Operand } {
    const { figure } = base;
    const starts = this.#startsFor(aspect);
    const same = starts.find(
      ({ value }) => !figure || [value, value.times(100), value.div(100)].some((each) => standsFor(figure, each)),
    );
    const given =
      same ??
      starts.find(
        (start) =>
          !start.isWorked &&
          !isAny(start.item, "threshold", "aside", "price") &&
          (aspect === "strike" || distance(start, step) < REACH),
      );
    const source = given?.item.figure;
    const expected =
      source && source.range !== NOWHERE ? { value: source.value, shown: printed(source), range: source.range } : null;
    const isOddSize = aspect === "size" && !given && !/^10*$/.test(`${figure?.value}`);
    const status = isOddSize ? "unknown" : given === same ? "fits" : "mismatch";
    return { given, operand: { part: base, role: ROLES[aspect].old, expected, status } };
  }

  /** The latest first. */
  #startsFor(aspect: Aspect): Start[] {
    const starts = this.#starts
      .slice(-MOST_STARTS * 3)
      .filter(({ item }) => item.aspect === aspect)
      .slice(-MOST_STARTS)
      .reverse();
    return aspect === "size" && starts.length === 0 ? this.#usualSizes() : starts;
  }

  #usualSizes(): Start[] {
    return usualSizesOf(this.event).map((value) => ({
      item: illustrationOf("size", { value, places: 0, range: NOWHERE }),
      value,
      isWorked: true,
    }));
  }

  /** A future's price may also fall by what is paid. */
  #multiplierFor(item: Illustration, start: Start) {
    const { aspect, figure } = item;
    const { spot, close, adjusted } = this.memory.declared.values;
    const isPrice = isAny(item, "price") || isAny(start.item, "price");
    const falls = isPrice && adjusted ? [spot, close].flatMap((price) => price?.minus(adjusted) ?? []) : [];
    if (falls.some((fall) => roundingOf(figure, start.value.minus(fall))))
      return exactly(figure.value.div(start.value));
    return this.multipliers
      .of(aspect)
      .find(({ value }) =>
        isOutcome(figure, start.value.times(value), aspect, isAny(item, "allocated"), start.item.figure.unit !== null),
      );
  }

  #isAddedTo(item: Illustration, start: Start): boolean {
    return this.multipliers.of("quantity").some(({ value }) => {
      const outcome = start.value.times(value);
      const isOpened = this.memory.declared.distributed !== null && roundingOf(item.figure, outcome) !== null;
      return isOpened || isAddition(item.figure, start.value, outcome, isAny(item, "allocated"));
    });
  }

  /** A member's position is the sum of its clients'. */
  #isTotal(item: Illustration): boolean {
    const { aspect, figure, stage } = item;
    if (aspect !== "quantity" || (stage === "new" && !isAny(item, "allocated", "tabled"))) return false;
    const lists = [
      this.#startsFor(aspect).reverse(),
      this.#outcomes.filter((each) => each.aspect === aspect && each.value.isInteger()),
    ];
    const [parts] = lists.flatMap((list) =>
      [2, 3, 4, 5]
        .filter((count) => list.length >= count)
        .map((count) => list.slice(-count))
        .filter((some) => sum(some.map(({ value }) => value)).eq(figure.value)),
    );
    // The clients' positions need no outcome of their own.
    for (const part of parts ?? []) if ("isWorked" in part) part.isWorked = true;
    return parts !== undefined;
  }

  #work(start: Start, item: Illustration, status: "fits" | "mismatch"): void {
    const { aspect, stage, figure, instruments } = item;
    const multiplier = status === "fits" ? this.#multiplierFor(item, start) : this.multipliers.of(aspect)[0];
    const outcome = start.value.times(multiplier?.value ?? ONE);
    const isOpened = this.memory.declared.distributed !== null && !this.memory.truth("position-factor");
    const value = stage === "added" && !isOpened ? outcome.toDecimalPlaces(0).minus(start.value).abs() : outcome;
    const places = aspect === "size" ? figure.places : Math.max(ROLES[aspect].places, figure.places);
    const isPrice = isAny(item, "price");
    const quantity = stage === "added" ? "added-position" : isPrice ? "new-price" : ROLES[aspect].new;
    const part = figureLeaf(figure);
    const turn =
      status === "fits" &&
      (!start.isWorked ||
        isAny(item, "tabled") ||
        (start.item.sentence === item.sentence && start === this.#startsFor(aspect)[0])) &&
      distance(start, figure) < REACH &&
      turnOf(start.item, item);

    for (const each of [start, ...this.#startsFor(aspect)]) each.isWorked ||= each.value.eq(start.value);
    this.#keep(aspect, figure.value);
    if (turn) this.turns.push(turn);
    if (stage !== "added" && !isPrice)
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
      operands: [{ part, role: quantity, expected: { value, shown: value.toFixed(places), range: null }, status }],
      arithmetic: "none",
      computed: figure.value,
      fromTerms: multiplier && stage !== "added" ? start.value.times(multiplier.exact) : null,
      follows: status === "fits" && multiplier?.isSound === true,
    });
  }
}
