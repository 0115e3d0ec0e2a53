import { html } from "hono/html";
import type { ExpressionTree, Finding, Report, Step } from "../../../model/report.ts";
import { overlaps } from "../../../model/source.ts";
import { inWords } from "../../../model/terms.ts";
import type { Html } from "../layout.ts";
import { badge, capitalised, table } from "../parts.ts";
import type { Places } from "./places.ts";
import { priceSteps } from "./price-steps.ts";

type Figure = Extract<ExpressionTree, { figure: string }>;

const SIGNS = { "+": "+", "-": "−", "*": "×", "/": "/" };
const BINDING = { "+": 1, "-": 1, "*": 2, "/": 2 };
const VERDICT_WORDS: Partial<Record<Step["verdict"], string>> = { "follows-slip": "follows a slip" };

export function workingSection(report: Report, places: Places): Html | string {
  const steps = report.working?.steps ?? [];
  if (steps.length === 0) return "";
  const rows = steps.map((step, index) => {
    const { quantity, expression, printed, fromTerms, verdict, span } = step;
    const wrong = wrongOperands(step, steps.slice(0, index), report.findings);
    // The result can be the right one although the sum that is printed beside it is not.
    const isRight = verdict === "wrong" && printed !== null && printed === fromTerms;
    const isMiscounted = verdict === "wrong" && !isRight && (wrong.size === 0 || step.recomputed !== printed);
    const result = isMiscounted ? marked(printed) : printed;
    const sum = "operator" in expression ? html`${spelled(expression, wrong)}${printed && html` = ${result}`}` : result;
    return [
      html`${places.link(quantity ? capitalised(inWords(quantity)) : "Sum", span)}<div class="sum">${sum}</div>
        ${step.recomputed && step.recomputed !== printed && verdict === "wrong" ? html`<div class="small muted">As printed, this sum gives ${step.recomputed}.</div>` : ""}`,
      fromTerms,
      isRight
        ? badge("warning", "right result, wrong sum")
        : badge(verdict, wrong.size > 0 && !isMiscounted ? "wrong operand" : VERDICT_WORDS[verdict]),
    ];
  });
  return html`<section class="card">
    <h2>Worked example</h2>
    ${table("Worked example", ["As printed", "From the terms#", "Check"], rows)}
    ${priceSteps(report)}
  </section>`;
}

/** Those that an error points at. Failing any, where the result is right, those that were worked out wrongly above. */
function wrongOperands(step: Step, earlier: Step[], findings: Finding[]): Set<Figure> {
  if (step.verdict !== "wrong" || !("operator" in step.expression)) return new Set();
  const figures = figuresIn(step.expression);
  const errors = findings.flatMap(({ severity, span }) => (severity === "error" && span ? [span] : []));
  const accused = figures.filter((figure) => errors.some((span) => overlaps(span, figure.span)));
  if (accused.length > 0 || step.printed !== step.fromTerms) return new Set(accused);
  const isInherited = ({ quantity, figure }: Figure) =>
    earlier.some((each) => each.quantity === quantity && each.printed === figure && each.fromTerms !== figure);
  return new Set(figures.filter(isInherited));
}

function figuresIn(part: ExpressionTree): Figure[] {
  if ("operator" in part) return [...figuresIn(part.left), ...figuresIn(part.right)];
  return "figure" in part ? [part] : [];
}

const marked = (figure: string | null) =>
  html`<mark class="wrong">${figure}<span class="unseen"> (wrong)</span></mark>`;

function spelled(part: ExpressionTree, wrong: Set<Figure>, least = 0): unknown {
  if ("figure" in part) return wrong.has(part) ? marked(part.figure) : part.figure;
  if ("name" in part) return part.name ? inWords(part.name) : "amount";
  const binding = BINDING[part.operator];
  const sum = html`${spelled(part.left, wrong, binding)} ${SIGNS[part.operator]} ${spelled(part.right, wrong, binding + 1)}`;
  return binding < least ? html`(${sum})` : sum;
}
