// A notice's worked example, as it was read.
import type { Expression } from "./expression.ts";
import type { Amount, Figure } from "./figure.ts";
import type { Range } from "./source.ts";
import type { Quantity } from "./terms.ts";

/** What an adjustment can change. */
export const ASPECTS = ["quantity", "size", "strike"] as const;
export type Aspect = (typeof ASPECTS)[number];

export const INSTRUMENTS = ["futures", "options", "cfds"] as const;
export type Instrument = (typeof INSTRUMENTS)[number];

export interface Example {
  ticker: string | null;
  indicative: boolean | null;
  close: Price | null;
  /** The close of the share that holders receive. */
  otherClose: Price | null;
  definitions: Definition[];
  steps: StepReading[];
  illustrations: Illustration[];
  tables: Table[];
  /** Figures that no term and no sum took. Each must say again something that is known. */
  loose: LooseFigure[];
  /** What the numbers in the declaration might make, where no pattern found a ratio. */
  ratios: { new: Figure; old: Figure; range: Range }[];
  /** The words say that prices are worked in cents. */
  saysCents: boolean;
}

/** Rows of one kind, such as a row for each client. Their figures are illustrations or loose figures too. */
export interface Table {
  rows: Amount[][];
  /** Each row works the method at another close, which is its first figure. */
  isOfCloses: boolean;
  /** Contracts are shared among the rows, so a fraction may go either way. */
  isAllocated: boolean;
}

export interface Price {
  amount: Amount;
  /** The printed rand value of a foreign price. */
  rand: Figure | null;
}

/** A formula in words: `Adjusted price = Spot price - 27.10 (Special Dividend)`. */
export interface Definition {
  quantity: Quantity;
  instruments: Instrument[];
  expression: Expression;
  range: Range;
}

/** A line of working. A value that is only stated (`the factor is 1.08`) is a lone figure with no result. */
export interface StepReading {
  /** Null when the line does not say what it computes. */
  quantity: Quantity | null;
  /** Its name could also be that of another quantity, as a bare `factor` can. */
  isLooselyNamed: boolean;
  /** Its figure may not be the one that the name is for. */
  isLooselyTied?: boolean;
  /** What its sentence is about, when that is one thing. */
  aspect: Aspect | null;
  instruments: Instrument[];
  /** About margins, fees or the like, so that only its arithmetic matters. */
  isAside: boolean;
  expression: Expression;
  result: Amount | null;
  range: Range;
}

/** What there is afterwards, or what is added. */
export type Stage = "new" | "added";

/** One figure of a before-and-after example: `a holder of 100 contracts will have 108`. */
export interface Illustration {
  aspect: Aspect;
  /** Null where the words do not say. */
  stage: Stage | null;
  figure: Amount;
  instruments: Instrument[];
  /** Where its sentence starts. */
  sentence: number;
  manner: ReadonlySet<Manner>;
  side: "long" | "short" | null;
  right: "call" | "put" | null;
}

/**
 * A figure may be `listed` after another (`100 and 110`), be a `threshold` (`fewer than 10`), be said to stay `unchanged`,
 * be `allocated` among clients, or be `received` and so perhaps added. A contract's `price` moves as a strike does.
 */
export type Manner =
  "listed" | "threshold" | "unchanged" | "allocated" | "received" | "aside" | "price" | "tabled" | "gains";

export function illustrationOf(aspect: Aspect, figure: Figure, more: Partial<Illustration> = {}): Illustration {
  return {
    aspect,
    stage: null,
    figure: { unit: null, currency: null, ambiguous: false, ...figure },
    instruments: [],
    sentence: figure.range.start,
    manner: new Set(),
    side: null,
    right: null,
    ...more,
  };
}

export interface LooseFigure {
  figure: Amount;
  text: string;
  /** What it might be, to follow "It may be". */
  mightBe: string;
  /** Among remarks on margins, fees or the like, where it need not be understood. */
  isAside: boolean;
  /** An amount for each share, or one that shareholders get. */
  mayBeTerm: boolean;
  /** Its sentence is about contracts, so it may be for a whole one. */
  isPerContract: boolean;
  /** It is said to be for each contract, as a margin is. */
  isRate: boolean;
  isJournal: boolean;
  /** What it is said to be of a position: the shares that it is on, their value, or the total or difference of two amounts. */
  measures: "shares" | "exposure" | "total" | "increase" | null;

  markUp: "premium" | "discount" | null;
  /** Where its sentence starts. */
  sentence: number;
  /** A payment is said to be this percentage of the price. */
  isOfPrice: boolean;
}

export function looseFigureOf(figure: Figure, more: Partial<LooseFigure> = {}): LooseFigure {
  const flags = {
    isAside: false,
    mayBeTerm: false,
    isRate: false,
    isJournal: false,
    measures: null,
    markUp: null,
    isOfPrice: false,
  };
  const amount = "unit" in figure ? (figure as Amount) : illustrationOf("quantity", figure).figure;
  return {
    figure: amount,
    text: "",
    mightBe: "",
    isPerContract: true,
    sentence: figure.range.start,
    ...flags,
    ...more,
  };
}

export function isStated({ expression }: StepReading): boolean {
  return expression.kind !== "operation";
}

/** The figure that a step arrives at, or states. */
export function outcomeOf({ expression, result }: StepReading): Amount | null {
  return result ?? (expression.kind === "figure" ? expression.figure : null);
}
