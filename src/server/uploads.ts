import type { Context, MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";
import { LIMITS } from "../model/limits.ts";
import { Refusal } from "./errors.ts";

const MB = 2 ** 20;

export const SERVER_LIMITS = {
  /** One document at its own limit, with room for the form around it. */
  uploadBytes: LIMITS.fileBytes + MB,
  files: 50,
  /** About a million positions. An upload is held in memory, so a larger book is for the command, which streams it. */
  bookBytes: 64 * MB,
  formBytes: 64 * 1024,
  /** Uploads being received or worked on at once. */
  queue: 16,
};

export function limitedTo(bytes: number): MiddlewareHandler {
  return bodyLimit({
    maxSize: bytes,
    onError() {
      throw new Refusal(
        "too-large",
        `The upload is larger than the limit of ${bytes >= MB ? `${bytes / MB} MB` : `${bytes / 1024} KB`}.`,
      );
    },
  });
}

/** Bounds the uploads in hand, and with them the memory that they hold. */
export class Queue {
  #length = 0;

  readonly admit: MiddlewareHandler = async (_, next) => {
    if (this.#length >= SERVER_LIMITS.queue)
      throw new Refusal("busy", `${SERVER_LIMITS.queue} uploads are already in hand. Try again in a moment.`);
    this.#length++;
    await next().finally(() => this.#length--);
  };
}

export interface Upload {
  /** The form's field that it came in; empty for a body that is the file itself. */
  field: string;
  name: string;
  bytes: Uint8Array;
}

export interface Submission {
  files: Upload[];
  fields: Record<string, string>;
}

/** A form's files and filled-in fields; or any other body as one file, with the query for its fields. */
export async function submissionOf(c: Context): Promise<Submission> {
  const fields = queryOf(c);
  if (!c.req.header("content-type")?.startsWith("multipart/form-data")) {
    return {
      fields,
      files: [{ field: "", name: tidyName(fields.name), bytes: new Uint8Array(await c.req.arrayBuffer()) }],
    };
  }
  const form = await c.req.formData().catch(() => {
    throw new Refusal("bad-request", "The form could not be read.");
  });
  const files: Upload[] = [];
  for (const [name, value] of form) {
    if (typeof value === "string") Object.assign(fields, withoutBlanks({ [name]: value }));
    // A file field that was left empty comes as a file with no name.
    else if (value.name)
      files.push({ field: name, name: tidyName(value.name), bytes: new Uint8Array(await value.arrayBuffer()) });
  }
  if (files.length > SERVER_LIMITS.files)
    throw new Refusal("too-large", `One upload may have ${SERVER_LIMITS.files} files.`);
  return { files, fields };
}

export async function filesOf(c: Context): Promise<Upload[]> {
  const { files } = await submissionOf(c);
  if (files.length === 0) throw new Refusal("bad-request", "No file was sent.");
  return files;
}

export function onlyFile([file, another]: readonly Upload[], what: string): Upload {
  if (!file || another) throw new Refusal("bad-request", `${file ? "Send only one" : "Choose a"} file of ${what}.`);
  return file;
}

export function fileNamed(files: readonly Upload[], name: string, ifMissing: string): Upload {
  const file = files.find(({ field }) => field === name);
  if (!file) throw new Refusal("bad-request", ifMissing, { input: name });
  return file;
}

function withoutBlanks(fields: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value.trim() !== ""));
}

function tidyName(name = ""): string {
  return (
    name
      .replace(/^.*[/\\]/s, "")
      .replace(/[\p{Cc}\p{Cf}]/gu, "")
      .slice(0, 200) || "upload"
  );
}

/** The token is the guard's business, and no route's. */
export function queryOf(c: Context): Record<string, string> {
  const { token: _, ...query } = c.req.query();
  return withoutBlanks(query);
}

/** The filled-in fields of a form that has no file. */
export async function fieldsOf(c: Context): Promise<Record<string, string>> {
  const entries = Object.entries(await c.req.parseBody());
  return withoutBlanks(
    Object.fromEntries(entries.filter((entry): entry is [string, string] => typeof entry[1] === "string")),
  );
}
