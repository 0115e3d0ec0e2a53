// The cost of checking text: warm, as a whole process, and as the work grows.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { check } from "../dist/index.js";
import { BIN, measured, ms, result, scratch, sideBySide, sizeOr, writeNotices } from "./support.ts";

const folder = process.env.EXDATE_SHARED ? join(process.env.EXDATE_SHARED, "notices") : "corpus/notices";
const files = readdirSync(folder)
  .filter((name) => /^\d.*\.txt$/.test(name))
  .map((name) => join(folder, name));
const texts = files.map((file) => readFileSync(file, "utf8"));
console.log(`Text, on the five ${process.env.EXDATE_SHARED ? "real" : "corpus"} notices`);

const remark = unified().use(remarkParse).freeze();
const onEach = (work) => async () => {
  for (const text of texts) await work(text);
};
const warm = await sideBySide([onEach(check), onEach((text) => remark.parse(text))], { rounds: 15, repeats: 40 });
result(
  "Warm check, against remark-parse alone",
  warm[0] / warm[1],
  { most: 2.5 },
  warm.map((time) => ms(time / texts.length)).join(" / "),
);

const node = (...args) => spawnSync(process.execPath, args);
const whole = await sideBySide([() => node(BIN, "check", files[0]), () => node("-e", "0")], { rounds: 21 });
result("Whole process, against node -e 0", whole[0] / whole[1], { most: 3.5 }, whole.map(ms).join(" / "));

const [text] = texts;
const rows = text.match(/^\d\d[A-Z]{3}\d\d .*\n/gm).join("");
const filler = "Members should keep their own records of each adjustment and compare them with the reports.\n\n";
const grown = {
  "Ten times the rows": (times) => text.replace(/^\d\d[A-Z]{3}\d\d /m, (first) => rows.repeat(times - 1) + first),
  "Ten times the text": (times) =>
    text.replace(
      /^Should you|^Send q/m,
      (closing) => filler.repeat(((times - 1) * text.length) / filler.length) + closing,
    ),
};
for (const [name, grow] of Object.entries(grown)) {
  for (const size of [1, 10]) {
    const [large, small] = [grow(10 * size), grow(size)];
    const times = await sideBySide([() => check(large), () => check(small)], { repeats: size === 1 ? 10 : 1 });
    result(
      size === 1 ? name : "  and ten times that again",
      times[0] / times[1],
      { most: 11 },
      times.map(ms).join(" / "),
    );
  }
}

const FILES = sizeOr(10_000);
const [many, few] = [FILES, FILES / 10].map((count) =>
  measured(["check", writeNotices(join(scratch(), "notices"), count), "--format", "json"]),
);
result(
  `${FILES} files against ${FILES / 10}: time`,
  many.seconds / few.seconds,
  { most: 11 },
  `${many.seconds.toFixed(1)} s / ${few.seconds.toFixed(1)} s`,
);
result(
  `${FILES} files against ${FILES / 10}: memory`,
  many.megabytes / few.megabytes,
  { most: 1.5 },
  `${many.megabytes.toFixed(0)} MB / ${few.megabytes.toFixed(0)} MB`,
);
