export { BadInput } from "../factor/bad-input.ts";
export { adjustBook } from "./adjust-book.ts";
export { adjustDay } from "./adjust-day.ts";
export { bookingFactors, bookingsOf } from "./booking-factors.ts";
export { BadPositions, DayStopped, FactorInDoubt } from "./errors.ts";
export { type Exposure, exposureOf, needsOf } from "./exposure.ts";
export type * from "./types.ts";
