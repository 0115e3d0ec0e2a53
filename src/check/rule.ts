import type { TradingCalendar } from "../model/calendar.ts";
import type { EventReading, Reading } from "../model/reading.ts";
import type { Range } from "../model/source.ts";
import type { Severity } from "../model/terms.ts";
import type { Trace } from "./run/trace.ts";
import type { SettledTreatment } from "./treatment/treatment.ts";

/** All that a rule may look at. */
export interface Evidence extends Reading, SettledTreatment {
  traces: Trace[];
  calendar: TradingCalendar;
}

/** One thing wrong, with both places that disagree and what would be right. */
export interface Problem {
  message: string;
  range: Range | null;
  label?: string;
  related?: { range: Range | null | undefined; label: string }[];
  expected?: string;
  help?: string;
}

/** What `exdate explain` and the rule reference show. */
export interface RuleGuide {
  name: string;
  severity: Severity;
  summary: string;
  explanation: string;
  /** A line of corpus/notices/sample.txt, and a version of it that breaks the rule. The tests try both. */
  example?: { right: string; wrong: string };
}

export interface Rule extends RuleGuide {
  /** It says nothing of a figure that an earlier rule has shown wrong, which is bound to disagree with others too. */
  defers?: true;
  check(evidence: Evidence): Iterable<Problem>;
}

/** For a rule that has nothing to say unless the notice is about a corporate action. */
export function onEvent(check: (event: EventReading, evidence: Evidence) => Iterable<Problem>): Rule["check"] {
  return (evidence) => (evidence.event ? check(evidence.event, evidence) : []);
}
