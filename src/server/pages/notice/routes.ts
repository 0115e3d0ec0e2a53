import type { Hono } from "hono";
import { amendmentInputSchema, reviewInputSchema } from "../../../archive/schemas.ts";
import { markQuery, noticeAt } from "../../actions.ts";
import { queryInputSchema } from "../../api/schemas.ts";
import type { Desk } from "../../context.ts";
import { Refusal, refusalFor } from "../../errors.ts";
import { fieldsOf, limitedTo, SERVER_LIMITS } from "../../uploads.ts";
import type { Fields } from "../fields.ts";
import { noticePage } from "./page.ts";
import { amendmentIn, type Refused } from "./records.ts";

export function addNoticePages(app: Hono, desk: Desk): void {
  const { archive, originals } = desk;
  app.get("/notices/:id", async (c) =>
    c.html(await noticePage(desk, noticeAt(c, desk), { at: c.req.query("at"), view: c.req.query("view") })),
  );

  app.get("/notices/:id/pages/:page{[1-9][0-9]{0,3}}", async (c) => {
    const source = noticeAt(c, desk).sources[Number(c.req.query("source") ?? 0)];
    if (source?.format !== "pdf") throw new Refusal("not-found", "The notice has no such PDF.");
    const picture = await originals.picture(source, Number(c.req.param("page")));
    // The page asks for it by its file's hash too, so a kept picture is never another notice's.
    return c.body(new Uint8Array(picture), 200, {
      "content-type": "image/png",
      "cache-control": "private, max-age=3600",
    });
  });

  function addRecordForm(path: string, form: Refused["form"], record: (id: number, fields: Fields) => void): void {
    app.post(`/notices/:id/${path}`, limitedTo(SERVER_LIMITS.formBytes), async (c) => {
      const [notice, fields] = [noticeAt(c, desk), await fieldsOf(c)];
      try {
        await archive.whenFree(() => record(notice.id, { reviewer: "", ...fields }));
      } catch (error) {
        const refusal = refusalFor(error);
        return c.html(await noticePage(desk, notice, { refused: { form, fields, refusal } }), refusal.status);
      }
      return c.redirect(`/notices/${notice.id}#${form}`, 303);
    });
  }
  addRecordForm("reviews", "review", (id, fields) => archive.review(id, reviewInputSchema.parse(fields)));
  addRecordForm("amendments", "amend", (id, fields) => {
    if (!fields.term) throw new Refusal("bad-request", "Choose the term to amend.");
    archive.amend(id, amendmentInputSchema.parse(amendmentIn(fields)));
  });
  addRecordForm("queries", "query", (id, fields) => markQuery(archive, id, queryInputSchema.parse(fields)));
}
