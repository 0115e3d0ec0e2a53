// `npm run soak` runs long sweeps whole, and `npm test` a part of each. A test file that uses these must be listed in
// vitest.soak.config.ts.
export const isSoak = process.env.EXDATE_SOAK === "1";

/** Cases such as every digit or every cut of a text. The stride is a prime, so that it falls in with no pattern. */
export const sweep = (cases) => (isSoak ? cases : cases.filter((_, index) => index % 11 === 0));

/** How many seeded trials to make. */
export const trials = (count) => (isSoak ? count : Math.ceil(count / 4));
