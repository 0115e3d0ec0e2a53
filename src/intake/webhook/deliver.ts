import { claim, markFailed, markSent, nextKey, type Outgoing, pause, release } from "../../archive/outbox.ts";
import { nextAttempt, RequestFailed } from "../backoff.ts";
import { quotable } from "../faults.ts";
import { type Answer, type Http, refusalOf } from "../http.ts";
import type { Intake } from "../intake.ts";
import type { Receiver } from "./receiver.ts";

/**
 * Posts the outbox's messages that are due, and returns the failure that stopped it, if one did. A message is marked
 * only after a 2xx answer, so it may arrive twice but never not at all; its key tells repeats apart.
 */
export async function deliver(receiver: Receiver, http: Http, intake: Intake): Promise<string | null> {
  const { db } = intake.store;
  const started = Date.now();
  while (!intake.signal.aborted) {
    const key = nextKey(db, receiver.url, started);
    if (!key) break;
    const message = await db.writeWhenFree(() =>
      claim(db, receiver.url, key, started, intake.timeoutMs + intake.retryMs),
    );
    const failure = message && (await post(message, receiver, http, intake));
    if (failure) return failure;
  }
  return null;
}

async function post(message: Outgoing, receiver: Receiver, http: Http, intake: Intake): Promise<string | null> {
  const { db } = intake.store;
  const url = new URL(receiver.url);
  try {
    const answer = await http.send(url, receiver.postOf(message.key, message.body));
    if (answer.status < 200 || answer.status > 299) throw refusalOf(answer, reasonIn(answer, url));
    await db.writeWhenFree(() => markSent(db, message));
    return null;
  } catch (error) {
    if (!(error instanceof RequestFailed)) throw error;
    if (intake.signal.aborted) {
      await db.writeWhenFree(() => release(db, message));
      return null;
    }
    const due = nextAttempt(message.attempts + 1, intake.retryMs, error);
    await db.writeWhenFree(() => {
      markFailed(db, message, error.message, due);
      if (error.asksForPause) pause(db, receiver.url, due);
    });
    return error.message;
  }
}

/** The receiver's own words, such as Slack's `channel_is_archived`. It may echo the URL, whose path is a secret. */
function reasonIn({ body }: Answer, { pathname, search, searchParams }: URL): string {
  const parts = [...pathname.split("/"), ...search.split(/[?&=]/), ...searchParams.values()];
  const secrets = [pathname + search, pathname].filter((path) => path !== "/");
  const said = body.toString().replace(/<(style|script)\b[\s\S]*?(<\/\1>|$)|<[^<>]*>/gi, " ");
  return quotable(said, [...secrets, ...parts.filter((part) => part.length >= 8)]);
}
