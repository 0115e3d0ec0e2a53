import { request } from "node:http";
import { parseFeed } from "htmlparser2";
import { describe, expect, onTestFinished, test } from "vitest";
import { add, start } from "../archive/support.ts";
import { eventually } from "../intake/support.ts";
import { exdate, scratchFolder } from "../support/cli.ts";
import { asHtml, asPdf } from "../support/forms.ts";
import { corpusText, edited } from "../support/notices.ts";
import { desk, expectAsDocumented } from "./support.ts";

const TOKEN = "a-secret-of-some-length";
const BOOK = "account,contract,quantity\nA,19MAR26 TBS CSH,665\n";

test("a search answers as the command does", async () => {
  const { archive, get } = await desk();
  const fromCommand = exdate([
    "search",
    "ubs",
    "--verdict",
    "inconsistent",
    "--archive",
    archive.folder,
    "--format",
    "json",
  ]).json();
  expect(fromCommand.total).toBe(1);
  expect(await (await get("/api/notices?q=ubs&verdict=inconsistent&ticker=")).json()).toEqual(fromCommand);
});

test("every JSON answer is what the OpenAPI document says, and right", async () => {
  const { get, post } = await desk();
  const openApi = await (await get("/api/openapi.json")).json();
  const form = new FormData();
  form.append("file", new File([await asPdf(corpusText("sample"))], "C:\\inbox\\sample.pdf"));
  const calls = [
    [
      "post /api/check",
      () => post("/api/check?name=n.txt", corpusText("sample")),
      [{ file: "n.txt", verdict: "consistent" }],
    ],
    ["post /api/notices", () => post("/api/notices", form), [{ file: "sample.pdf", outcome: "added" }]],
    ["get /api/notices", () => get("/api/notices?q=karoo"), { total: 1 }],
    ["get /api/notices/{id}", () => get("/api/notices/13-2026"), { number: "013/2026" }],
    [
      "post /api/notices/{id}/reviews",
      () => post("/api/notices/TBS/reviews", '{"decision":"accepted","reviewer":"Desk"}'),
      { review: "accepted" },
    ],
    [
      "get /api/notices/{id}/factors",
      () => get("/api/notices/TBS/factors?close=400&factorPlaces=6"),
      [{ positionFactor: "1.07515", indicative: false }],
    ],
    ["post /api/notices/{id}/adjust", () => post("/api/notices/TBS/adjust", BOOK), { rows: [{ newQuantity: "720" }] }],
    [
      "post /api/factor",
      () => post("/api/factor", '{"split":"3:1","strikes":["44"]}'),
      { strikes: [{ new: "14.67" }] },
    ],
    ["get /api/status", () => get("/api/status"), { notices: 6, needReview: 3 }],
  ];
  for (const [operation, call, expected] of calls) {
    const answer = await (await call()).json();
    expect(answer, operation).toMatchObject(expected);
    expectAsDocumented(openApi, operation, answer);
  }
});

test("every refusal has one shape", async () => {
  const { get, post } = await desk();
  const refusals = [
    [get("/api/nothing"), 404, "not-found"],
    [get("/api/notices/999"), 404, "not-found"],
    [get("/api/notices?limit=many"), 400, "bad-request"],
    [get("/api/export?verdict=fine"), 400, "bad-request"],
    [post("/api/factor", "{"), 400, "bad-request"],
    [post("/api/factor", '{"close":"5","special":"6"}'), 400, "bad-request"],
    [post("/api/notices/147-2026/adjust", BOOK.replace("19MAR26 TBS", "12JUN26 UBSI")), 422, "factor-in-doubt"],
    [post("/api/notices/TBS/adjust", `${BOOK}B,19MAR26 TBS CSH,many\n`), 422, "bad-positions"],
  ];
  for (const [call, status, code] of refusals) {
    const response = await call;
    expect([response.status, await response.json()]).toMatchObject([
      status,
      { error: { code, message: expect.any(String) } },
    ]);
  }
});

test("the calendar and the feed can be subscribed to", async () => {
  const { archive, get } = await desk(["013-2026"]);
  await add(archive, edited("margins", ["Initial margin", "R&D < margin \u0007"]));
  expect(await (await get("/calendar.ics")).text()).toContain("DTSTART;VALUE=DATE:20260114");
  expect(parseFeed(await (await get("/feed.atom")).text()).items.map(({ title }) => title)).toEqual([
    "013/2026 Tiger Brands Limited (TBS): special dividend",
    "570A R&D < margin   requirements for November",
  ]);
});

