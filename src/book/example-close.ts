import { factorsOf } from "../model/booking.ts";
import { Decimal } from "../model/decimal.ts";
import type { Report } from "../model/report.ts";
import type { BookingFactor } from "./types.ts";

/** Says so if a typed close is the one from the notice's example. It may be the real one too, but seldom is. */
export function copiedClose(used: Omit<BookingFactor, "warnings">, report: Report): string | null {
  const examples = factorsOf(report).filter(({ indicative }) => indicative);
  const pairs = examples.flatMap(({ close, inputs }) => [
    { typed: used.close, example: close, share: used.underlying },
    { typed: used.otherClose, example: inputs?.["other-close"], share: "the other share" },
  ]);
  const copy = pairs.find(({ typed, example }) => typed && example && new Decimal(typed).eq(example));
  return copy ? `${copy.typed} is the close that the notice gives for ${copy.share} only as an example.` : null;
}
