// The public shapes of an adjusted book. Every figure is a decimal string.
import type { EventType, Verdict } from "../model/terms.ts";
import type { Instruction, ReadOptions, SheetReading } from "./positions/types.ts";

export interface FactorOptions {
  /** The official close on the last day to trade, in rand. With it, the factor is derived afresh. */
  close?: string;
  /** Rand per unit of a foreign payment's currency, on the last day to trade. */
  fx?: string;
  /** The position factor to use whatever the notice says: `1.012721` or `357.77/330.67`. */
  factor?: string;
  /** Rounds a derived factor before it is used. */
  factorPlaces?: number;
  /** One of the notice's shares; or the symbol in contract codes, where the notice names none. */
  underlying?: string;
  /** @internal What the archive knows of the notice and its report does not, to go with the result's warnings. */
  cautions?: readonly BookWarning[];
}

export interface AdjustOptions extends FactorOptions, ReadOptions {
  /** Share each member's rounded total among its clients by largest remainder. */
  allocate?: boolean;
  /** What a rights offer changes; `size` by default. */
  rightsChange?: "size" | "quantity";
  /** Two by default. */
  strikePlaces?: number;
}

/** A CSV, TSV or xlsx file, whole or as a stream. A stream is read once. */
export type PositionsSource = Uint8Array | AsyncIterable<Uint8Array>;

export type BookFormat = "json" | "csv" | "xlsx";

/** The factors that one share's positions are booked with. */
export interface BookingFactor {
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
  /** The same factor at two precisions, where they differ. Rows on which they disagree are marked. */
  precision: { printed: string; exact: string } | null;
  warnings: BookWarning[];
}

export interface BookWarning {
  /** Stable; docs/adjusting.md lists the codes. */
  code: string;
  message: string;
}

export type RowFlag =
  "precision" | "tie" | "allocated" | "rounds-to-zero" | "not-listed" | "expired" | "not-recognised";

export interface AdjustedRow {
  account: string | null;
  contract: string;
  quantity: string;
  newContract: string;
  newQuantity: string;
  strike: string | null;
  newStrike: string | null;
  /** `add` and `reduce` are at zero value. `reopen` closes an option at zero and opens it anew. */
  action: "add" | "reduce" | "reopen" | "resize" | "move" | "close-out" | "none";
  side: "long" | "short";
  notice: string | null;
  close: string | null;
  sizeFactor: string | null;
  newSize: string | null;
  closeOutPrice: string | null;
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

/** A position created beside an old one. A short is negative. */
export interface OpenedPosition {
  account: string | null;
  contract: string;
  quantity: string;
  strike: string | null;
  notice: string | null;
}

/** Contracts before and after. Shorts are negative. */
export interface Totals {
  long: string;
  newLong: string;
  short: string;
  newShort: string;
  net: string;
  newNet: string;
}

/** Totals cover only the positions that the notice applies to. */
export interface BookTotals extends Totals {
  rows: number;
  affectedRows: number;
  contracts: ({ contract: string } & Totals)[];
}

export interface BookSummary {
  /** The position factor. With several shares it is the first one's: see `factors`. */
  factor: string;
  optionsFactor: string;
  basis: BookingFactor["basis"];
  indicative: boolean;
  close: string | null;
  fx: string | null;
  notice: {
    number: string | null;
    verdict: Verdict;
    event: EventType;
    exDate: string | null;
    lastDayToTrade: string | null;
  };
  factors: Omit<BookingFactor, "warnings">[];
  totals: BookTotals;
  /** Which sheets were read, and which column was taken for what. */
  reading: SheetReading[];
  warnings: BookWarning[];
  /** What the result leans on that no JSE text confirms. */
  assumptions: string[];
}

/** A book whose every row has been read and found good. Its methods may be called any number of times. */
export interface AdjustedBook {
  summary: BookSummary;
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
    "account" | "contract" | "quantity" | "newQuantity" | "strike" | "newStrike"
  >)[];
  /** On how many rows the candidates disagree. */
  disagreements: number;
}

export interface BadRow {
  /** As a spreadsheet numbers it, counting the title and the header. */
  row: number;
  message: string;
}
