// What extraction understood of a document, before any judgement. Every range points into the document's prose.
import type { Expression } from "./expression.ts";
import type { Amount, Figure } from "./figure.ts";
import type { PlainDate, Weekday } from "./plain-date.ts";
import type { Contract } from "./report.ts";
import type { Range } from "./source.ts";
import type { EventType, Market, PaymentKind, Quantity } from "./terms.ts";

export interface Located<T> {
  value: T;
  range: Range;
}

export interface Reading {
  notice: NoticeReading | null;
  event: EventReading | null;
  /** Every date in the header and the body. */
  dates: DateMention[];
  gaps: Gap[];
}

/** Something needed that is absent, or something present that was not understood. */
export interface Gap {
  kind: "missing" | "unread";
  message: string;
  range: Range | null;
  /** The amount that was not understood, when it could be a term of the event. */
  amount?: Amount;
  /** The terms are known to be incomplete, so no factor can be derived from them. */
  hidesTerms?: boolean;
  /** The text stops at `range`, so what stands there may be half a figure. */
  cutsShort?: boolean;
}

export interface NoticeReading {
  number: Located<string> | null;
  date: Located<PlainDate> | null;
  subject: Located<string> | null;
  markets: Located<Market[]> | null;
  signatory: Located<string> | null;
  designation: Located<string> | null;
  replaces: Located<string> | null;
  attachmentOf: Located<string> | null;
}

export type DateRole = "ex-date" | "last-day-to-trade";

export interface DateMention extends Located<PlainDate> {
  weekday: Located<Weekday> | null;
  role: DateRole | null;
}

export interface EventReading {
  type: EventType;
  typeRange: Range | null;
  underlyings: UnderlyingReading[];
  /** The share follows another exchange's calendar. */
  foreign: boolean;
  exDate: Located<PlainDate> | null;
  lastDayToTrade: Located<PlainDate> | null;
  payments: PaymentReading[];
  /** Later mentions of a payment, outside the working, that do not give its declared amount. */
  restatements: { kind: PaymentKind; amount: Amount; payment: PaymentReading }[];
  taxRate: Amount | null;
  exchangeRate: Amount | null;
  /** Each statement of the ratio. The first is the declared one. */
  ratios: RatioReading[];
  /** Each statement of the subscription or offer price. The first is the declared one. */
  prices: Amount[];
  newName: Located<string> | null;
  newTicker: Located<string> | null;
  contracts: ContractRow[];
  applications: Application[];
  /** One worked example, or one for each underlying. */
  examples: Example[];
}

export interface UnderlyingReading {
  company: Located<string> | null;
  ticker: Located<string> | null;
  contractSymbol: Located<string> | null;
  /** Places that should name this share and name another, each with a place that names it rightly. */
  misnamed: { found: Located<string>; expected: Located<string> }[];
}

export interface PaymentReading {
  kind: PaymentKind;
  amount: Amount;
  /** What it is worth in the working: the amount itself, or a foreign payment's printed rand value. */
  rand: Figure | null;
  net: Amount | null;
  ticker: string | null;
}

export interface RatioReading {
  new: Figure;
  old: Figure;
  range: Range;
}

export interface ContractRow extends Omit<Contract, "size" | "newCode" | "newSize" | "openedCode"> {
  range: Range;
  expiryRange: Range;
  underlyingRange: Range;
  /** What the instrument type says of the contract; null when there is no type, or an unknown one. */
  typeSays: Located<{ neutral: boolean; cfd: boolean; option: boolean; international: boolean }> | null;
}

/** An instruction in words: `positions are multiplied by the position factor`. */
export interface Application {
  target: "position" | "strike";
  operation: "multiplied" | "divided" | "adjusted";
  factor: "position-factor" | "options-factor" | "factor";
  range: Range;
}

export interface Example {
  ticker: string | null;
  indicative: boolean | null;
  /** Inputs that the prose supplies: the close, an old strike, an old position. */
  givens: Given[];
  definitions: Definition[];
  steps: StepReading[];
}

export interface Given {
  quantity: Quantity;
  figure: Amount;
}

/** A formula in words: `Adjusted price = Spot price - 27.10 (Special Dividend)`. */
export interface Definition {
  quantity: Quantity;
  expression: Expression;
  range: Range;
}

/** A line of working. A value that is only stated (`the factor is 1.08`) is a lone figure with no result. */
export interface StepReading {
  /** Null when the line does not say what it computes. */
  quantity: Quantity | null;
  expression: Expression;
  result: Amount | null;
  range: Range;
}

export function isStated({ expression }: StepReading): boolean {
  return expression.kind !== "operation";
}

/** The figure that a step arrives at, or states. */
export function outcomeOf({ expression, result }: StepReading): Amount | null {
  return result ?? (expression.kind === "figure" ? expression.figure : null);
}
