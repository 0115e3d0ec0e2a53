// Lets `npm start` and `npm test` work on a fresh clone: install if needed, then build.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

// Install messages go to standard error, so that `npm start` prints only the reports.
const run = (command) => execSync(command, { stdio: ["ignore", 2, 2] });

if (!existsSync("node_modules/esbuild")) run("npm ci --include=dev --ignore-scripts");
run("node scripts/build.mjs");
