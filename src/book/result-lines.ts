// One line of a result: a position from before the day's first adjustment to after its last.
import { Decimal } from "../model/decimal.ts";
import type { PlainDate } from "../model/plain-date.ts";
import type { Outcome } from "./adjuster.ts";
import { historyOf, isOfTheDay } from "./history.ts";
import { valueAt } from "./positions/files/table.ts";
import { RESULT_FIELDS, type ResultField } from "./positions/headings.ts";
import type { Holding } from "./positions/own-columns.ts";
import type { Position } from "./positions/position.ts";
import { basisOf } from "./summary-sheets.ts";
import { FLAG_WORDS, seriesKey } from "./tally.ts";
import type { AdjustedRow, BookTotals } from "./types.ts";

export type Action = AdjustedRow["action"] | "open";
export type Results = Partial<Record<ResultField, string | null>>;

export interface ResultLine {
  outcome: Outcome;
  before: Holding;
  after: Holding;
  action: Action;
  /** The rest of what the result's columns say. Figures are plain decimals. */
  results: Results;
}

export const FIGURES: ReadonlySet<ResultField> = new Set([
  "newQuantity",
  "newStrike",
  "change",
  "net",
  "newNet",
  "close",
  "factor",
  "newSize",
  "sizeFactor",
  "closeOutPrice",
  "fx",
  "printedFactor",
  "exactFactor",
]);

/** Of two actions on one row, the earlier in this list describes both. */
const ACTIONS: readonly Action[] = ["close-out", "open", "reopen", "move", "add", "reduce", "resize", "none"];

export function* resultLines(
  outcomes: Iterable<Outcome>,
  totals: BookTotals,
  exDate: PlainDate | null,
): Generator<ResultLine> {
  const bySeries = new Map(totals.contracts.map((each) => [each.contract, each]));
  for (const outcome of outcomes) {
    const { position, choice, newContract, newQuantity, newStrike, action } = outcome;
    const after = { contract: newContract, quantity: newQuantity, strike: newStrike };
    const results = resultsOf(outcome, choice ? bySeries.get(seriesKey(position)) : undefined);
    const line = { outcome, before: position, after, action, results };
    yield isOfTheDay(position, exDate) ? withEarlierChange(line) : line;
  }
}

function resultsOf(outcome: Outcome, total: { net: string; newNet: string } | undefined): Results {
  const { position, choice, newSize, sizeFactor, closeOutPrice } = outcome;
  const note = noteOf(outcome);
  const adjustedFor = historyOf(outcome);
  if (choice === null) return { note, adjustedFor, exDate: position.earlier?.exDate };
  const { described } = choice;
  const applied = outcome.quantityFactor?.text;
  // The two precisions are the event's. A treatment may multiply a row by something else.
  const precision = applied === described.positionFactor ? described.precision : null;
  return {
    note,
    net: total?.net,
    newNet: total?.newNet,
    adjustedFor,
    close: described.close,
    factor: choice.position.text,
    basis: basisOf(described),
    newSize,
    sizeFactor,
    closeOutPrice,
    exDate: choice.share.event.exDate,
    fx: described.fx,
    printedFactor: precision?.printed,
    exactFactor: precision?.exact ?? applied,
  };
}

function noteOf({ flags, precision }: Outcome): string | null {
  if (flags.length === 0) return null;
  const counts = precision && `${precision.printed} by the printed factor, ${precision.exact} by the exact one`;
  return flags.map((flag) => (flag === "precision" ? counts : FLAG_WORDS[flag])).join("; ");
}

/** What an earlier run wrote beside this position. */
export function earlierResults({ cells, header }: Position): Results {
  const results = RESULT_FIELDS.map((field) => {
    const text = valueAt(cells, header.result?.[field]);
    if (!FIGURES.has(field)) return [field, text || null];
    return [field, /^-?\d+(?:[.,]\d+)?$/.test(text) ? text.replace(",", ".") : null];
  });
  return Object.fromEntries(results);
}

function withEarlierChange(line: ResultLine): ResultLine {
  const { position, choice } = line.outcome;
  const before = position.earlier ?? position;
  const earlier = earlierResults(position);
  const earlierAction = ACTIONS.find((action) => action === earlier.action) ?? "none";
  const notes = (...each: (string | null | undefined)[]) => [...new Set(each.filter(Boolean))].join("; ") || null;
  if (choice === null) {
    const results = { ...earlier, exDate: line.results.exDate, note: notes(earlier.note, line.results.note) };
    return { ...line, before, action: earlierAction, results };
  }
  const sizes = [earlier.sizeFactor ?? [], line.results.sizeFactor ?? []].flat();
  const results = {
    ...line.results,
    note: notes(earlier.note, `${position.quantity} after ${position.adjustedFor}`, line.results.note),
    net: earlier.net,
    newSize: line.results.newSize ?? (line.results.sizeFactor ? null : earlier.newSize),
    sizeFactor: sizes.length === 0 ? null : sizes.reduce((a, b) => new Decimal(a).times(b).toSD(17).toFixed()),
    closeOutPrice: line.results.closeOutPrice ?? earlier.closeOutPrice,
    // No one factor leads from the first quantity to the last.
    printedFactor: null,
    exactFactor: null,
  };
  const action = ACTIONS.find((each) => each === earlierAction || each === line.action) ?? "none";
  return {
    ...line,
    before,
    results,
    action: action === "add" || action === "reduce" ? netAction(before, line.after) : action,
  };
}

function netAction(before: Holding, after: Holding): Action {
  const growth = after.quantity ** 2n - before.quantity ** 2n;
  return growth === 0n ? "none" : growth > 0n ? "add" : "reduce";
}

/** A line for each position that an event opens beside this one. */
export function openedLines({ outcome, results }: ResultLine): ResultLine[] {
  const { adjustedFor, close, exDate, fx } = results;
  const note = `opened beside ${outcome.position.contract}`;
  return outcome.opened.map((after) => ({
    outcome,
    before: { ...after, quantity: 0n },
    after,
    action: "open",
    results: { note, adjustedFor, close, exDate, fx },
  }));
}
