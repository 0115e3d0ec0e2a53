import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Keeps only the declarations that the entry reaches, and fails if they need a package that users will not have. */
export function keepPublicTypes(folder, entry, dependencies) {
  const reached = new Map([[join(folder, entry), ""]]);
  for (const file of reached.keys()) {
    const text = readFileSync(file, "utf8");
    const nodeType = /\bBuffer\b|\bNodeJS\.|<reference types/.exec(text.replace(/\/\*\*.*?\*\//gs, ""));
    if (nodeType)
      throw new Error(`${file} is public and needs @types/node for ${nodeType[0]}. Mark that export @internal.`);
    reached.set(file, text.replace(/(["']\.[^"']+)\.ts(["'])/g, "$1.js$2"));
    for (const [, specifier] of text.matchAll(/(?:from |import\()["']([^"']+)["']/g)) {
      const target = join(dirname(file), specifier.replace(/\.ts$/, ".d.ts"));
      if (!specifier.startsWith(".")) {
        if (!dependencies.includes(specifier))
          throw new Error(`${file} is public and needs the types of ${specifier}.`);
      } else if (!reached.has(target)) reached.set(target, "");
    }
  }
  rmSync(folder, { recursive: true });
  for (const [file, text] of reached) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  }
}
