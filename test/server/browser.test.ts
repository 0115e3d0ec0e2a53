import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { add } from "../archive/support.ts";
import { CHROMIUM } from "../support/browser.ts";
import { asEml, asPdf } from "../support/forms.ts";
import { corpusText, edited } from "../support/notices.ts";
import { button, deskInBrowser, file } from "./in-browser.ts";
import { announcement, DAY_BOOK, onDay, tugela } from "./support.ts";

describe.skipIf(!CHROMIUM)("in Chromium", () => {
  const open = deskInBrowser();
  const lit = async (page) =>
    Promise.all(
      [".lit", ".lit-other"].map(async (name) => (await page.locator(`#text-view ${name}`).allTextContents()).join("")),
    );

  async function download(page, name = "Download") {
    const [saved] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
    return { name: saved.suggestedFilename(), text: readFileSync(await saved.path(), "utf8") };
  }

  test("a day from the mail to the next morning's reconciliation", async () => {
    onDay("2026-03-10");
    const { page } = await open([]);
    const home = async () => {
      await page.getByRole("link", { name: "Today" }).click();
      return (
        await page.getByRole("group", { name: "Events of 11 March 2026" }).locator("tbody tr").allInnerTexts()
      ).map((row) => row.replace(/\s+/g, " "));
    };

    // One notice comes as a mailed PDF, one deducts a dividend that it does not declare, and one file is empty.
    const attachments = [{ name: "088.pdf", type: "application/pdf", bytes: await asPdf(corpusText("sample")) }];
    const doubtful = tugela(
      [" and an ordinary dividend of 450 cents per share", ""],
      ["SPECIAL AND ORDINARY", "SPECIAL"],
    );
    await page
      .getByLabel("Drop files here")
      .setInputFiles([
        file("fw.eml", asEml("See attached.", { attachments })),
        file("089.txt", doubtful),
        file("empty.pdf", ""),
      ]);
    await button(page, "Check and archive").click();
    await page.getByText("What came in").waitFor();
    expect(await home()).toEqual([
      expect.stringMatching(/^KRL .* Tue 10 Mar 2026 today Factor holds Needs the close$/),
      expect.stringMatching(/^TGM .* Factor in doubt Review$/),
    ]);
    expect(await page.locator(".agenda h2").first().innerText()).toBe("Ex Wed 11 Mar 2026 tomorrow");
    await button(page, "Dismiss empty.pdf").click();
    await page.getByText("No file has failed.").waitFor();

    const dataTransfer = await page.evaluateHandle((book) => {
      const dropped = new DataTransfer();
      dropped.items.add(new File([book], "book.csv"));
      return dropped;
    }, DAY_BOOK);
    await page.getByText("Which of these touch your book?").dispatchEvent("drop", { dataTransfer });
    await page.getByText("2 of 2 coming events touch this book.").waitFor();

    await page.getByRole("link", { name: "TGM" }).first().click();
    await page.getByRole("link", { name: "Query the exchange" }).click();
    expect(await page.getByLabel("Draft of the query").inputValue()).toContain("089/2026");
    await page.locator("#query").getByLabel("Your name").fill("Desk");
    await button(page, "Mark as queried").click();
    await button(page, "Mark as answered").waitFor();
    expect((await home())[1]).toMatch(/Awaiting the exchange$/);

    await page.getByRole("link", { name: "TGM" }).first().click();
    await page.getByLabel("What the exchange answered").fill("An ordinary dividend of R4.50 was left out.");
    await button(page, "Mark as answered").click();
    await button(page, "Mark as queried").waitFor();
    await page.getByRole("link", { name: "Amend a term" }).click();
    await page.locator("#amend select").selectOption("ordinary");
    await page.getByLabel("Rand a share").fill("4.50");
    await page.getByLabel("Reason").fill("As the exchange answered.");
    await button(page, "Amend").click();
    await page.getByRole("heading", { name: "Book it as amended" }).waitFor();
    expect((await home())[1]).toMatch(/Amended Needs the close$/);

    await page.getByRole("link", { name: "Book the day" }).click();
    await page.getByLabel("Positions at the close").setInputFiles(file("book.csv", DAY_BOOK));
    await page.getByLabel("Close of KRL").fill("214.50");
    await button(page, "Preview the changes").click();
    await page.getByText("needs the close of TGM").waitFor();
    await page.getByLabel("Close of TGM").fill("174.50");
    await page.keyboard.press("Enter");
    await page.getByRole("group", { name: "Changed rows" }).getByText("-200 → -213").waitFor();

    await page.getByLabel("Download as").selectOption("csv");
    const adjusted = await download(page);
    expect(adjusted).toEqual({
      name: "adjusted-2026-03-11.csv",
      text: expect.stringContaining("A,19MAR26 KRL CSH,1000,1050,"),
    });
    await page.getByLabel("What to download").selectOption("Changes only");
    const changes = await download(page);
    expect([changes.name, changes.text.trim().split("\n").length]).toEqual(["changes-2026-03-11.csv", 3]);
    await page.locator("#book:not([aria-busy])").waitFor();
    await button(page, "Record as booked").click();
    await page.getByText("Recorded as booked by Desk.").waitFor();

    onDay("2026-03-11");
    expect(await home()).toEqual([expect.stringMatching(/Booked$/), expect.stringMatching(/Booked$/)]);
    await page.getByRole("link", { name: "Reconcile 11 March 2026" }).click();
    await page.getByLabel("The adjusted book").setInputFiles(file(adjusted.name, adjusted.text));
    await page.getByLabel("Positions as booked").setInputFiles(file("booked.csv", DAY_BOOK.replace("1000", "1050")));
    await button(page, "Reconcile").click();
    expect(await page.getByRole("group", { name: "Breaks" }).innerText()).toMatch(
      /TGM CSH\s+B\s+-213\s+-200\s+Not adjusted/,
    );
    expect((await download(page, "Download the breaks")).text).toContain("B,19MAR26 TGM CSH,,-213,-200,not-adjusted,");
  });

  test("upload a PDF, find it, follow a finding to its page and its text, review it and adjust a book", async () => {
    const { page } = await open([]);
    await page
      .getByLabel("Drop files here")
      .setInputFiles(file("224.pdf", await asPdf(corpusText("224-2025").replaceAll("**", ""))));
    await button(page, "Check and archive").click();
    await page.waitForURL("/notices/1");

    await page.keyboard.type("/byte");
    await page.keyboard.press("Enter");
    await page.getByRole("link", { name: "Inconsistent 1" }).click();
    await page.waitForURL("/search?q=byte&verdict=inconsistent");
    expect(await page.locator("mark").first().textContent()).toBe("BYTES");
    await page.getByRole("link", { name: /Bytes Technology/ }).click();
    await page.waitForURL("/notices/1");

    /** Whether the lit box is in view, and how much of the picture under it is ink. */
    const litOnPage = () =>
      page.locator("#page-view .lit").evaluate(async (rect) => {
        const image = rect.closest(".sheet").querySelector("img");
        await image.decode();
        const [box, scale] = [rect.getBBox(), image.naturalWidth / rect.ownerSVGElement.viewBox.baseVal.width];
        const context = new OffscreenCanvas(box.width * scale, box.height * scale).getContext("2d");
        context.drawImage(await createImageBitmap(image), -box.x * scale, -box.y * scale);
        const { data } = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
        const { top, bottom } = rect.getBoundingClientRect();
        const isInView = top > rect.closest(".panel").getBoundingClientRect().top && bottom < innerHeight;
        return { isInView, hasInk: data.filter((value) => value < 100).length > data.length / 25, page: image.alt };
      });
    expect(await lit(page)).toEqual(["1.6662251", expect.anything()]);
    expect(await litOnPage()).toEqual({ isInView: true, hasInk: true, page: "Page 1 of 2" });
    await page.getByRole("link", { name: "The old strike is 100, not 87.19." }).press("Enter");
    expect(await litOnPage()).toEqual({ isInView: true, hasInk: true, page: "Page 2 of 2" });
    await page.getByRole("link", { name: "Text", exact: true }).click();
    expect(await lit(page)).toEqual(["87.19", "100"]);
    expect((await page.locator("#text-view .lit").boundingBox()).y).toBeLessThan(page.viewportSize().height);

    await page.locator("#review").getByLabel("Your name").fill("Desk");
    await page.getByLabel("Note", { exact: true }).fill("The factor is sound.");
    await button(page, "Accept").click();
    await page.locator(".heading").getByText("accepted").waitFor();

    await page.getByLabel("Real close").fill("90.00");
    await page
      .getByLabel("Positions")
      .setInputFiles(file("book.csv", "account,contract,quantity\nA,18SEP25 BYI CSH,1000\n"));
    await page.getByLabel("Download as").selectOption("csv");
    // 88.3337749 / 85.9189559 = 1.028106
    expect((await download(page)).text).toMatch(/A,18SEP25 BYI CSH,1000,1028,/);
    await page.getByRole("group", { name: "Totals" }).getByText("1000 → 1028").waitFor();
  });

  test("editing the close clears the factor, Back keeps the close, and the example close needs a tick", async () => {
    const { page } = await open(["sample"]);
    await page.goto("/notices/1");
    const [close, result] = [page.getByLabel("Real close"), page.locator("#book [data-result]")];
    await close.fill("214.50");
    await close.press("Enter");
    await result.getByText("1.05", { exact: true }).waitFor();
    await close.fill("215");
    expect(await result.innerHTML()).toBe("");

    await page.getByRole("link", { name: "Rules" }).click();
    await page.waitForURL("/rules");
    await page.goBack();
    expect(await close.inputValue()).toBe("215");

    await close.fill("");
    await page
      .getByLabel("Positions")
      .setInputFiles(file("book.csv", "account,contract,qty,quantity\nA,19MAR26 KRL CSH,1,2\n"));
    await button(page, "Download").click();
    await button(page, "qty").click();
    await page.getByLabel("Go on with the example close").check();
    expect((await download(page)).name).toBe("adjusted-088-2026-EXAMPLE-CLOSE.xlsx");
  });

  test("on a phone, the issuer's figure brings up the announcement with its place lit", async () => {
    const { archive, page } = await open(["sample"], { viewport: { width: 390, height: 800 } });
    for (const name of ["sample", "finalisation"]) await add(archive, announcement(name));
    await page.goto("/notices/1#query");
    expect(await page.getByLabel("Draft of the query").isVisible()).toBe(true);
    await page.getByRole("link", { name: "ZAR 10.50" }).click();
    const place = page.locator("#issuer-view .lit");
    expect(await place.textContent()).toContain("1 050");
    const { y } = await place.boundingBox();
    expect(y > 400 && y < 800).toBe(true);
    expect(await page.getByRole("link", { name: "Open", exact: true }).getAttribute("href")).toBe(
      "/api/notices/3/original",
    );
    await button(page, "Close").click();
    expect(await page.locator(".raised").count()).toBe(0);
  });

  test("an empty archive offers the samples, the worst comes first, and they can be removed again", async () => {
    const { page } = await open([]);
    await button(page, "Load the sample notices").click();
    expect(await page.getByRole("group", { name: "Needs review" }).locator("tbody tr").first().textContent()).toMatch(
      /147\/2026[\s\S]*Factor in doubt/,
    );
    await button(page, "Remove the samples").click();
    await page.getByText("The archive is empty").waitFor();
  });

  test("a place lights up without scripts too, in a text with CRLF", async () => {
    const { archive, page } = await open([], { javaScriptEnabled: false });
    await add(archive, corpusText("013-2026").replaceAll("\n", "\r\n"));
    await page.goto("/notices/1");
    await page.getByRole("link", { name: "The old strike is 11.05, not 370.05." }).click();
    await page.waitForURL(/at=/);
    expect(await lit(page)).toEqual(["370.05", "11.05"]);
  });

  test("markup in a notice, its name or a note stays text", async () => {
    const { archive, page } = await open([]);
    const markup = '<img src=x onerror="document.title=1"><script>document.title=1</script>';
    const { id } = await add(
      archive,
      edited("margins", ["Initial", `&lt;img src=x&gt; Initial`], ["New margins", `${markup} New margins`]),
      markup,
    );
    archive.review(id, { decision: "rejected", reviewer: markup, note: markup });
    for (const path of [
      `/notices/${id}`,
      `/search?q=${encodeURIComponent("img")}`,
      `/search?q=${encodeURIComponent(`">${markup}`)}`,
    ]) {
      await page.goto(path);
      expect(await page.locator("main img, main script").count(), path).toBe(0);
    }
    await page.goto(`/notices/${id}`);
    expect(await page.locator("#source").textContent()).toContain(markup);
    expect(await page.locator("h1").textContent()).toContain("<img src=x>");
  });
});
