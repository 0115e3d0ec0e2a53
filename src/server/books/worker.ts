// The entry of a thread that works books, so that a large one delays no other request.
import { type RefusalData, refusalFor } from "../errors.ts";
import { JOBS, type Jobs } from "./jobs.ts";

export interface Task<Name extends keyof Jobs = keyof Jobs> {
  name: Name;
  input: Parameters<Jobs[Name]>[0];
}

/** An error loses its class on the way out of a thread, so it leaves as data. */
export type Reply = { result: unknown } | { refusal: RefusalData };

export default async function work({ name, input }: Task): Promise<Reply> {
  try {
    return { result: await JOBS[name](input as never) };
  } catch (error) {
    const { code, message, details } = refusalFor(error);
    return { refusal: { code, message, details } };
  }
}
