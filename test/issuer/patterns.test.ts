import { expect, test } from "vitest";
import { TYPES } from "../../grammar/tokens.ts";
import { ANNOUNCEMENT_CUES } from "../../grammar/vocabulary/announcement-cues.ts";
import { CUES } from "../../grammar/vocabulary/cues.ts";
import { PATTERNS } from "../../src/extract/announcement/claims/index.ts";
import { MODIFIERS } from "../../src/extract/announcement/modifiers.ts";
import { passagesOf } from "../../src/extract/announcement/passages.ts";
import { ALIASES, TESTS } from "../../src/extract/patterns/classes.ts";
import { giveStanding } from "../../src/extract/patterns/modifier.ts";
import { claimsIn, Runs } from "../../src/extract/patterns/pattern.ts";
import { AMOUNT_TAGS } from "../../src/extract/phrases/phrase.ts";

/** The claims on the part of an example that is «marked so». */
function marked(example) {
  const runs = new Runs(passagesOf(example.replace(/[«»]/g, "")));
  const claims = claimsIn(runs, PATTERNS, new Set());
  giveStanding(claims, runs, MODIFIERS, { issuerWords: new Set(["karoo"]), published: "2026-02-17" });
  const [start, end] = [example.indexOf("«"), example.indexOf("»") - 1];
  return claims.filter(({ range }) => range.start >= start && range.start < end);
}

test.each(PATTERNS)("the pattern $name claims its example", ({ name, example }) =>
  expect(marked(example).map(({ pattern }) => pattern)).toContain(name),
);

test.each(MODIFIERS)("$example is set aside as $name", ({ name, example }) =>
  expect(marked(example).map(({ because }) => because)).toEqual([name]),
);

test("every shape asks only for tags that exist", () => {
  const known = new Set([...[TYPES, CUES, ANNOUNCEMENT_CUES, ALIASES, TESTS].flatMap(Object.keys), ...AMOUNT_TAGS]);
  const shapes = [...PATTERNS.map(({ shape }) => shape), ...MODIFIERS.map(({ trigger }) => trigger)];
  expect(shapes.flatMap((shape) => shape.tags()).filter((tag) => !known.has(tag.split(".")[0]))).toEqual([]);
});
