import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { add } from "../archive/support.ts";
import { asEml, asPdf } from "../support/forms.ts";
import { corpusText } from "../support/notices.ts";
import { announcement, DAY_BOOK, DAY_PRICES, desk, expectAsDocumented, form, tugela } from "./support.ts";

const FILES = { "positions.csv": DAY_BOOK, "prices.csv": DAY_PRICES };

/** Calls that also hold each answer against the OpenAPI document. */
async function api(names) {
  const served = await desk(names);
  const openApi = await (await served.get("/api/openapi.json")).json();
  async function call(operation, path, body) {
    const sent = body === undefined || body instanceof FormData ? body : JSON.stringify(body);
    const answer = await (await (sent ? served.post(path, sent) : served.get(path))).json();
    expect(answer?.error, operation).toBeUndefined();
    expectAsDocumented(openApi, operation, answer);
    return answer;
  }
  return { ...served, call };
}

test("a day is listed, held against a book, adjusted, recorded and reconciled", async () => {
  const { archive, call, post } = await api(["sample", "013-2026"]);
  await add(archive, tugela());
  const steps = async () => (await call("get /api/days/{date}", "/api/days/2026-03-11")).events;
  expect(await steps()).toMatchObject([
    { number: "088/2026", nextStep: "needs-close", needs: [{ symbol: "KRL", close: true }] },
    { number: "089/2026", answer: { status: "needs-close" } },
  ]);
  expect(
    await call("post /api/upcoming", "/api/upcoming?from=2026-01-01", form({}, { "positions.csv": DAY_BOOK })),
  ).toMatchObject({ total: 2, prices: [{ symbol: "KRL" }, { symbol: "TGM" }], untouched: [{ number: "013/2026" }] });

  const adjust = (fields) => call("post /api/days/{date}/adjust", "/api/days/2026-03-11/adjust", form(fields, FILES));
  expect((await adjust({})).rows).toMatchObject([
    { newQuantity: "1050", notice: "088/2026" },
    { newQuantity: "-213", notice: "089/2026" },
    { newQuantity: "7", notice: null },
  ]);
  expect((await adjust({ changesOnly: "true" })).changes).toMatchObject([{ quantity: "50" }, { quantity: "-13" }]);
  expect((await adjust({ factors: "KRL=1.06", without: "089/2026" })).rows).toMatchObject([
    { newQuantity: "1060" },
    { newQuantity: "-200" },
    {},
  ]);

  const booking = { reviewer: "Desk", factor: "1.05", close: "214.50" };
  await call("post /api/notices/{id}/bookings", "/api/notices/KRL/bookings", booking);
  expect(await steps()).toMatchObject([{ nextStep: "booked" }, { nextStep: "needs-close" }]);

  const adjusted = await (await post("/api/days/2026-03-11/adjust?format=csv", form({}, FILES))).text();
  const files = { "adjusted.csv": adjusted, "booked.csv": DAY_BOOK.replace("1000", "1050") };
  expect(await call("post /api/reconcile", "/api/reconcile", form({}, files))).toMatchObject({
    matched: 2,
    breaks: [{ account: "B", expected: "-213", booked: "-200", cause: "not-adjusted" }],
  });
});

test("a doubtful notice is queried, answered and amended, and then booked as amended", async () => {
  const { call, get } = await api(["147-2026"]);
  const standing = async () => (await call("get /api/days/{date}", "/api/days/2026-04-22")).events[0];
  const mark = (body) => call("post /api/notices/{id}/queries", "/api/notices/UBSI/queries", body);
  expect(await standing()).toMatchObject({ nextStep: "review", answer: { status: "in-doubt" } });
  expect((await get("/api/notices/UBSI/factors")).status).toBe(422);

  expect((await call("get /api/notices/{id}/query", "/api/notices/UBSI/query")).body).toContain("8.82684");
  await mark({ reviewer: "Desk" });
  expect(await standing()).toMatchObject({ nextStep: "awaiting-exchange" });
  expect(await call("get /api/notices", "/api/notices?queried=true")).toMatchObject({ total: 1 });
  await mark({ reviewer: "Desk", mark: "answered", note: "An ordinary dividend was left out." });

  const amendment = { term: "ordinary", value: "8.82684", reason: "As answered", reviewer: "Desk" };
  expect(await call("post /api/notices/{id}/amendments", "/api/notices/UBSI/amendments", amendment)).toMatchObject({
    verdict: "inconsistent",
    amended: true,
  });
  expect(await standing()).toMatchObject({ nextStep: "needs-close", answer: { status: "amended" } });
  expect(await call("get /api/notices/{id}/factors", "/api/notices/UBSI/factors?factorPlaces=6")).toMatchObject([
    { positionFactor: "1.012885" },
  ]);
});

