import type { Report } from "../model/report.ts";
import { withEffects } from "./candidates.ts";
import { FactorInDoubt } from "./errors.ts";
import type { Choice } from "./factors/choice.ts";
import { chooseFactor, refuseOneFigureForAll } from "./factors/choose.ts";
import { asNotice, type Share, sharesOf } from "./factors/shares.ts";
import { BookOutput } from "./output.ts";
import { readBook } from "./positions/book.ts";
import { appliedNotice, run } from "./run.ts";
import { holdingsOf } from "./scope.ts";
import type { AdjustedBook, AdjustOptions, NoticeToBook, PositionsSource } from "./types.ts";

/**
 * Adjusts a book of positions for a notice. It resolves only once every row has been read and found good. Otherwise
 * it rejects with a `UserError`: `BadPositions` for bad rows, `FactorInDoubt` where a person must choose the factor.
 */
export async function adjustBook(
  notice: Report | NoticeToBook,
  positions: PositionsSource,
  options: AdjustOptions = {},
): Promise<AdjustedBook> {
  const named = sharesOf(asNotice(notice), options.underlying);
  const book = await readBook(
    positions,
    named.map(({ symbol }) => symbol),
    options,
  );
  let holdings: ReturnType<typeof holdingsOf> | undefined;
  const heldOf = (share: Share) => {
    holdings ??= holdingsOf(book, named);
    return holdings.get(share);
  };
  // Of several shares, only those that the book holds need a factor.
  const [first = named[0], ...others] = named.length > 1 ? named.filter(heldOf) : named;
  refuseOneFigureForAll([first, ...others], options);
  const choose = (share: Share): Choice => {
    const choice = chooseFactor(share, options, { holds: (instrument) => heldOf(share)?.has(instrument) ?? false });
    if ("described" in choice) return choice;
    throw new FactorInDoubt(choice.reason, withEffects(choice, share, book, options), choice.code, choice.needsFactor);
  };
  const main = choose(first);
  const choices = [main, ...others.map(choose)];
  const unheld = named.filter((share) => share !== first && !others.includes(share));
  const { adjuster, summary } = run(book, choices, unheld, options);
  const { positionFactor: factor, optionsFactor, basis, indicative, close, fx } = main.described;
  const head = { factor, optionsFactor, basis, indicative, close, fx, notice: appliedNotice(main, choices) };
  return new BookOutput({ ...head, ...summary }, book, adjuster);
}
