import { isFaulty, type Operand } from "../check/run/operand.ts";
import type { FactorCheck, Trace, TracedStep } from "../check/run/trace.ts";
import { type Decimal, toFixed } from "../model/decimal.ts";
import { type Expression, spell } from "../model/expression.ts";
import { printed } from "../model/figure.ts";
import type { ExpressionTree, Factor, Factors, Report, Step } from "../model/report.ts";
import { WORKED_OUT } from "../model/terms.ts";
import { outcomeOf } from "../model/working.ts";
import type { Locator } from "./locator.ts";
import { takeFigure } from "./report-event.ts";

const DERIVED_PLACES = 14;

/** Null when the example neither publishes a factor nor lets one be derived. */
export function reportFactors(
  { factors, declared, example, ownFormula }: Trace,
  pointer: string,
  at: Locator,
): Factors | null {
  const factor = (name: string, { published, derived, agrees }: FactorCheck): Factor => ({
    published: takeFigure(`${pointer}/${name}/published`, published, at),
    derived: derived && toFixed(derived, Math.max(DERIVED_PLACES, published?.places ?? 0)),
    agrees,
  });
  const [position, options] = [
    factor("position", factors["position-factor"]),
    factor("options", factors["options-factor"]),
  ];
  if ([position, options].every(({ published, derived }) => !published && !derived)) return null;

  const { method, values } = declared;
  const terms = [...(method?.needs ?? []), ...(method?.optional ?? [])].filter(
    (term) => declared.amounts[term] ?? declared.counts[term],
  );
  const dependsOnPrice = !method || terms.includes("other-close") || method.needs.includes("close");
  return {
    ticker: example.ticker,
    close: takeFigure(`${pointer}/close`, !method || method.needs.includes("close") ? declared.close : null, at),
    indicative: dependsOnPrice ? example.indicative : false,
    position,
    options,
    // The JSE's own method for a payment is confirmed, so what a notice defines adds nothing to it.
    formula: method?.confirmed ? null : (ownFormula?.formula ?? null),
    inputs: Object.fromEntries(terms.flatMap((term) => (values[term] ? [[term, values[term].toFixed()]] : []))),
  };
}

export function reportWorking(traces: readonly Trace[], at: Locator): Report["working"] {
  const definitions = traces.flatMap((trace) =>
    trace.definitions.map(({ quantity, expression, operands, range }) => ({
      quantity,
      text: at.text(range),
      expression: treeOf(expression, operands, at),
      span: at.span(range),
    })),
  );
  const steps = traces.flatMap((trace) => trace.steps.map((step) => reportStep(step, at)));
  return definitions.length + steps.length > 0 ? { definitions, steps } : null;
}

function reportStep(step: TracedStep, at: Locator): Step {
  const outcome = outcomeOf(step);
  const atItsPlaces = (value: Decimal | null) => value && toFixed(value, outcome?.places ?? 6);
  return {
    quantity: step.quantity,
    text: spell(step.expression),
    expression: treeOf(step.expression, step.operands, at),
    printed: outcome && printed(outcome),
    recomputed: atItsPlaces(step.computed),
    fromTerms: atItsPlaces(step.fromTerms),
    verdict: verdictOf(step),
    span: at.span(step.range),
  };
}

function verdictOf({ arithmetic, operands, quantity, follows }: TracedStep): Step["verdict"] {
  if (arithmetic === "wrong" || operands.some((operand) => isFaulty(operand) && !operand.isRepeat)) return "wrong";
  if (arithmetic === "unknown" || operands.some(({ status }) => status === "unknown")) return "unchecked";
  // A factor that is only stated is wrong where it stands. Any other line that departs from the terms inherits that.
  if (!follows) return operands.length === 0 && quantity && WORKED_OUT.includes(quantity) ? "wrong" : "follows-slip";
  return arithmetic === "truncated" || arithmetic === "carried" ? "rounded" : "correct";
}

function treeOf(part: Expression, operands: readonly Operand[], at: Locator): ExpressionTree {
  if (part.kind === "operation")
    return { operator: part.operator, left: treeOf(part.left, operands, at), right: treeOf(part.right, operands, at) };
  if (part.kind === "name") return { name: part.quantity, span: at.span(part.range) };
  return {
    figure: printed(part.figure),
    quantity: operands.find((operand) => operand.part === part)?.role ?? null,
    span: at.span(part.range),
  };
}
