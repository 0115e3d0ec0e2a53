import type { Expression } from "../../model/expression.ts";
import type { Quantity } from "../../model/terms.ts";
import type { Deductible } from "./declared.ts";
import type { Expected } from "./memory.ts";

/** A part of a formula, tied to the quantity that it stands for. */
export interface Operand {
  /** Usually one figure or name. A sum of an unfamiliar shape is held whole against its quantity. */
  part: Expression;
  role: Quantity | null;
  status: "fits" | "mismatch" | "mislabelled" | "undeclared" | "unknown";
  /** What should stand here; null when anything may. */
  expected: Expected | null;
  /** For a deduction, the payments that it stands for. */
  covers?: Deductible[];
  /** For a mislabelled amount, the payment that it really is. */
  actual?: Deductible;
  /** The same slip was made earlier, and is reported there. */
  isRepeat?: boolean;
}

export function isFaulty({ status }: Operand): boolean {
  return status !== "fits" && status !== "unknown";
}
