import { define, over, plus } from "./build.ts";
import { type Method, MORE_OR_FEWER_CONTRACTS } from "./method.ts";

export const capitalisation: Method = {
  name: "capitalisation issue",
  needs: ["new-shares", "held-shares"],
  optional: [],
  formulas: [define("position-factor", over(plus("held-shares", "new-shares"), "held-shares"))],
  treatment: MORE_OR_FEWER_CONTRACTS,
  confirmed: false,
};
