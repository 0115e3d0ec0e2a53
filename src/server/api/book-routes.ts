// The routes for factors and books. An upload's parameters may come in its form as well as in the query.
import { z } from "zod";
import { bookingFactors } from "../../book/index.ts";
import { calculateFactor } from "../../factor/calculator.ts";
import {
  adjustDayUpload,
  adjustUpload,
  dateAt,
  exposureTo,
  noticeAt,
  noticesOn,
  reconcileUploads,
  toBook,
} from "../actions.ts";
import { bookResponse, nameOf, packedResponse } from "../downloads.ts";
import { listed } from "../standing.ts";
import { submissionOf } from "../uploads.ts";
import * as schemas from "./book-schemas.ts";
import { type Route, route } from "./route.ts";
import { calculationSchema, factorTermsSchema } from "./schemas.ts";

export const BOOK_ROUTES: Route[] = [
  route({
    method: "post",
    path: "/api/factor",
    summary: "The factors and new strikes for an event's terms",
    json: factorTermsSchema,
    answer: calculationSchema,
    handle: ({ body }) => calculateFactor(body),
  }),
  route({
    method: "get",
    path: "/api/notices/:id/factors",
    summary: "The factors to book, from the real close and rate",
    query: schemas.factorQuery,
    answer: z.array(schemas.bookingFactorSchema),
    handle: ({ c, desk, query }) => bookingFactors(toBook(desk, noticeAt(c, desk)), query),
  }),
  route({
    method: "post",
    path: "/api/notices/:id/adjust",
    summary: "Adjust a book of positions",
    query: schemas.adjustQuery,
    upload: "positions",
    answer: schemas.adjustedBookSchema,
    async handle({ c, desk }) {
      const { files, fields } = await submissionOf(c);
      const notice = noticeAt(c, desk);
      const options = schemas.adjustQuery.parse(fields);
      const adjusted = await adjustUpload(c, desk, toBook(desk, notice), files, options, options);
      return bookResponse(adjusted, options, nameOf(notice));
    },
  }),
  route({
    method: "post",
    path: "/api/upcoming",
    summary: "Which coming events touch a book, and the closes and rates that they will need",
    query: schemas.exposureQuery,
    upload: "positions",
    answer: schemas.exposureSchema,
    async handle({ c, desk }) {
      const { files, fields } = await submissionOf(c);
      return exposureTo(c, desk, files, schemas.exposureQuery.parse(fields));
    },
  }),
  route({
    method: "get",
    path: "/api/days/:date",
    summary: "The events of one ex-date, each with its answer, its next step and the prices that it needs",
    answer: schemas.daySchema,
    handle({ c, desk: { archive } }) {
      const exDate = dateAt(c);
      const events = listed(archive, archive.upcoming({ from: exDate, days: 0 }));
      return { exDate, events };
    },
  }),
  route({
    method: "post",
    path: "/api/days/:date/adjust",
    summary: "Adjust a book for every current notice of one ex-date",
    query: schemas.dayQuery,
    upload: "positions",
    files: { positions: "The book", prices: "Columns `symbol`, `close` and, for foreign payments, `fx`" },
    answer: schemas.adjustedDaySchema,
    async handle({ c, desk }) {
      const exDate = dateAt(c);
      const { files, fields } = await submissionOf(c);
      const options = schemas.dayQuery.parse(fields);
      const day = { notices: noticesOn(desk, exDate), typed: [] };
      return bookResponse(await adjustDayUpload(c, desk, day, files, options, options), options, exDate);
    },
  }),
  route({
    method: "post",
    path: "/api/reconcile",
    summary: "Compare an adjusted book with the positions as they were booked",
    query: schemas.readingQuery,
    upload: "positions",
    files: { adjusted: "The CSV or xlsx that an adjustment gave", booked: "The positions as booked" },
    answer: schemas.reconciliationSchema,
    async handle({ c, desk }) {
      const { files, fields } = await submissionOf(c);
      const reconciled = await reconcileUploads(c, desk, files, schemas.readingQuery.parse(fields), "json");
      return packedResponse(reconciled, "json", "reconciliation");
    },
  }),
];
