import { define, over, plus } from "./build.ts";
import { forAllInstruments, type Method } from "./method.ts";

const shares = over("new-shares", "held-shares");

export const shareMerger: Method = {
  name: "merger for shares",
  needs: ["new-shares", "held-shares"],
  optional: [],
  formulas: [define("position-factor", shares)],
  // Positions move to the acquirer's contracts, whose codes only the notice can give.
  treatment: forAllInstruments({ quantity: "factor", strike: "factor", unnamedContract: true }),
  confirmed: false,
};

/** The cash counts as the acquirer's shares that it would buy at their close. */
export const cashAndShareMerger: Method = {
  ...shareMerger,
  name: "merger for cash and shares",
  needs: [...shareMerger.needs, "offer-price", "other-close"],
  formulas: [define("position-factor", plus(shares, over("offer-price", "other-close")))],
};
