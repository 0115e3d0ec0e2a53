import { UserError } from "../model/errors.ts";
import { countText } from "./limits.ts";
import type { BadRow, DoubtCode, FactorCandidate, Stop } from "./types.ts";

/** The notice does not settle the factor, so a person must choose one. */
export class FactorInDoubt extends UserError {
  /** Why, without the candidates and naming no flag. */
  readonly reason: string;
  readonly candidates: FactorCandidate[];
  readonly code: DoubtCode;
  /** False for an event that has no factor. A factor of 1 then says that the notice has been checked. */
  readonly needsFactor: boolean;

  constructor(reason: string, candidates: FactorCandidate[], code: DoubtCode = "not-understood", needsFactor = true) {
    const lines = candidates.flatMap((candidate) => candidateLines("--factor ", candidate));
    super([reason, ...lines, `Nothing was adjusted. ${wayOn(code, candidates.length, needsFactor)}`].join("\n"));
    this.reason = reason;
    this.candidates = candidates;
    this.code = code;
    this.needsFactor = needsFactor;
  }
}

function wayOn(code: DoubtCode, candidates: number, needsFactor: boolean): string {
  if (code === "treatment-unknown") return "Book those positions by hand, or give --factor to multiply them by one.";
  if (!needsFactor) return "Check the notice. To apply its treatment as it was read, give --factor as 1.";
  return candidates > 1 ? "Choose one with --factor." : "Check the notice, then give --factor.";
}

/** Some of a day's notices cannot be booked, so none is. */
export class DayStopped extends UserError {
  /** A heading for the stops, naming no flag. */
  readonly reason: string;
  readonly stops: Stop[];

  constructor(exDate: string, stops: Stop[]) {
    const reason = `Nothing was adjusted for ${exDate}, because of ${stops.length === 1 ? "this" : "these"}:`;
    const lines = stops.flatMap(({ symbol, reason: cause, candidates }) => [
      "",
      cause,
      ...candidates.flatMap((candidate) => candidateLines(`--factor-for ${symbol}=`, candidate)),
    ]);
    const advice = stops.every(({ input }) => input !== null && input !== "factor")
      ? "Give these prices in the file for --prices, and run it again."
      : "Settle a notice with `exdate amend` or --factor-for SYMBOL=FACTOR, or leave it out with --without NUMBER.";
    super([reason, ...lines, "", advice].join("\n"));
    this.reason = reason;
    this.stops = stops;
  }
}

function candidateLines(flag: string, { factor, source, effect }: FactorCandidate): string[] {
  const heading = ["", `  ${flag}${factor}  (${source})`];
  if (effect === null) return heading;
  const { long, newLong, short, newShort } = effect.totals;
  return [
    ...heading,
    `    long ${long} -> ${newLong}, short ${short} -> ${newShort}`,
    ...effect.rows.map(({ row, account, contract, quantity, newQuantity, strike, newStrike, sizeFactor, newSize }) => {
      const strikes = strike === null ? "" : `, strike ${strike} -> ${newStrike}`;
      const size = newSize ? `, new size ${newSize}` : sizeFactor ? `, size times ${sizeFactor}` : "";
      return `    row ${row}, ${oneLine(`${account ?? ""} ${contract}`)}: ${quantity} -> ${newQuantity}${strikes}${size}`;
    }),
  ];
}

/** Rows of a positions file that cannot be read. No result is given until they are mended. */
export class BadPositions extends UserError {
  /** The first of them. */
  readonly rows: BadRow[];
  readonly count: number;

  constructor(file: string, rows: BadRow[], count: number) {
    const more = count > rows.length ? [`  and ${countText(count - rows.length)} more`] : [];
    const heading = `${file} has ${count === 1 ? "a bad row" : `${countText(count)} bad rows`}, so nothing was adjusted.`;
    super([heading, ...rows.map(({ row, message }) => `  row ${row}: ${message}`), ...more].join("\n"));
    this.rows = rows;
    this.count = count;
  }
}

const QUOTED_LENGTH = 60;

/** A cell made fit for a message: it can neither run on nor forge a line. */
export function oneLine(text: string): string {
  const flat = text.replace(/[\s\p{Cc}]+/gu, " ").trim();
  return flat.length > QUOTED_LENGTH ? `${flat.slice(0, QUOTED_LENGTH)}...` : flat;
}
