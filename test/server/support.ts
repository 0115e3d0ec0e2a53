import { readFileSync } from "node:fs";
import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, onTestFinished, vi } from "vitest";
import { startServer } from "../../src/server/server.ts";
import { archiveOf, REAL_FIVE } from "../archive/support.ts";
import { edited } from "../support/notices.ts";

/** A desk on loopback over an archive of these corpus notices, stopped when the test ends. */
export async function desk(names = REAL_FIVE, options = {}) {
  const archive = await archiveOf(names);
  const { url, close } = await startServer(archive, { host: "127.0.0.1", port: 0, ...options });
  onTestFinished(close);
  const get = (path, init = {}) => fetch(new URL(path, url), init);
  const post = (path, body, headers = {}) => get(path, { method: "POST", body, headers });
  return { archive, url, get, post };
}

/** A file goes into the field that its name begins with: `positions.csv`. */
export function form(fields, files = {}) {
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) body.append(name, value);
  for (const [name, content] of Object.entries(files)) body.append(name.split(".")[0], new File([content], name));
  return body;
}

export function onDay(date) {
  vi.useFakeTimers({ toFake: ["Date"], now: new Date(`${date}T08:00:00+02:00`), shouldAdvanceTime: true });
  onTestFinished(() => void vi.useRealTimers());
}

/** `operation` is such as `get /api/status`. */
export function expectAsDocumented({ paths, components }, operation, answer) {
  const [method, path] = operation.split(" ");
  const { schema } = paths[path][method].responses[200].content["application/json"];
  const validate = new Ajv2020({ strict: false, validateFormats: false }).compile({ ...schema, components });
  expect(validate(answer) || validate.errors, operation).toBe(true);
}

/** The sample notice, which goes ex on 11 March 2026, as 089/2026 on another share. */
export const tugela = (...edits) =>
  edited(
    "sample",
    ["088/2026", "089/2026"],
    ["KAROO LOGISTICS", "TUGELA MINING"],
    ["Karoo Logistics", "Tugela Mining"],
    ["KRL", "TGM"],
    ...edits,
  );

/** `sample` confirms the sample notice, and `finalisation` raises its special dividend to R10.50. */
export const announcement = (name) => readFileSync(`corpus/announcements/${name}.txt`, "utf8");

export const DAY_BOOK =
  "account,contract,quantity\nA,19MAR26 KRL CSH,1000\nB,19MAR26 TGM CSH,-200\nC,19MAR26 NPN CSH,7\n";

/** KRL's factor is 210 / 200, and TGM's is 170 / 160. */
export const DAY_PRICES = "symbol,close\nKRL,214.50\nTGM,174.50\n";
