import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkText } from "./support/notices.ts";
import { describeShared, sharedPath } from "./support/shared.ts";

describeShared("the trial notices", () => {
  test.each(["cash", "events"])("in trials/%s give their verdicts", (folder) => {
    const read = (name) => readFileSync(sharedPath("trials", folder, name), "utf8");
    for (const [file, { verdict }] of Object.entries(JSON.parse(read("expected.json"))))
      expect.soft(checkText(read(file)).verdict, file).toBe(verdict);
  });
});
