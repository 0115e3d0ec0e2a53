import { afterAll, beforeAll, onTestFinished } from "vitest";
import { launch } from "../support/browser.ts";
import { desk } from "./support.ts";

export const file = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
export const button = (page, name) => page.getByRole("button", { name, exact: true });

/** Keeps one browser for a suite. Each call of the result opens a new desk in it. */
export function deskInBrowser() {
  let browser = null;
  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser?.close());

  return async function open(names, options = {}) {
    const { archive, url } = await desk(names);
    const context = await browser.newContext({ baseURL: url, ...options });
    onTestFinished(() => context.close());
    const page = await context.newPage();
    page.setDefaultTimeout(60_000);
    await page.goto("/");
    return { archive, page };
  };
}
