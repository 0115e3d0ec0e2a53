import { type Unreadable, UserError } from "../../model/errors.ts";
import type { Checked } from "../../model/report.ts";
import type { CheckOptions } from "../../pipeline/check.ts";
import { inOrder } from "../../pipeline/in-order.ts";
import { readInput, walk } from "../../pipeline/inputs.ts";
import type { CheckPool } from "../../pipeline/pool.ts";
import { unreadableDocument } from "../../pipeline/unreadable.ts";
import { printable } from "../terminal.ts";

/** Every document in the files, in order. */
export async function* checkFiles(
  files: AsyncIterable<string> | Iterable<string>,
  pool: CheckPool,
  options: CheckOptions,
): AsyncGenerator<Checked> {
  const checkFile = (file: string) =>
    readInput(file).then(
      (bytes) => pool.check(bytes, { ...options, file }),
      (error: Unreadable) => [unreadableDocument(file, error)],
    );
  for await (const documents of inOrder(files, checkFile)) yield* documents;
}

/**
 * The documents behind `--against`. A named file that is unreadable is a wrong call. One in a folder is reported and
 * raises the exit status, and the others are still used.
 */
export async function readAnnouncements(paths: string[], pool: CheckPool, options: CheckOptions): Promise<Checked[]> {
  const documents: Checked[] = [];
  for await (const { report, text } of checkFiles(walk(paths), pool, options)) {
    if (report.verdict === "unreadable") {
      const problem = `${report.file} cannot be compared. ${report.findings[0]?.message}`;
      if (paths.includes(report.file ?? "")) throw new UserError(problem);
      process.stderr.write(`exdate: ${printable(problem)}\n`);
      process.exitCode = 2;
    }
    documents.push({ report, text: report.announcement ? text : "" });
  }
  if (documents.length === 0) throw new UserError(`There are no files in ${paths.join(", ")}.`);
  return documents;
}
