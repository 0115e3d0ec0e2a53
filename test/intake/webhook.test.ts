import { createHmac } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { record } from "../../src/archive/ingest.ts";
import { sha256 } from "../../src/archive/originals.ts";
import { FORMS } from "../../src/intake/webhook/forms.ts";
import { add, archiveOf, start } from "../archive/support.ts";
import { announced, pays } from "../issuer/support.ts";
import { exdate, scratchFolder } from "../support/cli.ts";
import { asHtml } from "../support/forms.ts";
import { corpusText, edited } from "../support/notices.ts";
import { replacementOf, revisionOn, WITHDRAWAL } from "./revisions.ts";
import { eventually, serve, watching, watchOnce } from "./support.ts";

const SAMPLE = corpusText("sample");
const KEY = Buffer.alloc(32, 7);

/** An archive whose outbox has these notices, for a receiver that answers as given. */
async function outboxOf(notices, answer = () => ({ status: 204 })) {
  const [archive, hook] = [await archiveOf(), await serve(answer)];
  const notify = `${hook.url}/hooks/s3cret-path`;
  const queue = (content) => add(archive, content, "notice", { notify });
  for (const content of notices) await queue(content);
  const send = (options = {}) => watchOnce(archive, [], { notify, ...options });
  const posted = () => hook.requests.map(({ body }) => JSON.parse(body));
  return { archive, hook, notify, queue, send, posted };
}

test("a webhook that fails and recovers gets each corporate action, under one key, even after a restart", async () => {
  let isUp = false;
  const notices = [SAMPLE, asHtml(SAMPLE), corpusText("147-2026"), corpusText("margins")];
  const { archive, hook, notify } = await outboxOf(notices, () => ({ status: isUp ? 204 : 503 }));
  const first = watching(archive, [], { notify });
  await eventually(() => hook.requests.length).toBeGreaterThan(2);
  await first.end();
  expect(archive.status().unsent).toMatchObject([
    { number: "088/2026", error: "The server answered 503." },
    { number: "147/2026" },
  ]);
  expect(JSON.stringify(archive.status())).not.toContain("s3cret");

  isUp = true;
  watching(archive, [], { notify });
  await eventually(() => archive.status().unsent).toEqual([]);
  const byKey = new Map(hook.requests.map(({ headers, body }) => [headers["idempotency-key"], JSON.parse(body)]));
  expect([...byKey.values()]).toMatchObject([
    { number: "088/2026", verdict: "consistent", event: { exDate: "2026-03-11" }, findings: [] },
    { number: "147/2026", verdict: "inconsistent", booking: "disagrees", factors: { position: { agrees: false } } },
  ]);
});

describe("the order of messages", () => {
  test("holds through revisions and replacements, while other notices pass a refused one", async () => {
    let isRefusing = true;
    const taken = [];
    const notices = [SAMPLE, revisionOn("7 March"), replacementOf("088/2026", "090/2026"), corpusText("147-2026")];
    const { archive, notify } = await outboxOf(notices, ({ body }) => {
      const { number, date } = JSON.parse(body);
      if (isRefusing && number === "088/2026" && date === "2026-03-06") return { status: 500 };
      taken.push(number === "088/2026" ? date : number);
      return "ok";
    });
    watching(archive, [], { notify });
    await eventually(() => archive.status().unsent.map(({ heldBack }) => heldBack)).toEqual([false, true, true]);
    isRefusing = false;
    await eventually(() => taken).toEqual(["147/2026", "2026-03-06", "2026-03-07", "090/2026"]);
  });

  test("holds when two watches share the outbox", async () => {
    const { archive, notify, hook, posted } = await outboxOf([SAMPLE, revisionOn("7 March")], async () => {
      await sleep(hook.requests.length === 1 ? 200 : 0);
      return "ok";
    });
    for (const each of [archive, await archiveOf([], archive.folder)]) watching(each, [], { notify });
    await eventually(() => archive.status().unsent).toEqual([]);
    expect(posted()).toMatchObject([
      { date: "2026-03-06", isRevision: false },
      { date: "2026-03-07", isRevision: true },
    ]);
  });

  test("an original that comes after its revision is not called current", async () => {
    const { send, posted } = await outboxOf([revisionOn("7 March"), SAMPLE]);
    await send();
    expect(posted()[1]).toMatchObject({ current: false, text: expect.stringMatching(/do not book from it\.$/) });
  });
});

test("a 429 pauses every message", async () => {
  const { hook, send } = await outboxOf([SAMPLE, corpusText("147-2026")], () => ({ status: 429 }));
  for (const _ of [1, 2]) await send();
  expect(hook.requests).toHaveLength(1);
});

test("status shows a receiver's own words, without the secret in its URL", async () => {
  const refusal = ({ url }) => ({
    status: 404,
    body: `<html><pre>channel_is_archived\nCannot POST ${url}</pre></html>`,
  });
  const { archive, send } = await outboxOf([SAMPLE, revisionOn("7 March")], refusal);
  await send();
  const { stdout } = exdate(["status", "--archive", archive.folder]);
  expect(stdout).toContain('The server answered 404: "channel_is_archived Cannot POST ...".');
  expect(stdout).toContain("Waits for an earlier message");
});

