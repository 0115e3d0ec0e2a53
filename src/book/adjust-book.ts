import { ASSUMPTIONS } from "../factor/assumptions.ts";
import type { Report } from "../model/report.ts";
import { Adjuster, changesContractSize } from "./adjuster.ts";
import { withEffects } from "./candidates.ts";
import { isContractOn } from "./contract-code.ts";
import { type Choice, chooseFactor, refuseOneFigureForAll } from "./factors/choose.ts";
import { methodOf } from "./factors/from-terms.ts";
import { type Share, sharesOf } from "./factors/shares.ts";
import { earlierResultWarnings, refuseSecondAdjustment } from "./history.ts";
import { BookOutput } from "./output.ts";
import { type Book, readBook } from "./positions/book.ts";
import type { Position } from "./positions/position.ts";
import { Tally } from "./tally.ts";
import type { AdjustedBook, AdjustOptions, BookSummary, BookWarning, PositionsSource } from "./types.ts";

/**
 * Adjusts a book of positions for a notice. It resolves only once every row has been read and found good. Otherwise
 * it rejects with a `UserError`: `BadPositions` for bad rows, `FactorInDoubt` where a person must choose the factor.
 */
export async function adjustBook(
  report: Report,
  positions: PositionsSource,
  options: AdjustOptions = {},
): Promise<AdjustedBook> {
  const named = sharesOf(report, options.underlying);
  const book = await readBook(
    positions,
    named.map(({ symbol }) => symbol),
    options,
  );
  // Of several shares, only those that the book holds need a factor.
  const [first = named[0], ...others] = named.length > 1 ? named.filter((share) => holds(book, share)) : named;
  refuseOneFigureForAll([first, ...others], options);
  const choose = (share: Share) => {
    const choice = chooseFactor(share, options, () => holds(book, share, ({ strike }) => strike !== null));
    if ("described" in choice) return choice;
    throw withEffects(choice, share, book, options);
  };
  const choices: [Choice, ...Choice[]] = [choose(first), ...others.map(choose)];

  const adjuster = new Adjuster(book, first.event, choices, options);
  const tally = new Tally(book.file);
  for (const outcome of adjuster.outcomes()) {
    refuseSecondAdjustment(book.file, outcome);
    tally.add(outcome);
  }
  return new BookOutput(summarise(book, choices, tally, options), book, adjuster);
}

function holds(book: Book, { symbol }: Share, isWanted = (_: Position) => true): boolean {
  for (const position of book.positions()) if (isContractOn(position.code, symbol) && isWanted(position)) return true;
  return false;
}

function summarise(book: Book, choices: [Choice, ...Choice[]], tally: Tally, options: AdjustOptions): BookSummary {
  const [{ share, described }] = choices;
  const { report, event } = share;
  const { positionFactor, optionsFactor, basis, indicative, close, fx } = described;
  const totals = tally.totals();
  const ofFactors = new Map(choices.flatMap((choice) => choice.described.warnings).map((each) => [each.message, each]));
  return {
    factor: positionFactor,
    optionsFactor,
    basis,
    indicative,
    close,
    fx,
    notice: {
      number: report.notice?.number ?? null,
      verdict: report.verdict,
      event: event.type,
      exDate: event.exDate,
      lastDayToTrade: event.lastDayToTrade,
    },
    factors: choices.map(({ described: { warnings: _, ...factor } }) => factor),
    totals,
    reading: book.reading,
    warnings: [
      ...(options.cautions ?? []),
      ...ofFactors.values(),
      ...bookWarnings(book, share, totals.affectedRows, options),
      ...book.warnings,
      ...earlierResultWarnings(book, event.exDate),
      ...tally.warnings(),
    ],
    assumptions: basis === "none" ? [] : assumptionsOf(choices[0], options),
  };
}

function bookWarnings(book: Book, share: Share, affectedRows: number, options: AdjustOptions): BookWarning[] {
  const warnings: BookWarning[] = [];
  const warn = (code: string, message: string) => warnings.push({ code, message });
  if (affectedRows === 0) warn("nothing-affected", `No position is in a live contract on ${share.symbol}.`);
  if (changesContractSize(share.event, options)) {
    warn("contract-size", "Quantities stay as they are: multiply each contract's size by the position factor.");
  }
  if (options.allocate && !book.has("member")) {
    warn("one-member", "The file has no member column, so all its accounts were allocated as one member's clients.");
  }
  return warnings;
}

function assumptionsOf({ share, described }: Choice, options: AdjustOptions): string[] {
  const resizes = changesContractSize(share.event, options);
  return [
    ...(described.basis === "derived" && methodOf(share) !== "payment" ? [ASSUMPTIONS.formula] : []),
    ...(resizes ? [ASSUMPTIONS.rights] : []),
    ...(options.allocate && !resizes ? [ASSUMPTIONS.allocation] : []),
    ASSUMPTIONS.halves,
    ASSUMPTIONS.precision,
  ];
}
