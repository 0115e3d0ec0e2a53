// The routes for documents and the archive as a whole.
import { z } from "zod";
import {
  archivedNoticeSchema,
  ingestedSchema,
  searchResultSchema,
  statusSchema,
  summarySchema,
} from "../../archive/schemas.ts";
import { EXPORT_FORMATS, exportEntries } from "../../export/formats.ts";
import { heldAgainst } from "../../issuer/index.ts";
import { issuerSchema } from "../../model/issuer.ts";
import { reportSchema } from "../../model/report.ts";
import { archiveUploads, noticeAt } from "../actions.ts";
import { fileResponse, originalResponse } from "../downloads.ts";
import { Refusal } from "../errors.ts";
import { atomFeed } from "../feed.ts";
import { filesOf, type Upload } from "../uploads.ts";
import { type Route, route } from "./route.ts";
import * as schemas from "./schemas.ts";

/** Subscribers poll for ever, so they get the latest notices and not the whole archive. */
const SUBSCRIBED = { calendar: 1000, feed: 50 };

export const ARCHIVE_ROUTES: Route[] = [
  route({
    method: "post",
    path: "/api/check",
    summary: "Check documents without archiving them",
    query: schemas.uploadQuery,
    upload: "documents",
    files: { file: "A document to check", against: "An issuer's announcement to hold the notices against" },
    answer: z.array(reportSchema.extend({ issuer: issuerSchema.optional() })),
    async handle({ c, desk: { archive, options } }) {
      const check = async (files: Upload[]) => {
        const checked = files.map(({ bytes, name }) => archive.store.pool.check(bytes, { ...options, file: name }));
        return (await Promise.all(checked)).flat().map(({ report }) => report);
      };
      const files = await filesOf(c);
      const reports = await check(files.filter(({ field }) => field !== "against"));
      const announcements = await check(files.filter(({ field }) => field === "against"));
      const unread = announcements.find(({ verdict }) => verdict === "unreadable");
      if (unread)
        throw new Refusal("bad-request", `${unread.file} cannot be read. ${unread.findings[0]?.message ?? ""}`);
      return announcements.length > 0 ? reports.map((report) => heldAgainst(report, announcements)) : reports;
    },
  }),
  route({
    method: "post",
    path: "/api/notices",
    summary: "Archive documents",
    query: schemas.uploadQuery,
    upload: "documents",
    answer: z.array(ingestedSchema),
    handle: async ({ c, desk }) => archiveUploads(desk, await filesOf(c)),
  }),
  route({
    method: "get",
    path: "/api/notices",
    summary: "Search the archive",
    query: schemas.searchQuery,
    answer: searchResultSchema,
    handle: ({ desk, query }) => desk.archive.search(schemas.searchOptionsOf(query)),
  }),
  route({
    method: "get",
    path: "/api/notices/:id",
    summary: "One notice, by its id, its number (`013-2026`) or a ticker",
    answer: archivedNoticeSchema,
    handle: ({ c, desk }) => noticeAt(c, desk),
  }),
  route({
    method: "get",
    path: "/api/notices/:id/original",
    summary: "A notice's original file. A mail's attachment opens as itself, and downloads as the whole mail",
    query: schemas.originalQuery,
    answer: "application/octet-stream",
    async handle({ c, desk, query }) {
      const notice = noticeAt(c, desk);
      const source = notice.sources[query.source ?? 0];
      if (!source) throw new Refusal("not-found", "The notice has no such source.");
      return query.download
        ? originalResponse(await desk.archive.original(source.hash), notice, true)
        : originalResponse(await desk.originals.bytes(source), notice, false);
    },
  }),
  route({
    method: "get",
    path: "/api/upcoming",
    summary: "Notices with a coming ex-date, soonest first",
    query: schemas.upcomingQuery,
    answer: z.array(summarySchema),
    handle: ({ desk, query }) => desk.archive.upcoming(query),
  }),
  route({
    method: "get",
    path: "/api/status",
    summary: "Counts, the last good scans, failures and unsent messages",
    answer: statusSchema,
    handle: ({ desk }) => desk.archive.status(),
  }),
  route({
    method: "post",
    path: "/api/failures/dismiss",
    summary: "Take a file off the list of failures",
    json: z.object({ file: z.string() }),
    answer: z.object({ dismissed: z.int() }),
    handle: async ({ desk: { archive }, body }) => ({
      dismissed: await archive.whenFree(() => archive.dismissFailure(body.file)),
    }),
  }),
  route({
    method: "get",
    path: "/api/export",
    summary: "A search's results as a file",
    query: schemas.exportQuery,
    answer: "application/octet-stream",
    handle({ desk, query: { format, ...criteria } }) {
      const { mediaType, extension } = EXPORT_FORMATS[format];
      return fileResponse(
        exportEntries(desk.archive.entries(schemas.searchOptionsOf(criteria)), format),
        mediaType,
        `notices.${extension}`,
      );
    },
  }),
  route({
    method: "get",
    path: "/calendar.ics",
    summary: "LDTs and ex-dates, to subscribe to",
    query: schemas.criteriaQuery,
    answer: "text/calendar",
    handle({ desk, query }) {
      const entries = desk.archive.entries(
        { exFrom: "1900-01-01", ...schemas.searchOptionsOf(query) },
        SUBSCRIBED.calendar,
      );
      return fileResponse(exportEntries(entries, "ics"), EXPORT_FORMATS.ics.mediaType);
    },
  }),
  route({
    method: "get",
    path: "/feed.atom",
    summary: "The latest notices, to subscribe to",
    query: schemas.criteriaQuery,
    answer: "application/atom+xml",
    handle({ c, desk, query }) {
      const { results } = desk.archive.search({
        announced: false,
        ...schemas.searchOptionsOf(query),
        limit: SUBSCRIBED.feed,
      });
      return c.body(atomFeed(results, new URL(c.req.url).origin), 200, {
        "content-type": "application/atom+xml; charset=utf-8",
      });
    },
  }),
];
