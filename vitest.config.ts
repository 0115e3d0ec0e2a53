import { defineConfig } from "vitest/config";

/** These replace one of Node's modules, or watch pdf.js load for the first time, so each needs a new process. */
const ISOLATED = ["test/archive/upkeep.test.ts", "test/formats/forms.test.ts"];

export const COMMON = {
  // Vitest would keep a core for itself, and on two that halves the pace.
  maxWorkers: "100%",
  // Files share a process, so that the grammar and pdf.js are loaded and warmed once. A test puts back what it changes.
  isolate: false,
  // Generous, because tests start real processes and share two cores; no test asserts on time.
  testTimeout: 120_000,
  hookTimeout: 120_000,
  expect: { poll: { timeout: 60_000 } },
  // A machine's extra certificates would be parsed at every start of the command, and no test leaves loopback.
  env: { NODE_EXTRA_CA_CERTS: "" },
  chaiConfig: { truncateThreshold: 400 },
};

export default defineConfig({
  test: {
    ...COMMON,
    projects: [
      {
        extends: true,
        test: { name: "shared", include: ["test/**/*.test.ts"], exclude: ["test/soak/**", ...ISOLATED] },
      },
      { extends: true, test: { name: "isolated", include: ISOLATED, isolate: true } },
    ],
  },
});
