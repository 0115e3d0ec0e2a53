// The pages that work on a book.
import type { Context, Hono } from "hono";
import { bookingFactors } from "../../../book/index.ts";
import {
  adjustDayUpload,
  adjustUpload,
  dateAt,
  exposureTo,
  noticeAt,
  noticesOn,
  reconcileUploads,
  toBook,
} from "../../actions.ts";
import { today } from "../../agenda.ts";
import { adjustQuery, dayQuery, readingQuery } from "../../api/book-schemas.ts";
import type { Desk } from "../../context.ts";
import { nameOf, packedResponse } from "../../downloads.ts";
import { Refusal, refusalFor } from "../../errors.ts";
import { limitedTo, SERVER_LIMITS, submissionOf } from "../../uploads.ts";
import { homePage } from "../home/page.ts";
import type { Html } from "../layout.ts";
import { noticePage } from "../notice/page.ts";
import { dayFields, dayPage } from "./day.ts";
import { reconcilePage } from "./reconcile.ts";
import { submitBooking, workedFrom } from "./submit.ts";

export function addBookPages(app: Hono, desk: Desk): void {
  const { archive, queue } = desk;
  const limit = limitedTo(SERVER_LIMITS.bookBytes);
  const answer = (c: Context, page: Html, result: unknown) =>
    c.html(page, result instanceof Refusal ? result.status : 200);

  app.get("/days", (c) => c.redirect(`/days/${encodeURIComponent(c.req.query("date") || today())}`));
  app.get("/days/:date", (c) => c.html(dayPage(archive, dateAt(c), today())));
  app.get("/reconcile", (c) => c.html(reconcilePage()));

  app.post("/notices/:id/book", queue.admit, limit, async (c) => {
    const { files, fields } = await submissionOf(c);
    const archived = noticeAt(c, desk);
    const result = await submitBooking(desk, fields, (typed) => {
      const [notice, options] = [toBook(desk, archived), adjustQuery.parse(typed)];
      return {
        notices: [notice],
        name: nameOf(archived),
        output: options,
        async work(output) {
          if (files.length > 0 || output)
            return workedFrom(await adjustUpload(c, desk, notice, files, options, output));
          const factors = bookingFactors(notice, options);
          return { factors, warnings: factors.flatMap(({ warnings }) => warnings) };
        },
      };
    });
    if (result instanceof Response) return result;
    return answer(
      c,
      await noticePage(desk, archive.get(archived.id) ?? archived, { book: { fields, result } }),
      result,
    );
  });

  app.post("/days/:date/book", queue.admit, limit, async (c) => {
    const exDate = dateAt(c);
    const { files, fields } = await submissionOf(c);
    const result = await submitBooking(desk, fields, (given) => {
      const { typed, factors, without, rest } = dayFields(given);
      const [notices, options] = [noticesOn(desk, exDate), { ...dayQuery.parse(rest), factors, without }];
      return {
        notices,
        name: exDate,
        output: options,
        work: async (output) => workedFrom(await adjustDayUpload(c, desk, { notices, typed }, files, options, output)),
      };
    });
    return result instanceof Response
      ? result
      : answer(c, dayPage(archive, exDate, today(), { fields, result }), result);
  });

  app.post("/exposure", queue.admit, limit, async (c) => {
    const { files, fields } = await submissionOf(c);
    const result = await attempt(() => exposureTo(c, desk, files, { ...readingQuery.parse(fields), announced: true }));
    return answer(c, await homePage(desk, today(), { fields, result }), result);
  });

  app.post("/reconcile", queue.admit, limit, async (c) => {
    const { files, fields } = await submissionOf(c);
    const { download, ...typed } = fields;
    const result = await attempt(() =>
      reconcileUploads(c, desk, files, readingQuery.parse(typed), download ? "csv" : undefined),
    );
    if (download && !(result instanceof Refusal)) return packedResponse(result, "csv", "breaks");
    return answer(c, reconcilePage({ fields, result }), result);
  });
}

async function attempt<Result>(work: () => Promise<Result>): Promise<Result | Refusal> {
  try {
    return await work();
  } catch (error) {
    return refusalFor(error);
  }
}
