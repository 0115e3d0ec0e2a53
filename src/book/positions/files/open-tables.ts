import { UserError } from "../../../model/errors.ts";
import { BOOK_LIMITS, megabytesText } from "../../limits.ts";
import { peek } from "./chunks.ts";
import { readDelimited } from "./delimited.ts";
import type { HeaderTest, Table } from "./table.ts";

const ZIP = "PK\x03\x04";
const OTHER_FORMATS = [
  ["\xd0\xcf\x11\xe0", "an old .xls workbook, or one with a password"],
  ["%PDF", "a PDF"],
] as const;

/** A text file's one table, or a table for each sheet. The first bytes tell which, since file names lie. */
export async function openTables(
  file: string,
  chunks: AsyncIterable<Uint8Array>,
  isHeader: HeaderTest,
): Promise<Table[]> {
  const { head, from } = await peek(chunks, ZIP.length);
  const signature = head.toString("latin1", 0, ZIP.length);
  const other = OTHER_FORMATS.find(([start]) => start === signature);
  if (other) throw new UserError(`${file} is ${other[1]}. Save it as xlsx or CSV.`);
  if (signature !== ZIP) return [await readDelimited(file, from(0), isHeader)];

  const { head: bytes } = await peek(from(0), BOOK_LIMITS.workbookBytes + 1);
  if (bytes.length > BOOK_LIMITS.workbookBytes) {
    throw new UserError(`${file} is a workbook of over ${megabytesText(BOOK_LIMITS.workbookBytes)}. Save it as CSV.`);
  }
  const { readWorkbook } = await import("./workbook.ts");
  return readWorkbook(file, bytes, isHeader);
}
