// Where an adjusted book goes, and in what form.
import { existsSync } from "node:fs";
import { realpath } from "node:fs/promises";
import { dirname, extname, join, resolve } from "node:path";
import type { AdjustedBook, BookFormat, Summary } from "../../book/index.ts";
import { UserError } from "../../model/errors.ts";
import { refuseToOverwrite, writeWhole } from "../files.ts";
import { write } from "../terminal.ts";
import { adjustedTable, summaryText } from "./adjusted-table.ts";

type Format = BookFormat | "pretty";

export interface OutputFlags {
  output?: string;
  format?: Format;
  changesOnly?: boolean;
}

const EXTENSIONS: Record<string, Format> = { ".csv": "csv", ".xlsx": "xlsx", ".json": "json", ".txt": "pretty" };

/** Refuses a wrong destination before any work is done, and returns the function that writes the result. */
export async function writerFor(flags: OutputFlags, inputs: readonly string[]) {
  const { changesOnly = false } = flags;
  const output = flags.output === "-" ? undefined : flags.output;
  const format = flags.format ?? formatOf(output);
  if (inputs.filter((input) => input === "-").length > 1) throw new UserError("Only one of the inputs can be -.");
  if (output !== undefined) await Promise.all([refuseToOverwrite(output, inputs), refuseInsideArchive(output)]);
  else if (format === "xlsx" && process.stdout.isTTY) throw new UserError("A workbook needs --output FILE.xlsx.");

  return async (book: AdjustedBook<Summary>): Promise<void> => {
    const pieces = format === "pretty" ? adjustedTable(book, changesOnly) : book.write(format, { changesOnly });
    if (output === undefined) for await (const piece of pieces) await write(piece);
    else await writeWhole(output, pieces);
    if (output !== undefined || format === "csv" || format === "xlsx") process.stderr.write(summaryText(book.summary));
  };
}

function formatOf(output: string | undefined): Format {
  const format = output === undefined ? "pretty" : EXTENSIONS[extname(output).toLowerCase()];
  if (format === undefined) throw new UserError(`End ${output} in .csv, .xlsx, .json or .txt, or give --format.`);
  return format;
}

/** A result there could replace the database or an original, and an archive is meant to hold no positions. */
async function refuseInsideArchive(output: string): Promise<void> {
  const parent = () => realpath(dirname(output)).catch(() => resolve(dirname(output)));
  let folder = await realpath(output).then(dirname, parent);
  while (!existsSync(join(folder, "exdate.db"))) {
    if (folder === dirname(folder)) return;
    folder = dirname(folder);
  }
  throw new UserError(`${output} is inside the archive in ${folder}. Write the result to another folder.`);
}
