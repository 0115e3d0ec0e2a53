import { Unreadable } from "../../src/model/errors.ts";
import { readDocuments } from "../../src/read/formats/index.ts";

const contracts = Array.from({ length: 60 }, (_, row) => `19MAR${27 + row} KRM CSH\tSingle Stock`);

/** Long enough that its table runs over a page. */
export const NOTICE = `MARKET NOTICE

Number:\t901/2026

Relates to:
☐ Equity Market
☒ Equity Derivatives Market

Date:\t9 March 2026

Subject:\tKAROO MILLS LIMITED (KRM) – SPECIAL DIVIDEND – 11 MARCH 2026 (EX-DATE)

Karoo Mills Limited (KRM) has declared a special dividend of 250 cents per share, and positions held at the close on 10th March 2026 (LDT) will be adjusted on 11 March 2026 (Ex-date) by the factor that is worked out below.

Contract Code\tJSE Instrument Type
${contracts.join("\n")}

Adjusted price = 52.50 − 2.50
= 50.00

Position factor = 52.50 ÷ 50.00 = 1.05`;

/** The one document in a file, as a source or a refusal. */
export async function read(file, options?) {
  const [{ content }] = await readDocuments(Buffer.from(await file), options);
  return content;
}

export async function textOf(file, options?) {
  const content = await read(file, options);
  if (content instanceof Unreadable) throw content;
  return content.text;
}

export const slices = (text, ranges) => ranges.map(({ start, end }) => text.slice(start, end));

/** What is left to be read once the furniture is set aside, with single spaces for line breaks. */
export function wordsOf({ text, furniture = [] }) {
  const kept = furniture.reduceRight((rest, { start, end }) => rest.slice(0, start) + rest.slice(end), text);
  return kept.replace(/\s*\n\s*/g, " ").trim();
}

/** What a report says, without where in which file it was found. */
export function substanceOf({ file, source, spans, ...report }) {
  const isPosition = (key) => ["span", "line", "column", "page"].includes(key);
  return JSON.parse(JSON.stringify(report, (key, value) => (isPosition(key) ? undefined : value)));
}

/** The first page of a PDF as a PNG, as a scanner would give it. */
export async function pictureOf(pdf) {
  const { PDFParse } = await import("pdf-parse");
  const parser = new PDFParse({ data: new Uint8Array(pdf) });
  const { pages } = await parser.getScreenshot({ scale: 3, first: 1, imageDataUrl: false });
  await parser.destroy();
  return Buffer.from(pages[0].data);
}
