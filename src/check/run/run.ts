// Runs a worked example as a small program.

import { leavesOf } from "../../model/expression.ts";
import type { Amount } from "../../model/figure.ts";
import type { EventReading, Reading } from "../../model/reading.ts";
import { WORKED_OUT } from "../../model/terms.ts";
import {
  type Definition,
  type Example,
  type Illustration,
  illustrationOf,
  isStated,
  outcomeOf,
  type StepReading,
} from "../../model/working.ts";
import { agreementOf, misworksTerm } from "./agreement.ts";
import { inItsUnits } from "./arithmetic.ts";
import { isUnknown } from "./binder.ts";
import { wrongConversions } from "./conversions.ts";
import { declaredTerms } from "./declared.ts";
import { Illustrator } from "./illustrations.ts";
import { reckonLoose } from "./implied.ts";
import { Memory } from "./memory.ts";
import { aspectOf } from "./multipliers.ts";
import type { Operand } from "./operand.ts";
import { ownFormulaOf, withLettersBound } from "./own-formula.ts";
import { markRepeatedSlips } from "./repeated-slips.ts";
import { isOfMethod, StepRunner, withQuantities } from "./steps.ts";
import { withSuppliedHeld } from "./supplied.ts";
import { checkTables } from "./tables.ts";
import type { Trace, TracedDefinition, TracedStep } from "./trace.ts";

export function runExample(event: EventReading, example: Example, { gaps, conflicts }: Reading): Trace {
  const standard = declaredTerms(event, example, gaps);
  const own = standard.complete ? ownFormulaOf(example, standard) : null;
  const declared =
    own && (own.departsFrom || !standard.method) ? declaredTerms(event, example, gaps, own.method) : standard;
  const memory = new Memory(event, declared);
  const runner = new StepRunner(memory, example.loose);
  const illustrator = new Illustrator(event, memory);

  const readings = withQuantities(
    example.steps.map((step) => inItsUnits(step, memory)),
    memory,
  );
  const { leading, later } = inRunningOrder(readings, memory);
  // With a factor that the terms do not give, nothing says what an example should come to.
  const isIllustrable =
    declared.complete &&
    ("position-factor" in declared.values ||
      !(readings.some(isScaling) || (event.otherShare && !declared.method && !event.ratio)));
  const run = leading.map((step) => runner.run(step));
  for (const item of [...later, ...example.illustrations].sort((a, b) => startOf(a) - startOf(b))) {
    if ("figure" in item) {
      if (isIllustrable) illustrator.take(item);
    } else run.push(isIllustrable ? runLater(item, runner, illustrator) : runner.run(item));
  }
  const left = illustrator.finish();
  run.push(...illustrator.steps);
  run.sort((a, b) => startOf(a) - startOf(b));
  const steps =
    declared.complete && !declared.method?.needs.includes("close") ? withSuppliedHeld(run, example, event) : run;

  const definitions = example.definitions.map((definition) => runDefinition(definition, runner, illustrator, memory));
  markRepeatedSlips(definitions, steps, conflicts);
  const atClose = (amount: Amount) =>
    declaredTerms(event, { ...example, close: { amount, rand: amount }, steps: [] }, gaps, declared.method ?? undefined)
      .values;
  const tables = checkTables(isIllustrable ? example.tables : [], illustrator, atClose);
  const { unexplained, slips, unworked } = reckonLoose(example, left, tables.explained, event, memory);
  const doubts = {
    restsOnSlip: wrongConversions(event, declared).length > 0 || steps.some((step) => misworksTerm(step, declared)),
    hasRival: conflicts.some(({ figure }) => figure) || unexplained.some(({ mayBeTerm }) => mayBeTerm),
    hasUnreadFigure: unexplained.length + gaps.length > 0,
    hasUnreadAmount: unexplained.some(({ figure }) => figure.currency),
  };
  const factors = {
    "position-factor": agreementOf("position-factor", steps, declared, doubts),
    "options-factor": agreementOf("options-factor", steps, declared, doubts),
  };
  return {
    example,
    declared,
    ownFormula: own,
    definitions,
    steps,
    factors,
    shown: illustrator.shown,
    undecided: illustrator.undecided,
    turns: illustrator.turns,
    slips: [...illustrator.slips, ...slips, ...tables.slips],
    unworked,
    unexplained,
  };
}

const isScaling = ({ quantity }: StepReading) => quantity?.endsWith("factor") || quantity === "new-size";
const startOf = (item: StepReading | Illustration) => ("figure" in item ? item.figure : item.expression).range.start;

/**
 * Sections can come in any order, so the method's lines run in the method's, after the side sums that they may use. A
 * sum goes before a bare statement of the same quantity, which is then held against it. The rest follow the text.
 */
function inRunningOrder(
  steps: readonly StepReading[],
  memory: Memory,
): { leading: StepReading[]; later: StepReading[] } {
  const ofMethod = steps.filter(({ quantity }) => isOfMethod(quantity, memory));
  const feeds = (step: StepReading) => {
    const outcome = outcomeOf(step);
    return (
      outcome &&
      !aspectOf(step.quantity) &&
      steps.some(
        (other) =>
          startOf(other) > startOf(step) &&
          (ofMethod.includes(other) || other.quantity === null) &&
          leavesOf(other.expression).some(({ figure }) => figure?.value.eq(outcome.value)),
      )
    );
  };
  const lastFactor = Math.max(0, ...ofMethod.filter(({ quantity }) => quantity === "position-factor").map(startOf));
  const feeding = steps.filter((step) => !ofMethod.includes(step) && startOf(step) < lastFactor && feeds(step));
  const rank = (step: StepReading) => {
    // A side sum runs once the lines above it have.
    const above = ofMethod.includes(step)
      ? step
      : ofMethod.findLast((other) => startOf(other) < startOf(step) && !other.quantity?.endsWith("factor"));
    return above?.quantity
      ? 3 * WORKED_OUT.indexOf(above.quantity) + (above !== step ? 2 : Number(isStated(step)))
      : -1;
  };
  const leading = [...ofMethod, ...feeding].sort((a, b) => rank(a) - rank(b) || startOf(a) - startOf(b));
  return { leading, later: steps.filter((step) => !leading.includes(step)) };
}

function runLater(step: StepReading, runner: StepRunner, illustrator: Illustrator): TracedStep {
  const applied = illustrator.apply(step);
  const traced = applied ?? runner.run(step);
  // `New position = 100 + 5 = 105` is a sum of another shape, whose outcome must still follow.
  const aspect = aspectOf(step.quantity);
  if (!applied && aspect && step.result)
    illustrator.take(illustrationOf(aspect, step.result, { stage: "new", instruments: step.instruments }));
  return traced;
}

function runDefinition(
  definition: Definition,
  runner: StepRunner,
  illustrator: Illustrator,
  memory: Memory,
): TracedDefinition {
  const { quantity } = definition;
  const aspect = aspectOf(quantity);
  if (!memory.declared.complete) return { ...definition, operands: [] };
  if (isOfMethod(quantity, memory)) {
    // `Spot price = the close` is held against the working by its own rule.
    if (definition.expression.kind !== "operation") return { ...definition, operands: [] };
    const expression = withLettersBound(definition, memory);
    return { ...definition, expression, operands: runner.bindLine(expression, quantity) };
  }
  const unknown = leavesOf(definition.expression).filter((leaf) => leaf.figure && isUnknown(leaf, memory));
  const untied = unknown.map((part): Operand => ({ part, role: null, expected: null, status: "unknown" }));
  return { ...definition, operands: (aspect && illustrator.products.judge(definition.expression, aspect)) ?? untied };
}
