// A notice held against its issuer's announcements. Import the types with `import type`, as the report's are.
import { z } from "zod";
import { currency, date, decimal, ratio, span } from "./schema-parts.ts";
import { PAYMENT_KINDS } from "./terms.ts";

const position = z.int().describe("The announcement's place, from 0, among those that were given");

const comparedTerm = z.object({
  term: z.enum([...PAYMENT_KINDS, "ratio", "ex-date", "last-day-to-trade", "record-date", "payment-date", "isin"]),
  ticker: z.string().nullable(),
  notice: z.string().nullable().describe("Such as `ZAR 10.00`, `1 for 4` or a date; null if the notice gives none"),
  issuer: z.string().nullable(),
  agrees: z.boolean().nullable().describe("Null when the two could not be compared"),
  message: z.string().nullable().describe("How they differ, why they were not compared, or what was allowed for"),
  noticeSpan: span.nullable(),
  issuerSpan: span.nullable().describe("A place in the text of the announcement at `index`"),
  index: position.nullable(),
});

const declaredTerms = z.object({
  ticker: z.string().nullable().describe("The share, as the notice names it"),
  payments: z.array(
    z.object({
      kind: z.enum(PAYMENT_KINDS),
      amount: decimal.nullable(),
      currency: currency.nullable(),
      amountZar: decimal.nullable(),
    }),
  ),
  ratio: ratio.nullable(),
  consolidation: ratio.nullable(),
  lastDayToTrade: date.nullable(),
  exDate: date.nullable(),
});

export const issuerSchema = z
  .object({
    status: z.enum(["confirmed", "differs", "not-compared"]),
    summary: z.string().describe("The reason for the status, in sentences"),
    announcements: z
      .array(
        z.object({ index: position, file: z.string().nullable(), date: date.nullable(), isFinalisation: z.boolean() }),
      )
      .describe("Those that are of the same event, the one that counts most first"),
    terms: z.array(comparedTerm),
    declared: z.array(declaredTerms).describe("The issuer's terms, for each share that has an announcement"),
  })
  .meta({ id: "IssuerComparison" });

export type IssuerComparison = z.infer<typeof issuerSchema>;
export type ComparedTerm = z.infer<typeof comparedTerm>;
export type DeclaredTerms = z.infer<typeof declaredTerms>;
