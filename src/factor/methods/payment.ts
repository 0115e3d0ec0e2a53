import { define, minus, over } from "./build.ts";
import { type Method, MORE_OR_FEWER_CONTRACTS } from "./method.ts";

export const payment: Method = {
  name: "special dividend or return of capital",
  needs: ["close"],
  needsOneOf: ["special-dividend", "capital-return"],
  optional: ["ordinary-dividend", "special-dividend", "capital-return"],
  formulas: [
    define("spot", minus("close", "ordinary-dividend")),
    define("adjusted", minus("spot", "special-dividend", "capital-return")),
    define("position-factor", over("spot", "adjusted")),
  ],
  treatment: MORE_OR_FEWER_CONTRACTS,
  confirmed: true,
};
