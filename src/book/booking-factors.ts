import type { Report } from "../model/report.ts";
import { FactorInDoubt } from "./errors.ts";
import { chooseFactor, refuseOneFigureForAll } from "./factors/choose.ts";
import { asNotice, sharesOf } from "./factors/shares.ts";
import type { BookingFactor, FactorOptions, NoticeToBook } from "./types.ts";

/**
 * The factors to book for each of a notice's shares. Throws `FactorInDoubt` where the notice does not settle them,
 * and `UserError` where something more is needed or a figure makes no sense.
 */
export function bookingFactors(notice: Report | NoticeToBook, options: FactorOptions = {}): BookingFactor[] {
  const shares = sharesOf(asNotice(notice), options.underlying);
  refuseOneFigureForAll(shares, options);
  return shares.map((share) => {
    const choice = chooseFactor(share, options, { holds: null });
    if ("described" in choice) return choice.described;
    const candidates = choice.candidates.map((candidate) => ({ ...candidate, effect: null }));
    throw new FactorInDoubt(choice.reason, candidates, choice.code, choice.needsFactor);
  });
}
