import { UserError } from "../model/errors.ts";
import type { Report } from "../model/report.ts";
import { pricesNeeded } from "./factors/market.ts";
import { asNotice, type Share, sharesOf } from "./factors/shares.ts";
import { checkSeriesCount } from "./limits.ts";
import { readBook } from "./positions/book.ts";
import { scopeFinder } from "./scope.ts";
import { changesOf, treatmentOf, usesFactor } from "./treatment/resolve.ts";
import type { BookOptions, Need, NoticeToBook, PositionsSource } from "./types.ts";

/** How one notice touches a book. */
export interface Exposure {
  rows: number;
  contracts: string[];
  /** Rows that may be on its share, and would be left as they are. */
  unrecognisedRows: number;
  /** For the shares that the book holds. */
  needs: Need[];
}

/** The closes and rates that booking a notice will need. */
export function needsOf(notice: Report | NoticeToBook): Need[] {
  return readableShares(notice).flatMap(needsOfShare);
}

export function needsOfShare(share: Share): Need[] {
  return changesOf(treatmentOf(share)).some(usesFactor) ? pricesNeeded(share) : [];
}

/** Which rows of a book each notice touches, in the notices' order. */
export async function exposureOf(
  notices: readonly (Report | NoticeToBook)[],
  positions: PositionsSource,
  options: BookOptions = {},
) {
  const book = await readBook(positions, [], options);
  const counts = notices.map((notice) => ({
    scopeOf: scopeFinder(readableShares(notice)),
    held: new Set<Share>(),
    contracts: new Set<string>(),
    rows: 0,
    unrecognisedRows: 0,
  }));
  for (const position of book.positions()) {
    for (const count of counts) {
      const { share, flag } = count.scopeOf(position);
      if (flag === "not-recognised") count.unrecognisedRows++;
      if (share === null) continue;
      count.rows++;
      count.held.add(share);
      checkSeriesCount(book.file, count.contracts.add(position.code.listing).size);
    }
  }
  const exposures = counts.map(
    ({ rows, contracts, unrecognisedRows, held }): Exposure => ({
      rows,
      contracts: [...contracts],
      unrecognisedRows,
      needs: [...held].flatMap(needsOfShare),
    }),
  );
  return { exposures, reading: book.reading, warnings: book.warnings };
}

function readableShares(notice: Report | NoticeToBook): Share[] {
  try {
    return sharesOf(asNotice(notice));
  } catch (error) {
    if (error instanceof UserError) return [];
    throw error;
  }
}
