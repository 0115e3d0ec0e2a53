// Makes one treatment of all that a notice says about positions, with the standard method's where it is silent.
import { METHODS, NO_CHANGE } from "../factor/methods/index.ts";
import { printed } from "../model/figure.ts";
import type { EventReading, Instruction, Instructions, RatioReading } from "../model/reading.ts";
import type { Change, Treatment } from "../model/report.ts";
import type { Range } from "../model/source.ts";
import { type Aspect, INSTRUMENTS, type Instrument } from "../model/working.ts";
import { aspectOf } from "./run/multipliers.ts";
import type { Trace } from "./run/trace.ts";

type Statement = Instructions["changes"][number];

/** Statements on positions that cannot all hold. `isCertain`: both are plain, and about the same instrument. */
export interface Contradiction {
  message: string;
  range: Range;
  other: Range | null;
  isCertain: boolean;
}

export interface SettledTreatment {
  treatment: Treatment | null;
  contradictions: Contradiction[];
  /** The notice says outright that nothing is adjusted. */
  isUnadjusted: boolean;
}

const NAMES: Record<Instrument, string> = { futures: "futures", options: "options", cfds: "CFDs" };
const asRatio = (ratio: RatioReading) => ({ new: printed(ratio.new), old: printed(ratio.old) });

export function settleTreatment(event: EventReading | null, trace: Trace | undefined): SettledTreatment {
  if (!event || !trace) return { treatment: null, contradictions: [], isUnadjusted: false };
  return new TreatmentReader(event, trace).settle();
}

class TreatmentReader {
  readonly #contradictions: Contradiction[] = [];
  readonly #statements: Statement[];

  constructor(
    private readonly event: EventReading,
    private readonly trace: Trace,
  ) {
    const { shown, definitions } = trace;
    const defined = definitions.flatMap(({ quantity, instruments, range }) => {
      const aspect = aspectOf(quantity);
      return aspect ? [{ aspect, instruments, how: "scaled" as const, range, isRoutine: false }] : [];
    });
    const worked = shown
      .filter(({ before, after }) => !after.value.eq(before))
      .map(({ aspect, instruments, range }) => ({
        aspect,
        instruments,
        how: "scaled" as const,
        range,
        isRoutine: false,
      }));
    this.#statements = [...event.instructions.changes, ...defined, ...worked];
  }

