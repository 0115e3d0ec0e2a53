import type { Hono } from "hono";
import { calculateFactor } from "../../factor/calculator.ts";
import { archiveAllButBooks } from "../actions.ts";
import { today } from "../agenda.ts";
import { searchOptionsOf, searchQuery } from "../api/schemas.ts";
import type { Desk } from "../context.ts";
import { refusalFor } from "../errors.ts";
import { listed } from "../standing.ts";
import { fieldsOf, filesOf, limitedTo, queryOf, SERVER_LIMITS } from "../uploads.ts";
import { addBookPages } from "./book/routes.ts";
import { calculatorPage, termsIn } from "./calculator.ts";
import { grammarPage } from "./grammar.ts";
import { homePage } from "./home/page.ts";
import { addNoticePages } from "./notice/routes.ts";
import { rulesPage } from "./rules.ts";
import { searchPage } from "./search.ts";
import { uploadedPage } from "./uploaded.ts";

export function addPages(app: Hono, desk: Desk): void {
  const { archive, queue } = desk;
  addNoticePages(app, desk);
  addBookPages(app, desk);
  app.get("/", async (c) => c.html(await homePage(desk, today())));
  app.get("/rules", (c) => c.html(rulesPage()));
  app.get("/grammar", (c) => c.html(grammarPage()));

  app.get("/search", (c) => {
    const state = queryOf(c);
    const found = archive.search(searchOptionsOf(searchQuery.parse(state)));
    return c.html(searchPage(state, found, listed(archive, found.results)));
  });

  app.get("/calculator", (c) => {
    const fields = queryOf(c);
    try {
      return c.html(calculatorPage(fields, fields.work ? calculateFactor(termsIn(fields)) : undefined));
    } catch (error) {
      const refusal = refusalFor(error);
      return c.html(calculatorPage(fields, refusal), refusal.status);
    }
  });

  app.post("/upload", queue.admit, limitedTo(SERVER_LIMITS.uploadBytes), async (c) => {
    const results = await archiveAllButBooks(c, desk, await filesOf(c));
    const [only] = results;
    return results.length === 1 && only?.outcome === "added"
      ? c.redirect(`/notices/${only.id}`, 303)
      : c.html(uploadedPage(archive, results));
  });

  app.post("/samples", queue.admit, async (c) => {
    await archive.addSamples();
    return c.redirect("/", 303);
  });

  app.post("/samples/remove", queue.admit, async (c) => {
    await archive.removeSamples();
    return c.redirect("/", 303);
  });

  app.post("/failures/dismiss", limitedTo(SERVER_LIMITS.formBytes), async (c) => {
    const { file = "" } = await fieldsOf(c);
    await archive.whenFree(() => archive.dismissFailure(file));
    return c.redirect("/", 303);
  });
}
