import type { Intake } from "./intake.ts";

/** Something that a watch does again and again. */
export interface Routine {
  source: string;
  everyMs: number;
  /** Returns a wait if the next pass should not come after the usual one. */
  work(): Promise<number | undefined>;
  alarm?: Alarm;
}

/** A single run does not wait for ever on a file that keeps changing, or a connection that keeps dropping. */
const PASSES_WHEN_ONCE = 10;

export async function repeat(
  { source, everyMs, work, alarm = new Alarm() }: Routine,
  once: boolean,
  { signal, complain }: Intake,
): Promise<void> {
  for (let pass = 1; !signal.aborted; pass++) {
    // Nobody is there to restart a watch, so it outlives a full disk or a locked database.
    const soon = await work().catch(
      (error) => void complain(source, error instanceof Error ? error.message : String(error)),
    );
    if (once && (soon === undefined || pass === PASSES_WHEN_ONCE)) return;
    await alarm.sleep(soon ?? everyMs, signal);
  }
}

/** A burst of events brings one scan, after this long. */
const DEBOUNCE_MS = 200;

/** A sleep that can be cut short, even from before it starts. */
export class Alarm {
  #rung = false;
  #shorten: (() => void) | undefined;

  ring(): void {
    if (!this.#rung) this.#shorten?.();
    this.#rung = true;
  }

  sleep(milliseconds: number, signal: AbortSignal): Promise<void> {
    return new Promise((done) => {
      const timers: NodeJS.Timeout[] = [];
      const wake = () => {
        timers.forEach(clearTimeout);
        signal.removeEventListener("abort", wake);
        this.#rung = false;
        this.#shorten = undefined;
        done();
      };
      timers.push(
        setTimeout(wake, signal.aborted ? 0 : this.#rung ? Math.min(DEBOUNCE_MS, milliseconds) : milliseconds),
      );
      this.#shorten = () => timers.push(setTimeout(wake, DEBOUNCE_MS));
      signal.addEventListener("abort", wake);
    });
  }
}
