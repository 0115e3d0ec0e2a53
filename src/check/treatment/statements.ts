// All that a notice says, defines or shows about quantities, sizes and strikes, and which of it speaks for an instrument.
import type { EventReading, Instruction, Instructions } from "../../model/reading.ts";
import type { Change } from "../../model/report.ts";
import type { Range } from "../../model/source.ts";
import type { Aspect, Instrument } from "../../model/working.ts";
import { aspectOf } from "../run/multipliers.ts";
import type { Trace } from "../run/trace.ts";

export type Statement = Instructions["changes"][number];
type Move = Instructions["moves"][number];

/** Statements on positions that cannot all hold. `isCertain`: both are plain, and about the same instrument. */
export interface Contradiction {
  message: string;
  range: Range;
  other: Range | null;
  isCertain: boolean;
}

export const NAMES: Record<Instrument, string> = { futures: "futures", options: "options", cfds: "CFDs" };
export const isScaled = (statement: Statement | undefined) => statement?.how === "scaled";

export class Statements {
  readonly all: readonly Statement[];
  readonly contradictions: Contradiction[] = [];

  constructor(
    readonly event: EventReading,
    readonly trace: Trace,
  ) {
    const defined = trace.definitions.flatMap(({ quantity, instruments, range }) => {
      const aspect = aspectOf(quantity);
      return aspect ? [{ aspect, instruments, range }] : [];
    });
    const worked = trace.shown.filter(({ before, after }) => !after.value.eq(before));
    const scaled = [...defined, ...worked].map((each): Statement => ({ ...each, how: "scaled", isRoutine: false }));
    this.all = [...event.instructions.changes, ...scaled];
  }

  /** What is said of one aspect of one instrument. Two statements that are as near and differ contradict each other. */
  on(aspect: Aspect, instrument: Instrument): Statement | undefined {
    const all = this.all.filter((statement) => statement.aspect === aspect);
    const said = nearest(all, instrument);
    const isAsNear = (other: Statement) => said && closeness(other, instrument) === closeness(said, instrument);
    const rival = all.find((other) => isAsNear(other) && isScaled(other) !== isScaled(said));
    if (said && rival && this.trace.declared.values["position-factor"]?.eq(1) === false) {
      const thing = { quantity: `number of ${NAMES[instrument]}`, size: "contract size", strike: "strike" }[aspect];
      const isCertain = [said, rival].every(({ instruments }) => instruments.includes(instrument));
      this.contradict(`The ${thing} is said to change in one place, and not to in another.`, rival, said, isCertain);
    }
    return said;
  }

  move(instrument: Instrument, ...kinds: Move["how"][]): Move | undefined {
    return nearest(
      this.event.instructions.moves.filter(({ how }) => kinds.includes(how)),
      instrument,
    );
  }

  /** The listed contracts of an instrument. Options are on the futures. */
  rows(instrument: Instrument): EventReading["contracts"] {
    return this.event.contracts.filter(({ cfd }) => cfd === (instrument === "cfds"));
  }

  newCode(): Pick<Change, "symbol" | "suffix"> {
    const { newSymbol, suffix } = this.event.instructions;
    return { symbol: newSymbol?.value ?? null, suffix: suffix?.value ?? null };
  }

  contradict(message: string, one: Instruction, other?: Instruction, isCertain = false): void {
    this.contradictions.push({ message, range: one.range, other: other?.range ?? null, isCertain });
  }
}

function nearest<T extends Instruction>(statements: readonly T[], instrument: Instrument): T | undefined {
  const [best] = statements.toSorted((a, b) => closeness(b, instrument) - closeness(a, instrument));
  return best && closeness(best, instrument) > 0 ? best : undefined;
}

/** A statement that names the instrument outranks one about all. Options are on the futures, and follow them. */
export function closeness(statement: Instruction & { isRoutine?: boolean }, instrument: Instrument): number {
  const { instruments, isRoutine } = statement;
  if (instruments.includes(instrument)) return 5;
  if (instrument === "options" && instruments.includes("futures")) return 4;
  if (instruments.length === 0) return isRoutine ? 1 : 3;
  return instruments.includes("futures") || (instrument === "futures" && instruments.includes("options")) ? 2 : 0;
}
