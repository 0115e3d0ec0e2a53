import { expect, test } from "vitest";
import { corpusText } from "../support/notices.ts";
import { DAY_BOOK, desk, form } from "./support.ts";

test("a book that is dropped among the notices is not archived", async () => {
  const { archive, post } = await desk([]);
  const files = { "file.book.csv": DAY_BOOK, "file.notice.csv": corpusText("sample") };
  const page = await (await post("/upload", form({}, files))).text();
  expect(page).toContain("This is a book of positions, so it was not archived.");
  expect(archive.search({}).results.map(({ number }) => number)).toEqual(["088/2026"]);
});
