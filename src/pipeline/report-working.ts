import type { FactorCheck } from "../check/agreement.ts";
import { isFaulty, type Operand } from "../check/operand.ts";
import type { Audit } from "../check/rule.ts";
import type { TracedStep } from "../check/trace.ts";
import { type Decimal, toFixed } from "../model/decimal.ts";
import { type Expression, spell } from "../model/expression.ts";
import { printed, roundingOf } from "../model/figure.ts";
import { outcomeOf } from "../model/reading.ts";
import type { ExpressionTree, Factor, Factors, Report, Step } from "../model/report.ts";
import type { Locator } from "./locator.ts";
import { takeFigure } from "./report-event.ts";

const DERIVED_PLACES = 14;

/** Null when the example neither publishes a factor nor lets one be derived. */
export function reportFactors({ agreement, declared, example }: Audit, pointer: string, at: Locator): Factors | null {
  const factor = (name: string, { published, derived, agrees }: FactorCheck): Factor => ({
    published: takeFigure(`${pointer}/${name}/published`, published, at),
    derived: derived && toFixed(derived, Math.max(DERIVED_PLACES, published?.places ?? 0)),
    agrees,
  });
  const [position, options] = [
    factor("position", agreement["position-factor"]),
    factor("options", agreement["options-factor"]),
  ];
  if ([position, options].every(({ published, derived }) => !published && !derived)) return null;

  const dependsOnClose = declared.method !== "split" && declared.method !== "capitalisation";
  const close = takeFigure(`${pointer}/close`, declared.close, at);
  return {
    ticker: example.ticker,
    close,
    indicative: dependsOnClose ? example.indicative : false,
    position,
    options,
    formula: null,
    inputs: {},
  };
}

export function reportWorking(audits: readonly Audit[], at: Locator): Report["working"] {
  const definitions = audits.flatMap((audit) =>
    audit.definitions.map(({ quantity, expression, operands, range }) => ({
      quantity,
      text: at.text(range),
      expression: treeOf(expression, operands, at),
      span: at.span(range),
    })),
  );
  const steps = audits.flatMap((audit) => audit.steps.map((step) => reportStep(step, audit, at)));
  return definitions.length + steps.length > 0 ? { definitions, steps } : null;
}

function reportStep(step: TracedStep, audit: Audit, at: Locator): Step {
  const outcome = outcomeOf(step);
  const atItsPlaces = (value: Decimal | null) => value && toFixed(value, outcome?.places ?? 6);
  return {
    quantity: step.quantity,
    text: spell(step.expression),
    expression: treeOf(step.expression, step.operands, at),
    printed: outcome && printed(outcome),
    recomputed: atItsPlaces(step.computed),
    fromTerms: atItsPlaces(step.fromTerms),
    verdict: verdictOf(step, audit),
    span: at.span(step.range),
  };
}

function verdictOf(step: TracedStep, { agreement, steps }: Audit): Step["verdict"] {
  const { arithmetic, operands, quantity } = step;
  if (arithmetic === "wrong" || operands.some((operand) => isFaulty(operand) && !operand.echo)) return "wrong";
  if (arithmetic === "unknown" || operands.some(({ status }) => status === "unknown")) return "unchecked";

  const outcome = outcomeOf(step);
  const allowed = quantity && agreement.allowed[quantity];
  const factor = quantity === "new-strike" ? "options-factor" : "position-factor";
  const isOff = quantity?.startsWith("new-")
    ? agreement[factor].agrees === false
    : outcome && allowed && !allowed.some((value) => roundingOf(outcome, value));
  // The first line that departs from the terms is where it goes wrong; later ones only inherit that.
  if (isOff)
    return operands.some(({ echo }) => echo) || (step !== steps[0] && operands.length > 0) ? "follows-slip" : "wrong";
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
