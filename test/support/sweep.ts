const SAMPLED_EVERY = 11;

/**
 * The cases of a sweep over every digit or every cut. `npm run soak` takes them all, and `npm test` a sample.
 * A test file that calls this must be listed in vitest.soak.config.ts.
 */
export const sweep = (cases) =>
  process.env.EXDATE_SWEEP === "whole" ? cases : cases.filter((_, index) => index % SAMPLED_EVERY === 0);
