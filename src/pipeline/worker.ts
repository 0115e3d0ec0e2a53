import type { MessagePort } from "node:worker_threads";
import type { Checked } from "../model/report.ts";
import { type CheckOptions, checkDocuments } from "./check.ts";

export interface Task {
  bytes: Uint8Array;
  options: CheckOptions;
  /** Carries seconds to the pool's clock: 0 when work begins, then an allowance for each piece of slow work. */
  progress: MessagePort;
}

export default function work({ bytes, options, progress }: Task): Promise<Checked[]> {
  progress.postMessage(0);
  return checkDocuments(bytes, options, (seconds) => progress.postMessage(seconds));
}
