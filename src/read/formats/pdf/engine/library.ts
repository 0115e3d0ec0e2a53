// Loads pdf.js. It has two halves: the API, and a parser that exports nothing but its message handler.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { runInThisContext } from "node:vm";
import { PARSER_NAMES, type Parser } from "./parser-types.ts";

export const PDFJS_FOLDER = dirname(createRequire(import.meta.url).resolve("pdfjs-dist/package.json"));

// On Node 20, loading pdf.js replaces these two for the whole thread, to mend corner cases that it never meets. The
// replacements are several times slower, and a host program did not ask for them, so the originals are put back.
const { push } = Array.prototype;
const { parse } = JSON;

export const { PDFParse, VerbosityLevel } = await import("pdf-parse");
export const pdfjs = await import("pdfjs-dist/legacy/build/pdf.mjs");
export const { OPS } = pdfjs;
export const parser = loadParser();

Array.prototype.push = push;
JSON.parse = parse;

/** A private copy of the parser, run as a function that returns the classes which `hooks.ts` needs. */
function loadParser(): Parser {
  const filename = join(PDFJS_FOLDER, "legacy/build/pdf.worker.mjs");
  const source = readFileSync(filename, "utf8");
  const body = source
    .slice(0, source.lastIndexOf("globalThis.pdfjsWorker ="))
    .replace("import.meta.url", JSON.stringify(pathToFileURL(filename)));
  return runInThisContext(`(function () { "use strict"; ${body} return { ${PARSER_NAMES} }; })()`, { filename });
}
