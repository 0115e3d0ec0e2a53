import { expect, test } from "vitest";
import { copiedClose } from "../../src/book/example-close.ts";
import { bookingFactors } from "../../src/book/index.ts";
import { summaryText } from "../../src/cli/book/adjusted-table.ts";
import { noticeFor } from "../../src/cli/book/notice.ts";
import { doubtsAbout } from "../../src/server/doubts.ts";
import { checkText, corpusText } from "../support/notices.ts";
import { adjusted, csv, report } from "./support.ts";

const merger = checkText(corpusText("merger"));

test("a typed close that is the notice's example is noticed", () => {
  const at = (close) => copiedClose(bookingFactors(report(), { close })[0], report());
  expect([at("370.060"), at("370.07")]).toEqual([expect.stringContaining("only as an example"), null]);
});

test.each([
  [{ otherClose: "84.00" }, ["example-close"]],
  [{ factor: "0.495" }, ["example-close"]],
  [{ otherClose: "85" }, []],
])("the desk doubts the acquirer's example close too: %j", (options, kinds) => {
  const doubts = doubtsAbout([{ report: merger }], bookingFactors(merger, options), []);
  expect(doubts.map(({ kind }) => kind)).toEqual(kinds);
});

test("the terminal asks for the close that the factor depends on", async () => {
  const { book } = await adjusted(csv("A,18JUN26 UMY CSH,100,"), {}, merger);
  expect(summaryText(book.summary)).toContain("Give it with --other-close.");
});

test("a ticker is not taken for a notice to book", async () => {
  await expect(noticeFor("KRL", {})).rejects.toThrow("`exdate search KRL` lists");
});