describe("safety", () => {
  /** With a Host header or a body of our choosing, which fetch does not allow. */
  const raw = (url, options) => {
    const call = request(url, options).on("error", () => {});
    onTestFinished(() => void call.destroy());
    return { call, response: new Promise((resolve) => call.on("response", resolve)) };
  };

  test("another site can neither rebind a name to the desk nor post to it", async () => {
    const { url, post } = await desk([]);
    const rebound = raw(url, { headers: { host: "other.example" } });
    rebound.call.end();
    expect((await rebound.response).statusCode).toBe(403);
    expect((await post("/samples", "", { origin: "http://other.example" })).status).toBe(403);
    expect((await post("/samples", "", { origin: "null" })).status).toBe(403);
  });

  test("any address but loopback needs a token", () => {
    const refused = exdate(["serve", "--host", "0.0.0.0", "--archive", scratchFolder()], {
      env: { EXDATE_TOKEN: undefined },
    });
    expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining("needs a token") });
  });

  test("a token guards every route", async () => {
    const { get } = await desk(["sample"], { token: TOKEN });
    for (const path of [
      "/",
      "/notices/1",
      "/static/desk.css",
      "/api/notices",
      "/api/openapi.json",
      "/calendar.ics",
      "/feed.atom",
    ]) {
      const statuses = [
        get(path),
        get(`${path}?token=wrong`),
        get(path, { headers: { authorization: `Bearer ${TOKEN}` } }),
        get(`${path}?token=${TOKEN}`),
      ];
      expect(
        (await Promise.all(statuses)).map(({ status }) => status),
        path,
      ).toEqual([401, 401, 200, 200]);
    }
    const login = await get(`/rules?token=${TOKEN}`, { headers: { accept: "text/html" }, redirect: "manual" });
    expect(login.headers.get("location")).toBe("/rules");
    expect((await get("/rules", { headers: { cookie: login.headers.get("set-cookie").split(";")[0] } })).status).toBe(
      200,
    );
  });

  test("an HTML original is shown as text, and its name reaches no header", async () => {
    const { post, get } = await desk([]);
    await post(
      `/api/notices?name=${encodeURIComponent('x"\r\nset-cookie: a=b.html')}`,
      await asHtml(corpusText("sample")),
    );
    const [view, download] = await Promise.all([
      get("/api/notices/1/original"),
      get("/api/notices/1/original?download=true"),
    ]);
    expect(Object.fromEntries(view.headers)).toMatchObject({
      "content-type": "text/plain; charset=utf-8",
      "x-content-type-options": "nosniff",
      "content-security-policy": expect.stringContaining("default-src 'none'"),
    });
    expect(download.headers.get("content-disposition")).toBe('attachment; filename="088-2026.html"');
  });

  test("an upload past the size limit, or past the queue's length, is refused in words", async () => {
    const { url, post } = await desk([]);
    const upload = (length) => {
      const started = raw(new URL("/api/check", url), { method: "POST", headers: { "content-length": length } });
      started.call.write("MARKET");
      return started;
    };
    expect((await upload(30 * 2 ** 20).response).statusCode).toBe(413);

    // More than the queue holds, since the probe below can take a place just as one of these arrives.
    const stalled = Array.from({ length: 20 }, () => upload(100));
    await eventually(async () => (await (await post("/api/check", "text")).json()).error?.code).toBe("busy");
    for (const { call } of stalled) call.end(" ".repeat(94));
    await eventually(async () => (await post("/api/check", "text")).status).toBe(200);
  });
});

test("the command serves, watches in the same process, and stops on a signal", async () => {
  const run = start([
    "serve",
    "--port",
    "0",
    "--archive",
    scratchFolder(),
    "--watch",
    "corpus/notices",
    "--settle",
    "0.05",
    "--format",
    "json",
  ]);
  await eventually(() => run.stdout).toContain("\n");
  const { url } = JSON.parse(run.stdout.split("\n")[0]);
  await eventually(async () => (await (await fetch(`${url}api/notices?q=lonz`)).json()).total).toBe(1);
  run.child.kill("SIGINT");
  expect(await run.ended).toBe(0);
});

test("a misspelt close is refused, and never answered with the example's factor", async () => {
  const { get } = await desk(["013-2026"], { token: TOKEN });
  const statusOf = async (query) => (await get(`/api/notices/013-2026/factors?token=${TOKEN}&${query}`)).status;
  expect([await statusOf("close=368.40"), await statusOf("Close=368.40")]).toEqual([200, 400]);
});

test("upcoming takes the command's window", async () => {
  const { get } = await desk();
  expect(await (await get("/api/upcoming?from=2026-01-01&days=30")).json()).toMatchObject([{ number: "013/2026" }]);
});
