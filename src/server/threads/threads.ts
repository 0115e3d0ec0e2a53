import { availableParallelism } from "node:os";
import { pathToFileURL } from "node:url";
import type { Piscina } from "piscina";
import { Refusal } from "../errors.ts";
import { packageFile } from "../package-files.ts";
import type { Jobs, Reply, Task } from "./worker.ts";

const THREAD_MEMORY_MB = 2048;
const IDLE_THREAD_MILLISECONDS = 10 * 60_000;

/** Threads that start when the first job comes. */
export class Threads {
  #threads: Promise<Piscina<Task, Reply>> | undefined;
  #isClosed = false;

  /** A job stops when `signal` says that nobody waits for it any longer. */
  async run<Name extends keyof Jobs>(
    name: Name,
    input: Task<Name>["input"],
    signal: AbortSignal,
  ): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    this.#threads ??= start();
    const filename = pathToFileURL(packageFile("dist/desk-worker.js")).href;
    const reply = await (await this.#threads).run({ name, input }, { filename, signal }).catch((error) => {
      if (signal.aborted || this.#isClosed)
        throw new Refusal("bad-request", "The work was stopped before it was done.");
      if (error.code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
      throw new Refusal("too-large", `The file needs more than ${THREAD_MEMORY_MB} MB of memory.`);
    });
    if ("result" in reply) return reply.result as Awaited<ReturnType<Jobs[Name]>>;
    const { code, message, details, advice } = reply.refusal;
    throw new Refusal(code, message, details, advice);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await (await this.#threads)?.destroy();
  }
}

async function start(): Promise<Piscina<Task, Reply>> {
  const { Piscina } = await import("piscina");
  const threads = new Piscina<Task, Reply>({
    minThreads: 0,
    // Two at least, so that a small job need not wait behind a large one.
    maxThreads: Math.min(4, Math.max(2, availableParallelism())),
    idleTimeout: IDLE_THREAD_MILLISECONDS,
    resourceLimits: { maxOldGenerationSizeMb: THREAD_MEMORY_MB },
    execArgv: [],
    atomics: "disabled",
    recordTiming: false,
  });
  // A thread that dies between jobs is replaced when one is needed.
  return threads.on("error", () => {});
}
