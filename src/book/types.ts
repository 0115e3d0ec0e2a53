// The public shapes of an adjusted book. Every figure is a decimal string.
import type { Amendment } from "../model/amendment.ts";
import type { IssuerComparison } from "../model/issuer.ts";
import type { Report } from "../model/report.ts";
import type { EventType, Verdict } from "../model/terms.ts";
import type { Instruction, ReadOptions, SheetReading } from "./positions/types.ts";

/** A report with what is known beside it. A notice from the archive is one as it stands. */
export interface NoticeToBook {
  report: Report & { issuer?: IssuerComparison | null };
  /** Its number in an archive. */
  id?: number;
  amendments?: readonly Amendment[];
  comparison?: IssuerComparison | null;
  /** False once it is superseded, when nothing may be booked from it. */
  current?: boolean;
  review?: "accepted" | "rejected" | null;
  /** @internal What else the archive knows, to go with the result's warnings. */
  cautions?: readonly BookWarning[];
}

export interface FactorOptions {
  /** The official close on the last day to trade, in rand. With it, the factor is derived afresh. */
  close?: string;
  /** Rand per unit of a foreign payment's currency, on the last day to trade. */
  fx?: string;
  /** The close in rand of the share that holders receive, where the factor depends on it. */
  otherClose?: string;
  /** Replaces or supplies the special dividend or return of capital, in rand a share. */
  special?: string;
  /** Replaces or supplies the ordinary dividend that goes ex on the same day, in rand a share. */
  ordinary?: string;
  /** The position factor to use whatever the notice says: `1.012721` or `357.77/330.67`. */
  factor?: string;
  /** Rounds a derived factor before it is used. */
  factorPlaces?: number;
  /** One of the notice's shares; or the symbol in contract codes, where the notice names none. */
  underlying?: string;
}

/** How a book is read and rounded, whatever it is adjusted for. */
export interface BookOptions extends ReadOptions {
  /** Share each member's rounded total among its clients by largest remainder. */
  allocate?: boolean;
  /** What a rights offer changes where its notice does not say; `size` by default. */
  rightsChange?: "size" | "quantity";
  /** Two by default. */
  strikePlaces?: number;
}

export interface AdjustOptions extends FactorOptions, BookOptions {}

export interface DayOptions extends BookOptions, Pick<FactorOptions, "factorPlaces"> {
  /** What to call the prices file in messages. */
  pricesFile?: string;
  /** Notices to leave out, by number or by symbol. The result names them in a warning. */
  without?: readonly string[];
  /** Position factors to use whatever the notices say, by notice number or by symbol. */
  factors?: Readonly<Record<string, string>>;
}

/** A share's close in rand on the last day to trade, and the rate of the currency in which it pays. */
export interface DayPrice {
  symbol: string;
  close: string | null;
  fx?: string | null;
  /** If given, it must be the last day to trade. */
  date?: string | null;
}

/** A price that must be looked up before a notice is booked. */
export interface Need {
  symbol: string;
  close: boolean;
  /** The currency whose rate is needed as well. */
  currency: string | null;
}

/** A CSV, TSV or xlsx file, whole or as a stream. A stream is read once. */
export type PositionsSource = Uint8Array | AsyncIterable<Uint8Array>;

export type BookFormat = "json" | "csv" | "xlsx";

/** The factors that one share's positions are booked with. */
export interface BookingFactor {
  /** The notice's number. */
  notice: string | null;
  /** The share's symbol in contract codes. */
  underlying: string;
  positionFactor: string;
  optionsFactor: string;
  /** `none` is for an event that needs no factor. */
  basis: "published" | "derived" | "given" | "none";
  /** True when the factor rests on a close that the notice gives only as an example. */
  indicative: boolean;
  close: string | null;
  fx: string | null;
  otherClose: string | null;
  /** Whose formula a derived factor follows. */
  formula: "notice" | "standard" | null;
  /** The same factor at two precisions, where they differ. Rows on which they disagree are marked. */
  precision: { printed: string; exact: string } | null;
  warnings: BookWarning[];
}

export interface BookWarning {
  /** Stable; docs/results.md lists the codes. */
  code: string;
  message: string;
}

export type RowFlag =
  | "new-code-unknown"
  | "new-code-doubtful"
  | "treatment-unknown"
  | "precision"
  | "tie"
  | "allocated"
  | "rounds-to-zero"
  | "not-listed"
  | "expired"
  | "not-recognised";

