import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { allPhrases } from "../grammar/vocabulary/index.ts";
import { parsePassages } from "../src/extract/phrases/passage.ts";
import { Unreadable } from "../src/model/errors.ts";
import { addDays } from "../src/model/plain-date.ts";
import { reportSchema } from "../src/model/report.ts";
import { KINDS, positionFactorOf } from "./generator/facts.ts";
import { changeDigit, digitIndexes } from "./generator/faults.ts";
import { LAYOUTS } from "./generator/layouts.ts";
import { FAULT_NAMES, generateNotice, misreadFields } from "./generator/notice.ts";
import { seeded } from "./generator/random.ts";
import { writeDate } from "./generator/style.ts";
import { checkText, corpusText, rulesOf } from "./support/notices.ts";
import { sweep, trials } from "./support/sweep.ts";

const seeds = (count, from = 0) => Array.from({ length: count }, (_, index) => from + index);
const layouts = Object.values(LAYOUTS);
const WORKED_KINDS = KINDS.filter((kind) => kind !== "name-change" && kind !== "other-subject");

describe("a generated notice", () => {
  test.each(KINDS)("of kind %s is read exactly and raises nothing", (kind) => {
    for (const seed of seeds(trials(24))) {
      const { text, expected } = generateNotice(seed, { kind });
      const report = checkText(layouts[seed % layouts.length](text));
      const found = { seed, misread: misreadFields(report, expected), rules: rulesOf(report), verdict: report.verdict };
      expect(found).toEqual({ seed, misread: [], rules: [], verdict: expected.verdict });
    }
  });

  test.each(FAULT_NAMES)("with the fault %s gets one error, and agrees is right", (fault) => {
    for (const seed of seeds(trials(24), 100)) {
      const { text, expected } = generateNotice(seed, { fault });
      const { findings, factors } = checkText(layouts[seed % layouts.length](text));
      const errors = findings.filter(({ severity }) => severity === "error").length;
      expect({ seed, errors, agrees: factors?.position.agrees ?? null }).toEqual({
        seed,
        errors: 1,
        agrees: expected.agrees,
      });
    }
  });
});

/** Offsets of the digits of every amount and of every figure in the working, found without the grammar. */
function figureDigits({ text, workingEnd, facts }) {
  const declaration = /(?:has declared|has announced|will pay|has approved|is making) (.*?)\. (?:We|The|Open) /d.exec(
    text,
  ).indices[1];
  const working = [text.indexOf("1. POSITION FACTOR") + 2, workingEnd];
  const blanked = text.replace(/2\. OPTION|(?<=share on ).*?\(LDT\)|20%/g, (other) => " ".repeat(other.length));
  // A lone foreign amount only implies a rate.
  const ranges = facts.kind === "foreign" ? [working] : [declaration, working];
  return digitIndexes(blanked).filter((index) => ranges.some(([start, end]) => index >= start && index < end));
}

/** Each date, code and name that the notice gives more than once, with another to put in its place. */
function claimsOf({ facts, style }) {
  const written = (value) => writeDate({ value }, style, false);
  // A last day to trade that is named once follows only from the ex-date, which it must come before.
  const dates = [facts.exDate, facts.lastDayToTrade].map((date) => [written(date), written(addDays(date, 7))]);
  return [...dates, [facts.ticker, "QXZ"], [facts.company, "Tugela Mills Limited"]];
}

/** Where a text has those words, in any case, and not as part of a longer word. */
function placesOf(words, text) {
  const pattern = new RegExp(`(?<![\\w/-])${words.replace(/[().]/g, "\\$&")}(?!\\w)`, "gi");
  return [...text.matchAll(pattern)].map(({ index }) => index);
}

