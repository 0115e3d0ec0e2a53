import type { Operator } from "./expression.ts";
import type { Quantity } from "./terms.ts";

/** A formula over named quantities. It is plain data, so that a report can carry the one that a notice states. */
export type Formula = { term: Quantity } | { value: string } | { operator: Operator; left: Formula; right: Formula };
