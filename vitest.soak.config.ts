import { defineConfig } from "vitest/config";

// The tests that kill processes and cut connections, which are too slow for `npm test`. They need a built dist/.
export default defineConfig({
  test: {
    include: ["test/soak/**/*.test.ts"],
    testTimeout: 600_000,
    hookTimeout: 120_000,
    fileParallelism: false,
    chaiConfig: { truncateThreshold: 400 },
  },
});