describe("the text", () => {
  test("says what the notice is and whether to book it", async () => {
    const { send, posted } = await outboxOf([SAMPLE, corpusText("147-2026")]);
    await send();
    expect(posted()[0].text.split("\n")).toEqual([
      "Notice 088/2026, Karoo Logistics Limited (KRL): special dividend, ex-date 2026-03-11.",
      "Per share: special dividend ZAR 10.00, ordinary dividend ZAR 4.50.",
      expect.stringMatching(/^It is consistent; .*1\.052632/),
    ]);
    expect(posted()[1].text).toMatch(/It is inconsistent; do not book/);
  });

  test.each([
    ["a revision", revisionOn("7 March"), { current: true, isRevision: true }],
    ["a replacement", replacementOf("088/2026", "090/2026"), { number: "090/2026", replaces: "088/2026" }],
    ["a withdrawal", WITHDRAWAL, { number: "088/2026", current: false, withdrawnBy: "091/2026", event: {} }],
  ])("opens with a warning for %s of a booked notice", async (_, later, fields) => {
    const { archive, queue, send, posted } = await outboxOf([SAMPLE]);
    await archive.recordBooking(1, { reviewer: "desk", close: "204.50" });
    await queue(later);
    await send();
    expect(posted()).toMatchObject([
      { revisesBooking: false },
      { ...fields, revisesBooking: true, text: expect.stringMatching(/^REVISED AFTER BOOKING/) },
    ]);
  });

  test("of a notice cannot call a Slack channel or make a link in Teams", () => {
    const text = "A & B <!channel>\n[pay here](x)";
    expect(FORMS.slack({ text })).toEqual({ text: "A &amp; B &lt;!channel&gt;\n[pay here](x)", mrkdwn: false });
    expect(FORMS.json({ text }).text).not.toContain("<");
    expect(FORMS.teams({ text }).attachments[0].content.body).toMatchObject(
      text.split("\n").map((line) => ({ type: "RichTextBlock", inlines: [{ type: "TextRun", text: line }] })),
    );
  });

  test("is supplied for a message that the first release queued", async () => {
    const { archive, send, posted } = await outboxOf([edited("sample", ["Karoo Logistics", "Karoo Freight"])]);
    archive.store.db.run("UPDATE outbox SET body = json_remove(body, '$.text')");
    await send();
    expect(posted()[0].text).toMatch(/^Notice 088\/2026, Karoo Freight/);
  });
});

describe("an issuer's announcement", () => {
  function file(archive, changes, options) {
    const text = JSON.stringify(changes);
    const documents = [{ report: announced(changes), text }];
    record(archive.store, { file: "sens.txt", source: "test", hash: sha256(text), documents }, options);
  }
  const paying = (special, date) => ({ payments: [pays("special", special), pays("ordinary", "4.50")], date });

  test("sends the notice again each time that a difference comes, changes or goes", async () => {
    const { archive, notify, send, posted } = await outboxOf([SAMPLE]);
    for (const [day, special] of ["11.00", "12.00", "10.00", "11.00"].entries())
      file(archive, paying(special, `2026-02-2${day}`), { notify });
    await send();
    expect(posted().map(({ issuer }) => issuer)).toEqual([null, "differs", "differs", "confirmed", "differs"]);
    expect(new Set(posted().map(({ idempotencyKey }) => idempotencyKey)).size).toBe(5);
    expect(posted()[1]).toMatchObject({
      verdict: "consistent",
      comparison: { status: "differs" },
      text: expect.stringMatching(/DO NOT BOOK YET.*11\.00/s),
    });
  });

  test("is itself sent only on request, and never for an ordinary dividend", async () => {
    const { archive, notify, send, posted } = await outboxOf([]);
    file(archive, paying("10.00", "2026-02-20"), { notify });
    file(archive, { type: "ordinary-dividend", payments: [pays("ordinary", "1")] }, { notify, notifyAnnounced: true });
    file(archive, paying("11.00", "2026-02-21"), { notify, notifyAnnounced: true });
    await send();
    expect(posted()).toMatchObject([
      {
        event: null,
        announcement: { date: "2026-02-21" },
        text: expect.stringMatching(/^Issuer's announcement, Karoo/),
      },
    ]);
  });
});

test("the command posts a card to Teams, signed as Standard Webhooks describes", async () => {
  const { archive, hook, notify, posted } = await outboxOf([SAMPLE], () => ({ status: 202 }));
  const secretFile = join(scratchFolder(), "key");
  writeFileSync(secretFile, `whsec_${KEY.toString("base64")}\n`);
  const flags = ["--notify", notify, "--notify-format", "teams", "--notify-secret-file", secretFile];
  expect(await start(["watch", scratchFolder(), "--once", "--archive", archive.folder, ...flags]).ended).toBe(0);

  const card = { contentType: "application/vnd.microsoft.card.adaptive", content: { type: "AdaptiveCard" } };
  expect(posted()).toMatchObject([{ type: "message", attachments: [card] }]);
  const [{ headers, body, at }] = hook.requests;
  const signed = `${headers["idempotency-key"]}.${headers["webhook-timestamp"]}.${body}`;
  expect(headers["webhook-signature"]).toBe(`v1,${createHmac("sha256", KEY).update(signed).digest("base64")}`);
  expect(headers["webhook-id"]).toBe(headers["idempotency-key"]);
  expect(Math.abs(headers["webhook-timestamp"] - at / 1000)).toBeLessThan(300);
});

test.each([
  [{ notifySecret: "my password, which is long but no key" }, "must be whsec_"],
  [{ notifySecret: "whsec_c2hvcnQ=" }, "24 or more bytes"],
  [{ notifyFormat: "telex" }, "json, slack, teams"],
])("%j is refused before anything is posted", async (options, cause) => {
  const { hook, send } = await outboxOf([SAMPLE]);
  await expect(send(options)).rejects.toThrow(cause);
  expect(hook.requests).toEqual([]);
});
