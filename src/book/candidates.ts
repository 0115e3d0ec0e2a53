import { Adjuster, type Outcome } from "./adjuster.ts";
import type { Doubt } from "./factors/choice.ts";
import { givenFactor } from "./factors/choose.ts";
import type { Share } from "./factors/shares.ts";
import type { Book } from "./positions/book.ts";
import { Tally } from "./tally.ts";
import type { AdjustOptions, FactorCandidate } from "./types.ts";

const SHOWN_ROWS = 5;

/** The factors on offer, each with what it would do to this book. */
export function withEffects(
  { candidates }: Doubt,
  share: Share,
  book: Book,
  options: AdjustOptions,
): FactorCandidate[] {
  const runs = candidates.map(({ factor }) => ({
    outcomes: new Adjuster(book, [givenFactor(share, factor, options, { holds: null })], options).outcomes(),
    tally: new Tally(book.file),
  }));
  const disputed: Outcome[][] = [];
  const agreed: Outcome[][] = [];
  let disagreements = 0;
  for (const outcomes of inStep(runs.map((run) => run.outcomes))) {
    for (const [index, outcome] of outcomes.entries()) runs[index]?.tally.add(outcome);
    if (!outcomes[0]?.choice) continue;
    const differ = new Set(outcomes.map((each) => `${each.newQuantity} ${each.newStrike} ${each.sizeFactor}`)).size > 1;
    if (differ) disagreements++;
    const examples = differ ? disputed : agreed;
    if (examples.length < SHOWN_ROWS) examples.push(outcomes);
  }
  const shown = [...disputed, ...agreed].slice(0, SHOWN_ROWS);
  const effects = runs.map(({ tally }, index) => ({
    totals: tally.overall(),
    rows: shown.map((outcomes) => exampleOf(outcomes[index] as Outcome)),
    disagreements,
  }));
  return candidates.map((candidate, index) => ({ ...candidate, effect: effects[index] ?? null }));
}

function* inStep(runs: Generator<Outcome>[]): Generator<Outcome[]> {
  while (runs.length > 0) {
    const steps = runs.map((run) => run.next());
    if (steps.some(({ done }) => done)) return;
    yield steps.map(({ value }) => value);
  }
}

function exampleOf({ position, newQuantity, newStrike, sizeFactor, newSize }: Outcome) {
  const { row, account, contract, quantity, strike } = position;
  const quantities = { quantity: String(quantity), newQuantity: String(newQuantity) };
  return { row, account, contract, ...quantities, strike, newStrike, sizeFactor, newSize };
}
