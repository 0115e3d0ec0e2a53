// Which conflicts accuse a notice. The rest are excused, or left for a person to look at.

import { spellDate } from "../model/plain-date.ts";
import type { Conflict, Gap, Reading } from "../model/reading.ts";
import { looseFigureOf } from "../model/working.ts";
import type { Problem } from "./rule.ts";
import { runExample } from "./run/run.ts";

/** The reading with only the conflicts that are sure. Each that is in doubt becomes a gap. */
export function withSureConflicts(reading: Reading): Reading {
  const conflicts = unexcused(reading);
  const gaps = conflicts.flatMap((conflict): Gap[] => {
    const { doubt, found } = conflict;
    if (!doubt) return [];
    const message = `${conflictText(conflict)} ${doubt.reason}`;
    return [{ kind: "unread", message, range: found.range, hidesTerms: doubt.hidesTerms }];
  });
  return { ...reading, conflicts: conflicts.filter(({ doubt }) => !doubt), gaps: [...reading.gaps, ...gaps] };
}

/** A figure that is only loosely tied to a term's name is no second value for it, if it is some other known value. */
function unexcused(reading: Reading): Conflict[] {
  const { event, conflicts } = reading;
  const [example] = event?.examples ?? [];
  const loose = conflicts.flatMap(({ isLoose, figure }) =>
    isLoose && figure ? [looseFigureOf(figure, { mayBeTerm: true })] : [],
  );
  if (!event || !example || loose.length === 0) return conflicts;
  const { unexplained } = runExample(event, { ...example, loose: [...example.loose, ...loose] }, reading);
  return conflicts.filter(
    ({ isLoose, figure }) => !isLoose || unexplained.some((each) => each.figure.range === figure?.range),
  );
}

function conflictText({ kind, term, found, expected, message }: Conflict): string {
  const spell = (value: string) => (kind === "date" ? spellDate(value) : value);
  return message ?? `The ${term} is ${spell(found.value)} here and ${spell(expected.value)} elsewhere.`;
}

/** The conflicts of one kind, as a rule reports them. */
export function conflictProblems(conflicts: readonly Conflict[], kind: Conflict["kind"]): Problem[] {
  return conflicts
    .filter((conflict) => conflict.kind === kind)
    .map((conflict) => ({
      message: conflictText(conflict),
      range: conflict.found.range,
      related: [{ range: conflict.expected.range, label: `the ${conflict.term}` }],
      // A date with a message of its own is wrong in a way that no other date puts right.
      expected: kind === "date" && conflict.message ? undefined : conflict.expected.value,
    }));
}
