import { CsvError, type Options, Parser } from "csv-parse";
import { parse } from "csv-parse/sync";
import { UserError } from "../../../model/errors.ts";
import { BOOK_LIMITS } from "../../limits.ts";
import { peek } from "./chunks.ts";
import type { HeaderTest, Table } from "./table.ts";
import { asUtf8 } from "./utf8.ts";

const DELIMITERS = [",", ";", "\t", "|"];
const LINE_ENDS = Buffer.from("\r\n\x1a");
const HEAD_BYTES = 2 * BOOK_LIMITS.rowBytes;
const DIALECT: Options = {
  record_delimiter: ["\r\n", "\n", "\r"],
  relax_quotes: true,
  relax_column_count: true,
  ltrim: true,
  max_record_size: BOOK_LIMITS.rowBytes,
};

interface HeadRow {
  cells: string[];
  /** The offset of the byte after it. */
  end: number;
}

/** Reads CSV or TSV. The delimiter is the one under which some early row is a header. */
export async function readDelimited(
  file: string,
  chunks: AsyncIterable<Uint8Array>,
  isHeader: HeaderTest,
): Promise<Table> {
  const oddities: Table["oddities"] = new Set();
  const text = asUtf8(file, chunks, () => oddities.add("garbled"));
  const { head, from } = await peek(text, HEAD_BYTES);
  refuseOtherText(file, head.toString().trimStart());
  const attempts = DELIMITERS.map((delimiter) => ({ delimiter, rows: headRows(head, delimiter) }));
  const table = { sheet: null, isHidden: false, merges: [], oddities };
  for (const { delimiter, rows } of attempts) {
    const index = rows.findIndex(({ cells }) => isHeader(cells));
    const header = rows[index];
    if (header === undefined) continue;
    const title = rows.slice(0, index).map(({ cells }) => cells);
    const body = watchingEnd(from(header.end), () => oddities.add("no last line end"));
    return { ...table, title, header: header.cells, delimiter, batches: batchesOf(file, body, delimiter, index + 1) };
  }
  const title = attempts.flatMap(({ rows }) => rows.map(({ cells }) => cells));
  return { ...table, title, header: null, delimiter: null, batches: [] };
}

function refuseOtherText(file: string, start: string): void {
  if (start === "") throw new UserError(`${file} is empty.`);
  if (/^[[{]/.test(start) && start.includes('"newQuantity"')) {
    throw new UserError(`${file} is a result that is already adjusted, in JSON. Positions come as CSV, TSV or xlsx.`);
  }
  // Reporting tools export both under the name .xls, and a spreadsheet opens them without a word.
  if (/^(?:<|MIME-Version:)/i.test(start) && /<(?:\?xml|html|table)\b/i.test(start)) {
    const format = /<(?:html|table)\b/i.test(start) && !/<(?:\w+:)?Workbook\b/.test(start) ? "HTML" : "XML";
    throw new UserError(
      `${file} is ${format}, whatever its name. Open it in a spreadsheet and save it as xlsx or CSV.`,
    );
  }
}

async function* watchingEnd(chunks: AsyncIterable<Uint8Array>, onMidLine: () => void): AsyncGenerator<Uint8Array> {
  let last: number | undefined;
  for await (const chunk of chunks) {
    last = chunk.at(-1) ?? last;
    yield chunk;
  }
  if (last !== undefined && !LINE_ENDS.includes(last)) onMidLine();
}

function headRows(head: Buffer, delimiter: string): HeadRow[] {
  const rows: HeadRow[] = [];
  try {
    parse(head, {
      ...DIALECT,
      delimiter,
      to: BOOK_LIMITS.titleRows,
      on_record: (cells, { bytes }) => {
        rows.push({ cells, end: bytes });
        return cells;
      },
    });
  } catch (error) {
    // The head may end inside a quoted cell, and under the wrong delimiter quotes make no sense.
    if (!(error instanceof CsvError)) throw error;
  }
  return rows;
}

/** One batch of rows for each chunk: handing rows over one promise at a time would cost more than parsing them. */
async function* batchesOf(file: string, chunks: AsyncIterable<Uint8Array>, delimiter: string, headerRow: number) {
  const parser = new Parser({ ...DIALECT, delimiter });
  const rows: string[][] = [];
  parser.on("data", (cells: string[]) => rows.push(cells));
  const ended = new Promise<Error | undefined>((resolve) => parser.on("end", resolve).on("error", resolve));
  for await (const chunk of chunks) {
    if (await new Promise((resolve) => parser.write(chunk, resolve))) break;
    yield rows.splice(0);
  }
  parser.end();
  const error = await ended;
  if (error) throw new UserError(`${file}, row ${headerRow + parser.info.records + 1}: ${causeOf(error)}`);
  yield rows;
}

function causeOf(error: Error): string {
  if (error instanceof CsvError && error.code === "CSV_MAX_RECORD_SIZE") {
    return `the row is longer than ${BOOK_LIMITS.rowBytes / 1024} KB, or a quotation mark in it is never closed.`;
  }
  return "a quotation mark is never closed, or is out of place.";
}
