import { expect, test } from "vitest";
import { cautionsFor } from "../../src/archive/cautions.ts";
import { corpusText, edited } from "../support/notices.ts";
import { add, all, archiveOf } from "./support.ts";

const LINK = "https://notices.example.com/088.pdf";
const SUBJECT = "Treatment of Karoo Logistics Limited (KRL) - Special dividend - 11 March 2026 (Ex-date)";
const linkMail = (subject = SUBJECT, number = "088/2026") =>
  [
    "From: notices@example.com",
    "To: operations@example.com",
    "Date: Tue, 10 Mar 2026 08:00:00 +0200",
    `Subject: Market Notice ${number}: ${subject}`,
    "MIME-Version: 1.0",
    "",
    `A new market notice has been published. Read it at ${LINK}`,
  ].join("\r\n");

test.each([
  ["088/2026", [0, 1], ["added", "added"]],
  ["088/2026", [1, 0], ["added", "new-source"]],
  ["188A", [0, 1], ["added", "added"]],
  ["188A", [1, 0], ["added", "new-source"]],
])("a mail that links to %s gives way to the notice, in the order %j", async (number, order, outcomes) => {
  const archive = await archiveOf();
  const files = [linkMail(SUBJECT, number), corpusText("sample").replace("088/2026", number)];
  for (const [at, index] of order.entries()) {
    expect((await add(archive, files[index], `file-${index}`)).outcome).toBe(outcomes[at]);
    if (at === 0) expect(archive.get(1).toFetch).toBe(index === 0 ? LINK : null);
  }
  await all(archive.reparse());
  expect(archive.search().results).toMatchObject([{ id: 1, verdict: "consistent", current: true, toFetch: null }]);
  expect(archive.needingReview()).toEqual([]);
});

test("a link to a revision outranks nothing, and is raised until the revision comes", async () => {
  const archive = await archiveOf(["sample"]);
  archive.review(1, { decision: "accepted", reviewer: "Desk" });
  await add(archive, linkMail(`REVISED ${SUBJECT}`), "link.eml");
  await add(archive, `${corpusText("sample")}\n`);
  expect(archive.needingReview()).toMatchObject([{ id: 1, current: true }]);
  expect(cautionsFor(archive.get("088/2026"), archive)).toEqual([
    { code: "revision-to-fetch", message: expect.stringContaining(LINK) },
  ]);

  expect(await add(archive, edited("sample", ["Date: 6 March", "Date: 9 March"]))).toMatchObject({
    id: 2,
    outcome: "revision",
  });
  expect([archive.needingReview(), cautionsFor(archive.get("088/2026"), archive)]).toEqual([[], []]);
});

test("a mail that only links to a notice waits in the review queue", async () => {
  const archive = await archiveOf();
  await add(archive, linkMail(), "link.eml");
  expect(archive.needingReview()).toMatchObject([{ number: "088/2026", toFetch: LINK }]);
});
