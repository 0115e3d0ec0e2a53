import { over, times } from "./build.ts";
import type { Method } from "./method.ts";

/** A method followed by a consolidation or split on the same day. Its prices stay those of an old share. */
export function withConsolidation(method: Method): Method {
  return {
    ...method,
    name: `${method.name} with a consolidation`,
    needs: [...method.needs, "consolidation-new", "consolidation-old"],
    formulas: method.formulas.map(({ quantity, formula }) => ({
      quantity,
      formula:
        quantity === "position-factor" ? times(formula, over("consolidation-new", "consolidation-old")) : formula,
    })),
    confirmed: false,
  };
}
