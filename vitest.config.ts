import { defineConfig } from "vitest/config";

export default defineConfig({
  // Generous, because tests start real processes and share two cores; no test asserts on time.
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/soak/**"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    chaiConfig: { truncateThreshold: 400 },
  },
});
