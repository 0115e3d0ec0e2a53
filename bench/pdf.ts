// The cost of checking PDFs: a folder against poppler, and one warm file against pdf-parse.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { generateNotice } from "../test/generator/notice.ts";
import { slideDeck } from "../test/support/forms/deck.ts";
import { asPdf } from "../test/support/forms.ts";
import { BIN, ms, result, scratch, sideBySide, sizeOr } from "./support.ts";

const FILES = sizeOr(320);
const SLIDES = 24;
const DIST = new URL("../dist/", import.meta.url);

const noticePdf = (seed: number) => asPdf(generateNotice(seed, { plain: true }).text);
function sharedPdfs(name: string, wanted = /./): Buffer[] {
  if (!process.env.EXDATE_SHARED) return [];
  const folder = join(process.env.EXDATE_SHARED, "pdf", name);
  return readdirSync(folder)
    .filter((file) => wanted.test(file))
    .map((file) => readFileSync(join(folder, file)));
}

function run(command: string, ...args: string[]): void {
  const { status, error } = spawnSync(command, args, { stdio: ["ignore", "ignore", "ignore"] });
  if (status !== 0) throw error ?? new Error(`${command} ${args.join(" ")} ended with status ${status}`);
}

async function folderOfPdfs(name: string, pdfs: Buffer[]): Promise<void> {
  const folder = scratch();
  for (const [index, pdf] of pdfs.entries()) writeFileSync(join(folder, `${index}.pdf`), pdf);
  const pdftotext = (processes: number) => () =>
    run("sh", "-c", `cd "$0" && ls | xargs -P${processes} -I{} pdftotext -q -layout {} -`, folder);
  const [ours = 0, inSequence = 0, inPairs = 0] = await sideBySide(
    [() => run(process.execPath, BIN, "check", folder, "--format", "json", "--exit-zero"), pdftotext(1), pdftotext(2)],
    { rounds: 3 },
  );
  const detail = `${ms(ours)} / ${ms(inSequence)}; ${(ours / inPairs).toFixed(2)} against xargs -P2`;
  result(`${name}, against pdftotext in sequence`, ours / inSequence, { most: 0.8 }, detail);
}

/** No file comes twice. The real ones alone are few, so that ratio is mostly the cost of starting up. */
async function folders(): Promise<void> {
  const real = [await slideDeck(SLIDES), ...sharedPdfs("announcements")];
  if (real.length > 1) await folderOfPdfs(`${real.length - 1} real PDFs and a picture deck`, real);
  const all = [...real];
  while (all.length < FILES) all.push(await noticePdf(all.length));
  await folderOfPdfs(`${all.length} PDFs (${real.length - 1} real, a deck)`, all);
}

/** Loading pdf.js slows these two down for the whole thread. exdate puts them back, so the other side gets that too. */
async function plainPdfParse() {
  const [{ push }, { parse }] = [Array.prototype, JSON];
  const { PDFParse } = await import("pdf-parse");
  await import("pdfjs-dist/legacy/build/pdf.worker.mjs");
  Array.prototype.push = push;
  JSON.parse = parse;
  return PDFParse;
}

async function warmPdfs(name: string, pdfs: Buffer[]): Promise<void> {
  if (pdfs.length === 0) return;
  // What a worker thread runs for each file, called on this thread.
  const { default: work } = await import(new URL("worker.js", DIST).href);
  const checkAll = async () => {
    for (const bytes of pdfs) {
      const [{ report }] = await work({ bytes, options: {}, progress: { postMessage() {} } });
      if (report.verdict === "unreadable") throw new Error(report.findings[0].message);
    }
  };
  const PDFParse = await plainPdfParse();
  const getText = async () => {
    for (const pdf of pdfs) {
      const parser = new PDFParse({ data: new Uint8Array(pdf) });
      await parser.getText();
      await parser.destroy();
    }
  };
  const times = await sideBySide([checkAll, getText], { rounds: 15, repeats: Math.ceil(40 / pdfs.length) });
  const detail = times.map((time) => ms(time / pdfs.length)).join(" / ");
  result(`Warm, against pdf-parse's getText: ${name}`, times[0] / times[1], { most: 1.4 }, detail);
}

console.log("PDF");
if (spawnSync("pdftotext", ["-v"]).error) console.log("The folder is not timed: install poppler's pdftotext.");
else await folders();
await warmPdfs("real announcements", sharedPdfs("announcements"));
await warmPdfs("real notices, retypeset", sharedPdfs("retypeset", /writer|browser/));
await warmPdfs("the sample notice", [readFileSync("corpus/notices/sample.pdf")]);
