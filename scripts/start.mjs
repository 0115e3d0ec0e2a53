// The tour that `npm start` gives: one notice in full, a line for each of the others, and what to try next.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";

const FOLDER = "corpus/notices";
const FEATURED = `${FOLDER}/147-2026.pdf`;

const NEXT = `
Try next, after \`npm link\` (or with \`node dist/exdate.js\` in place of \`exdate\`):

  Hold a notice against its issuer's announcement
    exdate check corpus/notices/sample.txt --against corpus/announcements/sample.txt
  Adjust a book of positions
    exdate adjust corpus/notices/013-2026.txt --positions corpus/positions.csv --close 368.40
  Fill an archive, and open the review desk
    exdate ingest corpus/notices --archive demo
    exdate serve --archive demo
  See every command
    exdate --help
`;

function check(...args) {
  const { status } = spawnSync(process.execPath, ["dist/exdate.js", "check", "--exit-zero", ...args], {
    stdio: "inherit",
  });
  if (status !== 0) process.exit(status ?? 2);
}

// `npm start -- FILE` checks that file instead.
const given = process.argv.slice(2);
if (given.length > 0) {
  check(...(given[0].startsWith("--") ? [FOLDER, ...given] : given));
} else {
  // Each sample is there both as text and as a PDF.
  const others = readdirSync(FOLDER)
    .map((name) => `${FOLDER}/${name}`)
    .filter((path) => path.endsWith(".txt") && path !== FEATURED.replace(".pdf", ".txt"))
    .sort();
  check(FEATURED);
  console.log("\nThe other samples:\n");
  check("--brief", ...others);
  process.stdout.write(NEXT);
}
