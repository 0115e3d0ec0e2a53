import { Unreadable } from "../../model/errors.ts";
import type { Doubt, SourceText } from "../../model/source.ts";

export interface ReadOptions {
  password?: string;
  /** Told of slow work that is about to start, so that a deadline can be put back. */
  allowSeconds?: (seconds: number) => void;
  /** Shown what has been read of a PDF, says whether its picture pages could change the answer. By default they could. */
  needsPictures?: (soFar: SourceText) => boolean;
}

/** One of the documents in a file. Only a mail or a mailbox holds more than one. */
export interface ReadDocument {
  /** The attachment names that lead to it, outermost first; empty for the file itself. */
  path: string[];
  content: SourceText | Unreadable;
  /** The body of a mail that carries documents: worth a report only if it is itself a notice. */
  coveringNote?: boolean;
}

export interface Part {
  name: string;
  bytes: Uint8Array;
}

/** A file that holds others: a mail, or a mailbox, which has no body. No two parts have one name. */
export interface Container {
  body: SourceText | Unreadable | null;
  parts: Part[];
}

export type Reader = (bytes: Uint8Array, options: ReadOptions) => SourceText | Promise<SourceText>;
export type Opener = (bytes: Uint8Array) => Container | Promise<Container>;

/** For a `catch`: a refusal is a result, and anything else is a bug that must travel on. */
export function asRefusal(error: unknown): Unreadable {
  if (error instanceof Unreadable) return error;
  throw error;
}

/** @internal The same memory, with Buffer's searching and slicing. */
export function bufferOver(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

const LONGEST_QUOTE = 120;

/** A comment may change or withdraw what it stands beside, and only a person can tell. */
export function commentDoubt(where: string, comment: string): Doubt {
  return { message: `${where} has a comment that was not checked: ${quoted(comment)}`, range: null };
}

export function quoted(text: string): string {
  const line = text.replace(/[\s\p{Cc}]+/gu, " ").trim();
  return `"${line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line}"`;
}
