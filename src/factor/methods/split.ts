import { define, over } from "./build.ts";
import { type Method, MORE_OR_FEWER_CONTRACTS } from "./method.ts";

export const split: Method = {
  name: "split or consolidation",
  needs: ["new-shares", "held-shares"],
  optional: [],
  formulas: [define("position-factor", over("new-shares", "held-shares"))],
  treatment: MORE_OR_FEWER_CONTRACTS,
  confirmed: false,
};