export interface AdjustedRow {
  account: string | null;
  contract: string;
  quantity: string;
  /** The contract held afterwards, changed or not. */
  newContract: string;
  newQuantity: string;
  strike: string | null;
  newStrike: string | null;
  /** `add` and `reduce` are at zero value. `reopen` closes an option at zero and opens it anew. `move` does so in another contract. */
  action: "add" | "reduce" | "reopen" | "resize" | "move" | "close-out" | "none";
  side: "long" | "short";
  /** What the contract size is multiplied by, if it changes. */
  sizeFactor: string | null;
  /** Shares a contract, if that changes and the notice gives a size. */
  newSize: string | null;
  /** A share's price in a close-out, if the notice gives it. */
  closeOutPrice: string | null;
  /** The number of the notice applied, and the close used. */
  notice: string | null;
  close: string | null;
  /** The position factor applied; null for a row that the notice does not touch. */
  factor: string | null;
  flags: RowFlag[];
  /** The flags in words. */
  note: string | null;
  /** The new quantity under each precision of the factor, where they differ. */
  precision: { printed: string; exact: string } | null;
  /** The file's other columns, by heading. */
  other: Record<string, string>;
}

/** A position created beside an old one, at zero value. A short is negative. */
export type OpenedPosition = Pick<AdjustedRow, "account" | "contract" | "quantity" | "strike" | "notice">;

/** Contracts before and after. Shorts are negative. */
export interface Totals {
  long: string;
  newLong: string;
  short: string;
  newShort: string;
  net: string;
  newNet: string;
}

/** Totals cover only the positions that a notice applies to. Those at the top count contracts of every kind, as a check. */
export interface BookTotals extends Totals {
  rows: number;
  affectedRows: number;
  /** By series: options of each strike and right count apart. */
  contracts: ({ contract: string } & Totals)[];
  /** Each share's futures, calls, puts and CFDs. */
  groups: ({ group: string } & Totals)[];
}

export interface AppliedNotice {
  number: string | null;
  verdict: Verdict;
  event: EventType;
  exDate: string | null;
  lastDayToTrade: string | null;
  /** The shares that it was applied to. */
  underlyings: string[];
  /** What was done to positions, in words. */
  treatment: string;
}

export interface Summary {
  exDate: string | null;
  notices: AppliedNotice[];
  factors: Omit<BookingFactor, "warnings">[];
  totals: BookTotals;
  /** Which sheets were read, and which column was taken for what. */
  reading: SheetReading[];
  warnings: BookWarning[];
  /** What the result leans on that no JSE text confirms. */
  assumptions: string[];
}

/** With several shares, the factor and close are the first one's: see `factors`. */
export interface BookSummary
  extends Summary,
    Pick<BookingFactor, "optionsFactor" | "basis" | "indicative" | "close" | "fx"> {
  /** The position factor. */
  factor: string;
  notice: AppliedNotice;
}

export interface DaySummary extends Summary {
  exDate: string;
  /** The day's notices that touch no position. */
  untouched: { number: string | null; underlyings: string[] }[];
}

/** A book whose every row has been read and found good. Its methods may be called any number of times. */
export interface AdjustedBook<Of extends Summary = BookSummary> {
  summary: Of;
  /** Every position, in the file's order. */
  rows(): Iterable<AdjustedRow>;
  opened(): Iterable<OpenedPosition>;
  /** Only what the back office must enter. */
  changes(): Iterable<Instruction>;
  /** The result as a file, in pieces. A book too large for the format throws here, before any piece is made. */
  write(format: BookFormat, options?: { changesOnly?: boolean }): AsyncIterable<Uint8Array>;
}

/** A factor that could be meant. Pass its `factor` back as the `factor` option to book with it. */
export interface FactorCandidate {
  factor: string;
  /** Where it comes from, in words. */
  source: string;
  /** What it would do to the book; null when no book was given. */
  effect: CandidateEffect | null;
}

export interface CandidateEffect {
  totals: Totals;
  /** The same few rows for every candidate, those on which the candidates disagree first. */
  rows: ({ row: number } & Pick<
    AdjustedRow,
    "account" | "contract" | "quantity" | "newQuantity" | "strike" | "newStrike" | "sizeFactor" | "newSize"
  >)[];
  /** On how many rows the candidates disagree. */
  disagreements: number;
}

/** Why one of a day's notices cannot be booked. */
export interface Stop {
  notice: string | null;
  symbol: string | null;
  /** A code of `FactorInDoubt` or `BadInput`, or one of the day's own, such as `same-share`. */
  code: string;
  reason: string;
  /** The price that is missing or implausible, or `factor` where only a given factor will do. */
  input: string | null;
  candidates: FactorCandidate[];
}

export type DoubtCode = "not-understood" | "has-errors" | "factor-disagrees" | "issuer-differs" | "treatment-unknown";

export interface BadRow {
  /** As a spreadsheet numbers it, counting the title and the header. */
  row: number;
  message: string;
}
