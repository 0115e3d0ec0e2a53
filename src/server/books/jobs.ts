import { type AdjustOptions, adjustBook, type BookFormat } from "../../book/index.ts";
import type { Report } from "../../model/report.ts";
import { pack } from "./packed.ts";

/** What a book's thread can do. Each job takes and gives plain data. */
export const JOBS = {
  async adjust(input: { report: Report; bytes: Uint8Array; options: AdjustOptions; format?: BookFormat }) {
    const book = await adjustBook(input.report, input.bytes, input.options);
    return { summary: book.summary, file: input.format && (await pack(book.write(input.format))) };
  },
};

export type Jobs = typeof JOBS;
