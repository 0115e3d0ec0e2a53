// The readers on npm hide formulas and number formats, and both decide what a cell of a book means.
import { posix } from "node:path";
import { unzipSync } from "fflate";
import { type Cell, type Row, textOf } from "../../../export/spreadsheet.ts";
import { UserError } from "../../../model/errors.ts";
import { BOOK_LIMITS, countText, megabytesText } from "../../limits.ts";
import { numberReader } from "./number-formats.ts";
import type { HeaderTest, Table } from "./table.ts";
import { readWorksheet, type SheetContext } from "./worksheet.ts";
import { elementsNamed, RichText, scanXml } from "./xml.ts";

const AS_CSV = "Save it as CSV, which streams.";
const BATCH_ROWS = 2000;

/** By name in lower case, which is how the format compares them. */
type Parts = Map<string, Uint8Array>;

/** A table for each worksheet, in the workbook's order. A tab that is only a chart has no cells, and is left out. */
export function readWorkbook(file: string, bytes: Uint8Array, isHeader: HeaderTest): Table[] {
  try {
    return sheetsOf(file, partsOf(file, bytes)).map(({ sheet, isHidden, rows, merges }) => {
      const head = rows.slice(0, BOOK_LIMITS.titleRows).map((cells) => cells.map(textOf));
      const at = head.findIndex(isHeader);
      const title = at < 0 ? head : head.slice(0, at);
      // A note to the right of the table is in a column with no heading.
      const width = rows.reduce((most, cells) => Math.max(most, cells.length), 0);
      const header = at < 0 ? null : Array.from({ length: width }, (_, column) => head[at]?.[column] ?? "");
      const batches = batchesOf(rows, at + 1);
      return { sheet, isHidden, title, header, batches, merges, delimiter: null, oddities: new Set() };
    });
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(`${file} is damaged, or is not an xlsx workbook. Save it again as xlsx or CSV.`);
  }
}

function* batchesOf(rows: Cell[][], from: number): Generator<Row[]> {
  for (let start = from; start < rows.length; start += BATCH_ROWS) yield rows.slice(start, start + BATCH_ROWS);
}

function partsOf(file: string, bytes: Uint8Array): Parts {
  let unpacked = 0;
  const parts = unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (!/\.(?:xml|rels)$/i.test(name)) return false;
      unpacked += originalSize;
      if (unpacked <= BOOK_LIMITS.workbookUnpackedBytes) return true;
      throw new UserError(`${file} unpacks to over ${megabytesText(BOOK_LIMITS.workbookUnpackedBytes)}. ${AS_CSV}`);
    },
  });
  return new Map(Object.entries(parts).map(([name, part]) => [name.replaceAll("\\", "/").toLowerCase(), part]));
}

/** What a part points to. Parts may lie anywhere in the package, and only these links say where. */
function linksOf(parts: Parts, path: string) {
  const { dir, base } = posix.parse(path);
  const links = elementsNamed(parts.get(posix.join(dir, "_rels", `${base}.rels`)), "Relationship");
  return links.map(({ Id, Type = "", Target = "" }) => ({
    id: Id,
    type: posix.basename(Type),
    path: posix.resolve("/", dir, Target).slice(1).toLowerCase(),
  }));
}

function sheetsOf(file: string, parts: Parts) {
  const path = linksOf(parts, "").find(({ type }) => type === "officeDocument")?.path ?? "xl/workbook.xml";
  const workbook = parts.get(path);
  const links = linksOf(parts, path);
  const linked = (wanted: string) =>
    parts.get(links.find(({ type }) => type === wanted)?.path ?? `xl/${wanted}.xml`.toLowerCase());
  const isOn = (flag: string | undefined) => flag === "1" || flag === "true";
  const [calculation] = elementsNamed(workbook, "calcPr");
  let [spannedBefore, spanned] = [0, 0];
  const context: SheetContext = {
    strings: sharedStrings(linked("sharedStrings")),
    readNumber: numberReader(linked("styles"), isOn(elementsNamed(workbook, "workbookPr")[0]?.date1904) ? 1904 : 1900),
    awaitsCalculation: !calculation || isOn(calculation.fullCalcOnLoad) || calculation.calcMode === "manual",
    checkSpan(cells) {
      spanned = spannedBefore + cells;
      if (spanned <= BOOK_LIMITS.workbookCells) return;
      throw new UserError(`${file} spans more than ${countText(BOOK_LIMITS.workbookCells)} cells. ${AS_CSV}`);
    },
  };
  const tabs = elementsNamed(workbook, "sheet");
  if (tabs.length === 0) throw new Error("There are no sheets.");
  if (tabs.length > BOOK_LIMITS.sheets) throw new UserError(`${file} has more than ${BOOK_LIMITS.sheets} sheets.`);
  return tabs.flatMap((tab) => {
    const [, id] = Object.entries(tab).find(([name]) => name.endsWith(":id")) ?? [];
    const link = links.find((each) => each.id === id);
    if (/chart|dialog|macro/i.test(link?.type ?? "")) return [];
    const part = parts.get(link?.path ?? "");
    if (part === undefined) throw new Error("A sheet is missing.");
    // Two tabs that point to one part would have it read twice.
    parts.delete(link?.path ?? "");
    spannedBefore = spanned;
    return { sheet: tab.name ?? "", isHidden: /hidden/i.test(tab.state ?? ""), ...readWorksheet(part, context) };
  });
}

function sharedStrings(part: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  const item = new RichText();
  scanXml(part, {
    open: (name) => item.open(name),
    text: (text) => item.text(text),
    close(name) {
      item.close(name);
      if (name === "si") strings.push(item.take());
    },
  });
  return strings;
}
