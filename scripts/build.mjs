// Builds dist/. Whatever package.json lists under "dependencies" stays outside the bundle. The few libraries that every
// run needs are bundled, because loading them file by file costs more than checking a notice does.
import { execSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { keepPublicTypes } from "./types.mjs";

const { dependencies, version } = JSON.parse(readFileSync("package.json", "utf8"));

rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: {
    exdate: "src/cli/main.ts",
    index: "src/index.ts",
    worker: "src/pipeline/worker.ts",
    "desk-worker": "src/server/threads/worker.ts",
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  // Otherwise each `/\p{Lu}/u` becomes a `new RegExp` on every use.
  supported: { "regexp-unicode-property-escapes": true },
  external: Object.keys(dependencies),
  define: { EXDATE_VERSION: JSON.stringify(version) },
  // Names stay, so that a stack trace in a bug report can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: "none",
  metafile: true,
  banner: {
    js: 'import{createRequire as bundleRequire}from"node:module";const require=bundleRequire(import.meta.url);',
  },
  logLevel: "warning",
});

await build({
  entryPoints: [
    { in: "src/server/browser/main.ts", out: "desk" },
    { in: "src/server/browser/styles/desk.css", out: "desk" },
    { in: "src/server/browser/icon.svg", out: "icon" },
  ],
  outdir: "dist/static",
  bundle: true,
  loader: { ".svg": "copy" },
});

const bundled = new Set(
  Object.keys(metafile.inputs).flatMap((file) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []),
);
const licences = [...bundled].sort().map((folder) => {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `${folder.replace(/.*node_modules\//, "")}\n\n${readFileSync(`${folder}/${file}`, "utf8").trim()}\n`;
});
writeFileSync("dist/THIRD-PARTY-LICENCES.txt", licences.join(`\n${"-".repeat(80)}\n\n`));

if (process.argv.includes("--types")) {
  execSync("tsc --declaration --emitDeclarationOnly --stripInternal --outDir dist/types", { stdio: "inherit" });
  keepPublicTypes("dist/types", "src/index.d.ts", Object.keys(dependencies));
}
