import type { Decimal } from "./decimal.ts";
import type { EventReading, RatioReading } from "./reading.ts";

/** New shares for each one held. */
export const perShareHeld = (ratio: Pick<RatioReading, "new" | "old">): Decimal => ratio.new.value.div(ratio.old.value);

/** The event's ratio, and then that of each further share that it distributes. */
export function ratiosOf({ ratio, furtherShares }: EventReading): RatioReading[] {
  return [...(ratio ? [ratio] : []), ...furtherShares.map((share) => share.ratio)];
}