  settle(): SettledTreatment {
    const { event, trace } = this;
    const publishes = Object.values(trace.factors).some(({ published }) => published && !published.value.eq(1));
    const isMoved =
      event.contracts.some(({ successor, opened }) => successor || opened) ||
      event.instructions.moves.some(({ how }) => how !== "replaced");
    const exemption = event.instructions.changes.find(
      ({ how, instruments }) => how === "unadjusted" && instruments.length !== 1,
    );
    const closeOut = event.instructions.moves.find(({ how }) => how === "closed-out");
    const needsNone = trace.declared.method === METHODS.noAdjustment;
    if (exemption && closeOut && (needsNone || event.type === "other"))
      this.#contradict(
        "Positions are closed out here, although nothing is said to be adjusted.",
        closeOut.range,
        exemption.range,
        needsNone,
      );
    const scaled = this.#statements.find(({ how, isRoutine }) => how === "scaled" && (!isRoutine || publishes));
    const isOfAll =
      exemption && (exemption.instruments.length === INSTRUMENTS.length || !trace.declared.method?.formulas.length);
    if (
      isOfAll &&
      scaled &&
      !isMoved &&
      event.instructions.changes.filter(({ range }) => range === exemption.range).length > 1
    )
      this.#contradict(
        "Something is adjusted here, although nothing is said to be.",
        scaled.range,
        exemption.range,
        exemption.instruments.length > 1 || publishes,
      );
    const isUnadjusted =
      !publishes &&
      !(isMoved && event.type !== "name-change") &&
      this.#statements.some(
        ({ aspect, how }) => aspect === "quantity" && (how === "unadjusted" || event.type === "other"),
      ) &&
      !this.#statements.some(({ how, isRoutine }) => how === "scaled" && !isRoutine);

    const [futures = null, options = null, cfds = null] = INSTRUMENTS.map((instrument) =>
      this.#changeFor(instrument, isUnadjusted),
    );
    const basket = [futures, options, cfds].some(
      (change) => change?.symbol && event.type === "unbundling" && change.opened.length === 0 && !change.quantity,
    )
      ? this.#basket()
      : [];
    const isKnown = futures || options || cfds;
    return {
      treatment: isKnown ? { futures, options, cfds, basket } : null,
      contradictions: this.#contradictions.slice(0, 1),
      isUnadjusted,
    };
  }

  #changeFor(instrument: Instrument, isUnadjusted: boolean): Change | null {
    const { event, trace } = this;
    const { method, values } = trace.declared;
    const stated = { ...NO_CHANGE, source: "notice" as const };
    if (isUnadjusted) return { ...stated, ...(event.type === "name-change" ? this.#newCode() : {}) };
    const hasFactor = (method?.formulas.length ?? 0) > 0;
    const closeOut = this.#nearest(
      event.instructions.moves.filter(({ how }) => how === "closed-out"),
      instrument,
    );
    const isClosedOut =
      !hasFactor &&
      (event.type !== "unbundling" ||
        (closeOut && !event.instructions.moves.some(({ how }) => how !== "closed-out"))) &&
      event.type !== "name-change" &&
      (closeOut || event.instructions.closeOutPrice || method?.treatment?.futures?.closeOut);
    // A factor or a new contract means that the terms were not all read.
    const goesOn = trace.factors["position-factor"].published || event.contracts.some(({ successor }) => successor);
    if (isClosedOut && goesOn) return null;
    if (isClosedOut || (closeOut && event.instructions.closeOutPrice && !trace.factors["position-factor"].published)) {
      const price = event.instructions.closeOutPrice ?? event.price?.amount;
      return {
        ...stated,
        source: closeOut || event.instructions.closeOutPrice ? "notice" : "standard",
        closeOut: { price: price ? printed(price) : null, currency: price?.currency ?? null },
      };
    }
    if (
      event.type === "unbundling" &&
      !trace.factors["position-factor"].published &&
      !(hasFactor && this.#said("quantity", instrument)?.how === "scaled" && !this.#isBasket())
    )
      return this.#distribution(instrument);
    if (!method) return null;
    if (!hasFactor) return this.#withoutFactor(instrument);
    return values["position-factor"]?.eq(1) ? stated : this.#byFactor(instrument);
  }

  #withoutFactor(instrument: Instrument): Change {
    const scaled = this.#statements.find(({ how, isRoutine }) => how === "scaled" && !isRoutine);
    if (scaled)
      this.#contradict("Something is adjusted here, although this event needs no factor.", scaled.range, null, false);
    const code = this.#newCode();
    const isSaid = this.#said("quantity", instrument) || code.symbol;
    return { ...NO_CHANGE, ...code, source: isSaid ? "notice" : "standard" };
  }

  /** To keep a position's value, either its quantity or its size is multiplied, and its strike is divided. */
  #byFactor(instrument: Instrument): Change | null {
    const usual = this.trace.declared.method?.treatment?.[instrument];
    const [quantity, size, strike] = (["quantity", "size", "strike"] as const).map((aspect) =>
      this.#said(aspect, instrument),
    );
    const isScaled = (statement: Statement | undefined) => statement?.how === "scaled";
    const contradict = (message: string, one: Statement, other?: Statement) =>
      this.#contradict(
        message,
        one.range,
        other?.range ?? null,
        other !== undefined &&
          [one, other].every(
            (each) => each.instruments.includes(instrument) || (each.isFormula && each.instruments.length === 0),
          ),
      );

    let resizes = size ? isScaled(size) : quantity ? !isScaled(quantity) : Boolean(usual?.size);
    if (quantity && size && isScaled(quantity) && isScaled(size)) {
      const lead = this.#closeness(size, instrument) - this.#closeness(quantity, instrument);
      resizes = lead >= 0;
      if (lead === 0 && !quantity.isRoutine)
        contradict(
          `Both the number of ${NAMES[instrument]} and their size are said to change, which would adjust them twice.`,
          size,
          quantity,
        );
    } else if (quantity && !isScaled(quantity) && !isScaled(size) && (size || this.trace.declared.method?.confirmed)) {
      contradict("The notice exempts something from the adjustment, and what that is was not understood.", quantity);
      return null;
    }
    if (instrument === "options" && strike && !isScaled(strike))
      this.#contradict(
        "Strikes are said not to change, although the factor is not 1.",
        strike.range,
        null,
        strike.aspect === "strike" && this.#statements.filter(({ range }) => range === strike.range).length === 1,
      );

    const sizes = this.trace.shown.findLast(
      ({ aspect, before, after }) => aspect === "size" && !after.value.eq(before),
    );
    const code = this.#newCode();
    const movesToAcquirer = usual?.unnamedContract === true && !code.symbol;
    const isReplaced =
      this.#nearest(
        this.event.instructions.moves.filter(({ how }) => how === "replaced"),
        instrument,
      ) !== undefined;
    // CFDs that keep their size keep their contract too.
    const hasOwnWay = instrument === "cfds" && !this.#isMoved("cfds");
    const keepsCode =
      !resizes &&
      !usual?.unnamedContract &&
      this.event.type !== "name-change" &&
      (!isReplaced || hasOwnWay) &&
      !this.event.newTicker;
    const hasCode = code.symbol || code.suffix || this.event.contracts.some(({ successor }) => successor);
    return {
      ...NO_CHANGE,
      ...(keepsCode ? {} : code),
      source: quantity || size ? "notice" : "standard",
      quantity: resizes ? null : "factor",
      size: resizes ? "factor" : null,
      strike: instrument === "options" ? "factor" : null,
      oldSize: resizes && sizes ? sizes.before.toString() : null,
      newSize: resizes && sizes ? printed(sizes.after) : null,
      unnamedContract: movesToAcquirer || (resizes && isReplaced && !hasCode),
    };
  }

  /** Whether the words or the table move that very instrument to new contracts. */
  #isMoved(instrument: Instrument): boolean {
    const { contracts, instructions } = this.event;
    const rows = contracts.filter(({ cfd }) => cfd === (instrument === "cfds"));
    return (
      rows.some(({ successor }) => successor) ||
      instructions.moves.some(({ how, instruments }) => how === "replaced" && instruments.includes(instrument))
    );
  }

  #isBasket(): boolean {
    return (
      this.event.instructions.moves.some(({ how }) => how === "basket") ||
      this.event.contracts.some(
        ({ successor }) => successor && successor.underlying !== this.event.underlyings[0]?.contractSymbol?.value,
      )
    );
  }

  /** An unbundling with no factor: positions move to a basket, or get a position in the new share beside them. */
  #distribution(instrument: Instrument): Change | null {
    const { ratio, consolidation, otherShare, contracts, instructions } = this.event;
    const said = this.#nearest(
      instructions.moves.filter(({ how }) => how === "basket" || how === "opened"),
      instrument,
    );
    const isScaled = this.#statements.some(
      ({ aspect, how, instruments }) => aspect === "quantity" && how === "scaled" && instruments.includes(instrument),
    );
    const rows = contracts.filter(({ cfd }) => cfd === (instrument === "cfds"));
    const opens =
      rows.some(({ opened }) => opened) ||
      (!rows.some(({ successor }) => successor) &&
        (said?.how === "opened" || (isScaled && !said?.instruments.includes(instrument))));
    if (!ratio) return null;
    if (!opens)
      return this.#isBasket()
        ? { ...NO_CHANGE, source: "notice", ...this.#newCode(), unnamedContract: !instructions.newSymbol }
        : null;

    const symbol = contracts.find(({ opened }) => opened)?.opened?.underlying ?? otherShare?.ticker?.value;
    // What becomes of an option's strike beside a new position is not something to assume.
    if (!symbol || (instrument === "options" && !said?.instruments.includes("options"))) return null;
    const scale = consolidation && asRatio(consolidation);
    return {
      ...NO_CHANGE,
      source: "notice",
      quantity: scale,
      strike: instrument === "options" ? scale : null,
      opened: [{ symbol, ratio: asRatio(ratio) }],
    };
  }

  #basket(): Treatment["basket"] {
    const { instructions, underlyings } = this.event;
    const weights = new Map(instructions.weights.toReversed().map(({ share, figure }) => [share, printed(figure)]));
    const symbols = new Set([underlyings[0]?.ticker?.value, ...instructions.weights.map(({ share }) => share)]);
    return [...symbols].flatMap((symbol) => {
      const weight = symbol && weights.get(symbol);
      return weight ? [{ symbol, weight }] : [];
    });
  }

  #newCode(): Pick<Change, "symbol" | "suffix"> {
    const { newSymbol, suffix } = this.event.instructions;
    return { symbol: newSymbol?.value ?? null, suffix: suffix?.value ?? null };
  }

  /** What is said of one aspect of one instrument. Two plain statements that differ contradict each other. */
  #said(aspect: Aspect, instrument: Instrument): Statement | undefined {
    const all = this.#statements.filter((statement) => statement.aspect === aspect);
    const nearest = this.#nearest(all, instrument);
    const rival =
      nearest &&
      all.find(
        (each) =>
          this.#closeness(each, instrument) === this.#closeness(nearest, instrument) &&
          (each.how === "scaled") !== (nearest.how === "scaled"),
      );
    if (nearest && rival && this.trace.declared.values["position-factor"]?.eq(1) === false) {
      const thing =
        aspect === "quantity" ? `number of ${NAMES[instrument]}` : aspect === "size" ? "contract size" : "strike";
      this.#contradict(
        `The ${thing} is said to change in one place, and not to in another.`,
        rival.range,
        nearest.range,
        [nearest, rival].every((each) => each.instruments.includes(instrument)),
      );
    }
    return nearest;
  }

  #nearest<T extends Instruction>(statements: readonly T[], instrument: Instrument): T | undefined {
    const [best] = statements.toSorted((a, b) => this.#closeness(b, instrument) - this.#closeness(a, instrument));
    return best && this.#closeness(best, instrument) > 0 ? best : undefined;
  }

  /** A statement that names the instrument outranks one about all. Options are on the futures, and follow them. */
  #closeness(statement: Instruction & { isRoutine?: boolean }, instrument: Instrument): number {
    const { instruments, isRoutine } = statement;
    if (instruments.includes(instrument)) return 5;
    if (instrument === "options" && instruments.includes("futures")) return 4;
    if (instruments.length === 0) return isRoutine ? 1 : 3;
    return instruments.includes("futures") || (instrument === "futures" && instruments.includes("options")) ? 2 : 0;
  }

  #contradict(message: string, range: Range, other: Range | null, isCertain: boolean): void {
    this.#contradictions.push({ message, range, other, isCertain });
  }
}
