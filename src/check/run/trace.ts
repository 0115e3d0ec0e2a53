// What running a worked example records. The rules read it, and compute little themselves.
import type { Decimal } from "../../model/decimal.ts";
import type { Amount } from "../../model/figure.ts";
import type { Formula } from "../../model/formula.ts";
import type { Range } from "../../model/source.ts";
import type {
  Aspect,
  Definition,
  Example,
  Illustration,
  Instrument,
  LooseFigure,
  StepReading,
} from "../../model/working.ts";
import type { Declared } from "./declared.ts";
import type { Operand } from "./operand.ts";

/**
 * How a printed result relates to its sum. `carried`: it needs digits that an operand's rounding hides. `corrected`:
 * it is what the right operands give, though wrong ones are printed. `none`: no result is printed.
 */
export type Arithmetic = "right" | "truncated" | "carried" | "corrected" | "wrong" | "unknown" | "none";

export interface TracedStep extends StepReading {
  operands: Operand[];
  arithmetic: Arithmetic;
  /** What the printed operands give. */
  computed: Decimal | null;
  /** What the declared terms give. */
  fromTerms: Decimal | null;
  /** Its outcome follows from the terms, with only the rounding that the notice shows. */
  follows: boolean;
}

export interface TracedDefinition extends Definition {
  operands: Operand[];
}

export type FactorName = "position-factor" | "options-factor";

export interface FactorCheck {
  published: Amount | null;
  /** The step that publishes it. */
  step: TracedStep | null;
  derived: Decimal | null;
  agrees: boolean | null;
}

/** The position factor as the notice defines it. */
export interface OwnFormula {
  formula: Formula;
  /** The standard method's factor, where the notice's formula gives another and the working follows it. */
  departsFrom: Decimal | null;
  range: Range;
}

/** An example shows that something is multiplied, or that it stays as it is. */
export interface Shown {
  aspect: Aspect;
  instruments: Instrument[];
  before: Decimal;
  after: Amount;
  range: Range;
}

/** An example makes a long position short, or a call a put. */
export interface Turn {
  from: string;
  to: string;
  before: Range;
  range: Range;
}

/** A figure that is not what its implied sum comes to. */
export interface Slip {
  figure: Amount;
  /** As it reads before "is". */
  sum: string;
  value: Decimal;
}

/** A worked example, run and held against the terms. */
export interface Trace {
  example: Example;
  declared: Declared;
  ownFormula: OwnFormula | null;
  definitions: TracedDefinition[];
  /** In the notice's order. */
  steps: TracedStep[];
  factors: Record<FactorName, FactorCheck>;
  shown: Shown[];
  /** Sums that scale a position or a contract's size, and do not say which. */
  undecided: Range[];
  turns: Turn[];
  slips: Slip[];
  /** Strikes and positions that the prose supplies and nothing adjusts. */
  unworked: Illustration[];
  /** Loose figures that say again nothing known. */
  unexplained: LooseFigure[];
}
