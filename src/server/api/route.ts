import type { Context } from "hono";
import type { z } from "zod";
import type { Desk } from "../context.ts";

/** One route: what serves it, and what the OpenAPI document says of it. */
export interface Route<Query extends z.ZodObject = z.ZodObject, Body extends z.ZodType = z.ZodType> {
  method: "get" | "post";
  path: string;
  summary: string;
  query?: Query;
  /** JSON that the body must be. */
  json?: Body;
  /** The body is a file, or a form with files. */
  upload?: "documents" | "positions";
  /** The form's files by field, where it takes several kinds. */
  files?: Record<string, string>;
  /** A schema for JSON, or else a media type. */
  answer: z.ZodType | string;
  /** Returns a `Response`, or a value to send as JSON. */
  handle(request: { c: Context; desk: Desk; query: z.infer<Query>; body: z.infer<Body> }): unknown;
}

export const route = <Query extends z.ZodObject, Body extends z.ZodType>(definition: Route<Query, Body>) =>
  definition as unknown as Route;
