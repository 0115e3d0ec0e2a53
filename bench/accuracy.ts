// Runs the generator across wordings, forms and faults. `npm run accuracy -- 6000` sets how many notices.
import { check } from "../dist/index.js";
import { LAYOUTS } from "../test/generator/layouts.ts";
import { FAULT_NAMES, generateNotice, misreadFields } from "../test/generator/notice.ts";
import { asDocx, asEml, asHtml, asPdf } from "../test/support/forms.ts";
import { result, sizeOr } from "./support.ts";

/** The tests use seeds below this, so these notices are not the ones that they pin. */
const FIRST_SEED = 1_000_000;
const count = sizeOr(3000);

const WINDOWS_1252 = { "–": 0x96, "—": 0x97, "€": 0x80, "−": 0x2d, "☒": 0x58, "☐": 0x20 };
const FORMS = {
  ...LAYOUTS,
  "utf-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "windows-1252": (text) =>
    Buffer.from([...text].map((character) => WINDOWS_1252[character] ?? character.charCodeAt(0))),
  eml: asEml,
  html: asHtml,
  docx: asDocx,
  pdf: asPdf,
};
const forms = Object.keys(FORMS);

const trials = [];
for (let index = 0; index < count; index++) {
  const form = forms[index % forms.length];
  const round = Math.floor(index / forms.length);
  const fault = round % 2 === 1 ? FAULT_NAMES[(round >> 1) % FAULT_NAMES.length] : null;
  const { seed, text, expected } = generateNotice(FIRST_SEED + index, {
    fault,
    plain: ["html", "docx", "pdf"].includes(form),
  });
  const report = await check(await FORMS[form](text));
  const misread = misreadFields(report, expected);
  const trial = {
    form,
    fault,
    misread,
    fields: Object.keys(expected.fields).length,
    verdict: report.verdict,
    agreesRight: (report.factors?.position.agrees ?? null) === expected.agrees,
  };
  trials.push({ ...trial, raised: report.findings.some(({ severity }) => severity !== "info") });
  if (misread.length > 0 || report.verdict !== expected.verdict || !trial.agreesRight) {
    console.log(
      `seed ${seed}, ${form}, ${fault ?? "correct"}: ${report.verdict}; ${[...misread, ...report.findings.slice(0, 2).map(({ message }) => message)].join("; ").slice(0, 200)}`,
    );
  }
}

const faulty = trials.filter(({ fault }) => fault);
const correct = trials.filter(({ fault }) => !fault);
const total = (items, valueFor) => items.reduce((sum, item) => sum + Number(valueFor(item)), 0);
const percent = (items, test) => (100 * total(items, test)) / items.length;
const targets = [
  ["Notices read exactly, %", percent(trials, ({ misread }) => misread.length === 0), { least: 99 }],
  [
    "Fields read exactly, %",
    100 - (100 * total(trials, ({ misread }) => misread.length)) / total(trials, ({ fields }) => fields),
    { least: 99 },
  ],
  [
    "Planted faults flagged, %",
    percent(faulty, ({ verdict }) => verdict === "inconsistent" || verdict === "unverified"),
    { least: 100 },
  ],
  ["Faulty notices called consistent", total(faulty, ({ verdict }) => verdict === "consistent"), { most: 0 }],
  ["False errors on correct notices", total(correct, ({ verdict }) => verdict === "inconsistent"), { most: 0 }],
];

console.log(
  `\n${count} generated notices in ${forms.length} forms: ${correct.length} correct, ${faulty.length} with one of ${FAULT_NAMES.length} faults\n`,
);
for (const [name, value, target] of targets) result(name, value, target);
console.log(`\nFaults reported as errors: ${percent(faulty, ({ verdict }) => verdict === "inconsistent").toFixed(2)}%`);
console.log(`"agrees" right: ${percent(trials, ({ agreesRight }) => agreesRight).toFixed(2)}%`);
console.log(`Correct notices with any warning: ${total(correct, ({ raised }) => raised)}`);
console.log(`Unverified: ${percent(trials, ({ verdict }) => verdict === "unverified").toFixed(2)}%`);
process.exitCode = Number(
  targets.some(([, value, { least = -Infinity, most = Infinity }]) => value < least || value > most),
);
