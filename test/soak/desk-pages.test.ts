import axe from "axe-core";
import { describe, expect, test } from "vitest";
import { add, REAL_FIVE } from "../archive/support.ts";
import { button, deskInBrowser, file } from "../server/in-browser.ts";
import { announcement, DAY_BOOK, onDay, tugela } from "../server/support.ts";
import { CHROMIUM } from "../support/browser.ts";
import { asPdf } from "../support/forms.ts";

describe.skipIf(!CHROMIUM)("in Chromium", () => {
  const open = deskInBrowser();

  test.each([1280, 390])("every page passes axe, light and dark, and nothing is clipped at %d px", async (width) => {
    onDay("2026-03-10");
    const { archive, page } = await open([...REAL_FIVE, "sample"], { viewport: { width, height: 800 } });
    await add(archive, await asPdf(tugela()));
    await add(archive, announcement("sample").replaceAll("KRL", "TGM").replace("1 000 cents", "1 100 cents"));
    await add(archive, "", `${"a-long-name-".repeat(8)}.pdf`);
    const preview = async () => {
      await page.locator("[name=positions]").setInputFiles(file("book.csv", DAY_BOOK));
      await page.getByLabel("Close of KRL").fill("204.50");
      await page.getByText("Another factor, or leave it out").last().click();
      await page.getByLabel("Leave 089/2026 out").check();
      await button(page, "Preview the changes").click();
      await page.getByRole("group", { name: "Changed rows" }).waitFor();
    };
    for (const [path, act] of [
      ["/"],
      ["/search?q=dividend&currency=ZAR"],
      ["/notices/147-2026?at=100-140,200-220"],
      ["/notices/089-2026"],
      ["/reconcile"],
      ["/days/2026-03-11", preview],
      ["/calculator?work=yes&close=214.5&special=10&strikes=200"],
      ["/rules"],
      ["/grammar"],
      ["/nothing"],
    ]) {
      await page.goto(path);
      await act?.();
      await page.evaluate('for (const folded of document.querySelectorAll("details")) folded.open = true');
      await page.evaluate(axe.source);
      // Only colours change with the scheme.
      for (const [colorScheme, options] of [
        ["light", {}],
        ["dark", { runOnly: ["color-contrast", "link-in-text-block"] }],
      ]) {
        await page.emulateMedia({ colorScheme });
        const { violations } = await page.evaluate(
          `axe.run(${JSON.stringify({ resultTypes: ["violations"], ...options })})`,
        );
        expect(violations.map(({ id, nodes }) => `${path} ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)).toEqual(
          [],
        );
      }
      const clipped = await page.evaluate(() =>
        [...document.querySelectorAll("html, .card, .scroll, .panel, .answer")]
          .filter(({ scrollWidth, clientWidth }) => scrollWidth > clientWidth)
          .map(({ outerHTML }) => outerHTML.slice(0, 100)),
      );
      expect(clipped, path).toEqual([]);
    }
  });
});
