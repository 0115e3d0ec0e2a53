// What extraction understood of a document, before any judgement. Every range points into the document's prose.
import type { Amount, Figure } from "./figure.ts";
import type { PlainDate, Weekday } from "./plain-date.ts";
import type { Contract } from "./report.ts";
import type { Range } from "./source.ts";
import type { EventType, Market, PaymentKind } from "./terms.ts";
import type { Aspect, Example, Instrument } from "./working.ts";

export interface Located<T> {
  value: T;
  range: Range;
}

export interface Reading {
  notice: NoticeReading | null;
  event: EventReading | null;
  /** Every date in the header and the body. */
  dates: DateMention[];
  conflicts: Conflict[];
  /** What was read and does not count, each with the reason. */
  asides: Located<string>[];
  gaps: Gap[];
}

/** Two current statements of one term that differ. */
export interface Conflict {
  /** `label`: the amount is another payment's. */
  kind: "date" | "ticker" | "label" | "term";
  /** The term, as it reads after "the". */
  term: string;
  found: Located<string>;
  expected: Located<string>;
  /** The figure that was found, when a factor rests on this term. */
  figure?: Figure;
  /** That figure is only loosely tied to the term's name. */
  isLoose?: boolean;
  /** Why the two may not be statements of one term after all. */
  doubt?: { reason: string; hidesTerms: boolean };
  message?: string;
}

/** Something needed that is absent, or something present that was not understood. */
export interface Gap {
  kind: "missing" | "unread";
  message: string;
  range: Range | null;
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
  /** It corrects, replaces or completes an earlier notice. */
  isUpdate: boolean;
}

/** The days of an event, in their order. */
export const EVENT_DAYS = ["last-day-to-trade", "ex-date", "record-date", "payment-date"] as const;
export type EventDay = (typeof EVENT_DAYS)[number];

export const DAY_NAMES: Record<EventDay, string> = {
  "last-day-to-trade": "last day to trade",
  "ex-date": "ex-date",
  "record-date": "record date",
  "payment-date": "payment date",
};

/** Beside the event's own days: that of the adjustment, of the positions, of a price or a rate, and of other things. */
export type DateRole =
  | EventDay
  | `${"adjustment" | "position" | "effective" | "price" | "rate" | "past" | "deadline" | "delisting" | "letters" | "offer-end" | "other"}-day`;

export interface DateMention extends Located<PlainDate> {
  weekday: Located<Weekday> | null;
  /** Null for a date that is not current. */
  role: DateRole | null;
  /** The words say that it is still to come. */
  isAhead: boolean;
}

export interface EventReading {
  type: EventType;
  typeRange: Range | null;
  underlyings: UnderlyingReading[];
  /** The share that holders receive in a merger or an unbundling. */
  otherShare: UnderlyingReading | null;
  isin: Located<string> | null;
  /** The share follows another exchange's calendar. */
  foreign: boolean;
  days: Record<EventDay, Located<PlainDate> | null>;
  payments: PaymentReading[];
  taxRate: Amount | null;
  exchangeRate: Amount | null;
  ratio: RatioReading | null;
  /** The second and later shares of an unbundling, each with its own ratio. */
  furtherShares: { symbol: string; ratio: RatioReading }[];
  /** A consolidation or split that goes with another event. */
  consolidation: RatioReading | null;
  /** The subscription price of a rights offer, or the cash of an offer, merger or scheme. */
  price: MoneyTerm | null;
  dividendDisadvantage: MoneyTerm | null;
  otherEntitlement: MoneyTerm | null;
  newName: Located<string> | null;
  newTicker: Located<string> | null;
  contracts: ContractRow[];
  instructions: Instructions;
  /** One worked example, or one for each close or each underlying. */
  examples: Example[];
}

export interface UnderlyingReading {
  company: Located<string> | null;
  ticker: Located<string> | null;
  contractSymbol: Located<string> | null;
}

export interface MoneyTerm {
  amount: Amount;
  /** What it is worth in the working: the amount itself, or a foreign amount's printed rand value. */
  rand: Figure | null;
}

export interface PaymentReading extends MoneyTerm {
  kind: PaymentKind;
  net: Amount | null;
  /** The foreign amount that a payment declared in rand is said to come from. */
  origin: Amount | null;
  ticker: string | null;
}

export interface RatioReading {
  new: Figure;
  old: Figure;
  range: Range;
}

export interface ContractCode extends Omit<Contract, "instrumentType" | "size" | "newCode" | "newSize" | "openedCode"> {
  range: Range;
  expiryRange: Range;
  underlyingRange: Range;
}

export interface ContractRow extends ContractCode {
  instrumentType: string | null;
  /** What the instrument type says of the contract; null when there is no type, or an unknown one. */
  typeSays: Located<{ neutral: boolean; cfd: boolean; option: boolean; international: boolean }> | null;
  size: Amount | null;
  newSize: Amount | null;
  /** The contract that replaces it. */
  successor: ContractCode | null;
  /** The contract that is opened beside it. */
  opened: ContractCode | null;
}

/** A statement about some instruments, or about all when it names none. */
export interface Instruction {
  instruments: Instrument[];
  range: Range;
}

/** What the notice says will happen to positions. */
export interface Instructions {
  /** `unadjusted` is said outright: `no adjustment will be made`. `isRoutine`: in a general remark on rounding. */
  changes: (Instruction & {
    aspect: Aspect;
    how: "unchanged" | "unadjusted" | "scaled";
    isRoutine: boolean;
    /** It says what is multiplied, and by what. */
    isFormula?: boolean;
    /** It says that this will be done, and not only how it usually is. */
    isPromised?: boolean;
  })[];
  moves: (Instruction & { how: "replaced" | "opened" | "closed-out" | "basket" })[];
  /** `Positions are multiplied by the position factor`. */
  applications: (Instruction & {
    aspect: Aspect;
    operation: "multiplied" | "divided" | "adjusted";
    factor: "position-factor" | "options-factor" | "factor";
  })[];
  /** `Strikes are reduced`, `positions are doubled`. */
  directions: {
    aspect: Aspect | "price";
    isUp: boolean;
    times: string | null;
    by: Amount | null;
    /** Its sentence names a payment or an event, and so may be about that alone. */
    isOfStage: boolean;
    range: Range;
  }[];
  /** Each trade of a journal, which either adds to a position or takes from it. */
  trades: { isLong: boolean; isSale: boolean; adds: boolean; range: Range }[];
  /** `Longs receive the dividend`. With a `mark`, what is paid is the move from that price to the close-out. */
  flows: { toLongs: boolean; mark: Amount | null; range: Range }[];
  /** `The margin is reduced from R1 150 to R1 090`. */
  movements: {
    from: Amount;
    to: Amount;
    isUp: boolean | null;
    times: string | null;
    keepsTotal: boolean;
    range: Range;
  }[];
  /** The symbol that takes the share's place in contract codes, and what is added to them. */
  newSymbol: Located<string> | null;
  suffix: Located<string> | null;
  /** `share` is null where the notice does not say which. */
  weights: { share: string | null; figure: Amount }[];
  closeOutPrice: Amount | null;
  /** The cash of a merger is paid to holders, and left out of the factor. */
  paysCashApart: boolean;
  /** Where it says that rights are worth nothing. */
  worthless: Range | null;
  /** Where contracts are rounded or open at zero, as they are only when their number changes. */
  wholeContracts: Range | null;
  /** A sentence is about CFDs alone, and does not say that they follow the futures. */
  treatsCfdsApart: boolean;
}