test("refusals say what would settle them, and name no flag", async () => {
  const { archive, get, post } = await desk(["sample", "147-2026"]);
  await add(archive, tugela());
  const day = (fields, files) => post("/api/days/2026-03-11/adjust", form(fields, files));
  const twoQuantities = "account,contract,qty,quantity\nA,19MAR26 KRL CSH,1,2\n";
  const refusals = [
    [
      day({}, { ...FILES, "prices.csv": "symbol,close\nKRL,214.50\n" }),
      "day-stopped",
      [{ symbol: "TGM", input: "close" }],
    ],
    [day({}, { "prices.csv": DAY_PRICES }), "bad-request", null],
    [day({ close: "1" }, FILES), "bad-request", null],
    [day({ columns: "amount=Net" }, FILES), "bad-request", null],
    [day({}, { ...FILES, "positions.csv": twoQuantities }), "bad-request", { input: "columns", field: "quantity" }],
    [post("/api/days/2026-03-12/adjust", form({}, FILES)), "not-found", null],
    [get("/api/days/tomorrow"), "bad-request", null],
    [get("/api/notices/KRL/factors?close=21450"), "bad-request", { input: "close" }],
    [get("/api/notices/UBSI/factors?close=700"), "bad-request", { input: "fx" }],
    [post("/api/reconcile", form({}, { "adjusted.csv": DAY_BOOK })), "bad-request", { input: "booked" }],
    [
      post("/api/notices/KRL/amendments", '{"term":"special","value":"x","reason":"r","reviewer":"D"}'),
      "bad-request",
      null,
    ],
  ];
  for (const [call, code, details] of refusals) {
    const { error } = await (await call).json();
    expect(error).toMatchObject({ code, details, message: expect.not.stringMatching(/--[a-z]/) });
  }
  const settled = await day({ columns: "quantity=qty" }, { ...FILES, "positions.csv": twoQuantities });
  expect((await settled.json()).rows).toMatchObject([{ quantity: "1" }]);
});

test("a mailed PDF opens as that PDF, and downloads as the mail", async () => {
  const { archive, get } = await desk([]);
  const pdf = await asPdf(corpusText("sample"));
  const mail = asEml("See attached.", { attachments: [{ name: "a#1.pdf", type: "application/pdf", bytes: pdf }] });
  await add(archive, mail, "fw.eml");
  const bytesAt = async (path) => Buffer.from(await (await get(path)).arrayBuffer());
  expect((await bytesAt("/api/notices/1/original")).equals(pdf)).toBe(true);
  expect((await bytesAt("/api/notices/1/original?download=true")).equals(mail)).toBe(true);
  expect((await bytesAt("/notices/1/pages/1")).subarray(1, 4).toString()).toBe("PNG");
  expect((await get("/notices/1/pages/9")).status).toBe(404);
});

test("while another process holds the write lock, pages are served and writes wait their turn", async () => {
  const { archive, get, post } = await desk(["sample"]);
  const hold = `
    const db = new (require("@photostructure/sqlite").DatabaseSync)(process.argv[1]);
    db.exec("BEGIN IMMEDIATE");
    console.log("held");
    process.stdin.on("end", () => db.exec("COMMIT")).resume();`;
  const writer = spawn(process.execPath, ["-e", hold, join(archive.folder, "exdate.db")]);
  onTestFinished(() => void writer.kill());
  await once(writer.stdout, "data");

  let done = 0;
  const writes = [
    post("/api/notices/KRL/reviews", '{"decision":"accepted","reviewer":"Desk"}'),
    post("/notices/1/queries", new URLSearchParams({ reviewer: "Desk", mark: "queried" })),
    post("/api/notices?name=n.txt", tugela()),
  ].map((write) => write.finally(() => done++));
  for (const path of ["/", "/search?q=karoo", "/notices/1", "/days/2026-03-11"])
    expect((await get(path)).status).toBe(200);
  expect(done).toBe(0);

  writer.stdin.end();
  expect((await Promise.all(writes)).map(({ status }) => status)).toEqual([200, 200, 200]);
  expect(archive.get(1)).toMatchObject({ review: "accepted", queried: true });
});

test("a notice is checked against an announcement, and the feed leaves announcements out", async () => {
  const { archive, call, get } = await api([]);
  const files = {
    "file.txt": corpusText("sample"),
    "against.1.txt": announcement("sample"),
    "against.2.txt": announcement("finalisation"),
  };
  expect(await call("post /api/check", "/api/check", form({}, files))).toMatchObject([
    { verdict: "inconsistent", issuer: { status: "differs" } },
  ]);
  await add(archive, announcement("sample"));
  expect(await call("get /api/upcoming", "/api/upcoming?from=2026-03-01")).toEqual([]);
  expect(await call("get /api/upcoming", "/api/upcoming?from=2026-03-01&announced=true")).toMatchObject([
    { tickers: ["KRL"] },
  ]);
  expect(await (await get("/feed.atom")).text()).not.toContain("<entry>");
});

test("a failure is dismissed by its name", async () => {
  const { archive, call } = await api([]);
  await add(archive, "", "empty.pdf");
  expect(await call("post /api/failures/dismiss", "/api/failures/dismiss", { file: "empty.pdf" })).toEqual({
    dismissed: 1,
  });
  expect(archive.status().failures).toEqual([]);
});
