import type { TradingCalendar } from "../model/calendar.ts";
import type { Reading } from "../model/reading.ts";
import type { Finding } from "../model/report.ts";
import type { Severity, Verdict } from "../model/terms.ts";
import { withSureConflicts } from "./conflicts.ts";
import type { Evidence, Problem } from "./rule.ts";
import { RULES } from "./rules/index.ts";
import { runExample } from "./run/run.ts";
import { settleTreatment } from "./treatment/treatment.ts";

export interface RuleProblem extends Problem {
  rule: string;
  severity: Severity;
}

/** Past this, more findings of one rule tell a reader nothing new. */
const MOST_PER_RULE = 100;

/** Runs each worked example, then every rule. Problems come in the order of the text. */
export function checkReading(given: Reading, calendar: TradingCalendar): Evidence & { problems: RuleProblem[] } {
  const reading = withSureConflicts(given);
  const { event, gaps } = reading;
  const traces = event ? event.examples.map((example) => runExample(event, example, reading)) : [];
  const evidence = { ...reading, ...settleTreatment(event, traces[0]), traces, calendar };

  // Half a figure at the end of a cut-off text is not the notice's mistake.
  const cut = gaps.find(({ cutsShort }) => cutsShort)?.range;
  const problems: RuleProblem[] = [];
  for (const { name, severity, defers, check } of RULES) {
    const shownWrong = defers ? problems.filter((other) => other.severity === "error") : [];
    let count = 0;
    for (const problem of check(evidence)) {
      if (severity === "error" && cut && problem.range && problem.range.end >= cut.start - 1) continue;
      if (shownWrong.some((other) => other.range?.start === problem.range?.start)) continue;
      problems.push({ ...problem, rule: name, severity });
      if (++count === MOST_PER_RULE) break;
    }
  }
  const place = ({ range }: Problem) => range?.start ?? Number.MAX_SAFE_INTEGER;
  return { ...evidence, problems: problems.sort((a, b) => place(a) - place(b)) };
}

export function verdictOf(findings: readonly Finding[], isCorporateAction: boolean): Verdict {
  if (findings.some(({ severity }) => severity === "error")) return "inconsistent";
  if (findings.some(({ rule }) => rule === "missing-field" || rule === "unread-figure")) return "unverified";
  return isCorporateAction ? "consistent" : "not-applicable";
}
