// `npm run soak`: the tests that are too slow for `npm test`, and the whole of each sweep that it only samples.
import { defineConfig } from "vitest/config";
import { COMMON } from "./vitest.config.ts";

export default defineConfig({
  test: {
    ...COMMON,
    include: ["test/soak/**/*.test.ts", "test/{properties,real-notices,book/properties}.test.ts"],
    env: { ...COMMON.env, EXDATE_SOAK: "1" },
    testTimeout: 600_000,
  },
});
