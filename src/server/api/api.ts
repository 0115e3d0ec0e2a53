import type { Context, Hono } from "hono";
import type { Desk } from "../context.ts";
import { Refusal } from "../errors.ts";
import { limitedTo, queryOf, SERVER_LIMITS } from "../uploads.ts";
import { ARCHIVE_ROUTES } from "./archive-routes.ts";
import { BOOK_ROUTES } from "./book-routes.ts";
import { openApiDocument } from "./openapi.ts";
import { RECORD_ROUTES } from "./record-routes.ts";

const ROUTES = [...ARCHIVE_ROUTES, ...RECORD_ROUTES, ...BOOK_ROUTES];

const BODY_LIMITS = {
  documents: SERVER_LIMITS.uploadBytes,
  positions: SERVER_LIMITS.bookBytes,
  none: SERVER_LIMITS.formBytes,
};

export function addApi(app: Hono, desk: Desk): void {
  app.get("/api/openapi.json", (c) => c.json(openApiDocument(ROUTES)));
  for (const { method, path, query, json, upload, handle } of ROUTES) {
    if (upload) app.post(path, desk.queue.admit);
    app.on(method, path, limitedTo(BODY_LIMITS[upload ?? "none"]), async (c) => {
      const answer = await handle({
        c,
        desk,
        query: query?.parse(queryOf(c)) ?? {},
        body: json?.parse(await jsonOf(c)),
      });
      return answer instanceof Response ? answer : c.json(answer as object);
    });
  }
}

function jsonOf(c: Context): Promise<unknown> {
  return c.req.json().catch(() => {
    throw new Refusal("bad-request", "The body is not JSON.");
  });
}
