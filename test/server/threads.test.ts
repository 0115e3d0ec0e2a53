import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

test("a thread starts without native code, since stopping it as that loads would end the whole desk", () => {
  const worker = new URL("../../dist/desk-worker.js", import.meta.url).href;
  const script = `process.dlopen = (_, file) => console.log(file); await import("${worker}"); console.log("started");`;
  expect(execFileSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" })).toBe("started\n");
});
