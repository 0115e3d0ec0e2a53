// The routes for what people record about a notice. Each answers with the notice as it then stands.
import type { z } from "zod";
import type { Archive } from "../../archive/archive.ts";
import {
  amendmentInputSchema,
  archivedNoticeSchema,
  bookingInputSchema,
  reviewInputSchema,
} from "../../archive/schemas.ts";
import { markQuery, noticeAt } from "../actions.ts";
import { type Route, route } from "./route.ts";
import { queryDraftSchema, queryInputSchema } from "./schemas.ts";

function recordRoute<Body extends z.ZodType>(
  name: string,
  summary: string,
  json: Body,
  record: (archive: Archive, id: number, body: z.infer<Body>) => void,
): Route {
  return route({
    method: "post",
    path: `/api/notices/:id/${name}`,
    summary,
    json,
    answer: archivedNoticeSchema,
    async handle({ c, desk, body }) {
      const { id } = noticeAt(c, desk);
      await desk.archive.whenFree(() => record(desk.archive, id, body));
      return desk.archive.get(id);
    },
  });
}

export const RECORD_ROUTES: Route[] = [
  recordRoute("reviews", "Accept or reject a notice", reviewInputSchema, (archive, id, review) =>
    archive.review(id, review),
  ),
  recordRoute(
    "amendments",
    "Supply or correct a term, or set aside an unread figure",
    amendmentInputSchema,
    (archive, id, amendment) => archive.amend(id, amendment),
  ),
  recordRoute("queries", "Mark a notice as queried with the exchange, or as answered", queryInputSchema, markQuery),
  recordRoute(
    "bookings",
    "Record that one share was booked, and on which figures",
    bookingInputSchema,
    (archive, id, booking) => archive.recordBooking(id, booking),
  ),
  route({
    method: "get",
    path: "/api/notices/:id/query",
    summary: "A mail that asks the exchange about the findings",
    answer: queryDraftSchema,
    handle: ({ c, desk }) => desk.archive.draftQuery(noticeAt(c, desk).id),
  }),
];
