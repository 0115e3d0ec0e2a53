// Every pattern and modifier carries an example, in which the part that it acts on is «marked».
import { expect, test } from "vitest";
import { TYPES } from "../grammar/tokens.ts";
import { CUES } from "../grammar/vocabulary/cues.ts";
import { VOCABULARY } from "../grammar/vocabulary/index.ts";
import { PATTERNS } from "../src/extract/claims/index.ts";
import { isUpdate, readClaims } from "../src/extract/extract.ts";
import { TESTS } from "../src/extract/patterns/classes.ts";
import { parsePassages } from "../src/extract/phrases/passage.ts";
import { AMOUNT_TAGS } from "../src/extract/phrases/phrase.ts";
import { MODIFIERS } from "../src/extract/standing.ts";

function claimsOf(example) {
  const text = example.replace(/[«»]/g, "");
  const [subject, body] = parsePassages(text, [
    { start: 0, end: 0 },
    { start: 0, end: text.length },
  ]);
  const claims = readClaims([body], { isUpdate: isUpdate(subject, body), number: "088/2026", year: 2026 });
  return claims.map((claim) => ({ ...claim, text: text.slice(claim.range.start, claim.range.end) }));
}

const marked = (example) => /«(.*)»/s.exec(example)[1];

test.each(PATTERNS)("the pattern $name claims what its example marks", ({ name, example }) => {
  const claims = claimsOf(example).map(({ pattern, text }) => `${pattern}: ${text}`);
  expect(claims).toContain(`${name}: ${marked(example)}`);
});

test.each(MODIFIERS)("$standing, as in: $example", ({ name, standing, example }) => {
  const claims = claimsOf(example).filter(({ text }) => text === marked(example));
  expect(claims).toContainEqual(expect.objectContaining({ standing, because: name }));
});

test("no two patterns have one name", () => {
  const names = PATTERNS.map(({ name }) => name);
  expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([]);
});

test("every shape asks only for tags that exist, and starts with one that a phrase can carry", () => {
  const meanings = VOCABULARY.flatMap(([type, phrases]) =>
    Object.keys(phrases).flatMap((meaning) => meaning.split(" ").map((each) => `${type}.${each}`)),
  );
  const carried = new Set([...Object.keys(TYPES), ...Object.keys(CUES), ...AMOUNT_TAGS, ...meanings]);
  const shapes = [...PATTERNS.map(({ shape }) => shape), ...MODIFIERS.map(({ trigger }) => trigger)];
  const unknown = shapes.flatMap((shape) => [
    ...shape.tags().filter((tag) => !carried.has(tag) && !TESTS[tag]),
    ...shape.firstTags.filter((tag) => !carried.has(tag)).map((tag) => `${tag} first in ${shape.text}`),
  ]);
  expect(unknown).toEqual([]);
});
