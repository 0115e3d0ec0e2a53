import { UserError } from "../model/errors.ts";
import type { NoticeToBook, Summary } from "./types.ts";

/** What an archive records of a run, for each share: the notice and the figures used, but no positions. */
export function bookingsFor(notices: readonly NoticeToBook[], { factors }: Pick<Summary, "factors">) {
  return factors.map(({ notice: number, underlying, basis, positionFactor, close, fx }) => {
    const numbered = notices.filter(({ report }) => (report.notice?.number ?? null) === number);
    const named = numbered.find(({ report }) =>
      report.event?.underlyings.some(
        ({ contractSymbol, ticker }) => (contractSymbol ?? ticker)?.toUpperCase() === underlying,
      ),
    );
    const id = (named ?? numbered[0])?.id;
    if (id === undefined) {
      throw new UserError("Only an archived notice's booking can be recorded. Ingest it, and give its number.");
    }
    const factor = basis === "none" ? null : positionFactor;
    return { id, number, figures: { ticker: named ? underlying : null, factor, close, fx } };
  });
}
