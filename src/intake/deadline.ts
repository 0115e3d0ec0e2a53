import { RequestFailed } from "./backoff.ts";

/** Gives up on `work` when its time is over or the watch stops, whether or not it heeds the signal that it is given. */
export async function withDeadline<Result>(
  timeoutMs: number,
  watch: AbortSignal,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const stopped = () => new RequestFailed("The watch was stopped.");
  if (watch.aborted) throw stopped();
  // AbortSignal.any would do, but on Node 20 it can lose its time-out to the garbage collector.
  const ending = new AbortController();
  const stop = () => ending.abort(stopped());
  const timer = setTimeout(
    () => ending.abort(new RequestFailed(`No answer within ${timeoutMs / 1000} seconds.`)),
    timeoutMs,
  );
  watch.addEventListener("abort", stop);
  const ended = new Promise<never>((_, reject) => {
    ending.signal.addEventListener("abort", () => reject(ending.signal.reason));
  });
  try {
    return await Promise.race([ended, work(ending.signal)]);
  } finally {
    clearTimeout(timer);
    watch.removeEventListener("abort", stop);
  }
}
