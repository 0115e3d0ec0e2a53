import type { Formula } from "../../model/formula.ts";
import { define, minus, over, times } from "./build.ts";
import type { Method } from "./method.ts";

/** The distributed shares count as a payment of what they are worth. */
export const unbundling: Method = {
  name: "unbundling",
  needs: ["close", "other-close", "new-shares", "held-shares"],
  optional: [],
  formulas: [
    define("spot", "close"),
    define("adjusted", minus("spot", over(times("other-close", "new-shares"), "held-shares"))),
    define("position-factor", over("spot", "adjusted")),
  ],
  // A basket, a position in the new share and a factor are all in use.
  treatment: null,
  confirmed: false,
};

/** Shares that have no price are given a value for each share held. */
export const unbundlingByValue: Method = {
  ...unbundling,
  needs: ["close", "other-entitlement"],
  formulas: unbundling.formulas.map((usual) =>
    usual.quantity === "adjusted" ? define("adjusted", minus("spot", "other-entitlement")) : usual,
  ),
};

/** Shares of the new company for each one held. A position that is opened, or a basket's weight, is scaled by it. */
export const distributedForEach: Formula = over("new-shares", "held-shares");
