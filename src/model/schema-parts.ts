// The small shapes that the report's schemas share.
import { z } from "zod";

export const decimal = z.string().regex(/^-?\d+(\.\d+)?$/);
export const date = z.iso.date();
export const currency = z.string().length(3);

export const span = z
  .object({
    line: z.int(),
    column: z.int(),
    page: z.int().nullable(),
    start: z.int().describe("Offset into the document's text, in UTF-16 code units"),
    end: z.int(),
  })
  .meta({ id: "Span", description: "A place in the document's text. Lines, columns and pages count from 1." });

export const ratio = z
  .object({ new: decimal, old: decimal })
  .meta({ id: "Ratio", description: "`new` for every `old`" });
