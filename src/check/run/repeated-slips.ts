import { spell } from "../../model/expression.ts";
import { standsFor } from "../../model/figure.ts";
import type { Conflict } from "../../model/reading.ts";
import { isFaulty, type Operand } from "./operand.ts";
import type { TracedDefinition, TracedStep } from "./trace.ts";

/**
 * One cause gives one finding: a wrong figure that appears again, or the other half of a swap, repeats the first.
 * An undeclared deduction is the exception, and is reported where the working makes it.
 */
export function markRepeatedSlips(
  definitions: readonly TracedDefinition[],
  steps: readonly TracedStep[],
  conflicts: readonly Conflict[],
): void {
  const inDefinitions = new Set(definitions.flatMap(({ operands }) => operands));
  const faults = [...inDefinitions, ...steps.flatMap(({ operands }) => operands)].filter(
    (operand) => isFaulty(operand) && operand.part.kind !== "name",
  );
  const place = (operand: Operand) =>
    operand.status === "undeclared" && inDefinitions.has(operand) ? Infinity : operand.part.range.start;
  const lineOf = new Map(steps.flatMap((step) => step.operands.map((operand) => [operand, step] as const)));

  const seen = new Map<string, Operand>();
  const firstOfRole = new Map<Operand["role"], Operand>();
  for (const operand of faults.sort((a, b) => place(a) - place(b))) {
    const { part, expected, role } = operand;
    const found = part.kind === "figure" ? part.figure.value.toString() : spell(part);
    const wanted = expected?.value.toString();
    const earlier =
      seen.get(`${found} for ${wanted}`) ??
      seen.get(`${wanted} for ${found}`) ??
      roundedFrom(operand, firstOfRole.get(role));
    const isInConflict =
      part.kind === "figure" && conflicts.some(({ figure }) => figure && standsFor(part.figure, figure.value));
    // Two operands swapped within a line belong in that line's one finding.
    operand.isRepeat =
      isInConflict ||
      (earlier !== undefined &&
        (earlier.isRepeat || lineOf.get(earlier) !== lineOf.get(operand) || !lineOf.has(operand)));
    seen.set(`${found} for ${wanted}`, operand);
    if (!firstOfRole.has(role)) firstOfRole.set(role, operand);
  }
}

/** The earlier operand, if this is the same wrong figure to other places. */
function roundedFrom({ part }: Operand, earlier: Operand | undefined): Operand | undefined {
  if (part.kind !== "figure" || earlier?.part.kind !== "figure") return undefined;
  const [ours, theirs] = [part.figure, earlier.part.figure];
  return standsFor(ours, theirs.value) || standsFor(theirs, ours.value) ? earlier : undefined;
}
