// The entry of the desk's own threads, which work books and draw pages so that no other request waits for them.
import { type RefusalData, refusalFor } from "../errors.ts";
import * as books from "./books.ts";
import * as documents from "./documents.ts";

/** Each job takes one value and gives one, both plain data. */
const JOBS = { ...books, ...documents };
export type Jobs = typeof JOBS;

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
    const { code, message, details, advice } = refusalFor(error);
    return { refusal: { code, message, details, advice } };
  }
}
