const HOUR = 3_600_000;

/** An exchange with another system that failed in a way that may pass. */
export class RequestFailed extends Error {
  readonly status: number | undefined;
  /** How long the server asked us to stay away. */
  readonly retryAfterMs: number | undefined;

  constructor(message: string, { status, retryAfterMs }: { status?: number; retryAfterMs?: number } = {}) {
    super(message);
    this.status = status;
    this.retryAfterMs = retryAfterMs;
  }

  /** Such an answer goes for the whole site, not only for the one request. */
  get asksForPause(): boolean {
    return this.status === 429 || this.retryAfterMs !== undefined;
  }
}

export const doubled = (firstWaitMs: number, failures: number, longestMs = HOUR) =>
  Math.min(firstWaitMs * 2 ** (failures - 1), longestMs);

/** When to try again: twice as long after each failure, up to an hour, or as long as the server asked, up to a day. */
export function nextAttempt(failures: number, firstWaitMs: number, { status, retryAfterMs }: RequestFailed): number {
  // A rate limit that names no time is usually counted by the minute, which is twelve of the usual first waits.
  const first = status === 429 && !retryAfterMs ? Math.max(12 * firstWaitMs, 1000) : firstWaitMs;
  return Math.ceil(Date.now() + Math.max(Math.min(retryAfterMs ?? 0, 24 * HOUR), doubled(first, failures)));
}
