import { define, minus, over, plus, times } from "./build.ts";
import { forAllInstruments, type Method } from "./method.ts";

const oldShare = minus("close", "other-entitlement");
/** A dividend that the new shares forgo makes them that much dearer. */
const newShare = plus("subscription-price", "dividend-disadvantage");

/** The factor equals the contract size multiplier (held x TOP + new x value of a right) / (held x TOP). */
export const rights: Method = {
  name: "rights offer",
  needs: ["close", "new-shares", "held-shares", "subscription-price"],
  optional: ["dividend-disadvantage", "other-entitlement"],
  formulas: [
    define("spot", "close"),
    define(
      "ex-rights-price",
      over(plus(times("held-shares", oldShare), times("new-shares", newShare)), plus("held-shares", "new-shares")),
    ),
    define("rights-value", minus("ex-rights-price", newShare)),
    define("position-factor", over(oldShare, "ex-rights-price")),
  ],
  guard: {
    when: newShare,
    isAtLeast: oldShare,
    instead: [define("ex-rights-price", oldShare), define("rights-value", { value: "0" })],
    reason: "a right to buy at or above the close is worth nothing",
  },
  treatment: forAllInstruments({ size: "factor", strike: "factor" }),
  confirmed: false,
};