describe("a correct notice is no longer consistent", () => {
  test.each(WORKED_KINDS)("when any one digit of a %s changes by more than rounding allows", (kind) => {
    for (const seed of seeds(3, 200)) {
      const generated = generateNotice(seed, { kind });
      const random = seeded(seed);
      const passed = sweep(figureDigits(generated)).flatMap((index) => {
        const changed = changeDigit(generated.text, index, random);
        return checkText(changed).verdict === "consistent" ? [changed.slice(index - 40, index + 12)] : [];
      });
      expect({ seed, passed }).toEqual({ seed, passed: [] });
    }
  });

  test.each(WORKED_KINDS)("when any one date, share code, company or direction of a %s changes", (kind) => {
    for (const seed of seeds(trials(4), 400)) {
      const { text, ...generated } = generateNotice(seed, { kind, plain: true });
      const direction = positionFactorOf(generated.facts).gt(1) ? "increased" : "decreased";
      const said = text.replace("Added contracts", `Positions will be ${direction}. Added contracts`);
      const changes = [...claimsOf(generated), [direction, direction === "increased" ? "decreased" : "increased"]];
      const passed = changes.flatMap(([from, to]) =>
        placesOf(from, said).flatMap((at) => {
          const changed = said.slice(0, at) + to + said.slice(at + from.length);
          return checkText(changed).verdict === "consistent" ? [changed.slice(at - 40, at + 40)] : [];
        }),
      );
      expect({ seed, before: checkText(said).verdict, passed }).toEqual({ seed, before: "consistent", passed: [] });
    }
  });

  test.each(WORKED_KINDS)("when a %s is cut anywhere before its working ends", (kind) => {
    const { text, workingEnd } = generateNotice(300, { kind });
    // Every cut in the working, and a sample of the earlier ones.
    const cuts = seeds(workingEnd - 1, 1).filter(
      (length) => length % 9 === 0 || length > text.indexOf("POSITION FACTOR"),
    );
    const passed = sweep(cuts).filter((length) => checkText(text.slice(0, length)).verdict === "consistent");
    expect(passed.map((length) => text.slice(length - 40, length))).toEqual([]);
  });
});

describe("fuzzing", () => {
  const words = allPhrases().map((phrase) => phrase.replace(/\[[^\]]*\]|\|[^)]*|[()]/g, ""));
  const marks = [
    ..."()()==--–/*x+:,.%$\n\t|",
    "\n\n",
    "0",
    "1",
    "5",
    "100",
    "1,229",
    "27.10",
    "1.2.3.4",
    "R",
    "KRL",
    "(KRL)",
    "14th",
    "2026",
    "19MAR26",
    "1/2/2026",
    "13/2026",
    "\\frac{",
    "}",
  ];
  const soup = fc
    .array(fc.oneof(fc.constantFrom(...words), fc.constantFrom(...marks), fc.constantFrom(...marks)), {
      maxLength: 60,
      size: "max",
    })
    .map((parts) => parts.join(" "));

  test("the grammar parses any run of its own words, and loses none", () => {
    const property = fc.property(soup, (text) => {
      const [{ phrases }] = parsePassages(text, [{ start: 0, end: text.length }]);
      const letters = (some) => some.replace(/[^a-z\d]/gi, "");
      expect(letters(phrases.map(({ image }) => image).join(""))).toBe(letters(text));
    });
    fc.assert(property, { seed: 1, numRuns: trials(2000) });
  });

  test("a notice with words spliced in always gives a valid report", () => {
    const base = fc.constantFrom(
      ...["sample", "176-2021", "rights-offer", "consolidation", "name-change"].map(corpusText),
    );
    const property = fc.property(
      base,
      fc.nat(),
      fc.nat(80),
      fc.oneof(soup, fc.string({ unit: "binary" })),
      (text, at, dropped, inserted) => {
        const cut = at % text.length;
        const report = checkText(text.slice(0, cut) + inserted + text.slice(cut + dropped));
        expect(reportSchema.safeParse(report).error).toBeUndefined();
      },
    );
    fc.assert(property, { seed: 2, numRuns: trials(800) });
  });

  test.each([
    ["a run of asterisks", "*".repeat(10_000), /run of markup characters/],
    ["deep quoting", `${"> ".repeat(5000)}x`, /nested past the limit/],
    [
      "an endless working",
      corpusText("sample").replace("Added", "Spot price = 204.50 - 4.50 = 200.00\n".repeat(300)),
      /limit of 200 lines/,
    ],
    ["too much text", "word ".repeat(250_000), /limit of 1 MB/],
  ])("%s is refused by name", (_, text, message) => {
    expect(() => checkText(text)).toThrow(Unreadable);
    expect(() => checkText(text)).toThrow(message);
  });
});
