// A calendar or a back office knows an event only by its identifier. So each event is named after the first version
// of its notice and keeps the place that it first had, whatever later versions add, drop or reorder.
import type { CorporateEvent, Report } from "../model/report.ts";
import type { Entry, History, Version } from "./entry.ts";

/** One of the events that a format makes of a notice. */
export interface Part {
  /** Parts with one key are the same event in two versions. */
  key: string;
  /** Tells apart those that share a key, for as long as it is unchanged. */
  detail?: string;
}

export interface Tracked<Kind extends Part> {
  /** The version that names it. */
  first: Version;
  /** Counts from 1 among all the events that the notice has ever had. */
  place: number;
  /** The version that has the last word on it, and what that says. */
  version: Version;
  event: CorporateEvent;
  part: Kind;
  /** `doubtful` when the current version lacks it but was not fully read, which is no reason to cancel anything. */
  standing: "current" | "doubtful" | "cancelled";
  /** A sentence on why it is not current. */
  reason: string | null;
  /** Rises with each version of the notice, and when the notice is replaced. */
  sequence: number;
  /** The sequence under which it last went out, if it can have. */
  previous: number | null;
}

type PartsOf<Kind> = (event: CorporateEvent, report: Report) => Kind[];
type Statement<Kind> = { version: Version; event: CorporateEvent; part: Kind };

/** Every event that these notices have or once had. A version that a revision has superseded adds none of its own. */
export function* trackedEvents<Kind extends Part>(
  entries: Iterable<Entry>,
  partsOf: PartsOf<Kind>,
): Generator<Tracked<Kind>> {
  for (const entry of entries)
    for (const history of entry.histories ?? (entry.current ? [{ versions: [entry], replacement: null }] : []))
      yield* eventsIn(history, partsOf);
}

function eventsIn<Kind extends Part>(history: History, partsOf: PartsOf<Kind>): Tracked<Kind>[] {
  const { versions, replacement } = history;
  const first = versions.find(({ report }) => report.event);
  if (!first) return [];
  const current = versions.find((version) => version.current);
  const sequence = versions.length - (replacement ? 0 : 1);

  return statementsByEvent(versions, partsOf).map((statements, index) => {
    const standing = statements.find(({ version }) => version === current);
    const isNew = statements.length === 1 && standing?.version === versions.at(-1);
    return {
      first,
      place: index + 1,
      ...(standing ?? (statements.at(-1) as Statement<Kind>)),
      ...(standing ? { standing: "current", reason: null } : fateOfDropped(history, current)),
      sequence,
      previous: isNew ? null : sequence - 1,
    };
  });
}

function fateOfDropped(
  { replacement }: History,
  current: Version | undefined,
): Pick<Tracked<Part>, "standing" | "reason"> {
  if (replacement)
    return {
      standing: "cancelled",
      reason: `Notice ${replacement.number ?? "with no number"} replaces or withdraws it.`,
    };
  return current && isInDoubt(current)
    ? { standing: "doubtful", reason: "A later version of the notice was not fully read, and may change or drop this." }
    : { standing: "cancelled", reason: "The current version of the notice does not have it." };
}

const GAPS = new Set(["missing-field", "unread-figure"]);

function isInDoubt({ report: { verdict, findings } }: Version): boolean {
  return verdict === "unverified" || findings.some(({ rule }) => GAPS.has(rule));
}

/** For each event, in the order of first mention, what each version says of it. */
function statementsByEvent<Kind extends Part>(
  versions: readonly Version[],
  partsOf: PartsOf<Kind>,
): Statement<Kind>[][] {
  const events: Statement<Kind>[][] = [];
  for (const version of versions) {
    const { event } = version.report;
    if (!event) continue;
    let unmatched = partsOf(event, version.report);
    for (const isExact of [true, false]) {
      unmatched = unmatched.filter((part) => {
        const known = events.find((statements) => {
          const last = statements.at(-1) as Statement<Kind>;
          return (
            last.version !== version && last.part.key === part.key && (!isExact || last.part.detail === part.detail)
          );
        });
        known?.push({ version, event, part });
        return !known;
      });
    }
    events.push(...unmatched.map((part) => [{ version, event, part }]));
  }
  return events;
}
