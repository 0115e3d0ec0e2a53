import { availableParallelism } from "node:os";
import { type Context, createContext, Script } from "node:vm";
import type { Piscina } from "piscina";
import { Unreadable } from "../model/errors.ts";
import { LIMITS } from "../model/limits.ts";
import type { Checked } from "../model/report.ts";
import { needsNoReader } from "../read/formats/index.ts";
import { limitFileSize, pastLimit } from "../read/formats/limits.ts";
import { readText } from "../read/formats/text.ts";
import type { CheckOptions } from "./check.ts";
import { unreadableDocument } from "./unreadable.ts";
import type { Task } from "./worker.ts";

export interface PoolOptions {
  /** The most worker threads to start; by default, one a core. */
  threads?: number;
  deadlineSeconds?: number;
  /** Keep even small texts off the calling thread, as a server must. */
  alwaysOffThread?: boolean;
  /** The caller hands over several documents at once, so a long run of texts gains from threads too. */
  isBatch?: boolean;
  /** Runs before the first thread starts. */
  beforeThreads?: () => Promise<void>;
}

/** A text up to this size is checked sooner than a thread could start. */
const SMALL_TEXT_BYTES = 64 * 1024;
/** A thread takes about as long to start and warm up as this many texts take to check. */
const TEXTS_BEFORE_THREADS = 500;
const THREAD_MEMORY_MB = 1024;
/** Twice the default, so that less of what a page needs for a moment is copied by the collector. */
const NURSERY_MB = 96;
const IDLE_THREAD_MILLISECONDS = 60_000;

/** The bundle has the worker beside this code. From source, the built worker is used. */
const WORKER = new URL(import.meta.url.endsWith(".ts") ? "../../dist/worker.js" : "worker.js", import.meta.url);

/** Checks documents. A bad or slow document gives an `unreadable` report, never a rejection. */
export class CheckPool {
  readonly options: PoolOptions;
  #threads: Promise<Piscina<Task, Checked[]>> | undefined;
  readonly #running = new Set<Promise<unknown>>();
  readonly #waiting: (() => void)[] = [];
  #busy = 0;
  #checked = 0;

  constructor(options: PoolOptions = {}) {
    this.options = options;
  }

  async check(bytes: Uint8Array, options: CheckOptions = {}): Promise<Checked[]> {
    const seconds = this.options.deadlineSeconds ?? LIMITS.deadlineSeconds;
    try {
      limitFileSize(bytes.length);
      const isSmallText = !this.#prefersThreads() && bytes.length <= SMALL_TEXT_BYTES && needsNoReader(bytes);
      return isSmallText
        ? [await checkHere(bytes, options, seconds)]
        : await this.#checkOffThread(bytes, options, seconds);
    } catch (error) {
      return [unreadableDocument(options.file, refusalFor(error, seconds))];
    }
  }

  /** Waits for the checks in hand and stops the threads. A later check starts new ones. */
  async close(): Promise<void> {
    while (this.#running.size > 0) await Promise.allSettled(this.#running);
    const threads = this.#threads;
    this.#threads = undefined;
    await (await threads)?.destroy();
  }

  #prefersThreads(): boolean {
    const { alwaysOffThread, isBatch } = this.options;
    return (
      alwaysOffThread === true ||
      (isBatch === true && ++this.#checked > TEXTS_BEFORE_THREADS && availableParallelism() > 1)
    );
  }

  #checkOffThread(bytes: Uint8Array, options: CheckOptions, seconds: number): Promise<Checked[]> {
    const most = this.options.threads ?? availableParallelism();
    this.#threads ??= startThreads(most, this.options);
    // The copy is what moves to the thread, so the caller keeps its bytes.
    const copy = new Uint8Array(bytes);
    const checked = this.#threads.then((threads) =>
      this.#inTurn(most, () => runWithDeadline(threads, copy, options, seconds)),
    );
    this.#running.add(checked);
    return checked.finally(() => this.#running.delete(checked));
  }

  /** Documents queue here, so that one handed over after a thread was ended starts a new thread. */
  async #inTurn(most: number, run: () => Promise<Checked[]>): Promise<Checked[]> {
    if (this.#busy < most) this.#busy++;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
    try {
      return await run();
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#busy--;
    }
  }
}

const RUN = new Script("run()");
let context: Context | undefined;
let analysis: Promise<typeof import("./analyse.ts")> | undefined;

/** A timer cannot interrupt a busy thread, but the `timeout` of a script can. */
async function checkHere(bytes: Uint8Array, options: CheckOptions, seconds: number): Promise<Checked> {
  const source = readText(bytes);
  // Loaded on use, so that a run of PDFs does not build the grammar here before its threads can start.
  analysis ??= import("./analyse.ts");
  const { analyse } = await analysis;
  context ??= createContext();
  context.run = () => analyse(source, options);
  return { report: RUN.runInContext(context, { timeout: Math.ceil(seconds * 1000) }), text: source.text };
}

async function startThreads(maxThreads: number, { beforeThreads }: PoolOptions): Promise<Piscina<Task, Checked[]>> {
  const { Piscina } = await import("piscina");
  await beforeThreads?.();
  const threads = new Piscina<Task, Checked[]>({
    minThreads: 0,
    maxThreads,
    idleTimeout: IDLE_THREAD_MILLISECONDS,
    resourceLimits: { maxOldGenerationSizeMb: THREAD_MEMORY_MB, maxYoungGenerationSizeMb: NURSERY_MB },
    // The host's flags (a loader, --input-type) are not meant for the worker.
    execArgv: [],
    atomics: "disabled",
    recordTiming: false,
  });
  // A thread that dies between tasks has no document to blame, and is replaced when one is needed.
  return threads.on("error", () => {});
}

/** The clock starts when a thread takes the document up. Aborting a running task ends its thread. */
async function runWithDeadline(
  threads: Piscina<Task, Checked[]>,
  bytes: Uint8Array<ArrayBuffer>,
  { file, closures, password }: CheckOptions,
  seconds: number,
): Promise<Checked[]> {
  const { MessageChannel } = await import("node:worker_threads");
  const { port1: clock, port2: progress } = new MessageChannel();
  const stop = new AbortController();
  let allowed = seconds;
  let started: number | undefined;
  let timer: NodeJS.Timeout | undefined;
  clock.on("message", (moreSeconds: number) => {
    started ??= performance.now();
    allowed += moreSeconds;
    clearTimeout(timer);
    timer = setTimeout(() => stop.abort(), started + allowed * 1000 - performance.now()).unref();
  });
  try {
    const task = { bytes, options: { file, closures, password }, progress };
    // Named for each task: if the pool preloads a worker that cannot load, piscina leaves the queue waiting for ever.
    return await threads.run(task, {
      filename: WORKER.href,
      transferList: [bytes.buffer, progress],
      signal: stop.signal,
    });
  } catch (error) {
    throw stop.signal.aborted ? tooSlow(allowed) : error;
  } finally {
    clearTimeout(timer);
    clock.close();
  }
}

function tooSlow(seconds: number): Unreadable {
  return pastLimit("Reading the document ran past its deadline", `${seconds} seconds`);
}

function refusalFor(error: unknown, seconds: number): Unreadable {
  if (error instanceof Unreadable) return error;
  const { code, message = String(error) } = Object(error) as NodeJS.ErrnoException;
  if (code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return tooSlow(seconds);
  if (code === "ERR_WORKER_OUT_OF_MEMORY")
    return pastLimit("The document needs too much memory", `${THREAD_MEMORY_MB} MB`);
  return new Unreadable("unsupported", `exdate failed on this document (${message}). Please report this as a bug.`);
}
